//! Equations in x and y.

use num_bigint::BigInt;

use super::evaluate::Evaluator;
use super::syntax;
use super::value::Polynomial;
use crate::kernel::{Effort, Error, Result, limits, rational};

const MAX_COEFFICIENT_BITS: u64 = 4096;

fn sides(text: &str) -> Result<[&str; 2]> {
    let (left, right) = text.split_once('=').unwrap_or((text, "0"));
    let right = right.strip_prefix('=').unwrap_or(right);
    if right.contains('=') {
        return Err(Error::input("an equation has one = sign"));
    }
    Ok([left, right])
}

/// Whether `text` is meant as an equation. `x = 3` is a number with a label, and `xy = 6` is not.
pub fn is_equation(text: &str) -> bool {
    let has = |name: char, side: &str| {
        syntax::parse(side).is_ok_and(|parsed| parsed.node.free_variables().contains(&name))
    };
    let is_in_both =
        |sides: [&str; 2]| ['x', 'y'].iter().all(|&name| sides.iter().any(|side| has(name, side)));
    text.len() < 10_000 && text.contains('=') && sides(text).is_ok_and(is_in_both)
}

/// Whole `[a, b, c, d, e, f]` for which `text` says ax² + bxy + cy² + dx + ey + f = 0.
pub fn quadratic_equation(text: &str, effort: &Effort) -> Result<[BigInt; 6]> {
    let [left, right] = sides(text)?.map(|side| {
        let side = syntax::read(side, effort)
            .and_then(|parsed| Evaluator::new(effort).bivariate(&parsed.node));
        // A place in one side would point astray in the whole.
        side.map_err(Error::without_place)
    });
    let (left, right) = left.and_then(|left| Ok((left, right?)))?;
    let difference: [_; 6] =
        std::array::from_fn(|index| rational::sub(&left[index], &right[index]));
    let scale = Polynomial::normaliser(&difference);
    let coefficients = difference.map(|c| rational::mul(&c, &scale).to_integer());
    let bits = coefficients.iter().map(BigInt::bits).max().unwrap_or(0);
    limits::check_count(bits, MAX_COEFFICIENT_BITS, "bits in a coefficient").map(|()| coefficients)
}
