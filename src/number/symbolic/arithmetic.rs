//! Sums, products and rational powers of symbolic values.

use std::cmp::Ordering;

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Algebra, Monomial, Shape, Symbolic};
use crate::kernel::{Error, Result, rational};
use crate::number::value::Point;

/// Products are multiplied out while that gives no more terms than this.
const MAX_EXPANDED_TERMS: usize = 64;
/// The highest power of a sum that is multiplied out.
const MAX_EXPANDED_POWER: u64 = 8;
/// Longer exponents go by way of the logarithm, as their roots prove nothing in time.
const MAX_EXPONENT_BITS: u64 = 32;

pub(super) fn is_short(exponent: &BigRational) -> bool {
    rational::height(exponent) <= MAX_EXPONENT_BITS
}

impl Algebra<'_> {
    pub fn add(&self, a: &Symbolic, b: &Symbolic) -> Result<Symbolic> {
        let mut sum = a.clone();
        for (monomial, c) in &b.0 {
            let total = match sum.0.remove(monomial) {
                Some(known) => known.add(c, self.effort)?,
                None => c.clone(),
            };
            sum.0.extend(Symbolic::term(monomial.clone(), total).0);
        }
        Ok(sum)
    }

    pub fn sub(&self, a: &Symbolic, b: &Symbolic) -> Result<Symbolic> {
        self.add(a, &b.neg())
    }

    pub fn scaled(&self, x: &Symbolic, factor: &Point) -> Result<Symbolic> {
        let mut product = Symbolic::default();
        for (monomial, c) in &x.0 {
            product.0.extend(Symbolic::term(monomial.clone(), c.mul(factor, self.effort)?).0);
        }
        Ok(product)
    }

    pub fn mul(&mut self, a: &Symbolic, b: &Symbolic) -> Result<Symbolic> {
        let (mut a, mut b) = (self.regrouped(a, b)?, self.regrouped(b, a)?);
        if a.0.len().min(b.0.len()) > 1 && a.0.len() * b.0.len() > MAX_EXPANDED_TERMS {
            a = self.grouped(&a)?;
            b = self.grouped(&b)?;
        }
        let mut product = Symbolic::default();
        for (left, c) in &a.0 {
            for (right, d) in &b.0 {
                let mut monomial = left.clone();
                for (id, power) in right {
                    *monomial.entry(*id).or_default() += power;
                }
                let term = self.ungrouped(monomial, c.mul(d, self.effort)?)?;
                product = self.add(&product, &term)?;
            }
        }
        Ok(product)
    }

    /// The sum `x` as a multiple of a group that divides `other`, so that the two can cancel.
    fn regrouped(&self, x: &Symbolic, other: &Symbolic) -> Result<Symbolic> {
        let Some((monomial, _)) = other.single().filter(|_| x.0.len() > 1) else {
            return Ok(x.clone());
        };
        for &id in monomial.keys().filter(|&&id| self.shape(id) == Shape::Group) {
            if let Some(ratio) = self.proportion(x, &self.argument(id))? {
                return self.scaled(&Symbolic::atom(id), &ratio);
            }
        }
        Ok(x.clone())
    }

    /// `x` as one term: a positive multiple of a group.
    fn grouped(&mut self, x: &Symbolic) -> Result<Symbolic> {
        match self.find(Shape::Group, x, Signed::is_positive)? {
            Some((id, ratio)) => self.scaled(&Symbolic::atom(id), &ratio.into()),
            None => self.intern(Shape::Group, x).map(Symbolic::atom),
        }
    }

    /// The term, opened up again if it has come down to one group to the first power.
    fn ungrouped(&self, mut monomial: Monomial, coefficient: Point) -> Result<Symbolic> {
        monomial.retain(|_, power| !power.is_zero());
        match super::lone_atom(&monomial) {
            Some(id) if self.shape(id) == Shape::Group => {
                self.scaled(&self.argument(id), &coefficient)
            }
            _ => Ok(Symbolic::term(monomial, coefficient)),
        }
    }

    pub fn div(&mut self, a: &Symbolic, b: &Symbolic) -> Result<Symbolic> {
        let inverse = self.pow(b, &(-1).into())?;
        self.mul(a, &inverse)
    }

    pub fn sqrt(&mut self, x: &Symbolic) -> Result<Symbolic> {
        self.pow(x, &rational::small(1, 2).into())
    }

    pub fn pow(&mut self, base: &Symbolic, exponent: &Symbolic) -> Result<Symbolic> {
        let ratio = exponent.as_rational();
        if let Some(n) =
            ratio.as_ref().filter(|r| r.is_integer() && !r.is_negative() && is_short(r))
        {
            return self.whole_power(base, n);
        }
        match (self.sign(base)?, ratio) {
            (Ordering::Equal, _) if self.sign(exponent)?.is_gt() => Ok(0.into()),
            (Ordering::Equal, _) => Err(Error::input("division by zero")),
            (Ordering::Less, Some(r)) if r.denom().is_odd() => {
                let power = self.pow(&base.neg(), exponent)?;
                Ok(if r.numer().is_odd() { power.neg() } else { power })
            }
            (Ordering::Less, Some(_)) => {
                Err(Error::input("an even root of a negative number is not real"))
            }
            (Ordering::Less, None) => match self.to_rational(exponent)? {
                Some(fraction) => self.pow(base, &fraction.into()),
                None => Err(Error::input(
                    "a power of a negative number is not real unless the exponent is a fraction",
                )),
            },
            (_, Some(r)) if is_short(&r) => self.positive_power(base, &r),
            _ => {
                let logarithm = self.ln(base)?;
                let product = self.mul(exponent, &logarithm)?;
                self.exp(&product)
            }
        }
    }

    fn whole_power(&mut self, base: &Symbolic, n: &BigRational) -> Result<Symbolic> {
        match n.to_u64().unwrap_or(u64::MAX) {
            0 => Ok(1.into()),
            _ if base.0.len() <= 1 => self.term_power(base, n),
            count @ ..=MAX_EXPANDED_POWER => {
                (1..count).try_fold(base.clone(), |power, _| self.mul(&power, base))
            }
            _ => self.grouped(base).and_then(|group| self.term_power(&group, n)),
        }
    }

    pub(super) fn positive_power(&mut self, base: &Symbolic, r: &BigRational) -> Result<Symbolic> {
        let splits = base.0.len() == 1 && (r.is_integer() || self.has_positive_atoms(base)?);
        let term = if splits { base.clone() } else { self.grouped(base)? };
        self.term_power(&term, r)
    }

    pub(super) fn has_positive_atoms(&self, x: &Symbolic) -> Result<bool> {
        x.0.keys()
            .flat_map(Monomial::keys)
            .try_fold(true, |all, &id| Ok(all && self.is_positive(id)?))
    }

    /// A power of at most one term; its factors must be positive if `r` is no integer.
    fn term_power(&mut self, term: &Symbolic, r: &BigRational) -> Result<Symbolic> {
        let Some((monomial, c)) = term.single() else { return Ok(0.into()) };
        let p = r.numer().magnitude().to_u64().unwrap_or(0);
        let q = r.denom().to_u64().unwrap_or(1);
        let root = if q.is_one() { c.clone() } else { c.root(q, self.effort)? };
        let power = root.pow(p, self.effort)?;
        let coefficient = if r.is_negative() { power.recip(self.effort)? } else { power };
        self.ungrouped(monomial.iter().map(|(id, power)| (*id, power * r)).collect(), coefficient)
    }
}
