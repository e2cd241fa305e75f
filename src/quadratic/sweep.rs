//! Period lengths over a range of D: in order, in parallel and in constant memory.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use rayon::prelude::*;

use super::lanes::{self, Stop, Walk};
use super::length::{MAX_D, MAX_EXPONENT, check_radicand};
use super::{Family, period_length};
use crate::expansion::WordRecurrence;
use crate::kernel::primes::{self, Factors};
use crate::kernel::{Effort, Error, Result};

/// From here on a single period is long enough to fill the lanes by itself.
const LANE_PER_D_LIMIT: u64 = 1 << 42;
/// About the steps in one task: some tens of milliseconds.
const TASK_STEPS: u64 = 1 << 27;
const LONGEST_TASK: u64 = 1 << 14;

/// Which D a sweep keeps; all of the conditions must hold. The default keeps every D.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Filter {
    /// Only primes.
    pub primes: bool,
    /// Only D without a square factor.
    pub squarefree: bool,
    /// Only periods of odd or of even length. A square has no period, and is neither.
    pub parity: Option<Parity>,
    /// Only periods of this length.
    pub length: Option<u64>,
}

/// Whether a length is odd or even.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    /// For √D, this is when x² − Dy² = −1 is soluble.
    Odd,
    /// The other case.
    Even,
}

impl Parity {
    pub(crate) fn of(length: u64) -> Self {
        if length % 2 == 1 { Self::Odd } else { Self::Even }
    }
}

/// Which surds are looked at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scope {
    pub family: Family,
    pub filter: Filter,
}

impl Scope {
    /// From `first` to `last` inclusive.
    pub fn sweep(self, first: u128, last: u128) -> Result<Sweep> {
        Sweep::new(first.into(), last.into(), self.family, self.filter)
    }
}

impl Filter {
    fn looks_at_d(&self) -> bool {
        self.primes || self.squarefree
    }

    pub(crate) fn admits_d(&self, d: &BigInt) -> Result<bool> {
        if self.primes || !self.squarefree || d.is_zero() {
            return Ok(!self.looks_at_d() || primes::is_prime(d));
        }
        let factors = Factors::of(d);
        let seems_squarefree = factors.powers.values().all(|&times| times == 1);
        if seems_squarefree && !factors.is_complete() {
            return Err(Error::undecided(format!(
                "{d} is too hard to factor; whether it is squarefree is undecided"
            )));
        }
        Ok(seems_squarefree)
    }

    pub(crate) fn admits_length(&self, length: u64) -> bool {
        self.parity.is_none_or(|parity| length > 0 && Parity::of(length) == parity)
            && self.length.is_none_or(|wanted| wanted == length)
    }
}

/// The kept D of a stretch of the range.
#[derive(Debug)]
pub struct Block {
    pub first: BigInt,
    /// D − `first`, and the length.
    pub lengths: Vec<(u64, u64)>,
}

impl Block {
    /// Each D with its length, in a range that ends below 2^128.
    pub fn small_lengths(&self) -> impl Iterator<Item = (u128, u64)> {
        let first = u128::try_from(&self.first).unwrap_or_default();
        self.lengths.iter().map(move |&(offset, length)| (first + u128::from(offset), length))
    }
}

#[derive(Clone, Debug)]
pub struct Sweep {
    /// The first D not yet swept.
    pub next: BigInt,
    last: BigInt,
    family: Family,
    filter: Filter,
    /// Blocks start small, so that the first results come at once.
    task_size: u64,
}

impl Sweep {
    /// From `first` to `last` inclusive.
    pub fn new(first: BigInt, last: BigInt, family: Family, filter: Filter) -> Result<Self> {
        check_radicand(&first)?;
        if last < first {
            return Err(Error::input("the range ends before it begins"));
        }
        if last > first && last > BigInt::from(MAX_D) {
            return Err(Error::limit(format!("the limit for a range is D ≤ 10^{MAX_EXPONENT}")));
        }
        Ok(Self { next: first, last, family, filter, task_size: 64 })
    }

    pub fn next_block(&mut self, effort: &Effort) -> Result<Option<Block>> {
        let left = (&self.last - &self.next + 1u8).to_u64().unwrap_or(u64::MAX);
        if left == 0 {
            return Ok(None);
        }
        let (count, lengths) = match self.next.to_u64().filter(|&first| first < LANE_PER_D_LIMIT) {
            Some(first) => {
                let size = self.task_size.min(TASK_STEPS / (first.isqrt() + 1)).max(64);
                let count = left.min(size * 4 * rayon::current_num_threads() as u64);
                let task = |index| {
                    self.in_lanes(first, index * size..count.min((index + 1) * size), effort)
                };
                let tasks = (0..count.div_ceil(size) as usize)
                    .into_par_iter()
                    .map(|index| task(index as u64));
                let lengths = tasks.collect::<Result<Vec<_>>>()?.concat();
                self.task_size = (self.task_size * 2).min(LONGEST_TASK);
                effort.advance(count)?;
                (count, lengths)
            }
            None => (1, self.single(effort)?.map(|length| (0, length)).into_iter().collect()),
        };
        let first = self.next.clone();
        self.next += count;
        Ok(Some(Block { first, lengths }))
    }

    fn single(&self, effort: &Effort) -> Result<Option<u64>> {
        effort.advance(1)?;
        if !self.filter.admits_d(&self.next)? {
            return Ok(None);
        }
        Ok(Some(period_length(&self.next, self.family, effort)?)
            .filter(|&length| self.filter.admits_length(length)))
    }

    fn in_lanes(
        &self,
        first: u64,
        offsets: std::ops::Range<u64>,
        effort: &Effort,
    ) -> Result<Vec<(u64, u64)>> {
        let capacity = (offsets.end - offsets.start) as usize;
        let mut lengths = Vec::with_capacity(capacity);
        let mut walks = Vec::with_capacity(capacity);
        for offset in offsets {
            let d = first + offset;
            if self.filter.looks_at_d() && !self.filter.admits_d(&d.into())? {
                continue;
            }
            let start = first_reduced(d, self.family);
            let length = start.map_or(0, |start| 1 + u64::from(start.q != start.q_before));
            walks.extend(start.filter(|_| length == 2).map(|start| Walk { start, goal: (0, 0) }));
            lengths.push((offset, length));
        }
        let walked = lengths.iter_mut().filter(|(_, length)| *length == 2);
        for ((_, length), Stop::Symmetry(count) | Stop::Goal(count)) in
            walked.zip(lanes::run(&walks, effort)?)
        {
            *length += count;
        }
        lengths.retain(|&(_, length)| self.filter.admits_length(length));
        Ok(lengths)
    }
}

/// Each kept D with its period's length; see [`period_lengths`].
#[derive(Debug)]
pub struct PeriodLengths {
    /// `None` after an error.
    sweep: Option<Sweep>,
    effort: Effort,
    first: BigInt,
    lengths: std::vec::IntoIter<(u64, u64)>,
}

/// The period lengths over a range of D, in order; zero for a square. They are found a block at a
/// time on all cores, far faster than by [`period_length`] for each. An error ends them.
///
/// ```
/// use contfrac::{Effort, Family, Filter, Parity, period_lengths};
///
/// let mut filter = Filter::default();
/// filter.parity = Some(Parity::Odd);
/// let odd = period_lengths(1.into()..=10_000.into(), Family::SquareRoot, filter, &Effort::default())?;
/// assert_eq!(odd.count(), 1322);
/// # Ok::<(), contfrac::Error>(())
/// ```
pub fn period_lengths(
    range: RangeInclusive<BigInt>,
    family: Family,
    filter: Filter,
    effort: &Effort,
) -> Result<PeriodLengths> {
    let (first, last) = range.into_inner();
    let count = (&last - &first + 1u8).to_u64().unwrap_or(0);
    let sweep = Sweep::new(first.clone(), last, family, filter)?;
    effort.begin("sweeping", count);
    Ok(PeriodLengths {
        sweep: Some(sweep),
        effort: effort.clone(),
        first,
        lengths: Vec::new().into_iter(),
    })
}

impl Iterator for PeriodLengths {
    type Item = Result<(BigInt, u64)>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some((offset, length)) = self.lengths.next() {
                return Some(Ok((&self.first + offset, length)));
            }
            match self.sweep.as_mut()?.next_block(&self.effort).transpose()? {
                Ok(block) => {
                    self.first = block.first;
                    self.lengths = block.lengths.into_iter();
                }
                Err(error) => {
                    self.sweep = None;
                    return Some(Err(error));
                }
            }
        }
    }
}

/// The second complete quotient of the surd, unless `d` is a square.
fn first_reduced(d: u64, family: Family) -> Option<WordRecurrence> {
    let (factor, p, q) = family.shape(d % 2);
    let radicand = (d * factor) as i64;
    let root = (d * factor).isqrt() as i64;
    let p = root - ((root + p) & (q - 1));
    (root * root != radicand).then(|| WordRecurrence {
        root,
        p,
        q: (radicand - p * p) >> q.ilog2(),
        q_before: q,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The definition: steps from the second complete quotient back to itself.
    fn whole_period(d: &BigInt, family: Family) -> u64 {
        let Some(mut state) = family.second_quotient(d) else { return 0 };
        let mut words = state.to_words();
        let start = state.clone();
        let start_words = words;
        let mut returned = || match &mut words {
            Some(words) => (words.step(), Some(*words) == start_words).1,
            None => (state.step(), state == start).1,
        };
        (1..).find(|_| returned()).unwrap()
    }

    #[test]
    fn sweeps_match_whole_periods_at_every_switch_of_method() {
        let effort = Effort::default();
        for family in [Family::SquareRoot, Family::HalfInteger] {
            for (first, count) in [
                (0, 3000),
                ((1 << 32) - 9, 18),
                (LANE_PER_D_LIMIT - 4, 4),
                (LANE_PER_D_LIMIT, 24),
                ((1 << 44) - 40, 8),
                ((1 << 44) + 40, 8),
            ] {
                let mut sweep =
                    Sweep::new(first.into(), (first + count - 1).into(), family, Filter::default())
                        .unwrap();
                let mut seen = 0;
                while let Some(block) = sweep.next_block(&effort).unwrap() {
                    for (offset, length) in block.lengths {
                        let d = &block.first + offset;
                        assert_eq!(
                            (&d, length),
                            (&(first + seen).into(), whole_period(&d, family)),
                            "{family:?}"
                        );
                        assert_eq!(period_length(&d, family, &effort), Ok(length));
                        seen += 1;
                    }
                }
                assert_eq!(seen, count);
            }
        }
    }

    #[test]
    fn short_periods_are_found_for_radicands_of_any_width() {
        for bits in [30, 50, 51, 52, 60, 61, 62, 200] {
            let root = (BigInt::from(1) << bits) + 1u8;
            for excess in [-4, -2, -1, 1, 2, 4] {
                let d = &root * &root + excess;
                let family = Family::SquareRoot;
                assert_eq!(
                    period_length(&d, family, &Effort::default()),
                    Ok(whole_period(&d, family))
                );
            }
        }
    }
}
