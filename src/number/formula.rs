//! Formulas in a whole number n.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::evaluate::Evaluator;
use super::measured::Quantity;
use super::syntax::{self, Node};
use super::value::Polynomial;
use crate::kernel::{Effort, Error, Result};

/// An expression in `n` with rational values.
#[derive(Clone, Debug)]
pub struct Formula(Node);

impl Formula {
    pub fn parse(text: &str) -> Result<Self> {
        let node = syntax::parse(text)?.node;
        if node.free_variables().len() > 1 {
            return Err(Error::input("a formula has one variable, n"));
        }
        Ok(Self(node))
    }

    pub fn at(&self, n: impl Into<BigInt>, effort: &Effort) -> Result<BigRational> {
        let mut evaluator = Evaluator::new(effort);
        evaluator
            .bindings
            .extend(self.0.free_variables().into_iter().zip([Quantity::Exact(n.into().into())]));
        evaluator.rational(&self.0, "the formula's value")
    }

    /// The formula as a polynomial, if it is written as one.
    pub fn polynomial(&self, effort: &Effort) -> Option<Polynomial> {
        Evaluator::new(effort).polynomial(&self.0).ok()
    }
}
