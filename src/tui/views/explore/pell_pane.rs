//! Pell's equation for a surd's D.

use ratatui::layout::Rect;

use super::layout::Pane;
use super::pell::{PellList, Solution, Solutions};
use crate::kernel::Digits;
use crate::number::Kind;
use crate::tui::input::InputNumber;
use crate::tui::theme::{Role, Theme};
use crate::tui::views::stage::Stage;
use crate::tui::views::waiting;
use crate::tui::widgets::{Cut, Pen, padded};

fn reason(input: &InputNumber) -> &'static str {
    match input.number.kind() {
        Kind::Rational => "needs a quadratic irrational; a rational's expansion ends",
        Kind::Measured => "needs an exact quadratic irrational, not an interval",
        Kind::Quadratic | Kind::Algebraic | Kind::Real => {
            "needs a quadratic irrational, and this is not known to be one"
        }
    }
}

fn summary(solutions: &Solutions) -> String {
    let parity = solutions.has_odd_period.map(|odd| if odd { "odd period" } else { "even period" });
    let classes = (solutions.classes > 1).then(|| format!("{} classes", solutions.classes));
    parity.map(String::from).into_iter().chain(classes).collect::<Vec<_>>().join(" · ")
}

/// A solution in as few lines as its width allows, and at most `most`.
fn lines(
    theme: Theme,
    solution: &Solution,
    period: Option<u64>,
    width: usize,
    most: usize,
) -> Vec<String> {
    let equation = &solution.line.equation;
    let d = if equation.d().bits() < 20 { equation.d().to_string() } else { "D".into() };
    let mut heading =
        format!("x² − {d}y² = {}", Digits::of(equation.n()).fit(20).replace('-', "−"));
    let Some([x, y]) = &solution.values else { return vec![format!("{heading} has no solution")] };
    if let Some(row) = period.and_then(|period| solution.line.row(period)) {
        heading += &format!("  row {row}");
    } else if solution.line.index > 0 {
        heading += &format!("  no. {}", solution.line.index + 1);
    }
    let pair = |room: usize| format!("{}, {}", x.fit(theme, room), y.fit(theme, room));
    let whole = pair(Digits::HEAD);
    let fits = |text: &str| theme.width(text) <= width;
    let room = width.saturating_sub(6);
    match format!("{heading}  {whole}") {
        line if fits(&line) => vec![line],
        _ if fits(&format!("  {whole}")) => vec![heading, format!("  {whole}")],
        _ if most < 3 => vec![heading, format!("  {}", pair(width.saturating_sub(4) / 2))],
        _ => vec![
            heading,
            format!("  x = {}", x.fit(theme, room)),
            format!("  y = {}", y.fit(theme, room)),
        ],
    }
}

pub fn draw(pen: &mut Pen, area: Rect, pell: &PellList, stage: &Stage<Pane>) {
    let focused = stage.is_focused(Pane::Pell);
    let number = stage.input.number();
    let Some(input) = number.filter(|input| input.radicand.is_some()) else {
        let used = pen.label(area, 1, "Pell", if focused { Role::Selected } else { Role::Strong });
        return pen.text_at(
            area,
            used + 1,
            0,
            number.map_or("", |input| reason(input)),
            Role::Faint,
        );
    };
    let solutions = pell.solutions(stage.input).filter(|_| pell.query.failure().is_none());
    let mut inside =
        pen.panel(area, "Pell", &solutions.map(summary).unwrap_or_default(), focused).inside;
    if let Some((_, editor)) = stage.field_editor() {
        let mut line = padded(inside.cut_top(1));
        pen.text(line.cut_left(4), 0, "N =", Role::Accent);
        pen.draw(editor, line);
    }
    let Some(solutions) = solutions else { return waiting(pen, inside, pell.query.status()) };
    inside.cut_left(1);
    let height = usize::from(inside.height);
    let selected = pell.cursor.selected;
    let period = solutions.period.filter(|_| input.is_square_root);
    let entry = |index: u64| {
        let most = height - usize::from(index == 1 && selected == 0 && height > 0);
        Some(lines(pen.theme, solutions.get(index)?, period, inside.width.into(), most))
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
            let is_selected = focused && index == selected && position == 0;
            pen.text(inside, y, line, if is_selected { Role::Selected } else { Role::Plain });
            y += 1;
        }
    }
    if pell.query.is_stale() || !stage.input.is_read() {
        pen.fade(inside);
    }
}
