//! A pattern that the first terms follow. It is an observation, and proves nothing of the rest.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Expansion;
use crate::number::Kind;

const TERMS_LOOKED_AT: u64 = 160;
const LONGEST_LEAD: usize = 8;
const LONGEST_PASS: usize = 24;
/// Two passes fix a line; the rest must bear it out.
const LEAST_PASSES: usize = 5;
const LEAST_TERMS: usize = 20;

/// The line through all of `terms`, as a formula in n from 1.
fn formula<'a>(mut terms: impl Iterator<Item = &'a BigInt> + Clone) -> Option<String> {
    let first = terms.clone().next()?;
    let slope = terms.clone().nth(1)? - first;
    let mut expected = first - &slope;
    let offset = expected.clone();
    let holds = terms.all(|term| {
        expected += &slope;
        *term == expected
    });
    (holds && !slope.is_negative() && first.bits() < 64).then_some(())?;
    let multiple = if slope.is_one() { "n".into() } else { format!("{slope}n") };
    Some(match (slope.is_zero(), offset.is_zero()) {
        (true, _) => offset.to_string(),
        (false, true) => multiple,
        (false, false) => format!("{multiple}{offset:+}"),
    })
}

impl Expansion {
    /// The terms known so far in the notation `[2; (1, 2n, 1)]`, if they fit it and are not known to.
    pub(crate) fn observed_pattern(&self) -> Option<String> {
        if self.follows_a_rule() || matches!(self.number().kind(), Kind::Rational | Kind::Quadratic)
        {
            return None;
        }
        let terms: Vec<_> =
            self.known_part(0..TERMS_LOOKED_AT).map(|row| self.get(row).into_bigint()).collect();
        let shapes =
            (1..=LONGEST_PASS).flat_map(|pass| (1..=LONGEST_LEAD).map(move |lead| (lead, pass)));
        shapes.into_iter().find_map(|(lead, pass)| {
            let rest = terms
                .get(lead..)
                .filter(|rest| rest.len() >= LEAST_TERMS.max(LEAST_PASSES * pass))?;
            let formulas: Option<Vec<_>> =
                (0..pass).map(|phase| formula(rest[phase..].iter().step_by(pass))).collect();
            let later: String = terms[1..lead].iter().map(|term| format!("{term}, ")).collect();
            Some(format!("[{}; {later}({})]", terms[0], formulas?.join(", ")))
        })
    }
}
