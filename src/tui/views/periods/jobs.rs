//! What the view asks of workers.

use std::ops::Range;

use num_bigint::BigInt;

use crate::kernel::Effort;
use crate::quadratic::catalogue::{Catalogue, Request};
use crate::quadratic::cycle::{self, Cycle};
use crate::quadratic::entry::Entry;
use crate::quadratic::records::{self, Records};
use crate::quadratic::{Family, Order, Query};
use crate::report::periods::{self, Extra};
use crate::report::{Outcome, Report};
use crate::tui::job::{Job, Paged, Shared};
use crate::tui::keymap::Direction;
use crate::tui::views::sheet::Sheet;

/// The rows of the table.
#[derive(Clone, PartialEq)]
pub struct ListEntries {
    pub catalogue: Shared<Catalogue>,
    pub request: Request,
    pub extras: &'static [Extra],
}

pub struct Entries {
    pub sheet: Shared<Sheet>,
    /// The entry of each line of the sheet. `numbers` has the n of each.
    pub list: Vec<Entry>,
    pub numbers: Vec<u128>,
}

impl Entries {
    pub fn position(&self, n: u128) -> Option<usize> {
        self.numbers.iter().position(|&known| known == n)
    }
}

impl Job for ListEntries {
    type Output = Entries;

    fn run(&self, publish: &mut dyn FnMut(Entries), effort: &Effort) -> Outcome<Entries> {
        let entries = |list: Vec<Entry>| Entries {
            sheet: Sheet::new(periods::table(&list, &self.request.query, self.extras)),
            numbers: list
                .iter()
                .map(|entry| u128::try_from(&entry.n).unwrap_or_default())
                .collect(),
            list,
        };
        let publish = &mut |list| publish(entries(list));
        Ok(entries(self.catalogue.fill(&self.request, publish, effort)?))
    }
}

/// The selected surd. As a table it has the steps of the period, and as a job all its cycles.
#[derive(Clone, PartialEq)]
pub struct Surd {
    pub d: BigInt,
    pub family: Family,
}

/// Some steps of a period.
pub struct Steps {
    pub cycle: Cycle,
    pub sheet: Shared<Sheet>,
}

impl Paged for Surd {
    type Output = Steps;

    fn run(&self, steps: Range<u64>, _: &mut dyn FnMut(Steps), effort: &Effort) -> Outcome<Steps> {
        let cycle = cycle::cycle(&self.d, self.family, steps, effort)?;
        Ok(Steps { sheet: Sheet::new(periods::steps(&cycle, &self.d, self.family)), cycle })
    }
}

#[derive(Clone)]
pub struct Classes {
    /// The entry for D, with its regulator and unit.
    pub entry: Entry,
    /// The cycles; `None` while they are being listed.
    pub cycles: Option<Shared<Sheet>>,
}

impl Job for Surd {
    type Output = Classes;

    fn run(&self, publish: &mut dyn FnMut(Classes), effort: &Effort) -> Outcome<Classes> {
        let mut entry = Entry::new(self.d.clone(), self.d.clone());
        if Order::new(&self.d, self.family).is_err() {
            return Ok(Classes { entry, cycles: Some(Sheet::new(Report::default())) });
        }
        for part in [Extra::Regulator, Extra::Unit].map(Extra::part_to_show) {
            entry.learn(part, self.family, effort)?;
        }
        publish(Classes { entry: entry.clone(), cycles: None });
        Ok(Classes {
            entry,
            cycles: Some(Sheet::new(periods::cycles(&self.d, self.family, effort)?)),
        })
    }
}

/// Another n to go to.
#[derive(Clone, PartialEq)]
pub enum Search {
    Record { records: Shared<Records>, from: u128, direction: Direction },
    Length { length: u64, from: u128, query: Query },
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
            Self::Length { length, from, query } => {
                records::next_of_length(*from, *length, query.clone(), effort)?
            }
        })
    }
}
