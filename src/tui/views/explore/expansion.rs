//! [a₀; a₁, …] around the selected row, the step that made its term, and the stacked fraction.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::layout::Pane;
use super::rows::{RowList, Rows};
use crate::expansion::{Period, Row};
use crate::kernel::{Decimal, Digits};
use crate::report::{Storey, Tower};
use crate::tui::theme::{Role, Theme};
use crate::tui::views::stage::Stage;
use crate::tui::widgets::{Cut, Pen, StackedFraction, padded};

const TERM_WIDTH: usize = 24;
/// From this width on, each storey of the stacked fraction has its step beside it.
const WIDE: u16 = 110;
const STEPS_WIDTH: u16 = 76;

/// About one term in seventy has three digits.
pub fn is_large(term: &Digits) -> bool {
    term.length >= 3
}

/// `counted_period` is that of √D, which is known even when it is too long to be stored.
fn summary(rows: &Rows, counted_period: Option<u64>) -> String {
    let long_period = counted_period.filter(|_| rows.input.is_square_root);
    match (rows.period, long_period, rows.drift) {
        (Some(period), ..) if period.start > 1 => {
            format!("pre-period {}, period {}", period.start, period.length)
        }
        (Some(period), ..) => format!("period {}", period.length),
        (_, Some(length), _) => format!("period {length}"),
        (.., Some(row)) => format!("{} terms, rounding noise from row {row}", rows.known),
        _ if rows.ends => format!("{} term{}", rows.known, if rows.known == 1 { "" } else { "s" }),
        _ if rows.input.radicand.is_some() => {
            format!("period over {}", rows.known / 2)
        }
        _ => format!("{} terms proven", rows.known),
    }
}

/// One term with the punctuation that belongs to it.
fn piece(theme: Theme, rows: &Rows, row: &Row, selected: u64) -> Vec<Span<'static>> {
    // Only the period that holds the selection is marked, or else the first.
    let cycle = |index: u64, period: &Period| index.saturating_sub(period.start) / period.length;
    let marked = |period: &Period| {
        row.index >= period.start && cycle(row.index, period) == cycle(selected, period)
    };
    let phase = rows
        .period
        .filter(marked)
        .map(|period| ((row.index - period.start) % period.length, period.length));
    let before = [
        (row.index == 0, "["),
        (phase.is_some_and(|(at, _)| at == 0), "("),
        (rows.drift == Some(row.index), "| "),
    ];
    let before: String = before.iter().filter(|(holds, _)| *holds).map(|(_, text)| *text).collect();
    let role = match row.index {
        index if index == selected => Role::Selected,
        index if rows.drift.is_some_and(|drift| index >= drift) => Role::Noise,
        index if index > 0 && is_large(&row.term) => Role::Notable,
        _ => Role::Plain,
    };
    let closing = if phase.is_some_and(|(at, length)| at + 1 == length) { ")" } else { "" };
    vec![
        theme.span(&before, Role::Accent),
        theme.span(&row.term.fit(TERM_WIDTH), role),
        theme.span(closing, Role::Accent),
    ]
}

fn brackets(theme: Theme, rows: &Rows, selected: u64, room: usize) -> Option<Line<'static>> {
    // Within the first period, the expansion closes after it.
    let first_period =
        rows.period.map(|period| period.start + period.length).filter(|&end| selected < end);
    let end = first_period.or(rows.ends.then_some(rows.known));
    let piece = |index: u64| {
        rows.get(index)
            .filter(|_| end.is_none_or(|end| index < end))
            .map(|row| piece(theme, rows, row, selected))
    };
    let width = |spans: &[Span]| spans.iter().map(Span::width).sum::<usize>() + 2;
    let mut shown = selected..selected + 1;
    let mut pieces = std::collections::VecDeque::from([piece(selected)?]);
    let mut used = width(&pieces[0]) + 2 * theme.width("…, ");
    loop {
        let before = pieces.len();
        if let Some(spans) =
            shown.start.checked_sub(1).and_then(piece).filter(|spans| used + width(spans) <= room)
        {
            used += width(&spans);
            shown.start -= 1;
            pieces.push_front(spans);
        }
        if let Some(spans) = piece(shown.end).filter(|spans| used + width(spans) <= room) {
            used += width(&spans);
            shown.end += 1;
            pieces.push_back(spans);
        }
        if pieces.len() == before {
            break;
        }
    }
    let mut line = Line::from(theme.span(if shown.start > 0 { "…, " } else { "" }, Role::Faint));
    for (spans, index) in pieces.into_iter().zip(shown.clone()) {
        line.extend(spans);
        let semicolon = index == 0 && rows.period.is_none_or(|period| period.start > 0);
        line.push_span(theme.span(
            if Some(index + 1) == end {
                ""
            } else if semicolon {
                "; "
            } else {
                ", "
            },
            Role::Faint,
        ));
    }
    line.push_span(theme.span(if Some(shown.end) == end { "" } else { "…" }, Role::Faint));
    line.push_span(theme.span("]", Role::Accent));
    Some(line)
}

/// The complete quotient, its floor, and the reciprocal of what is left.
fn step(theme: Theme, rows: &Rows, row: &Row, room: usize) -> String {
    let with_digits = |count: usize| {
        let decimal =
            |value: &Option<Decimal>| value.as_ref().map(|value| value.cut(count).with_ellipsis());
        let mut quotient: Vec<_> =
            row.exact_quotient.iter().cloned().chain(decimal(&row.quotient)).collect();
        quotient.dedup();
        let next = rows.get(row.index + 1).and_then(|next| decimal(&next.quotient));
        let rest = match (decimal(&row.remainder), next) {
            _ if rows.ends && row.index + 1 == rows.known => ", and nothing is left".into(),
            (Some(remainder), Some(next)) => format!(", then 1/{remainder} = {next}"),
            _ => String::new(),
        };
        let of = if quotient.is_empty() { "the quotient".into() } else { quotient.join(" = ") };
        format!("{of} has floor {}{rest}", row.term.fit(TERM_WIDTH))
    };
    [10, 7, 5]
        .map(with_digits)
        .into_iter()
        .find(|text| theme.width(text) <= room)
        .unwrap_or_else(|| with_digits(4))
}

pub fn draw(
    pen: &mut Pen,
    area: Rect,
    list: &RowList,
    counted_period: Option<u64>,
    stage: &Stage<Pane>,
) {
    let rows = list.query.answer();
    let summary = rows.map(|rows| summary(rows, counted_period)).unwrap_or_default();
    let panel = pen.panel(area, "Expansion", &summary, stage.is_focused(Pane::Expansion));
    let selected = list.place.cursor.selected;
    let mut body = padded(panel.inside);
    let Some((rows, row)) = rows.and_then(|rows| Some((rows, rows.get(selected)?))) else { return };
    if let Some(line) = brackets(pen.theme, rows, selected, body.width.into()) {
        pen.line(body, 0, line);
    }
    body.cut_top(1 + u16::from(body.height > 12));
    let beside =
        body.cut_right(if body.width >= WIDE && body.height >= 3 { STEPS_WIDTH } else { 0 });
    if beside.is_empty() {
        let edge = panel.lower_edge;
        pen.label(
            edge,
            0,
            &step(pen.theme, rows, row, usize::from(edge.width).saturating_sub(2)),
            Role::Plain,
        );
    }
    if body.height >= 3 {
        let count = u64::from(body.height).div_ceil(2).min(u64::from(body.width) / 6).max(1);
        let first = if selected < count { 0 } else { selected - count / 2 };
        let shown: Vec<_> = (first..=first + count).map_while(|index| rows.get(index)).collect();
        let tower = Tower {
            storeys: shown.iter().map(|row| Storey::simple(row.term.fit(12))).collect(),
            sign: '+',
            ends: rows.ends && first + shown.len() as u64 == rows.known,
        };
        pen.draw(
            StackedFraction {
                tower: &tower,
                selected: Some((selected - first) as usize),
                theme: pen.theme,
            },
            body,
        );
        for (row, level) in shown.iter().zip(0..count as usize) {
            let y = (2 * level + 1).min(2 * shown.len().min(count as usize) - 2);
            let text = step(pen.theme, rows, row, beside.width.into());
            pen.text(
                beside,
                y,
                &text,
                if row.index == selected { Role::Strong } else { Role::Faint },
            );
        }
    }
    if list.is_stale(stage.input) {
        pen.fade(area);
    }
}
