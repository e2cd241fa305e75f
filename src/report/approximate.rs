//! Best approximations.

use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::picture::{Axis, Chart, Content, Ink, Picture, Point, Series, Stroke};
use super::{Cell, Line, Report, column, extra};
use crate::expansion::approximate::{closest_by_numerator, closest_fraction, simplest_fraction};
use crate::expansion::ladder::MAX_RUNGS;
use crate::expansion::{Expansion, Relation};
use crate::kernel::{Effort, Error, Result, brief, brief_integer, integer};
use crate::number::Number;

const RELATION: &str = "relation";
/// So many convergents are labelled in the chart, those furthest below 1/q² first.
const CALLOUTS: usize = 4;
const LONGEST_CALLOUT: usize = 15;

pub enum Question {
    Closest(BigInt),
    ClosestByNumerator(BigInt),
    Simplest(Number),
    /// Within this share of the number's size.
    SimplestRelative(Number),
    Classify(Number),
}

/// A note on an absolute tolerance that was typed as a percentage, which may well mean a share.
pub fn percentage_note(tolerance: &str) -> Option<String> {
    tolerance.contains(['%', '％', '﹪']).then(|| {
        "the tolerance is a distance, with 1% = 0.01; for a share of the number use --relative \
         (in the explorer, the lens Other bounds)"
            .into()
    })
}

pub fn relation_name(relation: Relation) -> &'static str {
    match relation {
        Relation::Convergent(_) => "convergent",
        Relation::Semiconvergent(_) => "semiconvergent",
        Relation::Neither => "neither",
    }
}

fn head(number: &Number, effort: &Effort) -> Result<Report> {
    Report::new(
        "",
        [
            column("p", "p").meaning("the fraction's numerator"),
            column("q", "q").meaning("its denominator"),
            extra("error", "x − p/q").meaning("how far the number is above the fraction"),
            extra(RELATION, "kind").meaning(
                "a convergent cuts the expansion short; a semiconvergent also lowers the last term",
            ),
        ],
    )
    .about(number, effort)
}

fn line(fraction: &BigRational, error: Cell, relation: Option<Relation>) -> Line {
    let kind = relation.map_or(super::cell::UNDECIDED, relation_name);
    Line::from([fraction.numer().into(), fraction.denom().into(), error, kind.into()])
}

/// One line that answers `question`, and a note that says the same in words.
pub fn answer(expansion: &mut Expansion, question: &Question, effort: &Effort) -> Result<Report> {
    let number = expansion.number().clone();
    let (fraction, lead) = match question {
        Question::Closest(order) => (
            closest_fraction(&number, order, effort)?,
            format!("Closest with q ≤ {}: ", brief_integer(order)),
        ),
        Question::Simplest(tolerance) => (
            simplest_fraction(&number, tolerance, effort)?,
            format!("Simplest within {}: ", super::describe::name(tolerance)),
        ),
        Question::ClosestByNumerator(most) => (
            closest_by_numerator(&number, most, effort)?,
            format!("Closest with |p| ≤ {}: ", brief_integer(most)),
        ),
        Question::SimplestRelative(share) => {
            let sign = number.compare(&BigRational::default(), effort)? as i64;
            let tolerance = number.checked_mul(&sign.into(), effort)?.checked_mul(share, effort)?;
            // The reading of a percentage is a division by 100.
            let lead = match super::describe::name(share) {
                name if name.ends_with("/100") => name.replace("/100", "% of x"),
                name => format!("{name} times x"),
            };
            let lead = format!("Simplest within {lead}: ");
            (simplest_fraction(&number, &tolerance, effort)?, lead)
        }
        Question::Classify(fraction) => (
            fraction
                .as_rational()
                .cloned()
                .ok_or_else(|| Error::input("only a fraction can be classified"))?,
            String::new(),
        ),
    };
    let mut report = head(&number, effort)?;
    let relation = expansion.relation(&fraction, effort);
    let relation = if let Question::Classify(_) = question {
        report.columns.iter_mut().for_each(|column| column.plain |= column.key == RELATION);
        Some(relation?)
    } else {
        crate::number::partial(relation)?
    };
    let error = Cell::error(&number.minus(&fraction, effort)?);
    let kind = match relation {
        Some(Relation::Convergent(row)) => format!("the convergent at row {row}"),
        Some(Relation::Semiconvergent(row)) => format!("a semiconvergent before row {row}"),
        Some(Relation::Neither) => "neither a convergent nor a semiconvergent".into(),
        None => "of undecided kind".into(),
    };
    let verb = if lead.is_empty() { " is" } else { "," };
    report.note(format!("{lead}{}{verb} {kind}.", brief(&fraction)));
    report.lines.push(line(&fraction, error, relation));
    Ok(report.complete())
}

/// A best approximation, as the chart has it.
struct Rung {
    point: Point,
    is_convergent: bool,
    fraction: String,
}

fn chart(rungs: &[Rung], name: &str) -> Picture {
    let of_kind = |wanted| rungs.iter().filter(move |rung| rung.is_convergent == wanted);
    let dots = |name, wanted| Series::new(name, Stroke::Dots, of_kind(wanted).map(|r| r.point));
    let ends = rungs.first().into_iter().chain(rungs.last());
    let bound = ends.map(|rung| Point::new(rung.point.x, -2.0 * rung.point.x));
    let mut chart = Chart::new(Axis::logarithmic("q"), Axis::logarithmic("error"))
        .with(dots("semiconvergent", false).in_ink(Ink::Amber))
        .with(dots("convergent", true).in_ink(Ink::Blue))
        .with(Series::new("1/q²", Stroke::Reference, bound));
    let mut named: Vec<_> =
        of_kind(true).filter(|rung| rung.fraction.len() <= LONGEST_CALLOUT).collect();
    let scaled_error = |rung: &Rung| rung.point.y + 2.0 * rung.point.x;
    // A convergent whose error is over 1/2q² lies among semiconvergents that are hardly worse.
    named.retain(|rung| scaled_error(rung) < -std::f64::consts::LOG10_2);
    named.sort_by(|a, b| scaled_error(a).total_cmp(&scaled_error(b)));
    for rung in named.into_iter().take(CALLOUTS) {
        chart = chart.calling_out(rung.point, &rung.fraction);
    }
    Picture::new(
        "Each is closer than all with a smaller q",
        format!("The best fractions p/q for {name}, and their errors"),
        Content::Chart(chart),
    )
}

pub fn ladder(expansion: &mut Expansion, window: Range<u64>, effort: &Effort) -> Result<Report> {
    let number = expansion.number().clone();
    let mut climbed = Vec::new();
    let mut rungs = Vec::new();
    let mut report = head(&number, effort)?;
    report.tolerate(expansion.climb(window.clone(), &mut climbed, effort))?;
    for ((fraction, relation), index) in climbed.into_iter().zip(window.clone()) {
        let error = number.minus(&fraction, effort)?;
        let is_convergent = matches!(relation, Relation::Convergent(_));
        let remark = if is_convergent {
            "No smaller q comes closer to x, and none has a smaller |qx − p| either."
        } else {
            "No smaller q comes closer to x, but one has an equal or smaller |qx − p|."
        };
        let point = Point::new(integer::log10(fraction.denom()), error.log10()).for_line(index);
        rungs.push(Rung { point, is_convergent, fraction: brief(&fraction) });
        report.lines.push(Line {
            remark: remark.into(),
            highlighted: is_convergent,
            ..line(&fraction, Cell::error(&error), Some(relation))
        });
    }
    report.pictures.push(chart(&rungs, &super::describe::name(&number)));
    Ok(report.windowed(&window, MAX_RUNGS))
}

#[cfg(test)]
mod tests {
    use num_traits::Signed;

    use super::*;
    use crate::kernel::rational::small;

    #[test]
    fn each_remark_on_the_ladder_holds_against_all_smaller_denominators() {
        for x in (1..=24).flat_map(|q| (-q..=q).map(move |p| small(p, q))) {
            let mut expansion = Expansion::new(&x.clone().into());
            for line in ladder(&mut expansion, 0..99, &Effort::default()).unwrap().lines {
                let [p, q] = [0, 1].map(|column| line.cells[column].text().parse().unwrap());
                let own = (&x * small(q, 1) - small(p, 1)).abs();
                let multiples = (1..q).map(|smaller| &x * small(smaller, 1));
                let least = multiples.map(|multiple| (multiple.round() - multiple).abs()).min();
                // A tie occurs: 1/2 and 0/1 both have |qx − p| = 1/3 for x = 1/3.
                let is_matched = least.is_some_and(|least| least <= own);
                assert_eq!(line.remark.contains("equal or smaller"), is_matched, "{p}/{q} for {x}");
            }
        }
    }
}
