//! A row or a solution in full: on the screen, on the clipboard or in a file.

use std::ops::Range;
use std::sync::Arc;

use crate::kernel::{Effort, Error, integer, rational};
use crate::notation::{Math, Notation, Text};
use crate::quadratic::conic::{Equation, X_AND_Y};
use crate::quadratic::pell_table::PellTable;
use crate::report::convergents::Extent;
use crate::report::picture::Tower;
use crate::report::quantities::Quantities;
use crate::report::terms::{self, Form};
use crate::report::{
    self, Details, Format, Outcome, Output, Report, Style, convergents, pell, stacked,
};
use crate::tui::input::SharedExpansion;
use crate::tui::views::Selected;
use crate::tui::views::selection::{despite_shortfall, write_report};
use crate::working::{self, Numerals, Statement, Working};

/// An export starts at row 0 if it ends within these rows; else it is the rows in view.
const WHOLE_TERMS: u64 = 20_000_000;
const WHOLE_CONVERGENTS: u64 = 2000;
const TERMS_ON_A_PAGE: usize = 60;

pub struct SelectedRow {
    pub expansion: SharedExpansion,
    pub row: u64,
    pub visible: Range<u64>,
    pub quantities: Quantities,
    /// The table on the screen.
    pub shown: Report,
}

/// A row as the stacked fraction has it, with that picture.
pub struct SelectedTerms {
    pub row: SelectedRow,
    pub tower: Tower,
}

/// A row as the Error pane has it, with the points of its chart.
pub struct SelectedError(pub SelectedRow, pub Report);

impl Selected for SelectedError {
    fn details(&self, effort: &Effort) -> Outcome<Details> {
        self.0.details(effort)
    }

    fn text(&self, _: usize, _: &Effort) -> Outcome<String> {
        let own = self.1.lines.iter().find(|line| line.cells[0] == self.0.row.into());
        Ok(own.ok_or_else(|| Error::input("this row has no error"))?.data())
    }

    fn write(&self, output: &mut Output, _: &Effort) -> Outcome<String> {
        write_report(&self.1, output)
    }
}

/// A row as the working has it.
pub struct SelectedStep(pub SelectedRow);

impl Selected for SelectedStep {
    fn details(&self, effort: &Effort) -> Outcome<Details> {
        self.0.details(effort)
    }

    fn text(&self, _: usize, effort: &Effort) -> Outcome<String> {
        Ok(self.0.step(effort)?.as_ref().map(typed).unwrap_or_default())
    }

    fn write(&self, output: &mut Output, effort: &Effort) -> Outcome<String> {
        self.0.expansion.with(effort, |expansion| {
            let whole = working::expansion::end(expansion)
                .filter(|&end| self.0.row < end && end <= WHOLE_CONVERGENTS);
            let rows = whole.map_or_else(|| self.0.exported(WHOLE_CONVERGENTS), |end| 0..end);
            despite_shortfall(convergents::write_working(
                expansion,
                rows,
                Extent::Terms,
                output,
                effort,
            ))?;
            // As on the screen, the selected row's p and q are derived.
            let row = self.0.row;
            if output.style.format == Format::Html && row > 0 {
                let recurrences = working::expansion::recurrences(expansion, row..row + 1, effort)?;
                output.say(Text::joined(
                    recurrences.into_iter().filter_map(|statement| statement.chain),
                    " and ",
                ))?;
            }
            Ok("the working".into())
        })
    }
}

fn typed(statement: &Statement) -> String {
    statement.chain.as_ref().map_or_else(|| statement.print(Notation::Ascii), Math::typed)
}

/// What a working that is worked out all at once is of.
pub enum Problem {
    Terms(SharedExpansion),
    Pell(Arc<PellTable>),
    Equation(Equation),
}

/// A line of such a working.
pub struct SelectedStatement {
    pub problem: Problem,
    pub line: usize,
}

impl SelectedStatement {
    /// The working with every digit.
    fn whole(&self, effort: &Effort) -> Outcome<Vec<Statement>> {
        Ok(match &self.problem {
            Problem::Terms(shared) => shared
                .with(effort, |expansion| working::expansion::whole(expansion, 0..1, effort))?,
            Problem::Pell(table) => working::pell::working(
                &table.equation,
                X_AND_Y,
                table.period(),
                Numerals::Whole,
                effort,
            )?,
            Problem::Equation(equation) => {
                Working::of_equation(equation, effort)?.statements().into()
            }
        })
    }
}

impl Selected for SelectedStatement {
    fn details(&self, effort: &Effort) -> Outcome<Details> {
        let lines = self.whole(effort)?;
        Ok(Details { table: report::working::table(&Report::default(), &lines), lines })
    }

    fn text(&self, _: usize, effort: &Effort) -> Outcome<String> {
        Ok(self.whole(effort)?.get(self.line).map(typed).unwrap_or_default())
    }

    fn write(&self, output: &mut Output, effort: &Effort) -> Outcome<String> {
        report::working::write(&Report::default(), &self.whole(effort)?, output)?;
        Ok("the working".into())
    }
}

impl SelectedRow {
    /// The line of the working that finds the row's term.
    fn step(&self, effort: &Effort) -> Outcome<Option<Statement>> {
        let rows = self.row..self.row + 1;
        let steps = self
            .expansion
            .with(effort, |expansion| working::expansion::of_rows(expansion, rows, effort))?;
        Ok(steps.into_iter().next())
    }

    fn exported(&self, whole_up_to: u64) -> Range<u64> {
        if self.visible.end <= whole_up_to { 0..self.visible.end } else { self.visible.clone() }
    }
}

fn span(rows: Range<u64>) -> String {
    format!("rows {} to {}", rows.start, rows.end.saturating_sub(1))
}

impl Selected for SelectedRow {
    fn details(&self, effort: &Effort) -> Outcome<Details> {
        Ok(self
            .expansion
            .with(effort, |expansion| convergents::details(expansion, self.row, effort))?)
    }

    fn text(&self, _: usize, effort: &Effort) -> Outcome<String> {
        let convergent =
            self.expansion.with(effort, |expansion| expansion.convergent(self.row, effort))?;
        Ok(rational::to_text(&convergent.ok_or_else(|| Error::input("there is no such row"))?))
    }

    fn write(&self, output: &mut Output, effort: &Effort) -> Outcome<String> {
        if output.style.format == Format::Html {
            return write_report(&self.shown.clone().highlighting(self.row), output);
        }
        self.expansion.with(effort, |expansion| {
            let rows = self.exported(WHOLE_CONVERGENTS);
            let quantities = output.style.format.is_for_people().then_some(&self.quantities);
            // Convergents that are too long to build are saved as they are shown.
            if quantities.is_some()
                && expansion.check_size(expansion.known_part(rows.clone()).end, effort).is_err()
            {
                return write_report(&self.shown, output);
            }
            despite_shortfall(convergents::write(
                expansion,
                rows.clone(),
                quantities,
                output,
                effort,
            ))?;
            Ok(format!("the convergents at {}", span(expansion.known_part(rows))))
        })
    }
}

impl Selected for SelectedTerms {
    fn details(&self, effort: &Effort) -> Outcome<Details> {
        self.row.details(effort)
    }

    /// The line in brackets of the text format.
    fn text(&self, longest: usize, effort: &Effort) -> Outcome<String> {
        self.row.expansion.with(effort, |expansion| {
            let whole = expansion
                .length()
                .or(expansion.stored_period().map(|period| period.start + period.length));
            let rows = 0..whole.unwrap_or(self.row.visible.end).min(longest as u64);
            let mut bytes = Vec::new();
            let mut output = Output { writer: &mut bytes, style: Style::new(Format::Text, true) };
            despite_shortfall(terms::write(expansion, rows, Form::Simple, &mut output, effort))?;
            Ok(String::from_utf8_lossy(&bytes).lines().nth(1).unwrap_or_default().into())
        })
    }

    fn write(&self, output: &mut Output, effort: &Effort) -> Outcome<String> {
        if output.style.format == Format::Html {
            output.say(self.text(TERMS_ON_A_PAGE, effort)?)?;
            if let Some(first) = self.tower.first_line.filter(|&first| first > 0) {
                output.say(format!("From row {first} on:"))?;
            }
            stacked::write(&self.tower, output)?;
            if let Some(step) = self.row.step(effort)? {
                output.say(step.text())?;
            }
            return Ok("the tower".into());
        }
        self.row.expansion.with(effort, |expansion| {
            let rows = expansion
                .length()
                .map_or_else(|| self.row.exported(WHOLE_TERMS), |length| 0..length);
            despite_shortfall(terms::write(expansion, rows.clone(), Form::Simple, output, effort))?;
            Ok(format!("the terms at {}", span(expansion.known_part(rows))))
        })
    }
}

/// A solution of Pell's equation, among those that the pane shows.
pub struct SelectedSolution {
    pub table: Arc<PellTable>,
    pub line: u64,
    pub visible: Range<u64>,
    /// The period, if solutions are named by their rows.
    pub period: Option<u64>,
    /// The reasons that the pane gives.
    pub notes: Vec<Text>,
}

impl Selected for SelectedSolution {
    fn details(&self, effort: &Effort) -> Outcome<Details> {
        Ok(pell::details(&self.table.line(self.line), effort)?)
    }

    fn text(&self, _: usize, effort: &Effort) -> Outcome<String> {
        let (x, y) = pell::solution(&self.table.line(self.line), effort)?;
        Ok(format!("{} {}", integer::to_decimal(&x), integer::to_decimal(&y)))
    }

    fn write(&self, output: &mut Output, effort: &Effort) -> Outcome<String> {
        let check = |line| self.table.equation.check_size(self.table.line(line).index, effort);
        check(self.line)?;
        let too_long = (self.line..self.visible.end).find(|&line| check(line).is_err());
        let lines = self.visible.start..too_long.unwrap_or(self.visible.end);
        let page = pell::page(&self.table, lines, self.period, u128::MAX, effort)?;
        write_report(&Report { notes: self.notes.clone(), ..page }.highlighting(self.line), output)
    }
}
