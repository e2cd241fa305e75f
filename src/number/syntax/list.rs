//! Continued fractions in brackets, as we and other systems print them.

use super::lexer::Kind;
use super::parser::Parser;
use super::{Expr, List, ListEnd, Node};
use crate::kernel::{Error, Result};

impl Parser {
    /// What follows `[` or `{`: a continued fraction, or one expression in brackets.
    pub(super) fn list(&mut self, close: char, negative: bool) -> Result<Expr> {
        let outer = std::mem::replace(&mut self.inside_bars, false);
        let mut terms = Vec::new();
        let end = loop {
            if let Some(inner_close) = self.period_ahead(close, terms.is_empty()) {
                break ListEnd::Period(self.period(inner_close)?);
            }
            if !terms.is_empty() && self.eat('…') {
                break ListEnd::Ellipsis;
            }
            let mut term = self.expression()?;
            // In `292...]` the ellipsis belongs to the list.
            let cut_off = match &mut term.expr {
                Expr::Numeral(numeral) if !terms.is_empty() && numeral.uncertainty.is_some() => {
                    numeral.uncertainty = None;
                    numeral.text.retain(|c| c != '…');
                    true
                }
                _ => self.eat('…'),
            };
            terms.push(term);
            if cut_off {
                break ListEnd::Ellipsis;
            }
            if !(self.eat(',') || self.eat(';')) || self.sees(close) {
                break ListEnd::Finite;
            }
        };
        self.inside_bars = outer;
        self.expect(close)?;
        Ok(match end {
            ListEnd::Finite if terms.len() == 1 => terms.remove(0).expr,
            _ => Expr::List(List { terms, end, negative }.into()),
        })
    }

    /// The closing bracket of a period that begins here: a bracket that ends the list.
    fn period_ahead(&self, close: char, alone: bool) -> Option<char> {
        let inner_close = match self.peek().kind {
            Kind::Symbol('(') => ')',
            Kind::Symbol('[') => ']',
            Kind::Symbol('{') => '}',
            _ => return None,
        };
        let (mut offset, mut depth, mut plain) = (1, 1, true);
        while depth > 0 {
            match &self.ahead(offset).kind {
                Kind::Symbol('(' | '[' | '{') => depth += 1,
                Kind::Symbol(')' | ']' | '}') => depth -= 1,
                Kind::End => return None,
                Kind::Symbol(',') => {}
                Kind::Numeral(numeral) if numeral.is_integer() => {}
                _ => plain = false,
            }
            offset += 1;
        }
        offset += usize::from(self.ahead(offset).kind == Kind::Symbol('*'));
        // On its own, `{(1+2)}` is LaTeX's grouping and `[[3; 7]]` just brackets.
        let is_grouping = alone && (!plain || (close == '}' && inner_close == ')'));
        (self.ahead(offset).kind == Kind::Symbol(close) && !is_grouping).then_some(inner_close)
    }

    fn period(&mut self, close: char) -> Result<Vec<Node>> {
        self.take();
        if self.sees(close) {
            return Err(
                Error::input("a period needs at least one term").at(self.peek().place.clone())
            );
        }
        let mut terms = vec![self.expression()?];
        while self.eat(',') && !self.sees(close) {
            terms.push(self.expression()?);
        }
        self.expect(close)?;
        self.eat('*');
        Ok(terms)
    }
}
