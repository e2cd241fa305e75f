//! The root of a formula between two numbers, proven to exist and to be the only one there.
//!
//! The interval is cut until on each piece either the value or the slope keeps its sign. Where the
//! slope does, the signs at the ends tell whether there is a root.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::Evaluator;
use super::closure::Closure;
use crate::kernel::rational::small;
use crate::kernel::{Ball, Decimal, Effort, Error, ErrorKind, Result};
use crate::number::measured::{End, Quantity, closed};
use crate::number::syntax::Solve;
use crate::number::value::{Enclosed, Point, Real, nearest_fraction};

const MAX_PIECES: usize = 600;
/// Digits spent on a sign within one piece, which can always be cut again instead.
const PIECE_BUDGET: u64 = 200;
const ROUGH_BITS: u64 = 128;

type Piece = [Point; 2];

/// A root with a piece around it on which the slope keeps its sign.
#[derive(Debug)]
struct Root {
    formula: Closure,
    piece: Piece,
    /// All slopes on the piece are at least this far from zero.
    least_slope: Ball,
    /// Where the secants start.
    rough: Ball,
}

fn opaque(x: &Ball) -> Real {
    x.bounds().0.into()
}

impl Root {
    fn value_at(&self, x: &Ball, precision: u64, effort: &Effort) -> Result<Ball> {
        self.formula.at(opaque(x), effort)?.enclose(precision.into(), effort)
    }

    fn ends(&self, accuracy: u64, effort: &Effort) -> Result<[Ball; 2]> {
        let [low, high] = self.piece.each_ref().map(|end| end.enclose(accuracy.into(), effort));
        Ok([low?, high?])
    }

    /// Whether `x` is proven to lie strictly inside the piece by its ends at this `accuracy`.
    fn is_inside(&self, x: &Ball, accuracy: u64, effort: &Effort) -> Result<bool> {
        let sides = self.ends(accuracy, effort)?.map(|end| x.sub(&end, Ball::EXACT).sign());
        Ok(sides == [Some(Ordering::Greater), Some(Ordering::Less)])
    }

    /// The root to [`ROUGH_BITS`], by bisection.
    fn bisected(&self, is_rising: bool, effort: &Effort) -> Result<Ball> {
        let [mut low, mut high] = self.ends(3 * ROUGH_BITS, effort)?.map(|end| end.midpoint());
        loop {
            let middle = low.add(&high, Ball::EXACT).scaled(-1);
            let width = high.sub(&low, Ball::EXACT);
            if width.sign() != Some(Ordering::Greater)
                || width.magnitude() < -i128::from(ROUGH_BITS)
            {
                return Ok(middle);
            }
            match self.value_at(&middle, 2 * ROUGH_BITS, effort)?.sign() {
                None | Some(Ordering::Equal) => return Ok(middle),
                Some(sign) if sign.is_gt() == is_rising => high = middle,
                Some(_) => low = middle,
            }
        }
    }

    /// By secants at rising precision.
    fn estimate(&self, precision: u64, effort: &Effort) -> Result<Ball> {
        if precision <= ROUGH_BITS {
            return Ok(self.rough.clone());
        }
        let known = precision / 2 + 48;
        let x = self.estimate(known, effort)?;
        let working = precision + 64 + x.magnitude().max(0) as u64;
        let accuracy = working + self.least_slope.magnitude().min(0).unsigned_abs() as u64;
        let step = Ball::from(1).scaled(-i128::from(known));
        let here = self.value_at(&x, accuracy, effort)?;
        let rise = self.value_at(&x.add(&step, Ball::EXACT), accuracy, effort)?.sub(&here, working);
        Ok(x.sub(&here.div(&rise, working)?.mul(&step, working), working).midpoint())
    }
}

impl Enclosed for Root {
    /// By the mean value theorem, a point of the piece is within |value|/least slope of the root.
    fn enclose(&self, precision: u64, effort: &Effort) -> Result<Ball> {
        let x = self.estimate(precision, effort)?;
        // The root may lie closer to an end than any fixed accuracy could tell.
        if !self.is_inside(&x, ROUGH_BITS, effort)? && !self.is_inside(&x, precision, effort)? {
            return Err(Error::too_wide());
        }
        let accuracy = precision + self.least_slope.magnitude().min(0).unsigned_abs() as u64;
        let distance = self.value_at(&x, accuracy, effort)?.div(&self.least_slope, 64)?;
        Ok(x.widened(&distance, precision + x.magnitude().max(0) as u64))
    }
}

/// How far the value, and the slope, stay from zero on a piece, for those that do.
fn clearances(formula: &Closure, piece: &Piece, effort: &Effort) -> Result<[Option<Ball>; 2]> {
    let effort = &effort.with_lesser_budget(PIECE_BUDGET);
    let mut evaluator = formula.evaluator(effort);
    let interval = Quantity::Measured(piece.clone().map(|end| closed(end.into())));
    evaluator.bindings.push((formula.variable, interval));
    let value = evaluator.evaluate(&formula.body)?;
    let slope = evaluator.slope(&formula.body, formula.variable);
    let clearance = |image: Quantity| -> Result<Option<Ball>> {
        let rough = |end: &End<_>| {
            evaluator.algebra.point(&end.value)?.enclose(2 * ROUGH_BITS as i128, effort)
        };
        let mut ends = image.ends().iter().map(rough).collect::<Result<Vec<_>>>()?;
        let sign = ends[0]
            .sign()
            .filter(|sign| sign.is_ne() && ends.iter().all(|end| end.sign() == Some(*sign)));
        Ok(sign.map(|sign| ends.swap_remove(if sign.is_gt() { 0 } else { ends.len() - 1 })))
    };
    let value = clearance(value)?;
    match slope {
        Ok(slope) => Ok([value, clearance(slope)?]),
        // As √x at 0, where a root is ruled out by the value alone.
        Err(error) if error.kind() == ErrorKind::Input || error.is_shortfall() => Ok([value, None]),
        Err(error) => Err(error),
    }
}

/// Near the middle, but at no fraction that a root is likely to be.
fn cut_point([low, high]: &Piece, effort: &Effort) -> Result<Point> {
    let width = high.sub(low, effort)?;
    let accuracy = 24 - width.real().magnitude(effort)?.min(0);
    let point = low.add(&width.mul(&small(4993, 10_007).into(), effort)?, effort)?;
    let ball = point.enclose(accuracy, effort)?;
    Ok(ball.rounded((accuracy + ball.magnitude()).max(8) as u64).midpoint().bounds().0.into())
}

/// The root in a piece on which the formula is monotone, if it has one.
fn root_in(
    formula: &Closure,
    piece: &Piece,
    least_slope: Ball,
    effort: &Effort,
) -> Result<Option<Point>> {
    let [low, high] = piece.each_ref().map(|end| formula.at(end.clone(), effort)?.sign(effort));
    let signs = [low?, high?];
    if let Some(end) = signs.iter().position(|sign| sign.is_eq()) {
        return Ok(Some(piece[end].clone()));
    }
    if signs[0] == signs[1] {
        return Ok(None);
    }
    let mut root = Root {
        formula: formula.clone(),
        piece: piece.clone(),
        least_slope,
        rough: Ball::default(),
    };
    let [low, high] = root.ends(3 * ROUGH_BITS, effort)?;
    let bracket = [low.bounds().1, high.bounds().0];
    root.rough = root.bisected(signs[0].is_lt(), effort)?;
    let root = Real::enclosed(root);
    // Enclosures could never settle a root that is a fraction.
    let guess = nearest_fraction(&root.enclose(ROUGH_BITS as i128, effort)?, 48, effort)?;
    let is_root = |guess: &BigRational| {
        (&bracket[0]..=&bracket[1]).contains(&guess)
            && formula.at(guess.clone(), effort).is_ok_and(|value| value.is_zero())
    };
    Ok(Some(guess.filter(is_root).map_or(root.into(), Point::from)))
}

impl Evaluator<'_> {
    pub(super) fn solve(&mut self, Solve { variable, body, ends }: &Solve) -> Result<Quantity> {
        let effort = self.algebra.effort;
        let [low, high] = ends.each_ref().map(|end| {
            let end = self.evaluate(end)?.exact("an end of the interval")?;
            self.algebra.point(&end)
        });
        let whole = [low?, high?];
        if whole[1].sub(&whole[0], effort)?.sign(effort)?.is_le() {
            return Err(Error::input("solve needs the lower end first"));
        }
        let formula = self.closure(body, *variable)?;
        formula.at(cut_point(&whole, effort)?, effort)?;
        let mut pieces = vec![whole];
        let mut roots: Vec<Point> = Vec::new();
        for _ in 0..MAX_PIECES {
            let Some(piece) = pieces.pop() else {
                let root = roots
                    .pop()
                    .ok_or_else(|| Error::input("there is no root between these ends"))?;
                return Ok(Quantity::Exact(root.into()));
            };
            match clearances(&formula, &piece, effort) {
                Ok([Some(_), _]) => {}
                Ok([None, Some(slope)]) => roots.extend(root_in(&formula, &piece, slope, effort)?),
                Err(error) if matches!(error.kind(), ErrorKind::Cancelled | ErrorKind::Limit) => {
                    return Err(error);
                }
                // An interval may overstate the values, and so stray outside a domain.
                Ok([None, None]) | Err(_) => {
                    let middle = cut_point(&piece, effort)?;
                    let [low, high] = piece;
                    if high.sub(&low, effort)?.real().magnitude(effort)? < -100 {
                        pieces.push([low, high]);
                        break;
                    }
                    pieces.extend([[middle.clone(), high], [low, middle]]);
                }
            }
            roots.dedup_by(|a, b| a.as_rational().is_some() && a.as_rational() == b.as_rational());
            if roots.len() > 1 {
                return Err(Error::input("there is more than one root between these ends"));
            }
        }
        let place =
            pieces.last().map(|[low, _]| low.enclose(20, effort)).transpose()?.unwrap_or_default();
        let place = Decimal::round(&place.midpoint().bounds().0, 4);
        Err(Error::undecided(format!(
            "no single root is proven: near {place} there may be a double root, a pole or no value"
        )))
    }
}
