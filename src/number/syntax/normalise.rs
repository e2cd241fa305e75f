//! Folds the many ways to write a symbol into one.

use unicode_normalization::char::decompose_compatible;

use super::markup::Dialect;
use super::source::{BAR_CLOSE, BAR_OPEN, SUPERSCRIPTS, Source};

const OVERLINE: char = '\u{305}';

fn fold(c: char, mut emit: impl FnMut(char)) {
    match c {
        '−' | '‐'..='―' | '﹣' => emit('-'),
        '×' | '·' | '⋅' | '∙' | '∗' | '•' | '✕' => emit('*'),
        '÷' | '⁄' | '∕' => emit('/'),
        '≈' => emit('='),
        '∞' => " inf ".chars().for_each(emit),
        '∑' => " sum".chars().for_each(emit),
        '∏' => " prod".chars().for_each(emit),
        '⋯' | '⋱' | '…' => emit('…'),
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

/// The offset of the stop or comma of a sentence that a formula of LaTeX ends. It may stand before
/// the formula's closing mark or after it.
fn stop_of_sentence(text: &str) -> Option<usize> {
    let closed = |text: &'_ str| {
        let mut marks = ["$$", "$", "\\]", "\\)"].into_iter();
        marks.find_map(|mark| text.strip_suffix(mark)).map(|formula| formula.trim_end().len())
    };
    let text = text.trim_end();
    let before_stop = match closed(text) {
        Some(length) => text[..length].strip_suffix(['.', ','])?,
        None => text.strip_suffix(['.', ',']).filter(|rest| closed(rest).is_some())?,
    };
    (!before_stop.ends_with(['.', '\\'])).then_some(before_stop.len())
}

impl Source {
    pub fn new(text: &str) -> Self {
        let mut folded = Self::default();
        let stop = stop_of_sentence(text);
        for (index, (offset, c)) in text.char_indices().enumerate() {
            if Some(offset) != stop {
                fold(c, |c| folded.push(c, index as u32));
            }
        }
        let mut source =
            folded.without_markup(Dialect::of(text)).with_overlines_as_bars().with_bars_joined();
        source.typed_length = text.chars().count();
        source
    }

    /// Turns each stretch with combining overlines into the same stretch under one bar.
    fn with_overlines_as_bars(self) -> Self {
        if !self.chars.contains(&OVERLINE) {
            return self;
        }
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
    fn with_bars_joined(mut self) -> Self {
        let mut length = 0;
        let mut next_bar = None;
        for index in 0..self.chars.len() {
            let c = self.at(index);
            if c == BAR_CLOSE {
                let after = self.skip(index + 1, |c| c == ',' || c == ' ');
                next_bar = Some(after).filter(|&after| self.at(after) == BAR_OPEN);
            }
            let is_seam = next_bar.is_some_and(|bar| c == BAR_CLOSE || bar == index);
            if !is_seam {
                self.put(&mut length, c, self.origins[index]);
            }
        }
        self.truncated(length)
    }
}
