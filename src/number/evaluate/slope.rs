//! A formula's derivative, over a measured interval as well as at a point.

use super::Evaluator;
use crate::kernel::{Error, Result};
use crate::number::functions::Function;
use crate::number::measured::{Operation, Quantity};
use crate::number::syntax::{self, Expr, Factor, Node};

fn exactly(n: i64) -> Quantity {
    Quantity::Exact(n.into())
}

impl Evaluator<'_> {
    fn times(&mut self, a: &Quantity, b: &Quantity) -> Result<Quantity> {
        self.algebra.combine(a, b, Operation::Product)
    }

    fn plus(&mut self, a: &Quantity, b: &Quantity) -> Result<Quantity> {
        self.algebra.combine(a, b, Operation::Sum)
    }

    fn slope_of_product(&mut self, factors: &[(Factor, Node)], variable: char) -> Result<Quantity> {
        let mut product = exactly(1);
        let mut slope = exactly(0);
        for (role, node) in factors {
            let mut factor = self.evaluate(node)?;
            let mut own_slope = self.slope(node, variable)?;
            if *role == Factor::Over {
                let square = self.algebra.power(&factor, &exactly(-2))?;
                own_slope = self.times(&own_slope, &square)?.neg();
                factor = self.algebra.power(&factor, &exactly(-1))?;
            }
            let parts = [self.times(&slope, &factor)?, self.times(&product, &own_slope)?];
            slope = self.plus(&parts[0], &parts[1])?;
            product = self.times(&product, &factor)?;
        }
        Ok(slope)
    }

    /// (uᵛ)′ = v·uᵛ⁻¹·u′ + uᵛ·ln u·v′
    fn slope_of_power(&mut self, base: &Node, exponent: &Node, variable: char) -> Result<Quantity> {
        let u = self.evaluate(base)?;
        let v = self.evaluate(exponent)?;
        let lowered =
            self.plus(&v, &exactly(-1)).and_then(|lowered| self.algebra.power(&u, &lowered))?;
        let outer = self.times(&v, &lowered)?;
        let by_base = self.slope(base, variable).and_then(|inner| self.times(&outer, &inner))?;
        if !exponent.free_variables().contains(&variable) {
            return Ok(by_base);
        }
        let power = self.algebra.power(&u, &v)?;
        let outer =
            self.algebra.ln_image(&u).and_then(|logarithm| self.times(&power, &logarithm))?;
        let by_exponent =
            self.slope(exponent, variable).and_then(|inner| self.times(&outer, &inner))?;
        self.plus(&by_base, &by_exponent)
    }

    pub(super) fn slope(&mut self, node: &Node, variable: char) -> Result<Quantity> {
        let unknown = |what: &str| Error::limit(format!("solve knows no derivative of {what}"));
        match &node.expr {
            _ if !node.free_variables().contains(&variable) => Ok(exactly(0)),
            Expr::Variable(_) => Ok(exactly(1)),
            Expr::Negated(inner) => Ok(self.slope(inner, variable)?.neg()),
            Expr::Sum(terms) => terms.iter().try_fold(exactly(0), |sum, term| {
                self.slope(term, variable).and_then(|slope| self.plus(&sum, &slope))
            }),
            Expr::Product(factors) => self.slope_of_product(factors, variable),
            Expr::Power(pair) => self.slope_of_power(&pair[0], &pair[1], variable),
            Expr::Call(Function::Pow, both) => self.slope_of_power(&both[0], &both[1], variable),
            Expr::Call(function, arguments) => {
                let formula = function.definition().derivative.filter(|_| arguments.len() == 1);
                let formula = syntax::parse(formula.ok_or_else(|| unknown(function.name()))?)?.node;
                let argument = self.evaluate(&arguments[0])?;
                let outer =
                    self.with_binding('x', argument, |evaluator| evaluator.evaluate(&formula));
                let inner = self.slope(&arguments[0], variable)?;
                self.times(&outer.map_err(Error::without_place)?, &inner)
            }
            _ => Err(unknown("this")),
        }
    }
}
