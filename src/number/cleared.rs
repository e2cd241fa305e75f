//! An equation in one letter with its denominators cleared, as text that parses.

use super::syntax::{Expr, Factor, Node};

/// Clearing denominators makes no longer text.
const LONGEST: usize = 10_000;

/// A polynomial that is zero where the sides are equal, provided that none of the `divisors` is.
pub struct Cleared {
    pub polynomial: String,
    pub divisors: Vec<String>,
}

impl Cleared {
    /// `unknown` takes the place of the letter. `None` unless both sides are rational functions of it.
    pub fn of([left, right]: &[Node; 2], unknown: &str) -> Option<Self> {
        let mut divisors = Vec::new();
        let left = Quotient::of(left, unknown, &mut divisors)?;
        let right = Quotient::of(right, unknown, &mut divisors)?;
        Some(Self { polynomial: left.plus(right.negated())?.top, divisors })
    }
}

/// A quotient of two polynomials in one unknown, as texts.
struct Quotient {
    top: String,
    bottom: String,
}

impl Quotient {
    fn whole(top: String) -> Self {
        Self { top, bottom: "1".into() }
    }

    fn checked(top: String, bottom: String) -> Option<Self> {
        (top.len() + bottom.len() < LONGEST).then_some(Self { top, bottom })
    }

    fn plus(self, other: Self) -> Option<Self> {
        Self::checked(
            format!("({}*{}+{}*{})", self.top, other.bottom, other.top, self.bottom),
            format!("({}*{})", self.bottom, other.bottom),
        )
    }

    fn times(self, other: Self) -> Option<Self> {
        Self::checked(
            format!("({}*{})", self.top, other.top),
            format!("({}*{})", self.bottom, other.bottom),
        )
    }

    fn negated(self) -> Self {
        Self { top: format!("(-{})", self.top), ..self }
    }

    /// The reciprocal. What it divides by joins the `divisors`.
    fn inverted(self, divisors: &mut Vec<String>) -> Self {
        divisors.push(self.top.clone());
        Self { top: self.bottom, bottom: self.top }
    }

    /// `node` with `unknown` in the place of its letter, unless it is no rational function of that.
    fn of(node: &Node, unknown: &str, divisors: &mut Vec<String>) -> Option<Self> {
        match &node.expr {
            _ if node.free_variables().is_empty() => Some(Self::whole(format!("({node})"))),
            Expr::Variable(_) => Some(Self::whole(format!("({unknown})"))),
            Expr::Negated(inner) => Self::of(inner, unknown, divisors).map(Self::negated),
            Expr::Sum(terms) => terms.iter().try_fold(Self::whole("0".into()), |sum, term| {
                sum.plus(Self::of(term, unknown, divisors)?)
            }),
            Expr::Product(factors) => {
                factors.iter().try_fold(Self::whole("1".into()), |product, (role, factor)| {
                    let factor = Self::of(factor, unknown, divisors)?;
                    product.times(if *role == Factor::Over {
                        factor.inverted(divisors)
                    } else {
                        factor
                    })
                })
            }
            Expr::Power(parts) => {
                let exponent: u16 = parts[1].to_string().parse().ok()?;
                let base = Self::of(&parts[0], unknown, divisors)?;
                Self::checked(
                    format!("({}^{exponent})", base.top),
                    format!("({}^{exponent})", base.bottom),
                )
            }
            Expr::Numeral(_)
            | Expr::Constant(_)
            | Expr::PlusMinus(_)
            | Expr::Call(..)
            | Expr::List(_)
            | Expr::Iterated(_)
            | Expr::Solve(_) => None,
        }
    }
}
