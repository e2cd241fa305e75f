//! What workers do: a request in, an answer out.

mod pell;
mod things;

use std::ops::Range;
use std::sync::Arc;

use super::shown::Shown;
use super::task::{Answer, Request, Rows, Scatter, Shared, Sheet, Subject, Task};
use super::views::Query;
use crate::expansion::Expansion;
use crate::kernel::{Digits, Effort, Error, Result};
use crate::number::Number;
use crate::number::file::{ReadAs, Reading};
use crate::report::periods::survey::Survey;
use crate::report::periods::{cycle, entries, search};
use crate::report::{Outcome, Report, subject};

/// `publish` takes partial answers.
pub fn perform(
    request: &Request,
    publish: &mut dyn FnMut(Answer),
    effort: &Effort,
) -> Outcome<Answer> {
    let window = request.rows.clone();
    Ok(match &request.task {
        Task::Read(text, read_as, alternate) => {
            Answer::Subject(read(text, *read_as, *alternate, request.budget, effort)?.into())
        }
        Task::Rows(subject) => Answer::Rows(rows(&mut subject.lock(), window, effort)?),
        Task::Pell(subject, n) => {
            Answer::Solutions(pell::solutions(subject, n, window, publish, effort)?)
        }
        Task::Lens(id, subject, values) => {
            let (lens, mut expansion) = (id.lens(), subject.as_ref().map(|subject| subject.lock()));
            let publish = &mut |report| publish(Answer::Sheet(sheet(report)));
            let build = |window| {
                let expansion = expansion.as_deref_mut();
                (lens.build)(&mut Query {
                    fields: lens.fields,
                    values,
                    expansion,
                    window,
                    publish,
                    effort,
                })
            };
            Answer::Sheet(sheet(within_table(window, build)?))
        }
        Task::Entries { memory, choice, focus, scope } => {
            let answer = |all: Vec<entries::Entry>| {
                Answer::Entries(
                    sheet(entries::report(&all, scope.family)),
                    all.iter().map(|entry| entry.d).collect(),
                )
            };
            answer(memory.fill(choice, *focus, *scope, &mut |all| publish(answer(all)), effort)?)
        }
        Task::Survey { range, scope, records } => {
            let answer = |survey: &Survey, records| {
                Answer::Scatter(
                    Scatter {
                        survey: survey.clone(),
                        points: survey.points(),
                        longest: survey.longest(),
                        records,
                    }
                    .into(),
                )
            };
            let survey = Survey::of(
                range.clone(),
                *scope,
                &mut |survey| publish(answer(survey, Vec::new())),
                effort,
            )?;
            answer(&survey, records.up_to(range.end - 1, effort)?)
        }
        Task::Cycle(d, family) => Answer::Cycle(cycle::cycle(*d, *family, window, effort)?),
        Task::Details(thing) => Answer::Lines(thing.details(effort)?),
        Task::Copy(thing) => Answer::Clipboard(thing.text(effort)?),
        Task::Export { thing, path, overwrite, ascii } => {
            thing.export(path, *overwrite, *ascii, effort)?
        }
        Task::Record { records, from, forward: true } => {
            Answer::Found(records.after(*from, effort)?)
        }
        Task::Record { records, from, .. } => Answer::Found(records.before(*from, effort)?),
        Task::FindLength { from, length, scope } => {
            Answer::Found(search::next_of_length(*from, *length, *scope, effort)?)
        }
    })
}

fn read(
    text: &Arc<str>,
    read_as: Option<ReadAs>,
    alternate: bool,
    budget: u64,
    effort: &Effort,
) -> Outcome<Subject> {
    let Reading { expression, notes } = match text.trim().strip_prefix('@') {
        // A name typed so far may be a pipe or a device, which would never answer.
        Some(path) if !std::path::Path::new(path).is_file() => {
            return Err(Error::input("there is no such file").into());
        }
        Some(_) => crate::source::read(text.trim(), read_as)?,
        None => Reading::new(&**text),
    };
    let number = Number::parse(&expression, effort)?;
    let (value, root) = (
        number.decimal(Digits::HEAD, effort)?,
        number.as_surd().and_then(|surd| surd.as_square_root()),
    );
    Ok(Subject {
        text: text.clone(),
        budget,
        equalities: subject::equalities(&number, value.as_ref()),
        value,
        is_root: root.is_some(),
        radicand: root.or_else(|| number.as_surd().map(|surd| surd.radicand.clone())),
        notes: [&notes, number.notes()].concat(),
        alternate,
        expansion: if alternate {
            Expansion::alternate(&number, effort)?
        } else {
            Expansion::new(&number)
        }
        .into(),
        number,
    })
}

fn rows(expansion: &mut Expansion, window: Range<u64>, effort: &Effort) -> Result<Rows> {
    let (shortfall, drift) = (expansion.reach(window.end, effort)?, expansion.drift(effort)?);
    let rows = expansion.rows(window, effort)?;
    Ok(Rows {
        rows,
        period: expansion.period(),
        known: expansion.known(),
        ends: expansion.length().is_some(),
        shortfall,
        drift,
    })
}

/// The report for `window` or, if that lies past the end of the table, the one that ends it.
fn within_table(
    window: Range<u64>,
    mut build: impl FnMut(Range<u64>) -> Result<Report>,
) -> Result<Report> {
    let (report, size) = (build(window.clone())?, window.end - window.start);
    if !report.lines.is_empty() || window.start == 0 {
        return Ok(report);
    }
    // The table has at least `least` lines and at most `most`.
    let (mut least, mut most) = (0, window.start);
    while most - least >= size {
        let start = least + (most - least - size) / 2;
        match build(start..start + size)?.lines.len() as u64 {
            0 => most = start,
            count if count == size => least = start + size,
            count => (least, most) = (start + count, start + count),
        }
    }
    build(least.saturating_sub(size)..most + 1)
}

fn sheet(report: Report) -> Shared<Sheet> {
    let shown =
        report.lines.iter().map(|line| line.cells.iter().map(Shown::from).collect()).collect();
    Sheet { report, shown }.into()
}
