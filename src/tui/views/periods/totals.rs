//! The line above the table: the formula, the range and its totals.

use ratatui::layout::Rect;

use super::layout::Pane;
use super::state::Periods;
use crate::kernel::{Decimal, Digits, rational};
use crate::quadratic::Summary;
use crate::report::text::grouped;
use crate::tui::job::Status;
use crate::tui::theme::Role;
use crate::tui::views::stage::Stage;
use crate::tui::widgets::{Cut, Field, FieldRow, Pen, padded};

/// The fullest wording first.
pub fn wordings(state: &Periods) -> Vec<String> {
    let range = state.place.range();
    let range = format!("{}..{}", range.start, range.end - 1);
    let Some(Summary { count, odd, total_length, longest: Some((d, longest)) }) =
        state.current_findings().map(|findings| &findings.summary)
    else {
        return vec![range];
    };
    let per_period =
        |amount: u128| Decimal::round(&rational::new(amount.into(), (*count).into()), 3);
    let share = per_period(u128::from(*odd) * 100);
    let mean = per_period(*total_length);
    let [count, odd, longest] = [count, odd, longest].map(grouped);
    let lead = if matches!(state.survey.status(), Status::Done) { "" } else { "so far " };
    let totals =
        format!("{lead}{count} periods, {odd} odd ({share}%), mean {mean}, longest {longest}");
    vec![
        format!("{range}: {totals} at {}", Digits::of(d).fit(26)),
        format!("{range}: {totals}"),
        totals,
        format!("{lead}{count}, {odd} odd, mean {mean}, longest {longest}"),
    ]
}

pub fn draw(pen: &mut Pen, area: Rect, state: &Periods, fields: &[Field], stage: &Stage<Pane>) {
    let mut line = padded(area);
    let width = pen.theme.width(&state.formula.text).max(2) as u16 + 6;
    let field = line.cut_left(width.min(line.width * 2 / 3));
    FieldRow { fields, editing: stage.field_editor() }.draw(pen, field);
    if state.formula.failure.is_some() {
        return;
    }
    match state.survey.failure() {
        Some(failure) => pen.text(line, 0, &failure.to_string(), Role::Alarm),
        None => {
            pen.text(line, 0, &pen.theme.fitting(&wordings(state), line.width.into()), Role::Plain)
        }
    }
}
