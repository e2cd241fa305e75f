//! Proven bounds on what an infinite sum or product leaves out, derived from its formula.

use num_traits::{One, Signed, ToPrimitive};

use super::Evaluator;
use crate::kernel::{Ball, rational};
use crate::number::functions::Function;
use crate::number::growth::Growth;
use crate::number::syntax::{Expr, Factor, Node};

/// A higher power is bounded through its logarithm, and loses its sign.
const LONGEST_PRODUCT: i64 = 64;

/// Reads a formula for all k from one K on. `None` means that no bound is known.
pub struct Tail<'a, 'b> {
    pub evaluator: &'a mut Evaluator<'b>,
    pub variable: char,
    pub index: Growth,
}

impl Tail<'_, '_> {
    fn is_constant(&self, node: &Node) -> bool {
        !node.free_variables().contains(&self.variable)
    }

    fn constant(&mut self, node: &Node) -> Option<Growth> {
        let value = self.evaluator.evaluate(node).ok()?.exact("a term").ok()?;
        let ball = self
            .evaluator
            .algebra
            .point(&value)
            .ok()?
            .real()
            .rough(self.evaluator.algebra.effort)
            .ok()?;
        let (low, high) = Some(ball).filter(|ball: &Ball| ball.magnitude().abs() < 900)?.bounds();
        Some(self.index.between(low.to_f64()?, high.to_f64()?))
    }

    fn whole(&mut self, node: &Node) -> Option<i64> {
        self.is_constant(node)
            .then(|| self.evaluator.integer(node, "an exponent").ok()?.to_i64())?
    }

    /// a and b, if it is a·k + b for a whole a.
    pub fn linear(&mut self, node: &Node) -> Option<(i64, f64)> {
        (node.free_variables() == [self.variable].into()).then_some(())?;
        let line =
            self.evaluator.polynomial(node).ok().filter(|polynomial| polynomial.degree() == 1)?;
        let slope = Some(line.leading())
            .filter(|slope| slope.is_integer() && rational::height(slope) < 20)?;
        Some((slope.to_integer().to_i64()?, line.coefficient(0).to_f64()?))
    }

    fn power(&mut self, base: &Node, exponent: &Node) -> Option<Growth> {
        if self.whole(base).is_some_and(|base| base.abs() == 1) {
            return Some(self.index.alternating());
        }
        let bounds = self.of(base)?;
        if let Some(n) = self.whole(exponent).filter(|n| (1..=LONGEST_PRODUCT).contains(&n.abs())) {
            return Some(bounds.whole_power(n));
        }
        match self
            .linear(exponent)
            .filter(|_| matches!(base.expr, Expr::Variable(_)) && !self.is_constant(base))
        {
            Some((a, b)) => Some(bounds.self_power(a).mul(&bounds.pow(&bounds.between(b, b)))),
            None => Some(bounds.pow(&self.of(exponent)?)),
        }
    }

    fn call(&mut self, function: Function, argument: &Node) -> Option<Growth> {
        let bounds = self.of(argument)?;
        match (function, self.linear(argument).filter(|(a, _)| *a > 0)) {
            (Function::Factorial, Some((a, b))) => Some(bounds.linear_factorial(a, b)),
            (Function::Gamma, Some((a, b))) => {
                Some(bounds.linear_factorial(a, b).mul(&bounds.recip()))
            }
            _ => Some(function.definition().growth?(&bounds)),
        }
    }

    fn sum<'n>(&mut self, terms: impl IntoIterator<Item = &'n Node>) -> Option<Growth> {
        let bounds: Vec<_> = terms.into_iter().map(|term| self.of(term)).collect::<Option<_>>()?;
        bounds.into_iter().reduce(|sum, term| sum.add(&term))
    }

    pub fn of(&mut self, node: &Node) -> Option<Growth> {
        match &node.expr {
            _ if self.is_constant(node) => self.constant(node),
            Expr::Variable(_) => Some(self.index),
            Expr::Negated(inner) => Some(self.of(inner)?.neg()),
            Expr::Sum(terms) => self.sum(terms),
            Expr::Product(factors) => {
                let factor = |(role, node): &(Factor, Node)| {
                    self.of(node)
                        .map(|bounds| if *role == Factor::Over { bounds.recip() } else { bounds })
                };
                factors
                    .iter()
                    .map(factor)
                    .collect::<Option<Vec<_>>>()?
                    .into_iter()
                    .reduce(|all, next| all.mul(&next))
            }
            Expr::Power(pair) => self.power(&pair[0], &pair[1]),
            Expr::Call(Function::Pow, both) => self.power(&both[0], &both[1]),
            Expr::Call(function, arguments) if arguments.len() == 1 => {
                self.call(*function, &arguments[0])
            }
            _ => None,
        }
    }

    /// `top/bottom − 1`, for sums that differ only in terms that matter ever less.
    fn excess_of_quotient(&mut self, top: &Node, bottom: &Node) -> Option<Growth> {
        let terms = |node: &Node| {
            if let Expr::Sum(terms) = &node.expr { terms.clone() } else { vec![node.clone()] }
        };
        let mut different = terms(top);
        for term in terms(bottom) {
            match different.iter().position(|known| known.to_string() == term.to_string()) {
                Some(position) => _ = different.remove(position),
                None => different
                    .push(Node { place: term.place.clone(), expr: Expr::Negated(term.into()) }),
            }
        }
        Some(self.sum(&different)?.mul(&self.of(bottom)?.recip()))
    }

    /// A bound on log2 Σ |ln f(k)|, which holds if it is below −1.
    pub fn log_of_product_tail(&mut self, node: &Node) -> Option<f64> {
        let is_one = |node: &Node| matches!(&node.expr, Expr::Numeral(n) if n.value.is_one() && n.uncertainty().is_none());
        // |ln(1 + g)| ≤ 2|g| for |g| ≤ 1/2, and the same holds for cos g and exp g.
        let excess = match &node.expr {
            _ if is_one(node) => return Some(f64::NEG_INFINITY),
            Expr::Sum(terms) => {
                let one = terms.iter().position(is_one)?;
                self.sum(terms[..one].iter().chain(&terms[one + 1..]))
            }
            Expr::Call(Function::Cos | Function::Exp, argument) => self.of(&argument[0]),
            Expr::Power(pair) if self.is_constant(&pair[1]) => {
                let exponent =
                    self.evaluator.rational(&pair[1], "an exponent").ok()?.abs().to_f64()?;
                return Some(self.log_of_product_tail(&pair[0])? + exponent.max(1.0).log2() + 0.01);
            }
            Expr::Product(factors) => {
                let each: Option<Vec<_>> =
                    factors.iter().map(|(_, factor)| self.log_of_product_tail(factor)).collect();
                match (each, &factors[..]) {
                    (Some(each), _) => {
                        return Some(each.into_iter().reduce(f64::max)? + factors.len() as f64);
                    }
                    (None, [(_, top), (Factor::Over, bottom)]) => {
                        self.excess_of_quotient(top, bottom)
                    }
                    (None, _) => None,
                }
            }
            _ => None,
        };
        Some(excess?.log_of_tail()? + 1.0)
    }
}
