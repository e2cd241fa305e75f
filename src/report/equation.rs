//! The integer solutions of a quadratic equation, and how they come about.

use super::{Line, Report, column};
use crate::kernel::{Digits, Effort, Result, brief_integer};
use crate::quadratic::Pell;
use crate::quadratic::conic::{Conic, Method, Shape, Solved};

const LISTED_FAMILIES: usize = 8;
/// A longer unit is not built just to be abridged.
const BUILT_DIGITS: u128 = 20_000;

fn shape_name(shape: Shape) -> &'static str {
    match shape {
        Shape::Plane => "no unknown",
        Shape::Lines => "lines",
        Shape::Parabola => "parabola",
        Shape::Ellipse => "ellipse",
        Shape::Hyperbola => "hyperbola",
    }
}

fn unit_text(pell: &Pell, effort: &Effort) -> Result<String> {
    let Some(units) = pell.of_units() else { return Ok(String::new()) };
    let digits = units.digits(0, effort)?.unwrap_or_default();
    let solution = if digits <= BUILT_DIGITS { units.solution(0, effort)? } else { None };
    Ok(match solution {
        Some((x, y)) => {
            let [x, y] = [x, y].map(|n| Digits::of(&n).fit(30));
            format!("{x} + {}√{}", if y == "1" { "" } else { &y }, brief_integer(pell.d()))
        }
        None => format!("a unit of {digits} digits"),
    })
}

/// What there is beyond the solutions listed.
fn rest(solved: &Solved, effort: &Effort) -> Result<Vec<String>> {
    Ok(match &solved.method {
        _ if solved.are_all && solved.points.is_empty() => vec!["There is no solution.".into()],
        _ if solved.are_all => vec!["These are all.".into()],
        Method::EveryPoint => vec!["Every x and y will do.".into()],
        Method::Points(all) => {
            let count = all.iter().collect::<std::collections::BTreeSet<_>>().len();
            vec![format!("There are {count} solutions in all.")]
        }
        Method::Curves(curves) => {
            let mut lines = vec!["All solutions, for any integer t:".to_owned()];
            lines.extend(curves.iter().take(LISTED_FAMILIES).map(ToString::to_string));
            let more = curves.len().saturating_sub(LISTED_FAMILIES);
            lines.extend((more > 0).then(|| format!("and {more} more such families.")));
            lines
        }
        Method::Units { pell, .. } => {
            let d = brief_integer(pell.d());
            let unit = unit_text(pell, effort)?;
            vec![match solved.reduction {
                Some(_) => format!(
                    "The rest: change signs, multiply X + Y√{d} by {unit}, and keep whole x and y."
                ),
                None => format!("The rest: change signs, and multiply x + y√{d} by {unit}."),
            }]
        }
    })
}

pub fn report(conic: &Conic, count: u64, effort: &Effort) -> Result<Report> {
    let solved = conic.solve(count, effort)?;
    let shape = shape_name(solved.shape);
    let mut report =
        Report::new(format!("{conic} · {shape}"), [column("x", "x"), column("y", "y")]);
    report.facts = vec![
        ("equation", conic.to_string().into()),
        ("shape", shape.into()),
        ("complete", if solved.are_all { "yes" } else { "no" }.into()),
    ];
    report.notes.extend(solved.reduction.iter().map(|reduction| format!("It says {reduction}.")));
    report.notes.extend(rest(&solved, effort)?);
    report.lines =
        solved.points.into_iter().map(|(x, y)| Line::from([x.into(), y.into()])).collect();
    Ok(report.complete())
}
