//! Canonical symbols to tokens.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigInt;

use super::names::{self, Name};
use super::numeral::{self, Comma};
use super::source::{BAR_CLOSE, BAR_OPEN, LIST_CLOSE, LIST_OPEN, SUPERSCRIPTS, Source};
use super::{Function, Numeral};
use crate::kernel::{Error, Result, limits};
use crate::notation::DecimalEnd;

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
/// Words that are refused with the way out.
const UNITS: [&str; 14] = [
    "hz", "khz", "mhz", "ghz", "mm", "cm", "km", "ms", "ns", "fps", "rpm", "days", "inch", "cents",
];
const REPEATING: [&str; 6] = ["dot", "recurring", "repeating", "repeated", "repeats", "periodic"];
const MAX_TOKENS: u64 = 5_000_000;
/// Numerals of so few bytes recur in a long text, and are kept once.
const SHARED_BYTES: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Numeral(Arc<Numeral>),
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

/// Which single letters are variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letters {
    /// Only the few letters that `names` lists.
    Usual,
    /// Every letter but the constant e. Two that spell no name, such as `ab`, are a product.
    AllButE,
    All,
}

/// The tokens of a text, the last of them `End`.
pub struct Tokenised {
    pub tokens: Vec<Token>,
    /// Other readings that parts of the text might have had.
    pub notes: Vec<String>,
    /// Whether the text is terms with commas between and no brackets around.
    pub is_bare_list: bool,
    /// Whether no token was dropped.
    pub is_whole: bool,
    /// Whether the last token before any closing brackets is dots, or a numeral with dots.
    pub ends_in_dots: bool,
}

struct Lexer {
    source: Source,
    letters: Letters,
    index: usize,
    tokens: Vec<Token>,
    /// Tokens after so many are checked and counted, and then dropped.
    most_kept: usize,
    count: u64,
    previous: Option<Kind>,
    /// Whether dots have come, and nothing but closing brackets since.
    is_after_dots: bool,
    ends_in_dots: bool,
    short_numerals: HashMap<String, Arc<Numeral>>,
    /// What a comma means inside each open bracket.
    brackets: Vec<Comma>,
    /// Arguments of `\frac` still to come, each a single digit unless it is in braces.
    bare_arguments: u8,
    /// Within a `polyroot`, the number of brackets around it. There the `x` of `2 x 10^3` is the
    /// unknown.
    polyroot_depth: Option<usize>,
    notes: Vec<String>,
}

/// Refuses a text of too many tokens.
pub fn check_symbols(count: u64) -> Result<()> {
    limits::check_count(count, MAX_TOKENS, "symbols in one input")
}

/// Checks the whole text, and gives its first `most_kept` tokens and `End`.
pub fn tokenise(text: &str, letters: Letters, most_kept: usize) -> Result<Tokenised> {
    let source = Source::new(text);
    let mut notes = Vec::new();
    let index = after_label(&source, &mut notes);
    let is_bare_list = is_bare_list(&source.chars[index..]);
    let mut lexer = Lexer {
        source,
        letters,
        index,
        tokens: Vec::new(),
        most_kept,
        count: 0,
        previous: None,
        is_after_dots: false,
        ends_in_dots: false,
        short_numerals: HashMap::new(),
        brackets: Vec::from_iter(is_bare_list.then_some(Comma::Separates)),
        bare_arguments: 0,
        polyroot_depth: None,
        notes,
    };
    loop {
        let start = lexer.source.skip(lexer.index, |c| c.is_whitespace() || c == '\'' || c == '"');
        let after_space = start > lexer.index;
        lexer.index = start;
        let kind =
            lexer.next().map_err(|error| error.at(lexer.source.place(start..lexer.index)))?;
        let last = kind == Kind::End;
        lexer.push(Token { kind, place: lexer.source.place(start..lexer.index), after_space });
        check_symbols(lexer.count)?;
        if last {
            let Lexer { tokens, notes, count, ends_in_dots, .. } = lexer;
            let is_whole = tokens.len() as u64 == count;
            return Ok(Tokenised { tokens, notes, is_bare_list, is_whole, ends_in_dots });
        }
    }
}

/// Skips a leading `x =`, `%1 =` or `Out[1]=`. `R² =` is such a label too, but `x² =` is an equation.
fn after_label(source: &Source, notes: &mut Vec<String>) -> usize {
    let start = source.skip(0, char::is_whitespace);
    let end = source.skip(start, |c| c.is_alphanumeric() || "_%[]{} ".contains(c));
    let named = source.at(start).is_alphabetic() || source.at(start) == '%';
    // The = of `\sum_{k=1}` is within braces.
    let count = |brace| (start..end).filter(|&index| source.at(index) == brace).count();
    let is_power = SUPERSCRIPTS.contains(&source.at(start + 1));
    if !named
        || source.at(end) != '='
        || count('{') != count('}')
        || is_power && source.at(start) == 'x'
    {
        return 0;
    }
    if is_power {
        notes.push("the left side of = is taken for a name; for an equation, write it in x".into());
    }
    end + 1
}

/// Whether `chars` are integers with commas between that cannot be one number: not `3,14`,
/// `3,141,592` or `12,34,567`, but `3, 14` and `3,7,15`.
fn is_bare_list(chars: &[char]) -> bool {
    let is_allowed = |c: &char| c.is_ascii_digit() || c.is_whitespace() || ",;-…".contains(*c);
    if !chars.iter().all(is_allowed) || !chars.iter().any(|c| ",;".contains(*c)) {
        return false;
    }
    let text: String = chars.iter().collect();
    let text = text.trim().trim_start_matches('-').trim_end_matches([',', ';', '…', ' ']);
    let is_integer = |item: &str| item.trim().bytes().all(|byte| byte.is_ascii_digit());
    let Some((before, last)) = text.rsplit_once([',', ';']) else { return false };
    let mut middle = before.split([',', ';']).skip(1).peekable();
    let is_pair = middle.peek().is_none();
    let could_be_groups = middle.all(|item| matches!(item.len(), 2 | 3)) && last.len() == 3;
    let is_spaced = text.contains(|c: char| c.is_whitespace() || c == ';');
    text.split([',', ';']).all(is_integer) && (is_spaced || !(is_pair || could_be_groups))
}

fn is_latin(c: char) -> bool {
    c.is_ascii_alphabetic()
}

impl Lexer {
    fn push(&mut self, token: Token) {
        (self.is_after_dots, self.ends_in_dots) = match &token.kind {
            Kind::Symbol('…') => (true, true),
            Kind::Symbol(')' | ']' | '}' | LIST_CLOSE) => (self.is_after_dots, self.ends_in_dots),
            Kind::Symbol(',' | ';') | Kind::End => (false, self.ends_in_dots),
            Kind::Numeral(numeral) => {
                (false, numeral.written.digits_that_end(&DecimalEnd::CutOff).is_some())
            }
            Kind::Symbol(_) | Kind::Name(_) | Kind::Superscript(_) => (false, false),
        };
        self.count += 1;
        self.previous = Some(token.kind.clone());
        if self.tokens.len() < self.most_kept || token.kind == Kind::End {
            self.tokens.push(token);
        }
    }

    /// A short integer that was met before, if what follows it can be no part of a numeral.
    fn known_integer(&self, comma: Comma) -> Option<Arc<Numeral>> {
        let end = self.source.skip(self.index, |c| c.is_ascii_digit());
        let has_ended = match self.source.at(end) {
            ',' => comma == Comma::Separates,
            after => matches!(after, '+' | '-' | '^' | ')' | ']'),
        };
        (has_ended && end - self.index <= SHARED_BYTES).then_some(())?;
        self.short_numerals.get(&self.source.text(self.index..end)).cloned()
    }

    fn shared(&mut self, numeral: Numeral) -> Arc<Numeral> {
        let text = numeral.written.typed();
        if text.len() > SHARED_BYTES {
            return numeral.into();
        }
        if let Some(known) = self.short_numerals.get(&text).filter(|n| ***n == numeral) {
            return known.clone();
        }
        let numeral = Arc::new(numeral);
        self.short_numerals.insert(text, numeral.clone());
        numeral
    }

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
            if let Some(known) = self.known_integer(comma) {
                self.index = self.source.skip(self.index, |c| c.is_ascii_digit());
                return Ok(Kind::Numeral(known));
            }
            let (numeral, end) = numeral::scan(&self.source, self.index, comma, &mut self.notes)?;
            self.index = end;
            return Ok(Kind::Numeral(self.shared(numeral)));
        }
        if SUPERSCRIPTS.contains(&c) {
            return self.superscript();
        }
        if ('₀'..='₉').contains(&c) {
            return self.subscript();
        }
        let c = if self.is_times_sign() { '*' } else { c };
        if c.is_alphabetic() {
            return self.name();
        }
        self.index += 1;
        self.symbol(c)
    }

    /// Whether this is the `x` of `6.674 x 10^-11`.
    fn is_times_sign(&self) -> bool {
        let follows_numeral = matches!(self.previous, Some(Kind::Numeral(_)));
        let is_power =
            self.source.times_ten(self.index).is_some_and(|end| self.source.is_raised(end));
        follows_numeral && is_power && self.polyroot_depth.is_none()
    }

    fn symbol(&mut self, c: char) -> Result<Kind> {
        match c {
            '(' | '[' | '{' | LIST_OPEN | BAR_OPEN => {
                let comma = match &self.previous {
                    _ if c == '{' => Comma::Groups,
                    Some(Kind::Name(Name::Function(f))) if *f.arity().end() > 1 => Comma::Separates,
                    Some(Kind::Name(Name::Binder(_) | Name::Operator(_))) => Comma::Separates,
                    Some(Kind::Name(Name::Function(_) | Name::Frac)) => Comma::Groups,
                    _ if c == '(' => self.brackets.last().copied().unwrap_or(Comma::Groups),
                    _ => Comma::Separates,
                };
                self.brackets.push(comma);
            }
            ')' | ']' | '}' | LIST_CLOSE | BAR_CLOSE => {
                self.brackets.pop();
                self.polyroot_depth.take_if(|depth| *depth >= self.brackets.len());
            }
            ':' if self.brackets.last() == Some(&Comma::Separates) => {
                let message =
                    "a colon among terms: write a semicolon, as in [0; 1, 2], or / to divide";
                return Err(Error::input(message));
            }
            '.' if self.source.at(self.index) == '.' => {
                self.index += 1;
                return Ok(Kind::Symbol('…'));
            }
            // The full stop of a sentence that ends in a continued fraction.
            '.' if self.is_after_dots => {
                return Ok(Kind::Symbol(';'));
            }
            _ if "+-*/^!,;:=±…√∛∜|⌊⌋⌈⌉°%_".contains(c) => {}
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
        self.push(Token { kind: Kind::Symbol('_'), place, after_space: false });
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

    /// Whether `word` is two variables side by side.
    fn is_product(&self, word: &str) -> bool {
        match self.letters {
            Letters::Usual => ["xy", "yx"].contains(&word),
            Letters::AllButE | Letters::All => {
                word.len() == 2 && word.chars().all(is_latin) && names::look_up(word).is_none()
            }
        }
    }

    /// `word` as a variable, where more letters than usual are variables.
    fn variable(&self, word: &str) -> Option<Name> {
        let letter = word.chars().next().filter(|_| word.len() == 1)?;
        let is_variable = match self.letters {
            Letters::Usual => false,
            Letters::AllButE => letter != 'e',
            Letters::All => true,
        };
        is_variable.then_some(Name::Variable(letter))
    }

    fn name(&mut self) -> Result<Kind> {
        let is_capital_gamma = self.source.at(self.index) == 'Γ';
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
                || (word != "log" && word != "frac" && word.len() > 1 && after == '(')
            {
                word = numbered;
                self.index = end;
            } else if word == "log" && after == '(' {
                let place = self.source.place(self.index - 3..self.index);
                let kind = Kind::Name(Name::Function(Function::Log));
                self.push(Token { kind, place, after_space: false });
                return Ok(Kind::Symbol('_'));
            }
        }
        // Mathematica's N[x].
        if word == "n" && after == '[' {
            return Ok(Kind::Name(Name::Wrapper));
        }
        if self.is_product(&word) {
            self.index -= 1;
            word.pop();
        }
        let name = self.variable(&word).or_else(|| names::look_up(&word));
        let name = match name.ok_or_else(|| unknown(&word, self.previous.as_ref()))? {
            _ if is_capital_gamma
                || (word == "gamma" && end == self.index && "([".contains(after)) =>
            {
                Name::Function(Function::Gamma)
            }
            name => name,
        };
        self.bare_arguments = if name == Name::Frac { 2 } else { 0 };
        if name == Name::Function(Function::PolyRoot) {
            self.polyroot_depth.get_or_insert(self.brackets.len());
        }
        Ok(Kind::Name(name))
    }
}

fn unknown(word: &str, previous: Option<&Kind>) -> Error {
    let follows_decimal = matches!(previous, Some(Kind::Numeral(numeral)) if !numeral.is_integer());
    let word: String = word.chars().take(40).collect();
    Error::input(match names::nearest(&word) {
        _ if UNITS.contains(&&*word) => {
            format!("{word} is a unit; convert all to one unit, and leave it out")
        }
        _ if REPEATING.contains(&&*word) || word == "r" && follows_decimal => {
            "write what repeats in brackets, as in 0.(7) or [1; (2)]".into()
        }
        Some(name) => format!("unknown name {word}; did you mean {name}?"),
        None => format!("unknown name {word}"),
    })
}
