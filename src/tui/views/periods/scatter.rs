//! The plot and the histogram of the range.

use ratatui::layout::Rect;

use super::jobs::Findings;
use super::state::Periods;
use crate::report::picture::{Content, Picture};
use crate::tui::views::waiting;
use crate::tui::widgets::Pen;
use crate::tui::widgets::picture;

/// Those of a survey that failed partway still stand, but not an earlier survey's.
fn findings(state: &Periods) -> Option<&Findings> {
    let has_failed = state.survey.failure().is_some() && state.survey.is_stale();
    state.survey.answer().filter(|_| !has_failed && state.formula.failure.is_none())
}

pub fn plot(state: &Periods) -> Option<Picture> {
    let Findings { frame, plot, .. } = findings(state)?;
    let mut picture = plot.clone();
    if let Content::Chart(chart) = &mut picture.content {
        chart.cursor = state.selected_entry().and_then(|entry| frame.point_of(entry));
    }
    Some(picture)
}

pub fn histogram(state: &Periods) -> Option<Picture> {
    Some(findings(state)?.histogram.clone())
}

pub fn draw(pen: &mut Pen, area: Rect, picture: Option<Picture>, state: &Periods, focused: bool) {
    let Some(picture) = picture else {
        let inside = pen.panel(area, "", "", focused).inside;
        return waiting(pen, inside, state.survey.status());
    };
    picture::draw_pane(pen, area, &picture, None, focused);
    if state.survey.is_stale() {
        pen.fade(area);
    }
}
