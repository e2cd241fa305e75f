//! The terms of an expansion.

use std::io;
use std::ops::Range;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Cell, Format, Outcome, Output, Report, column};
use crate::expansion::Expansion;
use crate::forms::negative::{self, Run};
use crate::kernel::{Effort, Error, Result, Term, Terms, integer, limits};
use crate::number::Kind;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    /// a0 + 1/(a1 + 1/(a2 + ...))
    #[default]
    Simple,
    /// A rational's other expansion, which ends in 1
    Alternate,
    /// b0 - 1/(b1 - 1/(b2 - ...)), after Hirzebruch and Jung
    Negative,
}

/// How a listing of terms closes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Finite,
    Continues,
    /// From `start` on, `length` terms repeat.
    Periodic {
        start: u64,
        length: u64,
    },
}

/// Terms of some form, of which `rows` are certain and wanted.
struct Listing<'a> {
    term: Box<dyn Fn(u64) -> Term<'a> + 'a>,
    rows: Range<u64>,
    ending: Ending,
    shortfall: Option<Error>,
}

fn total(runs: &[Run]) -> Option<u64> {
    runs.iter().map(|run| &run.count).sum::<BigInt>().to_u64()
}

/// The terms of the negative expansion at `rows`, stored from index 0.
fn negative_terms(
    expansion: &mut Expansion,
    rows: &Range<u64>,
    effort: &Effort,
) -> Result<(Terms, Ending, Option<Error>)> {
    let cycle = negative::periodic(expansion, 1 << 20, effort)?;
    let cycle = cycle.and_then(|[before, cycle]| Some((total(&before)?, total(&cycle)?)));
    // A period that ends past the last row can never be marked or skipped.
    let cycle = cycle.filter(|(start, length)| start.checked_add(*length).is_some());
    let first = match cycle {
        Some((start, length)) if rows.start > start => start + (rows.start - start) % length,
        Some(_) => rows.start,
        None => limits::check_count(rows.end, limits::MAX_TERMS, "terms").map(|()| rows.start)?,
    };
    let end = first + (rows.end - rows.start);
    let (mut terms, mut passed) = (Terms::default(), 0u64);
    for row in 0.. {
        effort.check()?;
        let run = match expansion.negative_run(row, effort) {
            Ok(Some(run)) => run,
            Ok(None) => return Ok((terms, Ending::Finite, None)),
            Err(error) if error.is_shortfall() => {
                return Ok((terms, Ending::Continues, Some(error).filter(|_| passed < end)));
            }
            Err(error) => return Err(error),
        };
        let after = passed.saturating_add(run.count.to_u64().unwrap_or(u64::MAX));
        (passed.max(first)..after.min(end)).for_each(|_| terms.push(run.term.clone()));
        passed = after;
        if passed > end {
            break;
        }
    }
    Ok((
        terms,
        cycle.map_or(Ending::Continues, |(start, length)| Ending::Periodic { start, length }),
        None,
    ))
}

/// For the alternate form, `expansion` is [`Expansion::alternate`].
pub fn write(
    expansion: &mut Expansion,
    rows: Range<u64>,
    form: Form,
    output: &mut Output,
    effort: &Effort,
) -> Outcome {
    limits::check_count(rows.end - rows.start, limits::MAX_TERMS, "terms")?;
    let number = expansion.number().clone();
    let mut head = Report::new("", [column("n", "n"), column("a", "a")]);
    if output.format != Format::Plain {
        head = head.about(&number, effort)?;
    }
    head.notes.extend(number.hint().map(String::from));
    let own;
    let listing = match form {
        Form::Negative => {
            head.facts.push(("form", "negative".into()));
            let (ending, shortfall);
            (own, ending, shortfall) = negative_terms(expansion, &rows, effort)?;
            let (first, own) = (rows.start, &own);
            Listing {
                term: Box::new(move |row| own.get((row - first) as usize)),
                rows: first..first + own.len() as u64,
                ending,
                shortfall,
            }
        }
        Form::Simple | Form::Alternate => {
            let shortfall = expansion.reach(rows.end, effort)?;
            // Rounding noise is told from the simple expansion, which ends differently.
            if form == Form::Simple || number.kind() != Kind::Rational {
                let drift = expansion.drift(effort)?;
                head.notes.extend(drift.map(|row| {
                    format!("from row {row} on, the terms are the double's rounding noise")
                }));
                head.facts.push(("drift_row", drift.into()));
            }
            let ending = match (expansion.period(), expansion.length()) {
                (Some(period), _) => {
                    Ending::Periodic { start: period.start, length: period.length }
                }
                (_, Some(length)) if rows.end >= length => Ending::Finite,
                _ => Ending::Continues,
            };
            let expansion = &*expansion;
            Listing {
                term: Box::new(|row| expansion.get(row)),
                rows: expansion.known_part(rows),
                ending,
                shortfall,
            }
        }
    };
    let period = if let Ending::Periodic { start, length } = listing.ending {
        Some((start, length))
    } else {
        None
    };
    head.notes.extend(period.map(|(start, length)| format!("period {length}, from row {start}")));
    head.facts.extend([
        ("period_start", period.map(|p| p.0).into()),
        ("period_length", period.map(|p| p.1).into()),
    ]);
    listing.write(&head, form, output, effort)
}

fn write_term(term: Term, output: &mut Output) -> io::Result<()> {
    match term {
        Term::Small(term) => output.writer.write_all(itoa::Buffer::new().format(term).as_bytes()),
        Term::Large(term) => output.writer.write_all(integer::to_decimal(&term).as_bytes()),
    }
}

impl Listing<'_> {
    fn write(self, head: &Report, form: Form, output: &mut Output, effort: &Effort) -> Outcome {
        let in_brackets = self.rows.start == 0 && !self.rows.is_empty();
        match output.format {
            Format::Plain => {
                for row in self.rows.clone() {
                    write_term((self.term)(row), output)?;
                    output.writer.write_all(b"\n")?;
                }
            }
            Format::Text if in_brackets => {
                output.say(&head.title)?;
                self.brackets(
                    if form == Form::Negative { "neg[" } else { "[" },
                    ["(", ")", "..."],
                    output,
                )?;
                output.say("]")?;
                head.notes.iter().try_for_each(|note| output.say(note))?;
            }
            Format::Latex if in_brackets => {
                let opening = if form == Form::Negative { "\\[ \\mathrm{neg}[" } else { "\\[ [" };
                self.brackets(opening, ["\\overline{", "}", "\\ldots"], output)?;
                output.say("] \\]")?;
            }
            _ => {
                let mut table = output.table(head);
                for row in self.rows.clone() {
                    effort.check()?;
                    table.line(&[row.into(), Cell::from((self.term)(row).into_bigint())])?;
                }
                return table.finish(self.shortfall);
            }
        }
        self.shortfall.map_or(Ok(()), |error| Err(error.into()))
    }

    /// Everything but the closing bracket. A period is marked if the terms cover it.
    fn brackets(
        &self,
        opening: &str,
        [open, close, ellipsis]: [&str; 3],
        output: &mut Output,
    ) -> io::Result<()> {
        let period = match self.ending {
            Ending::Periodic { start, length } if start + length <= self.rows.end => {
                Some(start..start + length)
            }
            _ => None,
        };
        let start = period.as_ref().map(|period| period.start);
        let separator = |row| if row == 1 && start != Some(0) { "; " } else { ", " };
        for row in 0..period.as_ref().map_or(self.rows.end, |period| period.end) {
            output.writer.write_all(if row == 0 { opening } else { separator(row) }.as_bytes())?;
            output.writer.write_all(if start == Some(row) { open } else { "" }.as_bytes())?;
            write_term((self.term)(row), output)?;
        }
        match self.ending {
            _ if period.is_some() => write!(output.writer, "{close}"),
            Ending::Finite => Ok(()),
            _ => write!(output.writer, "{}{ellipsis}", separator(self.rows.end)),
        }
    }
}
