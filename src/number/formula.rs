//! Formulas in a whole number n.

use num_rational::BigRational;

use super::evaluate::Evaluator;
use super::syntax::{self, Node};
use super::value::Polynomial;
use crate::kernel::{Effort, Result};

/// An expression in `n` with rational values.
#[derive(Clone, Debug)]
pub struct Formula(Node);

impl Formula {
    pub fn parse(text: &str) -> Result<Self> {
        syntax::parse(text).map(|parsed| Self(parsed.node))
    }

    pub fn at(&self, n: u64, effort: &Effort) -> Result<BigRational> {
        Evaluator::new(Some(n.into()), effort).rational(&self.0, "the formula's value")
    }

    /// The formula as a polynomial, if it is written as one.
    pub fn polynomial(&self, effort: &Effort) -> Option<Polynomial> {
        Evaluator::new(None, effort).polynomial(&self.0).ok()
    }
}
