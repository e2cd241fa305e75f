//! The table over D.

use ratatui::layout::Rect;

use super::layout::table_theme;
use super::place::Sorting;
use super::state::Periods;
use crate::notation::text;
use crate::tui::job::Status;
use crate::tui::theme::Role;
use crate::tui::views::waiting;
use crate::tui::widgets::{Pen, padded};

/// What the rows are, the fullest wording first.
fn remarks(periods: &Periods) -> Vec<String> {
    let place = &periods.place;
    let is_length = place.query.measure.is_none();
    let order = place.ranking.map(|ranking| match (ranking.sorting, is_length) {
        (Sorting::Greatest, true) => "longest first",
        (Sorting::Greatest, false) => "greatest first",
        (Sorting::LeastOfEachValue, true) => "the least D of each length",
        (Sorting::LeastOfEachValue, false) => "the least D of each value",
    });
    let origin = (place.records.origin > 1).then_some("R counts records from where the plot began");
    let range = place.range_in_words();
    let parts: Vec<_> = [order, Some(&range), origin].into_iter().flatten().collect();
    (1..=parts.len()).rev().map(|count| parts[..count].join(" · ")).collect()
}

/// Why there is no row to show, once that is known.
fn why_empty(periods: &Periods) -> Option<&'static str> {
    let findings = periods.current_findings()?;
    let is_by_value =
        periods.place.ranking.is_some_and(|ranking| ranking.sorting == Sorting::LeastOfEachValue);
    if is_by_value && findings.least.is_none() {
        return Some(
            "There are too many different values to list; plot floor(…) of it, or press d.",
        );
    }
    periods
        .entries()?
        .list
        .is_empty()
        .then_some("No D near here is kept; g or - plots a wider range.")
}

pub fn draw(pen: &mut Pen, area: Rect, periods: &Periods, status: Status, focused: bool) {
    let place = &periods.place;
    let title = text!("Periods of {}", place.query.family.surd('D'));
    let own_theme = table_theme(area, pen.theme);
    let pen = &mut Pen::new(pen.buffer, own_theme);
    let panel = pen.panel(area, &title, "", focused);
    pen.remark(panel, &remarks(periods), Role::Plain);
    let inside = panel.inside;
    let entries = periods.entries().filter(|entries| entries.position(place.selected).is_some());
    let Some(entries) = entries.filter(|_| periods.entries.failure().is_none()) else {
        return match why_empty(periods).filter(|_| matches!(status, Status::Done)) {
            Some(reason) => _ = pen.paragraph(padded(inside), 0, reason, Role::Faint),
            None => waiting(pen, inside, status),
        };
    };
    let cursor = periods.cursor();
    let rows =
        cursor.visible(inside.height.saturating_sub(1).max(1).into(), entries.sheet.report.total);
    let records = periods.current_findings().map_or(&[][..], |findings| &findings.records);
    let mut table = entries.sheet.table(rows.clone(), cursor.selected, pen.theme);
    for (row, &n) in table.rows.iter_mut().zip(&entries.numbers[rows.start as usize..]) {
        if records.binary_search(&n).is_ok() {
            row.role = Role::Notable;
            row.marker = 'R';
        } else if !place.range().contains(&n) {
            row.role = Role::Faint;
            row.marker = '·';
        }
    }
    pen.draw(table, inside);
}
