//! Measured values: intervals whose ends are exact, so that nothing is lost to rounding.
//!
//! Every measured literal occurs once in its expression, so the image of an operation is the
//! hull of its values at the ends and at the turning points between them.

use std::cmp::Ordering;

use super::symbolic::{Algebra, Symbolic};
use super::value::Point;
use crate::kernel::{Error, ErrorKind, Result};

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

/// A [`Quantity`] once it is evaluated: what a number holds.
#[derive(Debug)]
pub enum Value {
    Point(Point),
    Measured([End<Point>; 2]),
}

/// What can be done with two measured values.
#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Sum,
    Product,
    Power,
}

impl Operation {
    fn apply(self, algebra: &mut Algebra, a: &Symbolic, b: &Symbolic) -> Result<Symbolic> {
        match self {
            Self::Sum => algebra.add(a, b),
            Self::Product => algebra.mul(a, b),
            Self::Power => algebra.pow(a, b),
        }
    }

    /// Whether the value at a corner may be attained. An operand that absorbs the other, as in
    /// 0·y, 1^y and x^0, attains it even though the other's end is left out.
    fn reaches(self, algebra: &Algebra, a: &End<Symbolic>, b: &End<Symbolic>) -> bool {
        // An end that cannot be told from the absorbing value may be it.
        let may_be = |end: &End<Symbolic>, value: i64| {
            let order = || algebra.compare(&end.value, &value.into());
            !end.open && !order().is_ok_and(Ordering::is_ne)
        };
        (!a.open && !b.open)
            || match self {
                Self::Sum => false,
                Self::Product => may_be(a, 0) || may_be(b, 0),
                Self::Power => may_be(a, 0) || may_be(a, 1) || may_be(b, 0),
            }
    }
}

pub fn closed<T>(value: T) -> End<T> {
    End { value, open: false }
}

impl Quantity {
    pub fn ends(&self) -> Vec<End<Symbolic>> {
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
pub fn somewhere(error: Error) -> Error {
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
        let mut ends = [first.clone(), first];
        let mut wide = false;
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
    pub fn landmarks(&self, x: &Quantity, turning: Vec<Symbolic>) -> Result<Vec<End<Symbolic>>> {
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
        operation: Operation,
    ) -> Result<Quantity> {
        if let (Quantity::Exact(a), Quantity::Exact(b)) = (a, b) {
            return operation.apply(self, a, b).map(Quantity::Exact);
        }
        let mut corners = Vec::new();
        for x in &self.landmarks(a, vec![0.into()])? {
            for y in &b.ends() {
                let value = operation.apply(self, &x.value, &y.value).map_err(somewhere)?;
                corners.push(End { value, open: !operation.reaches(self, x, y) });
            }
        }
        self.hull(corners)
    }

    pub fn power(&mut self, base: &Quantity, exponent: &Quantity) -> Result<Quantity> {
        if matches!(exponent, Quantity::Measured(_)) && self.sign(&base.ends()[0].value)?.is_le() {
            return Err(Error::input("a measured exponent needs a positive base"));
        }
        self.combine(base, exponent, Operation::Power)
    }

    pub fn quotient(&mut self, a: &Quantity, b: &Quantity) -> Result<Quantity> {
        let inverse = self.power(b, &Quantity::Exact((-1).into()))?;
        self.combine(a, &inverse, Operation::Product)
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use crate::kernel::Effort;
    use crate::kernel::rational::small;
    use crate::number::{Number, Point, Value};

    /// An interval as text, and values that it holds: its closed ends and points within.
    fn interval(random: &mut fastrand::Rng) -> (String, Vec<BigRational>) {
        let low = small(random.i64(-6..6), 2);
        let width = small(random.i64(1..7), 2);
        let mut shares =
            vec![small(1, 1000), small(1, 2), small(random.i64(1..12), 12), small(999, 1000)];
        let text = match random.u8(..5) {
            0 => return (format!("({low})"), vec![low]),
            1 | 2 => format!("({low} + {width}*[0;...])"),
            _ => {
                shares.extend([small(0, 1), small(1, 1)]);
                format!("({low} + {width}*(0.5±0.5))")
            }
        };
        (text, shares.into_iter().map(|share| &low + &width * share).collect())
    }

    /// Whether `image` holds `sample`, and strictly so at an end that it leaves out.
    fn holds(image: &Number, sample: &Point) -> bool {
        let effort = Effort::with_budget(100);
        let side = |end: &Point| {
            sample.sub(end, &effort).unwrap().sign(&effort).unwrap_or(std::cmp::Ordering::Equal)
        };
        match image.value() {
            Value::Point(value) => side(value).is_eq(),
            Value::Measured([low, high]) => {
                let is_above = side(&low.value).is_gt() || (side(&low.value).is_eq() && !low.open);
                is_above && (side(&high.value).is_lt() || (side(&high.value).is_eq() && !high.open))
            }
        }
    }

    #[test]
    fn every_operation_holds_its_value_at_sampled_points_and_ends() {
        let binary = "X+Y X-Y X*Y X/Y X^Y root(X,Y) log(X,Y) X±abs(Y)";
        let unary = "sqrt cbrt exp ln log2 log10 sin cos tan cot sec csc asin acos atan acot asec acsc \
                     sinh cosh tanh coth sech csch asinh acosh atanh abs floor ceil f64 - \
                     round erf lambertw";
        let binary = binary.split(' ').map(|formula| (formula.to_owned(), 80));
        let unary = unary.split_whitespace().map(|name| (format!("{name}(X/2)"), 40));
        let slow = "gamma(X/2+1.2) (X/3)! zeta(X/2) besselj(1,X) besseli(2,X) agm(2,X)";
        let slow = slow.split(' ').map(|formula| (formula.to_owned(), 10));
        let effort = Effort::with_budget(100);
        let mut random = fastrand::Rng::with_seed(13);
        for (formula, rounds) in binary.chain(unary).chain(slow) {
            let mut checked = 0;
            for _ in 0..rounds {
                let (x, x_samples) = interval(&mut random);
                let (y, mut y_samples) = interval(&mut random);
                y_samples.truncate(if formula.contains('Y') { usize::MAX } else { 1 });
                let text = formula.replace('X', &x).replace('Y', &y);
                let Ok(image) = Number::parse(&text, &effort) else { continue };
                for (a, b) in x_samples.iter().flat_map(|a| y_samples.iter().map(move |b| (a, b))) {
                    let exact = formula
                        .replace('±', "+")
                        .replace('X', &format!("({a})"))
                        .replace('Y', &format!("({b})"));
                    let sample = Number::parse(&exact, &effort).expect(&exact);
                    assert!(holds(&image, sample.as_point().unwrap()), "{text} misses {exact}");
                    checked += 1;
                }
            }
            assert!(checked > 0, "{formula} was always refused");
        }
    }
}
