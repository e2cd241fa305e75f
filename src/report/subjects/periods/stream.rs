//! A whole range, written as it is swept.

use num_bigint::BigInt;
use rayon::prelude::*;

use super::columns::{Requested, head};
use crate::kernel::{Effort, Result, limits};
use crate::notation::text;
use crate::quadratic::entry::Entry;
use crate::quadratic::query::facts::Cost;
use crate::quadratic::query::{Estimate, Expression, Measure, Measured, Row, Whole, terms};
use crate::quadratic::records::Leaders;
use crate::quadratic::{Query, Summary, Sweep, VALUE_DIGITS};
use crate::report::output::Table;
use crate::report::{Cell, Line, Outcome, Output, Report, column};

/// Rows whose further columns are worked out together, and then shown.
const BATCH: usize = 256;
/// The same where lanes work them out, which want many rows to choose from.
const GATHERED_BATCH: usize = 1 << 12;
const MOST_TERMS: u64 = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    All,
    /// Each value that exceeds all before it in the range.
    Records,
    /// The least D for each value, by value.
    Least,
}

pub struct Listing {
    pub keep: Keep,
    pub columns: Vec<Requested>,
}

fn whole_cell(n: &Whole) -> Cell {
    n.small().and_then(|n| u64::try_from(n).ok()).map_or_else(|| n.big().into(), Cell::Count)
}

fn value_cell(measured: &Measured, measure: Measure) -> Result<Cell> {
    Ok(match measured.estimate.integer() {
        Some(n) => whole_cell(&Whole::Small(n)),
        None => measure.value(measured, VALUE_DIGITS)?.into(),
    })
}

fn all_terms(row: &Row, query: &Query, effort: &Effort) -> Result<Cell> {
    let length = row.length.unwrap_or_default();
    limits::check_count(length, MOST_TERMS, "terms in a cell; expand lists any number")?;
    let mut all = Vec::new();
    terms::visit(&row.d.big(), query.family, length, effort, |_, term| {
        all.push(term.big().to_string())
    })?;
    Ok((length > 0).then(|| all.join(",")).into())
}

/// The estimate of each row, or `None` for a square if the expression needs a period. Where it
/// fails it is unknown, and the failure comes again when the value is asked for.
fn estimates(
    expression: &Expression,
    rows: &[Measured],
    query: &Query,
    effort: &Effort,
) -> Result<Vec<Option<Estimate>>> {
    let has_value = |row: &Row| {
        row.length != Some(0)
            || expression.cost == Cost::Nothing
            || expression.cost <= Cost::Factors && row.d != Whole::Small(0)
    };
    let of_chunk = |chunk: &[Measured]| {
        let mut rows: Vec<_> =
            chunk.iter().map(|measured| measured.row.clone()).filter(has_value).collect();
        let mut found = expression.estimates(&mut rows, query.family, effort)?.0.into_iter();
        Ok(Vec::from_iter(
            chunk.iter().map(|measured| has_value(&measured.row).then(|| found.next())?),
        ))
    };
    let chunks = rows.par_chunks(rows.len().div_ceil(2 * rayon::current_num_threads()).max(1));
    Ok(chunks.map(of_chunk).collect::<Result<Vec<_>>>()?.concat())
}

impl Listing {
    fn head(&self, query: &Query) -> Report {
        head(query, self.columns.iter().map(|requested| requested.column(query.family)))
    }

    pub fn write(&self, sweep: Sweep, output: &mut Output, effort: &Effort) -> Outcome {
        sweep.announce(effort);
        output.table(&self.head(&sweep.query), |table| self.write_range(sweep, table, effort))
    }

    /// Writes the rows of `numbers`, in that order.
    pub fn write_listed(
        &self,
        numbers: &[u128],
        query: &Query,
        output: &mut Output,
        effort: &Effort,
    ) -> Outcome {
        output.table(&self.head(query), |table| {
            numbers
                .iter()
                .try_for_each(|&n| self.write_range(Sweep::over(n..n + 1, query)?, table, effort))
        })
    }

    fn write_range(&self, mut sweep: Sweep, table: &mut Table, effort: &Effort) -> Outcome {
        let query = &sweep.query.clone();
        if self.keep == Keep::Least {
            let least: Vec<_> = sweep.tally(effort)?.into_iter().map(|group| group.least).collect();
            return self.write_rows(&least, query, table, effort);
        }
        let is_bare = self.keep == Keep::All
            && self.columns.is_empty()
            && query.measure.is_none()
            && query.formula.is_none();
        let mut leaders = Leaders::default();
        while let Some(block) = sweep.next_block(effort)? {
            if let Some(first) = block.numbers.first.small().filter(|_| is_bare) {
                let lengths: Vec<_> = block.parts.iter().flat_map(|part| &part.lengths).collect();
                table.counts(&lengths, |&&(offset, length)| [first as u64 + offset, length])?;
                table.flush()?;
                continue;
            }
            let mut rows = Vec::new();
            for item in block.items(0) {
                let is_kept = if self.keep == Keep::All {
                    Ok(true)
                } else {
                    leaders.consider(item, query.measure(effort))
                };
                rows.extend((is_kept == Ok(true)).then(|| item.measured()));
                if rows.len() == GATHERED_BATCH || is_kept.is_err() {
                    self.write_rows(&rows, query, table, effort)?;
                    rows.clear();
                }
                is_kept?;
            }
            self.write_rows(&rows, query, table, effort)?;
        }
        Ok(())
    }

    fn batch_size(&self, rows: &[Measured]) -> usize {
        let longest =
            rows.iter().filter_map(|measured| measured.row.length).max().unwrap_or(0).max(1);
        let size = |requested: &Requested| match requested {
            Requested::Terms => BATCH.min((4 * MOST_TERMS / longest) as usize).max(1),
            Requested::Expression(expression)
                if expression.cost < Cost::Classes && longest < 1 << 14 =>
            {
                GATHERED_BATCH
            }
            Requested::Named(_) | Requested::Expression(_) => BATCH,
        };
        self.columns.iter().map(size).min().unwrap_or(BATCH)
    }

    /// The cells of one row. `estimate` gives that of the column with an index.
    fn cells(
        &self,
        measured: &Measured,
        estimate: impl Fn(usize) -> Option<Estimate>,
        query: &Query,
        effort: &Effort,
    ) -> Result<Vec<Cell>> {
        let row = &measured.row;
        let mut cells = Vec::with_capacity(2 + self.columns.len());
        cells.extend(query.formula.as_ref().map(|_| whole_cell(&row.n)));
        cells.extend([whole_cell(&row.d), row.length.into()]);
        if query.measure.is_some() {
            cells.push(value_cell(measured, query.measure(effort))?);
        }
        let mut entry = None;
        for (index, requested) in self.columns.iter().enumerate() {
            cells.push(match (requested, estimate(index)) {
                (Requested::Named(extra), _) => {
                    let entry = entry.get_or_insert_with(|| Entry::of_row(row));
                    if !entry.tried.contains(&extra.part()) {
                        entry
                            .learn(extra.part(), query.family, effort)
                            .map_err(|error| query.located(error, row))?;
                    }
                    extra.cell(entry)
                }
                (Requested::Terms, _) => {
                    all_terms(row, query, effort).map_err(|error| query.located(error, row))?
                }
                (Requested::Expression(_), None) => Cell::Empty,
                (Requested::Expression(expression), Some(Estimate::Integer(truth)))
                    if expression.is_condition() =>
                {
                    if truth == 0 { "no" } else { "yes" }.into()
                }
                (Requested::Expression(expression), Some(estimate)) => value_cell(
                    &Measured { row: row.clone(), estimate },
                    Measure { expression, query, effort },
                )?,
            });
        }
        Ok(cells)
    }

    fn write_rows(
        &self,
        rows: &[Measured],
        query: &Query,
        table: &mut Table,
        effort: &Effort,
    ) -> Outcome {
        for rows in rows.chunks(self.batch_size(rows)) {
            let of_column = |requested: &Requested| match requested {
                Requested::Expression(expression) => estimates(expression, rows, query, effort),
                Requested::Named(_) | Requested::Terms => Ok(vec![None; rows.len()]),
            };
            let columns = self.columns.iter().map(of_column).collect::<Result<Vec<_>>>()?;
            let cells = |(place, measured): (usize, _)| {
                self.cells(measured, |index| columns[index][place], query, effort)
            };
            let are_expressions =
                self.columns.iter().all(|requested| matches!(requested, Requested::Expression(_)));
            let estimates =
                columns.iter().flatten().flatten().chain(rows.iter().map(|row| &row.estimate));
            let unsure = estimates.filter(|estimate| estimate.integer().is_none()).count();
            // The lines before a failure are written. Threads would only slow down what is known already.
            if are_expressions && unsure < 2 * rayon::current_num_threads() {
                rows.iter()
                    .enumerate()
                    .map(cells)
                    .try_for_each(|line| Outcome::Ok(table.line(&line?)?))?;
            } else {
                for line in rows.par_iter().enumerate().map(cells).collect::<Vec<_>>() {
                    table.line(&line?)?;
                }
            }
            table.flush()?;
        }
        Ok(())
    }
}

/// How often each value of the measure occurs.
pub fn tally(sweep: Sweep, output: &mut Output, effort: &Effort) -> Outcome {
    let query = sweep.query.clone();
    let name = query.measured().text();
    let head = Report::new(
        text!("Tally of {} for {}", name, query.description()),
        [column("value", name), column("count", "count")],
    );
    sweep.announce(effort);
    let groups = sweep.tally(effort)?;
    output.table(&head, |table| {
        groups.iter().try_for_each(|group| {
            Ok(table
                .line(&[value_cell(&group.least, query.measure(effort))?, group.count.into()])?)
        })
    })
}

pub fn summary(sweep: Sweep, effort: &Effort) -> Result<Report> {
    let columns = [
        column("count", "non-squares"),
        column("odd", "odd periods"),
        column("sum", "total length"),
        column("d", "longest at D"),
        column("length", "its length"),
    ];
    let mut report = Report::new(text!("Periods of {}", sweep.query.description()), columns);
    sweep.announce(effort);
    let Summary { count, odd, total_length, longest } = sweep.summary(effort)?;
    let (d, length) = longest.unzip();
    let total = BigInt::from(total_length);
    report.lines.push(Line::from([
        count.into(),
        odd.into(),
        total.into(),
        d.into(),
        length.into(),
    ]));
    Ok(report.complete())
}
