//! The terms of a number against those of almost all numbers.

use std::ops::Range;

use num_traits::ToPrimitive;

use super::{Bar, Cell, Line, Picture, Report, Series, Stroke, column};
use crate::expansion::statistics::{COUNTED_TERMS, Statistics};
use crate::expansion::{Expansion, Row};
use crate::kernel::rational::small;
use crate::kernel::{Ball, Decimal, Effort, Named, Result, elementary, integer, limits};

const KHINCHIN: f64 = 2.685_452;
const LEVY: f64 = 3.275_823;
const HURWITZ: f64 = 0.447_214;
const SAMPLED_ROWS: u64 = 300;
/// Terms are fetched this many times further at a go, so that results stream in.
const LEAP: u64 = 8;
const MAX_WINDOW: u64 = 100_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Topic {
    /// The geometric mean of the terms
    #[default]
    Khinchin,
    /// The growth of the denominators
    Levy,
    /// How often each term occurs
    GaussKuzmin,
    /// Each row's error times q^2
    Hurwitz,
    /// The terms larger than all before them
    Records,
}

pub(super) fn check_window(window: &Range<u64>) -> Result<()> {
    limits::check_count(window.end - window.start, MAX_WINDOW, "rows of errors at a time")
}

/// Statistics at rows that grow geometrically.
struct Trail(Vec<Statistics>);

/// 1, 2, …, 9, 10, 12, 14, …, 20, 25, …: round numbers about a fifth apart.
fn next_stop(row: u64) -> u64 {
    let scale = 10u64.pow(row.max(1).ilog10());
    row + (match row / scale {
        1 => scale / 5,
        2..5 => scale / 2,
        _ => scale,
    })
    .max(1)
}

/// A report on the terms at rows 1 to `count`; `publish` is shown earlier states of it.
pub fn report(
    expansion: &mut Expansion,
    topic: Topic,
    count: u64,
    window: Range<u64>,
    publish: &mut dyn FnMut(Report),
    effort: &Effort,
) -> Result<Report> {
    limits::check_count(count, limits::MAX_TERMS - 1, "terms")?;
    let (mut trail, mut statistics, mut goal) = (Trail(Vec::new()), Statistics::default(), count);
    while goal > 20_000 {
        goal = goal.div_ceil(LEAP);
    }
    loop {
        let shortfall = expansion.reach(goal + 1, effort)?;
        let last = goal.min(expansion.known().saturating_sub(1));
        while statistics.count() < last {
            let stop = std::iter::successors(Some(0), |&row| Some(next_stop(row)))
                .find(|&row| row > statistics.count());
            statistics.absorb(expansion, stop.unwrap_or(last).min(last), effort)?;
            trail.0.push(statistics.clone());
        }
        let mut report = match topic {
            Topic::Khinchin => {
                trail.means(0, ["geometric_mean", "geometric mean", "Khinchin"], KHINCHIN)
            }
            Topic::Levy => trail.means(1, ["denominator_growth", "q^(1/n)", "Lévy"], LEVY),
            Topic::GaussKuzmin => histogram(&statistics, effort)?,
            Topic::Hurwitz => hurwitz(expansion, last, window.clone(), effort)?,
            Topic::Records => records(&statistics),
        };
        report = report.about(expansion.number(), effort)?;
        report.facts.push(("terms", last.into()));
        if last < goal || goal == count {
            return Ok(Report { shortfall, ..report });
        }
        publish(report);
        goal = (goal * LEAP).min(count);
    }
}

impl Trail {
    fn means(&self, which: usize, [key, title, name]: [&'static str; 3], limit: f64) -> Report {
        let mut report = Report::new("", [column("n", "n"), column(key, title)]);
        let text = |statistics: &Statistics| {
            [Statistics::geometric_mean, Statistics::denominator_growth][which](statistics)
        };
        for (index, statistics) in self.0.iter().enumerate().rev() {
            let count = statistics.count();
            if index + 1 == self.0.len() || count == 10u64.pow(count.ilog10()) {
                report.lines.insert(
                    0,
                    Line::from([count.into(), text(statistics).map_or(Cell::Empty, Cell::Figure)]),
                );
            }
        }
        if let Some((last, value)) =
            self.0.last().and_then(|last| Some((last.count(), text(last)?)))
        {
            report.note(format!(
                "At n = {last} the {} is {value}.",
                ["geometric mean of a₁ to aₙ", "n-th root of qₙ"][which]
            ));
        }
        report.note(format!("For almost all numbers it tends to {name}'s constant, {limit}."));
        let point =
            |s: &Statistics| Some(((s.count() as f64).log10(), s.means.as_ref()?[which].to_f64()));
        // The first few means swing so widely that they would flatten the rest.
        let points = self.0.iter().skip(if self.0.len() > 20 { 9 } else { 0 }).filter_map(point);
        report.pictures.push(Picture::chart(
            "Running value",
            "log10 n",
            [Series::new("x", Stroke::Line, points), Series::level(name, limit)],
        ));
        report.complete()
    }
}

fn histogram(statistics: &Statistics, effort: &Effort) -> Result<Report> {
    let columns = [
        column("term", "term"),
        column("count", "count"),
        column("share", "share"),
        column("expected", "expected"),
    ];
    let (mut report, mut bars) = (Report::new("", columns), Vec::new());
    for (&count, k) in
        statistics.frequencies().iter().zip(1i64..).filter(|_| statistics.count() > 0)
    {
        // The chance of k is log2(1 + 1/(k(k + 2))), and of k or more log2(1 + 1/k).
        let (label, odds) = if k > COUNTED_TERMS as i64 {
            (format!("{k}+"), k)
        } else {
            (k.to_string(), k * (k + 2))
        };
        let expected = elementary::ln(&Ball::of_rational(&small(odds + 1, odds), 64), 64, effort)?
            .div(&Named::Ln2.enclose(64, effort)?, 64)?;
        let share = small(count as i64, statistics.count() as i64);
        bars.push(Bar {
            label: label.clone(),
            value: share.to_f64().unwrap_or(0.0),
            expected: Some(expected.to_f64()),
        });
        let share = Cell::Figure(Decimal::round(&share, 3).to_string());
        report.lines.push(Line::from([label.into(), count.into(), share, Cell::figure(&expected)]));
    }
    report.note(format!(
        "Of {} terms. For almost all numbers k has the share log2(1 + 1/(k(k+2))).",
        statistics.count()
    ));
    report.pictures.push(Picture::Bars { title: "Share; | is Gauss–Kuzmin".into(), bars });
    Ok(report.complete())
}

/// q²·|x − p/q| = 1/([aₙ₊₁; aₙ₊₂, …] + [0; aₙ, …, a₁]), roughly.
fn plotted_quality(expansion: &Expansion, row: u64) -> f64 {
    let fold =
        |tail: f64, row| 1.0 / (expansion.get(row).to_bigint().to_f64().unwrap_or(f64::MAX) + tail);
    let ahead = expansion.known_part(row + 1..row + 16).rev().fold(0.0, fold);
    1.0 / (1.0 / ahead + (row.saturating_sub(15).max(1)..=row).fold(0.0, fold))
}

fn hurwitz(
    expansion: &mut Expansion,
    last: u64,
    window: Range<u64>,
    effort: &Effort,
) -> Result<Report> {
    let window = window.start..window.end.min(last + 1).max(window.start);
    check_window(&window)?;
    let mut report = Report::new(
        "",
        [column("n", "n"), column("scaled_error", "q²·error"), column("below", "< 1/√5")],
    );
    for Row { index, scaled_error, .. } in expansion.rows(window.clone(), effort)? {
        // Rounded digits settle the side unless they are those of the bound itself.
        let shown = scaled_error.map(|figure| figure.to_string());
        let side = shown
            .as_deref()
            .filter(|text| !["0.447", "0.45", "0.4"].contains(text))
            .and_then(|text| text.parse::<f64>().ok());
        let below = side.map(|value| value < HURWITZ);
        let verdict = below.map_or("close", |below| if below { "yes" } else { "no" });
        let line =
            Line::from([index.into(), shown.map_or(Cell::Empty, Cell::Figure), verdict.into()]);
        report.lines.push(Line { highlighted: below == Some(true), row: Some(index), ..line });
    }
    report.note(
        "Of any three consecutive rows, one has q²·|error| below 1/√5 = 0.447 \
         (Hurwitz). For φ no smaller bound will do.",
    );
    let rows = (0..last).step_by((last / SAMPLED_ROWS + 1) as usize);
    let points = Series::new(
        "sampled rows",
        Stroke::Dots,
        rows.map(|row| (row as f64, plotted_quality(expansion, row))),
    );
    report.pictures.push(Picture::chart(
        "q²·|error|",
        "n",
        [points, Series::level("1/√5", HURWITZ)],
    ));
    Ok(report.windowed(&window, last + 1))
}

fn records(statistics: &Statistics) -> Report {
    let mut report = Report::new("", [column("n", "n"), column("a", "record term")]);
    let records = statistics.records();
    report.lines = records
        .iter()
        .map(|(row, term)| Line { row: Some(*row), ..Line::from([(*row).into(), term.into()]) })
        .collect();
    report.note(format!(
        "Among {} terms. The convergent just before a large term is unusually good.",
        statistics.count()
    ));
    let points = records.iter().map(|(row, term)| ((*row as f64).log10(), integer::log10(term)));
    report.pictures.push(Picture::chart(
        "log10 of the record",
        "log10 n",
        [Series::new("records", Stroke::Line, points)],
    ));
    report.complete()
}
