//! The errors of two numbers' convergents, side by side.

use std::ops::Range;

use super::picture::{Axis, Chart, Content, Picture, Point, Series, Stroke};
use super::statistics::check_window;
use super::{Cell, Line, Report, column, describe, text};
use crate::expansion::{Expansion, Row};
use crate::kernel::{Effort, Result, limits};
use crate::number::Number;

pub fn report(
    first: &mut Expansion,
    second: &Number,
    window: Range<u64>,
    effort: &Effort,
) -> Result<Report> {
    check_window(&window)?;
    let mut second = Expansion::new(second);
    let names =
        [&*first, &second].map(|expansion| text::abridged(&describe::name(expansion.number()), 14));
    let columns = [column("n", "n"), column("error", &names[0]), column("other_error", &names[1])];
    let mut report =
        Report::new(format!("Errors of the convergents of {} and {}", names[0], names[1]), columns);
    report.shortfall = first.reach(window.end, effort)?.or(second.reach(window.end, effort)?);
    let both = [first.rows(window.clone(), effort)?, second.rows(window.clone(), effort)?];
    for (offset, row) in window.clone().enumerate().take(both[0].len().max(both[1].len())) {
        let [a, b] = both.each_ref().map(|rows| {
            rows.get(offset).map_or(Cell::Empty, |row| Cell::scientific(row.error.as_ref()))
        });
        report.lines.push(Line { row: Some(row), ..Line::from([row.into(), a, b]) });
    }
    report.note("Large terms make the error fall fast; in the long run none is slower than φ.");
    let mut chart = Chart::new(Axis::counting("row"), Axis::logarithmic("|error|"));
    for (name, rows) in names.iter().zip(&both) {
        let point =
            |row: &Row| Some(Point::new(row.index as f64, row.log_error?).for_line(row.index));
        chart = chart.with(Series::new(name, Stroke::Line, rows.iter().filter_map(point)));
    }
    report.pictures.push(Picture::new("Error by row", "Error by row", Content::Chart(chart)));
    Ok(report.windowed(&window, limits::MAX_TERMS))
}
