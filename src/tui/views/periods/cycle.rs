//! The steps (P, Q, a) of the selected period, with the middle of its palindrome marked.

use ratatui::layout::Rect;

use super::state::Periods;
use crate::notation::text;
use crate::quadratic::cycle::{CompleteQuotient, Cycle};
use crate::report::periods::any_surd;
use crate::tui::theme::Role;
use crate::tui::views::waiting;
use crate::tui::widgets::{Cut, Pen, padded};

/// The lines for P, Q and a, and one that heads the next band.
pub const BAND: u16 = 4;

fn width(step: &CompleteQuotient) -> usize {
    (step.p.max(step.q) as u64).max(step.term).ilog10() as usize + 2
}

/// Wordings of where the period's terms mirror, the fullest first.
fn remarks(cycle: &Cycle) -> Vec<String> {
    let Some(length) = cycle.length else { return vec!["the middle is too far to show".into()] };
    let half = length / 2;
    match length {
        0 => vec!["a square has no period".into()],
        1 => vec!["a single step".into()],
        _ if length % 2 == 0 => vec![
            format!("the terms mirror about step {half} of {length}, where P repeats"),
            format!("terms mirror at step {half} of {length}"),
            format!("mirrors at {half}"),
        ],
        _ => vec![
            format!(
                "the terms mirror between steps {half} and {} of {length}, where Q repeats",
                half + 1
            ),
            format!("terms mirror after step {half} of {length}"),
            format!("mirrors after {half}"),
        ],
    }
}

pub fn draw(pen: &mut Pen, area: Rect, periods: &Periods, focused: bool) {
    let answer = periods.cycle.answer().filter(|_| periods.cycle.failure().is_none());
    let cycle = answer.map(|steps| &steps.cycle);
    let title = answer.map_or("Cycle".into(), |steps| steps.sheet.report.title.clone());
    let panel = pen.panel(area, &title, "", focused);
    pen.remark(panel, &cycle.map(remarks).unwrap_or_default(), Role::Plain);
    let inside = panel.inside;
    let Some(cycle) = cycle else {
        return waiting(pen, inside, periods.cycle.status());
    };
    let first = periods.place.step + 1;
    let steps: Vec<_> = cycle.steps.iter().skip_while(|step| step.row < first).collect();
    if steps.is_empty() {
        return;
    }
    let mut body = padded(inside);
    let mut rest = &steps[..];
    while !rest.is_empty() && body.height > 0 {
        let band = body.cut_top(BAND);
        let is_last = body.height < BAND - 1;
        if let Some(step) = rest.first().filter(|step| step.row > first) {
            pen.text(
                Rect { y: band.y - 1, ..band },
                0,
                format!("from step {}", step.row),
                Role::Faint,
            );
        }
        let drawn = draw_band(pen, band, cycle, rest, is_last);
        rest = if is_last { &[] } else { &rest[drawn..] };
    }
    let legends = [
        text!("from step {}: each term a is the floor of {}", first, any_surd(&cycle.radicand)),
        text!("from step {}; a = ⌊{}⌋", first, any_surd('D')),
    ];
    let legend = pen.theme.fitting(&legends, usize::from(panel.lower_edge.width).saturating_sub(2));
    pen.label(panel.lower_edge, 0, &legend, Role::Faint);
}

/// Draws the first of `steps` in three lines, and says how many. The last band also shows the middle.
fn draw_band(
    pen: &mut Pen,
    mut body: Rect,
    cycle: &Cycle,
    steps: &[&CompleteQuotient],
    is_last: bool,
) -> usize {
    let first = steps[0].row;
    let gutter = body.cut_left(2);
    ["P", "Q", "a"].iter().enumerate().for_each(|(y, name)| pen.text(gutter, y, name, Role::Faint));
    let gap = pen.theme.width(" …");
    let fitting = |room: usize| {
        let mut used = gap;
        steps
            .iter()
            .take_while(|step| {
                used += width(step);
                used <= room
            })
            .count()
    };
    let mut columns: Vec<_> =
        steps[..fitting(body.width.into())].iter().map(|&step| Some(step)).collect();
    let drawn = columns.len();
    // If the middle is out of reach, it takes the right of the pane.
    let room =
        usize::from(body.width).saturating_sub(cycle.middle.iter().map(width).sum::<usize>() + gap);
    if is_last
        && cycle.middle.last().is_some_and(|last| first + (columns.len() as u64) <= last.row)
        && fitting(room) > 0
    {
        columns.truncate(fitting(room));
        let reached = first + columns.len() as u64;
        columns.extend((cycle.middle[0].row > reached).then_some(None));
        columns.extend(cycle.middle.iter().filter(|step| step.row >= reached).map(Some));
    }
    if is_last && columns.last().is_some_and(|last| last.map(|step| step.row) != cycle.length) {
        columns.push(None);
    }
    for column in columns {
        let Some(step) = column else {
            pen.text(body.cut_left(gap as u16), 2, " …", Role::Faint);
            continue;
        };
        let place = body.cut_left(width(step) as u16);
        let digits = width(step) - 1;
        let is_middle = cycle.length.is_some_and(|length| {
            length > 1 && (length / 2..=length.div_ceil(2)).contains(&step.row)
        });
        let term_role = if is_middle {
            Role::Selected
        } else if Some(step.row) == cycle.length {
            Role::Notable
        } else {
            Role::Strong
        };
        for (y, (value, role)) in
            [(step.p as u64, Role::Plain), (step.q as u64, Role::Plain), (step.term, term_role)]
                .into_iter()
                .enumerate()
        {
            pen.text_at(place, 1, y, format!("{value:>digits$}"), role);
        }
    }
    drawn
}
