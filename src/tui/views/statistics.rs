//! The Statistics view.

use super::{Field, Lens, Query, field};
use crate::kernel::Result;
use crate::kernel::limits::MAX_TERMS;
use crate::report::statistics::{Topic, report};
use crate::report::{Report, comparison};

const TERMS: &[Field] = &[field("terms", "10^4")];
const COUNTS: &[&[&str]] = &[&["10^4"], &["10^5"], &["10^6"]];

pub const LENSES: &[Lens] = &[
    Lens::new("Khinchin", TERMS, |query| build(query, Topic::Khinchin)).with_presets(COUNTS),
    Lens::new("Lévy", TERMS, |query| build(query, Topic::Levy)).with_presets(COUNTS),
    Lens::new("Gauss–Kuzmin", TERMS, |query| build(query, Topic::GaussKuzmin)).with_presets(COUNTS),
    Lens::new("Hurwitz", TERMS, |query| build(query, Topic::Hurwitz))
        .with_presets(COUNTS)
        .windowed(MAX_TERMS),
    Lens::new("Records", TERMS, |query| build(query, Topic::Records))
        .with_presets(COUNTS)
        .windowed(MAX_TERMS),
    Lens::new("Compare", &[field("pinned", "phi")], |query| {
        comparison::report(
            query.expansion()?,
            &query.number(0)?,
            query.window.clone(),
            query.effort,
        )
    })
    .with_presets(&[&["phi"], &["pi"], &["e"], &["sqrt(2)"]])
    .windowed(MAX_TERMS),
];

fn build(query: &mut Query, topic: Topic) -> Result<Report> {
    let count = query.count(0, 1..=MAX_TERMS - 1)?;
    report(query.expansion()?, topic, count, query.window.clone(), query.publish, query.effort)
}
