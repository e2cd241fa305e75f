//! Square roots modulo a factored number.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use crate::kernel::{Result, limits};

pub const MAX_ROOTS: u64 = 1_000_000;

pub fn check_roots(count: u64) -> Result<()> {
    limits::check_count(count, MAX_ROOTS, "square roots of D modulo N")
}

/// One root of `d` modulo the prime `p`, by Tonelli and Shanks.
fn root_mod_prime(d: &BigInt, p: &BigInt) -> Option<BigInt> {
    let (d, order) = (d.mod_floor(p), p - 1u8);
    if d.is_zero() || order.is_one() {
        return Some(d);
    }
    let is_square = |n: &BigInt| n.modpow(&(&order / 2u8), p).is_one();
    is_square(&d).then_some(())?;
    let mut twos = order.trailing_zeros()?;
    let odd = &order >> twos;
    let mut generator = (2u32..).map(BigInt::from).find(|n| !is_square(n))?.modpow(&odd, p);
    let (mut root, mut error) = (d.modpow(&((&odd + 1u8) / 2u8), p), d.modpow(&odd, p));
    while !error.is_one() {
        let depth = (1..twos).find(|&i| error.modpow(&(BigInt::one() << i), p).is_one())?;
        let correction = generator.modpow(&(BigInt::one() << (twos - depth - 1)), p);
        generator = &correction * &correction % p;
        (root, error, twos) = (root * correction % p, error * &generator % p, depth);
    }
    Some(root)
}

/// All roots of `d` modulo `p^exponent`, by Hensel lifting.
pub fn roots_mod_power(d: &BigInt, p: &BigInt, exponent: u32) -> Result<Vec<BigInt>> {
    if exponent == 0 {
        return Ok(vec![BigInt::zero()]);
    }
    let mut roots: Vec<_> =
        root_mod_prime(d, p).into_iter().flat_map(|root| [(p - &root) % p, root]).collect();
    roots.dedup();
    for power in (1..exponent).map(|k| p.pow(k)) {
        let mut lifted = Vec::new();
        for root in roots {
            let gap = ((d - &root * &root) / &power).mod_floor(p);
            match (&root * 2u8).modinv(p) {
                Some(inverse) => lifted.push(root + gap * inverse % p * &power),
                // Where the derivative vanishes, every lift works or none does.
                None if gap.is_zero() => {
                    let count = p.to_u64().unwrap_or(u64::MAX);
                    check_roots(count.saturating_add(lifted.len() as u64))?;
                    lifted.extend((0..count).map(|digit| &root + &power * digit));
                }
                None => {}
            }
        }
        roots = lifted;
    }
    Ok(roots)
}

/// The residue modulo `m·n` that is `a` modulo `m` and `b` modulo the coprime `n`.
pub fn chinese(a: &BigInt, m: &BigInt, b: &BigInt, n: &BigInt) -> BigInt {
    a + ((b - a) * m.modinv(n).unwrap_or_default()).mod_floor(n) * m
}
