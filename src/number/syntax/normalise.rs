//! Folds the many ways to write a symbol into one, remembering where each came from.

use std::ops::Range;

use unicode_normalization::char::decompose_compatible;

pub const SUPERSCRIPTS: [char; 12] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻', '⁺'];
const OVERLINE: char = '\u{305}';

/// Text in canonical symbols.
#[derive(Default)]
pub struct Source {
    pub chars: Vec<char>,
    /// For each character, its index in the text as typed.
    origins: Vec<u32>,
    typed_length: usize,
}

/// LaTeX commands that are not names of ours. The rest just lose their backslash.
fn latex(command: &str) -> Option<&'static str> {
    Some(match command {
        "cdot" | "times" | "ast" => "*",
        "div" => "/",
        "pm" => "±",
        "approx" => "=",
        "ldots" | "dots" | "cdots" | "ddots" | "dotsc" => "…",
        "lfloor" => "⌊",
        "rfloor" => "⌋",
        "lceil" => "⌈",
        "rceil" => "⌉",
        "lvert" | "rvert" | "vert" => "|",
        "dfrac" | "tfrac" | "cfrac" => " frac",
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "displaystyle" => "",
        "quad" | "qquad" => " ",
        _ => return None,
    })
}

/// Symbols that stand for others, longest first.
const SEQUENCES: &[(&str, &str)] = &[
    ("^{\\circ}", "°"),
    ("^\\circ", "°"),
    ("\\[Pi]", "π"),
    ("...", "…"),
    ("+/-", "±"),
    ("{,}", ","),
    ("+-", "±"),
    ("**", "^"),
    (":=", "="),
];

fn fold(c: char, mut emit: impl FnMut(char)) {
    match c {
        '−' | '‐'..='―' | '﹣' => emit('-'),
        '×' | '·' | '⋅' | '∙' | '∗' | '•' | '✕' => emit('*'),
        '÷' | '⁄' | '∕' => emit('/'),
        '≈' => emit('='),
        '⋯' | '…' => emit('…'),
        'ˆ' => emit('^'),
        '‘' | '’' | 'ʼ' => emit('\''),
        '“' | '”' => emit('"'),
        '\u{304}' | '\u{305}' | '\u{307}' => emit(OVERLINE),
        '$' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' => {}
        '₀'..='₉' | '¼'..='¾' | '⅐'..='⅞' => emit(c),
        _ if c.is_ascii() || SUPERSCRIPTS.contains(&c) => emit(c),
        // Full-width forms, mathematical letters and odd spaces; but not, say, ⁿ or ①.
        '\u{ff01}'..='\u{ff5e}' | '\u{1d400}'..='\u{1d7ff}' | 'ϕ' | 'ℯ' | 'ⅇ' | 'ℼ' => {
            decompose_compatible(c, emit);
        }
        _ if c.is_whitespace() => emit(' '),
        _ => emit(c),
    }
}

impl Source {
    pub fn new(text: &str) -> Self {
        let mut folded = Self::default();
        for (index, c) in text.chars().enumerate() {
            fold(c, |c| folded.push(c, index as u32));
        }
        let mut source = folded.without_markup().with_overlines_bracketed();
        source.typed_length = text.chars().count();
        source
    }

    fn push(&mut self, c: char, origin: u32) {
        self.chars.push(c);
        self.origins.push(origin);
    }

    /// The character at `index`, or NUL past the end.
    pub fn at(&self, index: usize) -> char {
        self.chars.get(index).copied().unwrap_or('\0')
    }

    pub fn has(&self, index: usize, text: &str) -> bool {
        text.chars().enumerate().all(|(offset, c)| self.at(index + offset) == c)
    }

    /// The end of the run from `index` whose characters pass `test`.
    pub fn skip(&self, index: usize, test: impl Fn(char) -> bool) -> usize {
        index + self.chars.iter().skip(index).take_while(|&&c| test(c)).count()
    }

    pub fn text(&self, range: Range<usize>) -> String {
        self.chars[range].iter().collect()
    }

    /// Where `range` lies in the text as typed.
    pub fn place(&self, range: Range<usize>) -> Range<usize> {
        let origin =
            |index: usize| self.origins.get(index).map_or(self.typed_length, |&i| i as usize);
        origin(range.start)..origin(range.end.max(range.start + 1) - 1) + 1
    }

    fn without_markup(&self) -> Self {
        let (mut plain, mut index) = (Self::default(), 0);
        while index < self.chars.len() {
            if let Some((end, replacement)) = self.markup_at(index) {
                replacement.chars().for_each(|c| plain.push(c, self.origins[index]));
                index = end;
            } else {
                plain.push(self.at(index), self.origins[index]);
                index += 1;
            }
        }
        plain
    }

    /// The end of the markup at `index`, and what it stands for.
    fn markup_at(&self, index: usize) -> Option<(usize, String)> {
        if self.at(index).is_ascii_digit() {
            return None;
        }
        if let Some((from, to)) = SEQUENCES.iter().find(|(from, _)| self.has(index, from)) {
            return Some((index + from.len(), (*to).into()));
        }
        if self.at(index) != '\\' {
            return None;
        }
        let end = self.skip(index + 1, |c| c.is_ascii_alphabetic());
        let command = self.text(index + 1..end);
        Some(match (command.as_str(), self.at(end)) {
            ("", ',' | ';' | ':' | '!' | ' ' | '(' | ')' | '[' | ']') => (end + 1, " ".into()),
            ("", '{' | '}' | '%') => (end, String::new()),
            ("", '\n') => (end + 1, String::new()),
            ("", _) => return None,
            ("overline" | "bar", _) => {
                self.argument(end).map(|(end, text)| (end, format!("({text})")))?
            }
            ("mathrm" | "operatorname" | "text" | "mathit", _) => {
                self.argument(end).map(|(end, text)| (end, format!(" {text} ")))?
            }
            _ => (end, latex(&command).map_or_else(|| format!(" {command}"), String::from)),
        })
    }

    /// A LaTeX argument: one character, or a brace group without inner braces.
    fn argument(&self, index: usize) -> Option<(usize, String)> {
        let start = self.skip(index, char::is_whitespace);
        if self.at(start) != '{' {
            return self.chars.get(start).map(|c| (start + 1, c.to_string()));
        }
        let end = self.skip(start + 1, |c| c != '}' && c != '{');
        (self.at(end) == '}').then(|| (end + 1, self.text(start + 1..end).replace("\\,", " ")))
    }

    /// Turns each overlined stretch into the same stretch in round brackets.
    fn with_overlines_bracketed(self) -> Self {
        let (mut plain, mut index) = (Self::default(), 0);
        while index < self.chars.len() {
            if self.at(index + 1) != OVERLINE {
                plain.push(self.at(index), self.origins[index]);
                index += 1;
                continue;
            }
            let reach =
                self.skip(index + 1, |c| c.is_ascii_digit() || [',', ' ', OVERLINE].contains(&c));
            let last = (index + 1..reach).rfind(|&i| self.at(i) == OVERLINE).unwrap_or(index);
            // In a list the mark covers the whole term, even if only its last digit bears it.
            let digits = plain.chars.iter().rev().take_while(|c| c.is_ascii_digit()).count();
            let term = plain.chars.len() - digits;
            let start =
                if term > 0 && plain.at(term - 1) == '.' { plain.chars.len() } else { term };
            plain.chars.insert(start, '(');
            plain.origins.insert(start, self.origins[index]);
            for i in (index..last).filter(|&i| self.at(i) != OVERLINE) {
                plain.push(self.at(i), self.origins[i]);
            }
            plain.push(')', self.origins[last]);
            index = last + 1;
        }
        plain
    }
}
