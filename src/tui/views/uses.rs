//! The Uses view.

use super::{Lens, Query, field};
use crate::kernel::Result;
use crate::report::{Report, calendar, factor, gears, tuning, wiener};
use crate::uses::wiener::{KEY_BITS, weak_key};

const ROWS: u64 = 12;

pub const LENSES: &[Lens] = &[
    Lens::new("Calendar", &[field("days in a year", "365.2421875")], |query| {
        calendar::report(&query.number(0)?, ROWS, query.effort)
    })
    .with_presets(&[&["365.2421875"], &["365.24219±0.00001"], &["668.5907"]]),
    Lens::new("Gears", &[field("ratio", "6.931"), field("teeth", "12..60")], |query| {
        gears::report(&query.number(0)?, &query.values[1], query.effort)
    })
    .with_presets(&[
        &["6.931", "12..60"],
        &["pi", "20..120"],
        &["365.2422/29.53059", "10..250"],
    ]),
    Lens::new("Tuning", &[field("interval", "3/2")], |query| {
        tuning::report(&query.number(0)?, ROWS, query.effort)
    })
    .with_presets(&[&["3/2"], &["5/4"], &["7/4"]]),
    Lens::new(
        "Wiener",
        &[field("e", "17993"), field("N", "90581"), field("or a weak key of bits", "")],
        wiener,
    )
    .with_presets(&[
        &["17993", "90581", ""],
        &["", "", "128"],
        &["", "", "2048"],
        &["65537", "1000036000099", ""],
    ]),
    Lens::new("CFRAC", &[field("composite", "2^128 + 1")], |query| {
        factor::lesson(&query.integer(0)?, query.publish, query.effort)
    })
    .with_presets(&[&["2^128 + 1"], &["2^67 - 1"], &["2^149 - 1"]]),
];

fn wiener(query: &mut Query) -> Result<Report> {
    let (e, n) = if query.is_blank(2) {
        (query.integer(0)?, query.integer(1)?)
    } else {
        weak_key(query.count(2, KEY_BITS)?, 1, query.effort)?
    };
    wiener::lesson(&e, &n, query.effort)
}
