//! The Periods view: a table over D, a plot and a histogram of the range around it, and the
//! selected period's steps.

mod cycle;
mod jobs;
mod layout;
mod place;
mod scatter;
mod state;
mod table;
mod view;

pub use state::Periods;
