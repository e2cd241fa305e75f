//! Expression tree to value.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::measured::{End, Quantity, closed};
use super::symbolic::{Algebra, Symbolic};
use super::syntax::{Expr, Factor, Function, List, ListEnd, Node};
use super::value::{Point, Polynomial, Surd};
use crate::kernel::{Effort, Error, Matrix, Result, Terms, integer, limits, rational};

const MAX_DEGREE: u64 = 200;
const MAX_COEFFICIENT_BITS: u64 = 33_220;

pub struct Evaluator<'a> {
    pub algebra: Algebra<'a>,
    /// The value of `n`, in a formula.
    variable: Option<BigInt>,
}

impl<'a> Evaluator<'a> {
    pub fn new(variable: Option<BigInt>, effort: &'a Effort) -> Self {
        Self { algebra: Algebra::new(effort), variable }
    }

    pub fn evaluate(&mut self, node: &Node) -> Result<Quantity> {
        self.algebra.effort.check()?;
        let quantity = self.unchecked(&node.expr).and_then(|quantity| {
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

    fn unchecked(&mut self, expr: &Expr) -> Result<Quantity> {
        match expr {
            Expr::Numeral(numeral) => {
                let centre = Quantity::Exact(numeral.value.clone().into());
                let Some(unit) = &numeral.uncertainty else { return Ok(centre) };
                let ends = [rational::sub, rational::add]
                    .map(|step| closed(step(&numeral.value, unit).into()));
                Ok(Quantity::Measured(ends))
            }
            Expr::Constant(constant) => self.algebra.constant(*constant).map(Quantity::Exact),
            Expr::Variable => match &self.variable {
                Some(n) => Ok(Quantity::Exact(n.clone().into())),
                None => Err(Error::input("a variable has a meaning only inside polyroot(…)")),
            },
            Expr::Negated(inner) => Ok(self.evaluate(inner)?.neg()),
            Expr::Sum(terms) => terms.iter().try_fold(Quantity::Exact(0.into()), |sum, term| {
                let term = self.evaluate(term)?;
                self.algebra.combine(&sum, &term, |algebra, a, b| algebra.add(a, b))
            }),
            Expr::Product(factors) => {
                factors.iter().try_fold(Quantity::Exact(1.into()), |product, (role, node)| {
                    let factor = self.evaluate(node)?;
                    match role {
                        Factor::Times => self.algebra.combine(&product, &factor, Algebra::mul),
                        Factor::Over => self
                            .algebra
                            .quotient(&product, &factor)
                            .map_err(|error| error.at(node.place.clone())),
                    }
                })
            }
            Expr::Power(pair) => self.call(Function::Pow, &pair[..]),
            Expr::PlusMinus(pair) => {
                let (centre, radius) =
                    (self.evaluate(&pair[0])?, self.evaluate(&pair[1])?.exact("an uncertainty")?);
                if self.algebra.sign(&radius)?.is_lt() {
                    return Err(Error::input("an uncertainty cannot be negative"));
                }
                let spread = self.algebra.hull(vec![closed(radius.neg()), closed(radius)])?;
                self.algebra.combine(&centre, &spread, |algebra, a, b| algebra.add(a, b))
            }
            Expr::Call(function, arguments) => self.call(*function, arguments),
            Expr::List(list) => self.list(list),
        }
    }

    fn call(&mut self, function: Function, arguments: &[Node]) -> Result<Quantity> {
        if function == Function::PolyRoot {
            let rank =
                arguments.get(1).map(|node| self.integer(node, "a root's number")).transpose()?;
            let rank = rank.map(|rank| u64::try_from(rank).unwrap_or(0));
            let root = self.polynomial(&arguments[0])?.real_root(rank, self.algebra.effort)?;
            return Ok(Quantity::Exact(root.into()));
        }
        let x = self.evaluate(&arguments[0])?;
        let Some(second) = arguments.get(1) else { return self.algebra.image(function, &x) };
        let y = self.evaluate(second)?;
        match function {
            Function::Pow => self.algebra.power(&x, &y),
            Function::Root => {
                let exponent = self.algebra.quotient(&Quantity::Exact(1.into()), &y);
                self.algebra.power(&x, &exponent.map_err(|error| error.about("the root's index"))?)
            }
            Function::Log => {
                let bottom = self.algebra.image(Function::Ln, &y)?;
                let top = self.algebra.image(Function::Ln, &x)?;
                self.algebra
                    .quotient(&top, &bottom)
                    .map_err(|error| error.about("the logarithm's base"))
            }
            _ => self.algebra.quotient(&x, &y),
        }
    }

    pub fn rational(&mut self, node: &Node, purpose: &str) -> Result<BigRational> {
        if let Expr::Numeral(numeral) = &node.expr
            && numeral.uncertainty.is_none()
        {
            return Ok(numeral.value.clone());
        }
        let value = self.evaluate(node)?.exact(purpose).map(|x| x.as_rational());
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

    pub fn polynomial(&mut self, node: &Node) -> Result<Polynomial> {
        let refuse = |message: &str| Err(Error::input(message).at(node.place.clone()));
        let product = |a: &Polynomial, b: &Polynomial| {
            limits::check_count(
                (a.degree() + b.degree()) as u64,
                MAX_DEGREE,
                "for a polynomial's degree",
            )?;
            limits::check_count(
                a.height() + b.height(),
                MAX_COEFFICIENT_BITS,
                "bits in a polynomial's coefficient",
            )?;
            Ok(a.mul(b))
        };
        let one = Polynomial::power_of_x(0);
        self.algebra.effort.check()?;
        let result = match &node.expr {
            _ if !node.has_variable() => {
                product(&one, &Polynomial::constant(self.rational(node, "a coefficient")?))
            }
            Expr::Variable => Ok(Polynomial::power_of_x(1)),
            Expr::Negated(inner) => Ok(self.polynomial(inner)?.neg()),
            Expr::Sum(terms) => terms
                .iter()
                .try_fold(Polynomial::default(), |sum, term| Ok(sum.add(&self.polynomial(term)?))),
            Expr::Product(factors) => factors.iter().try_fold(one, |all, (role, factor)| {
                match (role, self.polynomial(factor)?) {
                    (Factor::Times, factor) => product(&all, &factor),
                    (_, divisor) if divisor.is_zero() => refuse("division by zero"),
                    (_, divisor) if divisor.degree() == 0 => {
                        product(&all, &Polynomial::constant(divisor.leading().recip()))
                    }
                    _ => refuse("a polynomial cannot divide by its variable"),
                }
            }),
            Expr::Power(pair) if !pair[1].has_variable() => {
                let (base, exponent) = (
                    self.polynomial(&pair[0])?,
                    self.integer(&pair[1], "a polynomial's exponent")?,
                );
                if exponent.is_negative() {
                    return refuse("a polynomial's exponent cannot be negative");
                }
                let count = u64::try_from(exponent).unwrap_or(u64::MAX);
                limits::check_count(count, MAX_DEGREE, "for a polynomial's degree")
                    .and_then(|()| (0..count).try_fold(one, |power, _| product(&power, &base)))
            }
            _ => refuse("this is not a polynomial"),
        };
        result.map_err(|error| error.at(node.place.clone()))
    }

    /// The terms of a list from position `first`, as those of a simple continued fraction.
    /// Subtracting each fraction is the same as negating every second term.
    fn terms(&mut self, nodes: &[Node], first: usize, list: &List) -> Result<Terms> {
        let least = BigInt::from(1 + u8::from(list.negative));
        let terms = nodes.iter().zip(first..).map(|(node, position)| {
            let term = self.integer(node, "a term")?;
            if position > 0 && term < least {
                return Err(Error::input(format!(
                    "terms after the first must be at least {least}"
                ))
                .at(node.place.clone()));
            }
            Ok(if list.negative && position % 2 == 1 { -term } else { term })
        });
        terms.collect()
    }

    fn list(&mut self, list: &List) -> Result<Quantity> {
        let effort = self.algebra.effort;
        let count = list.terms.len();
        let [p, p_before, q, q_before] =
            Matrix::of_all(&self.terms(&list.terms, 0, list)?, effort)?.entries();
        let fraction =
            |p: BigInt, q: BigInt| Symbolic::from(BigRational::new_raw(p * q.signum(), q.abs()));
        let period = match &list.end {
            ListEnd::Finite => return Ok(Quantity::Exact(fraction(p, q))),
            ListEnd::Period(period) => period,
            ListEnd::Ellipsis => {
                // The rest of the expansion is anything above 1.
                let sign = if list.negative && count % 2 == 1 { -1 } else { 1 };
                let ends = [fraction(&p * sign + p_before, &q * sign + q_before), fraction(p, q)];
                return self.algebra.hull(ends.map(|value| End { value, open: true }).into());
            }
        };
        let mut cycle = Matrix::of_all(&self.terms(period, count + 2, list)?, effort)?;
        if list.negative {
            cycle = cycle.mul(&Matrix::of_all(
                &self.terms(period, count + 2 + period.len(), list)?,
                effort,
            )?);
        }
        let tail = attracting_fixed_point(&cycle, effort)?;
        let linear = |slope: BigInt, offset: BigInt| {
            tail.mul(&slope.into(), effort)?.add(&offset.into(), effort)
        };
        Ok(Quantity::Exact(linear(p, p_before)?.div(&linear(q, q_before)?, effort)?.into()))
    }
}

/// The value of a purely periodic expansion whose period has the matrix `cycle`.
fn attracting_fixed_point(cycle: &Matrix, effort: &Effort) -> Result<Point> {
    let [p, p_before, q, q_before] = cycle.entries();
    let sign = (&p + &q_before).signum();
    // q·x² − (p − q′)·x − p′ = 0; the coefficients' common factor is about as long as they are.
    let mut coefficients = [q, p - q_before, p_before];
    let common = coefficients.iter().fold(BigInt::zero(), |common, c| integer::gcd(&common, c));
    coefficients = coefficients.map(|c| integer::div(&c, &common));
    let [a, b, c] = coefficients;
    let root = Surd::sqrt(&(integer::mul(&b, &b) + integer::mul(&a, &c) * 4u8).into());
    root.mul(&sign.into(), effort)?.add(&b.into(), effort)?.div(&(a * 2u8).into(), effort)
}
