//! Work for other threads, and its typed answers.
//!
//! After every event, each view says what it wants by [`Query::ask`]. New work is queued in
//! [`Jobs`] for the runtime to start, and work that nobody asked for again is cancelled.

mod jobs;
mod kinds;
mod query;
mod shared;
#[cfg(test)]
mod tests;

pub use jobs::{Jobs, Work};
pub use kinds::{Job, Page, Paged};
pub use query::{OneOff, Query, Status};
pub use shared::Shared;
