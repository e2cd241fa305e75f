//! What is known of each D in view, filled in from the quick parts to the slow.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;
use rayon::prelude::*;

use super::{Family, MAX_D, Parity, Pell, Scope, period_length};
use crate::expansion::Recurrence;
use crate::kernel::primes::Factors;
use crate::kernel::{Effort, Result};

const SHOWN_TERMS: usize = 24;
const REMEMBERED: usize = 4096;
/// Below this a row takes microseconds, and a whole screen is worked out at once.
const QUICK_D: u128 = 1 << 32;

#[derive(Clone, Debug, Default)]
pub struct Entry {
    pub d: u128,
    pub length: Option<u64>,
    pub outline: Option<Outline>,
}

/// All that is known long before the length is.
#[derive(Clone, Debug)]
pub struct Outline {
    pub factors: Factors,
    /// `None` for a square.
    pub unit: Option<UnitOutline>,
    /// The first terms of the period.
    pub terms: Vec<BigInt>,
    /// Whether those are the whole period.
    pub is_whole: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct UnitOutline {
    /// Whether x² − Dy² = −1 is soluble.
    pub negative_soluble: bool,
    /// The digits of the least x for +1.
    pub digits: u128,
}

/// Rows already worked out, so that scrolling loses nothing.
#[derive(Debug, Default)]
pub struct Catalogue(Mutex<HashMap<(u128, Family), Entry>>);

/// Which rows are wanted.
#[derive(Clone, Debug, PartialEq)]
pub enum Choice {
    /// So many on either side of a D.
    Around {
        centre: u128,
        count: usize,
    },
    Listed(Vec<u128>),
}

impl Outline {
    fn of(d: &BigInt, family: Family, effort: &Effort) -> Result<Self> {
        let mut outline =
            Self { factors: Factors::of(d), unit: None, terms: Vec::new(), is_whole: true };
        let Some(first) = family.second_quotient(d) else { return Ok(outline) };
        let pell = Pell::new(d, &1.into(), effort)?;
        let unit = pell.has_odd_period().zip(pell.digits(0, effort)?);
        outline.unit =
            unit.map(|(negative_soluble, digits)| UnitOutline { negative_soluble, digits });
        let mut state: Recurrence = first.clone();
        outline.is_whole = (0..SHOWN_TERMS).any(|_| {
            outline.terms.push(state.step());
            state == first
        });
        Ok(outline)
    }
}

impl Entry {
    /// Works out the next missing part.
    fn advance(&mut self, family: Family, effort: &Effort) -> Result<()> {
        let d = BigInt::from(self.d);
        match self.outline {
            None => self.outline = Some(Outline::of(&d, family, effort)?),
            Some(_) => self.length = Some(period_length(&d, family, effort)?),
        }
        Ok(())
    }

    /// Whether the filter may yet keep it. For √D the parity is known before the length.
    fn may_pass(&self, scope: Scope) -> bool {
        if let Some(length) = self.length {
            return scope.filter.admits_length(length);
        }
        let unit = self.outline.as_ref().and_then(|outline| outline.unit);
        let parity =
            unit.map(|unit| if unit.negative_soluble { Parity::Odd } else { Parity::Even });
        let known = parity.filter(|_| scope.family == Family::SquareRoot);
        known.zip(scope.filter.parity).is_none_or(|(known, wanted)| known == wanted)
    }
}

impl Catalogue {
    fn entries(&self) -> std::sync::MutexGuard<'_, HashMap<(u128, Family), Entry>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn recall(&self, d: u128, family: Family) -> Entry {
        self.entries().get(&(d, family)).cloned().unwrap_or(Entry { d, ..Entry::default() })
    }

    /// The chosen rows as far as they are known, in the table's order.
    fn choose(&self, choice: &Choice, scope: Scope, effort: &Effort) -> Result<Vec<Entry>> {
        let side = |candidates: &mut dyn Iterator<Item = u128>,
                    count: usize|
         -> Result<Vec<Entry>> {
            let mut kept = Vec::new();
            while let Some(d) = candidates.next().filter(|_| kept.len() < count) {
                effort.check()?;
                // A D too hard to factor stays in view rather than being dropped unseen.
                if scope.filter.admits_d(&d.into()).unwrap_or(true) {
                    kept.extend(
                        Some(self.recall(d, scope.family)).filter(|entry| entry.may_pass(scope)),
                    );
                }
            }
            Ok(kept)
        };
        match *choice {
            Choice::Listed(ref list) => side(&mut list.iter().copied(), list.len()),
            Choice::Around { centre, count } => {
                let before = side(&mut (1..centre).rev(), count)?;
                let after = side(&mut (centre..=MAX_D), count)?;
                Ok(before.into_iter().rev().chain(after).collect())
            }
        }
    }

    /// Works out the chosen rows, nearest to `focus` first, and shows each state to `publish`.
    pub fn fill(
        &self,
        choice: &Choice,
        focus: u128,
        scope: Scope,
        publish: &mut dyn FnMut(Vec<Entry>),
        effort: &Effort,
    ) -> Result<Vec<Entry>> {
        if self.entries().len() > REMEMBERED {
            self.entries().clear();
        }
        loop {
            let entries = self.choose(choice, scope, effort)?;
            let mut pending: Vec<_> =
                entries.iter().filter(|entry| entry.length.is_none()).cloned().collect();
            if pending.is_empty() {
                return Ok(entries);
            }
            let advance = |entry: &mut Entry| {
                entry.advance(scope.family, effort)?;
                self.entries().insert((entry.d, scope.family), entry.clone());
                Ok(())
            };
            if focus < QUICK_D {
                pending.iter_mut().try_for_each(advance)?;
                continue;
            }
            publish(entries);
            effort.begin("walking periods", 0);
            pending.sort_by_key(|entry| (entry.outline.is_some(), entry.d.abs_diff(focus)));
            pending.par_iter_mut().take(rayon::current_num_threads()).try_for_each(advance)?;
        }
    }
}
