//! Records among period lengths, and the next D of a given length.

use std::sync::{Mutex, PoisonError};

use super::Scope;
use crate::kernel::{Effort, Error, Result};
use crate::quadratic::MAX_D;

/// Each D from an origin on whose period is longer than all before it. Found once and kept.
#[derive(Debug)]
pub struct Records {
    pub origin: u128,
    scope: Scope,
    /// The first D not yet looked at, and the records before it with their lengths.
    found: Mutex<(u128, Vec<(u128, u64)>)>,
}

impl Records {
    pub fn new(origin: u128, scope: Scope) -> Self {
        Self { origin, scope, found: Mutex::new((origin, Vec::new())) }
    }

    /// Sweeps on, to `last` at most, until there are `enough` records.
    fn until(
        &self,
        last: u128,
        enough: impl Fn(&[(u128, u64)]) -> bool,
        effort: &Effort,
    ) -> Result<Vec<(u128, u64)>> {
        let found = || self.found.lock().unwrap_or_else(PoisonError::into_inner);
        let (next, mut records) = found().clone();
        if next > last {
            return Ok(records);
        }
        effort.begin("looking for records", if last == MAX_D { 0 } else { (last - next) as u64 });
        let mut sweep = self.scope.sweep(next, last)?;
        while !enough(&records) {
            let Some(block) = sweep.next_block(effort)? else { break };
            let first = u128::try_from(block.first).unwrap_or_default();
            for (offset, length) in block.lengths {
                if length > records.last().map_or(0, |record| record.1) {
                    records.push((first + u128::from(offset), length));
                }
            }
            let (next, mut found) = (u128::try_from(&sweep.next).unwrap_or_default(), found());
            if next > found.0 {
                *found = (next, records.clone());
            }
        }
        Ok(records)
    }

    pub fn up_to(&self, last: u128, effort: &Effort) -> Result<Vec<(u128, u64)>> {
        self.until(last, |_| false, effort)
    }

    pub fn after(&self, d: u128, effort: &Effort) -> Result<u128> {
        let records =
            self.until(MAX_D, |records| records.last().is_some_and(|record| record.0 > d), effort)?;
        records
            .iter()
            .map(|record| record.0)
            .find(|&record| record > d)
            .ok_or_else(|| Error::input("there is no later record"))
    }

    pub fn before(&self, d: u128, effort: &Effort) -> Result<u128> {
        let earlier =
            self.up_to(d, effort)?.iter().map(|record| record.0).rfind(|&record| record < d);
        earlier.ok_or_else(|| {
            Error::input(format!("there is no earlier record since D = {}", self.origin))
        })
    }
}

/// The first D above `d` whose period has this length.
pub fn next_of_length(d: u128, length: u64, mut scope: Scope, effort: &Effort) -> Result<u128> {
    if !scope.filter.admits_length(length) {
        return Err(Error::input("the filter lets no period of this length through"));
    }
    scope.filter.length = Some(length);
    effort.begin("searching", 0);
    let mut sweep = scope.sweep(d + 1, MAX_D)?;
    while let Some(block) = sweep.next_block(effort)? {
        if let Some((offset, _)) = block.lengths.first() {
            return Ok(u128::try_from(block.first + offset).unwrap_or_default());
        }
    }
    Err(Error::input("no later D has a period of this length"))
}
