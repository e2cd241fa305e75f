//! The integer solutions of a quadratic equation, and how they come about.

use super::pell_classes::{self, Unknowns};
use super::{Line, Report, column};
use crate::kernel::{Effort, Result};
use crate::quadratic::conic::{Conic, Method, Shape, Solved};

/// Further families are only counted; a parabola can have 100,000.
const LISTED_FAMILIES: usize = 1000;

fn shape_name(shape: Shape) -> &'static str {
    match shape {
        Shape::Plane => "no unknown",
        Shape::Lines => "lines",
        Shape::Parabola => "parabola",
        Shape::Ellipse => "ellipse",
        Shape::Hyperbola => "hyperbola",
    }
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
            let unknowns = match solved.reduction {
                Some(_) => Unknowns::Substituted,
                None => Unknowns::AsGiven,
            };
            pell_classes::notes(pell, unknowns, effort)?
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
