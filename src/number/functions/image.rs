//! The values of a function of one argument over a measured interval.

use std::cmp::Ordering;

use super::definition::{Course, Unary};
use crate::kernel::rational::small;
use crate::kernel::{Error, ErrorKind, Named, Result};
use crate::number::measured::{Quantity, somewhere};
use crate::number::symbolic::{Algebra, Symbolic};

impl Algebra<'_> {
    /// Four quarter turns from `low` on, which meet every extreme and pole.
    fn quarter_turns(&mut self, low: &Symbolic) -> Result<Vec<Symbolic>> {
        let pi = self.named(Named::Pi)?;
        let quarters = self.div(&self.scaled(low, &2.into())?, &pi)?;
        let first = self.point(&quarters)?.floor(self.effort)?;
        (1..=4).map(|k| self.pi_times(small(1, 2) * (&first + k))).collect()
    }

    /// `name` is the function's, for errors.
    pub fn image(
        &mut self,
        name: &str,
        value: Unary,
        course: Course,
        x: &Quantity,
    ) -> Result<Quantity> {
        let ends = match x {
            Quantity::Exact(x) => return value(self, x).map(Quantity::Exact),
            Quantity::Measured(ends) => ends,
        };
        let turning = match course {
            Course::Monotone | Course::Steps(_) => Vec::new(),
            Course::TurnsAtZero | Course::JumpsAtZero => vec![0.into()],
            Course::Circular => self.quarter_turns(&ends[0].value)?,
            Course::Unknown => {
                return Err(Error::input(format!(
                    "the argument of {name} must be exact, not measured"
                )));
            }
            Course::Own(image) => return image(self, ends).map_err(somewhere),
        };
        let mut points = self.landmarks(x, turning)?;
        if matches!(course, Course::JumpsAtZero) && (points.len() > 2 || points[1].value.is_zero())
        {
            return Err(somewhere(Error::input(format!("{name} jumps at 0"))));
        }
        for (index, point) in points.iter_mut().enumerate() {
            let is_left_out_integer =
                point.open && point.value.as_rational().is_some_and(|x| x.is_integer());
            // An integer that is left out belongs to the next step of the staircase.
            let step = match (course, index) {
                (Course::Steps(Some(Ordering::Greater)), 1) if is_left_out_integer => -1,
                (Course::Steps(Some(Ordering::Less)), 0) if is_left_out_integer => 1,
                _ => 0,
            };
            let image = value(self, &point.value).map_err(somewhere)?;
            point.value = self.add(&image, &step.into())?;
        }
        match self.hull(points)? {
            Quantity::Measured(_) if matches!(course, Course::Steps(_)) => {
                let message =
                    format!("the input's precision is used up: it does not settle {name}");
                Err(Error::new(ErrorKind::PrecisionUsedUp, message))
            }
            image => Ok(image),
        }
    }
}
