//! A place in the text, from which a numeral is read.

use super::source::Source;

pub(super) struct Scanner<'a> {
    pub source: &'a Source,
    pub index: usize,
    /// Other readings that the numeral might have had.
    pub notes: &'a mut Vec<String>,
}

impl Scanner<'_> {
    pub fn at(&self, offset: usize) -> char {
        self.source.at(self.index + offset)
    }

    pub fn eat(&mut self, c: char) -> bool {
        let found = self.at(0) == c;
        self.index += usize::from(found);
        found
    }

    pub fn digits_at(&self, index: usize) -> String {
        self.source.text(index.min(self.source.chars.len())..self.digits_end(index))
    }

    pub fn digits_end(&self, index: usize) -> usize {
        self.source.skip(index, |c| c.is_ascii_digit()).min(self.source.chars.len())
    }

    pub fn digits(&mut self) -> String {
        let mut digits = String::new();
        loop {
            let run = self.digits_at(self.index);
            self.index += run.len();
            digits += &run;
            if run.is_empty() || !(matches!(self.at(0), '_' | '\'') && self.at(1).is_ascii_digit())
            {
                return digits;
            }
            self.index += 1;
        }
    }
}
