//! What drawing leaves for the painter of pixels.

use ratatui::layout::Rect;

use crate::report::picture::canvas::{Mark, Spot};

/// Marks to be painted in pixels, beneath whatever text their area holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Plate {
    /// The spots of the marks count from its corner.
    pub area: Rect,
    pub marks: Vec<Mark>,
    pub cursors: Vec<Spot>,
}
