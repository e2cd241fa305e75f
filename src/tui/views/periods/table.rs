//! The table over D.

use ratatui::layout::Rect;

use super::place::Place;
use super::state::Periods;
use crate::quadratic::Parity;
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
        place.rank.map(|_| "the plotted range, longest first"),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

pub fn draw(pen: &mut Pen, area: Rect, periods: &Periods, focused: bool) {
    let place = &periods.place;
    let title = format!("Periods of {}", place.scope.family.expression(&"D"));
    let inside = pen.panel(area, &title, &remark(place), focused).inside;
    let entries = periods.entries().filter(|entries| entries.position(place.selected).is_some());
    let Some(entries) = entries.filter(|_| periods.entries.failure().is_none()) else {
        return waiting(pen, inside, periods.entries.status());
    };
    let cursor = periods.cursor();
    let rows =
        cursor.visible(inside.height.saturating_sub(1).max(1).into(), entries.sheet.report.total);
    let records = periods.current_scatter().map_or(&[][..], |scatter| &scatter.records);
    let mut table = entries.sheet.table(rows.clone(), cursor.selected, pen.theme);
    for (row, entry) in table.rows.iter_mut().zip(&entries.list[rows.start as usize..]) {
        if records.iter().any(|record| record.d == entry.d) {
            row.role = Role::Notable;
            row.marker = 'R';
        }
    }
    pen.draw(table, inside);
}
