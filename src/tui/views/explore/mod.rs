//! The Explore view: one number, and one selected row that ties its panes together.

mod conic;
mod convergents;
mod decay;
mod error;
mod expansion;
mod figures;
mod layout;
mod pell;
mod pell_pane;
mod rows;
mod selection;
mod view;

pub use view::Explore;
