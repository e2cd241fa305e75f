//! The base case of the half-gcd: terms found from leading machine words, applied in place.

use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use super::pair::Pair;
use super::{Matrix, Terms};

/// Takes from `pair` every term that its leading words can certify.
pub(super) fn reduce(pair: &mut Pair, terms: &mut Terms) -> Matrix {
    let mut a = pair.a.unsigned_abs_ref().to_limbs_asc();
    let mut b = pair.b.unsigned_abs_ref().to_limbs_asc();
    if b.len() > a.len() {
        return Matrix::default();
    }
    b.resize(a.len(), 0);
    let [mut p, mut p_before, mut q, mut q_before] = [1, 0, 0, 1].map(|entry| {
        let mut limbs = Vec::with_capacity(a.len() / 2 + 2);
        limbs.push(entry);
        limbs
    });
    let first = terms.len();
    let noise = pair.noise;
    loop {
        let shift = bit_length(&a).saturating_sub(63);
        let slack = pair.noise.saturating_sub(shift);
        if slack > 60 {
            break;
        }
        let before = terms.len();
        // One unit for the dropped bits, the rest for the pair's own error.
        let step = word_terms(word_at(&a, shift), word_at(&b, shift), 1 + (1 << slack), terms);
        if terms.len() == before {
            break;
        }
        undo(&mut a, &mut b, step, (terms.len() - before) % 2 == 1);
        append(&mut p, &mut p_before, step);
        append(&mut q, &mut q_before, step);
        if p.last() == Some(&0) {
            for entry in [&mut p, &mut p_before, &mut q, &mut q_before] {
                entry.pop();
            }
        }
        pair.noise = noise + bit_length(&p) + 1;
    }
    let integer = |limbs| Integer::from(Natural::from_owned_limbs_asc(limbs));
    pair.a = integer(a);
    pair.b = integer(b);
    Matrix { entries: [p, p_before, q, q_before].map(integer), odd: (terms.len() - first) % 2 == 1 }
}

/// Euclid on words that are each off by at most `error`; returns the terms' matrix.
///
/// A term is kept only if the remainder stays positive and below the divisor whatever the errors
/// are. Errors grow as fast as the entries and stay below the remainders, so entries fit 32 bits.
fn word_terms(mut a: u64, mut b: u64, error: u64, terms: &mut Terms) -> [u64; 4] {
    let [mut p, mut p_before, mut q, mut q_before] = [1, 0, 0, 1];
    let mut a_error = error;
    let mut b_error = error;
    while b > b_error {
        let term = a / b;
        let rest = a % b;
        let rest_error = a_error + term * b_error;
        if term == 0 || rest <= rest_error || b - rest <= b_error + rest_error {
            break;
        }
        terms.push_word(term);
        (p, p_before, q, q_before) = (term * p + p_before, p, term * q + q_before, q);
        a = b;
        b = rest;
        a_error = b_error;
        b_error = rest_error;
    }
    [p, p_before, q, q_before]
}

/// Replaces (a, b) by step⁻¹ · (a, b), which is known to be positive.
fn undo(a: &mut Vec<u64>, b: &mut Vec<u64>, [p, p_before, q, q_before]: [u64; 4], odd: bool) {
    let product = |x: u64, y: u64| (u128::from(x) * u128::from(y)) as i128;
    // An odd step negates both rows, which is the same as exchanging the roles of a and b.
    let [keep_a, take_b, keep_b, take_a] =
        if odd { [q, p, p_before, q_before] } else { [q_before, p_before, p, q] };
    let mut carry_a = 0i128;
    let mut carry_b = 0i128;
    for (x, y) in a.iter_mut().zip(b.iter_mut()) {
        carry_a += product(keep_a, *x) - product(take_b, *y);
        carry_b += product(keep_b, *y) - product(take_a, *x);
        *x = carry_a as u64;
        *y = carry_b as u64;
        carry_a >>= 64;
        carry_b >>= 64;
    }
    if odd {
        std::mem::swap(a, b);
    }
    while a.last() == Some(&0) {
        a.pop();
        b.pop();
    }
}

/// Multiplies the row (x, y) by `step`, growing both by a limb.
fn append(x: &mut Vec<u64>, y: &mut Vec<u64>, step: [u64; 4]) {
    let [p, p_before, q, q_before] = step.map(u128::from);
    let mut carry_x = 0u128;
    let mut carry_y = 0u128;
    for (x, y) in x.iter_mut().zip(y.iter_mut()) {
        carry_x += p * u128::from(*x) + q * u128::from(*y);
        carry_y += p_before * u128::from(*x) + q_before * u128::from(*y);
        *x = carry_x as u64;
        *y = carry_y as u64;
        carry_x >>= 64;
        carry_y >>= 64;
    }
    x.push(carry_x as u64);
    y.push(carry_y as u64);
}

fn bit_length(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| limbs.len() as u64 * 64 - u64::from(top.leading_zeros()))
}

/// The 64 bits from `shift` up.
fn word_at(limbs: &[u64], shift: u64) -> u64 {
    let limb = |index: usize| u128::from(limbs.get(index).copied().unwrap_or(0));
    let index = (shift / 64) as usize;
    ((limb(index + 1) << 64 | limb(index)) >> (shift % 64)) as u64
}
