//! The plot and the histogram of the range.

use ratatui::layout::Rect;

use super::jobs::Findings;
use super::state::Periods;
use crate::report::picture::{Picture, Series, Stroke};
use crate::tui::views::waiting;
use crate::tui::widgets::Pen;
use crate::tui::widgets::picture::{self, TableLines};

/// Those of a survey that failed partway still stand, but not an earlier survey's.
fn findings(state: &Periods) -> Option<&Findings> {
    let has_failed = state.survey.failure().is_some() && state.survey.is_stale();
    state.survey.answer().filter(|_| !has_failed && state.formula.failure.is_none())
}

pub fn plot(state: &Periods) -> Option<Picture> {
    let Findings { frame, plot, .. } = findings(state)?;
    // The selected point may be hidden in a cluster.
    let selected = state.selected_entry().and_then(|entry| frame.point_of(entry));
    Some(plot.clone().with(Series::new("", Stroke::Dots, selected)).into())
}

pub fn histogram(state: &Periods) -> Option<Picture> {
    Some(findings(state)?.histogram.clone().into())
}

/// The selected n as a line of the plot.
pub fn selected_line(state: &Periods) -> Option<u64> {
    state.place.selected.checked_sub(findings(state)?.frame.range.start)?.try_into().ok()
}

pub fn draw(
    pen: &mut Pen,
    area: Rect,
    picture: Option<Picture>,
    selected: Option<u64>,
    state: &Periods,
    focused: bool,
) {
    let Some(picture) = picture else {
        let inside = pen.panel(area, "", "", focused).inside;
        return waiting(pen, inside, state.survey.status());
    };
    picture::draw(pen, area, &picture, &TableLines { selected, ..TableLines::default() }, focused);
    if state.survey.is_stale() {
        pen.fade(area);
    }
}
