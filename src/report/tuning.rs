//! Equal temperaments for an interval.

use super::picture::{Axis, Chart, Point, Series, Stroke};
use super::{Cell, Line, Report, column, describe, extra};
use crate::kernel::{Effort, Result, brief_integer, integer};
use crate::number::Number;
use crate::uses::tuning::{Temperament, octaves, temperaments};

pub fn report(interval: &Number, count: u64, effort: &Effort) -> Result<Report> {
    let name = describe::name(interval);
    let octaves = octaves(interval, effort)?;
    let (temperaments, shortfall) = temperaments(&octaves, count, effort)?;
    let columns = [
        column("divisions", "steps/octave"),
        column("steps", "steps/interval"),
        extra("cents", "cents off"),
    ];
    let mut report = Report {
        shortfall,
        ..Report::new(format!("Equal temperaments for the interval {name}"), columns)
    };
    for Temperament { steps, cents } in &temperaments {
        let [divisions, count] = [steps.denom(), steps.numer()].map(brief_integer);
        let remark = format!(
            "With {divisions} equal steps to the octave, {name} is nearest to step {count}."
        );
        report.lines.push(Line {
            remark,
            ..Line::from([steps.denom().into(), steps.numer().into(), Cell::figure(cents)])
        });
    }
    report
        .note(format!("These are the convergents of log2({name}). A cent is 1/1200 of an octave."));
    let point = |(Temperament { steps, cents }, line): (&Temperament, u64)| {
        Point::new(integer::log10(steps.denom()), cents.log10()).for_line(line)
    };
    let x = Axis::logarithmic("steps to the octave");
    let chart = Chart::new("How far out of tune", x, Axis::logarithmic("cents off"))
        .with(Series::level("1 cent", 0.0))
        .with(Series::new("", Stroke::Line, temperaments.iter().zip(0..).map(point)));
    report.pictures.push(chart.into());
    Ok(report.complete())
}
