//! Where a point lies among the fractions: proven, or else undecided.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::Point;
use super::recognise::{is_zero, nearest_fraction};
use crate::kernel::{Ball, Effort, Error, Result, brief, rational};

impl Point {
    /// The sign, or the error that says how near to zero the value is known to be.
    pub fn sign(&self, effort: &Effort) -> Result<Ordering> {
        self.compare(&BigRational::zero(), effort)
    }

    pub fn compare(&self, other: &BigRational, effort: &Effort) -> Result<Ordering> {
        if let Self::Rational(x) = self {
            return Ok(rational::cmp(x, other));
        }
        let difference = self.add(&(-other).into(), effort)?;
        if let Self::Surd(x) = &difference {
            return Ok(x.sign());
        }
        let budget = effort.budget_bits() + 2 * other.denom().bits();
        if is_zero(&difference, effort)? {
            return Ok(Ordering::Equal);
        }
        difference.real().sign_within(budget, effort)?.ok_or_else(|| Self::undecided(other, effort))
    }

    pub fn undecided(near: &BigRational, effort: &Effort) -> Error {
        Error::undecided(format!(
            "within 10^-{} of {}; undecided",
            effort.budget_digits(),
            brief(near)
        ))
    }

    /// An enclosure with a radius below `2^-accuracy`.
    pub fn enclose(&self, accuracy: i128, effort: &Effort) -> Result<Ball> {
        self.real().enclose(accuracy, effort)
    }

    pub fn floor(&self, effort: &Effort) -> Result<BigInt> {
        if let Self::Rational(x) = self {
            return Ok(rational::floor(x));
        }
        let (low, high) = self.enclose(32, effort)?.floors();
        Ok(if low == high || self.compare(&high.clone().into(), effort)?.is_lt() {
            low
        } else {
            high
        })
    }

    /// The nearest double, ties to even.
    pub fn to_double(&self, effort: &Effort) -> Result<BigRational> {
        let nearest = |x: &BigRational| {
            let double = x.to_f64().and_then(BigRational::from_float);
            double.ok_or_else(|| Error::input("this is too large for a double"))
        };
        if let Self::Rational(x) = self {
            return nearest(x);
        }
        // Doubles are at least 2^-1074 apart, so the ends round to the same or to neighbours.
        let (low, high) = self.enclose(1100, effort)?.bounds();
        let low = nearest(&low)?;
        let high = nearest(&high)?;
        let tie = (&low + &high) / BigInt::from(2);
        Ok(match (low == high, self.compare(&tie, effort)) {
            (true, _) | (_, Ok(Ordering::Less)) => low,
            (_, side) => {
                if side?.is_eq() {
                    nearest(&tie)?
                } else {
                    high
                }
            }
        })
    }

    /// The value if it is a fraction, and `None` if it is not one of ordinary size. Where it
    /// cannot be told from such a fraction, that is undecided: it must not be called irrational.
    pub fn to_rational(&self, effort: &Effort) -> Result<Option<BigRational>> {
        const ORDINARY_BITS: u64 = 100;
        if !matches!(self, Self::Real(..)) {
            return Ok(self.as_rational().cloned());
        }
        let ball = self.enclose((4 * ORDINARY_BITS).into(), effort)?;
        let Some(guess) = nearest_fraction(&ball, ORDINARY_BITS, effort)? else { return Ok(None) };
        Ok(self.compare(&guess, effort)?.is_eq().then_some(guess))
    }
}
