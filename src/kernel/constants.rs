//! Constants from series that run on both cores and can be interrupted.

use malachite_base::num::arithmetic::traits::Pow;
use malachite_nz::integer::Integer;

use super::parallel::join;
use super::series::{Prefix, Series, Summand};
use super::{Ball, Effort, Result};

pub(super) const GUARD_BITS: u64 = 64;

/// `[p, q, weight]` of summand k in the Chudnovsky series: π = 426880 √10005 / Σ.
fn chudnovsky(k: i128) -> [Integer; 3] {
    let weight = 13_591_409 + 545_140_134 * k;
    if k == 0 {
        return [1, 1, weight].map(Integer::from);
    }
    let p = -(6 * k - 5) * (2 * k - 1) * (6 * k - 1);
    [p.into(), Integer::from(k * k * k) * Integer::from(10_939_058_860_032_000u64), weight.into()]
}

/// Zuniga's series for 2 ln 2.
fn zuniga(k: i128) -> [Integer; 3] {
    let p = if k == 0 { 1 } else { k * (2 * k - 1) };
    [p, 216 * (6 * k + 1) * (6 * k + 5), 1794 * k + 1497].map(Integer::from)
}

/// The series of Amdeberhan and Zeilberger for 64 ζ(3).
fn amdeberhan(k: i128) -> [Integer; 3] {
    let weight = Integer::from(205 * k * k + 250 * k + 77);
    if k == 0 {
        return [1.into(), 1.into(), weight];
    }
    [Integer::from(-k).pow(5), Integer::from(4 * k + 2).pow(5), weight]
}

/// The series of Hessami Pilehrood for twice Catalan's constant.
fn pilehrood(k: i128) -> [Integer; 3] {
    let p = if k == 0 { 1 } else { 32 * k * k * k * (2 * k - 1) };
    let q = Integer::from(3 * (6 * k + 1) * (6 * k + 5)).pow(2);
    [p.into(), q, (580 * k * k + 976 * k + 411).into()]
}

/// A series whose sum, over 2 to the power `twos`, is a constant.
pub(super) struct Hypergeometric {
    summand: fn(i128) -> [Integer; 3],
    /// Every ratio but the first is below 2^-gain.
    gain: f64,
    twos: i128,
}

pub(super) const LN_2: Hypergeometric = Hypergeometric { summand: zuniga, gain: 11.92, twos: 1 };
pub(super) const ZETA_3: Hypergeometric =
    Hypergeometric { summand: amdeberhan, gain: 10.0, twos: 6 };
pub(super) const CATALAN: Hypergeometric =
    Hypergeometric { summand: pilehrood, gain: 7.5, twos: 1 };
const CHUDNOVSKY: Hypergeometric = Hypergeometric { summand: chudnovsky, gain: 47.1, twos: 0 };

impl Hypergeometric {
    /// The sum as a numerator and a denominator, building on what is in `prefix`.
    fn sum(&self, prefix: &mut Prefix, precision: u64, effort: &Effort) -> Result<(Ball, Ball)> {
        let summand = |k: u64| {
            let [p, q, weight] = (self.summand)(k.into());
            Summand { p, q, weight }
        };
        // The weights stay under 2^90 and the first ratio is at most 1, so the summands left out
        // add up to less than 2^-precision.
        let count = ((precision + 96) as f64 / self.gain) as u64 + 2;
        let working = precision + GUARD_BITS;
        let series = Series { summand, shift: 0, gain: self.gain };
        let (t, q) = series.resumed(prefix, count, working, effort)?;
        let tail = Ball::from(1).scaled(q.magnitude() - i128::from(precision));
        Ok((t.widened(&tail, working), q))
    }

    pub fn enclose(&self, prefix: &mut Prefix, precision: u64, effort: &Effort) -> Result<Ball> {
        let (t, q) = self.sum(prefix, precision, effort)?;
        Ok(t.div(&q, precision)?.scaled(-self.twos))
    }
}

pub(super) fn pi(prefix: &mut Prefix, precision: u64, effort: &Effort) -> Result<Ball> {
    let (t, q) = CHUDNOVSKY.sum(prefix, precision, effort)?;
    let working = precision + GUARD_BITS;
    let radicand = Ball::from(10_005 * 426_880 * 426_880);
    let (ratio, root) = join(precision, || q.div(&t, working), || radicand.sqrt(working));
    Ok(ratio?.mul(&root?, precision))
}
