//! Results as text, plain, JSON, CSV or LaTeX, for the command line and the explorer alike.
//!
//! Most results are a [`Report`]: a window on a table, with notes and perhaps a picture. Those
//! that can be endless are written straight to an [`Output`].
//!
//! `subjects/` builds the reports, and the rest is the machinery that they share. A table is made of
//! `cell`s, which `format` spells and `output` lays out, with `html` for a page. Its sentences are
//! trees, which `notation/` prints. `describe` names a number, `details` gives one line in full, and `stacked` writes a tower.
//! A `picture` is plain data, which `svg` paints as a slide.

mod cell;
pub mod describe;
mod details;
mod failure;
mod format;
mod html;

mod output;
pub mod picture;
pub mod stacked;
mod subjects;
pub mod svg;
pub mod text;

use std::borrow::Cow;
use std::ops::Range;

use crate::kernel::{Error, Result};
use crate::notation::Text;
pub use cell::{Cell, readable};
pub use details::Details;
pub use failure::{Failure, Outcome};
pub use format::{Format, Style, has_extension};
pub use output::Output;
use picture::Picture;
pub use subjects::{
    approximate, calendar, comparison, convergents, decay, decimals, equation, factor, farey,
    gears, generalised, geometry, pade, pell, periods, quantities, rewritings, simultaneous,
    statistics, stern_brocot, terms, tuning, wiener, working,
};

#[derive(Clone, Debug)]
pub struct Column {
    /// The column's name in JSON and CSV.
    pub key: Cow<'static, str>,
    pub title: Text,
    /// What it holds, in a phrase for the explorer's help.
    pub meaning: &'static str,
    /// The formats that leave it out.
    pub absent_from: &'static [Format],
    /// On a narrow screen, the columns with the least of this go first.
    pub worth: u8,
}

/// A column of every format.
fn column(key: &'static str, title: impl Into<Text>) -> Column {
    Column { key: key.into(), title: title.into(), meaning: "", absent_from: &[], worth: u8::MAX }
}

/// A column that the plain format leaves out.
fn extra(key: &'static str, title: impl Into<Text>) -> Column {
    Column { absent_from: &[Format::Plain], ..column(key, title) }
}

/// A column that plain and CSV leave out, since programs count on their columns.
fn aside(key: &'static str, title: impl Into<Text>) -> Column {
    Column { absent_from: &[Format::Plain, Format::Csv], ..column(key, title) }
}

#[derive(Clone, Debug, Default)]
pub struct Line {
    pub cells: Vec<Cell>,
    /// A sentence that is shown while this line is selected.
    pub remark: Text,
    pub highlighted: bool,
    /// The row of the expansion that a line of statistics is about.
    pub row: Option<u64>,
    /// A picture that is shown while this line is selected, before those of the whole report.
    pub picture: Option<Picture>,
}

impl Line {
    /// The cells with tabs between.
    pub fn data(&self) -> String {
        Vec::from_iter(self.cells.iter().map(|cell| cell.data(false))).join("\t")
    }
}

impl<const N: usize> From<[Cell; N]> for Line {
    fn from(cells: [Cell; N]) -> Self {
        Self { cells: cells.into(), ..Self::default() }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    pub title: Text,
    pub notes: Vec<Text>,
    /// What the notes say, for JSON.
    pub facts: Vec<(&'static str, Cell)>,
    pub columns: Vec<Column>,
    /// The number of the first of `lines` in the whole table.
    pub first: u64,
    pub lines: Vec<Line>,
    /// The length of the whole table, if it is known to end.
    pub total: Option<u64>,
    /// The line that answers each of the questions asked, with the question's name.
    pub answers: Vec<(&'static str, u64)>,
    /// The pictures of the whole report, the most telling first.
    pub pictures: Vec<Picture>,
    /// Why the table ends before it was asked to.
    pub shortfall: Option<Error>,
}

impl Report {
    fn new(title: impl Into<Text>, columns: impl Into<Vec<Column>>) -> Self {
        Self { title: title.into(), columns: columns.into(), ..Self::default() }
    }

    fn note(&mut self, note: impl Into<Text>) {
        self.notes.push(note.into());
    }

    /// Makes `line` the answer of a report that is asked only one question.
    fn answer_with(&mut self, line: u64) {
        self.answers.push(("", line));
    }

    /// The pictures to show while `line` is selected, the most telling first.
    pub fn pictures_at(&self, line: u64) -> impl Iterator<Item = &Picture> {
        let index = usize::try_from(line.saturating_sub(self.first)).unwrap_or(usize::MAX);
        let line = self.lines.get(index).or(self.lines.last());
        line.and_then(|line| line.picture.as_ref()).into_iter().chain(&self.pictures)
    }

    /// The picture that its lens opens on.
    pub fn main_picture(&self) -> Option<&Picture> {
        self.pictures_at(self.answers.first().map_or(0, |&(_, line)| line)).next()
    }

    /// The report with only line `index` of the whole table highlighted.
    pub fn highlighting(mut self, index: u64) -> Self {
        let lines = (self.first..).zip(&mut self.lines);
        lines.for_each(|(number, line)| line.highlighted = number == index);
        self
    }

    /// Says that the lines are the whole table.
    fn complete(mut self) -> Self {
        self.total = Some(self.lines.len() as u64);
        self
    }

    /// Says that the lines were meant to be `window` of a table of at most `most` lines.
    fn windowed(mut self, window: &Range<u64>, most: u64) -> Self {
        let end = window.start + self.lines.len() as u64;
        self.first = window.start;
        self.total = Some(if end < window.end { end } else { most });
        self
    }

    /// Keeps a shortfall as part of the report, and passes any other error on.
    fn tolerate<T>(&mut self, result: Result<T>) -> Result<Option<T>> {
        match result {
            Err(error) if error.is_shortfall() => {
                self.shortfall.get_or_insert(error);
                Ok(None)
            }
            other => other.map(Some),
        }
    }
}

impl Column {
    fn is_in(&self, format: Format) -> bool {
        !self.absent_from.contains(&format)
    }

    fn meaning(self, meaning: &'static str) -> Self {
        Self { meaning, ..self }
    }

    fn worth(self, worth: u8) -> Self {
        Self { worth, ..self }
    }
}
