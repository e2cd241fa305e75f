//! Pell's equation for a surd's D.

use ratatui::layout::Rect;

use crate::kernel::Digits;
use crate::number::Kind;
use crate::tui::cursor::item;
use crate::tui::layout::{Cut, Pane};
use crate::tui::pen::{Pen, Role, Theme, padded};
use crate::tui::state::State;
use crate::tui::task::{Slot, Solution, Solutions, Subject};

fn reason(subject: &Subject) -> &'static str {
    match subject.number.kind() {
        Kind::Rational => "needs a quadratic irrational; a rational's expansion ends",
        Kind::Measured => "needs an exact quadratic irrational, not an interval",
        _ => "needs a quadratic irrational, and this is not known to be one",
    }
}

fn summary(solutions: &Solutions) -> String {
    let parity = solutions.odd.map(|odd| if odd { "odd period" } else { "even period" }.to_owned());
    parity
        .into_iter()
        .chain((solutions.classes > 1).then(|| format!("{} classes", solutions.classes)))
        .collect::<Vec<_>>()
        .join(" · ")
}

/// A solution in as few lines as its width allows, and at most `most`.
fn lines(
    theme: Theme,
    subject: &Subject,
    solutions: &Solutions,
    solution: &Solution,
    width: usize,
    most: usize,
) -> Vec<String> {
    let d =
        subject.radicand.as_ref().filter(|d| d.bits() < 20).map_or("D".into(), ToString::to_string);
    let mut heading = format!("x² − {d}y² = {}", Digits::of(&solution.n).fit(20).replace('-', "−"));
    let Some([x, y]) = &solution.values else { return vec![format!("{heading} has no solution")] };
    if let Some((length, periods)) =
        solutions.period.zip(solution.periods).filter(|_| subject.is_root)
    {
        heading += &format!("  row {}", u128::from(length) * u128::from(periods) - 1);
    } else if solution.index > 0 {
        heading += &format!("  no. {}", solution.index + 1);
    }
    let pair = |room: usize| format!("{}, {}", x.fit(theme, room), y.fit(theme, room));
    let (whole, fits) = (pair(Digits::HEAD), |text: &str| theme.width(text) <= width);
    match format!("{heading}  {whole}") {
        line if fits(&line) => vec![line],
        _ if fits(&format!("  {whole}")) => vec![heading, format!("  {whole}")],
        _ if most < 3 => vec![heading, format!("  {}", pair(width.saturating_sub(4) / 2))],
        _ => {
            [heading]
                .into_iter()
                .chain([("x", x), ("y", y)].map(|(name, n)| {
                    format!("  {name} = {}", n.fit(theme, width.saturating_sub(6)))
                }))
                .collect()
        }
    }
}

pub fn draw(pen: &mut Pen, area: Rect, state: &State) {
    let focused = state.focus == Pane::Pell;
    let Some(subject) = state.subject().filter(|subject| subject.radicand.is_some()) else {
        let used = pen.label(area, 1, "Pell", if focused { Role::Selected } else { Role::Strong });
        return pen.text_at(
            area,
            used + 1,
            0,
            state.subject().map_or("", |subject| reason(subject)),
            Role::Faint,
        );
    };
    let solutions = state.solutions().filter(|_| state.ledger.failure(Slot::Pell).is_none());
    let mut inside = pen.frame(area, "Pell", &solutions.map(summary).unwrap_or_default(), focused);
    if let Some(editor) = state.field_editor(0) {
        let mut line = padded(inside.cut_top(1));
        pen.text(line.cut_left(4), 0, "N =", Role::Accent);
        editor.render(line, pen.buffer);
    }
    let Some(solutions) = solutions else { return super::waiting(pen, inside, state, Slot::Pell) };
    inside.cut_left(1);
    let (width, height, selected) =
        (usize::from(inside.width), usize::from(inside.height), state.pell_cursor.selected);
    let entry = |index: u64| {
        let solution = item(&solutions.list, solutions.first, index)?;
        Some(lines(
            pen.theme,
            subject,
            solutions,
            solution,
            width,
            height - usize::from(index == 1 && selected == 0 && height > 0),
        ))
    };
    // The selection and as many before it as fit in half the pane, then those after it.
    let mut used = entry(selected).map_or(0, |lines| lines.len());
    let fits = |&index: &u64| {
        entry(index).is_some_and(|lines| {
            used += lines.len();
            used <= height.div_ceil(2).max(3)
        })
    };
    let top = (0..selected).rev().take_while(fits).last().unwrap_or(selected);
    let entries: Vec<_> =
        (top..).map_while(|index| Some((index, entry(index)?))).take(height).collect();
    let mut y = 0;
    for (index, lines) in entries {
        if y > 0 && y + lines.len() > height && index > 1 {
            break;
        }
        for (line, position) in lines.iter().zip(0..) {
            pen.text(
                inside,
                y,
                line,
                if focused && index == selected && position == 0 {
                    Role::Selected
                } else {
                    Role::Plain
                },
            );
            y += 1;
        }
    }
    if state.is_stale(Slot::Pell) {
        pen.fade(inside);
    }
}
