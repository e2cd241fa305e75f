//! All cycles of reduced surds of one discriminant Δ, whose number is the class number.
//!
//! A surd (b + √Δ)/2a is the root of a form ax² + bxy + cy², and every class of forms takes a value
//! with |a| ≤ √(Δ/5) (Markov). So each cycle passes through a surd with so small an a. Those are
//! listed, and a cycle is walked from each that no earlier cycle has passed through.

use num_integer::Integer;

use crate::kernel::{Effort, Result};
use crate::walk::WordRecurrence;

/// Values of a, or steps, between looks at the effort.
const POLL: u64 = 1 << 16;

/// A cycle of reduced surds (P + √D)/Q, named by its least (Q, P).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SurdCycle {
    /// The number of surds in it, which is the length of their period.
    pub length: u64,
    /// P of the surd that names it.
    pub p: u64,
    /// Q of that surd.
    pub q: u64,
}

fn power_mod(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = power * base % modulus;
        }
        base = base * base % modulus;
        exponent /= 2;
    }
    power
}

/// One square root of `n` modulo an odd prime below 2^32, by Tonelli and Shanks.
fn root_mod_prime(n: u64, p: u64) -> Option<u64> {
    let mut twos = (p - 1).trailing_zeros();
    let odd = (p - 1) >> twos;
    let partial = power_mod(n, odd / 2, p);
    let mut root = partial * n % p;
    let mut error = partial * root % p;
    let mut generator = None;
    while error > 1 {
        let squares = std::iter::successors(Some(error), |power| Some(power * power % p));
        let depth = squares.take(twos as usize).position(|power| power == 1)? as u32;
        let non_square =
            || (2..p).find(|&k| power_mod(k, p / 2, p) != 1).map(|k| power_mod(k, odd, p));
        let correction = power_mod(generator.or_else(non_square)?, 1 << (twos - depth - 1), p);
        let square = correction * correction % p;
        generator = Some(square);
        root = root * correction % p;
        error = error * square % p;
        twos = depth;
    }
    Some(root)
}

/// For each a up to a bound, the b modulo 2a with b² ≡ Δ (mod 4a).
struct Roots {
    /// Where those of a begin in `all`.
    starts: Vec<u32>,
    all: Vec<u32>,
}

impl Roots {
    fn of(&self, a: u64) -> std::ops::Range<usize> {
        self.starts[a as usize] as usize..self.starts[a as usize + 1] as usize
    }

    fn up_to(bound: u64, discriminant: u64, effort: &Effort) -> Result<Self> {
        let mut least_factors = vec![0u16; bound as usize + 1];
        for p in (2..=bound.isqrt() as usize).rev() {
            least_factors.iter_mut().skip(p * p).step_by(p).for_each(|factor| *factor = p as u16);
        }
        let mut roots = Self { starts: vec![0, 0, 1], all: vec![discriminant as u32 % 2] };
        for a in 2..=bound {
            match least_factors[a as usize] {
                0 if a > 2 => roots.add_for_prime(a, discriminant),
                0 => roots.lift(1, 2, discriminant),
                p => roots.lift(a / u64::from(p), p.into(), discriminant),
            }
            roots.starts.push(roots.all.len() as u32);
            if a.is_multiple_of(POLL) {
                effort.check()?;
            }
        }
        Ok(roots)
    }

    fn add_for_prime(&mut self, p: u64, discriminant: u64) {
        let Some(root) = root_mod_prime(discriminant % p, p) else { return };
        let b = if root % 2 == discriminant % 2 { root } else { root + p };
        self.all.push(b as u32);
        if root > 0 {
            self.all.push((2 * p - b) as u32);
        }
    }

    /// Those for `a·p`: by the Chinese remainder theorem, or else by trying each lift of those for `a`.
    fn lift(&mut self, a: u64, p: u64, discriminant: u64) {
        if a > 1 && self.of(p).is_empty() {
            return;
        }
        let is_coprime = p > 2 && !a.is_multiple_of(p) && !self.of(a).is_empty();
        let inverse = is_coprime.then(|| power_mod(2 * a % p, p - 2, p));
        for index in self.of(a) {
            let b = u64::from(self.all[index]);
            if let Some(inverse) = inverse {
                for own in self.of(p) {
                    let times = (u64::from(self.all[own]) + p - b % p) * inverse % p;
                    self.all.push((b + 2 * a * times) as u32);
                }
            } else {
                let lifts = (0..p).map(|times| b + 2 * a * times);
                let roots =
                    lifts.filter(|b| discriminant.abs_diff(b * b).is_multiple_of(4 * a * p));
                self.all.extend(roots.map(|b| b as u32));
            }
        }
    }
}

/// For a `discriminant` that is no square and is 0 or 1 modulo 4, with P = b and Q = 2a.
pub fn cycles(discriminant: u64, effort: &Effort) -> Result<Vec<SurdCycle>> {
    let bound = (discriminant / 5).isqrt().max(1);
    let root = discriminant.isqrt();
    let mut roots = Roots::up_to(bound, discriminant, effort)?;
    // Each residue becomes the one b that makes its surd reduced.
    for a in 1..=bound {
        let range = roots.of(a);
        let own = &mut roots.all[range];
        own.iter_mut().for_each(|b| *b = (root - (root + 2 * a - u64::from(*b)) % (2 * a)) as u32);
        own.sort_unstable();
    }
    let mut is_passed = vec![false; roots.all.len()];
    let mut cycles = Vec::new();
    for (a, index) in (1..=bound).flat_map(|a| roots.of(a).map(move |index| (a, index))) {
        if is_passed[index] {
            continue;
        }
        let b = u64::from(roots.all[index]);
        let c = (discriminant - b * b) / (4 * a);
        if a.gcd(&b).gcd(&c) > 1 {
            continue;
        }
        let home = WordRecurrence {
            root: root as i64,
            p: b as i64,
            q: 2 * a as i64,
            q_before: 2 * c as i64,
        };
        let mut state = home;
        let mut length = 0u64;
        while length == 0 || state != home {
            let a = state.q as u64 / 2;
            if a <= bound {
                let index = roots.of(a).find(|&index| i64::from(roots.all[index]) == state.p);
                is_passed[index.expect("every reduced surd is listed")] = true;
            }
            state.step();
            length += 1;
            if length.is_multiple_of(POLL) {
                effort.check()?;
            }
        }
        effort.check()?;
        cycles.push(SurdCycle { length, p: b, q: 2 * a });
    }
    Ok(cycles)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// The definition: every primitive reduced surd, sorted into cycles.
    fn by_definition(discriminant: i64) -> Vec<SurdCycle> {
        let root = discriminant.isqrt();
        let pairs = (1..=root).flat_map(|a| (1..=root).map(move |b| (a, b)));
        let is_surd = |&(a, b): &(i64, i64)| {
            let (c, rest) = (discriminant - b * b).div_rem(&(4 * a));
            rest == 0 && root - b < 2 * a && 2 * a <= root + b && a.gcd(&b).gcd(&c) == 1
        };
        let mut left: BTreeSet<_> = pairs.filter(is_surd).map(|(a, b)| (2 * a, b)).collect();
        let mut cycles = Vec::new();
        while let Some(&(q, p)) = left.first() {
            let mut state = WordRecurrence { root, p, q, q_before: (discriminant - p * p) / q };
            let mut length = 0;
            while left.remove(&(state.q, state.p)) {
                state.step();
                length += 1;
            }
            cycles.push(SurdCycle { length, p: p as u64, q: q as u64 });
        }
        cycles
    }

    #[test]
    fn no_cycle_is_missed_or_counted_twice() {
        for discriminant in (5..2500).chain(230_400..230_440) {
            if discriminant % 4 < 2 && i64::isqrt(discriminant).pow(2) != discriminant {
                let found = cycles(discriminant as u64, &Effort::default()).unwrap();
                assert_eq!(found, by_definition(discriminant), "{discriminant}");
            }
        }
    }
}
