//! The table of convergents.

use ratatui::layout::Rect;

use super::expansion::is_large;
use super::layout::Pane;
use super::rows::{RowList, Rows};
use crate::expansion::Row;
use crate::kernel::{Decimal, Digits};
use crate::tui::input::InputNumber;
use crate::tui::theme::Role;
use crate::tui::views::stage::Stage;
use crate::tui::views::waiting;
use crate::tui::widgets::{Column, ElasticCell, Pen, Table, TableRow, padded};

/// Once q is this long, all digits of the value that could fit are right, and it goes first.
const TELLING_DIGITS: u128 = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Quantity {
    Index,
    Term,
    Numerator,
    Denominator,
    Value,
    Error,
    ScaledError,
    Norm,
}

impl Quantity {
    fn shown_for(input: &InputNumber) -> Vec<Self> {
        use Quantity::*;
        let always = [Index, Term, Numerator, Denominator, Value, Error, ScaledError];
        always.into_iter().chain(input.is_square_root.then_some(Norm)).collect()
    }

    /// A narrow screen loses q²·error first, then the value, the error and the norm.
    fn column(self, input: &InputNumber, is_far: bool) -> Column {
        let with_worth = |title: &str, worth| Column { worth, ..Column::new(title) };
        match self {
            Self::Index => Column::new("n"),
            Self::Term => Column::new("a"),
            Self::Numerator => Column::new("p"),
            Self::Denominator => Column::new("q"),
            Self::Value => with_worth("p/q", if is_far { 0 } else { 2 }),
            Self::Error => with_worth("x − p/q", 3),
            Self::ScaledError => with_worth("q²·error", 1),
            Self::Norm => match input.radicand.as_ref().filter(|d| d.bits() < 20) {
                Some(d) => with_worth(&format!("p²−{d}q²"), 4),
                None => with_worth("p²−Dq²", 4),
            },
        }
    }

    fn cell(self, input: &InputNumber, row: &Row) -> ElasticCell {
        let cell = match self {
            Self::Index => Some(ElasticCell::Fixed(row.index.to_string())),
            Self::Term => Some(ElasticCell::Integer(row.term.clone())),
            Self::Numerator => row.p.clone().map(ElasticCell::Integer),
            Self::Denominator => row.q.clone().map(ElasticCell::Integer),
            Self::Value => row.value.clone().map(|value| {
                let shared = input.value.as_ref().and_then(|x| x.shared(&value, Digits::HEAD));
                ElasticCell::Value {
                    value,
                    correct: shared.map_or(0, |shared| shared.digits.len()),
                }
            }),
            Self::Error => row.error.as_ref().map(Decimal::scientific).map(ElasticCell::Fixed),
            Self::ScaledError => {
                row.scaled_error.as_ref().map(Decimal::to_string).map(ElasticCell::Fixed)
            }
            Self::Norm => row.norm.clone().map(ElasticCell::Integer),
        };
        cell.unwrap_or_else(|| ElasticCell::Fixed("?".into()))
    }
}

pub fn draw(pen: &mut Pen, area: Rect, list: &RowList, stage: &Stage<Pane>) {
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
    let visible = cursor.visible(inside.height.saturating_sub(1).max(1).into(), rows.total());
    let shown: Vec<_> = visible.clone().filter_map(|index| rows.get(index)).collect();
    let quantities = Quantity::shown_for(&rows.input);
    let cells =
        |row: &&Row| quantities.iter().map(|quantity| quantity.cell(&rows.input, row)).collect();
    let cells: Vec<Vec<_>> = shown.iter().map(cells).collect();
    let term_column = quantities.iter().position(|&quantity| quantity == Quantity::Term);
    let lines = shown.iter().zip(&cells).map(|(row, cells)| {
        let line = TableRow::new(cells, row.index == cursor.selected);
        if rows.drift.is_some_and(|drift| row.index >= drift) {
            return TableRow { role: Role::Noise, marker: '~', ..line };
        }
        TableRow { notable: term_column.filter(|_| row.index > 0 && is_large(&row.term)), ..line }
    });
    let is_far =
        shown.first().and_then(|row| row.q.as_ref()).is_some_and(|q| q.length > TELLING_DIGITS);
    let columns = quantities.iter().map(|quantity| quantity.column(&rows.input, is_far)).collect();
    pen.draw(Table { columns, rows: lines.collect(), theme: pen.theme }, inside);
    if let Some(error) = rows.shortfall.as_ref().filter(|_| visible.end >= rows.known) {
        if shown.len() + 1 < usize::from(inside.height) {
            pen.paragraph(padded(inside), shown.len() + 1, &error.to_string(), Role::Alarm);
        } else {
            pen.label(panel.lower_edge, 0, &error.to_string(), Role::Alarm);
        }
    }
    if list.is_stale(stage.input) {
        pen.fade(area);
    }
}
