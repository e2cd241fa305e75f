//! The equation itself.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::form::sum_text;
use crate::kernel::{Effort, Result, integer};
use crate::number::quadratic_equation;

/// ax² + bxy + cy² + dx + ey + f = 0, to be solved in integers.
///
/// ```
/// let effort = contfrac::Effort::default();
/// let conic = contfrac::Conic::parse("x^2 + x = 2y^2", &effort)?;
/// assert_eq!(conic.solutions(8, &effort)?[7], (8.into(), 6.into()));
/// # Ok::<(), contfrac::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conic {
    pub(super) a: BigInt,
    pub(super) b: BigInt,
    pub(super) c: BigInt,
    pub(super) d: BigInt,
    pub(super) e: BigInt,
    pub(super) f: BigInt,
}

impl Conic {
    /// From `[a, b, c, d, e, f]`.
    pub fn new(coefficients: [BigInt; 6]) -> Self {
        let content = coefficients.iter().fold(BigInt::zero(), |common, c| common.gcd(c));
        let sign = coefficients.iter().find(|c| !c.is_zero()).map_or(BigInt::one(), Signed::signum);
        let divisor = content.max(BigInt::one()) * sign;
        let [a, b, c, d, e, f] = coefficients.map(|c| c / &divisor);
        Self { a, b, c, d, e, f }
    }

    /// Reads an equation in x and y of degree at most two, with rational coefficients.
    pub fn parse(text: &str, effort: &Effort) -> Result<Self> {
        quadratic_equation(text, effort).map(Self::new)
    }

    /// With x and y exchanged.
    pub(super) fn swapped(&self) -> Self {
        let Self { a, b, c, d, e, f } = self.clone();
        Self { a: c, b, c: a, d: e, e: d, f }
    }

    pub(crate) fn discriminant(&self) -> BigInt {
        &self.b * &self.b - &self.a * &self.c * 4u8
    }

    /// D and N, if this is Pell's equation x² − Dy² = N as it stands.
    pub(crate) fn as_pell(&self) -> Option<(BigInt, BigInt)> {
        let is_plain = self.a.is_one() && [&self.b, &self.d, &self.e].iter().all(|c| c.is_zero());
        let d = -&self.c;
        let is_pell = is_plain
            && d.is_positive()
            && integer::exact_root(&d, 2).is_none()
            && !self.f.is_zero();
        is_pell.then(|| (d, -&self.f))
    }

    pub(super) fn holds_at(&self, x: &BigInt, y: &BigInt) -> bool {
        let Self { a, b, c, d, e, f } = self;
        (integer::mul(x, &(a * x + b * y + d)) + integer::mul(y, &(c * y + e)) + f).is_zero()
    }
}

impl fmt::Display for Conic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { a, b, c, d, e, f } = self;
        let left = sum_text(&[(a, "x²"), (b, "xy"), (c, "y²"), (d, "x"), (e, "y")]);
        write!(formatter, "{left} = {}", sum_text(&[(&-f, "")]))
    }
}
