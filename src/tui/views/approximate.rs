//! The Approximate view: three questions, over the ladder of all best approximations.

use super::{Lens, Query, field};
use crate::expansion::ladder::MAX_RUNGS;
use crate::kernel::Result;
use crate::report::Report;
use crate::report::approximate::{Question, answer, ladder};

pub const LENSES: &[Lens] = &[Lens::new(
    "Best approximations",
    &[field("largest q", "100"), field("tolerance", "1e-3"), field("classify", "")],
    build,
)
.windowed(MAX_RUNGS)];

fn build(query: &mut Query) -> Result<Report> {
    let expansion = query.expansion()?;
    let mut report = ladder(expansion, query.window.clone(), query.effort)?;
    for index in (0..3).filter(|&index| !query.is_blank(index)) {
        let question = match index {
            0 => Question::Closest(query.integer(index)?),
            1 => Question::Simplest(query.number(index)?),
            _ => Question::Classify(query.number(index)?),
        };
        match answer(expansion, &question, query.effort) {
            Err(error) if error.is_shortfall() => {
                report.notes.push(format!("{}: {error}", query.fields[index].label))
            }
            answer => report.notes.extend(answer?.notes),
        }
    }
    Ok(report)
}
