//! Negative (Hirzebruch–Jung) expansions, b₀ − 1/(b₁ − 1/(b₂ − …)), from the simple one.
//!
//! A simple term at an even row becomes one term, larger by its number of neighbours. One at an
//! odd row becomes a run of twos, one shorter than the term.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::expansion::Expansion;
use crate::kernel::{Effort, Result, limits};

/// A term of a negative expansion, and how many times in a row it stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The term.
    pub term: BigInt,
    /// How often it is repeated; zero where a simple term of 1 leaves no twos.
    pub count: BigInt,
}

impl Expansion {
    /// The runs of the negative expansion that come from the simple terms at `rows`.
    ///
    /// ```
    /// let mut x = contfrac::Expansion::new(&"17/5".parse()?);
    /// let runs = x.negative_runs(0..9, &Default::default())?;
    /// let terms: Vec<_> = runs.iter().map(|run| run.term.to_string()).collect();
    /// assert_eq!(terms, ["4", "2", "3"]);
    /// # Ok::<(), contfrac::Error>(())
    /// ```
    pub fn negative_runs(&mut self, rows: Range<u64>, effort: &Effort) -> Result<Vec<Run>> {
        limits::check_count(rows.end.saturating_sub(rows.start), limits::MAX_TERMS, "terms")?;
        rows.map_while(|row| self.negative_run(row, effort).transpose()).collect()
    }

    pub(crate) fn negative_run(&mut self, row: u64, effort: &Effort) -> Result<Option<Run>> {
        let Some(term) = self.term(row, effort)? else { return Ok(None) };
        if row % 2 == 1 {
            return Ok(Some(Run { term: 2.into(), count: term - 1u8 }));
        }
        let neighbours = u8::from(row > 0) + u8::from(self.has_more_than(row + 1)?);
        Ok(Some(Run { term: term + neighbours, count: 1.into() }))
    }
}

/// The runs before the period and in it, for a surd whose period has at most `longest` rows.
pub fn periodic(
    expansion: &mut Expansion,
    longest: u64,
    effort: &Effort,
) -> Result<Option<[Vec<Run>; 2]>> {
    expansion.reach(1, effort)?;
    let Some(period) = expansion.period().filter(|period| period.start + period.length <= longest)
    else {
        return Ok(None);
    };
    // Odd and even rows play different parts, so an odd period has to come round twice.
    let (start, length) = (period.start.max(1), period.length << (period.length % 2));
    let mut parts = [
        expansion.negative_runs(0..start, effort)?,
        expansion.negative_runs(start..start + length, effort)?,
    ];
    parts.iter_mut().for_each(|runs| runs.retain(|run| run.count.is_positive()));
    let [before, cycle] = &mut parts;
    // The period may begin earlier than the simple one does: turn it back as far as it matches.
    while let (Some(early), Some(late)) = (before.last_mut(), cycle.last_mut())
        && early.term == late.term
    {
        let moved =
            Run { term: early.term.clone(), count: (&early.count).min(&late.count).clone() };
        early.count -= &moved.count;
        late.count -= &moved.count;
        cycle.insert(0, moved);
        before.retain(|run| !run.count.is_zero());
        cycle.retain(|run| !run.count.is_zero());
    }
    Ok(Some(parts))
}
