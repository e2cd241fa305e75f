//! The measures and colours of a picture.

use crate::report::picture::canvas::{Grid, GridCell, Medium};
use crate::report::picture::{Background, Ink};

pub const MARGIN: f64 = 40.0;
/// Where the picture begins, below the heading.
const TOP: f64 = 126.0;
const BOTTOM: f64 = 24.0;
pub const CELL_WIDTH: f64 = 15.0;
pub const CELL_HEIGHT: f64 = 30.0;
/// A slide of 1280×720.
pub const SLIDE: Grid = Grid {
    columns: 80,
    rows: 19,
    aspect: CELL_HEIGHT / CELL_WIDTH,
    medium: Medium::Fine,
    ascii: false,
};
/// A figure on a web page, whose lettering can still be read on a phone.
pub const FIGURE: Grid = Grid { columns: 48, rows: 17, ..SLIDE };

/// The width and height of a picture that is laid out on `grid`.
pub fn size(grid: Grid) -> (f64, f64) {
    let (right, bottom) = corner(GridCell { column: grid.columns, row: grid.rows });
    (right + MARGIN, bottom + BOTTOM)
}

pub fn colour(ink: Ink) -> String {
    let [red, green, blue] = ink.on(Background::Light).rgb();
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The upper left corner of a cell, in the slide's units.
pub fn corner(cell: GridCell) -> (f64, f64) {
    (MARGIN + f64::from(cell.column) * CELL_WIDTH, TOP + f64::from(cell.row) * CELL_HEIGHT)
}
