//! Wiener's result, as an answer and as a lesson.

use num_bigint::BigInt;

use super::{Line, Report, column};
use crate::kernel::{Digits, Effort, Result};
use crate::uses::wiener::{Attempt, Verdict, attempts, weak_key};

fn short(n: &BigInt) -> String {
    Digits::of(n).fit(24)
}

fn conclusion(attempts: &[Attempt]) -> String {
    match attempts.last() {
        Some(Attempt { d, verdict: Verdict::Factors(p, q), .. }) => {
            format!("d = {}, and N = {} · {}.", short(d), short(p), short(q))
        }
        _ => format!(
            "None of the {} convergents of e/N works: this key does not fall to Wiener's method.",
            attempts.len()
        ),
    }
}

fn title(e: &BigInt, n: &BigInt) -> String {
    format!("RSA key e = {}, N = {}", short(e), short(n))
}

/// The private exponent and the factors, or no line at all.
pub fn answer(e: &BigInt, n: &BigInt, effort: &Effort) -> Result<Report> {
    let attempts = attempts(e, n, effort)?;
    let mut report =
        Report::new(title(e, n), [column("d", "d"), column("p", "p"), column("q", "q")]);
    match attempts.last() {
        Some(Attempt { d, verdict: Verdict::Factors(p, q), .. }) => {
            report.lines.push([d.into(), p.into(), q.into()].into())
        }
        _ => report.note(conclusion(&attempts)),
    }
    Ok(report.complete())
}

/// Every convergent tried, with the reason that it fails or succeeds.
pub fn lesson(e: &BigInt, n: &BigInt, effort: &Effort) -> Result<Report> {
    let attempts = attempts(e, n, effort)?;
    let mut report = Report::new(
        title(e, n),
        [column("n", "n"), column("k", "k"), column("d", "d"), column("verdict", "verdict")],
    );
    for (Attempt { k, d, verdict }, row) in attempts.iter().zip(0u64..) {
        let totient = || short(&((e * d - 1u8) / k));
        let (word, remark) = match verdict {
            Verdict::ZeroMultiple => {
                ("k is zero", "e·d − 1 = k·φ(N) cannot hold with k = 0.".into())
            }
            Verdict::TotientNotWhole => (
                "φ is not whole",
                format!("φ(N) would be (e·d − 1)/k, but {} does not divide e·d − 1.", short(k)),
            ),
            Verdict::NoFactors => (
                "no integer roots",
                format!(
                    "φ(N) would be {}, but x² − (N − φ + 1)x + N has no roots that factor N.",
                    totient()
                ),
            ),
            Verdict::Factors(..) => (
                "factors N",
                format!(
                    "φ(N) = {}, and the roots of x² − (N − φ + 1)x + N are the factors.",
                    totient()
                ),
            ),
        };
        let highlighted = matches!(verdict, Verdict::Factors(..));
        report.lines.push(Line {
            remark,
            highlighted,
            ..Line::from([row.into(), k.into(), d.into(), word.into()])
        });
    }
    report.note(conclusion(&attempts));
    report.note("If d < N^(1/4)/3, then k/d in e·d − 1 = k·φ(N) is a convergent of e/N.");
    Ok(report.complete())
}

pub fn key(bits: u64, seed: u64, effort: &Effort) -> Result<Report> {
    let (e, n) = weak_key(bits, seed, effort)?;
    let mut report = Report::new(
        format!("A {bits}-bit RSA key, weak on purpose"),
        [column("e", "e"), column("n", "N")],
    );
    report.lines.push([e.into(), n.into()].into());
    Ok(report.complete())
}
