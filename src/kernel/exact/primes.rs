//! Primality, and such factoring as takes a moment.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_prime::PrimalityTestConfig;
use num_prime::nt_funcs;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::integer;

/// The size up to which Pollard's rho is done within a second. It covers 10^26.
const RHO_BITS: u64 = 87;
/// The size up to which trial division is done within a second.
pub const TRIAL_BITS: u64 = 1 << 15;
/// The size up to which a primality test is done in a moment.
pub const PRIMALITY_BITS: u64 = 4096;

/// Whether `n` is prime, by Baillie–PSW: a proof below 2^64, and without a known counterexample
/// above.
pub fn is_prime(n: &BigInt) -> bool {
    n.is_positive()
        && nt_funcs::is_prime(n.magnitude(), Some(PrimalityTestConfig::bpsw())).probably()
}

/// The primes up to `limit`.
pub fn up_to(limit: u64) -> impl Iterator<Item = u64> {
    // Even the shortest list of primes takes microseconds to set up.
    let primes = if limit < 2 { Vec::new() } else { nt_funcs::primes(limit) };
    primes.into_iter().filter(move |&p| p <= limit)
}

/// `(root, k)` with `root^k = n` and k > 1, for an `n` without factors below 2^16.
pub fn as_power(n: &BigInt) -> Option<(BigInt, u64)> {
    up_to(n.bits() / 16).find_map(|k| Some((integer::exact_root(n, k)?, k)))
}

/// `|n|` as prime powers times a `rest` that is 1 or could not be split.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factors {
    pub powers: BTreeMap<BigInt, u32>,
    pub rest: BigInt,
}

impl Factors {
    /// Divides the primes up to `limit` out of a non-zero `n`.
    pub fn by_trial(n: &BigInt, limit: u64) -> Self {
        let mut factors = Self { powers: BTreeMap::new(), rest: n.abs() };
        for p in up_to(limit) {
            while (&factors.rest % p).is_zero() {
                factors.rest /= p;
                *factors.powers.entry(p.into()).or_default() += 1;
            }
        }
        factors
    }

    /// Factors a non-zero `n`. The result is complete up to 10^26, and for larger numbers that fall
    /// apart easily.
    pub fn of(n: &BigInt) -> Self {
        let needs_trial = (RHO_BITS + 1..=TRIAL_BITS).contains(&n.bits());
        let mut factors = Self::by_trial(n, if needs_trial { 1 << 16 } else { 1 });
        let bits = factors.rest.bits();
        if let Some(small) = factors.rest.to_u128().filter(|&rest| rest > 1 && bits <= RHO_BITS) {
            let found = nt_funcs::factorize128(small);
            factors.powers.extend(found.into_iter().map(|(p, times)| (p.into(), times as u32)));
            factors.rest.set_one();
        } else if bits <= PRIMALITY_BITS && is_prime(&factors.rest) {
            factors.powers.insert(std::mem::replace(&mut factors.rest, BigInt::one()), 1);
        } else if needs_trial && let Some((root, k)) = as_power(&factors.rest) {
            let Self { powers, rest } = Self::of(&root);
            factors.powers.extend(powers.into_iter().map(|(p, times)| (p, times * k as u32)));
            factors.rest = integer::pow(&rest, k);
        }
        factors
    }

    pub fn is_complete(&self) -> bool {
        self.rest.is_one()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factors_multiply_back_and_are_prime() {
        let awkward =
            [1u128, 2, 720, 1_000_003 * 1_000_003 * 999_983, 999_999_999_989 * 999_999_999_961];
        let cubes_and_smooth =
            [4_000_037u128.pow(3), 10u128.pow(36), (3 << 50) * (10u128.pow(20) + 39)];
        let powers = [BigInt::from(2).pow(5000), BigInt::from(1_000_003).pow(300) * 12];
        for n in awkward.into_iter().chain(cubes_and_smooth).map(BigInt::from).chain(powers) {
            let factors = Factors::of(&n);
            assert!(factors.is_complete() && factors.powers.keys().all(is_prime));
            assert_eq!(factors.powers.iter().map(|(p, &k)| p.pow(k)).product::<BigInt>(), n);
        }
    }
}
