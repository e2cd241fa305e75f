//! The best fraction under a bound.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::kernel::rational::{self, cmp};
use crate::kernel::{Effort, Error, Matrix, RationalExpander, Result, Terms, integer};
use crate::number::Number;

/// The fraction nearest to `x` with a denominator of at most `max_denominator`.
/// A tie goes to the smaller denominator, then to the smaller value.
///
/// ```
/// let best = contfrac::closest_fraction(&"pi".parse()?, &100.into(), &Default::default())?;
/// assert_eq!(best.to_string(), "311/99");
/// # Ok::<(), contfrac::Error>(())
/// ```
pub fn closest_fraction(
    x: &Number,
    max_denominator: &BigInt,
    effort: &Effort,
) -> Result<BigRational> {
    check_order(max_denominator)?;
    x.settle(max_denominator.bits() * 2, effort, |x| {
        let [low, high] = neighbours(x, max_denominator, effort)?;
        // Twice x against the sum of its neighbours, without reducing either.
        let sum = integer::mul(low.numer(), high.denom()) + integer::mul(high.numer(), low.denom());
        let middle = BigRational::new_raw(sum, integer::mul(low.denom(), high.denom()) * 2u8);
        Ok(if cmp(x, &middle).then(low.denom().cmp(high.denom())).is_le() { low } else { high }
            .into_raw())
    })
    .map(|(p, q)| BigRational::new_raw(p, q))
}

/// The fraction nearest to `x` with a numerator of at most `most` in size. A tie goes to the
/// smaller denominator.
#[cfg(feature = "app")]
pub fn closest_by_numerator(x: &Number, most: &BigInt, effort: &Effort) -> Result<BigRational> {
    if !most.is_positive() {
        return Err(Error::input("the largest numerator must be at least 1"));
    }
    x.settle(most.bits() * 2, effort, |x| {
        if x.is_zero() {
            return Ok(x.clone());
        }
        // Numerators are the denominators of the reciprocal's neighbours.
        let reciprocals = neighbours(&x.recip(), most, effort)?;
        let candidates = reciprocals.iter().filter(|y| !y.is_zero()).map(BigRational::recip);
        let best = candidates.min_by_key(|y| (rational::sub(y, x).abs(), y.denom().clone()));
        Ok(best.unwrap_or_default())
    })
}

pub fn check_order(max_denominator: &BigInt) -> Result<()> {
    if max_denominator.is_positive() {
        Ok(())
    } else {
        Err(Error::input("the largest denominator must be at least 1"))
    }
}

/// The nearest fractions at or below and at or above `x` with denominators up to `order`.
pub fn neighbours(x: &BigRational, order: &BigInt, effort: &Effort) -> Result<[BigRational; 2]> {
    if x.denom() <= order {
        return Ok([x.clone(), x.clone()]);
    }
    // Denominators grow at least as Fibonacci numbers do, so this many terms pass the order.
    let mut terms = Terms::default();
    RationalExpander::new(x).extend(order.bits() as usize * 3 / 2 + 4, &mut terms, effort)?;
    let [p, p_before, q, q_before] = last_within(&terms, order, effort)?.entries();
    let steps = integer::div(&(order - &q_before), &q);
    let other = BigRational::new_raw(
        integer::mul(&steps, &p) + p_before,
        integer::mul(&steps, &q) + q_before,
    );
    let convergent = BigRational::new_raw(p, q);
    Ok(if cmp(&convergent, &other).is_lt() { [convergent, other] } else { [other, convergent] })
}

/// The matrix of the last convergent whose denominator is at most `order`, by bisection.
fn last_within(terms: &Terms, order: &BigInt, effort: &Effort) -> Result<Matrix> {
    let mut matrix = Matrix::of_terms(terms, 0..1, effort)?;
    let mut within = 1;
    let mut beyond = terms.len();
    while beyond - within > 1 {
        let middle = (within + beyond) / 2;
        let further = matrix.mul(&Matrix::of_terms(terms, within..middle, effort)?);
        if further.convergent().denom() <= order {
            matrix = further;
            within = middle;
        } else {
            beyond = middle;
        }
    }
    Ok(matrix)
}

/// The fraction with the smallest denominator within `tolerance` of `x`, ends included.
/// Among several integers it is the one nearest to zero.
///
/// ```
/// let simplest = contfrac::simplest_fraction(&"pi".parse()?, &"1e-3".parse()?, &Default::default())?;
/// assert_eq!(simplest.to_string(), "201/64");
/// # Ok::<(), contfrac::Error>(())
/// ```
pub fn simplest_fraction(x: &Number, tolerance: &Number, effort: &Effort) -> Result<BigRational> {
    let sign = tolerance.compare(&BigRational::zero(), effort)?;
    if sign.is_lt() || (sign.is_eq() && x.as_rational().is_none()) {
        return Err(Error::input("the tolerance must be positive"));
    }
    let size = tolerance.minus(&BigRational::zero(), effort)?.magnitude();
    x.tighten((-size).max(0) as u64, effort, |accuracy| {
        let [low, high] = x.bounds(accuracy, effort)?;
        let [least, most] = tolerance.bounds(accuracy, effort)?;
        // The simplest of a wider interval is the answer if it lies in a narrower one too.
        let simplest =
            simplest_between(&rational::sub(&low, &most), &rational::add(&high, &most), effort)?;
        let inside = cmp(&rational::sub(&high, &least), &simplest).is_le()
            && cmp(&simplest, &rational::add(&low, &least)).is_le();
        Ok(inside.then_some(simplest))
    })
}

fn simplest_between(low: &BigRational, high: &BigRational, effort: &Effort) -> Result<BigRational> {
    if high.is_negative() {
        return simplest_between(&-high, &-low, effort).map(|x| -x);
    }
    if !low.is_positive() {
        return Ok(BigRational::zero());
    }
    let ends = [RationalExpander::all(low, effort)?, RationalExpander::all(high, effort)?];
    let shortest = ends[0].len().min(ends[1].len());
    let Some(parting) = (0..shortest).find(|&i| ends[0].get(i) != ends[1].get(i)) else {
        return Ok(if ends[0].len() == shortest { low } else { high }.clone());
    };
    // The least integer between the two complete quotients.
    let lesser = &ends[parting % 2];
    let mut matrix = Matrix::of_terms(lesser, 0..parting, effort)?;
    matrix.push(&(lesser.get(parting).into_bigint() + u8::from(lesser.len() > parting + 1)));
    Ok(matrix.convergent())
}

/// How a fraction is related to a number's expansion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// The convergent at this row.
    Convergent(u64),
    /// A mediant on the way to the convergent at this row.
    Semiconvergent(u64),
    /// Neither.
    Neither,
}

impl super::Expansion {
    /// Whether `fraction` is a convergent of this expansion, a semiconvergent or neither.
    ///
    /// ```
    /// use contfrac::{BigRational, Effort, Expansion, Relation};
    ///
    /// let fraction = BigRational::new(179.into(), 57.into());
    /// let relation = Expansion::new(&"pi".parse()?).relation(&fraction, &Effort::default())?;
    /// assert_eq!(relation, Relation::Semiconvergent(2));
    /// # Ok::<(), contfrac::Error>(())
    /// ```
    pub fn relation(&mut self, fraction: &BigRational, effort: &Effort) -> Result<Relation> {
        let terms = RationalExpander::all(fraction, effort)?;
        let last = terms.len() as u64 - 1;
        for row in 0..last {
            if self.term(row, effort)? != Some(terms.get(row as usize).into_bigint()) {
                return Ok(Relation::Neither);
            }
        }
        let (wanted, Some(own)) =
            (terms.get(last as usize).into_bigint(), self.term(last, effort)?)
        else {
            return Ok(Relation::Neither);
        };
        Ok(if wanted == own {
            Relation::Convergent(last)
        } else if wanted < own && last > 0 {
            Relation::Semiconvergent(last)
        } else if wanted == own + 1u8 {
            // The fraction's other expansion, which ends in 1.
            match self.term(last + 1, effort)? {
                Some(next) if next.is_one() => Relation::Convergent(last + 1),
                Some(_) => Relation::Semiconvergent(last + 1),
                None => Relation::Neither,
            }
        } else {
            Relation::Neither
        })
    }
}
