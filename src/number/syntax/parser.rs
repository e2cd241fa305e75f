//! Operators, by recursive descent. From loosest to tightest: `±`, `+ -`, `* /` and
//! juxtaposition, a sign, `^`, and the postfix `!`, `²`, `°` and `%`.

use std::ops::Range;

use super::lexer::{Kind, Token, Tokenised, tokenise};
use super::names::Name;
use super::source::{BAR_CLOSE, BAR_OPEN, LIST_CLOSE, LIST_OPEN};
use super::{Constant, Expr, Factor, Function, Node, Numeral};
use crate::kernel::{Error, Result, limits};

const MAX_NESTING: u64 = 200;
const MAX_NOTES: usize = 3;

pub(super) struct Parser {
    tokens: Vec<Token>,
    index: usize,
    depth: u64,
    /// Whether a `|` here closes an absolute value.
    pub inside_bars: bool,
    pub notes: Vec<String>,
}

/// An expression, with the other readings that its text might have had.
pub struct Parsed {
    pub node: Node,
    pub notes: Vec<String>,
}

pub fn parse(text: &str) -> Result<Parsed> {
    let Tokenised { tokens, notes, is_bare_list } = tokenise(text)?;
    let mut parser = Parser { tokens, index: 0, depth: 0, inside_bars: false, notes };
    if parser.peek().kind == Kind::End {
        return Err(Error::input("the input is empty; try pi, 355/113 or sqrt(61)"));
    }
    let node = if is_bare_list { parser.bare_list()? } else { parser.expression()? };
    parser.eat(';');
    if parser.peek().kind != Kind::End {
        return Err(parser.unexpected("an operator"));
    }
    let mut notes = parser.notes;
    notes.dedup();
    notes.truncate(MAX_NOTES);
    Ok(Parsed { node, notes })
}

/// A symbol as its writer would know it.
fn spelling(symbol: char) -> String {
    match symbol {
        LIST_OPEN => "{".into(),
        LIST_CLOSE => "}".into(),
        BAR_OPEN => "a bar".into(),
        BAR_CLOSE => "the end of the bar".into(),
        _ => symbol.into(),
    }
}

pub(super) fn ambiguous(one: &str, other: &str, place: Range<usize>) -> Error {
    let fits = one.len() + other.len() < 200;
    let readings = if fits { format!("write {one} or {other}") } else { "add brackets".into() };
    Error::input(format!("this is ambiguous: {readings}")).at(place)
}

impl Parser {
    pub fn peek(&self) -> &Token {
        self.ahead(0)
    }

    pub fn ahead(&self, offset: usize) -> &Token {
        &self.tokens[(self.index + offset).min(self.tokens.len() - 1)]
    }

    pub fn take(&mut self) -> Token {
        let token = self.peek().clone();
        self.index = (self.index + 1).min(self.tokens.len() - 1);
        token
    }

    pub fn sees(&self, symbol: char) -> bool {
        self.peek().kind == Kind::Symbol(symbol)
    }

    pub fn eat(&mut self, symbol: char) -> bool {
        let found = self.sees(symbol);
        self.index += usize::from(found);
        found
    }

    pub fn expect(&mut self, symbol: char) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.unexpected(&spelling(symbol))) }
    }

    pub fn unexpected(&self, wanted: &str) -> Error {
        let message = match self.peek().kind {
            Kind::End => format!("expected {wanted}, but the input ends"),
            Kind::Symbol(symbol) => format!("expected {wanted}, not {}", spelling(symbol)),
            _ => format!("expected {wanted} here"),
        };
        Error::input(message).at(self.peek().place.clone())
    }

    /// A node that reaches from `start` to the last token taken.
    pub fn node(&self, start: usize, expr: Expr) -> Node {
        Node { expr, place: start..self.tokens[self.index.max(1) - 1].place.end }
    }

    pub fn integer(&self, n: impl Into<num_bigint::BigInt>) -> Node {
        self.node(self.peek().place.start, Expr::Numeral(Numeral::integer(n).into()))
    }

    fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        limits::check_count(self.depth, MAX_NESTING, "levels of nesting")
            .map_err(|error| error.at(self.peek().place.clone()))
    }

    pub fn expression(&mut self) -> Result<Node> {
        let centre = self.sum()?;
        if !self.eat('±') {
            return Ok(centre);
        }
        let (start, radius) = (centre.place.start, self.product()?);
        let measured = self.node(start, Expr::PlusMinus([centre, radius].into()));
        self.sum_from(measured)
    }

    fn sum(&mut self) -> Result<Node> {
        let first = self.product()?;
        self.sum_from(first)
    }

    fn sum_from(&mut self, first: Node) -> Result<Node> {
        let (start, mut terms) = (first.place.start, vec![first]);
        while self.sees('+') || self.sees('-') {
            let sign = self.take();
            let term = self.product()?;
            let subtracted = sign.kind == Kind::Symbol('-');
            terms.push(if subtracted {
                self.node(sign.place.start, Expr::Negated(term.into()))
            } else {
                term
            });
        }
        Ok(if terms.len() == 1 { terms.remove(0) } else { self.node(start, Expr::Sum(terms)) })
    }

    /// Whether the next token begins a factor with no operator before it.
    pub fn sees_juxtaposed(&self) -> bool {
        match self.peek().kind {
            Kind::Name(_) => true,
            Kind::Symbol('|') => !self.inside_bars,
            Kind::Symbol(LIST_OPEN) => true,
            Kind::Symbol(symbol) => "({√∛∜⌊⌈".contains(symbol),
            _ => false,
        }
    }

    fn product(&mut self) -> Result<Node> {
        let first = self.signed()?;
        let (start, mut factors) = (first.place.start, vec![(Factor::Times, first)]);
        loop {
            let (last_role, last) = &factors[factors.len() - 1];
            let factor = if self.eat('*') {
                (Factor::Times, self.signed()?)
            } else if self.eat('/') {
                (Factor::Over, self.signed()?)
            } else if self.sees_juxtaposed() {
                let next = self.signed()?;
                if *last_role == Factor::Over {
                    let (top, place) = (&factors[factors.len() - 2].1, start..next.place.end);
                    let [top, last, next] = [top, last, &next].map(Node::as_operand);
                    return Err(ambiguous(
                        &format!("({top}/{last})*{next}"),
                        &format!("{top}/({last}*{next})"),
                        place,
                    ));
                }
                (Factor::Times, next)
            } else if let (Expr::Numeral(a), Kind::Numeral(b)) = (&last.expr, &self.peek().kind) {
                let (a, b, place) = (&a.text, &b.text, last.place.start..self.peek().place.end);
                return Err(ambiguous(&format!("{a}*{b}"), &format!("{a}{b}"), place));
            } else {
                break;
            };
            factors.push(factor);
        }
        Ok(if factors.len() == 1 {
            factors.remove(0).1
        } else {
            self.node(start, Expr::Product(factors))
        })
    }

    pub fn signed(&mut self) -> Result<Node> {
        let (start, depth) = (self.peek().place.start, self.depth);
        self.descend()?;
        let node = if self.eat('-') {
            let inner = self.signed()?;
            self.node(start, Expr::Negated(inner.into()))
        } else if self.eat('+') {
            self.signed()?
        } else {
            self.power()?
        };
        self.depth = depth;
        Ok(node)
    }

    fn power(&mut self) -> Result<Node> {
        let base = self.postfix()?;
        if !self.eat('^') {
            return Ok(base);
        }
        let (start, exponent) = (base.place.start, self.signed()?);
        let closed =
            matches!(self.tokens[self.index - 1].kind, Kind::Symbol(')' | '}' | LIST_CLOSE));
        if !closed && self.sees_juxtaposed() && !self.peek().after_space && !self.sees('(') {
            let next = self.signed()?;
            let place = start..next.place.end;
            let [base, exponent, next] = [&base, &exponent, &next].map(Node::as_operand);
            return Err(ambiguous(
                &format!("{base}^({exponent}*{next})"),
                &format!("{base}^{exponent}*{next}"),
                place,
            ));
        }
        Ok(self.node(start, Expr::Power([base, exponent].into())))
    }

    fn postfix(&mut self) -> Result<Node> {
        let start = self.peek().place.start;
        let mut node = self.primary()?;
        loop {
            let expr = match self.peek().kind.clone() {
                Kind::Symbol('!') if self.ahead(1).kind == Kind::Symbol('!') => {
                    let message =
                        "!! is ambiguous: write (n!)!, or the double factorial as a product";
                    return Err(Error::input(message).at(self.peek().place.clone()));
                }
                Kind::Symbol('!') => Expr::Call(Function::Factorial, vec![node]),
                Kind::Superscript(exponent) => Expr::Power([node, self.integer(exponent)].into()),
                Kind::Symbol('%') => {
                    Expr::Product(vec![(Factor::Times, node), (Factor::Over, self.integer(100))])
                }
                Kind::Symbol('°') => {
                    let degree = self.node(start, Expr::Constant(Constant::Degree));
                    Expr::Product(vec![(Factor::Times, node), (Factor::Times, degree)])
                }
                _ => return Ok(node),
            };
            self.descend()?;
            self.take();
            node = self.node(start, expr);
        }
    }

    /// An operand that nothing after it binds to, as a level of nesting of its own.
    pub fn atom(&mut self) -> Result<Node> {
        self.descend()?;
        let node = self.primary()?;
        self.depth -= 1;
        Ok(node)
    }

    fn primary(&mut self) -> Result<Node> {
        let start = self.peek().place.start;
        if !matches!(self.peek().kind, Kind::Numeral(_) | Kind::Name(_) | Kind::Superscript(_))
            && !"([{√∛∜⌊⌈|".chars().chain([LIST_OPEN, BAR_OPEN]).any(|symbol| self.sees(symbol))
        {
            return Err(self.unexpected("a number"));
        }
        let expr = match self.take().kind {
            Kind::Numeral(whole) if whole.is_integer() && self.sees_proper_fraction() => {
                Expr::Sum(vec![self.node(start, Expr::Numeral(whole)), self.atom()?])
            }
            Kind::Numeral(numeral) => Expr::Numeral(numeral),
            Kind::Name(name) => self.named(name)?,
            Kind::Superscript(index) => {
                self.expect('√')?;
                Expr::Call(Function::Root, vec![self.signed()?, self.integer(index)])
            }
            Kind::Symbol('√') => Expr::Call(Function::Sqrt, vec![self.radicand()?]),
            Kind::Symbol('∛') => Expr::Call(Function::Cbrt, vec![self.radicand()?]),
            Kind::Symbol('∜') => {
                Expr::Call(Function::Root, vec![self.radicand()?, self.integer(4)])
            }
            Kind::Symbol('⌊') => Expr::Call(Function::Floor, vec![self.enclosed('⌋')?]),
            Kind::Symbol('⌈') => Expr::Call(Function::Ceil, vec![self.enclosed('⌉')?]),
            Kind::Symbol('|') => Expr::Call(Function::Abs, vec![self.enclosed('|')?]),
            Kind::Symbol('[') => self.list(']', false)?,
            Kind::Symbol(LIST_OPEN) => self.list(LIST_CLOSE, false)?,
            Kind::Symbol(BAR_OPEN) => self.barred_list()?,
            Kind::Symbol('{') => self.enclosed('}')?.expr,
            _ => self.enclosed(')')?.expr,
        };
        Ok(self.node(start, expr))
    }

    /// Whether `\frac{1}{7}` or its like comes next, which after an integer makes a mixed number.
    fn sees_proper_fraction(&self) -> bool {
        let is_at = |offset, symbol| self.ahead(offset).kind == Kind::Symbol(symbol);
        // An integer with or without braces, and the offset after it.
        let argument = |offset: usize| {
            let braces = usize::from(is_at(offset, '{') && is_at(offset + 2, '}'));
            match &self.ahead(offset + braces).kind {
                Kind::Numeral(n) if n.is_integer() => Some((&n.value, offset + 1 + 2 * braces)),
                _ => None,
            }
        };
        let braces = usize::from(self.sees('{'));
        let Some((p, next)) = argument(braces + 1) else { return false };
        let Some((q, end)) = argument(next) else { return false };
        self.ahead(braces).kind == Kind::Name(Name::Frac)
            && p < q
            && (braces == 0 || is_at(end, '}'))
    }

    fn radicand(&mut self) -> Result<Node> {
        if self.sees('(') { self.atom() } else { self.signed() }
    }

    /// An expression and its closing bracket.
    pub fn enclosed(&mut self, close: char) -> Result<Node> {
        let outer = std::mem::replace(&mut self.inside_bars, close == '|');
        let inner = self.expression()?;
        self.inside_bars = outer;
        self.expect(close).map(|()| inner)
    }

    fn named(&mut self, name: Name) -> Result<Expr> {
        Ok(match name {
            Name::Constant(Constant::Gamma) if self.sees('(') || self.sees('[') => {
                let message = "gamma is Euler's constant; for Γ(n) write (n-1)!";
                return Err(Error::input(message).at(self.peek().place.clone()));
            }
            Name::Constant(constant) => Expr::Constant(constant),
            Name::Variable => Expr::Variable,
            Name::Function(function) => self.call(function)?,
            Name::Frac => {
                Expr::Product(vec![(Factor::Times, self.atom()?), (Factor::Over, self.atom()?)])
            }
            Name::Neg => self.expect('[').and_then(|()| self.list(']', true))?,
            Name::Wrapper if self.eat('[') => self.enclosed(']')?.expr,
            Name::Wrapper => self.expect('(').and_then(|()| self.enclosed(')'))?.expr,
        })
    }
}
