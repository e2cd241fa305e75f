//! The lazy generator, and what is derived from its terms: convergents, errors, best
//! approximations and statistics. Each kind of number supplies only its terms.

pub mod approximate;
mod convergents;
pub mod ladder;
mod real;
mod recurrence;
mod rows;
pub mod statistics;
mod surd;

use std::ops::Range;

use num_bigint::BigInt;

use crate::kernel::{Effort, RationalExpander, Result, Term, Terms, limits};
use crate::number::{End, Number, Point, Value, partial};
pub use approximate::Relation;
use convergents::Checkpoints;
use real::RealSource;
pub use recurrence::{Recurrence, WordRecurrence};
pub use rows::Row;
use surd::SurdSource;

/// The simple continued fraction of a number, computed as far as it is asked for.
///
/// Every term is proven. Rows count from 0, and a rational never ends in a trailing 1.
///
/// ```
/// use contfrac::{Effort, Expansion};
///
/// let effort = Effort::default();
/// let mut pi = Expansion::new(&"pi".parse()?);
/// assert_eq!(pi.terms(0..5, &effort)?, [3, 7, 15, 1, 292].map(Into::into));
/// assert_eq!(pi.convergent(3, &effort)?.unwrap().to_string(), "355/113");
/// # Ok::<(), contfrac::Error>(())
/// ```
#[derive(Debug)]
pub struct Expansion {
    number: Number,
    terms: Terms,
    source: Source,
    checkpoints: Checkpoints,
}

#[derive(Debug)]
enum Source {
    Rational(RationalExpander),
    Surd(SurdSource),
    Real(RealSource),
    /// The terms that the two ends of an interval share.
    Shared(Box<[(Expansion, Approach); 2]>),
}

/// How an interval meets its end. The values just inside an open rational end follow one of its
/// two expansions, the one of even or of odd length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Approach {
    Reached,
    FromAbove,
    FromBelow,
}

/// The repeating part of an expansion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Period {
    /// The first row that repeats.
    pub start: u64,
    /// The number of terms in the shortest period.
    pub length: u64,
}

impl Expansion {
    /// Computes nothing yet.
    pub fn new(number: &Number) -> Self {
        let of_point = |point: &Point| {
            let source = match point {
                Point::Rational(x) => Source::Rational(RationalExpander::new(x)),
                Point::Surd(x) => Source::Surd(SurdSource::new(x)),
                Point::Real(x, _) => Source::Real(RealSource::new(x)),
            };
            Self::with_source(number, source)
        };
        let of_end = |end: &End<Point>, inside| {
            (of_point(&end.value), if end.open { inside } else { Approach::Reached })
        };
        match number.value() {
            Value::Point(point) => of_point(point),
            Value::Measured([low, high]) => {
                let ends = [of_end(low, Approach::FromAbove), of_end(high, Approach::FromBelow)];
                Self::with_source(number, Source::Shared(ends.into()))
            }
        }
    }

    fn with_source(number: &Number, source: Source) -> Self {
        Self {
            number: number.clone(),
            terms: Terms::default(),
            source,
            checkpoints: Checkpoints::default(),
        }
    }

    /// The term at `row`, or `None` past the end of a rational.
    pub fn term(&mut self, row: u64, effort: &Effort) -> Result<Option<BigInt>> {
        Ok(self.terms(row..row.saturating_add(1), effort)?.pop())
    }

    /// The terms at `rows`; fewer if a rational ends first.
    ///
    /// If not all are certain this fails, and [`known`](Self::known) says how many are.
    ///
    /// ```
    /// use contfrac::{Effort, ErrorKind, Expansion};
    ///
    /// let mut x = Expansion::new(&"3.14159...".parse()?);
    /// let error = x.terms(0..10, &Effort::default()).unwrap_err();
    /// assert_eq!((error.kind(), x.known()), (ErrorKind::PrecisionUsedUp, 2));
    /// # Ok::<(), contfrac::Error>(())
    /// ```
    pub fn terms(&mut self, rows: Range<u64>, effort: &Effort) -> Result<Vec<BigInt>> {
        self.extend(rows.end, effort)?;
        let rows = self.known_part(rows);
        limits::check_count(rows.end - rows.start, limits::MAX_TERMS, "terms")?;
        Ok(rows.map(|row| self.get(row).to_bigint()).collect())
    }

    /// The number of rows proven so far; `u64::MAX` once a period is known.
    pub fn known(&self) -> u64 {
        if self.period().is_some() { u64::MAX } else { self.terms.len() as u64 }
    }

    /// The period of a quadratic irrational. Asking for any term finds one of ordinary length.
    ///
    /// ```
    /// use contfrac::{Effort, Expansion};
    ///
    /// let mut root = Expansion::new(&"sqrt(61)".parse()?);
    /// assert_eq!(root.term(10u64.pow(18), &Effort::default())?, Some(1.into()));
    /// assert_eq!(root.period().map(|period| period.length), Some(11));
    /// # Ok::<(), contfrac::Error>(())
    /// ```
    pub fn period(&self) -> Option<Period> {
        if let Source::Surd(source) = &self.source { source.period } else { None }
    }

    pub(crate) fn number(&self) -> &Number {
        &self.number
    }

    /// The number of terms, once the expansion is known to end.
    pub(crate) fn length(&self) -> Option<u64> {
        matches!(&self.source, Source::Rational(source) if source.is_finished())
            .then(|| self.known())
    }

    /// The part of `rows` that is proven so far.
    pub(crate) fn known_part(&self, rows: Range<u64>) -> Range<u64> {
        rows.start..rows.end.min(self.known()).max(rows.start)
    }

    /// Where the term of `row` is stored.
    fn index(&self, row: u64) -> usize {
        match self.period() {
            Some(Period { start, length }) if row >= start + length => {
                (start + (row - start) % length) as usize
            }
            _ => row as usize,
        }
    }

    /// A term that is already known.
    pub(crate) fn get(&self, row: u64) -> Term<'_> {
        self.terms.get(self.index(row))
    }

    /// Succeeds once `count` terms are known or the expansion has ended.
    pub(crate) fn extend(&mut self, count: u64, effort: &Effort) -> Result<()> {
        limits::check_count(count.saturating_sub(1), limits::MAX_ROW, "for a row's number")?;
        if self.known() >= count {
            return Ok(());
        }
        let wanted = usize::try_from(count).unwrap_or(usize::MAX);
        match &mut self.source {
            Source::Rational(source) => source.extend(wanted, &mut self.terms, effort),
            Source::Surd(source) => source.extend(count, &mut self.terms, effort),
            Source::Real(source) => source.extend(count, &mut self.terms, effort),
            Source::Shared(ends) => extend_shared(ends, count, &mut self.terms, effort),
        }
    }

    /// Like [`extend`](Self::extend), but hands back a shortfall instead of failing on it.
    pub(crate) fn reach(
        &mut self,
        count: u64,
        effort: &Effort,
    ) -> Result<Option<crate::kernel::Error>> {
        match self.extend(count, effort) {
            Err(error) if error.is_shortfall() => Ok(Some(error)),
            other => other.map(|()| None),
        }
    }

    /// Whether the expansion goes on after `count` terms, which must be known.
    pub(crate) fn has_more_than(&mut self, count: u64, effort: &Effort) -> Result<bool> {
        let Source::Shared(ends) = &mut self.source else {
            // Any other number is irrational, or has left a proven remainder after each term.
            return Ok(self.length() != Some(count));
        };
        for (end, side) in ends.iter_mut() {
            if *side == Approach::Reached && !end.has_more_than(count, effort)? {
                return Err(Number::used_up());
            }
        }
        Ok(true)
    }

    /// For `f64(x)`, the first row that is not a term of `x` itself.
    pub(crate) fn drift(&mut self, effort: &Effort) -> Result<Option<u64>> {
        let Some(mut exact) = self.number.before_rounding().map(Self::new) else { return Ok(None) };
        self.extend(limits::MAX_TERMS, effort)?;
        partial(exact.extend(self.known(), effort))?;
        let mut rows = 0..exact.known().min(self.known());
        Ok(rows.find(|&row| self.get(row) != exact.get(row)))
    }

    /// Rewrites a rational's expansion into the one that the values just beside it begin with.
    fn approach(&mut self, side: Approach, effort: &Effort) -> Result<()> {
        if side == Approach::Reached || !matches!(self.source, Source::Rational(_)) {
            return Ok(());
        }
        self.extend(limits::MAX_TERMS, effort)?;
        // A further term raises the value if it follows an even row.
        let last = self.terms.len() - 1;
        if last.is_multiple_of(2) != (side == Approach::FromAbove) {
            let term = self.terms.get(last).to_bigint();
            self.terms.truncate(last);
            self.terms.push(term - 1u8);
            self.terms.push_word(1);
        }
        Ok(())
    }
}

fn extend_shared(
    ends: &mut [(Expansion, Approach); 2],
    count: u64,
    terms: &mut Terms,
    effort: &Effort,
) -> Result<()> {
    let [(low, low_side), (high, high_side)] = ends;
    low.approach(*low_side, effort)?;
    high.approach(*high_side, effort)?;
    while (terms.len() as u64) < count {
        // The ends may part at any row, so neither runs far ahead of what they share.
        let goal = count.min(terms.len() as u64 * 4 + 64);
        let shortfall =
            [low.reach(goal, effort)?, high.reach(goal, effort)?].into_iter().flatten().next();
        for row in terms.len() as u64..goal {
            if row >= low.known().min(high.known()) {
                return Err(shortfall.unwrap_or_else(Number::used_up));
            }
            match low.get(row) {
                term if term != high.get(row) => return Err(Number::used_up()),
                Term::Small(term) => terms.push_word(term.into()),
                Term::Large(term) => terms.push(term.clone()),
            }
        }
    }
    Ok(())
}
