//! The terms that the two ends of an interval share, and so every value between them.

use super::{Expansion, Source};
use crate::kernel::{Effort, Result, Term, Terms, limits};
use crate::number::{End, Number, Point};

/// The lower end and the upper.
#[derive(Debug)]
pub struct SharedSource([End<Expansion>; 2]);

impl SharedSource {
    pub fn new(number: &Number, ends: &[End<Point>; 2]) -> Self {
        Self(
            ends.each_ref()
                .map(|end| End { value: Expansion::of_point(number, &end.value), open: end.open }),
        )
    }

    /// Whether the interval holds a rational with just `count` terms.
    pub fn may_end_at(&self, count: u64) -> bool {
        self.0.iter().any(|end| !end.open && end.value.length() == Some(count))
    }

    /// The values just inside an open rational end begin with one of its two expansions: a
    /// further term raises the value if it follows an even row, and lowers it otherwise.
    fn approach_open_ends(&mut self, effort: &Effort) -> Result<()> {
        for (End { value, open }, length_parity) in self.0.iter_mut().zip([1, 0]) {
            if *open && matches!(value.source, Source::Rational(_)) {
                value.extend(limits::MAX_TERMS, effort)?;
                if value.terms.len() % 2 != length_parity {
                    value.terms.split_last();
                }
            }
        }
        Ok(())
    }

    pub fn extend(&mut self, count: u64, terms: &mut Terms, effort: &Effort) -> Result<()> {
        self.approach_open_ends(effort)?;
        let [low, high] = self.0.each_mut().map(|end| &mut end.value);
        while (terms.len() as u64) < count {
            // The ends may part at any row, so neither runs far ahead of what they share.
            let goal = count.min(terms.len() as u64 * 4 + 64);
            let shortfall = low.reach(goal, effort)?.or(high.reach(goal, effort)?);
            for row in terms.len() as u64..goal {
                if row >= low.known().min(high.known()) {
                    return Err(shortfall.unwrap_or_else(Number::used_up));
                }
                match low.get(row) {
                    term if term != high.get(row) => return Err(Number::used_up()),
                    Term::Small(term) => terms.push_word(term.into()),
                    Term::Large(term) => terms.push(term.into_owned()),
                }
            }
        }
        Ok(())
    }
}
