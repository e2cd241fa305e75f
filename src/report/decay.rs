//! The chart of how fast the convergents close in.

use super::picture::{Axis, Chart, Point, Series, Stroke};
use crate::expansion::decay::Accuracy;

/// φ's row n has n + 1 times this many correct digits, less log10 √5.
const GOLDEN_RATE: f64 = 0.417_975;
const LOG_ROOT_FIVE: f64 = 0.349_485;
/// Further on, the curve of 1/q² cannot be told from that of the error.
const LAST_ROW_WITH_BOUND: u64 = 100;

/// The axis runs on to a round row, so that it stays put while the rows scroll.
fn axis_end(last: u64) -> u64 {
    last.next_multiple_of(10u64.pow(last.max(10).ilog10()))
}

/// How much a chart has room for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Room {
    Cramped,
    Wide,
    /// Enough for the curve of 1/q² too.
    Ample,
}

pub fn chart(samples: &[Accuracy], room: Room) -> Chart {
    let last = samples.last().map_or(0, |sample| sample.row);
    let end = axis_end(last) as f64;
    let rate = samples.last().map_or(0.0, |sample| sample.digits / sample.row.max(1) as f64);
    // Likewise the height, which is that of the end of the axis at a rounded rate.
    let height =
        if last > 2 * LAST_ROW_WITH_BOUND { (rate * 10.0).ceil() / 10.0 * end } else { 0.0 };
    let x = Axis::counting("row").including(0.0).including(end);
    let y = Axis::counting("correct digits").including(0.0).including(height);
    let golden = [0.0, end].map(|row| Point::new(row, GOLDEN_RATE * (row + 1.0) - LOG_ROOT_FIVE));
    let mut chart = Chart::new("Error: correct digits by row", x, y).with(Series::new(
        if room == Room::Cramped { "φ" } else { "φ, the slowest" },
        Stroke::Reference,
        golden,
    ));
    if room == Room::Ample && last <= LAST_ROW_WITH_BOUND {
        let bound = |sample: &Accuracy| Point::new(sample.row as f64, sample.digits_of_bound);
        chart = chart.with(Series::new("1/q²", Stroke::Reference, samples.iter().map(bound)));
    }
    let point =
        |sample: &Accuracy| Point::new(sample.row as f64, sample.digits).for_line(sample.row);
    chart.with(Series::new("", Stroke::Line, samples.iter().map(point)))
}

/// The mean gain in digits, with the rows that it covers: the fullest wording first.
pub fn rate(samples: &[Accuracy]) -> Vec<String> {
    let [first, .., last] = samples else { return Vec::new() };
    let rate = (last.digits - first.digits) / (last.row - first.row) as f64;
    let rows = format!("{}–{}", first.row, super::text::grouped(last.row));
    vec![
        format!("≈ {rate:.2} digits a term over rows {rows}"),
        format!("≈ {rate:.2} digits/term, rows {rows}"),
        format!("{rate:.2} digits/term, {rows}"),
        format!("{rate:.2}/term, rows {rows}"),
        format!("{rate:.2}, rows {rows}"),
    ]
}
