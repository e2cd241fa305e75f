//! The Statistics view.

use super::definition::{Arguments, Lens, LensSet, Parameter};
use crate::kernel::Result;
use crate::kernel::limits::MAX_TERMS;
use crate::report::statistics::{Topic, report};
use crate::report::{Report, comparison};

const TERMS: Parameter = Parameter::new("terms", "10000");
const PINNED: Parameter = Parameter::new("compare with", "phi").formerly("pinned");

pub const STATISTICS: LensSet = LensSet {
    name: "Statistics",
    uses_input: true,
    lens_of_tours: None,
    lenses: &[
        on_terms("Khinchin", |arguments| build(arguments, Topic::Khinchin)),
        on_terms("Lévy", |arguments| build(arguments, Topic::Levy)),
        on_terms("Gauss–Kuzmin", |arguments| build(arguments, Topic::GaussKuzmin)),
        on_terms("Hurwitz", |arguments| build(arguments, Topic::Hurwitz)).windowed(MAX_TERMS),
        on_terms("Records", |arguments| build(arguments, Topic::Records)).windowed(MAX_TERMS),
        Lens::new("Compare", &[PINNED], compare)
            .with_presets(&[&["phi"], &["pi"], &["e"], &["sqrt(2)"]])
            .windowed(MAX_TERMS),
    ],
};

const fn on_terms(name: &'static str, build: fn(&mut Arguments) -> Result<Report>) -> Lens {
    Lens::new(name, &[TERMS], build).with_presets(&[&["10000"], &["100000"], &["1000000"]])
}

fn build(arguments: &mut Arguments, topic: Topic) -> Result<Report> {
    let count = arguments.count(TERMS, 1..=MAX_TERMS - 1)?;
    let window = arguments.window.clone();
    report(arguments.expansion()?, topic, count, window, arguments.publish, arguments.effort)
}

fn compare(arguments: &mut Arguments) -> Result<Report> {
    let pinned = arguments.number(PINNED)?;
    comparison::report(arguments.expansion()?, &pinned, arguments.window.clone(), arguments.effort)
}
