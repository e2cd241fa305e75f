//! Wiener's result, as an answer and as a lesson.

use num_bigint::BigInt;

use super::picture::{Axis, Chart, Content, Picture, Point, Series, Stroke};
use super::{Line, Report, column};
use crate::kernel::{Digits, Effort, Result, integer};
use crate::uses::wiener::{Attack, Attempt, Verdict, attack, weak_key};

fn short(n: &BigInt) -> String {
    Digits::of(n).fit(24)
}

fn conclusion(attack: &Attack) -> String {
    match attack.secrets() {
        Some([d, p, q]) => format!("d = {}, and N = {} · {}.", short(d), short(p), short(q)),
        None => format!(
            "None of the {} convergents of e/N works, nor does allowing for a small common factor \
             of p − 1 and q − 1: this key does not fall to Wiener's method.",
            attack.attempts.len()
        ),
    }
}

fn title(e: &BigInt, n: &BigInt) -> String {
    format!("RSA key e = {}, N = {}", short(e), short(n))
}

/// The private exponent and the factors, or no line at all.
pub fn answer(e: &BigInt, n: &BigInt, effort: &Effort) -> Result<Report> {
    let attack = attack(e, n, effort)?;
    let mut report =
        Report::new(title(e, n), [column("d", "d"), column("p", "p"), column("q", "q")]);
    match attack.secrets() {
        Some(secrets) => report.lines.push(secrets.map(Into::into).into()),
        None => report.note(conclusion(&attack)),
    }
    Ok(report.complete())
}

fn candidates_chart(attack: &Attack, n: &BigInt) -> Chart {
    let point = |(attempt, row): (&Attempt, u64)| {
        Point::new(row as f64, integer::log10(&attempt.d)).for_line(row)
    };
    Chart::new(Axis::counting("row"), Axis::logarithmic("d"))
        .with(Series::level("N^(1/4)/3", integer::log10(n) / 4.0 - 3f64.log10()))
        .with(Series::new("", Stroke::Line, attack.attempts.iter().zip(0..).map(point)))
}

/// Every convergent tried, with the reason that it fails or succeeds.
pub fn lesson(e: &BigInt, n: &BigInt, effort: &Effort) -> Result<Report> {
    let attack = attack(e, n, effort)?;
    let mut report = Report::new(
        title(e, n),
        [column("n", "n"), column("k", "k"), column("d", "d"), column("verdict", "verdict")],
    );
    let g = attack.common_factor;
    for (Attempt { k, d, verdict }, row) in attack.attempts.iter().zip(0u64..) {
        let totient = || short(&((e * d - 1u8) / k * g));
        let (word, remark) = match verdict {
            Verdict::ZeroMultiple => {
                ("k is zero", "With k = 0, e·d − 1 = k·φ(N) tells nothing about φ(N).".into())
            }
            Verdict::TotientNotWhole => (
                "φ is not whole",
                format!(
                    "φ(N) would follow from (e·d − 1)/k, but {} does not divide e·d − 1.",
                    short(k)
                ),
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
    report.pictures.push(Picture::new(
        "Candidates for d",
        "Candidates for d",
        Content::Chart(candidates_chart(&attack, n)),
    ));
    report.note(conclusion(&attack));
    report.note(match g {
        1 => "If e·d − 1 = k·φ(N) with e < φ(N), p < q < 2p and d < N^(1/4)/3, then k/d is a \
              convergent of e/N.".into(),
        _ => format!(
            "{g} divides p − 1 and q − 1, and e·d − 1 = k·φ(N)/{g}, so k/d is a convergent of {g}e/N."
        ),
    });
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
