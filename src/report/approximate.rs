//! Best approximations.

use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::picture::{Axis, Chart, Content, Ink, Picture, Point, Series, Stroke};
use super::text::abridged;
use super::{Cell, Line, Report, column, describe, extra};
use crate::expansion::approximate::{closest_by_numerator, closest_fraction, simplest_fraction};
use crate::expansion::ladder::MAX_RUNGS;
use crate::expansion::{Expansion, Relation};
use crate::kernel::{Effort, Error, Result, brief, brief_integer, integer};
use crate::number::{Number, partial};

const RELATION: &str = "relation";
/// So many convergents are labelled in the chart, those furthest below 1/q² first.
const CALLOUTS: usize = 4;
const LONGEST_CALLOUT: usize = 15;
/// The chart around a selected fraction spans so many powers of ten in q.
const CHARTED_DECADES: f64 = 3.0;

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

fn kind_name(relation: Option<Relation>) -> &'static str {
    relation.map_or(super::cell::UNDECIDED, relation_name)
}

fn line(fraction: &BigRational, error: Cell, relation: Option<Relation>) -> Line {
    let kind = kind_name(relation);
    Line::from([fraction.numer().into(), fraction.denom().into(), error, kind.into()])
}

/// The fraction that answers a question, and the same in words.
struct Solution {
    fraction: BigRational,
    /// `None` where the number is not known well enough to tell.
    relation: Option<Relation>,
    sentence: String,
}

fn solve(expansion: &mut Expansion, question: &Question, effort: &Effort) -> Result<Solution> {
    let number = expansion.number().clone();
    let (fraction, lead) = match question {
        Question::Closest(order) => (
            closest_fraction(&number, order, effort)?,
            format!("Closest with q ≤ {}: ", brief_integer(order)),
        ),
        Question::Simplest(tolerance) => (
            simplest_fraction(&number, tolerance, effort)?,
            format!("Simplest within {}: ", describe::name(tolerance)),
        ),
        Question::ClosestByNumerator(most) => (
            closest_by_numerator(&number, most, effort)?,
            format!("Closest with |p| ≤ {}: ", brief_integer(most)),
        ),
        Question::SimplestRelative(share) => {
            let sign = number.compare(&BigRational::default(), effort)? as i64;
            let tolerance = number.checked_mul(&sign.into(), effort)?.checked_mul(share, effort)?;
            // The reading of a percentage is a division by 100.
            let lead = match describe::name(share) {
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
    let relation = expansion.relation(&fraction, effort);
    let relation =
        if let Question::Classify(_) = question { Some(relation?) } else { partial(relation)? };
    let kind = match relation {
        Some(Relation::Convergent(row)) => format!("the convergent at row {row}"),
        Some(Relation::Semiconvergent(row)) => format!("a semiconvergent before row {row}"),
        Some(Relation::Neither) => "neither a convergent nor a semiconvergent".into(),
        None => "of undecided kind".into(),
    };
    let verb = if lead.is_empty() { " is" } else { "," };
    let sentence = format!("{lead}{}{verb} {kind}.", brief(&fraction));
    Ok(Solution { fraction, relation, sentence })
}

/// One line that answers `question`, and a note that says the same in words.
pub fn answer(expansion: &mut Expansion, question: &Question, effort: &Effort) -> Result<Report> {
    let Solution { fraction, relation, sentence } = solve(expansion, question, effort)?;
    let mut report = head(expansion.number(), effort)?;
    if let Question::Classify(_) = question {
        report.columns.iter_mut().for_each(|column| column.plain |= column.key == RELATION);
    }
    let error = Cell::error(&expansion.number().minus(&fraction, effort)?);
    report.note(sentence);
    report.lines.push(line(&fraction, error, relation));
    Ok(report.complete())
}

/// A best approximation, as the chart has it.
struct Rung {
    point: Point,
    relation: Option<Relation>,
    fraction: String,
}

/// The errors of `rungs` against their denominators. `selected` is labelled before all others.
fn chart(rungs: &[Rung], selected: Option<&Rung>, name: &str) -> Picture {
    let mut chart = Chart::new(Axis::logarithmic("q"), Axis::logarithmic("error"));
    let kinds = [
        (None, Ink::Violet),
        (Some(Relation::Semiconvergent(0)), Ink::Amber),
        (Some(Relation::Convergent(0)), Ink::Blue),
    ];
    for (relation, ink) in kinds {
        let is_of_kind = |rung: &&Rung| kind_name(rung.relation) == kind_name(relation);
        let points = rungs.iter().filter(is_of_kind).map(|rung| rung.point);
        chart = chart.with(Series::new(kind_name(relation), Stroke::Dots, points).in_ink(ink));
        if let Some(rung) = selected.filter(is_of_kind) {
            chart = chart.calling_out(rung.point, abridged(&rung.fraction, LONGEST_CALLOUT));
        }
    }
    let ends = rungs.first().into_iter().chain(rungs.last());
    let bound = ends.map(|rung| Point::new(rung.point.x, -2.0 * rung.point.x));
    chart = chart.with(Series::new("1/q²", Stroke::Reference, bound));
    let mut named: Vec<_> =
        rungs.iter().filter(|rung| rung.fraction.len() <= LONGEST_CALLOUT).collect();
    let scaled_error = |rung: &Rung| rung.point.y + 2.0 * rung.point.x;
    // Only convergents have errors under 1/2q². The others lie among fractions hardly worse.
    named.retain(|rung| scaled_error(rung) < -std::f64::consts::LOG10_2);
    named.sort_by(|a, b| scaled_error(a).total_cmp(&scaled_error(b)));
    for rung in named.into_iter().take(CALLOUTS) {
        chart = chart.calling_out(rung.point, &rung.fraction);
    }
    let subject = selected.map_or("Each".into(), |rung| abridged(&rung.fraction, LONGEST_CALLOUT));
    Picture::new(
        format!("{subject} is closer than all with a smaller q"),
        format!("The best fractions p/q for {name}, and their errors"),
        Content::Chart(chart),
    )
}

/// The rungs whose q is of about the size of the selected one's, and its neighbours in any case.
fn around(rungs: &[Rung], selected: usize) -> &[Rung] {
    // Whole powers of ten keep the axis still for many steps of the selection.
    let right = (rungs[selected].point.x + 0.5).ceil();
    let start = rungs.partition_point(|rung| rung.point.x < right - CHARTED_DECADES);
    let end = rungs.partition_point(|rung| rung.point.x <= right);
    &rungs[start.min(selected.saturating_sub(1))..end.max(selected + 2).min(rungs.len())]
}

/// A best approximation and its kind, if the number is known well enough to tell.
type Ranked = (BigRational, Option<Relation>);

/// An empty table, and the fractions of the ladder's `window` that are proven.
fn climb(
    expansion: &mut Expansion,
    window: &Range<u64>,
    effort: &Effort,
) -> Result<(Report, Vec<Ranked>)> {
    let mut report = Report { first: window.start, ..head(expansion.number(), effort)? };
    let mut climbed = Vec::new();
    report.tolerate(expansion.climb(window.clone(), &mut climbed, effort))?;
    Ok((report, climbed.into_iter().map(|(fraction, kind)| (fraction, Some(kind))).collect()))
}

/// Gives the report a line for each fraction, and returns their rungs.
fn tabulate(
    report: &mut Report,
    fractions: Vec<Ranked>,
    number: &Number,
    effort: &Effort,
) -> Result<Vec<Rung>> {
    let mut rungs = Vec::new();
    for ((fraction, relation), index) in fractions.into_iter().zip(report.first..) {
        let error = number.minus(&fraction, effort)?;
        let remark = match relation {
            Some(Relation::Convergent(_)) => {
                "No smaller q comes closer to x, and none has a smaller |qx − p| either."
            }
            Some(Relation::Semiconvergent(_) | Relation::Neither) => {
                "No smaller q comes closer to x, but one has an equal or smaller |qx − p|."
            }
            None => "The input is too rough to list every fraction before this one.",
        };
        // An error that may be zero has no place on a logarithmic axis.
        let height = if error.sign().is_some() { error.log10() } else { f64::NAN };
        let point = Point::new(integer::log10(fraction.denom()), height).for_line(index);
        rungs.push(Rung { point, relation, fraction: brief(&fraction) });
        report.lines.push(Line {
            remark: remark.into(),
            highlighted: matches!(relation, Some(Relation::Convergent(_))),
            ..line(&fraction, Cell::error(&error), relation)
        });
    }
    Ok(rungs)
}

/// The best approximations in order, with one chart of them all.
pub fn ladder(expansion: &mut Expansion, window: Range<u64>, effort: &Effort) -> Result<Report> {
    let (mut report, fractions) = climb(expansion, &window, effort)?;
    let rungs = tabulate(&mut report, fractions, expansion.number(), effort)?;
    report.pictures.push(chart(&rungs, None, &describe::name(expansion.number())));
    Ok(report.windowed(&window, MAX_RUNGS))
}

/// The ladder with a chart around each line, and with the answers to the named `questions`.
pub fn lesson(
    expansion: &mut Expansion,
    questions: &[(&'static str, Question)],
    window: Range<u64>,
    effort: &Effort,
) -> Result<Report> {
    let (mut report, mut fractions) = climb(expansion, &window, effort)?;
    let mut solved = Vec::new();
    for (name, question) in questions {
        match solve(expansion, question, effort) {
            Err(error) if error.is_shortfall() => report.note(format!("{name}: {error}")),
            solution => {
                let Solution { fraction, relation, sentence } = solution?;
                report.note(sentence);
                // A measured number may settle an answer that lies beyond the end of its ladder.
                if relation.is_none() && report.shortfall.is_some() && !fractions.is_empty() {
                    fractions.push((fraction.clone(), None));
                }
                solved.push((*name, fraction));
            }
        }
    }
    fractions.sort_by(|(a, _), (b, _)| a.denom().cmp(b.denom()));
    fractions.dedup_by(|(a, _), (b, _)| a == b);
    for (name, answer) in solved {
        let line = match fractions.iter().position(|(fraction, _)| *fraction == answer) {
            Some(offset) => Some(window.start + offset as u64),
            None => partial(expansion.rung_of(answer.denom(), effort))?,
        };
        report.answers.extend(line.map(|line| (name, line)));
    }
    let rungs = tabulate(&mut report, fractions, expansion.number(), effort)?;
    let name = describe::name(expansion.number());
    for (index, line) in report.lines.iter_mut().enumerate() {
        line.picture = Some(chart(around(&rungs, index), Some(&rungs[index]), &name));
    }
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

    #[test]
    fn the_lesson_opens_on_a_chart_around_its_answer_and_labels_that_first() {
        for (number, answer) in [("pi", "311/99"), ("3.14159...", "311/99"), ("sqrt(61)", "453/58")]
        {
            let mut expansion = Expansion::new(&number.parse().unwrap());
            let questions = [("", Question::Closest(100.into()))];
            let report = lesson(&mut expansion, &questions, 0..60, &Effort::default()).unwrap();
            let Content::Chart(chart) = &report.main_picture().unwrap().content else { panic!() };
            assert_eq!(chart.callouts[0].text, answer, "{number}");
            assert!(chart.series.iter().flat_map(Series::corners).all(|point| point.x <= 3.0));
        }
    }
}
