//! The Uses view.

use super::definition::{Arguments, Lens, LensSet, Parameter};
use crate::kernel::Result;
use crate::report::{Report, calendar, factor, gears, tuning, wiener};
use crate::uses::wiener::{KEY_BITS, weak_key};

const ROWS: u64 = 12;

const YEAR: Parameter = Parameter { label: "days in a year", default: "365.2421875" };
const RATIO: Parameter = Parameter { label: "ratio", default: "6.931" };
const TEETH: Parameter = Parameter { label: "teeth", default: "12..60" };
const INTERVAL: Parameter = Parameter { label: "interval", default: "3/2" };
const EXPONENT: Parameter = Parameter { label: "e", default: "17993" };
const MODULUS: Parameter = Parameter { label: "N", default: "90581" };
const WEAK_BITS: Parameter = Parameter { label: "or a weak key of bits", default: "" };
const COMPOSITE: Parameter = Parameter { label: "composite", default: "2^128 + 1" };

pub const USES: LensSet = LensSet {
    name: "Uses",
    uses_input: false,
    lenses: &[
        Lens::new("Calendar", &[YEAR], calendar).with_presets(&[
            &["365.2421875"],
            &["365.24219±0.00001"],
            &["668.5907"],
        ]),
        Lens::new("Gears", &[RATIO, TEETH], gears).with_presets(&[
            &["6.931", "12..60"],
            &["pi", "20..120"],
            &["365.2422/29.53059", "10..250"],
        ]),
        Lens::new("Tuning", &[INTERVAL], tuning).with_presets(&[&["3/2"], &["5/4"], &["7/4"]]),
        Lens::new("Wiener", &[EXPONENT, MODULUS, WEAK_BITS], wiener).with_presets(&[
            &["17993", "90581", ""],
            &["", "", "128"],
            &["", "", "2048"],
            &["65537", "1000036000099", ""],
        ]),
        Lens::new("CFRAC", &[COMPOSITE], cfrac).with_presets(&[
            &["2^128 + 1"],
            &["2^67 - 1"],
            &["2^149 - 1"],
        ]),
    ],
};

fn calendar(arguments: &mut Arguments) -> Result<Report> {
    calendar::report(&arguments.number(YEAR)?, ROWS, arguments.effort)
}

fn gears(arguments: &mut Arguments) -> Result<Report> {
    gears::report(&arguments.number(RATIO)?, arguments.text(TEETH), arguments.effort)
}

fn tuning(arguments: &mut Arguments) -> Result<Report> {
    tuning::report(&arguments.number(INTERVAL)?, ROWS, arguments.effort)
}

fn wiener(arguments: &mut Arguments) -> Result<Report> {
    let (e, n) = if arguments.is_blank(WEAK_BITS) {
        (arguments.integer(EXPONENT)?, arguments.integer(MODULUS)?)
    } else {
        weak_key(arguments.count(WEAK_BITS, KEY_BITS)?, 1, arguments.effort)?
    };
    wiener::lesson(&e, &n, arguments.effort)
}

fn cfrac(arguments: &mut Arguments) -> Result<Report> {
    factor::lesson(&arguments.integer(COMPOSITE)?, arguments.publish, arguments.effort)
}
