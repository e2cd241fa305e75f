//! The circular functions and their inverses, exact at rational multiples of π.

use std::cmp::Ordering;

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::{Algebra, Monomial, Shape, Symbolic, lone_atom};
use crate::kernel::rational::small;
use crate::kernel::{Error, Named, Result};
use crate::number::value::{Basic, Point, nearest_fraction};

/// The bits of the largest denominator for which an inverse is tried as a multiple of π.
const ANGLE_BITS: u64 = 12;

type Forward<'a> = fn(&mut Algebra<'a>, &Symbolic) -> Result<Symbolic>;

impl<'a> Algebra<'a> {
    pub fn pi_times(&mut self, r: BigRational) -> Result<Symbolic> {
        let pi = self.named(Named::Pi)?;
        self.scaled(&pi, &r.into())
    }

    pub fn sin(&mut self, x: &Symbolic) -> Result<Symbolic> {
        let quarter_turn = self.pi_times(small(1, 2))?;
        self.cos(&self.sub(x, &quarter_turn)?)
    }

    pub fn cos(&mut self, x: &Symbolic) -> Result<Symbolic> {
        // x = turn·π + rest
        let pi = self.named(Named::Pi)?;
        let multiple = pi.0.keys().find_map(|monomial| x.0.get(monomial)?.as_rational());
        let turn = multiple.cloned().unwrap_or_default();
        let mut rest = self.sub(x, &self.scaled(&pi, &turn.clone().into())?)?;
        if rest.is_zero() {
            return Point::cos_pi(&turn, self.effort).map(Symbolic::from);
        }
        let quarters = (&turn * small(2, 1)).floor();
        rest = self.add(&rest, &self.scaled(&pi, &(turn - &quarters / small(2, 1)).into())?)?;
        let quadrant = quarters.numer().mod_floor(&4.into()).to_u8().unwrap_or(0);
        let value =
            self.of_plain_angle(if quadrant % 2 == 0 { Basic::Cos } else { Basic::Sin }, &rest)?;
        Ok(if quadrant == 1 || quadrant == 2 { value.neg() } else { value })
    }

    fn of_plain_angle(&mut self, function: Basic, x: &Symbolic) -> Result<Symbolic> {
        if let Some((monomial, Point::Rational(sign))) = x.single()
            && sign.abs().is_one()
            && let Some(id) =
                lone_atom(monomial).filter(|&id| self.shape(id) == Shape::Apply(Basic::Atan))
        {
            // The angle of a right triangle with legs 1 and t.
            let t = self.scaled(&self.argument(id), &sign.clone().into())?;
            let square = self.mul(&t, &t)?;
            let hypotenuse = self.sqrt(&self.add(&square, &1.into())?)?;
            return self.div(&if function == Basic::Sin { t } else { 1.into() }, &hypotenuse);
        }
        self.symmetric(function, x)
    }

    /// The atom for an even or odd function, shared between `x` and `−x`.
    fn symmetric(&mut self, function: Basic, x: &Symbolic) -> Result<Symbolic> {
        let shape = Shape::Apply(function);
        Ok(match self.find(shape, &x.neg(), One::is_one)? {
            Some((id, _)) if function == Basic::Cos => Symbolic::atom(id),
            Some((id, _)) => Symbolic::atom(id).neg(),
            None => Symbolic::atom(self.intern(shape, x)?),
        })
    }

    pub fn tan(&mut self, x: &Symbolic) -> Result<Symbolic> {
        let sin = self.sin(x)?;
        let cos = self.cos(x)?;
        if cos.is_zero() {
            return Err(Error::input("the tangent has a pole here"));
        }
        self.div(&sin, &cos)
    }

    pub fn atan(&mut self, x: &Symbolic) -> Result<Symbolic> {
        let angle = self.symmetric(Basic::Atan, x)?;
        Ok(self.exact_inverse(&angle, x, Self::tan)?.unwrap_or(angle))
    }

    pub fn asin(&mut self, x: &Symbolic) -> Result<Symbolic> {
        let square = self.mul(x, x)?;
        let rest = self.sub(&1.into(), &square)?;
        match self.sign(&rest)? {
            Ordering::Less => Err(Error::input("asin and acos need a number from -1 to 1")),
            Ordering::Equal => self.pi_times(small(self.sign(x)? as i64, 2)),
            Ordering::Greater => {
                let cos = self.sqrt(&rest)?;
                let tan = self.div(x, &cos)?;
                let angle = self.symmetric(Basic::Atan, &tan)?;
                Ok(self.exact_inverse(&angle, x, Self::sin)?.unwrap_or(angle))
            }
        }
    }

    /// A closed form of `angle`, which lies strictly within ±π/2 and has `forward(angle) = x`.
    /// Guesses are a multiple of π plus or minus an angle that occurs in `x`.
    fn exact_inverse(
        &mut self,
        angle: &Symbolic,
        x: &Symbolic,
        forward: Forward<'a>,
    ) -> Result<Option<Symbolic>> {
        let circular = |id: &&_| matches!(self.shape(**id), Shape::Apply(Basic::Sin | Basic::Cos));
        let inner = x.0.keys().flat_map(Monomial::keys).find(circular).map(|&id| self.argument(id));
        let starts = inner.map_or_else(|| vec![0.into()], |inner| vec![inner.neg(), inner]);
        let pi = self.named(Named::Pi)?;
        let quarter_turn = self.pi_times(small(1, 2))?;
        for start in starts {
            let turn = self.div(&self.sub(angle, &start)?, &pi)?;
            let ball = self.point(&turn)?.enclose(128, self.effort)?;
            let Some(turn) = nearest_fraction(&ball, ANGLE_BITS, self.effort)? else { continue };
            let guess = self.add(&start, &self.scaled(&pi, &turn.into())?)?;
            if self.compare(&guess, &quarter_turn)?.is_lt()
                && self.compare(&guess.neg(), &quarter_turn)?.is_lt()
            {
                let image = forward(self, &guess)?;
                if self.sub(&image, x)?.is_zero() {
                    return Ok(Some(guess));
                }
            }
        }
        Ok(None)
    }
}
