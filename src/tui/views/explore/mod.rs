//! The Explore view: one number, and one selected row that ties its panes together.

mod convergents;
mod error;
mod expansion;
mod layout;
mod pell;
mod pell_pane;
mod rows;
mod selection;
mod view;

pub use view::Explore;
