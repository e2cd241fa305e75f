//! The table of convergents.

use std::ops::Range;

use ratatui::layout::Rect;

use super::layout::Pane;
use super::rows::{RowList, Rows};
use super::terms::is_large;
use crate::report::Report;
use crate::report::quantities::Quantities;
use crate::tui::input::InputNumber;
use crate::tui::theme::Role;
use crate::tui::views::sheet::{self, Sheet};
use crate::tui::views::stage::Stage;
use crate::tui::views::{Meaning, waiting};
use crate::tui::widgets::{Pen, padded};

/// A narrower table, as beside a picture, has only three columns.
const NARROW: u16 = 44;
const TERM_COLUMN: usize = 1;
/// Said at row 0, which every number opens on: the fullest wording first.
const INVITATION: [&str; 3] = [
    "Press ↓ for ever closer fractions, or = for the working",
    "Press ↓ for ever closer fractions",
    "↓ comes closer",
];

/// What each column that the table can have for this number means.
pub fn meanings(input: &InputNumber) -> Vec<Meaning> {
    sheet::meanings(&all_quantities(input).columns())
}

fn all_quantities(input: &InputNumber) -> Quantities {
    Quantities::all(input.value.clone(), input.radicand.clone().filter(|_| input.is_square_root))
}

/// The rows in view, and the columns that suit them.
pub fn view(rows: &Rows, list: &RowList, stage: &Stage<Pane>) -> (Range<u64>, Quantities) {
    let visible = list.place.cursor.visible(stage.page(Pane::Convergents), rows.total());
    let top = visible.clone().find_map(|index| rows.get(index));
    let is_narrow = stage.area(Pane::Convergents).width < NARROW;
    (visible, all_quantities(&rows.input).suiting(top, is_narrow))
}

/// The table as the pane shows it.
pub fn report(rows: &Rows, visible: Range<u64>, quantities: &Quantities) -> Report {
    let shortfall = rows.shortfall.clone().filter(|_| visible.end >= rows.known);
    Report { shortfall, ..quantities.table(rows.input.title(), rows.all(), visible) }
}

/// Why a row is good or poor, the fullest wording first. With a next term a, the error lies between
/// 1/((a + 2)·q²) and 1/(a·q²).
fn verdict(rows: &Rows, selected: u64) -> Vec<String> {
    let Some(row) = rows.get(selected) else { return Vec::new() };
    let name = row.short_fraction().unwrap_or_else(|| format!("row {selected}"));
    let Some(next) = rows.get(selected + 1) else {
        return Vec::from_iter(rows.is_last(row).then(|| format!("{name} is the number itself")));
    };
    if selected == 0 {
        return INVITATION.map(String::from).into();
    }
    let term = next.term.fit(16);
    let (quality, bound) = match next.term.length {
        _ if term == "1" => ("soon beaten", "at least 1/(3q²)".into()),
        1 => ("fair", format!("at most 1/({term}q²)")),
        2 => ("good", format!("at most 1/({term}q²)")),
        _ => ("very good", format!("at most 1/({term}q²)")),
    };
    vec![
        format!("{name} is {quality}: the next term is {term}, so the error is {bound}"),
        format!("{name} is {quality}: the next term is {term}"),
        format!("{quality}: next term {term}"),
        format!("next term {term}"),
    ]
}

/// `marked` are the rows that the working of an equation makes use of.
pub fn draw(pen: &mut Pen, area: Rect, list: &RowList, marked: &[u64], stage: &Stage<Pane>) {
    let panel = pen.panel(area, "Convergents", "", stage.is_focused(Pane::Convergents));
    let inside = panel.inside;
    let cursor = list.place.cursor;
    let has_selection =
        |rows: &&Rows| rows.get(cursor.selected).is_some() || rows.total() == Some(0);
    let Some(rows) =
        list.query.answer().filter(has_selection).filter(|_| list.query.failure().is_none())
    else {
        return waiting(pen, inside, list.query.status());
    };
    let (visible, quantities) = view(rows, list, stage);
    let sheet = Sheet::new(report(rows, visible.clone(), &quantities));
    let shown = sheet.report.first..visible.end;
    let mut table = sheet.table(shown.clone(), cursor.selected, pen.theme);
    for (line, row) in table.rows.iter_mut().zip(shown.map_while(|index| rows.get(index))) {
        if rows.drift.is_some_and(|drift| row.index >= drift) {
            line.role = Role::Noise;
            line.marker = '~';
        } else if marked.contains(&row.index) {
            line.role = Role::Notable;
            line.marker = '*';
        } else if row.index > 0 && is_large(&row.term) {
            line.notable = Some(TERM_COLUMN);
        }
    }
    pen.draw(table, inside);
    let shown = &sheet.report.lines;
    let has_spare_line = shown.len() + 1 < usize::from(inside.height);
    match &sheet.report.shortfall {
        Some(error) if !has_spare_line => pen.note(panel, &[error.to_string()], Role::Alarm),
        Some(error) => {
            _ = pen.paragraph(padded(inside), shown.len() + 1, error.to_string(), Role::Alarm)
        }
        None => pen.note(panel, &verdict(rows, cursor.selected), Role::Plain),
    }
}
