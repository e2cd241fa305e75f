//! Records of a measure, and the next D of a given length.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::block::Item;
use super::query::{Expression, Measure, Measured};
use super::{MAX_D, Query, Sweep};
use crate::kernel::{Effort, Error, Result};

/// A measure with more records rises nearly everywhere, and they are not worth keeping.
const MOST_LISTED: usize = 10_000;

/// The rows whose measure exceeds that of all before them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Leaders {
    latest: Vec<Measured>,
    /// Whether the earlier ones were dropped, as there were too many.
    has_overflowed: bool,
}

impl Leaders {
    /// Takes the next row, and says whether it is a record.
    #[inline]
    pub fn consider(&mut self, item: Item, measure: Measure) -> Result<bool> {
        let is_behind = self.last().is_some_and(|last| item.is_behind(last));
        if is_behind { Ok(false) } else { self.consider_measured(item.measured(), measure) }
    }

    fn consider_measured(&mut self, measured: Measured, measure: Measure) -> Result<bool> {
        if let Some(last) = self.last()
            && measure.compare(&measured, last)?.is_le()
        {
            return Ok(false);
        }
        if self.latest.len() == MOST_LISTED {
            self.latest.clear();
            self.has_overflowed = true;
        }
        self.latest.push(measured);
        Ok(true)
    }

    /// The first row with the greatest value.
    #[inline]
    pub fn last(&self) -> Option<&Measured> {
        self.latest.last()
    }

    pub fn all(&self) -> Result<&[Measured]> {
        if self.has_overflowed {
            return Err(Error::limit(format!(
                "there are over {MOST_LISTED} records, too many to step through"
            )));
        }
        Ok(&self.latest)
    }
}

/// The records from an origin on. They are found once and kept.
#[derive(Debug)]
pub struct Records {
    pub origin: u128,
    query: Query,
    found: Mutex<Found>,
}

#[derive(Clone, Debug)]
struct Found {
    /// The first n not yet looked at.
    next: u128,
    leaders: Leaders,
}

impl Records {
    pub fn new(origin: u128, mut query: Query) -> Self {
        query.skips_squares = true;
        Self {
            origin,
            query,
            found: Mutex::new(Found { next: origin, leaders: Leaders::default() }),
        }
    }

    fn found(&self) -> MutexGuard<'_, Found> {
        self.found.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether all the records before `n` are known.
    pub fn reach(&self, n: u128) -> bool {
        self.found().next >= n
    }

    /// Stores `found`, unless another thread has come further in the meantime.
    fn keep(&self, found: &Found) {
        let mut kept = self.found();
        if found.next > kept.next {
            *kept = found.clone();
        }
    }

    /// Sweeps on, up to but not including `end`, until the latest record is `enough`.
    fn sweep(
        &self,
        end: u128,
        enough: impl Fn(&Measured) -> bool,
        effort: &Effort,
    ) -> Result<Found> {
        let mut found = self.found().clone();
        if found.next >= end {
            return Ok(found);
        }
        effort
            .begin("looking for records", if end > MAX_D { 0 } else { (end - found.next) as u64 });
        let mut sweep = Sweep::over(found.next..end, &self.query)?;
        let measure = self.query.measure(effort);
        while !found.leaders.has_overflowed
            && !found.leaders.last().is_some_and(&enough)
            && let Some(block) = sweep.next_block(effort)?
        {
            block.items(0).try_for_each(|item| found.leaders.consider(item, measure).map(drop))?;
            // A block that ends in a failure is not swept to its end.
            sweep.check()?;
            found.next = u128::try_from(&sweep.next).unwrap_or_default();
            self.keep(&found);
        }
        Ok(found)
    }

    /// The records up to the end of `range`, given those of the range by itself; none if there are
    /// too many. Any record of the whole is one of those, so the range is not swept again.
    pub fn through(
        &self,
        range: &Range<u128>,
        own: &Leaders,
        effort: &Effort,
    ) -> Result<Vec<Measured>> {
        let Ok(own) = own.all() else { return Ok(Vec::new()) };
        let mut found = self.sweep(range.start, |_| false, effort)?;
        for record in own.iter().filter(|record| record.row.n.place() >= found.next) {
            found.leaders.consider_measured(record.clone(), self.query.measure(effort))?;
        }
        found.next = found.next.max(range.end);
        self.keep(&found);
        Ok(found.leaders.all().unwrap_or_default().to_vec())
    }

    pub fn after(&self, n: u128, effort: &Effort) -> Result<u128> {
        let found = self.sweep(MAX_D + 1, |record| record.row.n.place() > n, effort)?;
        let later =
            found.leaders.all()?.iter().map(|record| record.row.n.place()).find(|&place| place > n);
        later.ok_or_else(|| Error::input("there is no later record"))
    }

    pub fn before(&self, n: u128, effort: &Effort) -> Result<u128> {
        let found = self.sweep(n, |_| false, effort)?;
        let earlier = found
            .leaders
            .all()?
            .iter()
            .map(|record| record.row.n.place())
            .rfind(|&place| place < n);
        earlier.ok_or_else(|| {
            Error::input(format!("there is no earlier record since {}", self.origin))
        })
    }
}

/// The first n above `n` whose period has this length.
pub fn next_of_length(n: u128, length: u64, mut query: Query, effort: &Effort) -> Result<u128> {
    if query.excludes_length(length, effort) {
        return Err(Error::input("the filter lets no period of this length through"));
    }
    query.measure = None;
    effort.begin("searching", 0);
    let mut sweep = Sweep::over(
        n + 1..MAX_D + 1,
        &query.requiring(Expression::known(&format!("length = {length}"))),
    )?;
    while let Some(block) = sweep.next_block(effort)? {
        if let Some(found) = block.items(0).next() {
            return Ok(found.row().n.place());
        }
    }
    Err(Error::input("no later D has a period of this length"))
}

#[cfg(test)]
mod tests {
    use super::super::survey::Survey;
    use super::*;

    #[test]
    fn a_surveyed_range_gives_its_records_without_a_second_sweep() {
        let query = Query::default().by("sum/length").unwrap();
        let plain =
            Records::new(1, query.clone()).sweep(3000, |_| false, &Effort::default()).unwrap();
        for start in [1, 700] {
            let measures = [query.measured().clone()];
            let survey =
                Survey::of(start..3000, &query, &measures, &mut |_| (), &Effort::default())
                    .unwrap();
            let effort = Effort::default();
            let joined = Records::new(1, query.clone()).through(
                &survey.range,
                &survey.standings[0].leaders,
                &effort,
            );
            assert_eq!(joined.unwrap(), plain.leaders.all().unwrap());
            assert_eq!(u128::from(effort.progress().done), start - 1, "only the gap is swept");
        }
    }
}
