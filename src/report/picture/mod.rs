//! What a report offers to be drawn. The floats here are for plotting only.
//!
//! A [`Picture`] is plain data, and knows nothing of its size. [`Picture::lay_out`] works out its
//! scales, ticks, legend and labels for one grid, and gives a [`Canvas`]. Three painters take that:
//! `tui/widgets/picture` paints it in cells, `tui/graphics` in pixels, and `report/svg` as a slide.

pub mod canvas;
mod chart;
mod diagrams;
mod drawing;
mod ink;
mod layout;
#[cfg(test)]
pub mod samples;

use canvas::{Canvas, Grid};
pub use chart::{Axis, Chart, Point, Scale, Series, Stroke};
pub use diagrams::{PathNode, Storey, Tower, Tree};
pub use drawing::{Drawing, Emphasis, Part, Shape, Window};
pub use ink::{Background, Colour, Ink, RAMP_STEPS};
pub use layout::{Attention, LEAST_CHART_ROWS};

#[derive(Clone, Debug)]
pub struct Picture {
    /// A few words for its pane, where the screen already says what it is of.
    pub title: String,
    /// What is shown and of what, for a slide that stands alone.
    pub headline: String,
    pub content: Content,
}

#[derive(Clone, Debug)]
pub enum Content {
    Chart(Chart),
    Drawing(Drawing),
    Stacked(Tower),
    Tree(Tree),
    /// Lines of working.
    Text(Vec<String>),
}

impl Picture {
    pub fn new(title: impl Into<String>, headline: impl Into<String>, content: Content) -> Self {
        Self { title: title.into(), headline: headline.into(), content }
    }

    pub fn lay_out(&self, grid: Grid, attention: Attention) -> Canvas {
        layout::lay_out(&self.content, grid, attention)
    }
}
