//! Measured values: intervals whose ends are exact, so that nothing is lost to rounding.
//!
//! Every measured literal occurs once in its expression, so the image of an operation is the
//! hull of its values at the ends and at the turning points between them.

use std::cmp::Ordering;

use super::symbolic::{Algebra, Symbolic};
use super::syntax::Function;

use crate::kernel::rational::small;
use crate::kernel::{Error, ErrorKind, Named, Result};

/// One end of an interval.
#[derive(Clone, Debug)]
pub struct End<T> {
    pub value: T,
    pub open: bool,
}

#[derive(Clone, Debug)]
pub enum Quantity {
    Exact(Symbolic),
    /// From the lower end to the strictly higher one.
    Measured([End<Symbolic>; 2]),
}

pub fn closed<T>(value: T) -> End<T> {
    End { value, open: false }
}

impl Quantity {
    fn ends(&self) -> Vec<End<Symbolic>> {
        match self {
            Self::Exact(x) => vec![closed(x.clone())],
            Self::Measured(ends) => ends.to_vec(),
        }
    }

    pub fn exact(self, purpose: &str) -> Result<Symbolic> {
        match self {
            Self::Exact(x) => Ok(x),
            Self::Measured(_) => {
                Err(Error::input(format!("{purpose} must be exact, not measured")))
            }
        }
    }

    pub fn neg(&self) -> Self {
        let negated = |end: &End<Symbolic>| End { value: end.value.neg(), open: end.open };
        match self {
            Self::Exact(x) => Self::Exact(x.neg()),
            Self::Measured([low, high]) => Self::Measured([negated(high), negated(low)]),
        }
    }
}

/// Says that an error arose somewhere within an interval, not necessarily at the true value.
fn somewhere(error: Error) -> Error {
    if error.kind() == ErrorKind::Input {
        error.about("within the measured interval")
    } else {
        error
    }
}

impl Algebra<'_> {
    /// The least interval that holds all `points`, of which there is at least one.
    pub fn hull(&self, mut points: Vec<End<Symbolic>>) -> Result<Quantity> {
        let first = points.remove(0);
        let (mut ends, mut wide) = ([first.clone(), first], false);
        for point in points {
            for (end, outward) in ends.iter_mut().zip([Ordering::Less, Ordering::Greater]) {
                match self.compare(&point.value, &end.value)? {
                    Ordering::Equal => end.open &= point.open,
                    side if side == outward => (*end, wide) = (point.clone(), true),
                    _ => {}
                }
            }
        }
        Ok(if wide { Quantity::Measured(ends) } else { Quantity::Exact(ends[0].value.clone()) })
    }

    /// The ends of `x`, and those of `turning` that lie strictly between them.
    fn landmarks(&self, x: &Quantity, turning: Vec<Symbolic>) -> Result<Vec<End<Symbolic>>> {
        let mut points = x.ends();
        if let Quantity::Measured([low, high]) = x {
            for point in turning {
                if self.compare(&low.value, &point)?.is_lt()
                    && self.compare(&point, &high.value)?.is_lt()
                {
                    points.push(closed(point));
                }
            }
        }
        Ok(points)
    }

    /// `operation`, which is monotone in each operand but for a turn where `a` is zero.
    pub fn combine(
        &mut self,
        a: &Quantity,
        b: &Quantity,
        operation: impl Fn(&mut Self, &Symbolic, &Symbolic) -> Result<Symbolic>,
    ) -> Result<Quantity> {
        if let (Quantity::Exact(a), Quantity::Exact(b)) = (a, b) {
            return operation(self, a, b).map(Quantity::Exact);
        }
        let mut corners = Vec::new();
        let (firsts, seconds) = (self.landmarks(a, vec![0.into()])?, b.ends());
        for x in &firsts {
            for y in &seconds {
                let value = operation(self, &x.value, &y.value).map_err(somewhere)?;
                // A closed zero can absorb the other operand, so that the corner is reached.
                let absorbing =
                    [x, y].iter().any(|end| !end.open && end.value.is_zero()) && value.is_zero();
                corners.push(End { value, open: (x.open || y.open) && !absorbing });
            }
        }
        self.hull(corners)
    }

    pub fn power(&mut self, base: &Quantity, exponent: &Quantity) -> Result<Quantity> {
        if matches!(exponent, Quantity::Measured(_)) && self.sign(&base.ends()[0].value)?.is_le() {
            return Err(Error::input("a measured exponent needs a positive base"));
        }
        self.combine(base, exponent, Self::pow)
    }

    pub fn quotient(&mut self, a: &Quantity, b: &Quantity) -> Result<Quantity> {
        let inverse = self.power(b, &Quantity::Exact((-1).into()))?;
        self.combine(a, &inverse, Self::mul)
    }

    pub fn image(&mut self, function: Function, x: &Quantity) -> Result<Quantity> {
        use Function::*;
        let [low, _] = match x {
            Quantity::Exact(x) => return self.apply(function, x).map(Quantity::Exact),
            Quantity::Measured(ends) => ends,
        };
        let turning = match function {
            Fib | Factorial | Zeta => {
                return x
                    .clone()
                    .exact(&format!("the argument of {}", function.name()))
                    .map(Quantity::Exact);
            }
            // Four quarter turns meet every extreme and pole.
            Sin | Cos | Tan | Cot | Sec | Csc => {
                let pi = self.named(Named::Pi)?;
                let quarters = self.div(&self.scaled(&low.value, &2.into())?, &pi)?;
                let first = self.point(&quarters)?.floor(self.effort)?;
                (1..=4).map(|k| self.pi_times(small(1, 2) * (&first + k))).collect::<Result<_>>()?
            }
            _ => vec![0.into()],
        };
        let mut points = self.landmarks(x, turning)?;
        if function == Acot && (points.len() > 2 || points[1].value.is_zero()) {
            return Err(somewhere(Error::input("acot jumps at 0")));
        }
        for point in &mut points {
            let whole = point.value.as_rational().is_some_and(|x| x.is_integer());
            let is_low = self.compare(&point.value, &low.value)?.is_eq();
            // An integer that is left out belongs to the next step of the staircase.
            let step = match (function, is_low) {
                (Floor, false) if point.open && whole => -1,
                (Ceil, true) if point.open && whole => 1,
                _ => 0,
            };
            let value = self.apply(function, &point.value).map_err(somewhere)?;
            point.value = self.add(&value, &step.into())?;
        }
        match self.hull(points)? {
            Quantity::Measured(_) if matches!(function, Floor | Ceil | F64) => {
                let message = format!(
                    "the input's precision is used up: it does not settle {}",
                    function.name()
                );
                Err(Error::new(ErrorKind::PrecisionUsedUp, message))
            }
            image => Ok(image),
        }
    }
}
