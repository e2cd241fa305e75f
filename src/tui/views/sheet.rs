//! A report, ready to be drawn as a table and to have its lines selected.

use std::ops::Range;

use super::selection::{Selected, Selection, selection, write_report};
use super::view::Meaning;
use crate::kernel::Effort;
use crate::report::{self, Details, Format, Line, Outcome, Output, Report};
use crate::tui::job::Shared;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::{Column, ElasticCell, Table, TableRow, item};

/// A lesson's page has this many lines of a table, around the selected one.
const LINES_ON_A_PAGE: usize = 10;

#[derive(Debug)]
pub struct Sheet {
    pub report: Report,
    /// The cells of each line. They are made on the worker, as the digits of a long integer take
    /// time.
    cells: Vec<Vec<ElasticCell>>,
}

impl Sheet {
    pub fn new(report: Report) -> Shared<Self> {
        let cells = |line: &Line| line.cells.iter().map(ElasticCell::from).collect();
        Self { cells: report.lines.iter().map(cells).collect(), report }.into()
    }

    /// Line `index` of the whole table, if the report has it.
    pub fn line(&self, index: u64) -> Option<&Line> {
        item(&self.report.lines, self.report.first, index)
    }

    pub fn cells(&self, index: u64) -> Option<&[ElasticCell]> {
        item(&self.cells, self.report.first, index).map(Vec::as_slice)
    }

    /// The table of the lines at `rows`, as far as the report has them.
    pub fn table(&self, rows: Range<u64>, selected: u64, theme: Theme) -> Table<'_> {
        let row = |index: u64| {
            let role = if self.line(index)?.highlighted { Role::Strong } else { Role::Plain };
            let cells = self.cells(index)?;
            Some(TableRow { role, ..TableRow::new(cells, index == selected) })
        };
        let columns = self
            .report
            .columns
            .iter()
            .map(|column| Column { worth: column.worth, ..Column::new(&column.title) });
        Table { columns: columns.collect(), rows: rows.map_while(row).collect(), theme }
    }
}

/// What the columns mean, as far as they say.
pub fn meanings(columns: &[report::Column]) -> Vec<Meaning> {
    let explained = columns.iter().filter(|column| !column.meaning.is_empty());
    explained.map(|column| Meaning::new(&column.title, column.meaning)).collect()
}

/// Line `index` of the whole table, if the sheet has it. A table without lines is selected whole,
/// as its notes are then the answer.
pub fn select(sheet: &Shared<Sheet>, index: u64) -> Option<Selection> {
    let line =
        if sheet.report.total == Some(0) { Line::default() } else { sheet.line(index)?.clone() };
    Some(selection(SelectedLine { sheet: sheet.clone(), line, index }))
}

struct SelectedLine {
    sheet: Shared<Sheet>,
    line: Line,
    index: u64,
}

impl Selected for SelectedLine {
    fn details(&self, _: &Effort) -> Outcome<Details> {
        Ok(Details::of_line(&self.sheet.report, &self.line))
    }

    fn text(&self, _: usize, _: &Effort) -> Outcome<String> {
        Ok(self.line.data())
    }

    fn write(&self, output: &mut Output, _: &Effort) -> Outcome<String> {
        let report = &self.sheet.report;
        if output.style.format != Format::Html {
            return write_report(report, output);
        }
        let skipped =
            self.index.saturating_sub(report.first).saturating_sub(LINES_ON_A_PAGE as u64 / 3)
                as usize;
        let lines = report.lines.iter().skip(skipped).take(LINES_ON_A_PAGE).cloned().collect();
        let part = Report { lines, first: report.first + skipped as u64, ..report.clone() };
        write_report(&part.highlighting(self.index), output)
    }
}
