//! Equal temperaments for an interval.

use std::cmp::Ordering;

use super::picture::{Axis, Chart, Content, Picture, Point, Series, Stroke};
use super::{Cell, Line, Report, column, describe, extra};
use crate::kernel::{Ball, Effort, Error, Result, brief_integer, integer};
use crate::number::Number;
use crate::uses::notation::Interval;
use crate::uses::tuning::{CENTS_PER_OCTAVE, Temperament, temperaments};

/// The interval that `typed` gives in cents or steps, or else that of a plain `ratio`.
pub fn read_interval<E: From<Error>>(
    typed: Option<&str>,
    ratio: impl FnOnce() -> std::result::Result<Number, E>,
    effort: &Effort,
) -> std::result::Result<Interval, E> {
    if let Some(text) = typed
        && let Some(interval) = Interval::parse(text, effort)?
    {
        return Ok(interval);
    }
    let ratio = ratio()?;
    Ok(Interval::of_ratio(&ratio, describe::name(&ratio), effort)?)
}

/// Where the interval falls among the temperament's steps.
fn position(Temperament { steps, cents }: &Temperament) -> String {
    let step = brief_integer(steps.numer());
    let share = cents.abs().mul(&Ball::from(steps.denom()), 128).div(&CENTS_PER_OCTAVE.into(), 128);
    let share = Cell::figure(&share.unwrap_or_default()).text();
    match cents.sign() {
        Some(Ordering::Less) => format!("lies {share} of a step above step {step}"),
        Some(Ordering::Greater) => format!("lies {share} of a step below step {step}"),
        Some(Ordering::Equal) => format!("is exactly step {step}"),
        None => format!("is nearest to step {step}"),
    }
}

pub fn report(interval: &Interval, count: u64, effort: &Effort) -> Result<Report> {
    let Interval { name, octaves, .. } = interval;
    let (temperaments, shortfall) = temperaments(octaves, count, effort)?;
    let columns = [
        column("divisions", "steps/octave"),
        column("steps", "steps/interval"),
        extra("cents", "cents off"),
    ];
    let mut report = Report {
        shortfall,
        ..Report::new(format!("Equal temperaments for the interval {name}"), columns)
    };
    for temperament in &temperaments {
        let Temperament { steps, cents } = temperament;
        let divisions = brief_integer(steps.denom());
        let remark = format!(
            "With {divisions} equal steps to the octave, {name} {}.",
            position(temperament)
        );
        report.lines.push(Line {
            remark,
            ..Line::from([steps.denom().into(), steps.numer().into(), Cell::figure(cents)])
        });
    }
    report.note("These are convergents of its size in octaves. A cent is 1/1200 of an octave.");
    let point = |(Temperament { steps, cents }, line): (&Temperament, u64)| {
        Point::new(integer::log10(steps.denom()), cents.log10()).for_line(line)
    };
    let x = Axis::logarithmic("steps to the octave");
    let chart = Chart::new(x, Axis::logarithmic("cents off"))
        .with(Series::level("1 cent", 0.0))
        .with(Series::new("", Stroke::Line, temperaments.iter().zip(0..).map(point)));
    report.pictures.push(Picture::new(
        "How far out of tune",
        "How far out of tune",
        Content::Chart(chart),
    ));
    Ok(report.complete())
}
