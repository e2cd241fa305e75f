//! The errors of two numbers' convergents, side by side.

use std::ops::Range;

use super::statistics::check_window;
use super::{Cell, Line, Picture, Report, Series, Stroke, column, describe, text};
use crate::expansion::Expansion;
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
    report.note("Large terms make the error fall fast; φ, all ones, is the slowest of all.");
    let series = |i: usize| {
        Series::new(
            &names[i],
            Stroke::Line,
            both[i].iter().filter_map(|row| Some((row.index as f64, row.log_error?))),
        )
    };
    report.pictures.push(Picture::chart("log10 |error|", "n", [series(0), series(1)]));
    Ok(report.windowed(&window, limits::MAX_TERMS))
}
