//! The Pell pane's equation and its solutions.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;

use crate::kernel::Effort;
use crate::number::parse_integer;
use crate::quadratic::conic::X_AND_Y;
use crate::quadratic::pell_table::{MAX_SOLUTIONS, PellTable};
use crate::report::{Outcome, Report, pell};
use crate::tui::input::Input;
use crate::tui::job::{Jobs, Page, Paged, Query, Shared};
use crate::tui::views::sheet::Sheet;
use crate::tui::widgets::Cursor;
use crate::working::WRITTEN_DIGITS;
use crate::working::{self, Numerals, Statement};

/// With a D and an N of so few bits the working comes at once, so the solutions wait for it.
const QUICK_BITS: u64 = 16;

/// x² − Dy² = N, which is solved once for all its pages.
pub struct Equation {
    d: BigInt,
    rhs: String,
    /// Whether the expansion in view is that of √D, so that its rows hold the solutions.
    is_square_root: bool,
    solved: OnceLock<Arc<PellTable>>,
    /// The working, once the period has been counted.
    explained: OnceLock<Arc<[Statement]>>,
}

/// Some lines of the list of solutions.
pub struct Solutions {
    pub table: Arc<PellTable>,
    pub sheet: Shared<Sheet>,
    pub working: Arc<[Statement]>,
    /// The period of the expansion in view, if that is of √D and has been counted.
    pub period: Option<u64>,
}

impl Paged for Shared<Equation> {
    type Output = Solutions;

    fn run(
        &self,
        lines: Range<u64>,
        publish: &mut dyn FnMut(Solutions),
        effort: &Effort,
    ) -> Outcome<Solutions> {
        let table = match self.solved.get() {
            Some(table) => table,
            None => {
                let table =
                    PellTable::new(&self.d, &parse_integer(&self.rhs, "N", effort)?, effort)?;
                self.solved.get_or_init(|| table.into())
            }
        };
        let solutions = || -> Outcome<Solutions> {
            let period = table.period().filter(|_| self.is_square_root);
            let report = pell::page(table, lines.clone(), period, WRITTEN_DIGITS, effort)?;
            let working = self.explained.get().cloned().unwrap_or_default();
            let sheet = Sheet::new(Report { notes: working::as_notes(&working), ..report });
            Ok(Solutions { table: table.clone(), sheet, working, period })
        };
        if self.explained.get().is_none() {
            if self.d.bits().max(table.equation.n().bits()) > QUICK_BITS {
                publish(solutions()?);
            }
            table.count_period(effort)?;
            let working = working::pell::working(
                &table.equation,
                X_AND_Y,
                table.period(),
                Numerals::Abridged,
                effort,
            )?;
            self.explained.get_or_init(|| working.into());
        }
        solutions()
    }
}

#[derive(Clone, Default)]
pub struct PellList {
    /// N, if one was typed into the pane.
    pub typed_rhs: Option<String>,
    equation: Option<Shared<Equation>>,
    pub query: Query<Page<Shared<Equation>>>,
}

/// The D of the input's equation, if it has one.
pub fn radicand(input: &Input) -> Option<&BigInt> {
    input.number().filter(|input| input.equation.is_none())?.radicand.as_ref()
}

impl PellList {
    /// N as it was typed, here or in the input line.
    pub fn rhs(&self, input: &Input) -> String {
        let given = || Some(input.number()?.rhs.as_ref()?.to_string());
        self.typed_rhs.clone().or_else(given).unwrap_or_else(|| "1".into())
    }

    /// The latest solutions for the input's D, which may be for an earlier N.
    pub fn solutions(&self, input: &Input) -> Option<&Solutions> {
        self.query.answer_if(|page| Some(&page.table.d) == radicand(input))
    }

    /// Asks for `reach` lines on either side of `selected`, which it keeps within the
    /// list. A hidden pane has no reach, and is asked only for the period that Expansion names.
    pub fn request(
        &mut self,
        input: &Input,
        selected: &mut u64,
        reach: Option<u64>,
        jobs: &mut Jobs,
    ) {
        self.query.receive();
        let Some(d) = radicand(input) else { return };
        let rhs = self.rhs(input);
        let is_square_root = input.number().is_some_and(|input| input.is_square_root);
        self.equation.take_if(|known| {
            known.d != *d || known.rhs != rhs || known.is_square_root != is_square_root
        });
        let fresh = || {
            Equation {
                d: d.clone(),
                rhs,
                is_square_root,
                solved: OnceLock::new(),
                explained: OnceLock::new(),
            }
            .into()
        };
        let table = self.equation.get_or_insert_with(fresh).clone();
        if let Some(solutions) = self.query.answer_if(|page| page.table == table) {
            *selected = solutions.table.line_count().saturating_sub(1).min(*selected);
        }
        let rows =
            reach.map_or(0..0, |reach| Cursor::at(*selected, reach).window(reach, MAX_SOLUTIONS));
        self.query.ask(Page { table, rows }, jobs);
    }
}
