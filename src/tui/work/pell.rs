//! The lines of the Pell pane.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::One;

use crate::kernel::{Digits, Effort, Error, Result};
use crate::number::parse_integer;
use crate::quadratic::{Family, Pell, period_length};
use crate::report::pell::MAX_SOLUTIONS;
use crate::tui::shown::Shown;
use crate::tui::task::{Answer, Solution, Solutions, Subject};

/// A longer solution is shown by its size, and built only on request.
const BUILT_DIGITS: u128 = 20_000;
/// The period, which gives a solution's row, is counted for D of up to this many bits: a second.
const COUNTED_BITS: u64 = 66;

fn solution(
    pell: &Pell,
    n: &BigInt,
    index: u64,
    periods: Option<u64>,
    effort: &Effort,
) -> Result<Solution> {
    let values = if pell.digits(index, effort)?.is_some_and(|digits| digits > BUILT_DIGITS) {
        let sized = |lead: Option<crate::kernel::Decimal>| {
            lead.map_or("?".into(), |lead| format!("{}…({}d)", lead.digits, lead.exponent + 1))
        };
        pell.leading(index, 4)?.map(|both| both.map(sized).map(Shown::Fixed))
    } else {
        pell.solution(index, effort)?.map(|(x, y)| [x, y].map(|n| Shown::Integer(Digits::of(&n))))
    };
    Ok(Solution { n: n.clone(), index, values, periods })
}

/// For N = 1 the first line is the equation with −1, so that line k is solution k.
pub fn solutions(
    subject: &Subject,
    n: &str,
    window: Range<u64>,
    publish: &mut dyn FnMut(Answer),
    effort: &Effort,
) -> Result<Solutions> {
    let d = subject.radicand.as_ref().ok_or_else(|| Error::input("this is no surd"))?;
    let n = parse_integer(n, "N", effort)?;
    let pell = Pell::new(d, &n, effort)?;
    let (odd, classes, shift) = (pell.has_odd_period(), pell.classes(), u64::from(n.is_one()));
    let total = if classes == 0 { 1 } else { MAX_SOLUTIONS };
    let periods = |index: u64| match i8::try_from(&n) {
        Ok(1) => Some((index + 1) << u8::from(odd == Some(true))),
        Ok(-1) => Some(2 * index + 1),
        _ => None,
    };
    let indices = window.start.saturating_sub(shift)..window.end.min(total).saturating_sub(shift);
    let mut list = indices
        .map(|index| solution(&pell, &n, index, periods(index), effort))
        .collect::<Result<Vec<_>>>()?;
    if window.start < shift {
        list.insert(0, solution(&pell.into_negative(), &(-1).into(), 0, Some(1), effort)?);
    }
    let mut solutions = Solutions { first: window.start, list, total, classes, odd, period: None };
    if d.bits() <= COUNTED_BITS {
        publish(Answer::Solutions(solutions.clone()));
        effort.begin("counting the period", 0);
        solutions.period = Some(period_length(d, Family::SquareRoot, effort)?);
    }
    Ok(solutions)
}
