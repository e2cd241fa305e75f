//! Period length against D, and the histogram of the same range.

use ratatui::layout::Rect;

use super::state::Periods;
use crate::quadratic::survey::Bin;
use crate::report::Bar;
use crate::report::text::abridged;
use crate::tui::theme::Role;
use crate::tui::views::waiting;
use crate::tui::widgets::chart::Axes;
use crate::tui::widgets::picture::bars;
use crate::tui::widgets::{Pen, padded};

fn selected_length(periods: &Periods) -> Option<u64> {
    let entries = periods.entries()?;
    entries.list[entries.position(periods.place.selected)?].length
}

pub fn plot(pen: &mut Pen, area: Rect, state: &Periods, focused: bool) {
    let periods = &state.place;
    let legend = if periods.records.origin == 1 {
        "R record".into()
    } else {
        format!("R record since {}", abridged(&periods.records.origin.to_string(), 16))
    };
    let panel = pen.panel(area, "Length against D", &legend, focused);
    let inside = panel.inside;
    let Some(scatter) = state.survey.answer().filter(|_| state.survey.failure().is_none()) else {
        return waiting(pen, inside, state.survey.status());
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
        .filter_map(|record| Some(axes.cell((offset(record.d)?, record.length as f64))))
    {
        pen.glyph(axes.area, x, y, 'R', Role::Notable);
    }
    if let Some((x, y)) =
        cursor.zip(selected_length(state)).map(|(x, length)| axes.cell((x, length as f64)))
    {
        pen.glyph(axes.area, x, y, '●', Role::Strong);
    }
    let edge = panel.lower_edge;
    let last = (range.end - 1).to_string();
    let used = pen.label(edge, 0, &range.start.to_string(), Role::Faint);
    let last = if used + last.len() + 3 > usize::from(edge.width) {
        format!("+{}", range.end - 1 - range.start)
    } else {
        last
    };
    pen.label(edge, usize::from(edge.width).saturating_sub(last.len() + 2), &last, Role::Faint);
    if state.survey.is_stale() {
        pen.fade(inside);
    }
}

pub fn histogram(pen: &mut Pen, area: Rect, state: &Periods, focused: bool) {
    let panel = pen.panel(area, "How many by length", "", focused);
    let inside = panel.inside;
    let Some(scatter) = state.survey.answer() else { return };
    let bar = |Bin { lengths, count }| Bar {
        label: format!(
            "{}{}",
            lengths.start,
            if lengths.end > lengths.start + 1 { "+" } else { "" }
        ),
        value: count as f64,
        expected: None,
    };
    let all: Vec<_> = scatter.survey.histogram(inside.height.into()).into_iter().map(bar).collect();
    bars(pen, padded(inside), &all);
    let edge = panel.lower_edge;
    let most = all.iter().map(|bar| bar.value as u64).max().unwrap_or(0).to_string();
    pen.label(edge, usize::from(edge.width).saturating_sub(most.len() + 2), &most, Role::Faint);
    if state.survey.is_stale() {
        pen.fade(inside);
    }
}
