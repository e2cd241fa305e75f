//! The pictures that a report can offer, on the terminal.

mod bars;
mod braille;
pub mod chart;
mod drawing;
mod lines;
mod number_line;
mod pane;
mod tree;

pub use lines::TableLines;
pub use pane::draw;
