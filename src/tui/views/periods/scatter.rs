//! Period length against D, and the histogram of the same range.

use ratatui::layout::Rect;

use super::state::Periods;
use crate::quadratic::records::Record;
use crate::quadratic::survey::Bin;
use crate::report::periods;
use crate::report::picture::{Bar, Bars, Picture};
use crate::tui::views::waiting;
use crate::tui::widgets::Pen;
use crate::tui::widgets::picture::{self, TableLines};

pub fn plot(state: &Periods) -> Option<Picture> {
    let scatter = state.survey.answer().filter(|_| state.survey.failure().is_none())?;
    let d = state.place.selected;
    let entry = state.entries().and_then(|entries| entries.list.get(entries.position(d)?));
    let selected = entry.and_then(|entry| entry.length).map(|length| Record { d, length });
    Some(periods::chart(&scatter.survey, &scatter.records, selected).into())
}

pub fn histogram(state: &Periods, bins: usize) -> Option<Picture> {
    let bar = |Bin { lengths, count }| Bar {
        label: format!(
            "{}{}",
            lengths.start,
            if lengths.end > lengths.start + 1 { "+" } else { "" }
        ),
        length: count as f64,
        expected: None,
        value: count.to_string(),
    };
    let bars = state.survey.answer()?.survey.histogram(bins).into_iter().map(bar).collect();
    Some(Picture::Bars(Bars { title: "Lengths".into(), legend: "how many D".into(), bars }))
}

/// The selected D as a line of the plot.
pub fn selected_line(state: &Periods) -> Option<u64> {
    let first = state.survey.answer()?.survey.range.start;
    state.place.selected.checked_sub(first)?.try_into().ok()
}

pub fn draw(pen: &mut Pen, area: Rect, picture: Option<Picture>, state: &Periods, focused: bool) {
    let Some(picture) = picture else {
        let inside = pen.panel(area, "", "", focused).inside;
        return waiting(pen, inside, state.survey.status());
    };
    let selected = selected_line(state).filter(|_| matches!(picture, Picture::Chart(_)));
    let lines = TableLines { first: 0, visible: 0..area.height.into(), selected };
    picture::draw(pen, area, &picture, &lines, focused);
    if state.survey.is_stale() {
        pen.fade(area);
    }
}
