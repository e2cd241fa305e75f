//! The limits shared by several folders. `docs/limits.md` states them all.

use super::{Error, Result};

/// Digits of any one value in an expression; also bounds |log10| of a real.
pub const MAX_DIGITS: u64 = 10_000_000;
/// [`MAX_DIGITS`] in bits.
pub const MAX_BITS: u64 = MAX_DIGITS * 3322 / 1000 + 1;
/// Terms computed and kept for one number.
pub const MAX_TERMS: u64 = 200_000_000;
/// The last row of a periodic expansion that can be addressed.
pub const MAX_ROW: u64 = 10u64.pow(19);
/// Digits of a convergent or a Pell solution that is built in full.
pub const MAX_BUILT_DIGITS: u64 = 200_000_000;
/// Working precision; enough for [`MAX_TERMS`] ordinary terms.
pub const MAX_PRECISION_BITS: u64 = 1 << 31;
/// Digits spent on a question that precision may never settle.
pub const DEFAULT_BUDGET: u64 = 20_000;

/// Refuses a value whose size, known before it is built, is about `bits`.
pub fn check_bits(bits: f64) -> Result<()> {
    if bits.abs() <= MAX_BITS as f64 { Ok(()) } else { Err(too_many_digits()) }
}

pub fn too_many_digits() -> Error {
    Error::limit(format!("this value passes the limit of {MAX_DIGITS} digits"))
}

/// Refuses a request for more than `limit` of `what`.
pub fn check_count(count: u64, limit: u64, what: &str) -> Result<()> {
    if count <= limit { Ok(()) } else { Err(Error::limit(format!("the limit is {limit} {what}"))) }
}
