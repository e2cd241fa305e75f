//! Period length against D, and the histogram of the same range.

use ratatui::layout::Rect;

use super::chart::Axes;
use super::picture::bars;
use crate::report::Cell;
use crate::report::text::abridged;
use crate::tui::layout::Pane;
use crate::tui::pen::{Pen, Role, lower_edge, padded};
use crate::tui::state::State;
use crate::tui::task::Slot;

/// The column of the table that holds the length.
const LENGTH_COLUMN: usize = 2;

fn selected_length(state: &State) -> Option<u64> {
    let (sheet, list) = state.entries()?;
    if let Cell::Count(length) =
        sheet.report.lines[state.periods.position(list)?].cells[LENGTH_COLUMN]
    {
        Some(length)
    } else {
        None
    }
}

pub fn plot(pen: &mut Pen, area: Rect, state: &State) {
    let periods = &state.periods;
    let legend = if periods.records.origin == 1 {
        "R record".into()
    } else {
        format!("R record since {}", abridged(&periods.records.origin.to_string(), 16))
    };
    let inside = pen.frame(area, "Length against D", &legend, state.focus == Pane::Plot);
    let Some(scatter) = state.scatter().filter(|_| state.ledger.failure(Slot::Survey).is_none())
    else {
        return super::waiting(pen, inside, state, Slot::Survey);
    };
    let range = &scatter.survey.range;
    let offset = |d: u128| range.contains(&d).then(|| (d - range.start) as f64);
    let axes = Axes::new(
        pen,
        inside,
        [0.0, (range.end - range.start).max(2) as f64 - 1.0],
        [0.0, scatter.survey.greatest().max(10) as f64],
    );
    let cursor = offset(periods.selected);
    if let Some((x, _)) = cursor.map(|x| axes.cell((x, 0.0))) {
        (0..axes.area.height).for_each(|y| pen.glyph(axes.area, x, y.into(), '┊', Role::Plain));
    }
    axes.braille(pen, scatter.points.iter().copied());
    for (x, y) in scatter
        .records
        .iter()
        .filter_map(|&(d, length)| Some(axes.cell((offset(d)?, length as f64))))
    {
        pen.glyph(axes.area, x, y, 'R', Role::Notable);
    }
    if let Some((x, y)) =
        cursor.zip(selected_length(state)).map(|(x, length)| axes.cell((x, length as f64)))
    {
        pen.glyph(axes.area, x, y, '●', Role::Strong);
    }
    let (edge, last) = (lower_edge(area, inside), (range.end - 1).to_string());
    let used = pen.label(edge, 0, &range.start.to_string(), Role::Faint);
    let last = if used + last.len() + 3 > usize::from(edge.width) {
        format!("+{}", range.end - 1 - range.start)
    } else {
        last
    };
    pen.label(edge, usize::from(edge.width).saturating_sub(last.len() + 2), &last, Role::Faint);
    if state.is_stale(Slot::Survey) {
        pen.fade(inside);
    }
}

pub fn histogram(pen: &mut Pen, area: Rect, state: &State) {
    let inside = pen.frame(area, "How many by length", "", state.focus == Pane::Histogram);
    let Some(scatter) = state.scatter() else { return };
    let all = scatter.survey.histogram(inside.height.into());
    bars(pen, padded(inside), &all);
    let (edge, most) = (
        lower_edge(area, inside),
        all.iter().map(|bar| bar.value as u64).max().unwrap_or(0).to_string(),
    );
    pen.label(edge, usize::from(edge.width).saturating_sub(most.len() + 2), &most, Role::Faint);
    if state.is_stale(Slot::Survey) {
        pen.fade(inside);
    }
}
