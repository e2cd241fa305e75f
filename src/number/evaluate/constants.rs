//! The named constants.

use crate::kernel::rational::small;
use crate::kernel::{Named, Result, special};
use crate::number::symbolic::{Algebra, Symbolic};
use crate::number::syntax::Constant;
use crate::number::value::Surd;

impl Algebra<'_> {
    pub fn constant(&mut self, constant: Constant) -> Result<Symbolic> {
        let one = &1.into();
        match constant {
            Constant::Pi => self.named(Named::Pi),
            Constant::Tau => self.pi_times(small(2, 1)),
            Constant::Degree => self.pi_times(small(1, 180)),
            Constant::E => self.exp(one),
            Constant::Phi => self.add(&Surd::sqrt(&small(5, 4)).into(), &small(1, 2).into()),
            Constant::Gamma => self.named(Named::Gamma),
            Constant::Catalan => self.named(Named::Catalan),
            Constant::Khinchin => self.special("khinchin", one, |_, precision, effort| {
                special::khinchin(precision, effort)
            }),
            Constant::Glaisher => self.special("glaisher", one, |_, precision, effort| {
                special::glaisher(precision, effort)
            }),
        }
    }
}
