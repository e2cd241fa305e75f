//! Finds rationals and surds hidden in algebraic expressions: guess from an enclosure, then
//! prove by a separation bound.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::height::Height;
use super::{Point, Real, Surd};
use crate::kernel::{Ball, BallExpander, Effort, Matrix, Result, Stall, Terms, lattice, rational};

/// A proof may use this many times the budget: unlike a search, it is sure to end in an answer.
const PROOF_FACTOR: u64 = 64;
/// The budget over this is the most bits that a guessed quadratic's coefficients may have.
const GUESS_DIVISOR: u64 = 160;

/// Whether `x` is proven to be zero.
pub(super) fn is_zero(x: &Point, effort: &Effort) -> Result<bool> {
    let Point::Real(real, Some(height)) = x else { return Ok(x.is_zero()) };
    let separation = height.separation();
    if separation > effort.budget_bits() * PROOF_FACTOR {
        return Ok(false);
    }
    Ok(real.sign_within(separation, effort)?.is_none_or(|sign| sign.is_eq()))
}

/// `x` as a rational or a surd if it is proven to be one, else unchanged.
pub(super) fn recognise(x: Point, effort: &Effort) -> Result<Point> {
    let Point::Real(real, Some(height)) = &x else { return Ok(x) };
    if height.separation() > effort.budget_bits() * PROOF_FACTOR {
        return Ok(x);
    }
    let equals = |guess: &Point| is_zero(&x.joined(&guess.neg(), Real::add, Height::add), effort);
    let ball = real.enclose(i128::from(height.bits()) * 2 + 64, effort)?;
    if let Some(guess) = nearest_fraction(&ball, height.bits() + 1, effort)?.map(Point::from)
        && equals(&guess)?
    {
        return Ok(guess);
    }
    let coefficient_bits = (height.bits() * 2 + 1).min(effort.budget_bits() / GUESS_DIVISOR);
    for guess in quadratic_guesses(real, coefficient_bits, effort)? {
        if equals(&guess)? {
            return Ok(guess);
        }
    }
    Ok(x)
}

/// The fraction in `ball` with a denominator of at most `bits` bits, if there seems to be one.
/// The ball must be well narrower than `4^-bits`.
pub fn nearest_fraction(ball: &Ball, bits: u64, effort: &Effort) -> Result<Option<BigRational>> {
    // Near a short fraction the expansion stalls at that fraction's last term.
    let mut terms = Terms::default();
    let Stall::Near { nearest, .. } = BallExpander::default().extend(ball, &mut terms, effort)?
    else {
        return Ok(None);
    };
    terms.push(nearest);
    let fraction = Matrix::of_all(&terms, effort)?.convergent();
    Ok(Some(fraction).filter(|x| x.denom().is_positive() && x.denom().bits() <= bits))
}

/// The roots of the quadratic with coefficients of `bits` bits that `x` seems to satisfy.
fn quadratic_guesses(x: &Real, bits: u64, effort: &Effort) -> Result<Vec<Point>> {
    if x.rough(effort)?.magnitude().abs() > i128::from(bits) + 2 {
        return Ok(Vec::new());
    }
    // At this scale a true relation is far shorter than any chance one.
    let scale = 4 * bits + 32;
    let ball = x.enclose((scale + bits + 16).into(), effort)?;
    let powers = [ball.pow(2, scale + 3 * bits), ball, Ball::from(1)];
    let Some([a, b, c]) = lattice::relation(&powers, scale, bits + 1, effort)?
        .and_then(|v| <[BigInt; 3]>::try_from(v).ok())
    else {
        return Ok(Vec::new());
    };
    let discriminant: BigInt = &b * &b - &a * &c * 4;
    if a.is_zero() || !discriminant.is_positive() {
        return Ok(Vec::new());
    }
    let root = Surd::sqrt(&rational::new(discriminant, &a * &a * 4));
    let centre = rational::new(-b, a * 2);
    [root.neg(), root].iter().map(|root| root.add(&centre.clone().into(), effort)).collect()
}
