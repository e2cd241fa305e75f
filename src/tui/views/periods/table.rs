//! The table over D.

use ratatui::layout::Rect;

use super::place::{Place, Sorting};
use super::state::Periods;
use crate::quadratic::Parity;
use crate::tui::job::Status;
use crate::tui::theme::Role;
use crate::tui::views::waiting;
use crate::tui::widgets::Pen;

/// How the rows are filtered and sorted.
fn remark(place: &Place) -> String {
    let filter = place.scope.filter;
    let parity = filter.parity.map(|parity| match parity {
        Parity::Odd => "odd periods",
        Parity::Even => "even periods",
    });
    let parts = [
        filter.primes.then_some("primes"),
        filter.squarefree.then_some("squarefree"),
        parity,
        place.ranking.map(|ranking| match ranking.sorting {
            Sorting::Longest => "the plotted range, longest first",
            Sorting::LeastOfEachLength => "the least D of each length in the range",
        }),
    ];
    let origin = (place.records.origin > 1).then_some("R counts records from where the plot began");
    parts.into_iter().chain([origin]).flatten().collect::<Vec<_>>().join(" · ")
}

pub fn draw(pen: &mut Pen, area: Rect, periods: &Periods, status: Status, focused: bool) {
    let place = &periods.place;
    let title = format!("Periods of {}", place.scope.family.expression(&"D"));
    let inside = pen.panel(area, &title, &remark(place), focused).inside;
    let entries = periods.entries().filter(|entries| entries.position(place.selected).is_some());
    let Some(entries) = entries.filter(|_| periods.entries.failure().is_none()) else {
        return waiting(pen, inside, status);
    };
    let cursor = periods.cursor();
    let rows =
        cursor.visible(inside.height.saturating_sub(1).max(1).into(), entries.sheet.report.total);
    let records = periods.current_findings().map_or(&[][..], |findings| &findings.records);
    let mut table = entries.sheet.table(rows.clone(), cursor.selected, pen.theme);
    for (row, &n) in table.rows.iter_mut().zip(&entries.numbers[rows.start as usize..]) {
        if records.iter().any(|record| record.n == n) {
            row.role = Role::Notable;
            row.marker = 'R';
        }
    }
    pen.draw(table, inside);
}
