//! Bars, each level with its line in the table.

use ratatui::layout::Rect;

use super::TableLines;
use crate::report::picture::{Bar, Bars};
use crate::tui::theme::Role;
use crate::tui::widgets::{Cut, Link, Pen};

const EIGHTHS: [char; 8] = ['▏', '▎', '▍', '▌', '▋', '▊', '▉', '█'];

/// A bar's length in eighths of a cell, and the cell of its marker. The marker hides its cell,
/// so a bar that ends in it is drawn to show which of them is the longer.
fn lengths(bar: &Bar, eighths_a_unit: f64) -> (usize, Option<usize>) {
    let length = (bar.length * eighths_a_unit).ceil() as usize;
    let Some(expected) = bar.expected else { return (length, None) };
    let marker = (expected * eighths_a_unit) as usize / 8;
    let length =
        if bar.length > expected { length.max(8 * marker + 10) } else { length.min(8 * marker) };
    (length, Some(marker))
}

pub fn draw(pen: &mut Pen, mut area: Rect, bars: &Bars, lines: &TableLines) {
    pen.text(area.cut_top(1), 0, &bars.legend, Role::Faint);
    let widest = |text: fn(&Bar) -> &str| {
        bars.bars.iter().map(|bar| pen.theme.width(text(bar))).max().unwrap_or(0)
    };
    let label_width = widest(|bar| &bar.label);
    let room = usize::from(area.width).saturating_sub(label_width + widest(|bar| &bar.value) + 4);
    let eighths_a_unit = 8.0 * room as f64 / bars.longest();
    for (line, bar) in lines.shown(&bars.bars) {
        let mut row = area.cut_top(1);
        pen.link(row, Link::Line(line));
        let role = if lines.selected == Some(line) { Role::Selected } else { Role::Plain };
        pen.text(
            row.cut_left(label_width as u16 + 1),
            0,
            &format!("{:>label_width$}", bar.label),
            role,
        );
        let (length, marker) = lengths(bar, eighths_a_unit);
        for x in 0..length.div_ceil(8) {
            pen.glyph(row, x, 0, EIGHTHS[(length - 8 * x).min(8) - 1], Role::Ink);
        }
        if let Some(x) = marker {
            pen.glyph(
                row,
                x,
                0,
                '│',
                if length > 8 * x { Role::InkReversed } else { Role::Notable },
            );
        }
        let end = length.div_ceil(8).max(marker.map_or(0, |marker| marker + 1));
        pen.text_at(row, end + 1, 0, &bar.value, Role::Faint);
    }
}
