//! How often each value of a measure occurs, and the least D that has it.

use std::collections::BTreeMap;

use super::block::Item;
use super::query::{Measure, Measured, partition_point};
use crate::kernel::{Result, limits};

/// Values from 0 up to this are looked up in a table, which is far quicker than the map. A longer
/// table would take longer to clear than a short range takes to sweep.
const TABLED: i64 = 1 << 15;

/// How many different values a tally may hold.
#[derive(Clone, Copy, Debug)]
pub struct Room {
    pub machine_integers: u64,
    pub others: u64,
}

impl Room {
    pub const FULL: Self = Self { machine_integers: 5_000_000, others: 100_000 };
}

/// The rows that share one value.
#[derive(Clone, Debug)]
pub struct Group {
    pub least: Measured,
    pub count: u64,
}

#[derive(Debug)]
pub struct Tally {
    room: Room,
    groups: Vec<Group>,
    /// The places among the groups: of small integers, of other machine integers, and of all other
    /// values in ascending order.
    tabled: Vec<Option<u32>>,
    mapped: BTreeMap<i64, u32>,
    others: Vec<u32>,
}

impl Tally {
    pub fn new(room: Room) -> Self {
        Self {
            room,
            groups: Vec::new(),
            tabled: Vec::new(),
            mapped: BTreeMap::new(),
            others: Vec::new(),
        }
    }

    /// The place of the group for `item`, which is one past the last if its value is new.
    #[inline]
    fn place(&mut self, item: &Item, measure: Measure) -> Result<u32> {
        let new = self.groups.len() as u32;
        let integer = match item.estimate.integer() {
            Some(n) => Some(n),
            None => measure.small_integer(&item.measured())?,
        };
        Ok(match integer {
            Some(n @ 0..TABLED) => {
                if self.tabled.len() <= n as usize {
                    self.tabled.resize(n as usize + 1, None);
                }
                *self.tabled[n as usize].get_or_insert(new)
            }
            Some(n) => *self.mapped.entry(n).or_insert(new),
            None => {
                let measured = item.measured();
                let order = |rank: usize| {
                    measure.compare(&measured, &self.groups[self.others[rank] as usize].least)
                };
                let rank = partition_point(self.others.len(), |rank| Ok(order(rank)?.is_gt()))?;
                if rank == self.others.len() || order(rank)?.is_ne() {
                    limits::check_count(
                        self.others.len() as u64 + 1,
                        self.room.others,
                        "different values that are fractions, irrational or over 2^63",
                    )?;
                    self.others.insert(rank, new);
                }
                self.others[rank]
            }
        })
    }

    #[inline]
    pub fn add(&mut self, item: Item, measure: Measure) -> Result<()> {
        let place = self.place(&item, measure)? as usize;
        let Some(group) = self.groups.get_mut(place) else {
            limits::check_count(place as u64 + 1, self.room.machine_integers, "different values")?;
            self.groups.push(Group { least: item.measured(), count: 1 });
            return Ok(());
        };
        group.count += 1;
        if !item.is_in_order() && item.row().d < group.least.row.d {
            group.least = item.measured();
        }
        Ok(())
    }

    /// The groups of machine integers, by their values.
    fn integers(&self) -> impl Iterator<Item = (i64, &Group)> {
        let tabled = (0..).zip(&self.tabled).filter_map(|(n, place)| Some((n, (*place)?)));
        let mapped = |range| self.mapped.range(range).map(|(&n, &place)| (n, place));
        mapped(i64::MIN..=0)
            .chain(tabled)
            .chain(mapped(1..=i64::MAX))
            .map(|(n, place)| (n, &self.groups[place as usize]))
    }

    /// The groups by their values, if all of those are machine integers.
    pub fn as_integers(&self) -> Option<Vec<(i64, &Group)>> {
        self.others.is_empty().then(|| self.integers().collect())
    }

    /// All groups, by their values.
    pub fn ascending(&self, measure: Measure) -> Result<Vec<&Group>> {
        let mut others = self.others.iter().map(|&place| &self.groups[place as usize]).peekable();
        let mut all = Vec::new();
        for (_, group) in self.integers() {
            while let Some(other) = others.peek()
                && measure.compare(&other.least, &group.least)?.is_lt()
            {
                all.extend(others.next());
            }
            all.push(group);
        }
        all.extend(others);
        Ok(all)
    }
}

impl super::Sweep {
    /// The groups of the whole range, by their values. Squares are left out.
    pub fn tally(self, effort: &crate::kernel::Effort) -> Result<Vec<Group>> {
        let query = self.query.clone();
        let measure = query.measure(effort);
        let mut tally = Tally::new(Room::FULL);
        self.for_each_block(effort, |block| {
            block.periods(0).try_for_each(|item| tally.add(item, measure))
        })?;
        Ok(tally.ascending(measure)?.into_iter().cloned().collect())
    }
}
