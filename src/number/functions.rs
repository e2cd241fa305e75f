//! The named functions and constants on exact values, in terms of the basic ones.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::symbolic::{Algebra, Symbolic};
use super::syntax::{Constant, Function};
use super::value::{Point, Surd};
use crate::kernel::rational::small;
use crate::kernel::{Error, Named, Result, integer, limits};

const MAX_EVEN_ZETA: u64 = 200;
const FIBONACCI_BITS_PER_STEP: f64 = 0.6943;

impl Algebra<'_> {
    pub fn constant(&mut self, constant: Constant) -> Result<Symbolic> {
        match constant {
            Constant::Pi => self.named(Named::Pi),
            Constant::Tau => self.pi_times(small(2, 1)),
            Constant::Degree => self.pi_times(small(1, 180)),
            Constant::E => self.exp(&1.into()),
            Constant::Phi => self.add(&Surd::sqrt(&small(5, 4)).into(), &small(1, 2).into()),
            Constant::Gamma => self.named(Named::Gamma),
            Constant::Catalan => self.named(Named::Catalan),
        }
    }

    pub fn recip(&mut self, x: &Symbolic) -> Result<Symbolic> {
        self.div(&1.into(), x)
    }

    fn then(
        &mut self,
        first: Function,
        x: &Symbolic,
        second: fn(&mut Self, &Symbolic) -> Result<Symbolic>,
    ) -> Result<Symbolic> {
        let inner = self.apply(first, x)?;
        second(self, &inner)
    }

    fn of_reciprocal(&mut self, function: Function, x: &Symbolic) -> Result<Symbolic> {
        let inverse = self.recip(x)?;
        self.apply(function, &inverse)
    }

    fn log(&mut self, x: &Symbolic, base: i64) -> Result<Symbolic> {
        let bottom = self.ln(&base.into())?;
        let top = self.ln(x)?;
        self.div(&top, &bottom)
    }

    /// A function of one argument.
    pub fn apply(&mut self, function: Function, x: &Symbolic) -> Result<Symbolic> {
        use Function::*;
        match function {
            Sqrt => self.sqrt(x),
            Cbrt => self.pow(x, &small(1, 3).into()),
            Exp => self.exp(x),
            Ln | Log => self.ln(x),
            Log2 => self.log(x, 2),
            Log10 => self.log(x, 10),
            Sin => self.sin(x),
            Cos => self.cos(x),
            Tan => self.tan(x),
            Sec => self.then(Cos, x, Self::recip),
            Csc => self.then(Sin, x, Self::recip),
            Cot => self.complement(x).and_then(|angle| self.tan(&angle)),
            Asin => self.asin(x),
            Acos => self.then(Asin, x, Self::complement),
            Atan => self.atan(x),
            Acot if x.is_zero() => self.pi_times(small(1, 2)),
            Acot => self.of_reciprocal(Atan, x),
            Asec => self.of_reciprocal(Acos, x),
            Acsc => self.of_reciprocal(Asin, x),
            Sinh => self.half_sum(x, -1),
            Cosh => self.half_sum(x, 1),
            Tanh => {
                let sinh = self.half_sum(x, -1)?;
                let cosh = self.half_sum(x, 1)?;
                self.div(&sinh, &cosh)
            }
            Coth => self.then(Tanh, x, Self::recip),
            Sech => self.then(Cosh, x, Self::recip),
            Csch => self.then(Sinh, x, Self::recip),
            // Far below zero the formula would cancel.
            Asinh if self.point(x)?.real().rough(self.effort)?.sign() == Some(Ordering::Less) => {
                Ok(self.area(&x.neg(), 1)?.neg())
            }
            Asinh => self.area(x, 1),
            Acosh if self.compare(x, &1.into())?.is_lt() => {
                Err(Error::input("acosh needs a number of at least 1"))
            }
            Acosh => self.area(x, -1),
            Atanh => self.atanh(x),
            Abs => Ok(if self.sign(x)?.is_lt() { x.neg() } else { x.clone() }),
            Floor => Ok(self.point(x)?.floor(self.effort)?.into()),
            Ceil => Ok(self.apply(Floor, &x.neg())?.neg()),
            F64 => Ok(self.point(x)?.to_double(self.effort)?.into()),
            Fib | Factorial | Zeta => self.of_count(function, x),
            Fraction => Ok(x.clone()),
            Root | Pow | PolyRoot => {
                Err(Error::input(format!("{} takes two arguments", function.name())))
            }
        }
    }

    fn complement(&mut self, angle: &Symbolic) -> Result<Symbolic> {
        let quarter_turn = self.pi_times(small(1, 2))?;
        self.sub(&quarter_turn, angle)
    }

    /// (eˣ + sign·e⁻ˣ) / 2.
    fn half_sum(&mut self, x: &Symbolic, sign: i64) -> Result<Symbolic> {
        let up = self.exp(x)?;
        let down = self.exp(&x.neg())?;
        self.scaled(&self.add(&up, &self.scaled(&down, &sign.into())?)?, &small(1, 2).into())
    }

    /// ln(x + √(x² + offset)).
    fn area(&mut self, x: &Symbolic, offset: i64) -> Result<Symbolic> {
        let square = self.mul(x, x)?;
        let root = self.sqrt(&self.add(&square, &offset.into())?)?;
        self.ln(&self.add(x, &root)?)
    }

    fn atanh(&mut self, x: &Symbolic) -> Result<Symbolic> {
        let above = self.add(&1.into(), x)?;
        let below = self.sub(&1.into(), x)?;
        if self.sign(&above)?.is_le() || self.sign(&below)?.is_le() {
            return Err(Error::input("atanh needs a number strictly between -1 and 1"));
        }
        let ratio = self.div(&above, &below)?;
        let logarithm = self.ln(&ratio)?;
        self.scaled(&logarithm, &small(1, 2).into())
    }

    fn of_count(&mut self, function: Function, x: &Symbolic) -> Result<Symbolic> {
        let Some(n) = self.to_rational(x)?.and_then(|x| Point::from(x).as_count()) else {
            return Err(Error::input(format!(
                "{} needs a whole number of at least 0",
                function.name()
            )));
        };
        let size = n as f64;
        match function {
            Function::Fib => limits::check_bits(size * FIBONACCI_BITS_PER_STEP)
                .map(|()| integer::fibonacci(n).into()),
            Function::Factorial => {
                limits::check_bits(size * (size / std::f64::consts::E).max(1.0).log2())?;
                Ok(integer::factorial(n).into())
            }
            _ if n == 3 => self.named(Named::Zeta3),
            _ if n % 2 == 0 && (2..=MAX_EVEN_ZETA).contains(&n) => {
                let pi = self.named(Named::Pi)?;
                let power = self.pow(&pi, &BigInt::from(n).into())?;
                self.scaled(&power, &zeta_over_pi_power(n as usize / 2).into())
            }
            _ => Err(Error::input(format!(
                "zeta takes 3, or an even number from 2 to {MAX_EVEN_ZETA}"
            ))),
        }
    }
}

/// ζ(2n)/π²ⁿ, by Euler's (n + ½)·ζ(2n) = Σ ζ(2k)·ζ(2n − 2k).
fn zeta_over_pi_power(n: usize) -> BigRational {
    let mut values = vec![BigRational::one(), small(1, 6)];
    for m in 2..=n {
        let sum = (1..m).fold(BigRational::zero(), |sum, k| sum + &values[k] * &values[m - k]);
        values.push(sum * small(2, 2 * m as i64 + 1));
    }
    values.swap_remove(n)
}
