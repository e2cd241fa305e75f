//! Real roots of polynomials: isolated by Sturm's theorem, enclosed by interval Newton steps.

use std::cmp::Ordering;

use super::height::Height;
use super::recognise::recognise;
use super::{Point, Polynomial};
use crate::kernel::{Ball, Effort, Error, Result};

/// The only root of a squarefree integer polynomial in `(low, high]`.
#[derive(Clone, Debug)]
pub struct Isolated {
    polynomial: Polynomial,
    low: Ball,
    high: Ball,
}

fn sign_at(polynomial: &Polynomial, x: &Ball) -> Ordering {
    let coefficients = polynomial.coefficients().iter().rev().map(|c| Ball::from(c.numer()));
    let value =
        coefficients.fold(Ball::default(), |sum, c| sum.mul(x, Ball::EXACT).add(&c, Ball::EXACT));
    value.sign().expect("the arithmetic is exact")
}

fn halfway(low: &Ball, high: &Ball) -> Ball {
    low.add(high, Ball::EXACT).scaled(-1)
}

fn sturm_chain(polynomial: &Polynomial, effort: &Effort) -> Result<Vec<Polynomial>> {
    let (mut chain, mut next) = (vec![polynomial.primitive()], polynomial.derivative());
    while !next.is_zero() {
        effort.check()?;
        let divisor = next.primitive();
        next = chain[chain.len() - 1].div_rem(&divisor).1.neg();
        chain.push(divisor);
    }
    Ok(chain)
}

fn sign_changes(chain: &[Polynomial], x: &Ball) -> u64 {
    let signs: Vec<_> = chain.iter().map(|p| sign_at(p, x)).filter(|sign| sign.is_ne()).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count() as u64
}

impl Polynomial {
    /// The `rank`-th distinct real root from below, counting from 1; the largest by default.
    pub fn real_root(&self, rank: Option<u64>, effort: &Effort) -> Result<Point> {
        if self.degree() == 0 {
            return Err(Error::input("polyroot needs a polynomial in x, such as x^3-8*x-10"));
        }
        let mut chain = sturm_chain(self, effort)?;
        let repeated = &chain[chain.len() - 1];
        let polynomial = self.div_rem(repeated).0.primitive();
        if repeated.degree() > 0 {
            chain = sturm_chain(&polynomial, effort)?;
        }
        let mut high = Ball::from(1).scaled(i128::from(polynomial.height()) + 1);
        let mut low = high.neg();
        let at_start = sign_changes(&chain, &low);
        let roots_up_to = |x: &Ball| at_start - sign_changes(&chain, x);
        let (mut below, mut within) = (0, roots_up_to(&high));
        let rank = rank.unwrap_or(within);
        if !(1..=within).contains(&rank) {
            return Err(Error::input(match within {
                0 => "this polynomial has no real root".into(),
                _ => format!("this polynomial's real roots are numbered 1 to {within}"),
            }));
        }
        while within - below > 1 {
            effort.check()?;
            let middle = halfway(&low, &high);
            match roots_up_to(&middle) {
                count if count >= rank => (high, within) = (middle, count),
                count => (low, below) = (middle, count),
            }
        }
        let (bits, leading) = (polynomial.height(), polynomial.leading().numer().bits());
        let height = Height::of_polyroot(
            bits,
            leading,
            polynomial.degree() as u64,
            format!("{polynomial}@{rank}"),
        );
        recognise(
            Point::Real(Isolated { polynomial, low, high }.into(), Some(height.into())),
            effort,
        )
    }
}

impl Isolated {
    /// An enclosure with a radius below about `2^-precision`.
    pub(super) fn enclose(&self, precision: u64, effort: &Effort) -> Result<Ball> {
        let (mut low, mut high) = (self.low.clone(), self.high.clone());
        let sign_above = sign_at(&self.polynomial, &high);
        let mut steps = 64;
        loop {
            for _ in 0..steps {
                effort.check()?;
                let middle = halfway(&low, &high);
                match sign_at(&self.polynomial, &middle) {
                    _ if sign_above.is_eq() => return Ok(high),
                    Ordering::Equal => return Ok(middle),
                    sign if sign == sign_above => high = middle,
                    _ => low = middle,
                }
            }
            if let Some(root) =
                self.newton(low.hull(&high, Ball::EXACT), precision, steps, effort)?
            {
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
        let slope = self.polynomial.derivative();
        while x.accuracy() < i128::from(precision) {
            effort.check()?;
            let goal =
                (x.accuracy() * 2).clamp(0, i128::from(precision) + 16) + x.magnitude().max(0);
            let (working, middle) = (goal as u64 + guard, x.midpoint());
            let value = self.polynomial.enclose(&middle, working);
            let step = value.div(&slope.enclose(&x, working / 2 + guard), working / 2 + guard);
            match step.map(|step| middle.sub(&step, working)) {
                Ok(next) if next.accuracy() > x.accuracy() + 8 => x = next,
                _ => return Ok(None),
            }
        }
        Ok(Some(x))
    }
}
