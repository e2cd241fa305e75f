//! How the error decays over the visible rows.

use ratatui::layout::Rect;
use ratatui::widgets::{Sparkline, Widget};

use super::layout::Pane;
use super::rows::{RowList, Rows};
use crate::expansion::Row;
use crate::kernel::Decimal;
use crate::tui::theme::Role;
use crate::tui::views::stage::Stage;
use crate::tui::widgets::{Cut, Pen, padded};

/// A sparkline has eighths of a cell.
const STEPS_PER_CELL: u64 = 8;
const WIDEST_BAR: usize = 12;

fn scale(row: &Row) -> String {
    match &row.error {
        Some(error) if error.exponent.abs() < 100_000_000 => {
            Decimal { negative: false, ..error.clone() }.scientific()
        }
        Some(error) => format!("e-…{:03}", error.exponent.abs() % 1000),
        None => String::new(),
    }
}

pub fn draw(pen: &mut Pen, area: Rect, list: &RowList, stage: &Stage<Pane>) {
    let cursor = list.place.cursor;
    let visible = |rows: &Rows| {
        cursor.visible(
            stage.page(Pane::Convergents).min(area.width.saturating_sub(16).max(1).into()),
            rows.total(),
        )
    };
    let points: Vec<_> = list.query.answer().map_or(Vec::new(), |rows| {
        visible(rows)
            .filter_map(|index| rows.get(index))
            .filter_map(|row| Some((row, row.relative_log_error?)))
            .collect()
    });
    let ends = points.first().zip(points.last());
    let gain = ends.filter(|_| points.len() > 1).map(|(first, last)| {
        format!("≈ {:.2} digits/term", (first.1 - last.1) / (points.len() - 1) as f64)
    });
    let panel = pen.panel(area, "Error", &gain.unwrap_or_default(), stage.is_focused(Pane::Error));
    let Some((&(first, highest), &(last, lowest))) = ends else { return };
    let mut plot = padded(panel.inside);
    let labels = [scale(first), scale(last)];
    let gutter = plot
        .cut_left(labels.iter().map(|label| pen.theme.width(label)).max().unwrap_or(0) as u16 + 1);
    pen.text(gutter, usize::from(gutter.height).saturating_sub(1), &labels[1], Role::Faint);
    pen.text(gutter, 0, &labels[0], Role::Faint);
    let width = (usize::from(plot.width) / points.len()).clamp(1, WIDEST_BAR);
    let top = u64::from(plot.height.max(1)) * STEPS_PER_CELL;
    let height = |log: f64| {
        1 + ((log - lowest) / (highest - lowest).max(1e-9) * (top - 1) as f64).round() as u64
    };
    let bars = points.iter().flat_map(|&(_, log)| {
        (0..width).map(move |x| if x + 1 == width && width > 2 { 0 } else { height(log) })
    });
    Sparkline::default()
        .data(bars.collect::<Vec<_>>())
        .max(top)
        .style(pen.theme.style(Role::Ink))
        .render(plot, pen.buffer);
    if let Some(position) = points.iter().position(|(row, _)| row.index == cursor.selected) {
        let x = position * width;
        let mut column = plot;
        column.cut_left(x as u16);
        pen.restyle(column.cut_left(width as u16), Role::Notable);
        pen.glyph(
            Rect { x: plot.x, width: plot.width, ..panel.lower_edge },
            x + width.saturating_sub(2) / 2,
            0,
            '▲',
            Role::Notable,
        );
    }
    if list.is_stale(stage.input) {
        pen.fade(area);
    }
}
