//! Which construct each variable belongs to.
//!
//! A variable belongs to the innermost construct that binds its letter. A sum, a product and
//! `solve` name their variable, and bind it in their body but not in their limits. `polyroot` and a
//! period name none, so [`resolve`] finds theirs, and records it in [`Node::implied_variable`].

use std::collections::BTreeSet;

use super::{Expr, Function, Node};
use crate::kernel::{Error, Result};

type Variables = BTreeSet<char>;

/// The variable that a construct binds, and the positions of the children in which it does.
struct Scope {
    variable: Option<char>,
    children: std::ops::Range<usize>,
}

impl Scope {
    fn variable_in(&self, child: usize) -> Option<char> {
        self.variable.filter(|_| self.children.contains(&child))
    }
}

/// Finds the variable of every `polyroot` and period in `root`.
pub fn resolve(root: &mut Node) -> Result<()> {
    root.resolve_within(&Variables::new())?;
    // Only now are the variables of outer periods known, and that of a whole formula. An inner
    // period that uses one of these must give it up.
    root.resolve_within(&root.free_variables())
}

impl Node {
    fn scope(&self) -> Scope {
        match &self.expr {
            Expr::Iterated(iterated) => Scope { variable: Some(iterated.variable), children: 0..1 },
            Expr::Solve(solve) => Scope { variable: Some(solve.variable), children: 0..1 },
            Expr::Call(..) => Scope { variable: self.implied_variable, children: 0..1 },
            Expr::List(list) => {
                Scope { variable: self.implied_variable, children: list.terms.len()..usize::MAX }
            }
            Expr::Numeral(_)
            | Expr::Constant(_)
            | Expr::Variable(_)
            | Expr::Negated(_)
            | Expr::Sum(_)
            | Expr::Product(_)
            | Expr::Power(_)
            | Expr::PlusMinus(_) => Scope { variable: None, children: 0..0 },
        }
    }

    /// The variables that nothing within this expression binds.
    pub fn free_variables(&self) -> Variables {
        if let Expr::Variable(name) = self.expr {
            return [name].into();
        }
        let scope = self.scope();
        let of_child = |(position, child): (usize, &Self)| {
            let bound = scope.variable_in(position);
            child.free_variables().into_iter().filter(move |&name| Some(name) != bound)
        };
        self.children().into_iter().enumerate().flat_map(of_child).collect()
    }

    /// `outer` holds the variables that are bound around this expression.
    fn resolve_within(&mut self, outer: &Variables) -> Result<()> {
        let scope = self.scope();
        let is_polyroot = matches!(self.expr, Expr::Call(Function::PolyRoot, _));
        for (position, child) in self.children_mut().into_iter().enumerate() {
            // No coefficient can depend on the unknown, so its letter is free for use in one.
            let bound = scope.variable_in(position).filter(|_| !is_polyroot);
            child.resolve_within(&outer.iter().copied().chain(bound).collect())?;
        }
        let implied = match &self.expr {
            Expr::Call(_, arguments) if is_polyroot && self.implied_variable.is_none() => {
                unknown(&arguments[0], outer)
            }
            Expr::List(list) => pass_counter(list.period(), outer),
            _ => return Ok(()),
        };
        self.implied_variable = implied.map_err(|error| error.at(self.place.clone()))?;
        Ok(())
    }
}

/// The unknown of a polynomial is the variable that nothing around it binds. A polynomial must have
/// one, so it shadows an outer variable if there is no other. Among several it is x.
fn unknown(polynomial: &Node, outer: &Variables) -> Result<Option<char>> {
    let all = polynomial.free_variables();
    let unbound = &all - outer;
    let candidates = if unbound.is_empty() { all } else { unbound };
    match candidates.len() {
        0 | 1 => Ok(candidates.first().copied()),
        _ if candidates.contains(&'x') => Ok(Some('x')),
        _ => Err(Error::input("this polynomial has several variables; call its unknown x")),
    }
}

/// The variable that counts the passes of a period is the one that nothing around it binds.
fn pass_counter(period: &[Node], outer: &Variables) -> Result<Option<char>> {
    let unbound = &period.iter().flat_map(Node::free_variables).collect::<Variables>() - outer;
    if unbound.len() > 1 {
        return Err(Error::input("a period has one variable, n"));
    }
    Ok(unbound.first().copied())
}
