//! Folds the many ways to write a symbol into one, remembering where each came from.

use std::ops::Range;

use unicode_normalization::char::decompose_compatible;

use super::markup::Dialect;

pub const SUPERSCRIPTS: [char; 12] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻', '⁺'];
const OVERLINE: char = '\u{305}';
/// The ends of a bar over digits or terms, however it was written.
pub const BAR_OPEN: char = '⟮';
pub const BAR_CLOSE: char = '⟯';
/// Braces that make a list, as against those that only group.
pub const LIST_OPEN: char = '⦃';
pub const LIST_CLOSE: char = '⦄';

/// Text in canonical symbols.
#[derive(Default)]
pub struct Source {
    pub chars: Vec<char>,
    /// For each character, its index in the text as typed.
    pub(super) origins: Vec<u32>,
    typed_length: usize,
}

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
        let mut source =
            folded.without_markup(Dialect::of(text)).with_overlines_as_bars().with_bars_joined();
        source.typed_length = text.chars().count();
        source
    }

    pub(super) fn push(&mut self, c: char, origin: u32) {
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

    /// The index after `× 10` or `x 10`, if that comes next from `index`.
    pub fn times_ten(&self, index: usize) -> Option<usize> {
        let sign = self.skip(index, |c| c == ' ');
        let ten = self.skip(sign + 1, |c| c == ' ');
        let is_ten = self.has(ten, "10") && !self.at(ten + 2).is_ascii_digit();
        (matches!(self.at(sign), '*' | 'x' | 'X') && is_ten).then_some(ten + 2)
    }

    /// Whether an exponent comes next from `index`.
    pub fn is_raised(&self, index: usize) -> bool {
        let next = self.at(self.skip(index, |c| c == ' '));
        next == '^' || SUPERSCRIPTS.contains(&next)
    }

    /// Turns each stretch with combining overlines into the same stretch under one bar.
    fn with_overlines_as_bars(self) -> Self {
        let mut plain = Self::default();
        let mut index = 0;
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
            plain.chars.insert(start, BAR_OPEN);
            plain.origins.insert(start, self.origins[index]);
            for i in (index..last).filter(|&i| self.at(i) != OVERLINE) {
                plain.push(self.at(i), self.origins[i]);
            }
            plain.push(BAR_CLOSE, self.origins[last]);
            index = last + 1;
        }
        plain
    }

    /// Makes one bar of those over neighbouring digits or terms, as in `0.\bar1\bar2`.
    fn with_bars_joined(self) -> Self {
        let mut plain = Self::default();
        let mut next_bar = None;
        for (index, &c) in self.chars.iter().enumerate() {
            if c == BAR_CLOSE {
                let after = self.skip(index + 1, |c| c == ',' || c == ' ');
                next_bar = Some(after).filter(|&after| self.at(after) == BAR_OPEN);
            }
            let is_seam = next_bar.is_some_and(|bar| c == BAR_CLOSE || bar == index);
            if !is_seam {
                plain.push(c, self.origins[index]);
            }
        }
        plain
    }
}
