//! One real number, kept in the simplest form that can be proven.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::height::Height;
use super::recognise::{is_zero, nearest_fraction, recognise};
use super::{Basic, Real, Surd};
use crate::kernel::{Ball, Effort, Error, Named, Result, brief, integer, limits, rational};

#[derive(Clone, Debug)]
pub enum Point {
    Rational(BigRational),
    Surd(Surd),
    /// Anything else; with a height if it is known to be algebraic.
    Real(Real, Option<Arc<Height>>),
}

impl From<BigRational> for Point {
    fn from(x: BigRational) -> Self {
        Self::Rational(x)
    }
}

impl From<BigInt> for Point {
    fn from(n: BigInt) -> Self {
        Self::Rational(n.into())
    }
}

impl From<i64> for Point {
    fn from(n: i64) -> Self {
        BigInt::from(n).into()
    }
}

impl From<Real> for Point {
    fn from(x: Real) -> Self {
        Self::Real(x, None)
    }
}

impl Point {
    pub fn as_rational(&self) -> Option<&BigRational> {
        if let Self::Rational(x) = self { Some(x) } else { None }
    }

    pub fn as_surd(&self) -> Option<&Surd> {
        if let Self::Surd(x) = self { Some(x) } else { None }
    }

    /// Whether it is plainly zero; a real too close to zero to tell is not.
    pub fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(Zero::is_zero)
    }

    pub fn real(&self) -> Real {
        match self {
            Self::Rational(x) => x.clone().into(),
            Self::Surd(x) => {
                let root = Real::from(BigRational::from(x.radicand.clone())).root(2);
                root.mul(&x.coefficient.clone().into()).add(&x.rational.clone().into())
            }
            Self::Real(x, _) => x.clone(),
        }
    }

    pub(super) fn height(&self) -> Option<Height> {
        match self {
            Self::Rational(x) => Some(Height::of_rational(x)),
            Self::Surd(x) => {
                let root = Height::of_rational(&x.radicand.clone().into()).root(2);
                Some(
                    root.mul(&Height::of_rational(&x.coefficient))
                        .add(&Height::of_rational(&x.rational)),
                )
            }
            Self::Real(_, height) => height.as_deref().cloned(),
        }
    }

    /// The bits that an exact value takes to write.
    fn size(&self) -> u64 {
        match self {
            Self::Rational(x) => rational::height(x),
            Self::Surd(x) => x.height(),
            Self::Real(..) => 0,
        }
    }

    fn checked(self) -> Result<Self> {
        if let Self::Real(x, _) = &self {
            x.check_depth()?;
        }
        limits::check_bits(self.size() as f64).map(|()| self)
    }

    /// `self` and `other` under one operation, unsimplified.
    pub(super) fn joined(
        &self,
        other: &Self,
        real: fn(&Real, &Real) -> Real,
        height: fn(&Height, &Height) -> Height,
    ) -> Self {
        let heights = self.height().zip(other.height());
        Self::Real(real(&self.real(), &other.real()), heights.map(|(a, b)| height(&a, &b).into()))
    }

    /// Looks for a hidden rational or surd, unless an operand was rational: that changes no degree.
    fn simplified(self, operands: [&Self; 2], effort: &Effort) -> Result<Self> {
        let result = self.checked()?;
        if operands.iter().any(|x| x.as_rational().is_some()) {
            Ok(result)
        } else {
            recognise(result, effort)
        }
    }

    pub fn add(&self, other: &Self, effort: &Effort) -> Result<Self> {
        let plain = match (self, other) {
            (zero, x) | (x, zero) if zero.is_zero() => Some(x.clone()),
            (Self::Rational(a), Self::Rational(b)) => Some(rational::add(a, b).into()),
            (Self::Surd(a), b) | (b, Self::Surd(a)) => a.add(b),
            _ => None,
        };
        plain
            .unwrap_or_else(|| self.joined(other, Real::add, Height::add))
            .simplified([self, other], effort)
    }

    pub fn mul(&self, other: &Self, effort: &Effort) -> Result<Self> {
        let plain = match (self, other) {
            (zero, _) | (_, zero) if zero.is_zero() => Some(zero.clone()),
            (Self::Rational(one), x) | (x, Self::Rational(one)) if one.is_one() => Some(x.clone()),
            (Self::Rational(a), Self::Rational(b)) => Some(rational::mul(a, b).into()),
            (Self::Surd(a), b) | (b, Self::Surd(a)) => a.mul(b),
            _ => None,
        };
        plain
            .unwrap_or_else(|| self.joined(other, Real::mul, Height::mul))
            .simplified([self, other], effort)
    }

    pub fn neg(&self) -> Self {
        match self {
            Self::Rational(x) => (-x).into(),
            Self::Surd(x) => Self::Surd(Surd {
                rational: -&x.rational,
                coefficient: -&x.coefficient,
                radicand: x.radicand.clone(),
            }),
            Self::Real(..) => self.joined(&(-1).into(), Real::mul, Height::mul),
        }
    }

    pub fn sub(&self, other: &Self, effort: &Effort) -> Result<Self> {
        self.add(&other.neg(), effort)
    }

    pub fn recip(&self, effort: &Effort) -> Result<Self> {
        if self.sign(effort)?.is_eq() {
            return Err(Error::input("division by zero"));
        }
        Ok(match self {
            Self::Rational(x) => x.recip().into(),
            Self::Surd(x) => x.recip(),
            Self::Real(x, height) => Self::Real(
                Self::from(1).real().div(x),
                height.as_ref().map(|height| height.recip().into()),
            ),
        })
    }

    pub fn div(&self, other: &Self, effort: &Effort) -> Result<Self> {
        self.mul(&other.recip(effort)?, effort)
    }

    pub fn pow(&self, n: u64, effort: &Effort) -> Result<Self> {
        match self {
            _ if n == 0 => Ok(1.into()),
            _ if n == 1 => Ok(self.clone()),
            Self::Rational(x) => {
                limits::check_bits(
                    integer::log2(x.numer()).max(integer::log2(x.denom())) * n as f64,
                )?;
                Ok(rational::pow(x, n).into())
            }
            Self::Surd(_) => {
                // The size of a modest power predicts the size of a huge one.
                if n > 64 {
                    limits::check_bits(
                        (self.pow(64, effort)?.size() - 1) as f64 * n as f64 / 64.0,
                    )?;
                }
                integer::binary_digits(n).skip(1).try_fold(self.clone(), |power, bit| {
                    effort.check()?;
                    let square = power.mul(&power, effort)?;
                    if bit { square.mul(self, effort) } else { Ok(square) }
                })
            }
            Self::Real(x, height) => {
                let power = x.pow(n);
                limits::check_bits(x.rough(effort)?.log2().max(0.0) * n as f64)?;
                recognise(
                    Self::Real(power, height.as_ref().map(|height| height.pow(n).into())),
                    effort,
                )
            }
        }
    }

    /// The `k`-th root of a positive number.
    pub fn root(&self, k: u64, effort: &Effort) -> Result<Self> {
        if let Self::Rational(x) = self {
            let exact = |k| {
                Some(BigRational::new_raw(
                    integer::exact_root(x.numer(), k)?,
                    integer::exact_root(x.denom(), k)?,
                ))
            };
            if let Some(root) = exact(k) {
                return Ok(root.into());
            }
            if let Some(square) = k.is_multiple_of(2).then(|| exact(k / 2)).flatten() {
                return Ok(Surd::sqrt(&square));
            }
        }
        let root =
            Self::Real(self.real().root(k), self.height().map(|height| height.root(k).into()));
        match self {
            _ if k == 1 => Ok(self.clone()),
            Self::Surd(_) => recognise(root, effort),
            _ => root.checked(),
        }
    }

    /// cos(π·turn).
    pub fn cos_pi(turn: &BigRational, effort: &Effort) -> Result<Self> {
        let q = turn.denom();
        let p = integer::div_mod(turn.numer(), &(q * 2u8)).1;
        let p = (q * 2u8 - &p).min(p);
        let angle = Real::from(Named::Pi).mul(&BigRational::new_raw(p.clone(), q.clone()).into());
        let height = p.to_u64().zip(q.to_u64()).map(|(p, q)| Height::of_cosine(p, q).into());
        recognise(Self::Real(angle.apply(Basic::Cos), height), effort)
    }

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
        let (low, high) = (nearest(&low)?, nearest(&high)?);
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

    /// The value as a non-negative machine integer.
    pub fn as_count(&self) -> Option<u64> {
        let whole = self.as_rational().filter(|x| x.is_integer() && !x.is_negative())?;
        Some(whole.numer().to_u64().unwrap_or(u64::MAX))
    }
}
