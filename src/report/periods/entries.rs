//! The rows of the table over D, filled in as their parts become known.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;
use rayon::prelude::*;

use super::Scope;
use crate::expansion::Recurrence;
use crate::kernel::primes::Factors;
use crate::kernel::{Ball, Effort, Result};
use crate::quadratic::{Family, MAX_D, Pell, period_length};
use crate::report::{Cell, Line, Report, column};

const SHOWN_TERMS: usize = 24;
const REMEMBERED: usize = 4096;
/// Below this a row takes microseconds, and a whole screen is worked out at once.
const QUICK_D: u128 = 1 << 32;

#[derive(Clone, Debug, Default)]
pub struct Entry {
    pub d: u128,
    pub length: Option<u64>,
    outline: Option<Outline>,
}

/// All that is known long before the length is.
#[derive(Clone, Debug)]
struct Outline {
    factors: String,
    /// Whether x² − Dy² = −1 is soluble, and the digits of x for +1; `None` for a square.
    unit: Option<(bool, u128)>,
    start: String,
}

/// Rows already worked out, so that scrolling loses nothing.
#[derive(Debug, Default)]
pub struct Memory(Mutex<BTreeMap<(u128, bool), Entry>>);

/// Which rows are wanted.
#[derive(Clone, Debug, PartialEq)]
pub enum Choice {
    /// So many on either side of a D.
    Around(u128, usize),
    Listed(Vec<u128>),
}

fn factorisation(d: &BigInt) -> String {
    let factors = Factors::of(d);
    let power = |(p, &times): (&BigInt, &u32)| match times {
        1..=3 => format!("{p}{}", ["", "²", "³"][times as usize - 1]),
        _ => format!("{p}^{times}"),
    };
    let rest =
        (!factors.is_complete() || factors.powers.is_empty()).then(|| factors.rest.to_string());
    factors.powers.iter().map(power).chain(rest).collect::<Vec<_>>().join("·")
}

/// The period as far as it is shown, with `…` if it goes on.
fn start_of_period(mut state: Recurrence) -> String {
    let (first, mut terms) = (state.clone(), Vec::new());
    while terms.is_empty() || state != first {
        if terms.len() == SHOWN_TERMS {
            return terms.join(" ") + " …";
        }
        terms.push(state.step().to_string());
    }
    terms.join(" ")
}

impl Entry {
    /// Works out the next missing part.
    fn advance(&mut self, family: Family, effort: &Effort) -> Result<()> {
        let d = BigInt::from(self.d);
        if self.outline.is_some() {
            self.length = Some(period_length(&d, family, effort)?);
            return Ok(());
        }
        let mut outline =
            Outline { factors: factorisation(&d), unit: None, start: "a square".into() };
        if let Some(second) = family.second_quotient(&d) {
            let pell = Pell::new(&d, &1.into(), effort)?;
            outline.unit = pell.has_odd_period().zip(pell.digits(0, effort)?);
            outline.start = start_of_period(second);
        }
        self.outline = Some(outline);
        Ok(())
    }

    /// Whether the filter may yet keep it. For √D the parity is known before the length.
    fn may_pass(&self, scope: Scope) -> bool {
        match (self.length, &self.outline) {
            (Some(length), _) => scope.filter.admits_length(length),
            (_, Some(Outline { unit: Some((odd, _)), .. }))
                if scope.family == Family::SquareRoot =>
            {
                scope.filter.admits_length(2 - u64::from(*odd))
            }
            _ => true,
        }
    }

    fn line(&self) -> Line {
        let outline = self.outline.as_ref();
        let unit = outline.and_then(|outline| outline.unit);
        let ratio = self.length.filter(|&length| length > 0).and_then(|length| {
            let root = Ball::from(&BigInt::from(self.d)).sqrt(64).ok()?;
            Ball::from(length as i64).div(&root, 64).ok()
        });
        Line::from([
            // As a figure it is never shortened: neighbours differ only in their last digits.
            Cell::Figure(self.d.to_string()),
            outline.map(|outline| outline.factors.as_str()).into(),
            self.length.map_or(Cell::Figure("pending".into()), Cell::Count),
            ratio.map_or(Cell::Empty, |ratio| Cell::figure(&ratio)),
            unit.map(|(odd, _)| if odd { "yes" } else { "no" }).into(),
            unit.map(|(_, digits)| digits as u64).into(),
            outline.map(|outline| outline.start.as_str()).into(),
        ])
    }
}

pub fn report(entries: &[Entry], family: Family) -> Report {
    let columns = [
        column("d", "D"),
        column("factors", "factors"),
        column("length", "length"),
        column("ratio", "len/√D"),
        // For √D the period is odd exactly when x² − Dy² = −1 is soluble.
        column("negative_soluble", if family == Family::SquareRoot { "odd" } else { "=−1" }),
        column("digits", "x digits"),
        column("period", "period"),
    ];
    let mut report = Report::new(format!("Period lengths of {}", family.expression(&"D")), columns);
    report.lines = entries.iter().map(Entry::line).collect();
    report.complete()
}

impl Memory {
    fn entries(&self) -> std::sync::MutexGuard<'_, BTreeMap<(u128, bool), Entry>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn recall(&self, d: u128, family: Family) -> Entry {
        self.entries()
            .get(&(d, family == Family::SquareRoot))
            .cloned()
            .unwrap_or(Entry { d, ..Entry::default() })
    }

    /// The chosen rows as far as they are known, in the table's order.
    fn choose(&self, choice: &Choice, scope: Scope, effort: &Effort) -> Result<Vec<Entry>> {
        let side = |candidates: &mut dyn Iterator<Item = u128>,
                    count: usize|
         -> Result<Vec<Entry>> {
            let mut kept = Vec::new();
            while let Some(d) = candidates.next().filter(|_| kept.len() < count) {
                effort.check()?;
                // A D too hard to factor stays in view rather than being dropped unseen.
                if scope.filter.admits_d(&d.into()).unwrap_or(true) {
                    kept.extend(
                        Some(self.recall(d, scope.family)).filter(|entry| entry.may_pass(scope)),
                    );
                }
            }
            Ok(kept)
        };
        match *choice {
            Choice::Listed(ref list) => side(&mut list.iter().copied(), list.len()),
            Choice::Around(centre, count) => {
                let (before, after) =
                    (side(&mut (1..centre).rev(), count)?, side(&mut (centre..=MAX_D), count)?);
                Ok(before.into_iter().rev().chain(after).collect())
            }
        }
    }

    /// Works out the chosen rows, nearest to `focus` first, and shows each state to `publish`.
    pub fn fill(
        &self,
        choice: &Choice,
        focus: u128,
        scope: Scope,
        publish: &mut dyn FnMut(Vec<Entry>),
        effort: &Effort,
    ) -> Result<Vec<Entry>> {
        if self.entries().len() > REMEMBERED {
            self.entries().clear();
        }
        loop {
            let entries = self.choose(choice, scope, effort)?;
            let mut pending: Vec<_> =
                entries.iter().filter(|entry| entry.length.is_none()).cloned().collect();
            if pending.is_empty() {
                return Ok(entries);
            }
            let advance = |entry: &mut Entry| {
                entry.advance(scope.family, effort)?;
                self.entries().insert((entry.d, scope.family == Family::SquareRoot), entry.clone());
                Ok(())
            };
            if focus < QUICK_D {
                pending.iter_mut().try_for_each(advance)?;
                continue;
            }
            publish(entries);
            effort.begin("walking periods", 0);
            pending.sort_by_key(|entry| (entry.outline.is_some(), entry.d.abs_diff(focus)));
            pending.par_iter_mut().take(rayon::current_num_threads()).try_for_each(advance)?;
        }
    }
}
