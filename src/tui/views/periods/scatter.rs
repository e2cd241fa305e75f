//! The plot and the histogram of the range.

use ratatui::layout::Rect;

use super::famous::{self, QUESTIONS};
use super::findings::Findings;
use super::state::Periods;
use crate::report::picture::{Content, Picture};
use crate::tui::theme::Role;
use crate::tui::views::waiting;
use crate::tui::widgets::picture;
use crate::tui::widgets::{Cut, Pen, padded};

/// The findings to draw. A survey that failed partway keeps its own, but not an earlier survey's.
pub fn findings(state: &Periods) -> Option<&Findings> {
    let has_failed = state.survey.failure().is_some() && state.survey.is_stale();
    state.survey.answer().filter(|_| !has_failed)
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
    findings(state)?.histogram.report.pictures.first().cloned()
}

/// Draws the plot or the histogram in a pane. `hidden` names the panes that have no room.
pub fn draw(
    pen: &mut Pen,
    area: Rect,
    picture: Option<Picture>,
    state: &Periods,
    hidden: &[&str],
    focused: bool,
) {
    let title = picture.as_ref().map(|picture| picture.title.clone()).unwrap_or_default();
    let panel = pen.panel(area, title, "", focused);
    let mut inside = padded(panel.inside);
    let totals = state.current_findings().map_or(&[][..], |findings| &findings.totals);
    let failure = state
        .survey
        .failure()
        .filter(|_| picture.is_some())
        .map(|failure| (failure.to_string(), Role::Alarm));
    let sentence = famous::position(&state.typed)
        .filter(|_| state.place.query.family == Default::default())
        .map(|index| (QUESTIONS[index].sentence.into(), Role::Accent));
    let hint = (!hidden.is_empty() && pen.theme.framed)
        .then(|| (format!("Tab: {}", hidden.join(", ")), Role::Faint));
    pen.remark(panel, totals, Role::Plain);
    match failure.or(sentence).or(hint) {
        Some((note, role)) if pen.theme.framed => pen.note(panel, &[note], role),
        Some((note, role)) => pen.text(inside.cut_bottom(1), 0, note, role),
        None => {}
    }
    let Some(picture) = picture else { return waiting(pen, panel.inside, state.survey.status()) };
    picture::draw(pen, inside, &picture, None);
}
