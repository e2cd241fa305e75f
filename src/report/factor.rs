//! A factorisation, and the work of the continued fraction method behind it.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::picture::{Axis, Chart, Content, Picture, Point, Series, Stroke};
use super::{Line, Report, column};
use crate::kernel::{Digits, Effort, Result};
use crate::uses::cfrac::{Attempt, Relation};
use crate::uses::factor::{Factorisation, demonstration, factor};

/// The newest relations are listed.
const SHOWN_RELATIONS: usize = 200;

fn short(n: &BigInt) -> String {
    Digits::of(n).fit(44)
}

fn probable(found: &Factorisation) -> Option<String> {
    let large = found.primes.iter().any(|p| p.bits() > 64);
    large.then(|| "Factors above 2^64 are probable primes (Baillie–PSW).".into())
}

fn method(attempt: &Attempt) -> Vec<String> {
    let Attempt { multiplier, base, steps, relations, failures, .. } = attempt;
    let mut lines = vec![
        format!("multiplier k = {multiplier}"),
        format!("base: −1 and {} primes to {}", base.len() - 1, base[base.len() - 1]),
        format!("{steps} steps of √(kN)"),
        format!("{} smooth relations", relations.len()),
        format!("GF(2) squares that failed: {failures}"),
    ];
    if let Some([x, y, divisor]) = &attempt.congruence {
        let named = [("X", x), ("Y", y), ("gcd(X − Y, N)", divisor)]
            .map(|(name, n)| format!("{name} = {}", Digits::of(n).fit(18)));
        lines.extend(["X² ≡ Y² (mod N):".into()].into_iter().chain(named));
    }
    lines
}

/// A prime a line.
pub fn answer(n: &BigInt, effort: &Effort) -> Result<Report> {
    let found = factor(n, &mut |_| (), effort)?;
    let mut report =
        Report::new(format!("Prime factors of {}", short(n)), [column("prime", "prime")]);
    report.facts.push(("n", n.into()));
    report.lines = found.primes.iter().map(|p| [p.into()].into()).collect();
    report.notes.extend(
        found
            .attempt
            .as_ref()
            .map(|attempt| format!("CFRAC: {}.", method(attempt)[..4].join("; "))),
    );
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
    let mut report =
        Report::new("Relations", [column("step", "step"), column("residue", "A² mod N")]);
    let Some(attempt) = attempt else { return report.complete() };
    for Relation { step, root, columns, outside } in
        attempt.relations.iter().rev().take(SHOWN_RELATIONS)
    {
        let large = std::iter::repeat_n(BigInt::from(*outside), if *outside > 1 { 2 } else { 0 });
        let residue =
            product(columns.iter().map(|&column| attempt.base[column].into()).chain(large))
                .replace(" · ", "·")
                .replace("-1^2·", "");
        let remark = format!(
            "{}² ≡ {residue}{}",
            short(root),
            if *outside > 1 { ", from two steps that share a large prime" } else { "" }
        );
        report.lines.push(Line { remark, ..Line::from([(*step).into(), residue.into()]) });
    }
    report.pictures.push(Picture::new(
        "Morrison–Brillhart",
        "Morrison–Brillhart",
        Content::Text(method(attempt)),
    ));
    report.pictures.push(Picture::new(
        "Relations found",
        "Relations found",
        Content::Chart(harvest_chart(attempt)),
    ));
    report.complete()
}

/// A square is certain once the relations outnumber the base.
fn harvest_chart(attempt: &Attempt) -> Chart {
    let count = attempt.relations.len();
    let point = |(index, relation): (usize, &Relation)| Point {
        line: Some((count - 1 - index) as u64).filter(|&line| line < SHOWN_RELATIONS as u64),
        ..Point::new(relation.step as f64, (index + 1) as f64)
    };
    let x = Axis::counting("step").including(0.0);
    let size = attempt.base.len();
    Chart::new(x, Axis::counting("relations").including(0.0))
        .with(Series::level(&format!("{size} in the base"), size as f64))
        .with(Series::new("", Stroke::Steps, attempt.relations.iter().enumerate().map(point)))
}

/// The relations and the congruence; `publish` is shown the work in progress.
pub fn lesson(n: &BigInt, publish: &mut dyn FnMut(Report), effort: &Effort) -> Result<Report> {
    let mut found = factor(n, &mut |attempt| publish(workings(Some(attempt))), effort)?;
    if found.attempt.is_none() {
        found.attempt = demonstration(&found.primes, effort)?;
    }
    let mut report = workings(found.attempt.as_ref());
    report.note(format!("N = {}", product(found.primes.iter().cloned())));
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
