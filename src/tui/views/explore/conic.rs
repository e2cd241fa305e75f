//! The solutions of an equation from the input line that is not Pell's own.

use crate::kernel::Effort;
use crate::quadratic::conic::{Equation, MAX_POINTS};
use crate::report::{Outcome, Report, equation};
use crate::tui::input::Input;
use crate::tui::job::{Job, Jobs, Query, Shared, Status};
use crate::tui::views::sheet::Sheet;
use crate::working::{self, Numerals, Statement};

#[derive(Clone, PartialEq)]
struct Solve {
    equation: Equation,
    count: u64,
}

pub struct Points {
    pub sheet: Shared<Sheet>,
    pub working: Vec<Statement>,
}

impl Job for Solve {
    type Output = Points;

    fn run(&self, _: &mut dyn FnMut(Points), effort: &Effort) -> Outcome<Points> {
        let answer = self.equation.solve(self.count, effort)?;
        let working =
            working::equation::working(&self.equation, &answer, Numerals::Abridged, effort)?;
        let table = Report {
            notes: working::as_notes(&working),
            ..equation::table(&self.equation, &answer)
        };
        Ok(Points { sheet: Sheet::new(table), working })
    }
}

#[derive(Clone, Default)]
pub struct ConicList {
    query: Query<Solve>,
    /// Whether only the positive solutions are listed.
    pub is_positive: bool,
}

pub fn conic(input: &Input) -> Option<&Equation> {
    input.number()?.equation.as_ref()
}

impl ConicList {
    pub fn equation(&self, input: &Input) -> Option<Equation> {
        let equation = conic(input)?.clone();
        Some(if self.is_positive { equation.positive() } else { equation })
    }

    pub fn points(&self, input: &Input) -> Option<&Points> {
        let equation = self.equation(input)?;
        self.query.answer_if(|job| job.equation == equation)
    }

    /// How many solutions have been listed so far.
    pub fn length(&self, input: &Input) -> u64 {
        self.points(input).map_or(0, |points| points.sheet.report.lines.len() as u64)
    }

    /// Asks for the solutions up to a page past `selected`, and keeps that within the list.
    pub fn request(&mut self, input: &Input, selected: &mut u64, page: u64, jobs: &mut Jobs) {
        self.query.receive();
        let Some(equation) = self.equation(input) else { return };
        let has_ended = self.query.answered().is_some_and(|job| self.length(input) < job.count);
        let length =
            if has_ended && self.points(input).is_some() { self.length(input) } else { MAX_POINTS };
        *selected = length.saturating_sub(1).min(*selected);
        let count = (*selected + page + 2)
            .next_power_of_two()
            .clamp(working::equation::QUOTED_SOLUTIONS, MAX_POINTS);
        self.query.ask(Solve { equation, count }, jobs);
    }

    pub fn status(&self) -> Status<'_> {
        self.query.status()
    }
}
