//! Expression tree to value. Start at [`Evaluator::evaluate`], which has a case for each node.
//!
//! The arithmetic is [`Algebra`]'s. Besides `constants`, three constructs have files of their own:
//! - A continued fraction in brackets is `list`'s, or `rule`'s if its period holds formulas.
//! - A sum or a product is `iterated`'s. If it is infinite, `tail` proves where it can be cut off,
//!   and `hypergeometric` or `rounded` works out the terms before the cut.
//! - `solve` finds a root, with the derivative from `slope`.
//!
//! Their formulas may be needed again at a higher precision, so each is kept as a `closure`.
//! `polynomial`, `bivariate` and `taylor` read a tree as coefficients instead of a value, the last
//! with the arithmetic of `laurent`.

mod bivariate;
mod closure;
mod constants;
mod hypergeometric;
mod iterated;
mod laurent;
mod list;
mod polynomial;
mod rounded;
mod rule;
mod slope;
mod solve;
mod tail;
pub mod taylor;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

pub use polynomial::MAX_DEGREE;

use super::functions::Rule;
use super::measured::{Operation, Quantity, closed};
use super::symbolic::Algebra;
use super::syntax::{Expr, Factor, Function, Node, Numeral};
use crate::kernel::{Effort, Error, Result, rational};

pub struct Evaluator<'a> {
    pub algebra: Algebra<'a>,
    /// The values of variables, the innermost last.
    pub bindings: Vec<(char, Quantity)>,
    /// How many terms the finite sums and products have taken so far.
    terms_taken: u64,
}

impl<'a> Evaluator<'a> {
    pub fn new(effort: &'a Effort) -> Self {
        Self { algebra: Algebra::new(effort), bindings: Vec::new(), terms_taken: 0 }
    }

    pub fn evaluate(&mut self, node: &Node) -> Result<Quantity> {
        self.algebra.effort.check()?;
        let quantity = self.unchecked(node).and_then(|quantity| {
            match &quantity {
                Quantity::Exact(x) => self.algebra.check_size(x)?,
                Quantity::Measured(ends) => {
                    ends.iter().try_for_each(|end| self.algebra.check_size(&end.value))?
                }
            }
            Ok(quantity)
        });
        quantity.map_err(|error| error.at(node.place.clone()))
    }

    /// Longer cases have functions of their own, since deep nesting stacks this frame 400 times.
    fn unchecked(&mut self, node: &Node) -> Result<Quantity> {
        match &node.expr {
            Expr::Numeral(numeral) => self.numeral(numeral),
            Expr::Constant(constant) => self.algebra.constant(*constant).map(Quantity::Exact),
            Expr::Variable(name) => match self.bindings.iter().rfind(|(bound, _)| bound == name) {
                Some((_, value)) => Ok(value.clone()),
                None => Err(Error::input(format!(
                    "{name} has a meaning only as the one variable of polyroot, solve, a sum, a product or a period"
                ))),
            },
            Expr::Negated(inner) => Ok(self.evaluate(inner)?.neg()),
            Expr::Sum(terms) => terms.iter().try_fold(Quantity::Exact(0.into()), |sum, term| {
                let term = self.evaluate(term)?;
                self.algebra.combine(&sum, &term, Operation::Sum)
            }),
            Expr::Product(factors) => {
                factors.iter().try_fold(Quantity::Exact(1.into()), |product, (role, node)| {
                    let factor = self.evaluate(node)?;
                    match role {
                        Factor::Times => {
                            self.algebra.combine(&product, &factor, Operation::Product)
                        }
                        Factor::Over => self
                            .algebra
                            .quotient(&product, &factor)
                            .map_err(|error| error.at(node.place.clone())),
                    }
                })
            }
            Expr::Power(pair) => self.power(pair),
            Expr::PlusMinus(pair) => self.plus_minus(pair),
            Expr::Call(function, arguments) => {
                self.call(*function, arguments, node.implied_variable)
            }
            Expr::List(list) => self.list(list, node.implied_variable),
            Expr::Iterated(iterated) => self.iterated(iterated),
            Expr::Solve(solve) => self.solve(solve),
        }
    }

    fn numeral(&mut self, numeral: &Numeral) -> Result<Quantity> {
        let centre = Quantity::Exact(numeral.value.clone().into());
        let Some(radius) = numeral.uncertainty() else { return Ok(centre) };
        let ends =
            [rational::sub, rational::add].map(|step| closed(step(&numeral.value, radius).into()));
        self.algebra.hull(ends.into())
    }

    fn power(&mut self, pair: &[Node; 2]) -> Result<Quantity> {
        let base = self.evaluate(&pair[0])?;
        let exponent = self.evaluate(&pair[1])?;
        self.algebra.power(&base, &exponent)
    }

    fn plus_minus(&mut self, pair: &[Node; 2]) -> Result<Quantity> {
        let centre = self.evaluate(&pair[0])?;
        let radius = self.evaluate(&pair[1])?.exact("an uncertainty")?;
        if self.algebra.sign(&radius)?.is_lt() {
            return Err(Error::input("an uncertainty cannot be negative"));
        }
        let spread = self.algebra.hull(vec![closed(radius.neg()), closed(radius)])?;
        self.algebra.combine(&centre, &spread, Operation::Sum)
    }

    fn with_binding<T>(
        &mut self,
        name: char,
        value: Quantity,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.bindings.push((name, value));
        let result = work(self);
        self.bindings.pop();
        result
    }

    fn call(
        &mut self,
        function: Function,
        arguments: &[Node],
        unknown: Option<char>,
    ) -> Result<Quantity> {
        match &function.definition().rule {
            Rule::Unary(value, course) => {
                let x = self.evaluate(&arguments[0])?;
                self.algebra.image(function.name(), *value, *course, &x)
            }
            Rule::General(_, value) => {
                let values =
                    arguments.iter().map(|node| self.evaluate(node)).collect::<Result<Vec<_>>>()?;
                value(&mut self.algebra, &values)
            }
            Rule::PolyRoot => {
                let rank = arguments
                    .get(1)
                    .map(|node| self.integer(node, "a root's number"))
                    .transpose()?;
                let rank = rank.map(|rank| u64::try_from(rank).unwrap_or(0));
                let root = self
                    .polynomial_in(&arguments[0], unknown)?
                    .real_root(rank, self.algebra.effort)?;
                Ok(Quantity::Exact(root.into()))
            }
        }
    }

    pub fn rational(&mut self, node: &Node, purpose: &str) -> Result<BigRational> {
        if let Expr::Numeral(numeral) = &node.expr
            && numeral.uncertainty().is_none()
        {
            return Ok(numeral.value.clone());
        }
        let value = self.evaluate(node)?.exact(purpose).and_then(|x| self.algebra.to_rational(&x));
        let value = value
            .and_then(|x| x.ok_or_else(|| Error::input(format!("{purpose} must be rational"))));
        value.map_err(|error| error.at(node.place.clone()))
    }

    fn integer(&mut self, node: &Node, purpose: &str) -> Result<BigInt> {
        let (numerator, denominator) = self.rational(node, purpose)?.into_raw();
        if denominator.is_one() {
            return Ok(numerator);
        }
        Err(Error::input(format!("{purpose} must be an integer")).at(node.place.clone()))
    }
}
