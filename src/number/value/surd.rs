//! Quadratic irrationals, exactly.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::Point;
use crate::kernel::primes::{Factors, PRIMALITY_BITS};
use crate::kernel::{integer, rational};

/// `rational + coefficient · √radicand`, with a non-zero coefficient and a radicand that is
/// positive and no square. Square factors too large to find may remain in the radicand.
#[derive(Clone, Debug)]
pub struct Surd {
    pub rational: BigRational,
    pub coefficient: BigRational,
    pub radicand: BigInt,
}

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

    fn root_part_squared(&self) -> BigRational {
        rational::mul(&rational::pow(&self.coefficient, 2), &self.radicand.clone().into())
    }

    fn norm(&self) -> BigRational {
        rational::sub(&rational::pow(&self.rational, 2), &self.root_part_squared())
    }

    pub fn recip(&self) -> Point {
        let norm = self.norm();
        self.sibling(
            rational::div(&self.rational, &norm),
            rational::div(&-&self.coefficient, &norm),
        )
    }

    pub fn sign(&self) -> Ordering {
        let dominant = if self.norm().is_positive() { &self.rational } else { &self.coefficient };
        dominant.numer().cmp(&BigInt::zero())
    }

    /// The `D` for which this is `√D`, if that is an integer.
    pub fn as_square_root(&self) -> Option<BigInt> {
        let square = self.root_part_squared();
        (self.rational.is_zero() && self.coefficient.is_positive() && square.is_integer())
            .then(|| square.to_integer())
    }

    /// `[a, b, c]` with `self = (a + b·√radicand) / c` and `c > 0`.
    pub fn integers(&self) -> [BigInt; 3] {
        let (x, y) = (self.rational.denom(), self.coefficient.denom());
        let c = integer::mul(x, &integer::div(y, &integer::gcd(x, y)));
        let scaled =
            |part: &BigRational| integer::mul(part.numer(), &integer::div(&c, part.denom()));
        [scaled(&self.rational), scaled(&self.coefficient), c.clone()]
    }

    pub fn height(&self) -> u64 {
        rational::height(&self.rational)
            .max(rational::height(&self.coefficient) + self.radicand.bits() / 2)
    }
}

impl fmt::Display for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a, b, c] = self.integers();
        let times =
            if b.magnitude().is_one() { String::new() } else { integer::to_decimal(&b.abs()) };
        let root = format!("{times}√{}", integer::to_decimal(&self.radicand));
        let sign = if b.is_negative() { "-" } else { "+" };
        let top = match (a.is_zero(), c.is_one()) {
            (true, _) => format!("{}{root}", sign.trim_start_matches('+')),
            (false, true) => format!("{} {sign} {root}", integer::to_decimal(&a)),
            (false, false) => format!("({} {sign} {root})", integer::to_decimal(&a)),
        };
        if c.is_one() { f.write_str(&top) } else { write!(f, "{top}/{}", integer::to_decimal(&c)) }
    }
}
