//! Tables of period lengths.

use num_bigint::BigInt;

use super::picture::{Axis, Chart, Point, Series, Stroke};
use super::{Cell, Line, Outcome, Output, Report, column};
use crate::kernel::primes::Factors;
use crate::kernel::{Ball, Effort};
use crate::quadratic::catalogue::{Entry, Outline};
use crate::quadratic::records::Record;
use crate::quadratic::survey::Survey;
use crate::quadratic::{Family, Sweep};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    All,
    /// Each length that exceeds all before it in the range.
    Records,
}

pub fn write(
    mut sweep: Sweep,
    family: Family,
    keep: Keep,
    output: &mut Output,
    effort: &Effort,
) -> Outcome {
    let head = Report::new(
        format!("Period lengths of {}", family.expression(&"D")),
        [column("d", "D"), column("length", "length")],
    );
    let mut table = output.table(&head);
    let mut record = None;
    loop {
        let block = match sweep.next_block(effort) {
            Ok(Some(block)) => block,
            Ok(None) => return table.finish(None),
            Err(error) if error.is_shortfall() => return table.finish(Some(error)),
            Err(error) => return Err(error.into()),
        };
        let small = u64::try_from(&block.first).ok();
        for (offset, length) in block.lengths {
            if keep == Keep::All || Some(length) > record {
                record = Some(length);
                let d = small
                    .and_then(|first| first.checked_add(offset))
                    .map_or_else(|| (&block.first + offset).into(), Cell::Count);
                table.line(&[d, length.into()])?;
            }
        }
        table.flush()?;
    }
}

fn factorisation(factors: &Factors) -> String {
    let power = |(p, &times): (&BigInt, &u32)| match times {
        1..=3 => format!("{p}{}", ["", "²", "³"][times as usize - 1]),
        _ => format!("{p}^{times}"),
    };
    let rest =
        (!factors.is_complete() || factors.powers.is_empty()).then(|| factors.rest.to_string());
    factors.powers.iter().map(power).chain(rest).collect::<Vec<_>>().join("·")
}

fn period_text(outline: &Outline) -> String {
    if outline.terms.is_empty() {
        return "a square".into();
    }
    let terms: Vec<_> = outline.terms.iter().map(BigInt::to_string).collect();
    terms.join(" ") + if outline.is_whole { "" } else { " …" }
}

fn line(entry: &Entry) -> Line {
    let outline = entry.outline.as_ref();
    let unit = outline.and_then(|outline| outline.unit);
    let ratio = entry.length.filter(|&length| length > 0).and_then(|length| {
        let root = Ball::from(&BigInt::from(entry.d)).sqrt(64).ok()?;
        Ball::from(length as i64).div(&root, 64).ok()
    });
    Line::from([
        // As a figure it is never shortened: neighbours differ only in their last digits.
        Cell::Figure(entry.d.to_string()),
        outline.map(|outline| factorisation(&outline.factors)).into(),
        entry.length.map_or(Cell::Figure("pending".into()), Cell::Count),
        ratio.map_or(Cell::Empty, |ratio| Cell::figure(&ratio)),
        unit.map(|unit| if unit.negative_soluble { "yes" } else { "no" }).into(),
        unit.map(|unit| unit.digits as u64).into(),
        outline.map(period_text).into(),
    ])
}

pub fn report(entries: &[Entry], family: Family) -> Report {
    let columns = [
        column("d", "D"),
        column("factors", "factors").worth(2),
        column("length", "length"),
        column("ratio", "len/√D").worth(1),
        // For √D the period is odd exactly when x² − Dy² = −1 is soluble.
        column("negative_soluble", if family == Family::SquareRoot { "odd" } else { "=−1" })
            .worth(4),
        column("digits", "x digits").worth(3),
        column("period", "period"),
    ];
    let mut report = Report::new(format!("Period lengths of {}", family.expression(&"D")), columns);
    report.lines = entries.iter().map(line).collect();
    report.complete()
}

/// From here on a double cannot tell neighbours apart, nor a tick's label.
const LEAST_FAR_D: u128 = 1_000_000_000;

/// Length against D. A point's line is its D less the first of the range.
pub fn chart(survey: &Survey, records: &[Record], selected: Option<Record>) -> Chart {
    let range = &survey.range;
    let is_far = range.start >= LEAST_FAR_D;
    let origin = if is_far { 0.0 } else { range.start as f64 };
    let point =
        |offset: f64, length: f64| Point::new(origin + offset, length).for_line(offset as u64);
    let placed = |record: &Record| {
        range
            .contains(&record.d)
            .then(|| point((record.d - range.start) as f64, record.length as f64))
    };
    let name = if is_far { format!("D − {}", range.start) } else { "D".into() };
    let x = Axis::counting(name)
        .including(origin)
        .including(origin + (range.end - range.start - 1) as f64);
    let dots = survey.points().into_iter().map(|(offset, length)| point(offset, length));
    Chart::new("Length against D", x, Axis::counting("length").including(0.0))
        .with(Series::new("", Stroke::Dots, selected.iter().filter_map(placed).chain(dots)))
        .with(Series::new("records", Stroke::Steps, records.iter().filter_map(placed)))
}
