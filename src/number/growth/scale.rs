//! Positive functions of k that remember their factors, so that k!/(k! + 1) is known to be near 1.

use std::rc::Rc;

use super::interval::Interval;
use super::trend::Trend;

/// One positive function to a power.
#[derive(Clone, Debug)]
struct Power {
    /// Encloses the function's logarithm. All copies of one `Rc` stand for the same function, so
    /// their exponents may be added, where subtracting two enclosures would double their width.
    log: Rc<Trend>,
    exponent: Interval,
}

/// A product of powers of positive functions; by default 1.
#[derive(Clone, Debug, Default)]
pub struct Scale(Vec<Power>);

impl Scale {
    /// A function that is related to no other, with its logarithm in `log`.
    pub fn with_log(log: Trend) -> Self {
        Self(vec![Power { log: Rc::new(log), exponent: Interval::ONE }])
    }

    pub fn mul(&self, other: &Self) -> Self {
        let mut powers = self.0.clone();
        for power in &other.0 {
            match powers.iter_mut().find(|known| Rc::ptr_eq(&known.log, &power.log)) {
                Some(known) => known.exponent = known.exponent + power.exponent,
                None => powers.push(power.clone()),
            }
        }
        Self(powers)
    }

    /// Raises it to one number, which lies in `exponent`.
    pub fn pow(&self, exponent: Interval) -> Self {
        let raised = |power: &Power| Power { exponent: power.exponent * exponent, ..power.clone() };
        Self(self.0.iter().map(raised).collect())
    }

    /// Encloses its logarithm, from the same K on as `like`.
    pub fn log(&self, like: &Trend) -> Trend {
        let zero = like.constant(Interval::ZERO);
        self.0.iter().fold(zero, |sum, power| sum.add(&power.log.scaled(power.exponent)))
    }
}
