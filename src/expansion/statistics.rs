//! Running statistics of the terms a₁, a₂, ….

use num_bigint::BigInt;

use super::Expansion;
use crate::kernel::{Ball, Decimal, Effort, Result, Term, elementary, limits};

/// Terms up to this are counted one by one.
pub const COUNTED_TERMS: usize = 10;
const PRECISION: u64 = 192;
const MEAN_DIGITS: usize = 7;

/// Statistics of a₁ to aₙ. The first term, a₀, says nothing about the rest and is left out.
///
/// ```
/// let mut pi = contfrac::Expansion::new(&"pi".parse()?);
/// let statistics = pi.statistics(1000, &Default::default())?;
/// assert_eq!(statistics.geometric_mean().as_deref(), Some("2.662699"));
/// assert_eq!(statistics.records().last(), Some(&(431, 20776.into())));
/// # Ok::<(), contfrac::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Statistics {
    count: u64,
    product: Ball,
    frequencies: [u64; COUNTED_TERMS + 1],
    records: Vec<(u64, BigInt)>,
    /// The geometric mean and qₙ^(1/n).
    pub(crate) means: Option<[Ball; 2]>,
}

impl Default for Statistics {
    fn default() -> Self {
        Self {
            count: 0,
            product: 1.into(),
            frequencies: Default::default(),
            records: Vec::new(),
            means: None,
        }
    }
}

impl Statistics {
    /// The number of terms covered.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// (a₁·…·aₙ)^(1/n), correctly rounded to seven digits; for almost all numbers it tends to
    /// Khinchin's constant. `None` if there are no terms.
    pub fn geometric_mean(&self) -> Option<String> {
        self.mean(0)
    }

    /// qₙ^(1/n), likewise; for almost all numbers it tends to Lévy's constant.
    pub fn denominator_growth(&self) -> Option<String> {
        self.mean(1)
    }

    fn mean(&self, which: usize) -> Option<String> {
        Decimal::rounded(&self.means.as_ref()?[which], MEAN_DIGITS).map(|mean| mean.to_string())
    }

    /// How often each of the terms 1 to 10 occurs, and then how often anything larger does.
    pub fn frequencies(&self) -> &[u64] {
        &self.frequencies
    }

    /// Each term that is larger than all before it, after its row.
    pub fn records(&self) -> &[(u64, BigInt)] {
        &self.records
    }

    /// Takes in the known terms up to row `last`.
    pub(crate) fn absorb(
        &mut self,
        expansion: &mut Expansion,
        last: u64,
        effort: &Effort,
    ) -> Result<()> {
        let rows = expansion.known_part(self.count + 1..last + 1);
        if rows.is_empty() {
            return Ok(());
        }
        let record = |all: &Self| {
            all.records.last().map_or(0, |(_, term)| u32::try_from(term).unwrap_or(u32::MAX))
        };
        let (mut word, mut small_record) = (1i64, record(self));
        for row in rows.clone() {
            match expansion.get(row) {
                Term::Small(term) => {
                    self.frequencies[(term as usize - 1).min(COUNTED_TERMS)] += 1;
                    if word >= 1 << 31 {
                        self.product =
                            self.product.mul(&std::mem::replace(&mut word, 1).into(), PRECISION);
                        effort.check()?;
                    }
                    word *= i64::from(term);
                    if term > small_record {
                        self.records.push((row, term.into()));
                        small_record = term;
                    }
                }
                Term::Large(term) => {
                    self.frequencies[COUNTED_TERMS] += 1;
                    self.product = self.product.mul(&term.into(), PRECISION);
                    if self.records.last().is_none_or(|(_, record)| term > record) {
                        self.records.push((row, term.clone()));
                        small_record = u32::MAX;
                    }
                }
            }
        }
        self.product = self.product.mul(&word.into(), PRECISION);
        self.count = rows.end - 1;
        let sketch = expansion.sketch(rows.end, effort)?;
        let root = |x: &Ball| {
            // The power of two is taken out first, as it can be beyond the range of ln.
            let twos = x.magnitude().div_euclid(self.count.into());
            let (rest, spare) =
                (x.clone().scaled(-x.magnitude()), x.magnitude().rem_euclid(self.count.into()));
            let root = elementary::root(&rest.scaled(spare), self.count, PRECISION, effort);
            root.map(|root| root.scaled(twos))
        };
        self.means = Some([root(&self.product)?, root(&sketch.enclosures()[2])?]);
        Ok(())
    }
}

impl Expansion {
    /// Statistics of the terms at rows 1 to `count`, or to the end of a rational.
    pub fn statistics(&mut self, count: u64, effort: &Effort) -> Result<Statistics> {
        limits::check_count(count, limits::MAX_TERMS - 1, "terms")?;
        self.extend(count + 1, effort)?;
        let mut statistics = Statistics::default();
        statistics.absorb(self, count, effort).map(|()| statistics)
    }
}
