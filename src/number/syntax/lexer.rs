//! Canonical symbols to tokens.

use std::ops::Range;

use num_bigint::BigInt;

use super::names::{self, Name};
use super::normalise::{SUPERSCRIPTS, Source};
use super::numeral::{self, Comma};
use super::{Function, Numeral};
use crate::kernel::{Error, Result, limits};

/// Prefixes that Python libraries put before the names we know.
const MODULES: &[&str] = &[
    "math",
    "cmath",
    "np",
    "numpy",
    "sp",
    "sympy",
    "mp",
    "mpmath",
    "scipy",
    "constants",
    "special",
    "fractions",
    "decimal",
    "s",
];
const MAX_TOKENS: u64 = 5_000_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Numeral(Box<Numeral>),
    Name(Name),
    Superscript(BigInt),
    Symbol(char),
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub place: Range<usize>,
    pub after_space: bool,
}

struct Lexer {
    source: Source,
    index: usize,
    tokens: Vec<Token>,
    /// What a comma means inside each open bracket.
    brackets: Vec<Comma>,
    /// Arguments of `\frac` still to come, each a single digit unless it is in braces.
    bare_arguments: u8,
}

/// The tokens of `text`, the last of them `End`.
pub fn tokenise(text: &str) -> Result<Vec<Token>> {
    let source = Source::new(text);
    let index = after_label(&source);
    let mut lexer =
        Lexer { source, index, tokens: Vec::new(), brackets: Vec::new(), bare_arguments: 0 };
    loop {
        let start = lexer.source.skip(lexer.index, |c| c.is_whitespace() || c == '\'' || c == '"');
        let after_space = start > lexer.index;
        lexer.index = start;
        let kind =
            lexer.next().map_err(|error| error.at(lexer.source.place(start..lexer.index)))?;
        let last = kind == Kind::End;
        lexer.tokens.push(Token {
            kind,
            place: lexer.source.place(start..lexer.index),
            after_space,
        });
        limits::check_count(lexer.tokens.len() as u64, MAX_TOKENS, "symbols in one input")?;
        if last {
            return Ok(lexer.tokens);
        }
    }
}

/// Skips a leading `x =`, `%1 =` or `Out[1]=`.
fn after_label(source: &Source) -> usize {
    let start = source.skip(0, char::is_whitespace);
    let end = source.skip(start, |c| c.is_alphanumeric() || "_%[]{} ".contains(c));
    let named = source.at(start).is_alphabetic() || source.at(start) == '%';
    if named && source.at(end) == '=' { end + 1 } else { 0 }
}

fn is_latin(c: char) -> bool {
    c.is_ascii_alphabetic()
}

impl Lexer {
    fn next(&mut self) -> Result<Kind> {
        let Some(&c) = self.source.chars.get(self.index) else {
            return Ok(Kind::End);
        };
        let next = self.source.at(self.index + 1);
        if self.bare_arguments > 0 && c.is_ascii_digit() {
            self.bare_arguments -= 1;
            self.index += 1;
            return Ok(Kind::Numeral(Numeral::integer(c as u8 - b'0').into()));
        }
        self.bare_arguments = 0;
        if c.is_ascii_digit() || (c == '.' && next.is_ascii_digit()) || numeral::vulgar(c).is_some()
        {
            let comma = self.brackets.last().copied().unwrap_or(Comma::Groups);
            let (numeral, end) = numeral::scan(&self.source, self.index, comma)?;
            self.index = end;
            return Ok(Kind::Numeral(numeral.into()));
        }
        if SUPERSCRIPTS.contains(&c) {
            return self.superscript();
        }
        if ('₀'..='₉').contains(&c) {
            return self.subscript();
        }
        if c.is_alphabetic() {
            return self.name();
        }
        self.index += 1;
        self.symbol(c)
    }

    fn symbol(&mut self, c: char) -> Result<Kind> {
        match c {
            '(' | '[' | '{' => {
                let comma = match self.tokens.last().map(|token| &token.kind) {
                    Some(Kind::Name(Name::Function(f))) if *f.arity().end() > 1 => Comma::Separates,
                    Some(Kind::Name(Name::Function(_) | Name::Frac)) => Comma::Groups,
                    Some(Kind::Symbol('}')) if c == '{' => Comma::Groups,
                    _ if c == '(' => self.brackets.last().copied().unwrap_or(Comma::Groups),
                    _ => Comma::Separates,
                };
                self.brackets.push(comma);
            }
            ')' | ']' | '}' => drop(self.brackets.pop()),
            _ if "+-*/^!,;=±…√∛∜|⌊⌋⌈⌉°%_".contains(c) => {}
            _ if c.is_ascii_graphic() => return Err(Error::input(format!("unexpected {c}"))),
            _ => return Err(Error::input(format!("unexpected character U+{:04X}", c as u32))),
        }
        Ok(Kind::Symbol(c))
    }

    fn run(&mut self, test: impl Fn(char) -> bool) -> String {
        let start = self.index;
        self.index = self.source.skip(start, test);
        self.source.text(start..self.index)
    }

    fn superscript(&mut self) -> Result<Kind> {
        let raised = self.run(|c| SUPERSCRIPTS.contains(&c));
        let position = |c| SUPERSCRIPTS.iter().position(|&known| known == c);
        let plain: String =
            raised.chars().filter_map(position).map(|i| b"0123456789-+"[i] as char).collect();
        let value =
            plain.parse::<i128>().map_err(|_| Error::input("this superscript is no integer"))?;
        Ok(Kind::Superscript(value.into()))
    }

    /// `log₂` reads as `log_2`.
    fn subscript(&mut self) -> Result<Kind> {
        let place = self.source.place(self.index..self.index + 1);
        self.tokens.push(Token { kind: Kind::Symbol('_'), place, after_space: false });
        let lowered = self.run(|c| ('₀'..='₉').contains(&c));
        let digits = lowered.chars().map(|c| u64::from(c) - u64::from('₀'));
        let value =
            digits.into_iter().try_fold(0u64, |n, digit| n.checked_mul(10)?.checked_add(digit));
        let value = value.ok_or_else(|| Error::input("this subscript is too long"))?;
        Ok(Kind::Numeral(Numeral::integer(value).into()))
    }

    /// One Greek letter, or Latin letters with inner underscores, in lower case.
    fn word(&mut self) -> String {
        let mut word = self.run(is_latin);
        if word.is_empty() {
            word.push(self.source.at(self.index));
            self.index += 1;
        }
        while word != "log"
            && self.source.at(self.index) == '_'
            && is_latin(self.source.at(self.index + 1))
        {
            self.index += 1;
            word += &self.run(is_latin);
        }
        word.to_lowercase()
    }

    fn name(&mut self) -> Result<Kind> {
        let mut word = self.word();
        while MODULES.contains(&word.as_str())
            && self.source.at(self.index) == '.'
            && is_latin(self.source.at(self.index + 1))
        {
            self.index += 1;
            word = self.word();
        }
        // Digits belong to the name in `log10(2)`, and are its argument in `sqrt2` and `log2`.
        let end = self.source.skip(self.index, |c| c.is_ascii_digit());
        let after = self.source.at(self.source.skip(end, char::is_whitespace));
        let numbered = format!("{word}{}", self.source.text(self.index..end));
        let takes_argument = after.is_alphanumeric() || "([{√∛".contains(after);
        if end > self.index && takes_argument {
            if names::look_up(&numbered).is_some()
                || (word != "log" && word != "frac" && after == '(')
            {
                (word, self.index) = (numbered, end);
            } else if word == "log" && after == '(' {
                let place = self.source.place(self.index - 3..self.index);
                let kind = Kind::Name(Name::Function(Function::Log));
                self.tokens.push(Token { kind, place, after_space: false });
                return Ok(Kind::Symbol('_'));
            }
        }
        // Mathematica's N[x].
        if word == "n" && after == '[' {
            return Ok(Kind::Name(Name::Wrapper));
        }
        let name = names::look_up(&word).ok_or_else(|| unknown(&word))?;
        self.bare_arguments = if name == Name::Frac { 2 } else { 0 };
        Ok(Kind::Name(name))
    }
}

fn unknown(word: &str) -> Error {
    let word: String = word.chars().take(40).collect();
    Error::input(match names::nearest(&word) {
        Some(name) => format!("unknown name {word}; did you mean {name}?"),
        None => format!("unknown name {word}"),
    })
}
