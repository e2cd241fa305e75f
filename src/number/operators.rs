//! Numbers from integers, and arithmetic on numbers.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Signed;

use super::syntax::{Expr, Factor, Function, MAX_NESTING, Node, Numeral};
use super::{Number, Point};
use crate::kernel::{Effort, Result, integer, limits};

fn node(expr: Expr) -> Node {
    Node::new(expr, 0..0)
}

fn integer_node(n: &BigInt) -> Node {
    let size = n.abs();
    let text = integer::to_decimal(&size);
    let numeral = node(Expr::Numeral(Numeral::exact(size.into(), text).into()));
    if n.is_negative() { node(Expr::Negated(numeral.into())) } else { numeral }
}

fn fraction_node(x: &BigRational) -> Node {
    if x.is_integer() {
        return integer_node(x.numer());
    }
    product(integer_node(x.numer()), Factor::Over, integer_node(x.denom()))
}

/// A long sum or product stays one node, so that a loop of operations does not nest.
fn sum(left: Node, right: Node) -> Node {
    let mut terms = if let Expr::Sum(terms) = left.expr { terms } else { vec![left] };
    terms.push(right);
    node(Expr::Sum(terms))
}

fn product(left: Node, role: Factor, right: Node) -> Node {
    let mut factors = match left.expr {
        Expr::Product(factors) => factors,
        _ => vec![(Factor::Times, left)],
    };
    factors.push((role, right));
    node(Expr::Product(factors))
}

/// Each of these proves as much as parsing the whole expression would, and fails as that would.
/// The operators `+ - * /` do the same with the default [`Effort`], and panic on a failure.
///
/// Measured operands vary independently, so x − x is an interval for them, not zero.
///
/// ```
/// use contfrac::{Effort, Number};
///
/// let phi = (Number::from(5).sqrt(&Effort::default())? + 1) / 2;
/// assert_eq!((&phi * &phi - &phi).to_string(), "1");
/// assert!(phi.checked_div(&0.into(), &Effort::default()).is_err());
/// # Ok::<(), contfrac::Error>(())
/// ```
impl Number {
    /// The sum.
    pub fn checked_add(&self, other: &Self, effort: &Effort) -> Result<Self> {
        Self::built(sum(self.node(), other.node()), effort)
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Self, effort: &Effort) -> Result<Self> {
        Self::built(sum(self.node(), node(Expr::Negated(other.node().into()))), effort)
    }

    /// The product.
    pub fn checked_mul(&self, other: &Self, effort: &Effort) -> Result<Self> {
        Self::built(product(self.node(), Factor::Times, other.node()), effort)
    }

    /// The quotient.
    pub fn checked_div(&self, other: &Self, effort: &Effort) -> Result<Self> {
        Self::built(product(self.node(), Factor::Over, other.node()), effort)
    }

    /// This number to the power of another.
    pub fn pow(&self, exponent: &Self, effort: &Effort) -> Result<Self> {
        Self::built(node(Expr::Power([self.node(), exponent.node()].into())), effort)
    }

    /// The square root.
    pub fn sqrt(&self, effort: &Effort) -> Result<Self> {
        self.apply(Function::Sqrt, effort)
    }

    /// e to the power of this number.
    pub fn exp(&self, effort: &Effort) -> Result<Self> {
        self.apply(Function::Exp, effort)
    }

    /// The natural logarithm.
    pub fn ln(&self, effort: &Effort) -> Result<Self> {
        self.apply(Function::Ln, effort)
    }

    /// The logarithm to base 2.
    pub fn log2(&self, effort: &Effort) -> Result<Self> {
        self.apply(Function::Log2, effort)
    }

    fn apply(&self, function: Function, effort: &Effort) -> Result<Self> {
        Self::built(node(Expr::Call(function, vec![self.node()])), effort)
    }

    fn built(node: Node, effort: &Effort) -> Result<Self> {
        limits::check_count(node.depth(), 4 * MAX_NESTING, "nested operations")?;
        Self::of_node(&node, effort).map_err(|error| error.without_place())
    }

    fn node(&self) -> Node {
        match self.as_point() {
            Some(Point::Rational(x)) => fraction_node(x),
            Some(Point::Surd(x)) => {
                let root = node(Expr::Call(Function::Sqrt, vec![integer_node(&x.radicand)]));
                sum(
                    fraction_node(&x.rational),
                    product(fraction_node(&x.coefficient), Factor::Times, root),
                )
            }
            Some(Point::Real(..)) | None => self.0.node.clone().expect("it has no closed form"),
        }
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            fn from(n: $integer) -> Self {
                BigRational::from(BigInt::from(n)).into()
            }
        }
    )*};
}

from_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, BigInt, BigUint);

impl From<&Number> for Number {
    fn from(number: &Number) -> Self {
        number.clone()
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $checked:ident),*) => {$(
        impl<T: Into<Number>> $operator<T> for &Number {
            type Output = Number;

            #[track_caller]
            fn $method(self, other: T) -> Number {
                match self.$checked(&other.into(), &Effort::default()) {
                    Ok(result) => result,
                    Err(error) => panic!("{error}"),
                }
            }
        }

        impl<T: Into<Number>> $operator<T> for Number {
            type Output = Number;

            #[track_caller]
            fn $method(self, other: T) -> Number {
                (&self).$method(other)
            }
        }
    )*};
}

operators!(Add add checked_add, Sub sub checked_sub, Mul mul checked_mul, Div div checked_div);

impl Neg for &Number {
    type Output = Number;

    #[track_caller]
    fn neg(self) -> Number {
        self * -1
    }
}

impl Neg for Number {
    type Output = Number;

    #[track_caller]
    fn neg(self) -> Number {
        -&self
    }
}
