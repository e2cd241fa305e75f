//! The table of convergents.

use ratatui::layout::Rect;

use super::expansion::is_large;
use super::table;
use crate::expansion::Row;
use crate::kernel::{Decimal, Digits};
use crate::tui::layout::Pane;
use crate::tui::pen::{Pen, Role, lower_edge, padded};
use crate::tui::shown::Shown;
use crate::tui::state::State;
use crate::tui::task::{Slot, Subject};

/// A narrow screen loses q²·error first, then the value, the error and the norm.
const EXPENDABLE: [usize; 4] = [6, 4, 5, 7];
/// Once q is this long, all digits of the value that could fit are right, and it goes first.
const TELLING_DIGITS: u128 = 8;

fn cells(subject: &Subject, row: &Row) -> Vec<Shown> {
    let unknown = || Shown::Fixed("?".into());
    let integer = |digits: &Option<Digits>| digits.clone().map_or_else(unknown, Shown::Integer);
    let figure = |figure: &Option<Decimal>, text: fn(&Decimal) -> String| {
        figure.as_ref().map_or_else(unknown, |figure| Shown::Fixed(text(figure)))
    };
    let value = row.value.clone().map_or_else(unknown, |value| {
        let shared = subject.value.as_ref().and_then(|x| x.shared(&value, Digits::HEAD));
        Shown::Value(value, shared.map_or(0, |shared| shared.digits.len()))
    });
    let mut cells = vec![
        Shown::Fixed(row.index.to_string()),
        Shown::Integer(row.term.clone()),
        integer(&row.p),
        integer(&row.q),
        value,
    ];
    cells.extend([
        figure(&row.error, Decimal::scientific),
        figure(&row.scaled_error, Decimal::to_string),
    ]);
    cells.extend(row.norm.clone().map(Shown::Integer));
    cells
}

pub fn draw(pen: &mut Pen, area: Rect, state: &State) {
    let inside = pen.frame(area, "Convergents", "", state.focus == Pane::Convergents);
    let cursor = state.input.cursor;
    let present = |(_, rows): &(_, &crate::tui::task::Rows)| {
        rows.get(cursor.selected).is_some() || rows.total() == Some(0)
    };
    let Some((subject, rows)) =
        state.rows().filter(present).filter(|_| state.ledger.failure(Slot::Rows).is_none())
    else {
        return super::waiting(pen, inside, state, Slot::Rows);
    };
    let visible = cursor.visible(inside.height.saturating_sub(1).max(1).into(), rows.total());
    let shown: Vec<_> = visible
        .clone()
        .filter_map(|index| rows.get(index))
        .map(|row| (row, cells(subject, row)))
        .collect();
    let lines = shown.iter().map(|(row, cells)| {
        let noise = rows.drift.is_some_and(|drift| row.index >= drift);
        let notable = (row.index > 0 && is_large(&row.term) && !noise).then_some(1);
        let (role, marker) = if noise { (Role::Noise, '~') } else { (Role::Plain, ' ') };
        table::Row { cells, role, notable, marker, selected: row.index == cursor.selected }
    });
    let norm = subject
        .radicand
        .as_ref()
        .filter(|_| subject.is_root)
        .map(|d| if d.bits() < 20 { format!("p²−{d}q²") } else { "p²−Dq²".into() });
    let titles: Vec<_> = ["n", "a", "p", "q", "p/q", "x − p/q", "q²·error"]
        .into_iter()
        .chain(norm.as_deref())
        .collect();
    let mut expendable = EXPENDABLE;
    if shown.first().and_then(|(row, _)| row.q.as_ref()).is_some_and(|q| q.length > TELLING_DIGITS)
    {
        expendable.swap(0, 1);
    }
    table::draw(pen, inside, &titles, &lines.collect::<Vec<_>>(), &expendable);
    match rows.shortfall.as_ref().filter(|_| visible.end >= rows.known) {
        Some(error) if shown.len() + 1 < usize::from(inside.height) => {
            _ = pen.paragraph(padded(inside), shown.len() + 1, &error.to_string(), Role::Alarm)
        }
        Some(error) => _ = pen.label(lower_edge(area, inside), 0, &error.to_string(), Role::Alarm),
        None => {}
    }
    if state.is_stale(Slot::Rows) {
        pen.fade(area);
    }
}
