//! What a report offers to be drawn. The floats here are for plotting only.
//!
//! A [`Picture`] is plain data, and knows nothing of its size. [`Picture::lay_out`] works out its
//! scales, ticks, legend and labels for one grid, and gives a [`Canvas`]. Three painters take that:
//! `tui/widgets/picture` paints it in cells, `tui/graphics` in pixels, and `report/svg` as a slide.

pub mod canvas;
mod chart;
mod content;
mod diagrams;
mod drawing;
mod ink;
mod layout;
#[cfg(test)]
pub mod samples;

pub use canvas::Attention;
pub use chart::{Axis, Chart, Point, Scale, Series, Stroke};
pub use content::{Content, Picture};
pub use diagrams::{PathNode, Storey, Tower, Tree};
pub use drawing::{Drawing, Emphasis, Part, Shape, Window};
pub use ink::{Background, Colour, Ink, RAMP_STEPS};
pub use layout::LEAST_CHART_ROWS;
