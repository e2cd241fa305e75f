//! The Forms view.

use super::{Field, Lens, Query, field};
use crate::expansion::Expansion;
use crate::forms::generalised::{Generalised, MAX_ROWS};
use crate::forms::series::Series;
use crate::forms::simultaneous::MAX_STEPS;
use crate::kernel::Result;
use crate::kernel::limits::MAX_TERMS;
use crate::number::parse_list;
use crate::report::farey::{self, REACH};
use crate::report::generalised::{self, PRESETS};
use crate::report::{Report, pade, rewritings, simultaneous, stern_brocot};

const fn preset(index: usize) -> &'static [&'static str] {
    PRESETS[index].split_at(1).1
}

const FORMULAS: &[Field] = &[
    field("limit", preset(0)[0]),
    field("b0", preset(0)[1]),
    field("a(n)", preset(0)[2]),
    field("b(n)", preset(0)[3]),
];

pub const LENSES: &[Lens] = &[
    Lens::new("Negative", &[], |query| {
        rewritings::negative(query.expansion()?, query.window.clone(), query.effort)
    })
    .windowed(MAX_TERMS - 1),
    Lens::new("Alternate", &[], |query| {
        rewritings::alternate(query.expansion()?, query.window.clone(), query.effort)
    })
    .windowed(MAX_TERMS),
    Lens::new("Stern–Brocot", &[field("walk", "")], |query| {
        stern_brocot::report(
            query.expansion()?,
            &query.values[0],
            query.window.clone(),
            query.effort,
        )
    })
    .windowed(stern_brocot::MAX_RUNS),
    Lens {
        home: REACH - 1,
        ..Lens::new("Farey", &[field("order", "20")], |query| {
            farey::around(
                query.expansion()?.number(),
                &query.integer(0)?,
                query.window.clone(),
                query.effort,
            )
        })
        .windowed(2 * REACH)
    },
    Lens::new("Generalised", FORMULAS, generalised)
        .with_presets(&[preset(0), preset(1), preset(2), preset(3)])
        .windowed(MAX_ROWS),
    Lens::new("Padé", &[field("function", "exp"), field("highest order", "16")], pade)
        .with_presets(&[
            &["exp"],
            &["tan"],
            &["arctan"],
            &["ln(1+x)"],
            &["erf"],
            &["K"],
            &["1, 1/2, -1/8, 1/16, -5/128, 7/256"],
        ]),
    Lens::new("Simultaneous", &[field("numbers", "cbrt(2); cbrt(4)")], simultaneous)
        .with_presets(&[&["cbrt(2); cbrt(4)"], &["x; pi"], &["log2(3); log2(5); log2(7)"]])
        .windowed(MAX_STEPS),
];

/// Errors are from the limit if one is given, and else from the number in the input line.
fn generalised(query: &mut Query) -> Result<Report> {
    let fraction = Generalised::parse(&query.values[1], &query.values[2], &query.values[3])?;
    let mut limit = if query.is_blank(0) { None } else { Some(Expansion::new(&query.number(0)?)) };
    generalised::report(
        &fraction,
        Some(limit.as_mut().unwrap_or(query.expansion()?)),
        query.window.clone(),
        query.effort,
    )
}

fn pade(query: &mut Query) -> Result<Report> {
    let (series, order) =
        (Series::parse(&query.values[0], query.effort)?, query.count(1, 0..=pade::MAX_ORDER)?);
    pade::report(&series, order, Some(query.expansion()?.number()), query.effort)
}

/// `x` stands for the number in the input line.
fn simultaneous(query: &mut Query) -> Result<Report> {
    let number = query.expansion()?.number();
    simultaneous::report(
        &parse_list(&query.values[0], Some(number), query.effort)?,
        query.window.clone(),
        query.effort,
    )
}
