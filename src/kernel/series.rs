//! Hypergeometric sums by binary splitting.

use std::ops::Range;

use malachite_base::num::basic::traits::{One, Zero};
use malachite_nz::integer::Integer;

use super::convert::bits;
use super::parallel::{join, pooled};
use super::{Ball, Effort, Result};

/// Size up to which terms are folded in one by one.
const LEAF_BITS: u64 = 1200;

/// Summand k is `weight` times the product of `p / (q · 2^shift)` over all summands up to k.
pub(super) struct Summand {
    pub p: Integer,
    pub q: Integer,
    pub weight: Integer,
}

pub(super) struct Series<F> {
    pub summand: F,
    pub shift: u64,
    /// Bits by which each summand is smaller than the last, at least. Later stretches are
    /// computed that much more coarsely; a wrong figure would cost accuracy, never rigour.
    pub gain: f64,
}

/// A stretch of a series: its sum is `t / q` and its ratios multiply to `p / q`, with `q` exact.
#[derive(Clone, Debug)]
pub(super) struct Stretch {
    pub p: Ball,
    pub q: Ball,
    pub t: Ball,
}

impl<F: Fn(u64) -> Summand + Sync> Series<F> {
    /// The sum over `range` as a numerator and a denominator. The tail is the caller's to bound.
    pub fn sum(&self, range: Range<u64>, precision: u64, effort: &Effort) -> Result<(Ball, Ball)> {
        let last = (self.summand)(range.end);
        let summand_bits = bits(&last.p).max(bits(&last.q) + self.shift);
        let walk = Walk { series: self, summand_bits, end: range.end, effort };
        let Stretch { t, q, .. } = pooled(precision, || walk.split(range, precision))?;
        Ok((t, q))
    }
}

struct Walk<'a, F> {
    series: &'a Series<F>,
    summand_bits: u64,
    end: u64,
    effort: &'a Effort,
}

impl<F: Fn(u64) -> Summand + Sync> Walk<'_, F> {
    fn split(&self, range: Range<u64>, precision: u64) -> Result<Stretch> {
        let count = range.end - range.start;
        let size = count * self.summand_bits;
        if count == 1 || size <= LEAF_BITS {
            self.effort.advance(count)?;
            return Ok(self.leaf(range));
        }
        let middle = range.start + count / 2;
        let gained = (self.series.gain * (count / 2) as f64) as u64;
        let coarser = precision.saturating_sub(gained) + 16;
        let (left, right) = join(
            size / 8,
            || self.split(range.start..middle, precision),
            || self.split(middle..range.end, coarser),
        );
        let (left, right) = (left?, right?);
        self.effort.check()?;
        let ((early, late), (q, p)) = join(
            size / 8,
            || (left.t.mul(&right.q, precision), left.p.mul(&right.t, coarser)),
            || {
                // Nothing follows the last stretch, so its product of ratios is never used.
                let p = (range.end < self.end).then(|| left.p.mul(&right.p, coarser));
                (left.q.mul(&right.q, precision), p.unwrap_or_default())
            },
        );
        Ok(Stretch { p, q, t: early.add(&late, precision) }.with_exact_denominator(precision))
    }

    fn leaf(&self, range: Range<u64>) -> Stretch {
        let shift = self.series.shift;
        let exp = i128::from(shift * (range.end - range.start));
        let (mut p, mut q, mut t) = (Integer::ONE, Integer::ONE, Integer::ZERO);
        for summand in range.map(&self.series.summand) {
            p *= summand.p;
            t *= &summand.q;
            t <<= shift;
            t += &p * summand.weight;
            q *= summand.q;
        }
        let (p, q) = (Ball::exact(p, 0).compacted(), Ball::exact(q, exp).compacted());
        Stretch { p, q, t: Ball::exact(t, 0) }
    }
}

impl Stretch {
    /// Moves the rounding error of `q` into `p` and `t`. There it shrinks with the stretch's
    /// share of the sum; in `q` it would spoil the earlier, larger summands too.
    fn with_exact_denominator(self, precision: u64) -> Self {
        if self.q.is_exact() {
            return self;
        }
        let relative = i128::from(bits(&self.q.rad)) - i128::from(bits(&self.q.mid)) + 2;
        let widen =
            |x: &Ball| x.widened(&Ball::from(1).scaled(x.magnitude() + relative), precision);
        Self { p: widen(&self.p), t: widen(&self.t), q: Ball::exact(self.q.mid, self.q.exp) }
    }
}
