//! A range boiled down to a fair sample, its totals, and its notable rows by each of some measures.

use std::collections::VecDeque;
use std::ops::Range;

use num_rational::BigRational;
use rayon::prelude::*;

use super::block::{Block, Item};
use super::query::{Estimate, Expression, Measure, Measured, Rough, Row, Whole, partition_point};
use super::records::Leaders;
use super::tally::{Room, Tally};
use super::{Query, Summary, Sweep};
use crate::kernel::{Decimal, Effort, Error, ErrorKind, Result, rational};

/// More rows are stood for by a sample of half as many, or more.
const MOST_SAMPLED: usize = 150_000;
/// How many of the greatest values are kept for sorting.
const GREATEST: usize = 1000;
const TALLY_ROOM: Room = Room { machine_integers: 100_000, others: 100 };
const MEAN_DIGITS: usize = 3;

#[derive(Debug)]
pub struct Survey {
    /// The values of n that are swept.
    pub range: Range<u128>,
    pub summary: Summary,
    /// One row in this many is in the sample. It is a power of two.
    pub thinning: u64,
    pub sample: Vec<Row>,
    pub standings: Vec<Standing>,
    /// Why the sweep stopped before the end of the range.
    pub failure: Option<Error>,
}

/// How the rows stand by one measure.
#[derive(Debug)]
pub struct Standing {
    pub measure: Expression,
    /// The estimate for each row of the sample.
    pub sampled: Vec<Estimate>,
    /// The records of the range by itself.
    pub leaders: Leaders,
    /// The greatest first, and equals in the order of their n.
    /// They are boxed, as each insertion moves hundreds.
    pub greatest: VecDeque<Box<Measured>>,
    /// `None` once there are too many different values.
    pub tally: Option<Tally>,
    /// The sum of the values that are machine integers, and of the others unless that overflows.
    whole_total: i128,
    other_total: Option<Rough>,
}

/// Every k-th n would share residues, on which periods depend; a seeded draw does not.
#[inline]
fn is_drawn(offset: u64, thinning: u64) -> bool {
    thinning == 1 || fastrand::Rng::with_seed(offset).u64(..) & (thinning - 1) == 0
}

impl Standing {
    fn new(measure: &Expression) -> Self {
        Self {
            measure: measure.clone(),
            sampled: Vec::new(),
            leaders: Leaders::default(),
            greatest: VecDeque::new(),
            tally: Some(Tally::new(TALLY_ROOM)),
            whole_total: 0,
            other_total: Some(Rough::of(0)),
        }
    }

    #[inline]
    fn rank(&mut self, item: Item, measure: Measure) -> Result<()> {
        let least = self.greatest.get(GREATEST - 1);
        if least.is_some_and(|least| item.is_behind(least)) {
            return Ok(());
        }
        self.leaders.consider(item, measure)?;
        let measured = item.measured();
        let rank = partition_point(self.greatest.len(), |rank| {
            // Values that agree as far as they can be computed are listed in the order of their n.
            let order = measure.compare(&measured, &self.greatest[rank]);
            measure.effort.check()?;
            Ok(!order.is_ok_and(|order| order.is_gt()))
        })?;
        self.greatest.insert(rank, measured.into());
        self.greatest.truncate(GREATEST);
        Ok(())
    }

    #[inline]
    fn add(&mut self, item: Item, measure: Measure) -> Result<()> {
        self.rank(item, measure)?;
        match item.estimate.integer() {
            Some(n) => self.whole_total += i128::from(n),
            None => {
                self.other_total =
                    self.other_total.and_then(|total| total.add(item.estimate.rough()?))
            }
        }
        match self.tally.as_mut().map(|tally| tally.add(item, measure)) {
            Some(Err(error)) if error.kind() == ErrorKind::Cancelled => return Err(error),
            Some(Err(_)) => self.tally = None,
            Some(Ok(())) | None => {}
        }
        Ok(())
    }

    /// The mean over `count` rows, if its digits are certain.
    pub fn mean(&self, count: u64) -> Option<Decimal> {
        let mean = |other: f64| {
            let total = BigRational::from_float(other)?
                + BigRational::from_integer(self.whole_total.into());
            Some(Decimal::round(
                &rational::div(&total, &BigRational::from_integer(count.into())),
                MEAN_DIGITS,
            ))
        };
        let [low, high] = self.other_total.filter(|_| count > 0)?.ends().map(mean);
        low.filter(|low| Some(low) == high.as_ref())
    }
}

impl Survey {
    /// Sweeps `range`, showing each state to `publish`.
    pub fn of(
        range: Range<u128>,
        query: &Query,
        measures: &[Expression],
        publish: &mut dyn FnMut(&Self),
        effort: &Effort,
    ) -> Result<Self> {
        let mut sweep = Sweep::over(range.clone(), query)?;
        sweep.measures = measures.into();
        // A square has no period to measure.
        sweep.query.skips_squares = true;
        sweep.announce(effort);
        let mut survey = Self {
            range,
            summary: Summary::default(),
            thinning: 1,
            sample: Vec::new(),
            standings: measures.iter().map(Standing::new).collect(),
            failure: None,
        };
        loop {
            let block = sweep.next_block(effort).transpose();
            let Some(absorbed) = block.map(|block| survey.absorb(&block?, query, effort)) else {
                return Ok(survey);
            };
            if let Err(error) = absorbed {
                return effort.check().map(|()| Self { failure: Some(error), ..survey });
            }
            publish(&survey);
        }
    }

    fn first(&self) -> Whole {
        num_bigint::BigInt::from(self.range.start).into()
    }

    /// How far each row of the sample lies from the start of the range.
    pub fn offsets(&self) -> impl Iterator<Item = u64> {
        let first = self.first();
        self.sample.iter().map(move |row| row.n.offset_from(&first))
    }

    fn absorb(&mut self, block: &Block, query: &Query, effort: &Effort) -> Result<()> {
        self.summary.absorb(block);
        let start = block.numbers.first.offset_from(&self.first());
        let thinning = self.thinning;
        let is_sampled = |item: &Item| is_drawn(start + item.offset, thinning);
        self.sample.extend(block.items(0).filter(is_sampled).map(|item| item.row()));
        for (index, standing) in self.standings.iter_mut().enumerate() {
            standing
                .sampled
                .extend(block.items(index).filter(is_sampled).map(|item| item.estimate));
        }
        self.standings.par_iter_mut().enumerate().try_for_each(|(index, standing)| {
            let expression = &standing.measure.clone();
            let added = block
                .items(index)
                .try_for_each(|item| standing.add(item, Measure { expression, query, effort }));
            // The rest of the block is counted but not measured.
            added.inspect_err(|_| {
                standing.other_total = None;
                standing.tally = None;
            })
        })?;
        while self.sample.len() > MOST_SAMPLED {
            self.thin();
        }
        Ok(())
    }

    fn thin(&mut self) {
        fn keep<T>(items: &mut Vec<T>, stay: &[bool]) {
            let mut stay = stay.iter();
            items.retain(|_| stay.next() == Some(&true));
        }
        self.thinning *= 2;
        let stay: Vec<_> = self.offsets().map(|offset| is_drawn(offset, self.thinning)).collect();
        keep(&mut self.sample, &stay);
        self.standings.iter_mut().for_each(|standing| keep(&mut standing.sampled, &stay));
    }
}
