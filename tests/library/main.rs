//! The public API against independent definitions. Random cases are seeded.

mod approximate;
mod certainty;
mod expansion;
mod forms;
mod input;
mod quadratic;

use contfrac::{BigInt, BigRational, Effort, ErrorKind, Expansion, Number};

fn number(text: &str) -> Number {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn ratio(p: i64, q: i64) -> BigRational {
    BigRational::new(p.into(), q.into())
}

/// Up to `count` certain terms, and why there are no more.
fn certain(x: &Number, count: u64) -> (Vec<BigInt>, Option<ErrorKind>) {
    let (mut expansion, effort) = (Expansion::new(x), Effort::default());
    let stop = expansion.terms(0..count, &effort).err().map(|error| error.kind());
    (expansion.terms(0..count.min(expansion.known()), &effort).unwrap(), stop)
}

fn spaced(terms: &[BigInt]) -> String {
    terms.iter().map(BigInt::to_string).collect::<Vec<_>>().join(" ")
}

/// The definition of a rational's expansion.
fn euclid(x: &BigRational) -> Vec<BigInt> {
    let next = |x: &BigRational| (!x.is_integer()).then(|| (x - x.floor()).recip());
    std::iter::successors(Some(x.clone()), next).map(|x| x.floor().to_integer()).collect()
}
