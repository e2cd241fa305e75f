//! Bounds on a formula in k that hold for every k from some K on. They prove the tails of series.
//!
//! Each bound is a line in k − K, for the value and for log2 of its size. The floats are moved
//! outwards by a part in 10^12 after every operation, thousands of times their rounding error.

use std::f64::consts::{LN_2, LOG2_E};

const SLACK: f64 = 1e-12;
const INFINITY: f64 = f64::INFINITY;

fn up(x: f64) -> f64 {
    if x.is_nan() { INFINITY } else { (x * (1.0 + SLACK.copysign(x))).max(-1e200) }
}

fn down(x: f64) -> f64 {
    -up(-x)
}

/// Zero times anything is zero here, as an infinite bound stands for a finite value.
fn times(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 { 0.0 } else { a * b }
}

#[derive(Clone, Copy, Debug)]
struct Line {
    at: f64,
    slope: f64,
}

#[derive(Clone, Copy, Debug)]
struct Band {
    low: Line,
    high: Line,
}

impl Band {
    const ANY: Self =
        Self { low: Line { at: -INFINITY, slope: 0.0 }, high: Line { at: INFINITY, slope: 0.0 } };

    fn new([low_at, low_slope]: [f64; 2], [high_at, high_slope]: [f64; 2]) -> Self {
        let low = Line { at: down(low_at), slope: down(low_slope) };
        Self { low, high: Line { at: up(high_at), slope: up(high_slope) } }
    }

    fn level(low: f64, high: f64) -> Self {
        Self::new([low, 0.0], [high, 0.0])
    }

    fn plus(self, other: Self) -> Self {
        let sum = |a: Line, b: Line| [a.at + b.at, a.slope + b.slope];
        Self::new(sum(self.low, other.low), sum(self.high, other.high))
    }

    /// Times any constant from `least` to `most`.
    fn scaled(self, least: f64, most: f64) -> Self {
        let products = |part: fn(Line) -> f64| {
            [least, most]
                .into_iter()
                .flat_map(move |c| [self.low, self.high].map(|line| times(c, part(line))))
        };
        let parts: [fn(Line) -> f64; 2] = [|line| line.at, |line| line.slope];
        let low = parts.map(|part| products(part).fold(INFINITY, f64::min));
        Self::new(low, parts.map(|part| products(part).fold(-INFINITY, f64::max)))
    }

    fn neg(self) -> Self {
        self.scaled(-1.0, -1.0)
    }

    fn is_at_least(self, bound: f64) -> bool {
        self.low.at >= bound && self.low.slope >= 0.0
    }

    fn as_level(self) -> Option<[f64; 2]> {
        (self.low.slope == 0.0 && self.high.slope == 0.0).then_some([self.low.at, self.high.at])
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Growth {
    /// K.
    from: f64,
    value: Band,
    /// log2 |value|, less `factorials` times k·log2 k. Kept apart, those can cancel.
    size: Band,
    factorials: i64,
    /// 1 or −1 where the value is known to keep that sign, else 0.
    sign: i8,
}

impl Growth {
    fn unknown(from: f64) -> Self {
        Self { from, value: Band::ANY, size: Band::ANY, factorials: 0, sign: 0 }
    }

    fn of_value(from: f64, value: Band) -> Self {
        let Band { low, high } = value;
        let most = low.at.abs().max(high.at.abs()).max(f64::MIN_POSITIVE);
        // A logarithm lies below its tangent.
        let high_size = [most.log2(), high.slope.max(-low.slope).max(0.0) / most * LOG2_E];
        let positive = [(1, value), (-1, value.neg())]
            .into_iter()
            .find(|(_, band)| band.is_at_least(f64::MIN_POSITIVE));
        let (sign, least) =
            positive.map_or((0, -INFINITY), |(sign, band)| (sign, band.low.at.log2()));
        Self { from, value, size: Band::new([least, 0.0], high_size), factorials: 0, sign }
    }

    fn of_size(from: f64, size: Band, factorials: i64, sign: i8) -> Self {
        let growth = Self { from, value: Band::ANY, size, factorials, sign };
        let Band { low, high } = growth.whole_size();
        // An exponential lies above its tangent.
        let least = if low.slope >= 0.0 { low.at.min(600.0).exp2() } else { 0.0 };
        let most = [high.at.exp2(), if high.slope > 0.0 { INFINITY } else { 0.0 }];
        let positive = Band::new([least, times(least, low.slope.clamp(0.0, 1e9) * LN_2)], most);
        let either = Band { low: positive.neg().low, ..positive };
        Self { value: [positive.neg(), either, positive][(sign + 1) as usize], ..growth }
    }

    /// k·log2 k lies above its tangent, and below no line.
    fn whole_size(&self) -> Band {
        let log = self.from.log2();
        let convex = Band::new([self.from * log, log + LOG2_E], [self.from * log, INFINITY]);
        self.size.plus(convex.scaled(self.factorials as f64, self.factorials as f64))
    }

    /// k itself, from a positive K on.
    pub fn index(from: u32) -> Self {
        let from = f64::from(from);
        Self::of_value(from, Band::new([from, 1.0], [from, 1.0]))
    }

    /// Any value from `low` to `high`, for the same K.
    pub fn between(&self, low: f64, high: f64) -> Self {
        Self::of_value(self.from, Band::level(low, high))
    }

    /// ±1, whose size is exactly known, as a base.
    pub fn alternating(&self) -> Self {
        Self::of_size(self.from, Band::level(0.0, 0.0), 0, 0)
    }

    pub fn neg(&self) -> Self {
        Self { value: self.value.neg(), sign: -self.sign, ..*self }
    }

    pub fn abs(&self) -> Self {
        match self.sign {
            0 => Self::of_size(
                self.from,
                self.size,
                self.factorials,
                self.size.low.at.is_finite().into(),
            ),
            sign => {
                if sign > 0 {
                    *self
                } else {
                    self.neg()
                }
            }
        }
    }

    pub fn recip(&self) -> Self {
        Self::of_size(self.from, self.size.neg(), -self.factorials, self.sign)
    }

    /// Whether it is always at least twice as large as `other`.
    fn dominates(&self, other: &Self) -> bool {
        self.mul(&other.recip()).whole_size().is_at_least(1.0)
    }

    pub fn add(&self, other: &Self) -> Self {
        let by_value = Self::of_value(self.from, self.value.plus(other.value));
        if by_value.sign != 0
            && by_value.size.high.slope.is_finite()
            && by_value.size.high.at.is_finite()
            && self.grows_slowly()
            && other.grows_slowly()
        {
            return by_value;
        }
        let larger =
            [(self, other), (other, self)].into_iter().find(|(one, other)| one.dominates(other));
        if let Some((larger, _)) = larger {
            let sum = Self::of_size(
                self.from,
                larger.size.plus(Band::level(-1.0, 1.0)),
                larger.factorials,
                larger.sign,
            );
            return if by_value.sign == 0 { sum } else { Self { value: by_value.value, ..sum } };
        }
        let [a, b] = [self, other].map(Self::whole_size);
        let shares_sign = self.sign == other.sign && self.sign != 0;
        let steeper = if a.low.slope > b.low.slope { a.low } else { b.low };
        let low = if shares_sign { steeper } else { by_value.size.low };
        let high =
            Line { at: up(a.high.at.max(b.high.at) + 1.0), slope: a.high.slope.max(b.high.slope) };
        Self {
            size: Band { low, high },
            sign: if shares_sign { self.sign } else { by_value.sign },
            ..by_value
        }
    }

    /// Whether lines bound its value well, as they do not an exponential's in either direction.
    fn grows_slowly(&self) -> bool {
        self.whole_size().low.slope == 0.0
            || self.value.as_level().is_some() && self.size.low.at.is_infinite()
    }

    pub fn mul(&self, other: &Self) -> Self {
        let size = self.size.plus(other.size);
        let product = Self::of_size(
            self.from,
            size,
            self.factorials + other.factorials,
            self.sign * other.sign,
        );
        let value = match (self.value.as_level(), other.value.as_level()) {
            (Some([least, most]), _) => other.value.scaled(least, most),
            (_, Some([least, most])) => self.value.scaled(least, most),
            (None, None) => {
                let [a, b] = [self, other].map(|factor| factor.abs().value);
                if product.sign == 0 || !a.is_at_least(0.0) || !b.is_at_least(0.0) {
                    return product;
                }
                let slope = a.low.at * b.low.slope + a.low.slope * b.low.at;
                let positive =
                    Band::new([a.low.at * b.low.at, slope], [a.high.at * b.high.at, INFINITY]);
                if product.sign > 0 { positive } else { positive.neg() }
            }
        };
        // A product that dies away is better bounded by its size.
        if product.whole_size().high.slope < 0.0 { product } else { Self { value, ..product } }
    }

    pub fn whole_power(&self, exponent: i64) -> Self {
        let power = (1..exponent.abs()).fold(*self, |power, _| power.mul(self));
        if exponent < 0 { power.recip() } else { power }
    }

    /// Its sign is known only for a positive base.
    pub fn pow(&self, exponent: &Self) -> Self {
        let base = self.whole_size();
        let size = match (base.as_level(), exponent.value.as_level()) {
            (Some([least, most]), _) => exponent.value.scaled(least, most),
            (_, Some([least, most])) => base.scaled(least, most),
            (None, None) if base.is_at_least(0.0) && exponent.sign != 0 => {
                exponent.value.scaled(base.low.at, INFINITY)
            }
            (None, None) => Band::ANY,
        };
        Self::of_size(self.from, size, 0, self.sign.max(0))
    }

    pub fn exp(&self) -> Self {
        Self::of_size(self.from, self.value.scaled(LOG2_E, LOG2_E), 0, 1)
    }

    pub fn ln(&self) -> Self {
        if self.sign > 0 {
            Self::of_value(self.from, self.whole_size().scaled(LN_2, LN_2))
        } else {
            Self::unknown(self.from)
        }
    }

    /// A function that is no larger than its argument, nor than `most`.
    pub fn damped(&self, most: f64) -> Self {
        let Band { high, .. } = self.whole_size();
        if high.slope < 0.0 {
            Self::of_size(self.from, Band { high, ..Band::ANY }, 0, 0)
        } else {
            self.between(-most, most)
        }
    }

    /// A function that is within a factor of four below 2^(rate·x), for x of at least 1.
    pub fn like_a_power(&self, rate: f64) -> Self {
        if !self.value.is_at_least(1.0) {
            return Self::unknown(self.from);
        }
        Self::of_size(self.from, self.value.scaled(rate, rate).plus(Band::level(-2.0, 0.0)), 0, 1)
    }

    /// k^(a·k), for this being k.
    pub fn self_power(&self, a: i64) -> Self {
        Self::of_size(self.from, Band::level(0.0, 0.0), a, 1)
    }

    /// x!, which is at least 2^(x − 1).
    pub fn factorial(&self) -> Self {
        let low = self.like_a_power(1.0).size.low;
        Self::of_size(self.from, Band { low, ..Band::ANY }, 0, self.value.is_at_least(1.0).into())
    }

    /// x! for x = a·k + b with a > 0, by Stirling. Its log2 is a·k·log2 k + (a·log2 a − a·log2 e)·k +
    /// (b + 1/2)·log2 x, and a constant from 1.32 to 1.45 give or take 4.4·|b|.
    pub fn linear_factorial(&self, a: i64, b: f64) -> Self {
        let slope = a as f64;
        if !self.value.is_at_least(1.0 + b.abs() * 3.0) {
            return Self::unknown(self.from);
        }
        let rate = slope * (slope.log2() - LOG2_E);
        let linear = Band::new([self.from, 1.0], [self.from, 1.0]).scaled(rate - 1e-9, rate + 1e-9);
        let power = self.whole_size().scaled(b + 0.5 - 1e-9, b + 0.5 + 1e-9);
        let constant = Band::level(1.32 - 4.4 * b.abs(), 1.45 + 4.4 * b.abs());
        Self::of_size(self.from, linear.plus(power).plus(constant), a, 1)
    }

    /// An upper bound on log2 of the sum of its sizes from K on, if they fall geometrically.
    pub fn log_of_tail(&self) -> Option<f64> {
        let Line { at, slope } = self.whole_size().high;
        (slope < -1e-9 && at < INFINITY).then(|| up(at) - (-(slope * LN_2).exp_m1()).log2() + 0.01)
    }
}
