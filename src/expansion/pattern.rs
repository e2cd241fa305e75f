//! Expansions that follow a known rule, so that any row is reached without storing the others.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::kernel::{Term, TermList};
use crate::number::Real;

/// Euler's e^(1/k) = [1; k−1, 1, 1, 3k−1, 1, 1, 5k−1, …].
#[derive(Debug)]
pub struct PatternSource {
    k: BigInt,
    /// The rows asked for so far.
    pub known: u64,
}

impl PatternSource {
    pub fn of(real: &Real) -> Option<Self> {
        let exponent =
            real.as_exp_of_rational().filter(|r| r.is_positive() && r.numer().is_one())?;
        Some(Self { k: exponent.denom().clone(), known: 0 })
    }

    pub fn term(&self, row: u64) -> Term<'static> {
        // For e itself the zero term merges its neighbours into a first term of 2.
        let is_e = self.k.is_one();
        let position = if is_e { row + 2 } else { row };
        if row == 0 {
            return Term::Small(1 + u32::from(is_e));
        }
        if position % 3 != 1 {
            return Term::Small(1);
        }
        let multiple = position / 3 * 2 + 1;
        let small = u64::try_from(&self.k).ok().and_then(|k| k.checked_mul(multiple));
        match small.and_then(|product| u32::try_from(product - 1).ok()) {
            Some(term) => Term::Small(term),
            None => (&self.k * multiple - 1u8).into(),
        }
    }
}

impl TermList for PatternSource {
    fn get(&self, index: usize) -> Term<'_> {
        self.term(index as u64)
    }
}
