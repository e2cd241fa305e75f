//! Real roots of polynomials: isolated by Sturm's theorem, enclosed by interval Newton steps.

use std::cmp::Ordering;

use num_traits::Zero;

use super::height::Height;
use super::recognise::recognise;
use super::sturm::{Chain, Meter, Sparse};
use super::{Point, Polynomial};
use crate::kernel::{Ball, Effort, Error, Result};

/// The only root of a squarefree integer polynomial in an interval.
#[derive(Clone, Debug)]
pub struct Isolated {
    polynomial: Sparse,
    slope: Sparse,
    interval: Interval,
}

/// `(low, high]`, with exact ends.
#[derive(Clone, Debug)]
struct Interval {
    low: Ball,
    high: Ball,
    /// No root but zero is nearer to zero than 2 to this power.
    least_magnitude: i128,
}

impl Interval {
    /// All the roots of an integer polynomial, by Fujiwara's bound 2·max |aₙ₋ₖ/aₙ|^(1/k).
    fn around_roots(polynomial: &Polynomial) -> Self {
        let leading_bits = i128::from(polynomial.leading().numer().bits());
        let lower = polynomial.coefficients().iter().rev().zip(0i128..).skip(1);
        let magnitudes = lower
            .filter(|(c, _)| !c.is_zero())
            .map(|(c, k)| (i128::from(c.numer().bits()) - leading_bits + 1).div_euclid(k) + 1);
        let high = Ball::from(1).scaled(magnitudes.max().unwrap_or(0) + 2);
        Self { low: high.neg(), high, least_magnitude: -i128::from(polynomial.height()) - 2 }
    }

    /// Halves the orders of magnitude while there are many, and then the length.
    fn middle(&self) -> Ball {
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

impl Polynomial {
    /// The `rank`-th distinct real root from below, counting from 1; the largest by default.
    pub fn real_root(&self, rank: Option<u64>, effort: &Effort) -> Result<Point> {
        if self.degree() == 0 {
            return Err(Error::input("polyroot needs a polynomial in x, such as x^3-8*x-10"));
        }
        let meter = Meter::new(effort);
        let mut polynomial = self.primitive();
        let mut chain = Chain::new(&polynomial, &meter)?;
        if chain.divisor.degree() > 0 {
            polynomial = polynomial.div_rem(&chain.divisor).0.primitive();
            chain = Chain::new(&polynomial, &meter)?;
        }
        let mut interval = Interval::around_roots(&polynomial);
        let at_start = chain.sign_changes(&interval.low, &meter)?;
        let roots_up_to = |x: &Ball| chain.sign_changes(x, &meter).map(|count| at_start - count);
        let mut below = 0;
        let mut within = roots_up_to(&interval.high)?;
        let rank = rank.unwrap_or(within);
        if !(1..=within).contains(&rank) {
            return Err(Error::input(match within {
                0 => "this polynomial has no real root".into(),
                _ => format!("this polynomial's real roots are numbered 1 to {within}"),
            }));
        }
        while within - below > 1 {
            let middle = interval.middle();
            match roots_up_to(&middle)? {
                count if count >= rank => (interval.high, within) = (middle, count),
                count => (interval.low, below) = (middle, count),
            }
        }
        let height = Height::of_polyroot(
            polynomial.height(),
            polynomial.leading().numer().bits(),
            polynomial.degree() as u64,
            format!("{polynomial}@{rank}"),
        );
        let slope = Sparse::new(&polynomial.derivative());
        let root = Isolated { polynomial: Sparse::new(&polynomial), slope, interval };
        recognise(Point::Real(root.into(), Some(height.into())), effort)
    }
}

impl Isolated {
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
