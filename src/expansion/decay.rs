//! Estimates of the errors over a long run of rows, for plots.

use super::{Expansion, Row};
use crate::kernel::{Effort, Result, integer};

/// A plot has no use for more points than this.
const SAMPLES: u64 = 128;
/// This many terms on either side of a row fix its q²·|error| to six digits.
const NEIGHBOURS: u64 = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Accuracy {
    pub row: u64,
    /// −log10 |x − p/q|.
    pub digits: f64,
    /// −log10 of 1/q², which bounds the error.
    pub digits_of_bound: f64,
}

impl Row {
    pub fn accuracy(&self) -> Option<Accuracy> {
        let digits_of_bound = 2.0 * self.log_denominator;
        Some(Accuracy { row: self.index, digits: -self.log_error?, digits_of_bound })
    }
}

/// The rows between samples up to `last`. A power of two lands on the stored sketches.
pub fn sampling_stride(last: u64) -> u64 {
    (last / SAMPLES).next_power_of_two()
}

impl Expansion {
    /// Evenly spaced rows up to `last`, as far as they are certain and have an error.
    pub(crate) fn decay(&mut self, last: u64, effort: &Effort) -> Result<Vec<Accuracy>> {
        self.reach(last + 1, effort)?;
        let last = if last < self.last_sized_row() { last.min(self.known()) } else { SAMPLES };
        let stride = sampling_stride(last);
        let mut samples = Vec::new();
        for row in (0..=last / stride).map(|index| index * stride) {
            if row + 1 < self.known() {
                let digits_of_bound = 2.0 * self.sketch(row + 1, effort)?.denominator().log10();
                let digits = digits_of_bound - self.log_scaled_error(row);
                samples.push(Accuracy { row, digits, digits_of_bound });
            }
        }
        Ok(samples)
    }

    /// log10 of q²·|x − p/q| = 1/([aₙ₊₁; aₙ₊₂, …] + [0; aₙ, …, a₁]). The next term must be known.
    pub(crate) fn log_scaled_error(&self, row: u64) -> f64 {
        let log_term = |row| integer::log10(&self.get(row).into_bigint());
        let fold = |tail: f64, row| 1.0 / (10f64.powf(log_term(row)) + tail);
        let ahead = self.known_part(row + 2..row + NEIGHBOURS).rev().fold(0.0, fold);
        let behind = (row.saturating_sub(NEIGHBOURS).max(1)..=row).fold(0.0, fold);
        let next = log_term(row + 1);
        -next - (1.0 + (ahead + behind) / 10f64.powf(next)).log10()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn samples_agree_with_the_rows() {
        let effort = Effort::default();
        for (text, last) in [("pi", 5000), ("sqrt(61)", 1 << 40), ("3+10^-400/pi", 20)] {
            let mut expansion = Expansion::new(&text.parse().unwrap());
            let samples = expansion.decay(last, &effort).unwrap();
            assert!(samples.len() > 15);
            for sample in samples.iter().step_by(7) {
                let row = expansion.rows(sample.row..sample.row + 1, &effort).unwrap().remove(0);
                let digits = row.accuracy().unwrap().digits;
                assert!((sample.digits - digits).abs() < 0.01, "{text}: {sample:?}, {digits}");
            }
        }
    }
}
