//! Operators, by recursive descent. From loosest to tightest: `:`, `±`, `+ -`, `* /` and
//! juxtaposition, a sign, `^`, and the postfix `!`, `²`, `°` and `%`.

use std::cell::Cell;
use std::ops::Range;

use super::lexer::{Kind, Letters, Token, Tokenised, tokenise};
use super::source::{BAR_CLOSE, BAR_OPEN, LIST_CLOSE, LIST_OPEN};
use super::{Constant, Expr, Factor, Function, Node, Numeral, doubts, scope, tower};
use crate::kernel::{Effort, Error, ErrorKind, Result, limits};

pub const MAX_NESTING: u64 = 200;
const MAX_NOTES: usize = 3;
/// A text of more tokens is checked before they are all kept, so that refusing it takes little memory.
const TRIAL_TOKENS: usize = 1 << 14;

pub(super) struct Parser {
    tokens: Vec<Token>,
    index: usize,
    has_seen_end: Cell<bool>,
    pub depth: u64,
    /// Whether a `|` here closes an absolute value.
    pub inside_bars: bool,
    pub notes: Vec<String>,
}

/// An expression, with the other readings that its text might have had.
pub struct Parsed {
    pub node: Node,
    pub notes: Vec<String>,
}

/// Parses a user's text, and tells the listener of `effort` of its other readings.
pub fn read(text: &str, effort: &Effort) -> Result<Parsed> {
    parse(text).inspect(|parsed| effort.note(&parsed.notes))
}

/// Parses a text and tells nobody of its other readings: for our own formulas, and for probing.
pub fn parse(text: &str) -> Result<Parsed> {
    parse_with(text, Letters::Usual)
}

/// Parses a text in which `letters` are the variables.
pub fn parse_with(text: &str, letters: Letters) -> Result<Parsed> {
    let Tokenised { tokens, mut notes, is_bare_list, .. } = tokenise_warily(text, letters)?;
    notes.extend(doubts::notes(text, &tokens));
    if tokens.len() == 1 {
        return Err(Error::input("the input is empty; try pi, 355/113 or sqrt(61)"));
    }
    let tower = tower::read(&tokens, &mut |mut part| {
        let place = part.last().map_or(0..0, |last| last.place.end..last.place.end + 1);
        part.push(Token { kind: Kind::End, place, after_space: false });
        Parser::all_of(part, &mut notes, Parser::expression)
    })?;
    notes.extend(tower.note.map(String::from));
    let mut node = match tower.list {
        Some(list) => list,
        None if is_bare_list => Parser::all_of(tokens, &mut notes, Parser::bare_list)?,
        None => Parser::all_of(tokens, &mut notes, Parser::expression)?,
    };
    scope::resolve(&mut node)?;
    notes.dedup();
    notes.truncate(MAX_NOTES);
    Ok(Parsed { node, notes })
}

/// All the tokens of a text, unless its first ones already show a fault.
fn tokenise_warily(text: &str, letters: Letters) -> Result<Tokenised> {
    let start = tokenise(text, letters, TRIAL_TOKENS)?;
    if start.is_whole {
        return Ok(start);
    }
    // The start of a tower is no expression, and its brackets are no nesting.
    if !start.ends_in_dots {
        let mut parser = Parser::new(start.tokens);
        let construct = if start.is_bare_list { Parser::bare_list } else { Parser::expression };
        if let Err(error) = parser.whole(construct)
            && (error.kind() == ErrorKind::Limit || !parser.has_seen_end.get())
        {
            return Err(error);
        }
    }
    tokenise(text, letters, usize::MAX)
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

/// The refusal of a text such as `1/2pi`, which names both readings.
fn ambiguous_divisor(top: &Node, bottom: &Node, next: &Node, start: usize) -> Error {
    let place = start..next.place.end;
    let [top, bottom, next] = [top, bottom, next].map(Node::as_operand);
    ambiguous(&format!("({top}/{bottom})*{next}"), &format!("{top}/({bottom}*{next})"), place)
}

/// The refusal of a text such as `e^2pi`, which names both readings.
fn ambiguous_exponent(base: &Node, exponent: &Node, next: &Node) -> Error {
    let place = base.place.start..next.place.end;
    let [base, exponent, next] = [base, exponent, next].map(Node::as_operand);
    ambiguous(&format!("{base}^({exponent}*{next})"), &format!("{base}^{exponent}*{next}"), place)
}

fn has_root(node: &Node) -> bool {
    let is_root = match &node.expr {
        Expr::Call(function, _) => [Function::Sqrt, Function::Root].contains(function),
        Expr::Power(parts) => parts[1].to_string().contains(['.', '/']),
        _ => false,
    };
    is_root || node.children().into_iter().any(has_root)
}

impl Parser {
    fn new(tokens: Vec<Token>) -> Self {
        let has_seen_end = Cell::new(false);
        Self { tokens, index: 0, has_seen_end, depth: 0, inside_bars: false, notes: Vec::new() }
    }

    fn whole(&mut self, construct: fn(&mut Self) -> Result<Node>) -> Result<Node> {
        let node = construct(self)?;
        self.eat(';');
        if self.peek().kind == Kind::End { Ok(node) } else { Err(self.unexpected("an operator")) }
    }

    /// Reads `tokens`, the last of which is `End`, as one `construct`.
    fn all_of(
        tokens: Vec<Token>,
        notes: &mut Vec<String>,
        construct: fn(&mut Self) -> Result<Node>,
    ) -> Result<Node> {
        let mut parser = Self::new(tokens);
        let node = parser.whole(construct)?;
        notes.append(&mut parser.notes);
        Ok(node)
    }

    pub fn peek(&self) -> &Token {
        self.ahead(0)
    }

    pub fn ahead(&self, offset: usize) -> &Token {
        let token = &self.tokens[(self.index + offset).min(self.tokens.len() - 1)];
        self.has_seen_end.update(|seen| seen || matches!(token.kind, Kind::End));
        token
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
            Kind::Symbol('…') => {
                format!("expected {wanted}: dots can end a list or a tower, but nothing may follow")
            }
            Kind::Symbol(symbol) => format!("expected {wanted}, not {}", spelling(symbol)),
            _ => format!("expected {wanted} here"),
        };
        Error::input(message).at(self.peek().place.clone())
    }

    /// The place from `start` to the last token taken.
    pub fn place_from(&self, start: usize) -> Range<usize> {
        start..self.tokens[self.index.max(1) - 1].place.end
    }

    pub fn node(&self, start: usize, expr: Expr) -> Node {
        Node::new(expr, self.place_from(start))
    }

    pub fn integer(&self, n: impl Into<num_bigint::BigInt>) -> Node {
        self.node(self.peek().place.start, Expr::Numeral(Numeral::integer(n).into()))
    }

    pub fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        limits::check_count(self.depth, MAX_NESTING, "levels of nesting")
            .map_err(|error| error.at(self.peek().place.clone()))
    }

    pub fn expression(&mut self) -> Result<Node> {
        let top = self.measurement()?;
        if self.eat(':') { self.ratio(top) } else { Ok(top) }
    }

    /// What follows the colon of `16:9`.
    fn ratio(&mut self, top: Node) -> Result<Node> {
        let bottom = self.measurement()?;
        if [&top, &bottom]
            .iter()
            .any(|side| matches!(side.expr, Expr::Sum(_) | Expr::Product(_) | Expr::PlusMinus(_)))
        {
            self.notes.push("the colon divides all before it by all after it".into());
        }
        let start = top.place.start;
        Ok(self.node(start, Expr::Product(vec![(Factor::Times, top), (Factor::Over, bottom)])))
    }

    fn measurement(&mut self) -> Result<Node> {
        let centre = self.sum()?;
        if self.eat('±') { self.measured(centre) } else { Ok(centre) }
    }

    /// What follows the `±` after `centre`.
    fn measured(&mut self, centre: Node) -> Result<Node> {
        let start = centre.place.start;
        let radius = self.product()?;
        let is_integer = matches!(&radius.expr, Expr::Numeral(numeral) if numeral.is_integer());
        let is_numerator = is_integer
            && (self.sees('}') || self.sees(')') && self.ahead(1).kind == Kind::Symbol('/'));
        let is_percentage = self.tokens[self.index - 1].kind == Kind::Symbol('%');
        if is_percentage && matches!(centre.expr, Expr::Numeral(_)) {
            self.notes.push("% is a hundredth of 1, not of the number before ±".into());
        }
        // An uncertainty is no root, and the quadratic formula has its ± in a numerator.
        if has_root(&radius) || is_numerator {
            self.notes.push(
                "± is read as an uncertainty; for the two roots, write it with + and then with -"
                    .into(),
            );
        }
        let measured = self.node(start, Expr::PlusMinus([centre, radius].into()));
        self.sum_from(measured)
    }

    fn sum(&mut self) -> Result<Node> {
        let first = self.product()?;
        self.sum_from(first)
    }

    fn sum_from(&mut self, first: Node) -> Result<Node> {
        let start = first.place.start;
        let mut terms = vec![first];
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

    pub fn product(&mut self) -> Result<Node> {
        let start = self.peek().place.start;
        let mut factors = vec![(Factor::Times, self.signed()?)];
        while let Some(factor) = self.next_factor(&factors)? {
            factors.push(factor);
        }
        Ok(if factors.len() == 1 {
            factors.remove(0).1
        } else {
            self.node(start, Expr::Product(factors))
        })
    }

    fn next_factor(&mut self, before: &[(Factor, Node)]) -> Result<Option<(Factor, Node)>> {
        // Mathematica's `k 3^k`.
        let follows_variable = |(_, last): &(Factor, Node)| !last.free_variables().is_empty();
        let is_spaced_numeral =
            matches!(self.peek().kind, Kind::Numeral(_)) && self.peek().after_space;
        let is_juxtaposed = self.sees_juxtaposed()
            || (is_spaced_numeral && before.last().is_some_and(follows_variable));
        let role = if self.sees('/') { Factor::Over } else { Factor::Times };
        if !(is_juxtaposed || self.eat('*') || self.eat('/')) {
            return self.refuse_adjacent_numerals(before).map(|()| None);
        }
        let next = self.signed()?;
        match before {
            [.., (_, top), (Factor::Over, bottom)] if is_juxtaposed => {
                Err(ambiguous_divisor(top, bottom, &next, before[0].1.place.start))
            }
            _ => Ok(Some((role, next))),
        }
    }

    fn refuse_adjacent_numerals(&self, before: &[(Factor, Node)]) -> Result<()> {
        let (_, last) = &before[before.len() - 1];
        let (Expr::Numeral(a), Kind::Numeral(b)) = (&last.expr, &self.peek().kind) else {
            return Ok(());
        };
        let place = last.place.start..self.peek().place.end;
        let [a, b] = [a, b].map(|numeral| numeral.written.typed());
        let is_list = self.tokens[0].kind == Kind::Symbol('[');
        let apart = if is_list { format!("{a}, {b}") } else { format!("{a}*{b}") };
        Err(ambiguous(&apart, &format!("{a}{b}"), place))
    }

    pub fn signed(&mut self) -> Result<Node> {
        let depth = self.depth;
        self.descend()?;
        let node = if self.sees('-') {
            self.negated()
        } else if self.eat('+') {
            self.signed()
        } else {
            self.power()
        };
        self.depth = depth;
        node
    }

    fn negated(&mut self) -> Result<Node> {
        let start = self.take().place.start;
        self.signed().map(|inner| self.node(start, Expr::Negated(inner.into())))
    }

    fn power(&mut self) -> Result<Node> {
        let base = self.postfix()?;
        if self.eat('^') { self.raise(base) } else { Ok(base) }
    }

    /// What follows the `^` after `base`.
    fn raise(&mut self, base: Node) -> Result<Node> {
        let exponent = self.signed()?;
        let closed =
            matches!(self.tokens[self.index - 1].kind, Kind::Symbol(')' | '}' | LIST_CLOSE));
        if !closed && self.sees_juxtaposed() && !self.peek().after_space && !self.sees('(') {
            return Err(ambiguous_exponent(&base, &exponent, &self.signed()?));
        }
        Ok(self.node(base.place.start, Expr::Power([base, exponent].into())))
    }

    fn postfix(&mut self) -> Result<Node> {
        let start = self.peek().place.start;
        self.primary().and_then(|node| self.suffixes(start, node))
    }

    fn suffixes(&mut self, start: usize, mut node: Node) -> Result<Node> {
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
}
