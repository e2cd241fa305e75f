//! Γ, erf and Bessel's functions, from series whose ratios are rational in the argument.

use std::ops::Range;

use num_traits::ToPrimitive;

use crate::kernel::parallel::{join, pooled};
use crate::kernel::{Ball, Effort, Named, Result, elementary};

const GUARD_BITS: u64 = 64;

/// A quotient that is left undone, so that a short fraction stays short and exact.
#[derive(Clone)]
pub struct Ratio {
    pub top: Ball,
    pub bottom: Ball,
}

impl Ratio {
    fn value(&self, precision: u64) -> Result<Ball> {
        self.top.div(&self.bottom, precision)
    }

    fn rough(&self) -> f64 {
        (self.top.log2() - self.bottom.log2()).exp2()
    }

    fn plus(&self, n: i64, precision: u64) -> Self {
        Self {
            top: self.bottom.mul(&n.into(), precision).add(&self.top, precision),
            bottom: self.bottom.clone(),
        }
    }

    fn times(&self, other: &Self, precision: u64) -> Self {
        Self {
            top: self.top.mul(&other.top, precision),
            bottom: self.bottom.mul(&other.bottom, precision),
        }
    }

    fn over(&self, other: &Self, precision: u64) -> Self {
        Self {
            top: self.top.mul(&other.bottom, precision),
            bottom: self.bottom.mul(&other.top, precision),
        }
    }
}

impl From<i64> for Ratio {
    fn from(n: i64) -> Self {
        Self { top: n.into(), bottom: 1.into() }
    }
}

/// The product of some ratios, and the sum of its partial products times its denominator.
struct Stretch {
    product: Ratio,
    sum: Ball,
}

fn split(
    ratio: &(impl Fn(i64) -> Ratio + Sync),
    range: Range<i64>,
    precision: u64,
    effort: &Effort,
) -> Result<Stretch> {
    effort.check()?;
    if range.end - range.start == 1 {
        let product = ratio(range.start);
        return Ok(Stretch { sum: product.top.clone(), product });
    }
    let middle = range.start + (range.end - range.start) / 2;
    let half = |range| split(ratio, range, precision, effort);
    let size = (range.end - range.start) as u64 * 16;
    let (left, right) = join(size, || half(range.start..middle), || half(middle..range.end));
    let (left, right) = left.and_then(|left| Ok((left, right?)))?;
    let late = left.product.top.mul(&right.sum, precision);
    let sum = left.sum.mul(&right.product.bottom, precision).add(&late, precision);
    Ok(Stretch { product: left.product.times(&right.product, precision), sum })
}

/// 1 + r₀ + r₀r₁ + …, where every |rₖ| from `settled` on is at most 1/2. The tail is then no larger
/// than the last summand taken, which is added to the radius.
fn series(
    ratio: impl Fn(i64) -> Ratio + Sync,
    settled: f64,
    precision: u64,
    effort: &Effort,
) -> Result<Ball> {
    let mut count = 0;
    let mut size = 0.0;
    let mut peak = 0f64;
    while (count as f64) < settled + 1.0 || size > peak - precision as f64 {
        effort.check()?;
        let Ratio { top, bottom } = ratio(count);
        size += top.log2() - bottom.log2();
        peak = peak.max(size);
        count += 1;
    }
    let Stretch { product, sum } =
        pooled(precision * 8, || split(&ratio, 0..count, precision, effort))?;
    Ok(sum
        .div(&product.bottom, precision)?
        .add(&1.into(), precision)
        .widened(&product.value(64)?, precision))
}

/// erf x = 2x·e^(−x²)/√π · Σ (2x²)ᵏ/(3·5·…·(2k + 1)).
pub fn erf(x: &Ratio, precision: u64, effort: &Effort) -> Result<Ball> {
    let working = precision + GUARD_BITS;
    let square = x.times(x, working);
    let twice_square = square.times(&2.into(), working);
    let ratio = |k: i64| twice_square.over(&(2 * k + 3).into(), working);
    let sum = series(ratio, 2.01 * square.rough(), working, effort)?;
    let bell = elementary::exp(&square.value(working)?.neg(), working, effort)?;
    let root = Named::Pi.enclose(working, effort)?.sqrt(working)?;
    sum.mul(&bell, working).mul(&x.value(working)?.scaled(1), working).div(&root, precision)
}

/// Σ zᵏ/(k!·(ν + 1)·…·(ν + k)), which times a power over Γ(ν + 1) is J or I.
pub fn bessel_series(order: &Ratio, z: &Ratio, precision: u64, effort: &Effort) -> Result<Ball> {
    let working = precision + GUARD_BITS;
    let ratio =
        |k: i64| z.over(&order.plus(k + 1, working).times(&(k + 1).into(), working), working);
    series(ratio, 2.01 * (z.rough().sqrt() + order.rough()), working, effort)
}

/// Γ(x), away from its poles. With s = x − m near [1, 2], the integral up to N is Nˢe⁻ᴺ/s times a
/// series, and the rest of it is below 2N²e⁻ᴺ.
pub fn gamma(x: &Ratio, precision: u64, effort: &Effort) -> Result<Ball> {
    let working = precision + GUARD_BITS;
    let (whole, _) = x.value(64)?.midpoint().floors();
    let shift = whole.to_i64().unwrap_or_default() - 1;
    let s = x.plus(-shift, working);
    let end = (working as f64 * std::f64::consts::LN_2) as i64 + 40;
    let ratio = |k: i64| Ratio::from(end).over(&s.plus(k + 1, working), working);
    let sum = series(ratio, 2.0 * end as f64, working, effort)?;
    let s_value = s.value(working)?;
    let exponent = elementary::ln(&end.into(), working, effort)?
        .mul(&s_value, working)
        .sub(&end.into(), working);
    let factor = elementary::exp(&exponent, working, effort)?.div(&s_value, working)?;
    let rest = elementary::exp(&(-end).into(), 64, effort)?.mul(&(2 * end * end).into(), 64);
    let near_one = sum.mul(&factor, working).widened(&rest, working);
    let rising =
        |range| split(&|k| s.plus(k, working), range, working, effort)?.product.value(working);
    match shift {
        0 => Ok(near_one),
        1.. => Ok(near_one.mul(&rising(0..shift)?, precision)),
        ..0 => near_one.div(&rising(shift..0)?, precision),
    }
}
