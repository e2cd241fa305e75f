//! Leap rules: so many leap days in a cycle of so many years.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::expansion::{Expansion, Relation};
use crate::kernel::rational::small;
use crate::kernel::{Ball, Effort, Error, Result};
use crate::number::{Number, partial};

const KNOWN_RULES: [(&str, i64, i64); 3] =
    [("Julian", 1, 4), ("33-year", 8, 33), ("Gregorian", 97, 400)];
const COMMON_YEAR: i64 = 365;

#[derive(Debug)]
pub struct Rule {
    /// The days of a common year.
    pub days: BigInt,
    /// Leap days over years.
    pub leap: BigRational,
    pub name: Option<&'static str>,
    /// `None` where the year is not known well enough to tell.
    pub relation: Option<Relation>,
    /// The calendar's mean year less the true one, in days.
    pub drift: Ball,
}

/// The rules from the first `count` convergents, and the known rules if the year is like ours,
/// by length of cycle. The error, if any, says why there are fewer.
pub fn rules(year: &Number, count: u64, effort: &Effort) -> Result<(Vec<Rule>, Option<Error>)> {
    if year.compare(&small(1, 1), effort)?.is_lt() {
        return Err(Error::input("a year must be at least one day long"));
    }
    let mut expansion = Expansion::new(year);
    let days = expansion.term(0, effort)?.unwrap_or_default();
    let shortfall = expansion.reach(count + 1, effort)?;
    let whole = BigRational::from(days.clone());
    let mut leaps = Vec::new();
    for row in expansion.known_part(u64::from(expansion.known() > 1)..count + 1) {
        leaps.extend(expansion.convergent(row, effort)?.map(|mean| mean - &whole));
    }
    let known = KNOWN_RULES.map(|(name, p, q)| (name, small(p, q)));
    let known = if days == COMMON_YEAR.into() { &known[..] } else { &[] };
    leaps.extend(known.iter().map(|(_, leap)| leap.clone()));
    leaps.sort_by(|a, b| (a.denom(), a.numer()).cmp(&(b.denom(), b.numer())));
    leaps.dedup();
    let rule = |leap: BigRational| {
        let mean = &leap + &whole;
        let name = known.iter().find(|(_, known)| *known == leap).map(|(name, _)| *name);
        let (relation, drift) =
            (partial(expansion.relation(&mean, effort))?, year.minus(&mean, effort)?.neg());
        Ok(Rule { days: days.clone(), leap, name, relation, drift })
    };
    Ok((leaps.into_iter().map(rule).collect::<Result<_>>()?, shortfall))
}
