//! Farey sequences.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::One;

use super::picture::{Axis, Chart, Content, Picture, Point, Series, Stroke};
use super::{Cell, Line, Outcome, Output, Report, column, extra};
use crate::forms::farey::Farey;
use crate::kernel::{Effort, Result, brief, brief_integer, limits};
use crate::number::Number;

/// The fractions listed on either side of a number.
pub const REACH: u64 = 100_000;
/// The whole sequence of this order has about 3·10^11 fractions.
const MAX_WHOLE_ORDER: u64 = 1_000_000;

pub fn write(order: &BigInt, output: &mut Output) -> Outcome {
    let sequence = Farey::from_zero(order)?;
    limits::check_count(
        u64::try_from(order).unwrap_or(u64::MAX),
        MAX_WHOLE_ORDER,
        "for the order of a whole sequence; try --around",
    )?;
    let mut head = Report::new(
        format!("Farey sequence of order {order}"),
        [column("p", "p"), column("q", "q")],
    );
    head.facts.push(("order", order.into()));
    let mut table = output.table(&head);
    for fraction in sequence {
        let last = fraction.is_one();
        let (p, q) = fraction.into_raw();
        table.line(&[p.into(), q.into()])?;
        if last {
            break;
        }
    }
    table.finish(None)
}

/// Line `REACH` is the first fraction above the number.
pub fn around(
    number: &Number,
    order: &BigInt,
    window: Range<u64>,
    effort: &Effort,
) -> Result<Report> {
    let [down, up] = Farey::around(number, order, effort)?;
    let mut report =
        Report::new("", [column("p", "p"), column("q", "q"), extra("error", "x − p/q")])
            .about(number, effort)?;
    let [low, high] = [&down, &up].map(|sequence| sequence.clone().next().unwrap_or_default());
    report.note(format!(
        "Of order {}, the neighbours are {} ≤ x < {}.",
        brief_integer(order),
        brief(&low),
        brief(&high)
    ));
    report.note("Consecutive fractions a/b and c/d always have bc − ad = 1.");
    let stretch = |sequence: Farey, start: u64, end: u64| {
        sequence
            .take_while(|_| effort.check().is_ok())
            .take(end as usize)
            .skip(start as usize)
            .collect::<Vec<_>>()
    };
    let below = stretch(down, REACH.saturating_sub(window.end), REACH.saturating_sub(window.start));
    let above = stretch(up, window.start.saturating_sub(REACH), window.end.saturating_sub(REACH));
    effort.check()?;
    let mut marks = Vec::new();
    for (fraction, index) in below.into_iter().rev().chain(above).zip(window.clone()) {
        let error = number.minus(&fraction, effort)?;
        let strong = index.abs_diff(REACH) <= u64::from(index < REACH);
        marks.push(Point::new(crate::kernel::integer::log10(fraction.denom()), error.log10()));
        let (p, q) = fraction.into_raw();
        report.lines.push(Line {
            highlighted: strong,
            ..Line::from([p.into(), q.into(), Cell::error(&error)])
        });
    }
    let chart = Chart::new(Axis::logarithmic("q"), Axis::logarithmic("error")).with(Series::new(
        "fractions",
        Stroke::Dots,
        marks,
    ));
    report.pictures.push(Picture::new("Error by q", "Error by q", Content::Chart(chart)));
    Ok(report.windowed(&window, 2 * REACH))
}
