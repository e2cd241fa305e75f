//! Seeded damage to samples of input.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;

use crate::kernel::Effort;

/// The variable that sets the number of mutants for each reader.
const ROUNDS_VARIABLE: &str = "CONTFRAC_FUZZ_ROUNDS";
const QUICK_ROUNDS: u64 = 2000;
const MOST_EDITS: usize = 4;
const LONGEST_SPLICE: usize = 16;
const MOST_FAILURES: usize = 20;

/// Pieces that mean something to a reader, or lie at the edge of a machine integer.
const PIECES: &[&str] = &[
    "0",
    "1",
    "9",
    "-",
    "+",
    ".",
    "...",
    "…",
    ",",
    ";",
    ":",
    "=",
    " ",
    "\t",
    "\n",
    "\n\n",
    "\r",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "|",
    "^",
    "_",
    "!",
    "/",
    "*",
    "\\",
    "#",
    "\"",
    "'",
    "`",
    "$",
    "%",
    "e",
    "x",
    "n",
    "±",
    "×",
    "√",
    "²",
    "⁻",
    "₂",
    "½",
    "é",
    "İ",
    "\u{305}",
    "\u{feff}",
    "\u{a0}",
    "\0",
    "\u{c}",
    "\\overline",
    "\\frac",
    "inf",
    " words ",
    "65536",
    "4294967296",
    "9223372036854775807",
    "18446744073709551615",
    "340282366920938463463374607431768211456",
];

/// An effort that gives up after a fixed amount of work, since a mutant may ask for any amount.
pub fn brief_effort() -> Effort {
    let effort = Effort::with_budget(50);
    effort.cancel_after(2000);
    effort
}

fn span(length: usize, random: &mut Rng) -> std::ops::Range<usize> {
    let start = random.usize(..=length);
    start..length.min(start + random.usize(..=LONGEST_SPLICE))
}

fn mutant(samples: &[&str], random: &mut Rng) -> String {
    let sample = |random: &mut Rng| Vec::from_iter(samples[random.usize(..samples.len())].chars());
    let mut text = sample(random);
    for _ in 0..random.usize(1..=MOST_EDITS) {
        let place = span(text.len(), random);
        let removed = [0, 0, 1, place.len()][random.usize(..4)].min(place.len());
        let inserted = match random.usize(..5) {
            0 => Vec::new(),
            1 => text[place.clone()].to_vec(),
            2 => {
                let other = sample(random);
                other[span(other.len(), random)].to_vec()
            }
            _ => PIECES[random.usize(..PIECES.len())].chars().collect(),
        };
        text.splice(place.start..place.start + removed, inserted);
    }
    text.into_iter().collect()
}

/// Runs `check` on mutants of `samples`, and fails with those on which it panics. `check` says
/// whether the mutant was read; a run that reads none or all of them has tested too little.
pub fn fuzz(samples: &[&str], check: impl Fn(&str) -> bool) {
    let rounds = std::env::var(ROUNDS_VARIABLE).map_or(QUICK_ROUNDS, |rounds| {
        rounds.parse().unwrap_or_else(|_| panic!("{ROUNDS_VARIABLE} must be a whole number"))
    });
    let mut random = Rng::with_seed(1);
    let mut failures = Vec::new();
    let mut read = 0;
    for _ in 0..rounds {
        let text = mutant(samples, &mut random);
        match catch_unwind(AssertUnwindSafe(|| check(&text))) {
            Ok(was_read) => read += u64::from(was_read),
            Err(_) if failures.len() == MOST_FAILURES => break,
            Err(_) => failures.push(text),
        }
    }
    assert!(failures.is_empty(), "these mutants fail: {failures:#?}");
    assert!(0 < read && read < rounds, "{read} of {rounds} mutants were read");
}
