//! A factorisation, and the work of the continued fraction method behind it.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;

use super::picture::{Axis, Chart, Content, Ink, Picture, Point, Series, Stroke};
use super::text::typeset;
use super::{Cell, Line, Report, column};
use crate::kernel::{Digits, Effort, Result};
use crate::uses::cfrac::{Attempt, Relation};
use crate::uses::factor::{Factorisation, demonstration, factor};

/// The newest relations are listed.
const SHOWN_RELATIONS: usize = 200;
/// The primes of a square are labelled in the chart if it has no more than this many.
const NAMED_PRIMES: usize = 8;

fn short(n: &BigInt) -> String {
    Digits::of(n).fit(44)
}

fn probable(found: &Factorisation) -> Option<String> {
    let large = found.primes.iter().any(|p| p.bits() > 64);
    large.then(|| "Factors above 2⁶⁴ are probable primes (Baillie–PSW).".into())
}

/// The number whose square root is expanded.
fn radicand(attempt: &Attempt) -> String {
    if attempt.multiplier == 1 { "N".into() } else { format!("({}N)", attempt.multiplier) }
}

/// What has been gathered so far, in a sentence.
fn harvest(Attempt { base, steps, relations, .. }: &Attempt) -> String {
    format!("{steps} steps gave {} made of primes up to {}.", relations.len(), base[base.len() - 1])
}

fn method(attempt: &Attempt) -> Picture {
    let mut lines = vec![
        format!("1. Convergents A/B of √{} have small A² mod N.", radicand(attempt)),
        format!("2. {}", harvest(attempt)),
    ];
    match &attempt.congruence {
        Some(numbers) => {
            let [x, y, divisor] = numbers.each_ref().map(|n| Digits::of(n).fit(24));
            lines.extend([
                format!("3. The product of {} (bold) is a square, Y².", attempt.members.len()),
                "4. Their A multiply to X, so N divides X² − Y².".into(),
                format!("   X = {x}, Y = {y}"),
                format!("5. gcd(X − Y, N) = {divisor} is a factor."),
            ]);
        }
        None => lines.push("3. Looking for some whose product is a square…".into()),
    }
    let headline = format!("Factoring N = {} with a continued fraction", short(&attempt.n));
    Picture::new("Morrison and Brillhart's method", headline, Content::Text(lines))
}

/// A prime a line.
pub fn answer(n: &BigInt, effort: &Effort) -> Result<Report> {
    let found = factor(n, &mut |_| (), effort)?;
    let mut report = Report::new(
        format!("Prime factors of {}", short(n)),
        [column("prime", "prime").meaning("a prime factor, as often as it divides")],
    );
    report.facts.push(("n", n.into()));
    report.lines = found.primes.iter().map(|p| [p.into()].into()).collect();
    report.notes.extend(found.attempt.as_ref().map(|attempt| {
        format!("CFRAC, on the residues of √{}: {}", radicand(attempt), harvest(attempt))
    }));
    report.notes.extend(probable(&found));
    Ok(report.complete())
}

fn product(factors: impl Iterator<Item = BigInt>) -> String {
    let mut powers = BTreeMap::<_, u32>::new();
    factors.for_each(|p| *powers.entry(p).or_default() += 1);
    let power = |(p, times): (BigInt, u32)| {
        if times == 1 { short(&p) } else { format!("{}^{times}", short(&p)) }
    };
    if powers.is_empty() {
        "1".into()
    } else {
        powers.into_iter().map(power).collect::<Vec<_>>().join(" · ")
    }
}

fn workings(attempt: Option<&Attempt>) -> Report {
    let columns = [
        column("step", "step").meaning("which convergent A/B of the square root it is"),
        column("residue", "A² mod N").meaning("the remainder of A² divided by N, in primes"),
    ];
    let mut report = Report::new("Relations", columns);
    let Some(attempt) = attempt else { return report.complete() };
    for (index, Relation { step, root, columns, outside }) in
        attempt.relations.iter().enumerate().rev().take(SHOWN_RELATIONS)
    {
        let large = std::iter::repeat_n(BigInt::from(*outside), if *outside > 1 { 2 } else { 0 });
        let residue =
            product(columns.iter().map(|&column| attempt.base[column].into()).chain(large))
                .replace(" · ", "·")
                .replace("-1^2·", "");
        let remark = format!(
            "{}² ≡ {} (mod N){}.",
            short(root),
            typeset(&residue),
            if *outside > 1 { ", from two steps that share a large prime" } else { "" }
        );
        report.lines.push(Line {
            remark,
            highlighted: attempt.members.contains(&index),
            ..Line::from([(*step).into(), Cell::Formula(residue)])
        });
    }
    report.pictures = vec![method(attempt), odd_powers(attempt)];
    report.complete()
}

/// A dot for each prime that a relation has to an odd power. In a square they pair off.
fn odd_powers(attempt: &Attempt) -> Picture {
    let count = attempt.relations.len();
    let members: BTreeSet<_> = attempt.members.iter().collect();
    let mut unused = Vec::new();
    let mut used = Vec::new();
    let mut highest = BTreeMap::new();
    for (index, Relation { columns, .. }) in attempt.relations.iter().enumerate() {
        let line = Some((count - 1 - index) as u64).filter(|&line| line < SHOWN_RELATIONS as u64);
        let is_odd = |column: &&usize| columns.iter().filter(|c| c == column).count() % 2 == 1;
        for &column in columns.iter().filter(is_odd).collect::<BTreeSet<_>>() {
            let point = Point { line, ..Point::new(column as f64, (index + 1) as f64) };
            if members.contains(&index) {
                used.push(point);
                highest.insert(column, point);
            } else {
                unused.push(point);
            }
        }
    }
    let x = Axis::counting("place among the small primes");
    let mut chart = Chart::new(x, Axis::counting("residue, in the order found"))
        .with(Series::new("not used", Stroke::Dots, unused).in_ink(Ink::Grey))
        .with(Series::new("in the square", Stroke::Dots, used).in_ink(Ink::Amber));
    for (&column, &point) in highest.iter().filter(|_| highest.len() <= NAMED_PRIMES) {
        chart = chart.calling_out(point, attempt.base[column].to_string());
    }
    let headline = format!("Factoring {}: in a square, odd powers pair off", short(&attempt.n));
    Picture::new("Odd powers pair off", headline, Content::Chart(chart))
}

/// The relations and the congruence; `publish` is shown the work in progress.
pub fn lesson(n: &BigInt, publish: &mut dyn FnMut(Report), effort: &Effort) -> Result<Report> {
    let mut found = factor(n, &mut |attempt| publish(workings(Some(attempt))), effort)?;
    if found.attempt.is_none() {
        found.attempt = demonstration(&found.primes, effort)?;
    }
    let mut report = workings(found.attempt.as_ref());
    report.note(format!("{} = {}", short(n), typeset(&product(found.primes.iter().cloned()))));
    match &found.attempt {
        None => report
            .note("Small factors, powers and primes need no continued fraction. Try 13290059."),
        Some(attempt) if attempt.n != *n => {
            report.note(format!("The working is for its divisor {}.", short(&attempt.n)));
        }
        Some(_) => {}
    }
    report.notes.extend(probable(&found));
    Ok(report)
}
