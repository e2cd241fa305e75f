//! Equal temperaments: divisions of the octave in which some step comes close to an interval.

use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::expansion::Expansion;
use crate::kernel::{Ball, Effort, Error, Result};
use crate::number::Number;

const CENTS_PER_OCTAVE: i64 = 1200;

#[derive(Debug)]
pub struct Temperament {
    /// The interval's steps over the octave's.
    pub steps: BigRational,
    /// The tempered interval less the pure one.
    pub cents: Ball,
}

/// The interval's size in octaves.
pub fn octaves(interval: &Number, effort: &Effort) -> Result<Number> {
    if interval.compare(&BigRational::zero(), effort)?.is_le() {
        return Err(Error::input("an interval is a positive ratio of frequencies, such as 3/2"));
    }
    Number::parse(&format!("log2({})", interval.reading()), effort)
}

/// The temperaments from the first `count` convergents, leaving out whole octaves.
/// The error, if any, says why there are fewer.
pub fn temperaments(
    octaves: &Number,
    count: u64,
    effort: &Effort,
) -> Result<(Vec<Temperament>, Option<Error>)> {
    let mut expansion = Expansion::new(octaves);
    let shortfall = expansion.reach(count + 2, effort)?;
    let mut all = Vec::new();
    for row in expansion.known_part(0..count + 2) {
        let is_last = expansion.length() == Some(row + 1);
        if let Some(steps) =
            expansion.convergent(row, effort)?.filter(|steps| is_last || !steps.denom().is_one())
        {
            let cents = octaves.minus(&steps, effort)?.mul(&(-CENTS_PER_OCTAVE).into(), 128);
            all.push(Temperament { steps, cents });
        }
    }
    let shortfall = shortfall.filter(|_| (all.len() as u64) < count);
    all.truncate(count as usize);
    Ok((all, shortfall))
}
