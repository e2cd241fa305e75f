//! The expression tree.

use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Constant, Function};

/// An expression and the characters it was read from.
#[derive(Clone, Debug)]
pub struct Node {
    pub expr: Expr,
    pub place: Range<usize>,
}

#[derive(Clone, Debug)]
pub enum Expr {
    Numeral(Box<Numeral>),
    Constant(Constant),
    Variable,
    Negated(Box<Node>),
    Sum(Vec<Node>),
    Product(Vec<(Factor, Node)>),
    Power(Box<[Node; 2]>),
    PlusMinus(Box<[Node; 2]>),
    Call(Function, Vec<Node>),
    List(Box<List>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Factor {
    Times,
    Over,
}

/// A number written in digits.
#[derive(Clone, Debug, PartialEq)]
pub struct Numeral {
    pub value: BigRational,
    /// The unit of the last place, if an ellipsis says that digits were cut off.
    pub uncertainty: Option<BigRational>,
    /// The spelling without digit groups.
    pub text: String,
}

/// A continued fraction in brackets.
#[derive(Clone, Debug)]
pub struct List {
    pub terms: Vec<Node>,
    pub end: ListEnd,
    /// Whether the fractions are subtracted, as in `neg[4; 2, 3]`.
    pub negative: bool,
}

#[derive(Clone, Debug)]
pub enum ListEnd {
    Finite,
    Ellipsis,
    Period(Vec<Node>),
}

impl Numeral {
    pub fn integer(n: impl Into<BigInt>) -> Self {
        let n = n.into();
        Self { text: n.to_string(), value: n.into(), uncertainty: None }
    }
}

impl Node {
    /// Whether it is arithmetic on numerals, with no power of a power and no large exponent.
    pub fn is_quick(&self, within_power: bool) -> bool {
        match &self.expr {
            Expr::Numeral(_) => true,
            Expr::Negated(inner) => inner.is_quick(within_power),
            Expr::Sum(terms) => terms.iter().all(|term| term.is_quick(within_power)),
            Expr::Product(factors) => {
                factors.iter().all(|(_, factor)| factor.is_quick(within_power))
            }
            Expr::Power(pair) => {
                let small = matches!(&pair[1].expr, Expr::Numeral(n) if n.is_integer() && n.text.len() <= 2);
                small && !within_power && pair[0].is_quick(true)
            }
            _ => false,
        }
    }

    /// Whether the variable occurs outside any function call.
    pub fn has_variable(&self) -> bool {
        match &self.expr {
            Expr::Variable => true,
            Expr::Negated(inner) => inner.has_variable(),
            Expr::Sum(terms) => terms.iter().any(Self::has_variable),
            Expr::Product(factors) => factors.iter().any(|(_, factor)| factor.has_variable()),
            Expr::Power(pair) | Expr::PlusMinus(pair) => pair.iter().any(Self::has_variable),
            _ => false,
        }
    }
}
