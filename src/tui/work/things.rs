//! The selection in full: on the screen, on the clipboard or in a file.

use std::ops::Range;
use std::path::Path;

use num_bigint::BigInt;

use crate::destination::{self, IfExists};
use crate::kernel::{Effort, Error, Result, integer, rational};
use crate::quadratic::Pell;
use crate::report::terms::Form;
use crate::report::{Format, Outcome, Output, convergents, pell, terms};
use crate::tui::task::{Answer, Thing};

/// tmux silently drops a sequence of over 1 MiB, and base64 adds a third.
const MAX_CLIPBOARD: usize = 750_000;
/// An export starts at row 0 if it ends within these rows; else it is the rows in view.
const WHOLE_TERMS: u64 = 20_000_000;
const WHOLE_CONVERGENTS: u64 = 2000;

fn from_start(visible: &Range<u64>, limit: u64) -> Range<u64> {
    if visible.end <= limit { 0..visible.end } else { visible.clone() }
}

fn solve(d: &BigInt, n: &BigInt, index: u64, effort: &Effort) -> Result<(BigInt, BigInt)> {
    Pell::new(d, n, effort)?
        .solution(index, effort)?
        .ok_or_else(|| Error::input("there is no solution"))
}

/// What is certain has been written even if more was asked for.
fn despite_shortfall(outcome: Outcome) -> Outcome {
    outcome.or_else(|failure| if failure.is_shortfall() { Ok(()) } else { Err(failure) })
}

impl Thing {
    pub fn details(&self, effort: &Effort) -> Result<Vec<String>> {
        match self {
            Self::Terms { subject, selected, .. } | Self::Convergent { subject, selected, .. } => {
                convergents::details(&mut subject.lock(), *selected, effort)
            }
            Self::Solution { d, n, index } => {
                let (x, y) = solve(d, n, *index, effort)?;
                let heading = format!(
                    "{}: solution {}, checked against the equation",
                    pell::equation(d, n),
                    index + 1
                );
                Ok([heading]
                    .into_iter()
                    .chain(convergents::in_full([("x", &x), ("y", &y)]))
                    .collect())
            }
            Self::Line(sheet, line) => {
                let (report, line) = (&sheet.report, &sheet.report.lines[*line]);
                let cells = report
                    .columns
                    .iter()
                    .zip(&line.cells)
                    .map(|(column, cell)| format!("{}: {}", column.title, cell.text()));
                let heading = [report.title.clone(), String::new()].into_iter();
                Ok(heading
                    .chain(cells)
                    .chain([String::new(), line.remark.clone()])
                    .chain(report.notes.clone())
                    .collect())
            }
        }
    }

    /// For the clipboard. A convergent or an expansion reads back as itself.
    pub fn text(&self, effort: &Effort) -> Outcome<String> {
        let text = match self {
            Self::Convergent { subject, selected, .. } => rational::to_text(
                &subject
                    .lock()
                    .convergent(*selected, effort)?
                    .ok_or_else(|| Error::input("there is no such row"))?,
            ),
            Self::Terms { subject, visible, .. } => {
                let (mut bytes, mut expansion) = (Vec::new(), subject.lock());
                let whole = expansion
                    .length()
                    .or(expansion.period().map(|period| period.start + period.length));
                let rows = 0..whole.unwrap_or(visible.end).min(MAX_CLIPBOARD as u64);
                despite_shortfall(terms::write(
                    &mut expansion,
                    rows,
                    Form::Simple,
                    &mut Output { writer: &mut bytes, format: Format::Text, ascii: true },
                    effort,
                ))?;
                String::from_utf8_lossy(&bytes).lines().nth(1).unwrap_or_default().into()
            }
            Self::Solution { d, n, index } => solve(d, n, *index, effort)
                .map(|(x, y)| [x, y].each_ref().map(integer::to_decimal).join(" "))?,
            Self::Line(sheet, line) => sheet.report.lines[*line]
                .cells
                .iter()
                .map(|cell| cell.text())
                .collect::<Vec<_>>()
                .join("\t"),
        };
        if text.len() > MAX_CLIPBOARD {
            return Err(Error::limit(format!(
                "the limit for the clipboard is {MAX_CLIPBOARD} characters; w writes a file"
            ))
            .into());
        }
        Ok(text)
    }

    /// Writes the pane, and says what that was.
    fn write(&self, output: &mut Output, effort: &Effort) -> Outcome<String> {
        let span =
            |rows: Range<u64>| format!("rows {} to {}", rows.start, rows.end.saturating_sub(1));
        match self {
            Self::Terms { subject, visible, .. } => {
                let mut expansion = subject.lock();
                let rows = expansion
                    .length()
                    .map_or_else(|| from_start(visible, WHOLE_TERMS), |length| 0..length);
                despite_shortfall(terms::write(
                    &mut expansion,
                    rows.clone(),
                    Form::Simple,
                    output,
                    effort,
                ))?;
                Ok(format!("the terms at {}", span(expansion.known_part(rows))))
            }
            Self::Convergent { subject, visible, .. } => {
                let (mut expansion, rows) =
                    (subject.lock(), from_start(visible, WHOLE_CONVERGENTS));
                despite_shortfall(convergents::write(
                    &mut expansion,
                    rows.clone(),
                    output,
                    effort,
                ))?;
                Ok(format!("the convergents at {}", span(expansion.known_part(rows))))
            }
            Self::Solution { d, n, index } => {
                pell::write(d, n, *index..index + 1, pell::Detail::Solutions, output, effort)
                    .map(|()| "the solution".into())
            }
            Self::Line(sheet, _) => despite_shortfall(output.report(&sheet.report))
                .map(|()| format!("{} rows", sheet.report.lines.len())),
        }
    }

    /// The file appears whole or not at all.
    pub fn export(
        &self,
        typed: &Path,
        overwrite: bool,
        ascii: bool,
        effort: &Effort,
    ) -> Outcome<Answer> {
        let format = Format::of_file(typed)?;
        let if_exists = if overwrite { IfExists::Replace } else { IfExists::Keep };
        let written = destination::write(typed, if_exists, |writer| {
            let ascii = ascii || format == Format::Plain;
            let what = self.write(&mut Output { writer, format, ascii }, effort)?;
            effort.check()?;
            Ok(what)
        })?;
        Ok(written.map_or(Answer::FileExists, |what| {
            Answer::Written(format!("wrote {what} to {}", typed.display()))
        }))
    }
}
