//! The Expansion pane when it is enlarged: the working.

use ratatui::layout::Rect;

use super::blackboard::{self, Entry};
use super::layout::Pane;
use super::rows::Rows;
use super::terms::brackets;
use crate::kernel::Digits;
use crate::notation::{Math, Text, text};
use crate::tui::theme::Role;
use crate::tui::views::stage::Stage;
use crate::tui::widgets::{Cut, Pen};
use crate::working::Statement;
use crate::working::expansion::recurrence;

/// What the working is made of.
#[derive(Clone, Copy)]
pub enum Steps<'a> {
    /// A step for each row, worked out as the rows are.
    OfRows(&'a Rows),
    /// All of it at once, for an equation or for typed terms.
    Whole(&'a [Statement]),
}

impl Steps<'_> {
    /// The selected line, and at most `reach` lines before it.
    pub fn up_to(self, selected: u64, reach: u64) -> Vec<Statement> {
        let line = |index: u64| match self {
            Self::OfRows(rows) => rows.step(index),
            Self::Whole(statements) => statements.get(index as usize),
        };
        (selected.saturating_sub(reach)..=selected).filter_map(line).cloned().collect()
    }
}

/// The steps of the rows within `reach` of the selected one. Until the selection has passed the
/// first period, they end with it.
pub fn around(rows: &Rows, selected: u64, reach: u64) -> Vec<Entry<'_>> {
    let last = rows.end.filter(|&end| selected < end).unwrap_or(u64::MAX).min(selected + reach);
    let mut entries = Vec::new();
    for row in selected.saturating_sub(reach)..last {
        entries.extend(rows.step(row).map(|step| (Some(row), step)));
        if rows.end == Some(row + 1) {
            entries.extend(rows.closing.iter().map(|statement| (None, statement)));
        }
    }
    entries
}

/// How p and q at `row` come about, the fullest wording first.
fn recurrences(rows: &Rows, row: u64) -> Vec<Text> {
    let chain = |name, place: usize, width| {
        let number = |row: u64| {
            Some(Math::fitted(rows.step(row)?.yields.as_ref()?.numbers[place].as_ref()?, width))
        };
        // Before row 0 stand 1/0 and 0/1.
        let before = |back: u64| {
            row.checked_sub(back)
                .map_or(Some(Math::from(u64::from(back == row + place as u64))), number)
        };
        let term = Math::fitted(&rows.get(row)?.term, width);
        recurrence(name, row, [term, before(1)?, before(2)?, number(row)?]).chain
    };
    let both = |width| Some(text!("{} and {}", chain('p', 1, width)?, chain('q', 2, width)?));
    let only_p = chain('p', 1, 12).map(Text::from);
    [Digits::HEAD, 12].into_iter().filter_map(both).chain(only_p).collect()
}

/// `title` says what the working is of, and `selected` is a row or else the number of a statement.
/// While a question is open, the lines after that are left for a class to work out.
pub fn draw(
    pen: &mut Pen,
    area: Rect,
    steps: Steps,
    title: &Text,
    selected: u64,
    stage: &Stage<Pane>,
) {
    let is_veiled = stage.is_veiled;
    let focused = stage.is_focused(Pane::Expansion);
    let remark =
        if is_veiled { text!("for {}, line by line", title) } else { text!("for {}", title) };
    let panel = pen.panel(area, "Working", remark, focused);
    let mut inside = panel.inside;
    let shown = |entries: &[Entry]| match is_veiled {
        true => entries
            .iter()
            .position(|(number, _)| *number == Some(selected))
            .map_or(0, |own| own + 1),
        false => entries.len(),
    };
    match steps {
        Steps::Whole(statements) => {
            let entries: Vec<_> = (0..).map(Some).zip(statements).collect();
            blackboard::draw(pen, inside, &entries[..shown(&entries)], selected, None);
        }
        Steps::OfRows(rows) => {
            let wordings = recurrences(rows, selected);
            if pen.theme.framed {
                pen.note(panel, &wordings, Role::Plain);
            } else {
                let mut line = inside.cut_bottom(1);
                line.cut_left(2);
                pen.text(line, 0, pen.theme.fitting(&wordings, line.width.into()), Role::Strong);
            }
            let entries = around(rows, selected, inside.height.into());
            blackboard::draw(
                pen,
                inside,
                &entries[..shown(&entries)],
                selected,
                Some(&|pen, line| {
                    if !is_veiled {
                        brackets(pen, line, rows, selected)
                    }
                }),
            );
        }
    }
}
