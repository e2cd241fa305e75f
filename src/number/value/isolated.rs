//! One root of a polynomial, enclosed by bisection and then by interval Newton steps.

use std::cmp::Ordering;

use num_traits::Zero;

use super::Polynomial;
use super::sturm::{Meter, Sparse};
use crate::kernel::{Ball, Effort, Result};

/// The only root of a squarefree integer polynomial in an interval.
#[derive(Clone, Debug)]
pub struct Isolated {
    polynomial: Sparse,
    slope: Sparse,
    interval: Interval,
}

/// `(low, high]`, with exact ends.
#[derive(Clone, Debug)]
pub struct Interval {
    pub low: Ball,
    pub high: Ball,
    /// No root but zero is nearer to zero than 2 to this power.
    least_magnitude: i128,
}

impl Interval {
    /// All the roots of an integer polynomial, by Fujiwara's bound 2·max |aₙ₋ₖ/aₙ|^(1/k).
    pub fn around_roots(polynomial: &Polynomial) -> Self {
        let leading_bits = i128::from(polynomial.leading().numer().bits());
        let lower = polynomial.coefficients().iter().rev().zip(0i128..).skip(1);
        let magnitudes = lower
            .filter(|(c, _)| !c.is_zero())
            .map(|(c, k)| (i128::from(c.numer().bits()) - leading_bits + 1).div_euclid(k) + 1);
        let high = Ball::from(1).scaled(magnitudes.max().unwrap_or(0) + 2);
        Self { low: high.neg(), high, least_magnitude: -i128::from(polynomial.height()) - 2 }
    }

    /// Halves the orders of magnitude while there are many, and then the length.
    pub fn middle(&self) -> Ball {
        let magnitude = |end: &Ball| match end.sign() {
            Some(Ordering::Equal) => self.least_magnitude,
            _ => end.magnitude(),
        };
        let is_positive = self.high.sign() == Some(Ordering::Greater);
        if is_positive && self.low.sign() == Some(Ordering::Less) {
            return Ball::default();
        }
        let [near, far] =
            if is_positive { [&self.low, &self.high] } else { [&self.high, &self.low] };
        if magnitude(far) - magnitude(near) > 4 {
            let sign = Ball::from(if is_positive { 1 } else { -1 });
            return sign.scaled((magnitude(far) + magnitude(near)) / 2);
        }
        self.low.add(&self.high, Ball::EXACT).scaled(-1)
    }
}

impl Isolated {
    pub fn new(polynomial: &Polynomial, interval: Interval) -> Self {
        let slope = Sparse::new(&polynomial.derivative());
        Self { polynomial: Sparse::new(polynomial), slope, interval }
    }

    /// An enclosure with a radius below about `2^-precision`.
    pub(super) fn enclose(&self, precision: u64, effort: &Effort) -> Result<Ball> {
        let meter = Meter::new(effort);
        let mut interval = self.interval.clone();
        let sign_above = self.polynomial.sign_at(&interval.high, &meter)?;
        if sign_above.is_eq() {
            return Ok(interval.high);
        }
        let mut steps = 64;
        loop {
            for _ in 0..steps {
                let middle = interval.middle();
                match self.polynomial.sign_at(&middle, &meter)? {
                    Ordering::Equal => return Ok(middle),
                    sign if sign == sign_above => interval.high = middle,
                    _ => interval.low = middle,
                }
            }
            let start = interval.low.hull(&interval.high, Ball::EXACT);
            if let Some(root) = self.newton(start, precision, steps, effort)? {
                return Ok(root);
            }
            steps *= 2;
        }
    }

    /// By the mean value theorem, m − f(m)/f′(X) holds any root that X holds.
    /// `None` if the steps do not contract yet.
    fn newton(
        &self,
        mut x: Ball,
        precision: u64,
        guard: u64,
        effort: &Effort,
    ) -> Result<Option<Ball>> {
        while x.accuracy() < i128::from(precision) {
            effort.check()?;
            // A step doubles the leading bits that are right, whatever the root's size.
            let good_bits = (x.accuracy() + x.magnitude()).max(0);
            let goal = (2 * good_bits).min(i128::from(precision) + 16 + x.magnitude()).max(0);
            let working = goal as u64 + guard;
            let coarse = working / 2 + guard;
            let middle = x.midpoint();
            let value = self.polynomial.enclose(&middle, working);
            let step = value.div(&self.slope.enclose(&x, coarse), coarse);
            match step.map(|step| middle.sub(&step, working)) {
                Ok(next) if next.accuracy() > x.accuracy() + 8 => x = next,
                _ => return Ok(None),
            }
        }
        Ok(Some(x))
    }
}
