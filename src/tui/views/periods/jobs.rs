//! What the view asks of workers.

use std::ops::Range;

use crate::kernel::Effort;
use crate::quadratic::catalogue::{Catalogue, Choice, Entry};
use crate::quadratic::cycle::{self, Cycle};
use crate::quadratic::records::{self, Record, Records};
use crate::quadratic::survey::Survey;
use crate::quadratic::{Family, Scope};
use crate::report::{Outcome, periods};
use crate::tui::job::{Job, Paged, Shared};
use crate::tui::keymap::Direction;
use crate::tui::views::sheet::Sheet;

/// The rows of the table.
#[derive(Clone, PartialEq)]
pub struct ListEntries {
    pub catalogue: Shared<Catalogue>,
    pub choice: Choice,
    /// The D whose row is worked out first.
    pub focus: u128,
    pub scope: Scope,
}

pub struct Entries {
    pub sheet: Shared<Sheet>,
    /// One for each line.
    pub list: Vec<Entry>,
}

impl Entries {
    pub fn position(&self, d: u128) -> Option<usize> {
        self.list.iter().position(|entry| entry.d == d)
    }
}

impl Job for ListEntries {
    type Output = Entries;

    fn run(&self, publish: &mut dyn FnMut(Entries), effort: &Effort) -> Outcome<Entries> {
        let entries = |list: Vec<Entry>| Entries {
            sheet: Sheet::new(periods::report(&list, self.scope.family)),
            list,
        };
        let publish = &mut |list| publish(entries(list));
        Ok(entries(self.catalogue.fill(&self.choice, self.focus, self.scope, publish, effort)?))
    }
}

/// The plot and the histogram.
#[derive(Clone, PartialEq)]
pub struct SurveyRange {
    pub range: Range<u128>,
    pub scope: Scope,
    pub records: Shared<Records>,
}

pub struct Scatter {
    pub survey: Survey,
    pub longest: Vec<u128>,
    pub records: Vec<Record>,
}

impl Job for SurveyRange {
    type Output = Scatter;

    fn run(&self, publish: &mut dyn FnMut(Scatter), effort: &Effort) -> Outcome<Scatter> {
        let scatter = |survey: &Survey, records| Scatter {
            survey: survey.clone(),
            longest: survey.longest(),
            records,
        };
        let publish = &mut |survey: &Survey| publish(scatter(survey, Vec::new()));
        let survey = Survey::of(self.range.clone(), self.scope, publish, effort)?;
        Ok(scatter(&survey, self.records.through(&self.range, &survey.records, effort)?))
    }
}

/// The steps of one period.
#[derive(Clone, PartialEq)]
pub struct CycleOf {
    pub d: u128,
    pub family: Family,
}

impl Paged for CycleOf {
    type Output = Cycle;

    fn run(&self, steps: Range<u64>, _: &mut dyn FnMut(Cycle), effort: &Effort) -> Outcome<Cycle> {
        Ok(cycle::cycle(self.d, self.family, steps, effort)?)
    }
}

/// Another D to go to.
#[derive(Clone, PartialEq)]
pub enum Search {
    Record { records: Shared<Records>, from: u128, direction: Direction },
    Length { length: u64, from: u128, scope: Scope },
}

impl Job for Search {
    type Output = u128;

    fn run(&self, _: &mut dyn FnMut(u128), effort: &Effort) -> Outcome<u128> {
        Ok(match self {
            Self::Record { records, from, direction: Direction::Forward } => {
                records.after(*from, effort)?
            }
            Self::Record { records, from, direction: Direction::Back } => {
                records.before(*from, effort)?
            }
            Self::Length { length, from, scope } => {
                records::next_of_length(*from, *length, *scope, effort)?
            }
        })
    }
}
