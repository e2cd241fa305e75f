//! Arithmetic within a quadratic field, where a result may come out rational.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Point, Surd};
use crate::kernel::primes::{Factors, PRIMALITY_BITS};
use crate::kernel::{integer, rational};

impl Surd {
    /// The square root of `x ≥ 0`.
    pub fn sqrt(x: &BigRational) -> Point {
        let mut radicand = integer::mul(x.numer(), x.denom());
        if let Some(root) = integer::exact_root(&radicand, 2) {
            return rational::new(root, x.denom().clone()).into();
        }
        let mut outside = BigInt::one();
        if radicand.bits() <= PRIMALITY_BITS {
            let factors = if radicand.bits() <= 48 {
                Factors::of(&radicand)
            } else {
                Factors::by_trial(&radicand, 1000)
            };
            outside = factors.powers.iter().map(|(p, times)| p.pow(times / 2)).product();
            radicand /= &outside * &outside;
        }
        let coefficient = rational::new(outside, x.denom().clone());
        Point::Surd(Self { rational: BigRational::zero(), coefficient, radicand })
    }

    /// Another number of the same field.
    fn sibling(&self, rational: BigRational, coefficient: BigRational) -> Point {
        if coefficient.is_zero() {
            return rational.into();
        }
        Point::Surd(Self { rational, coefficient, radicand: self.radicand.clone() })
    }

    /// `other` as `a + b·√radicand`, if it lies in this surd's field.
    fn coordinates(&self, other: &Point) -> Option<(BigRational, BigRational)> {
        match other {
            Point::Rational(x) => Some((x.clone(), BigRational::zero())),
            Point::Surd(x) => {
                let root = integer::exact_root(&integer::mul(&self.radicand, &x.radicand), 2)?;
                Some((
                    x.rational.clone(),
                    rational::mul(&x.coefficient, &rational::new(root, self.radicand.clone())),
                ))
            }
            Point::Real(..) => None,
        }
    }

    /// The sum, if it is rational or a surd for a plain reason.
    pub fn add(&self, other: &Point) -> Option<Point> {
        let (a, b) = self.coordinates(other)?;
        Some(self.sibling(rational::add(&self.rational, &a), rational::add(&self.coefficient, &b)))
    }

    /// The product, if it is rational or a surd for a plain reason.
    pub fn mul(&self, other: &Point) -> Option<Point> {
        use rational::{add, mul};
        if let Some((a, b)) = self.coordinates(other) {
            let roots = mul(&mul(&self.coefficient, &b), &self.radicand.clone().into());
            let mixed = add(&mul(&self.rational, &b), &mul(&self.coefficient, &a));
            return Some(self.sibling(add(&mul(&self.rational, &a), &roots), mixed));
        }
        match (other, self.rational.is_zero()) {
            (Point::Surd(x), true) if x.rational.is_zero() => {
                let root = Self::sqrt(&integer::mul(&self.radicand, &x.radicand).into());
                root.as_surd()?.mul(&mul(&self.coefficient, &x.coefficient).into())
            }
            _ => None,
        }
    }

    pub fn recip(&self) -> Point {
        let norm = self.norm();
        self.sibling(
            rational::div(&self.rational, &norm),
            rational::div(&-&self.coefficient, &norm),
        )
    }
}
