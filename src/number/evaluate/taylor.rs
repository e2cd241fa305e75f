//! The power series of a formula at 0, where its coefficients are rational.
//!
//! A function's series is the integral of its derivative's, which the table of functions gives and
//! which is needed to one term fewer.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::Evaluator;
use crate::kernel::{Effort, Error, Result, limits, rational};
use crate::number::measured::Quantity;
use crate::number::syntax::{self, Expr, Factor, Function, Node};

/// From the constant up, as far as they are known.
type Coefficients = Vec<BigRational>;

/// Extra terms for divisions such as sin(x)/x to use up: a few, and then many.
const SPARE_TERMS: [usize; 2] = [2, 40];
const MAX_COEFFICIENT_BITS: u64 = 20_000;

struct Expander<'a> {
    effort: &'a Effort,
    /// Some derivatives name their function twice, which would double the work at each term.
    known: FxHashMap<(&'static str, Coefficients), Coefficients>,
}

/// The first `count` coefficients.
pub fn taylor_series(node: &Node, count: usize, effort: &Effort) -> Result<Coefficients> {
    let with_spare = |spare: usize| {
        let x: Vec<_> =
            (0..count + spare).map(|power| rational::small((power == 1).into(), 1)).collect();
        let series = Expander { effort, known: FxHashMap::default() }.expand(node, &x)?;
        series.get(..count).map(<[_]>::to_vec).ok_or_else(no_series)
    };
    with_spare(SPARE_TERMS[0]).or_else(|_| with_spare(SPARE_TERMS[1]))
}

fn no_series() -> Error {
    Error::input("no power series at 0 is known for this")
}

fn constant(value: BigRational, length: usize) -> Coefficients {
    std::iter::once(value).chain(std::iter::repeat(BigRational::zero())).take(length).collect()
}

/// Σ aᵢ·b(power − i), over the i that `a` has.
fn convolution(a: &[BigRational], b: &[BigRational], power: usize) -> BigRational {
    let pairs =
        a.iter().zip(b[..=power].iter().rev()).filter(|(a, b)| !a.is_zero() && !b.is_zero());
    pairs.fold(BigRational::zero(), |sum, (a, b)| rational::add(&sum, &rational::mul(a, b)))
}

fn product(a: &[BigRational], b: &[BigRational]) -> Coefficients {
    (0..a.len().min(b.len())).map(|power| convolution(a, b, power)).collect()
}

fn quotient(top: &[BigRational], bottom: &[BigRational]) -> Result<Coefficients> {
    let zeros = bottom.iter().position(|c| !c.is_zero()).ok_or_else(no_series)?;
    if top.iter().take(zeros).any(|c| !c.is_zero()) {
        return Err(Error::input("this has a pole at 0"));
    }
    let bottom = &bottom[zeros..];
    let mut result = Vec::new();
    for (power, c) in top.iter().skip(zeros).take(bottom.len()).enumerate() {
        let rest = rational::sub(c, &convolution(&result, bottom, power));
        result.push(rational::div(&rest, &bottom[0]));
    }
    Ok(result)
}

impl Expander<'_> {
    /// The series of `node`, where its variable has the series `x`.
    fn expand(&mut self, node: &Node, x: &[BigRational]) -> Result<Coefficients> {
        self.effort.check()?;
        if node.free_variables().is_empty() {
            return Ok(constant(self.value(node, &[])?, x.len()));
        }
        let series = match &node.expr {
            Expr::Variable(_) => x.to_vec(),
            Expr::Negated(inner) => self.expand(inner, x)?.into_iter().map(|c| -c).collect(),
            Expr::Sum(terms) => {
                let mut sum = constant(BigRational::zero(), x.len());
                for term in terms {
                    sum = sum
                        .iter()
                        .zip(&self.expand(term, x)?)
                        .map(|(a, b)| rational::add(a, b))
                        .collect();
                }
                sum
            }
            Expr::Product(factors) => {
                let mut top = constant(BigRational::one(), x.len());
                let mut bottom = top.clone();
                for (role, factor) in factors {
                    let side = match role {
                        Factor::Times => &mut top,
                        Factor::Over => &mut bottom,
                    };
                    *side = product(side, &self.expand(factor, x)?);
                }
                quotient(&top, &bottom)?
            }
            Expr::Power(pair) => self.power(&pair[0], &pair[1], x)?,
            Expr::Call(Function::Pow, pair) => self.power(&pair[0], &pair[1], x)?,
            Expr::Call(function, arguments) if arguments.len() == 1 => {
                let argument = self.expand(&arguments[0], x)?;
                self.apply(*function, argument)?
            }
            Expr::Call(..)
            | Expr::Numeral(_)
            | Expr::Constant(_)
            | Expr::PlusMinus(_)
            | Expr::List(_)
            | Expr::Iterated(_)
            | Expr::Solve(_) => {
                return Err(no_series());
            }
        };
        check_size(series)
    }

    fn value(&self, node: &Node, bindings: &[(char, &BigRational)]) -> Result<BigRational> {
        let mut evaluator = Evaluator::new(self.effort);
        let bound =
            |&(name, value): &(char, &BigRational)| (name, Quantity::Exact(value.clone().into()));
        evaluator.bindings.extend(bindings.iter().map(bound));
        evaluator.rational(node, "a coefficient")
    }

    fn apply(&mut self, function: Function, argument: Coefficients) -> Result<Coefficients> {
        let key = (function.name(), argument);
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let (name, argument) = &key;
        let derivative = function.definition().derivative.ok_or_else(no_series)?;
        let at_zero = argument.first().ok_or_else(no_series)?;
        let mut series =
            vec![self.value(&syntax::parse(&format!("{name}(x)"))?.node, &[('x', at_zero)])?];
        if argument.len() > 1 {
            let outer =
                self.expand(&syntax::parse(derivative)?.node, &argument[..argument.len() - 1])?;
            let inner: Vec<_> =
                argument[1..].iter().zip(1..).map(|(c, power)| c * BigInt::from(power)).collect();
            series.extend(
                product(&outer, &inner)
                    .into_iter()
                    .zip(1..)
                    .map(|(c, power)| c / BigInt::from(power)),
            );
        }
        self.known.insert(key, series.clone());
        Ok(series)
    }

    fn power(&mut self, base: &Node, exponent: &Node, x: &[BigRational]) -> Result<Coefficients> {
        if !exponent.free_variables().is_empty() {
            let logarithm =
                Node::new(Expr::Call(Function::Ln, vec![base.clone()]), base.place.clone());
            let argument = product(&self.expand(&logarithm, x)?, &self.expand(exponent, x)?);
            return self.apply(Function::Exp, argument);
        }
        let exponent = self.value(exponent, &[])?;
        let base = self.expand(base, x)?;
        let first = base.first().ok_or_else(no_series)?;
        if first.is_zero() {
            let times =
                usize::try_from(exponent.to_integer()).ok().filter(|_| exponent.is_integer());
            let times = times.ok_or_else(no_series)?.min(base.len());
            return Ok((0..times).fold(constant(BigRational::one(), base.len()), |power, _| {
                product(&power, &base)
            }));
        }
        // For y = uᶜ, u·y′ = c·u′·y gives each coefficient from those before it.
        let leading = self.value(&syntax::parse("x^y")?.node, &[('x', first), ('y', &exponent)])?;
        let mut series = vec![leading];
        for power in 1..base.len() {
            series = check_size(series)?;
            let summand = |k: usize| {
                (&exponent * BigInt::from(k) - BigInt::from(power - k))
                    * &base[k]
                    * &series[power - k]
            };
            let sum: BigRational = (1..=power).filter(|&k| !base[k].is_zero()).map(summand).sum();
            series.push(sum / (first * BigInt::from(power)));
        }
        Ok(series)
    }
}

fn check_size(series: Coefficients) -> Result<Coefficients> {
    let bits = series.iter().map(rational::height).max().unwrap_or(0);
    limits::check_count(bits, MAX_COEFFICIENT_BITS, "bits in a coefficient of a series")?;
    Ok(series)
}
