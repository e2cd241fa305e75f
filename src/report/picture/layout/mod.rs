//! Lays each kind of picture out on a grid, once for all painters.
//!
//! The rules, which `tests` holds over sizes and data: equal steps are equal distances, and ticks
//! fall on cells. Axes and the legend have their own rows and columns. A label goes where no data
//! is, or is left out. A chart with too few rows to say anything becomes a sparkline.

mod chart;
mod drawing;
mod ground;
mod legend;
mod ruler;
mod sparkline;
#[cfg(test)]
mod tests;
mod tower;
mod tree;

use super::canvas::{Canvas, Grid, GridCell};
use super::{Content, Ink};

/// With its legend and axes, a lower chart would have fewer than five rows for its data.
pub const LEAST_CHART_ROWS: u16 = 8;

/// Where the user is looking.
#[derive(Clone, Copy, Debug, Default)]
pub struct Attention {
    /// The selected line of the table.
    pub selected: Option<u64>,
    /// The cell that was clicked.
    pub pointer: Option<GridCell>,
}

pub(super) fn lay_out(content: &Content, grid: Grid, attention: Attention) -> Canvas {
    if grid.columns == 0 || grid.rows == 0 {
        return Canvas::default();
    }
    match content {
        Content::Chart(data) => chart::lay_out(data, grid, attention)
            .unwrap_or_else(|| sparkline::lay_out(data, grid, attention)),
        Content::Drawing(data) => drawing::lay_out(data, grid, attention),
        Content::Stacked(data) => tower::lay_out(data, grid, attention),
        Content::Tree(data) => tree::lay_out(data, grid),
        Content::Text(lines) => {
            let mut canvas = Canvas::default();
            let steps: Vec<_> = lines.iter().map(|line| wrapped(line, grid)).collect();
            // Blank rows part the steps where there is room for them.
            let spaced = steps.join(&String::new());
            let lines =
                if spaced.len() <= usize::from(grid.rows) { spaced } else { steps.concat() };
            let margin = usize::from(grid.rows).saturating_sub(lines.len()) / 2;
            write_lines(&mut canvas, lines, margin as u16, grid);
            canvas
        }
    }
}

/// The text as it will be shown, in lines no wider than the grid.
fn wrapped(text: &str, grid: Grid) -> Vec<String> {
    let options = textwrap::Options::new(grid.columns.into())
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(&grid.text(text), options).into_iter().map(Into::into).collect()
}

/// Writes as many lines as fit from row `first` down.
fn write_lines(canvas: &mut Canvas, lines: Vec<String>, first: u16, grid: Grid) {
    for (line, row) in lines.into_iter().zip(first..grid.rows) {
        canvas.label(GridCell::new(0, row), line, Ink::Plain);
    }
}
