//! A table on a lesson's page, which has to suit a phone as well as paper.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::Report;
use super::format::on_a_page;
use crate::notation::{Notation, Print, Text};

/// A phone has room for so many characters of a table.
const PHONE_WIDTH: usize = 50;
const GAP: usize = 2;
/// Words take no more of that room than this.
const FOLDED_WIDTH: usize = 12;

/// Words can be folded, but a formula cannot.
fn least_width(text: &Text) -> usize {
    let width = text.print(Notation::Unicode).width();
    if text.print(Notation::MathMl).contains("<math") { width } else { width.min(FOLDED_WIDTH) }
}

/// Whether a phone leaves each column out. As on a narrow screen, those of least worth go first.
pub fn minor_columns(report: &Report) -> Vec<bool> {
    let width = |column: usize| {
        let cells = report.lines.iter().filter_map(|line| line.cells.get(column)).map(on_a_page);
        let texts = cells.chain([report.columns[column].title.clone()]);
        texts.map(|text| least_width(&text)).max().unwrap_or(0) + GAP
    };
    let mut by_worth = Vec::from_iter(0..report.columns.len());
    by_worth.sort_by_key(|&column| std::cmp::Reverse(report.columns[column].worth));
    let mut are_minor = vec![false; by_worth.len()];
    let mut used = 0;
    for column in by_worth {
        used += width(column);
        are_minor[column] = used > PHONE_WIDTH && report.columns[column].worth < u8::MAX;
    }
    are_minor
}

/// Writes a row of `th` or `td` cells, which `tag` names.
pub fn row(
    writer: &mut dyn Write,
    tag: &str,
    fields: &[String],
    are_minor: &[bool],
    is_marked: bool,
) -> io::Result<()> {
    write!(writer, "<tr{}>", if is_marked { " class=\"marked\"" } else { "" })?;
    for (field, &is_minor) in fields.iter().zip(are_minor) {
        let class = if is_minor { " class=\"minor\"" } else { "" };
        write!(writer, "<{tag}{class}>{field}</{tag}>")?;
    }
    writeln!(writer, "</tr>")
}
