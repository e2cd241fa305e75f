//! The Approximate view: the questions, over the ladder of all best approximations.

use super::definition::{Arguments, Lens, LensSet, Parameter};
use crate::expansion::ladder::MAX_RUNGS;
use crate::kernel::Result;
use crate::report::Report;
use crate::report::approximate::{Question, lesson, percentage_note};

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
        questions.push((LARGEST_Q.label, Question::Closest(arguments.integer(LARGEST_Q)?)));
    }
    if !arguments.is_blank(TOLERANCE) {
        questions.push((TOLERANCE.label, Question::Simplest(arguments.number(TOLERANCE)?)));
        arguments.effort.note(percentage_note(arguments.text(TOLERANCE)));
    }
    if !arguments.is_blank(CLASSIFY) {
        questions.push((CLASSIFY.label, Question::Classify(arguments.number(CLASSIFY)?)));
    }
    lesson(arguments.expansion()?, &questions, arguments.window.clone(), arguments.effort)
}

fn by_other_bounds(arguments: &mut Arguments) -> Result<Report> {
    let mut questions = Vec::new();
    if !arguments.is_blank(LARGEST_P) {
        questions
            .push((LARGEST_P.label, Question::ClosestByNumerator(arguments.integer(LARGEST_P)?)));
    }
    if !arguments.is_blank(RELATIVE) {
        questions.push((RELATIVE.label, Question::SimplestRelative(arguments.number(RELATIVE)?)));
    }
    lesson(arguments.expansion()?, &questions, arguments.window.clone(), arguments.effort)
}
