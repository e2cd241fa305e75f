//! Views that are sets of lenses. A lens is an entry in a table: it turns a few fields, and
//! perhaps the number in the input line, into a report, and the view draws any report.

mod approximate;
mod definition;
mod forms;
mod job;
mod layout;
mod panes;
mod state;
mod statistics;
#[cfg(test)]
mod tests;
mod uses;
mod view;
mod walk;

pub use approximate::APPROXIMATE;
pub use forms::FORMS;
pub use state::LensView;
pub use statistics::STATISTICS;
pub use uses::USES;
