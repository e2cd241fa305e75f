//! What can be said of one D, worked out a part at a time.

use num_bigint::BigInt;

use super::cycle::length_if_near;
use super::order::{FundamentalUnit, Order};
use super::query::facts::Cost;
use super::query::{Estimate, Measured, Row};
use super::{Family, Pell, Query, Value, period_length};
use crate::kernel::primes::Factors;
use crate::kernel::{Effort, Figure, Result};

const SHOWN_TERMS: usize = 24;
const REGULATOR_DIGITS: usize = 10;
/// The digits of an irrational value on the screen.
pub const SHOWN_DIGITS: usize = 6;
/// A length that takes about a millisecond comes with the first terms, ahead of anything slow.
const NEAR_MIDDLE: u64 = 100_000;

/// A fact about one D that is worked out by itself. The quickest are listed first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Terms,
    Factors,
    /// Whether the query keeps the row.
    Verdict,
    Solution,
    Length,
    /// The query's measure.
    Value,
    Regulator,
    /// The fundamental unit, unless it has more than so many digits.
    Unit {
        most_digits: u64,
    },
    Class,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Verdict {
    #[default]
    Pending,
    Kept,
    Dropped,
    Undecided,
}

/// What is known of one D. A part is `None` until it is learnt, and for a square, which has only
/// factors and a length.
#[derive(Clone, Debug, Default)]
pub struct Entry {
    /// The n of this row, which is D itself unless a formula gives D.
    pub n: BigInt,
    pub d: BigInt,
    pub tried: Vec<Part>,
    pub terms: Option<FirstTerms>,
    pub factors: Option<Factors>,
    pub solution: Option<LeastSolution>,
    pub length: Option<u64>,
    pub regulator: Option<Figure>,
    pub unit: Option<FundamentalUnit>,
    pub class_number: Option<u64>,
    /// The query that the verdict and the value are for.
    query: Query,
    pub verdict: Verdict,
    pub value: Option<(Estimate, Value)>,
}

#[derive(Clone, Debug)]
pub struct FirstTerms {
    pub terms: Vec<BigInt>,
    /// Whether the terms are the whole period.
    pub is_whole: bool,
}

/// What is known of the least solution of Pell's equation without building it.
#[derive(Clone, Copy, Debug)]
pub struct LeastSolution {
    /// Whether x² − Dy² = −1 is soluble.
    pub negative_soluble: bool,
    /// The digits of the least x for +1.
    pub digits: u128,
}

fn first_terms(d: &BigInt, family: Family) -> Option<FirstTerms> {
    let first = family.second_quotient(d)?;
    let mut state = first.clone();
    let mut terms = Vec::new();
    let is_whole = (0..SHOWN_TERMS).any(|_| {
        terms.push(state.step());
        state == first
    });
    Some(FirstTerms { terms, is_whole })
}

impl Entry {
    pub fn new(n: BigInt, d: BigInt) -> Self {
        Self { n, d, ..Self::default() }
    }

    pub fn of_row(row: &Row) -> Self {
        let mut entry = Self::new(row.n.big(), row.d.big());
        row.length.inspect(|&length| entry.set_length(length));
        entry
    }

    /// Forgets what was learnt for any other query.
    pub fn ask(&mut self, query: &Query) {
        if self.query != *query {
            self.query = query.clone();
            self.verdict = Verdict::Pending;
            self.value = None;
            self.tried.retain(|part| ![Part::Verdict, Part::Value].contains(part));
        }
    }

    fn note_tried(&mut self, part: Part) {
        if !self.tried.contains(&part) {
            self.tried.push(part);
        }
    }

    pub fn set_length(&mut self, length: u64) {
        self.length = Some(length);
        self.note_tried(Part::Length);
    }

    pub fn set_verdict(&mut self, verdict: Verdict) {
        self.verdict = verdict;
        self.note_tried(Part::Verdict);
    }

    /// The query's measure, once it is known.
    pub fn estimate(&self) -> Option<Estimate> {
        if self.query.measure.is_some() {
            return Some(self.value.as_ref()?.0);
        }
        Some(Estimate::Integer(self.length? as i64))
    }

    fn row(&self) -> Row {
        Row { n: self.n.clone().into(), d: self.d.clone().into(), length: self.length }
    }

    fn judge(&mut self, effort: &Effort) -> Result<()> {
        let mut rows = vec![self.row()];
        let faults = self.query.sift(&mut rows, Cost::Classes, effort)?;
        rows.first().and_then(|row| row.length).inspect(|&length| self.set_length(length));
        self.verdict = match () {
            () if rows.is_empty() => Verdict::Dropped,
            () if faults.is_empty() => Verdict::Kept,
            () => Verdict::Undecided,
        };
        Ok(())
    }

    fn learn_terms(&mut self, family: Family, effort: &Effort) -> Result<()> {
        self.terms = first_terms(&self.d, family);
        let whole = self
            .terms
            .as_ref()
            .filter(|first| first.is_whole)
            .map(|first| first.terms.len() as u64);
        let mut length = self.length.or(whole);
        if length.is_none()
            && let Some(words) = family.second_quotient(&self.d).and_then(|state| state.to_words())
        {
            length = length_if_near(words, NEAR_MIDDLE, effort)?;
        }
        length.inspect(|&length| self.set_length(length));
        Ok(())
    }

    /// Works out one part. A part that passes a limit still counts as tried.
    pub fn learn(&mut self, part: Part, family: Family, effort: &Effort) -> Result<()> {
        self.tried.push(part);
        let d = &self.d;
        match (part, Order::new(d, family)) {
            (Part::Factors, _) => self.factors = Some(Factors::of(d)),
            (Part::Length, _) => self.length = Some(period_length(d, family, effort)?),
            (Part::Verdict, _) => self.judge(effort)?,
            (_, Err(_)) => {}
            (Part::Terms, Ok(_)) => self.learn_terms(family, effort)?,
            (Part::Value, Ok(_)) => {
                let measure = self.query.measure(effort);
                let measured = Measured { row: self.row(), estimate: Estimate::Unknown };
                let value = measure.value(&measured, SHOWN_DIGITS)?;
                let estimate = match &value {
                    Value::Exact(x) => Estimate::of_rational(x),
                    Value::Rounded(_) => measure.at(measured.row)?.estimate,
                };
                self.value = Some((estimate, value));
            }
            (Part::Solution, Ok(_)) => {
                let pell = Pell::new(d, &1.into(), effort)?;
                let both = pell.has_odd_period().zip(pell.digits(0, effort)?);
                self.solution = both
                    .map(|(negative_soluble, digits)| LeastSolution { negative_soluble, digits });
            }
            (Part::Regulator, Ok(order)) => {
                self.regulator = Some(order.regulator(REGULATOR_DIGITS, effort)?)
            }
            (Part::Unit { most_digits }, Ok(order)) => {
                if self.unit_digits().is_none_or(|digits| digits <= most_digits) {
                    self.unit = Some(order.fundamental_unit(effort)?);
                }
            }
            (Part::Class, Ok(order)) => self.class_number = Some(order.class_number(effort)?),
        }
        Ok(())
    }

    /// About how many digits the fundamental unit has, once the regulator is known.
    pub fn unit_digits(&self) -> Option<u64> {
        Some((self.regulator.as_ref()?.to_f64() * std::f64::consts::LOG10_E) as u64 + 1)
    }
}
