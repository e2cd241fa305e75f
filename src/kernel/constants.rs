//! The named constants, from series that run on both cores and can be interrupted.

use std::f64::consts::LN_2;
use std::ops::Range;

use malachite_base::num::arithmetic::traits::Pow;
use malachite_nz::integer::Integer;

use super::parallel::{join, pooled};
use super::series::{Prefix, Series, Summand};
use super::{Ball, Effort, Result, elementary};

const GUARD_BITS: u64 = 64;

/// A constant that has a series of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Named {
    Pi,
    Ln2,
    Zeta3,
    Catalan,
    Gamma,
}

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

impl Named {
    pub fn enclose(self, precision: u64, effort: &Effort) -> Result<Ball> {
        self.resume(&mut Prefix::default(), precision, effort)
    }

    /// The same, building on what earlier calls for this constant have left in `prefix`.
    pub fn resume(self, prefix: &mut Prefix, precision: u64, effort: &Effort) -> Result<Ball> {
        // Every ratio but the first is below 2^-gain, and the sum is the constant times 2^twos.
        let (gain, twos, summand): (f64, i128, fn(i128) -> _) = match self {
            Self::Pi => (47.1, 0, chudnovsky),
            Self::Ln2 => (11.92, 1, zuniga),
            Self::Zeta3 => (10.0, 6, amdeberhan),
            Self::Catalan => (7.5, 1, pilehrood),
            Self::Gamma => return gamma(precision, effort),
        };
        let summand = |k: u64| {
            let [p, q, weight] = summand(k.into());
            Summand { p, q, weight }
        };
        // The weights stay under 2^90 and the first ratio is at most 1, so the summands left out
        // add up to less than 2^-precision.
        let (count, working) =
            (((precision + 96) as f64 / gain) as u64 + 2, precision + GUARD_BITS);
        let (t, q) = Series { summand, shift: 0, gain }.resumed(prefix, count, working, effort)?;
        let t = t.widened(&Ball::from(1).scaled(q.magnitude() - i128::from(precision)), working);
        if self != Self::Pi {
            return Ok(t.div(&q, precision)?.scaled(-twos));
        }
        let radicand = Ball::from(10_005 * 426_880 * 426_880);
        let (ratio, root) = join(precision, || q.div(&t, working), || radicand.sqrt(working));
        Ok(ratio?.mul(&root?, precision))
    }
}

/// Brent and McMillan: with B = Σ (nᵏ/k!)² and A the same sum weighted by the harmonic
/// numbers, γ is within π·e⁻⁴ⁿ of A/B − ln n.
fn gamma(precision: u64, effort: &Effort) -> Result<Ball> {
    let n = (precision as f64 * LN_2 / 4.0) as u64 + 8;
    let count = n * 18 / 5 + 2;
    let working = precision + GUARD_BITS;
    effort.begin("summing a series", count);
    let Bessel { q, t, .. } =
        pooled(precision, || Bessel::split(n, 1..count + 1, working, effort))?;
    // Past k = 3.6n the summands fall thirteenfold from below 2^-2.9n, and the weights are under 2^5.
    let tail = Ball::from(1).scaled(7 - i128::from(n * 29 / 10));
    let sum = t[0].div(&q[0], working)?;
    let twice_a = sum.mul(&q[1], working).sub(&t[1], working).div(&q[0], working)?;
    let b = sum.add(&1.into(), working).widened(&tail, working);
    let ratio = twice_a.scaled(-1).widened(&tail, working).div(&b, working)?;
    let ln_n = elementary::ln(&(n as i64).into(), working, effort)?;
    Ok(ratio.sub(&ln_n, working).widened(&Ball::from(1).scaled(-i128::from(precision)), precision))
}

/// A stretch of Σ Π n²/(k + ε)², with `q` and `t` as value and derivative in ε at 0.
/// The derivative of the sum is −2A.
struct Bessel {
    p: Ball,
    q: [Ball; 2],
    t: [Ball; 2],
}

impl Bessel {
    fn split(n: u64, range: Range<u64>, precision: u64, effort: &Effort) -> Result<Self> {
        effort.check()?;
        let count = range.end - range.start;
        if count <= 16 {
            effort.advance(count)?;
            return Ok(Self::leaf(n, range));
        }
        let middle = range.start + count / 2;
        let (left, right) = join(
            count * 4,
            || Self::split(n, range.start..middle, precision, effort),
            || Self::split(n, middle..range.end, precision, effort),
        );
        let (left, right) = (left?, right?);
        effort.check()?;
        let times_right_q = |[x, dx]: &[Ball; 2]| {
            let [y, dy] = &right.q;
            [x.mul(y, precision), x.mul(dy, precision).add(&dx.mul(y, precision), precision)]
        };
        let (t, (q, p)) = join(
            count * 4,
            || {
                let early = times_right_q(&left.t);
                [0, 1].map(|i| early[i].add(&left.p.mul(&right.t[i], precision), precision))
            },
            || (times_right_q(&left.q), left.p.mul(&right.p, precision)),
        );
        Ok(Self { p, q, t })
    }

    fn leaf(n: u64, range: Range<u64>) -> Self {
        let [mut p, mut q, mut dq, mut t, mut dt] = [1, 1, 0, 0, 0].map(Integer::from);
        for k in range {
            let (square, slope) = (Integer::from(k * k), Integer::from(2 * k));
            p *= Integer::from(n * n);
            dt = dt * &square + &t * &slope;
            t = t * &square + &p;
            dq = dq * &square + &q * slope;
            q *= square;
        }
        let exact = |x| Ball::exact(x, 0);
        Self { p: exact(p), q: [q, dq].map(exact), t: [t, dt].map(exact) }
    }
}

#[cfg(test)]
mod tests {
    use malachite_base::rounding_modes::RoundingMode::Nearest;
    use malachite_float::Float;

    use super::super::elementary::tests::assert_tight_around;
    use super::*;

    #[test]
    fn series_enclose_malachites_constants() {
        let effort = Effort::default();
        let mut prefixes: [Prefix; 5] = Default::default();
        for precision in [20, 64, 1000, 1500, 2400, 1800, 20_000, 30_000] {
            let finer = precision + 200;
            let mut check = |name: Named, (theirs, _): (Float, _)| {
                let resumed = name.resume(&mut prefixes[name as usize], precision, &effort);
                assert_tight_around(&resumed.unwrap(), theirs.clone(), precision);
                assert_tight_around(&name.enclose(precision, &effort).unwrap(), theirs, precision);
            };
            check(Named::Pi, Float::pi_prec_round(finer, Nearest));
            check(Named::Ln2, Float::ln_2_prec_round(finer, Nearest));
            check(Named::Gamma, Float::eulers_constant_prec_round(finer, Nearest));
            check(Named::Catalan, Float::catalans_constant_prec_round(finer, Nearest));
        }
    }

    #[test]
    fn zeta_3_matches_aperys_series() {
        // ζ(3) = 5/2 · Σ (−1)ᵏ⁻¹ / (k³ · C(2k, k)), an alternating series.
        let (mut sum, mut binomial) = (Ball::default(), Ball::from(1));
        for k in 1..=1100 {
            binomial = binomial.mul(&(4 * k - 2).into(), 2400).div(&k.into(), 2400).unwrap();
            let sign = Ball::from(if k % 2 == 1 { 5 } else { -5 });
            sum = sum
                .add(&sign.div(&binomial.mul(&(2 * k * k * k).into(), 2400), 2400).unwrap(), 2400);
        }
        let difference = Named::Zeta3.enclose(2000, &Effort::default()).unwrap().sub(&sum, 2400);
        assert!(difference.sign().is_none() && difference.magnitude() < -1990);
    }
}
