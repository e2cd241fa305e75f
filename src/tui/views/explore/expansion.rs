//! [a₀; a₁, …] around the selected row, the step that made its term, and the stacked fraction.

use ratatui::layout::Rect;

use super::layout::Pane;
use super::rows::{RowList, Rows};
use super::terms::brackets;
use super::{blackboard, working};
use crate::notation::{Math, Spelling, text};
use crate::report::describe;
use crate::report::picture::{Content, Picture, Storey, Tower};
use crate::tui::theme::{Role, Theme};
use crate::tui::views::stage::Stage;
use crate::tui::widgets::{Cut, Pen, padded, picture};
use crate::working::Statement;

/// From this width on, the stacked fraction has the working beside it.
const WIDE: u16 = 110;
const STEPS_WIDTH: u16 = 76;
const WIDEST_TOWER: u16 = 40;
/// The title, the brackets, a tower of three storeys and the step.
const LEAST_WITH_STEP_LINE: u16 = 8;

/// `counted_period` is that of √D, which is known even when it is too long to be stored.
fn summary(rows: &Rows, counted_period: Option<u64>) -> String {
    if let Some(pattern) = &rows.pattern {
        return format!("so far {pattern}");
    }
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

/// The stacked fraction around the selected row, with `count` bars.
pub fn tower(rows: &Rows, selected: u64, count: u64) -> Tower {
    let first = if selected < count { 0 } else { selected - count / 2 };
    let shown = (first..=first + count).map_while(|index| rows.get(index));
    let storeys: Vec<_> = shown.map(|row| Storey::simple(Math::fitted(&row.term, 12))).collect();
    let ends = rows.ends && first + storeys.len() as u64 == rows.known;
    Tower { storeys, sign: '+', ends, first_line: Some(first) }
}

pub fn picture(rows: &Rows, selected: u64, count: u64) -> Picture {
    let tower = tower(rows, selected, count);
    let first = tower.first_line.filter(|&first| first > 0);
    let from = first.map(|first| format!(", from row {first}")).unwrap_or_default();
    let headline =
        text!("The continued fraction of {}{}", describe::name(&rows.input.number), from);
    Picture::new("", headline, Content::Stacked(tower))
}

/// A step in at most `room` columns. The start of its chain gives way first.
fn step(theme: Theme, step: &Statement, room: usize) -> String {
    let sides = step.chain.as_ref().map_or(Vec::new(), Math::sides);
    let wordings = (1..sides.len()).flat_map(|first| {
        let chain = Math::all_equal(sides[..1].iter().chain(&sides[first..]).copied().cloned());
        [Spelling::Usual, Spelling::Tight].map(|spelling| chain.spelt(spelling, theme.ascii))
    });
    theme.fitting(&Vec::from_iter(wordings), room)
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
    let focused = stage.is_focused(Pane::Tower) || stage.is_focused(Pane::Terms);
    let selected = list.place.cursor.selected;
    // Without the table, nothing else says how far down the tower is.
    let is_alone = stage.arrangement.panes.len() == 1;
    let title = if is_alone { format!("Expansion at row {selected}") } else { "Expansion".into() };
    // Without a lower border, the step has a line of its own. If there is none to spare, it takes
    // the summary's place while the pane has the focus.
    let has_own_line = !pen.theme.framed && area.height >= LEAST_WITH_STEP_LINE;
    let has_both = pen.theme.framed || has_own_line;
    let panel = pen.panel(area, &title, if has_both || !focused { &summary } else { "" }, focused);
    let mut body = padded(panel.inside);
    let Some((rows, own_step)) = rows.and_then(|rows| Some((rows, rows.step(selected)?))) else {
        return;
    };
    if body.width >= WIDE && body.height >= 3 {
        let board = body.cut_left(STEPS_WIDTH.max(body.width.saturating_sub(WIDEST_TOWER)));
        let entries = working::around(rows, selected, board.height.into());
        blackboard::draw(
            pen,
            board,
            &entries,
            selected,
            Some(&|pen, line| brackets(pen, line, rows, selected)),
        );
    } else {
        brackets(pen, body.cut_top(1), rows, selected);
        body.cut_top(u16::from(body.height > 11));
        if has_own_line {
            let line = body.cut_bottom(1);
            pen.text(line, 0, step(pen.theme, own_step, line.width.into()), Role::Plain);
        } else if has_both || focused {
            let room = usize::from(area.width).saturating_sub(if has_both { 4 } else { 14 });
            pen.note(panel, &[step(pen.theme, own_step, room)], Role::Plain);
        }
    }
    if body.height >= 3 {
        let count = u64::from(body.height).div_ceil(2).min(u64::from(body.width) / 6).max(1);
        picture::draw(pen, body, &picture(rows, selected, count), Some(selected));
    }
}
