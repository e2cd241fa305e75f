//! A range of D boiled down to a scatter, a histogram and its longest periods.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::Scope;
use super::records::{Record, consider};
use crate::kernel::{Effort, Result};

const COLUMNS: u128 = 512;
const LEVELS: usize = 128;
/// How many of the longest periods are kept for sorting.
pub const LONGEST: usize = 1000;

#[derive(Clone, Debug)]
pub struct Survey {
    pub range: Range<u128>,
    /// The records of the range by itself.
    pub records: Vec<Record>,
    /// For each column of D, a bit for each level of length that occurs.
    columns: Vec<u128>,
    counts: [u64; LEVELS],
    /// log2 of the lengths in one level.
    coarseness: u32,
    longest: BinaryHeap<Reverse<(u64, Reverse<u128>)>>,
}

impl Survey {
    /// Sweeps `range`, showing each state to `publish`.
    pub fn of(
        range: Range<u128>,
        scope: Scope,
        publish: &mut dyn FnMut(&Self),
        effort: &Effort,
    ) -> Result<Self> {
        let mut sweep = scope.sweep(range.start, range.end - 1)?;
        effort.begin("sweeping", (range.end - range.start) as u64);
        let mut survey = Self {
            range,
            records: Vec::new(),
            columns: vec![0; COLUMNS as usize],
            counts: [0; LEVELS],
            coarseness: 0,
            longest: BinaryHeap::new(),
        };
        while let Some(block) = sweep.next_block(effort)? {
            block.small_lengths().for_each(|(d, length)| survey.add(d, length));
            publish(&survey);
        }
        Ok(survey)
    }

    fn column_width(&self) -> u64 {
        (self.range.end - self.range.start).div_ceil(COLUMNS) as u64
    }

    fn add(&mut self, d: u128, length: u64) {
        consider(&mut self.records, d, length);
        while (length >> self.coarseness) as usize >= LEVELS {
            self.coarseness += 1;
            self.counts = std::array::from_fn(|i| self.counts.iter().skip(2 * i).take(2).sum());
            for bits in &mut self.columns {
                *bits = (0..LEVELS / 2).map(|i| u128::from(*bits >> (2 * i) & 3 != 0) << i).sum();
            }
        }
        let level = (length >> self.coarseness) as usize;
        let column = (d - self.range.start) as u64 / self.column_width();
        self.columns[column as usize] |= 1 << level;
        self.counts[level] += 1;
        if self.longest.len() < LONGEST
            || self.longest.peek().is_some_and(|Reverse((least, _))| length > *least)
        {
            self.longest.push(Reverse((length, Reverse(d))));
            if self.longest.len() > LONGEST {
                self.longest.pop();
            }
        }
    }

    /// Offsets of D from the start of the range, and lengths.
    pub fn points(&self) -> Vec<(f64, f64)> {
        let place = |column: usize, level: usize| {
            (
                (column as u64 * self.column_width()) as f64,
                ((level as u64) << self.coarseness) as f64,
            )
        };
        let column = |(column, &bits): (usize, &u128)| {
            (0..LEVELS)
                .filter(move |level| bits >> level & 1 == 1)
                .map(move |level| place(column, level))
        };
        self.columns.iter().enumerate().flat_map(column).collect()
    }

    /// The D with the longest periods, longest first.
    pub fn longest(&self) -> Vec<u128> {
        self.longest
            .clone()
            .into_sorted_vec()
            .into_iter()
            .map(|Reverse((_, Reverse(d)))| d)
            .collect()
    }

    /// The lengths in at most `count` equal bins.
    pub fn histogram(&self, count: usize) -> Vec<Bin> {
        let used = self.counts.iter().rposition(|&n| n > 0).map_or(1, |last| last + 1);
        let levels = used.div_ceil(count.max(1));
        let width = (levels as u64) << self.coarseness;
        let bin = |(counts, index): (&[u64], u64)| Bin {
            lengths: index * width..(index + 1) * width,
            count: counts.iter().sum(),
        };
        self.counts[..used].chunks(levels).zip(0..).map(bin).collect()
    }
}

/// How many D have a period with one of some lengths.
pub struct Bin {
    pub lengths: Range<u64>,
    pub count: u64,
}
