//! Euler's constant.

use std::f64::consts::LN_2;
use std::ops::Range;

use malachite_nz::integer::Integer;

use super::constants::GUARD_BITS;
use super::parallel::{join, pooled};
use super::{Ball, Effort, Result, elementary};

/// Brent and McMillan: with B = Σ (nᵏ/k!)² and A the same sum weighted by the harmonic
/// numbers, γ is within π·e⁻⁴ⁿ of A/B − ln n.
pub(super) fn gamma(precision: u64, effort: &Effort) -> Result<Ball> {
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
        let left = left?;
        let right = right?;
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
            let square = Integer::from(k * k);
            let slope = Integer::from(2 * k);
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
