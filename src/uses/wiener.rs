//! Wiener's result: an RSA exponent d < N^(1/4)/3 is the denominator of a convergent of e/N.

use std::ops::RangeInclusive;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::kernel::{
    Effort, Error, Matrix, RationalExpander, Result, integer, limits, primes, rational,
};

pub const KEY_BITS: RangeInclusive<u64> = 32..=2048;
const MAX_MODULUS_BITS: u64 = 16_384;

/// What follows from taking a convergent k/d for the truth, so that φ(N) = (e·d − 1)/k.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    ZeroMultiple,
    TotientNotWhole,
    /// x² − (N − φ + 1)·x + N has no roots that are integers above 1.
    NoFactors,
    Factors(BigInt, BigInt),
}

#[derive(Debug)]
pub struct Attempt {
    pub k: BigInt,
    pub d: BigInt,
    pub verdict: Verdict,
}

fn judge(e: &BigInt, n: &BigInt, k: &BigInt, d: &BigInt) -> Verdict {
    if k.is_zero() {
        return Verdict::ZeroMultiple;
    }
    let (totient, rest) = (e * d - 1u8).div_rem(k);
    if !rest.is_zero() {
        return Verdict::TotientNotWhole;
    }
    let sum = n - totient + 1u8;
    let smaller = integer::exact_root(&(&sum * &sum - n * 4u8), 2).map(|gap| (&sum - gap) / 2u8);
    match smaller.filter(|p| *p > BigInt::one()) {
        Some(p) => Verdict::Factors(p.clone(), sum - p),
        None => Verdict::NoFactors,
    }
}

/// Tries the convergents of e/N in order, up to the first that factors N.
pub fn attempts(e: &BigInt, n: &BigInt, effort: &Effort) -> Result<Vec<Attempt>> {
    if !e.is_positive() || !n.is_positive() {
        return Err(Error::input("E and N must be positive"));
    }
    limits::check_count(e.bits().max(n.bits()), MAX_MODULUS_BITS, "bits in a key")?;
    let terms = RationalExpander::all(&rational::new(e.clone(), n.clone()), effort)?;
    let (mut matrix, mut attempts) = (Matrix::default(), Vec::<Attempt>::new());
    for row in 0..terms.len() {
        effort.check()?;
        matrix.push(&terms.get(row).to_bigint());
        let (k, d) = matrix.convergent().into_raw();
        attempts.push(Attempt { verdict: judge(e, n, &k, &d), k, d });
        if matches!(attempts[row].verdict, Verdict::Factors(..)) {
            break;
        }
    }
    Ok(attempts)
}

/// `(e, N)` of a key that is weak on purpose. The same seed gives the same key.
pub fn weak_key(bits: u64, seed: u64, effort: &Effort) -> Result<(BigInt, BigInt)> {
    let mut random = fastrand::Rng::with_seed(seed);
    // Two leading ones make a product of two such numbers as long as both together.
    let mut odd_number = |bits: u64| {
        let bytes: Vec<_> = (0..bits.div_ceil(8)).map(|_| random.u8(..)).collect();
        (BigInt::from_bytes_le(Sign::Plus, &bytes) % (BigInt::one() << bits))
            | BigInt::from(3) << (bits - 2)
            | BigInt::one()
    };
    effort.begin("looking for primes", 0);
    let mut found = Vec::new();
    while found.len() < 2 {
        effort.advance(1)?;
        let candidate = odd_number((bits + found.len() as u64) / 2);
        if !found.contains(&candidate) && primes::is_prime(&candidate) {
            found.push(candidate);
        }
    }
    let totient = (&found[0] - 1u8) * (&found[1] - 1u8);
    let mut d = odd_number(bits / 4 - 3);
    loop {
        if let Some(e) = d.modinv(&totient) {
            return Ok((e, &found[0] * &found[1]));
        }
        d -= 2u8;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_weak_key_has_its_size_and_falls() {
        let effort = Effort::default();
        for (seed, bits) in (32..80).chain([255, 512]).enumerate() {
            let (e, n) = weak_key(bits, seed as u64, &effort).unwrap();
            let Attempt { d, verdict, .. } = attempts(&e, &n, &effort).unwrap().pop().unwrap();
            assert!(matches!(verdict, Verdict::Factors(p, q) if &p * &q == n), "{bits} bits");
            assert_eq!((n.bits(), BigInt::from(42).modpow(&(e * d), &n)), (bits, 42.into()));
        }
    }
}
