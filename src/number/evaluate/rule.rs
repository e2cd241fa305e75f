//! Continued fractions whose period holds formulas in n, which counts the passes from 1.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::Evaluator;
use super::closure::Closure;
use crate::kernel::{Ball, Effort, Error, Matrix, Result, Terms, brief, limits};
use crate::number::functions::Function;
use crate::number::syntax::{Expr, Factor, Node};
use crate::number::value::{Enclosed, Polynomial, Real, TermRule};

/// A polynomial is tried up to this n for the point from which it plainly rises.
const LATEST_RISE: i64 = 1024;
/// The least that a term adds to log2 q, on average.
const LEAST_BITS_A_TERM: f64 = 0.69;

#[derive(Debug)]
struct TermFormula {
    closure: Closure,
    polynomial: Option<Polynomial>,
    /// Whether every value is proven to be a positive integer.
    is_proven: bool,
}

#[derive(Debug)]
struct Rule {
    lead: Vec<BigInt>,
    formulas: Vec<TermFormula>,
}

fn value_at(polynomial: &Polynomial, n: impl Into<BigInt>) -> BigRational {
    let n = n.into();
    polynomial.coefficients().iter().rev().fold(BigRational::zero(), |sum, c| sum * &n + c)
}

/// Whether all its values are positive integers, and rise from some n up to `latest` on.
fn is_always_a_term(polynomial: &Polynomial, latest: i64) -> bool {
    let rises_from =
        |&n: &i64| polynomial.shifted(n).coefficients().iter().all(|c| !c.is_negative());
    let start = std::iter::successors(Some(1), |n| Some(n * 2))
        .take_while(|&n| n <= latest)
        .find(rises_from);
    let is_term = |n| {
        Some(value_at(polynomial, n)).is_some_and(|value| value.is_integer() && value.is_positive())
    };
    start.is_some_and(|start| (1..=start + polynomial.degree() as i64).all(is_term))
}

impl Evaluator<'_> {
    /// Whether its form shows that it is a positive integer that never falls.
    fn rises_in_whole_steps(&mut self, node: &Node, variable: char) -> bool {
        if let Ok(polynomial) = self.polynomial_in(node, Some(variable)) {
            return is_always_a_term(&polynomial, 1);
        }
        let is_closed = match &node.expr {
            Expr::Sum(_) | Expr::Power(_) | Expr::Call(Function::Factorial | Function::Fib, _) => {
                true
            }
            Expr::Product(factors) => factors.iter().all(|(role, _)| *role == Factor::Times),
            _ => false,
        };
        is_closed
            && node.children().into_iter().all(|child| self.rises_in_whole_steps(child, variable))
    }

    pub(super) fn by_rule(
        &mut self,
        lead: Vec<BigInt>,
        period: &[Node],
        variable: char,
    ) -> Result<Real> {
        let mut formulas = Vec::new();
        for node in period {
            let polynomial = self.polynomial_in(node, Some(variable)).ok();
            let is_proven = match &polynomial {
                Some(polynomial) => is_always_a_term(polynomial, LATEST_RISE),
                None => self.rises_in_whole_steps(node, variable),
            };
            formulas.push(TermFormula {
                closure: self.closure(node, variable)?,
                polynomial,
                is_proven,
            });
        }
        Ok(Real::enclosed(Rule { lead, formulas }))
    }
}

impl TermRule for Rule {
    fn term(&self, row: u64, effort: &Effort) -> Result<BigInt> {
        let Some(index) = row.checked_sub(self.lead.len() as u64) else {
            return Ok(self.lead[row as usize].clone());
        };
        let TermFormula { closure, polynomial, .. } =
            &self.formulas[(index % self.pass_length()) as usize];
        let n = index / self.pass_length() + 1;
        let value = match polynomial {
            Some(polynomial) => Ok(Some(value_at(polynomial, n))),
            None => closure.at(BigInt::from(n), effort).and_then(|value| value.to_rational(effort)),
        };
        let term = value.and_then(|value| match value {
            Some(value) if value.denom().is_one() && value.is_positive() => Ok(value.to_integer()),
            Some(value) => {
                Err(Error::input(format!("the term {} is no positive integer", brief(&value))))
            }
            None => Err(Error::input("the term is no positive integer")),
        });
        term.map_err(|error| closure.blame(error, n))
    }

    fn pass_length(&self) -> u64 {
        self.formulas.len() as u64
    }

    fn is_proven(&self) -> bool {
        self.formulas.iter().all(|formula| formula.is_proven)
    }
}

impl Enclosed for Rule {
    /// The value lies between any two consecutive convergents, and all terms of both are checked.
    fn enclose(&self, precision: u64, effort: &Effort) -> Result<Ball> {
        let mut terms = Terms::default();
        let mut bits = 0.0;
        while terms.len() < 3 || 2.0 * bits < precision as f64 {
            effort.check()?;
            limits::check_count(terms.len() as u64, limits::MAX_TERMS, "terms")?;
            let term = self.term(terms.len() as u64, effort)?;
            if terms.len() > 0 {
                bits += (term.bits() as f64 - 1.0).max(LEAST_BITS_A_TERM);
            }
            terms.push(term);
        }
        let [p, p_before, q, q_before] =
            Matrix::of_all(&terms, effort)?.entries().each_ref().map(Ball::from);
        Ok(p.div(&q, precision)?.hull(&p_before.div(&q_before, precision)?, precision))
    }

    fn as_term_rule(&self) -> Option<&dyn TermRule> {
        Some(self)
    }
}
