//! Intervals of floats that can only be rounded outwards.
//!
//! The ends are private, and every operation encloses its exact result, through overflow and
//! underflow too. An infinite end says that there is no bound; the values are always finite.

use std::ops::{Add, Mul, Neg, Sub};

use num_rational::BigRational;
use num_traits::ToPrimitive;

/// The relative error allowed to the platform's `exp` and `ln`: hundreds of units in the last place.
const LIBRARY_ERROR: f64 = 1e-13;
/// Below this, the rounding error of a product may itself underflow, and so go unseen.
const TINY: f64 = 1e-280;

/// The reals from `low` to `high`. `low` is never +∞, `high` never −∞, and neither is NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    low: f64,
    high: f64,
}

/// The greatest float that is not above a + b.
fn sum_below(a: f64, b: f64) -> f64 {
    let sum = a + b;
    // Knuth's two-sum gives the rounding error exactly, or NaN after an overflow.
    let part_of_b = sum - a;
    let error = (a - (sum - part_of_b)) + (b - part_of_b);
    if error >= 0.0 { sum } else { sum.next_down() }
}

/// A float that is not above a·b, and equals it where a float of ordinary size can.
fn product_below(a: f64, b: f64) -> f64 {
    // An infinite end stands for finite values, so zero times it is zero.
    if a == 0.0 || b == 0.0 {
        return 0.0;
    }
    let product = a * b;
    let is_below = product.is_finite() && product.abs() > TINY && a.mul_add(b, -product) >= 0.0;
    let below = if is_below { product } else { product.next_down() };
    if (a > 0.0) == (b > 0.0) { below.max(0.0) } else { below }
}

impl Interval {
    pub const ZERO: Self = Self::exactly(0.0);
    pub const ONE: Self = Self::exactly(1.0);
    pub const UNIT: Self = Self::between(0.0, 1.0);
    pub const NOT_NEGATIVE: Self = Self::between(0.0, f64::INFINITY);

    pub const fn between(low: f64, high: f64) -> Self {
        assert!(low <= high && low < f64::INFINITY && high > f64::NEG_INFINITY);
        Self { low, high }
    }

    pub const fn exactly(x: f64) -> Self {
        Self::between(x, x)
    }

    /// The reals of which `x` is the nearest float, or the next one: `x` is a rounded constant.
    pub const fn around(x: f64) -> Self {
        Self::between(x.next_down(), x.next_up())
    }

    pub fn of_rational(x: &BigRational) -> Self {
        match x.to_f64() {
            Some(near) if BigRational::from_float(near).as_ref() == Some(x) => Self::exactly(near),
            Some(near) => Self::around(near),
            None => Self::between(f64::NEG_INFINITY, f64::INFINITY),
        }
    }

    pub fn low(self) -> f64 {
        self.low
    }

    pub fn high(self) -> f64 {
        self.high
    }

    pub fn is_bounded(self) -> bool {
        self.low.is_finite() && self.high.is_finite()
    }

    pub fn hull(self, other: Self) -> Self {
        Self::between(self.low.min(other.low), self.high.max(other.high))
    }

    /// The common part of two enclosures of one value.
    pub fn meet(self, other: Self) -> Self {
        Self::between(self.low.max(other.low), self.high.min(other.high))
    }

    pub fn abs(self) -> Self {
        Self::between(self.low.max(-self.high).max(0.0), self.high.max(-self.low))
    }

    /// Encloses 1/x for the positive x in an interval that has no negative ones.
    pub fn recip(self) -> Self {
        let ends = Self::between((1.0 / self.high).next_down(), (1.0 / self.low.abs()).next_up());
        let is_exact = self.low == self.high && self.low.mul_add(1.0 / self.low, -1.0) == 0.0;
        if is_exact { Self::exactly(1.0 / self.low) } else { ends.meet(Self::NOT_NEGATIVE) }
    }

    /// Makes an enclosure of what the platform's function returned for the two ends.
    fn of_library(low: f64, high: f64) -> Self {
        let error = Self::between(1.0 - LIBRARY_ERROR, 1.0 + LIBRARY_ERROR);
        Self::between(low.min(f64::MAX), high.max(f64::MIN)) * error + Self::between(-TINY, TINY)
    }

    /// Holds the values of a rising function to the sides of `y` on which its `argument` stays of
    /// `x`, given that it maps `x` to `y`.
    fn through(self, argument: Self, x: f64, y: f64) -> Self {
        let low = if argument.low >= x { y } else { f64::NEG_INFINITY };
        let high = if argument.high <= x { y } else { f64::INFINITY };
        self.meet(Self::between(low, high))
    }

    pub fn exp(self) -> Self {
        let values = Self::of_library(self.low.exp(), self.high.exp());
        values.meet(Self::NOT_NEGATIVE).through(self, 0.0, 1.0)
    }

    /// Encloses ln x for the positive x in an interval that has no negative ones.
    pub fn ln(self) -> Self {
        Self::of_library(self.low.ln(), self.high.ln()).through(self, 1.0, 0.0)
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self::between(-self.high, -self.low)
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::between(sum_below(self.low, other.low), -sum_below(-self.high, -other.high))
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let least = |x: Self| {
            let corners =
                [x.low, x.high].map(|a| [other.low, other.high].map(|b| product_below(a, b)));
            corners.into_iter().flatten().fold(f64::INFINITY, f64::min)
        };
        Self::between(least(self), -least(-self))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holds(interval: Interval, x: &BigRational) -> bool {
        let end = BigRational::from_float;
        end(interval.low).is_none_or(|low| low <= *x)
            && end(interval.high).is_none_or(|high| *x <= high)
    }

    #[test]
    fn arithmetic_encloses_the_exact_result_through_overflow_and_underflow() {
        let mut random = fastrand::Rng::with_seed(21);
        let mut pick = || {
            let reach = [2, 60, 1070][random.usize(..3)];
            let exponent = random.i32(-reach..reach.min(1023));
            (random.f64() * 2.0 - 1.0) * f64::from(exponent).exp2()
        };
        for _ in 0..400 {
            let floats = [pick(), pick()];
            let [x, y] = floats.map(Interval::exactly);
            let [a, b] = floats.map(|float| BigRational::from_float(float).unwrap());
            assert!(holds(x + y, &(&a + &b)), "{floats:?}");
            assert!(holds(x * y, &(&a * &b)), "{floats:?}");
            assert!(holds(Interval::of_rational(&(&a * &b)), &(&a * &b)), "{floats:?}");
            assert!(floats[0] <= 0.0 || holds(x.recip(), &a.recip()), "{floats:?}");
        }
    }

    #[test]
    fn an_upper_bound_never_underflows_to_zero_nor_a_lower_one_overflows() {
        let tiny = Interval::exactly(-1e6).exp();
        assert!((tiny * tiny).high > 0.0 && tiny.low == 0.0);
        let huge = Interval::exactly(1e6).exp();
        assert!((huge * huge + huge).low.is_finite() && huge.high == f64::INFINITY);
        assert!(huge.recip().high > 0.0);
    }
}
