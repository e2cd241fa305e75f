//! The terms of a number against those of almost all numbers.

use std::ops::Range;

use num_traits::ToPrimitive;

use super::{Bar, Cell, Line, Outcome, Output, Picture, Report, Series, Stroke, column};
use crate::expansion::statistics::{COUNTED_TERMS, Means, Tally, mean_figure};
use crate::expansion::{Expansion, Row};
use crate::kernel::rational::small;
use crate::kernel::{Ball, Decimal, Effort, Named, Result, elementary, integer, limits};

const HURWITZ: f64 = 0.447_214;
const SAMPLED_ROWS: u64 = 300;
/// Terms are fetched this many times further at a go, so that results stream in.
const LEAP: u64 = 8;
const MAX_WINDOW: u64 = 100_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Topic {
    #[default]
    Khinchin,
    Levy,
    GaussKuzmin,
    Hurwitz,
    Records,
}

pub(super) fn check_window(window: &Range<u64>) -> Result<()> {
    limits::check_count(window.end - window.start, MAX_WINDOW, "rows of errors at a time")
}

/// A mean of the terms, and the constant that it tends to for almost all numbers.
struct Law {
    key: &'static str,
    title: &'static str,
    description: &'static str,
    discoverer: &'static str,
    limit: f64,
    mean: fn(&Means) -> &Ball,
}

const KHINCHIN: Law = Law {
    key: "geometric_mean",
    title: "geometric mean",
    description: "geometric mean of a₁ to aₙ",
    discoverer: "Khinchin",
    limit: 2.685_452,
    mean: |means| &means.geometric,
};

const LEVY: Law = Law {
    key: "denominator_growth",
    title: "q^(1/n)",
    description: "n-th root of qₙ",
    discoverer: "Lévy",
    limit: 3.275_823,
    mean: |means| &means.growth,
};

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

/// The whole table for the terms at rows 1 to `count`.
pub fn write(
    expansion: &mut Expansion,
    topic: Topic,
    count: u64,
    output: &mut Output,
    effort: &Effort,
) -> Outcome {
    if topic != Topic::Records {
        return output.report(&report(expansion, topic, count, 0..count + 1, &mut |_| (), effort)?);
    }
    // Records can be too many to hold.
    let head = report(expansion, topic, count, 0..0, &mut |_| (), effort)?;
    let mut table = output.table(&head);
    for row in expansion.record_rows(count) {
        table.line(&[row.into(), expansion.get(row).into_bigint().into()])?;
    }
    table.finish(head.shortfall.clone())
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
    let mut trail = Trail::default();
    let mut goal = count;
    while goal > 20_000 {
        goal = goal.div_ceil(LEAP);
    }
    loop {
        let shortfall = expansion.reach(goal + 1, effort)?;
        let last = goal.min(expansion.known().saturating_sub(1));
        let mut report = match topic {
            Topic::Khinchin => trail.up_to(last, expansion, effort)?.means(&KHINCHIN),
            Topic::Levy => trail.up_to(last, expansion, effort)?.means(&LEVY),
            Topic::GaussKuzmin => histogram(&trail.up_to(last, expansion, effort)?.latest, effort)?,
            Topic::Hurwitz => hurwitz(expansion, last, window.clone(), effort)?,
            Topic::Records => records(expansion, last, &window, effort)?,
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

/// Tallies at rows that grow geometrically.
#[derive(Default)]
struct Trail {
    stops: Vec<Tally>,
    latest: Tally,
}

impl Trail {
    fn up_to(&mut self, last: u64, expansion: &mut Expansion, effort: &Effort) -> Result<&Self> {
        while self.latest.count < last {
            let mut stops = std::iter::successors(Some(0), |&row| Some(next_stop(row)));
            let stop = stops.find(|&row| row > self.latest.count).unwrap_or(last);
            self.latest.absorb(expansion, stop.min(last), effort)?;
            self.stops.push(self.latest.clone());
        }
        Ok(self)
    }

    fn means(&self, law: &Law) -> Report {
        let Law { discoverer, limit, description, .. } = law;
        let mut report = Report::new("", [column("n", "n"), column(law.key, law.title)]);
        let text =
            |tally: &Tally| Some(mean_figure((law.mean)(tally.means.as_ref()?))?.to_string());
        for tally in &self.stops {
            let count = tally.count;
            if count == self.latest.count || count == 10u64.pow(count.ilog10()) {
                let mean = text(tally).map_or(Cell::Empty, Cell::Figure);
                report.lines.push(Line::from([count.into(), mean]));
            }
        }
        if let Some(value) = text(&self.latest) {
            report.note(format!("At n = {} the {description} is {value}.", self.latest.count));
        }
        report
            .note(format!("For almost all numbers it tends to {discoverer}'s constant, {limit}."));
        let point = |tally: &Tally| {
            Some(((tally.count as f64).log10(), (law.mean)(tally.means.as_ref()?).to_f64()))
        };
        // The first few means swing so widely that they would flatten the rest.
        let skipped = if self.stops.len() > 20 { 9 } else { 0 };
        let points = self.stops.iter().skip(skipped).filter_map(point);
        report.pictures.push(Picture::chart(
            "Running value",
            "log10 n",
            [Series::new("x", Stroke::Line, points), Series::level(discoverer, *limit)],
        ));
        report.complete()
    }
}

fn histogram(tally: &Tally, effort: &Effort) -> Result<Report> {
    let columns = [
        column("term", "term"),
        column("count", "count"),
        column("share", "share"),
        column("expected", "expected"),
    ];
    let mut report = Report::new("", columns);
    let mut bars = Vec::new();
    for (&count, k) in tally.frequencies.iter().zip(1i64..).filter(|_| tally.count > 0) {
        // The chance of k is log2(1 + 1/(k(k + 2))), and of k or more log2(1 + 1/k).
        let (label, odds) = if k > COUNTED_TERMS as i64 {
            (format!("{k}+"), k)
        } else {
            (k.to_string(), k * (k + 2))
        };
        let expected = elementary::ln(&Ball::of_rational(&small(odds + 1, odds), 64), 64, effort)?
            .div(&Named::Ln2.enclose(64, effort)?, 64)?;
        let share = small(count as i64, tally.count as i64);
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
        tally.count
    ));
    report.pictures.push(Picture::Bars { title: "Share; | is Gauss–Kuzmin".into(), bars });
    Ok(report.complete())
}

/// q²·|x − p/q| = 1/([aₙ₊₁; aₙ₊₂, …] + [0; aₙ, …, a₁]), roughly.
fn plotted_quality(expansion: &Expansion, row: u64) -> f64 {
    let fold = |tail: f64, row| {
        1.0 / (expansion.get(row).into_bigint().to_f64().unwrap_or(f64::MAX) + tail)
    };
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
    for Row { index, scaled_error, beats_hurwitz: below, .. } in
        expansion.rows(window.clone(), effort)?
    {
        let shown = scaled_error.map(|figure| figure.to_string());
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

fn records(
    expansion: &Expansion,
    last: u64,
    window: &Range<u64>,
    effort: &Effort,
) -> Result<Report> {
    let mut report = Report::new("", [column("n", "n"), column("a", "record term")]);
    let mut points = Vec::new();
    let mut total = 0;
    let mut plotted_row = 0;
    for row in expansion.record_rows(last) {
        effort.check()?;
        let term = || expansion.get(row).into_bigint();
        if window.contains(&total) {
            report.lines.push(Line { row: Some(row), ..Line::from([row.into(), term().into()]) });
        }
        // Records within a hundredth of each other's row fall on one dot of the plot.
        if row > plotted_row + plotted_row / 100 {
            points.push(((row as f64).log10(), integer::log10(&term())));
            plotted_row = row;
        }
        total += 1;
    }
    report.note(format!(
        "Among {last} terms. The convergent just before a large term is unusually good."
    ));
    report.pictures.push(Picture::chart(
        "log10 of the record",
        "log10 n",
        [Series::new("records", Stroke::Line, points)],
    ));
    Ok(Report { first: window.start, total: Some(total), ..report })
}
