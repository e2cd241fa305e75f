//! The measures and colours of a slide.

use crate::report::picture::canvas::{Grid, GridCell, Medium};
use crate::report::picture::{Background, Ink};

pub const WIDTH: f64 = 1280.0;
pub const HEIGHT: f64 = 720.0;
pub const MARGIN: f64 = 40.0;
/// Where the picture begins, below the heading.
const TOP: f64 = 126.0;
pub const CELL_WIDTH: f64 = 15.0;
pub const CELL_HEIGHT: f64 = 30.0;
pub const GRID: Grid = Grid {
    columns: 80,
    rows: 19,
    aspect: CELL_HEIGHT / CELL_WIDTH,
    medium: Medium::Fine,
    ascii: false,
};

pub fn colour(ink: Ink) -> String {
    let [red, green, blue] = ink.on(Background::Light).rgb();
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The upper left corner of a cell, in the slide's units.
pub fn corner(cell: GridCell) -> (f64, f64) {
    (MARGIN + f64::from(cell.column) * CELL_WIDTH, TOP + f64::from(cell.row) * CELL_HEIGHT)
}
