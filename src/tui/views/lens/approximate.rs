//! The Approximate view: the questions, over the ladder of all best approximations.

use super::definition::{Arguments, Lens, LensSet, Parameter};
use crate::expansion::ladder::MAX_RUNGS;
use crate::kernel::Result;
use crate::number::partial;
use crate::report::approximate::{Question, answer, ladder, percentage_note};
use crate::report::{Cell, Report};

const LARGEST_Q: Parameter = Parameter::new("largest q", "100");
const TOLERANCE: Parameter = Parameter::new("tolerance", "0.001");
const CLASSIFY: Parameter = Parameter::new("test a fraction", "").formerly("classify");
const LARGEST_P: Parameter = Parameter::new("largest p", "1000");
const RELATIVE: Parameter = Parameter::new("relative tolerance", "0.1%");

pub const APPROXIMATE: LensSet = LensSet {
    name: "Approximate",
    uses_input: true,
    lens_of_tours: None,
    lenses: &[
        Lens::new("Best approximations", &[LARGEST_Q, TOLERANCE, CLASSIFY], by_denominator)
            .windowed(MAX_RUNGS),
        Lens::new("Other bounds", &[LARGEST_P, RELATIVE], by_other_bounds).windowed(MAX_RUNGS),
    ],
};

fn by_denominator(arguments: &mut Arguments) -> Result<Report> {
    let mut questions = Vec::new();
    if !arguments.is_blank(LARGEST_Q) {
        questions.push((LARGEST_Q, Question::Closest(arguments.integer(LARGEST_Q)?)));
    }
    if !arguments.is_blank(TOLERANCE) {
        questions.push((TOLERANCE, Question::Simplest(arguments.number(TOLERANCE)?)));
        arguments.effort.note(percentage_note(arguments.text(TOLERANCE)));
    }
    if !arguments.is_blank(CLASSIFY) {
        questions.push((CLASSIFY, Question::Classify(arguments.number(CLASSIFY)?)));
    }
    answered(arguments, questions)
}

fn by_other_bounds(arguments: &mut Arguments) -> Result<Report> {
    let mut questions = Vec::new();
    if !arguments.is_blank(LARGEST_P) {
        questions.push((LARGEST_P, Question::ClosestByNumerator(arguments.integer(LARGEST_P)?)));
    }
    if !arguments.is_blank(RELATIVE) {
        questions.push((RELATIVE, Question::SimplestRelative(arguments.number(RELATIVE)?)));
    }
    answered(arguments, questions)
}

/// The ladder, with the answer to the question of each field.
fn answered(arguments: &mut Arguments, questions: Vec<(Parameter, Question)>) -> Result<Report> {
    let expansion = arguments.expansion()?;
    let mut report = ladder(expansion, arguments.window.clone(), arguments.effort)?;
    for (parameter, question) in questions {
        match answer(expansion, &question, arguments.effort) {
            Err(error) if error.is_shortfall() => {
                report.notes.push(format!("{}: {error}", parameter.label))
            }
            answer => {
                let answer = answer?;
                if let Some(Cell::Integer(q)) = answer.lines.first().map(|line| &line.cells[1]) {
                    let rung = partial(expansion.rung_of(q, arguments.effort))?;
                    report.answers.extend(rung.map(|rung| (parameter.label, rung)));
                }
                report.notes.extend(answer.notes);
            }
        }
    }
    Ok(report)
}
