//! The working of any equation, by what it reduces to.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::classes::{self, Unknowns};
use super::obstacle::{self, NonResidue, Obstacle};
use super::statement::{Numerals, Statement, listed};
use super::surd::Norm;
use super::{conic, linear, pell};
use crate::kernel::{Effort, Result};
use crate::notation::{Fence, Math, Text, text};
use crate::number::Number;
use crate::quadratic::conic::{Answer, Conic, Equation, Method, Reduced, Solved, parameter};

/// An equation is solved this far to tell whether it has further solutions.
pub const QUOTED_SOLUTIONS: u64 = 20;
/// Further families are only counted; a parabola can have 100,000.
const LISTED_FAMILIES: usize = 1000;
const QUOTED_POINTS: usize = 6;

/// The number whose expansion solves the equation, if there is one.
pub fn number_at_work(equation: &Equation, effort: &Effort) -> Result<Option<Number>> {
    let conic = &equation.conics()[0];
    if let Some(form) = conic.as_linear() {
        return Ok(linear::fraction(&form).map(Number::from));
    }
    conic.pell_radicand().map(|d| pell::square_root(&d, effort)).transpose()
}

fn unknowns(solved: &Solved, conic: &Conic) -> Unknowns {
    match solved.reduction {
        Some(_) => Unknowns::Substituted(conic.letters()),
        None => Unknowns::AsGiven(conic.letters()),
    }
}

/// What there is beyond the solutions listed.
pub fn rest(
    solved: &Solved,
    conic: &Conic,
    is_positive: bool,
    effort: &Effort,
) -> Result<Vec<Text>> {
    let letters @ [x, y] = conic.letters();
    let solution = if is_positive { "positive solution" } else { "solution" };
    Ok(match &solved.method {
        _ if solved.is_insoluble() => vec![text!("There is no {}.", solution)],
        _ if solved.are_all => vec!["These are all.".into()],
        Method::EveryPoint => vec![text!("Every {} and {} will do.", x, y)],
        Method::Points(all) => {
            let count = all.iter().collect::<std::collections::BTreeSet<_>>().len();
            vec![text!("There are {} {}s in all.", count, solution)]
        }
        Method::Curves(curves) => {
            let mut lines = vec![text!("All solutions, for any integer {}:", parameter(letters))];
            lines.extend(
                curves
                    .iter()
                    .take(LISTED_FAMILIES)
                    .map(|curve| Text::joined(curve.written(letters), ", ")),
            );
            let more = curves.len().saturating_sub(LISTED_FAMILIES);
            lines.extend((more > 0).then(|| text!("and {} more such families.", more)));
            lines
        }
        Method::Units { pell, .. } => classes::notes(pell, unknowns(solved, conic), effort)?,
    })
}

/// The steps from the reduced equation to its solutions.
fn steps(
    solved: &Solved,
    conic: &Conic,
    is_positive: bool,
    numerals: Numerals,
    effort: &Effort,
) -> Result<Vec<Statement>> {
    let letters @ [x, y] = conic.letters();
    let unknowns = unknowns(solved, conic);
    let has_none = solved.is_insoluble() && !is_positive;
    let keep_whole = || {
        Statement::words(match has_none {
            true => text!("Solve each case for {} and {}: in none are both whole.", x, y),
            false => text!("Keep the cases that make {} and {} whole.", x, y),
        })
    };
    let mut all = Vec::from_iter(
        solved.reduction.iter().map(|reduction| Statement::words(text!("It says {}.", reduction))),
    );
    match (&solved.reduced, &solved.method) {
        (Reduced::Pell, Method::Units { pell, back }) => {
            all.extend(pell::reasons(pell, unknowns, None, numerals, effort)?);
            if pell.classes() > 0 && has_none {
                all.push(conic::none_is_whole(pell, back, letters, effort)?);
            }
        }
        (Reduced::Lines(forms), _) => {
            for form in forms {
                all.extend(
                    (forms.len() > 1).then(|| {
                        Statement::words(text!("For {}:", form.written(letters).equals(0)))
                    }),
                );
                all.extend(linear::working(form, letters, is_positive, numerals, effort)?);
            }
        }
        (Reduced::Ellipse { d, n, found }, _) => {
            all.extend(conic::ellipse(Norm { d, numerals }, n, unknowns.letters(), found));
            all.extend((solved.reduction.is_some() && !found.is_empty()).then(keep_whole));
        }
        (Reduced::Product { n, divisors }, _) => {
            all.extend([conic::product(n, divisors, numerals), keep_whole()])
        }
        (Reduced::NoSquare(n), _) => {
            all.push(Statement::words(text!("But {} is no square.", numerals.of(n))))
        }
        (Reduced::Parabola { slope, .. }, _) if slope.abs().is_one() => all.push(keep_whole()),
        (Reduced::Parabola { slope, offset }, _) => {
            let [modulus, square] = [&slope.abs(), offset].map(|n| numerals.of(n));
            all.push(Statement::words(text!(
                "So what is squared must be a square root of {} modulo {}.",
                square,
                modulus
            )));
            all.push(
                NonResidue::find(offset, slope).map_or_else(keep_whole, |prime| prime.reason()),
            );
        }
        (Reduced::Constant, _) => {
            all.push(Statement::words(text!("The unknowns cancel, and leave {}.", conic.written())))
        }
        (Reduced::Pell, Method::EveryPoint | Method::Points(_) | Method::Curves(_)) => {}
    }
    Ok(all)
}

/// How one conic's solutions are found, or the shortest reason that it has none.
pub fn reasons(
    solved: &Solved,
    conic: &Conic,
    is_positive: bool,
    numerals: Numerals,
    effort: &Effort,
) -> Result<Vec<Statement>> {
    let has_a_shorter_reason = match &solved.reduced {
        Reduced::Lines(_) | Reduced::NoSquare(_) | Reduced::Constant => true,
        Reduced::Ellipse { n, .. } => n.is_negative(),
        Reduced::Pell => solved.reduction.is_none(),
        Reduced::Product { .. } | Reduced::Parabola { .. } => false,
    };
    let moduli = match &solved.reduced {
        Reduced::Pell | Reduced::Parabola { .. } => {
            *obstacle::SMALL.start()..=*obstacle::LARGER.end()
        }
        _ => obstacle::SMALL,
    };
    let obstacle = (solved.is_insoluble() && !has_a_shorter_reason)
        .then(|| Obstacle::find(conic, moduli))
        .flatten();
    if let Some(obstacle) = obstacle {
        return Ok(obstacle.reason(conic));
    }
    let mut all = steps(solved, conic, is_positive, numerals, effort)?;
    if is_positive && solved.is_finite() && !matches!(solved.reduced, Reduced::Lines(_)) {
        let [x, y] = conic.letters();
        all.push(Statement::words(text!("Only those with {} > 0 and {} > 0 count.", x, y)));
    }
    Ok(all)
}

/// The solutions themselves, unless the steps have just given them.
fn outcome(solved: &Solved, conic: &Conic, is_positive: bool, numerals: Numerals) -> Option<Text> {
    let letters @ [x, y] = conic.letters();
    let pair = |(x, y): &(BigInt, BigInt)| {
        Math::Fenced(Fence::Round, vec![numerals.of(x), numerals.of(y)])
    };

    match &solved.method {
        _ if solved.points.is_empty() => None,
        _ if solved.are_all && solved.points.len() as u64 <= QUOTED_SOLUTIONS => {
            Some(text!("So ({}, {}) is {}.", x, y, listed(solved.points.iter().map(pair), "or")))
        }
        Method::Curves(curves) if !is_positive => {
            // With a coefficient of 1, or a right side of 1, the steps give small numbers already.
            let form = conic.as_linear()?;
            let is_far = linear::fraction(&form).is_some() && form.constant.abs() > BigInt::one();
            let shifted = Text::joined(curves.first()?.written(letters), ", ");
            is_far.then(|| {
                text!("Counted from another {}, they are {}.", parameter(letters), shifted)
            })
        }
        Method::Units { .. } if solved.reduction.is_none() => None,
        Method::EveryPoint | Method::Points(_) | Method::Curves(_) | Method::Units { .. } => {
            Some(text!(
                "The least ({}, {}) are {}.",
                x,
                y,
                listed(solved.points.iter().take(QUOTED_POINTS).map(pair), "and")
            ))
        }
    }
}

/// The whole working of an equation that has this `answer`.
pub fn working(
    equation: &Equation,
    answer: &Answer,
    numerals: Numerals,
    effort: &Effort,
) -> Result<Vec<Statement>> {
    let mut all = Vec::<Statement>::new();
    for (conic, solved) in equation.conics().iter().zip(&answer.parts) {
        let has_rows = all.iter().any(|step| step.yields.is_some());
        if answer.parts.len() > 1 {
            all.push(Statement::words(text!("For {}:", conic.written())));
        } else if !conic.divisor().is_one() {
            all.push(Statement::words(text!(
                "Divided by {}, it is {}.",
                Math::brief(conic.divisor()),
                conic.written()
            )));
        }
        let mut reasons = reasons(solved, conic, equation.is_positive(), numerals, effort)?;
        // Both signs share one expansion.
        reasons.retain(|step| !has_rows || !step.is_of_the_expansion());
        all.extend(reasons);
        all.extend(outcome(solved, conic, equation.is_positive(), numerals).map(Statement::words));
        let is_told = match (&solved.reduced, &solved.method) {
            (Reduced::Lines(_), _) => true,
            (_, Method::Units { pell, .. }) => {
                solved.reduction.is_none() && pell.n().abs().is_one()
            }
            (_, Method::EveryPoint | Method::Points(_) | Method::Curves(_)) => false,
        };
        let is_cut_short = solved.are_all && solved.points.len() as u64 > QUOTED_SOLUTIONS;
        if is_cut_short {
            all.push(Statement::words(text!("There are {} in all.", solved.points.len())));
        } else if solved.is_insoluble() || !is_told {
            all.extend(
                rest(solved, conic, equation.is_positive(), effort)?
                    .into_iter()
                    .map(Statement::words),
            );
        }
    }
    all.extend(only_the_positive(equation, answer).map(Statement::words));
    Ok(all)
}

/// What a rule for all solutions must be followed by, if only the positive ones are asked for.
pub fn only_the_positive(equation: &Equation, answer: &Answer) -> Option<Text> {
    let [x, y] = equation.letters();
    (equation.is_positive() && !answer.parts.iter().all(Solved::is_finite))
        .then(|| text!("Of all those, keep the ones with {} > 0 and {} > 0.", x, y))
}
