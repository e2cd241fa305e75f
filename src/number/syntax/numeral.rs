//! Numbers written in digits: groups, hexadecimals and mixed numbers. `decimal` reads what
//! follows the digits.

use std::f64::consts::LOG2_10;

use num_bigint::BigInt;
use num_rational::BigRational;
use unicode_normalization::UnicodeNormalization;

use super::Numeral;
use super::decimal::Mantissa;
use super::scanner::Scanner;
use super::source::Source;
use crate::kernel::{Error, Result, integer, limits, rational};
use crate::notation::Math;

/// Nobody counts fewer decimals than this.
const LEAST_COUNT: usize = 10;

/// What a comma after digits can mean where the numeral stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Comma {
    Separates,
    Groups,
}

/// The numeral at `start`, and its end.
pub fn scan(
    source: &Source,
    start: usize,
    comma: Comma,
    notes: &mut Vec<String>,
) -> Result<(Numeral, usize)> {
    let mut scanner = Scanner { source, index: start, notes };
    let numeral =
        scanner.numeral(comma).map_err(|error| error.at(source.place(start..scanner.index)))?;
    Ok((numeral, scanner.index))
}

/// The numerator and denominator of a character such as `½`.
pub fn vulgar(c: char) -> Option<(String, String)> {
    let parts: String = matches!(c, '¼'..='¾' | '⅐'..='⅞').then(|| c.nfkd().collect())?;
    parts.split_once('⁄').map(|(p, q)| (p.into(), q.into()))
}

fn mixed(whole: &str, p: &str, q: &str) -> Numeral {
    let [whole_value, numerator, denominator] = [whole, p, q].map(integer::from_decimal);
    let fraction = Math::Integer(p.into()) / Math::Integer(q.into());
    let written = if whole.is_empty() { fraction } else { Math::Integer(whole.into()) + fraction };
    let value = rational::new(whole_value * &denominator + numerator, denominator);
    Numeral::exact(value, written.bracketed())
}

impl Scanner<'_> {
    fn numeral(&mut self, comma: Comma) -> Result<Numeral> {
        if let Some(numeral) = self.hexadecimal()? {
            return Ok(numeral);
        }
        let start = self.index;
        let whole = self.whole_part(comma)?;
        limits::check_bits((whole.len() as f64 - 1.0) * LOG2_10)?;
        if let Some(numeral) = self.mixed_number(&whole) {
            let is_exponent =
                start.checked_sub(1).is_some_and(|before| self.source.at(before) == '^');
            if is_exponent && !whole.is_empty() {
                return Err(Error::input(
                    "this is ambiguous: put a mixed exponent in brackets, or a * before the fraction",
                ));
            }
            return Ok(numeral);
        }
        let decimals = self.eat('.').then(|| self.decimals());
        if decimals.is_some() && self.eat('.') {
            return Err(Error::input(
                "a number has one decimal point; three dots mark it as cut off",
            ));
        }
        let ungrouped_length = whole.len() + decimals.as_ref().map_or(0, |digits| digits.len() + 1);
        let grouped = self.index - start > ungrouped_length;
        self.decimal(&Mantissa { whole, decimals, grouped })
    }

    fn hexadecimal(&mut self) -> Result<Option<Numeral>> {
        if !(self.at(0) == '0' && matches!(self.at(1), 'x' | 'X') && self.at(2).is_ascii_hexdigit())
        {
            return Ok(None);
        }
        let start = self.index + 2;
        self.index = self.source.skip(start, |c| c.is_ascii_hexdigit());
        limits::check_bits((self.index - start - 1) as f64 * 4.0)?;
        let digits = self.source.text(start..self.index);
        let value = BigInt::parse_bytes(digits.as_bytes(), 16).unwrap_or_default().into();
        Ok(Some(Numeral::exact(value, Math::Name(format!("0x{digits}")))))
    }

    /// Takes groups of three digits after `separator`, and counts them.
    fn groups(&mut self, separator: char, whole: &mut String) -> usize {
        let mut count = 0;
        while self.at(0) == separator && self.digits_end(self.index + 1) == self.index + 4 {
            // `1 100/200` is a mixed number.
            if separator == ' '
                && self.at(1) != '0'
                && count == 0
                && self.fraction_at(self.index + 1).is_some()
            {
                break;
            }
            self.index += 1;
            *whole += &self.digits();
            count += 1;
        }
        count
    }

    fn whole_part(&mut self, comma: Comma) -> Result<String> {
        let mut whole = self.digits();
        let first = whole.clone();
        let after_first = self.index;
        let can_group = (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        // Among terms, `15 292` may be two that lack a comma, though `1 000` cannot.
        if can_group
            && self.groups(' ', &mut whole) > 0
            && comma == Comma::Separates
            && !whole[first.len()..].starts_with('0')
            && whole.len() < LEAST_COUNT
        {
            self.notes
                .push(format!("{whole} is read as one term; for several, write commas between"));
        }
        if comma == Comma::Separates || self.at(0) != ',' || !self.at(1).is_ascii_digit() {
            return Ok(whole);
        }
        let second = self.digits_at(self.index + 1);
        let groups =
            if can_group && self.index == after_first { self.groups(',', &mut whole) } else { 0 };
        // A lone group could as well follow a decimal comma, but nobody writes 5,000 for 5.
        let clear = groups > 1 || (groups == 1 && (self.at(0) == '.' || second == "000"));
        if clear && !(self.at(0) == ',' && self.at(1).is_ascii_digit()) {
            return Ok(whole);
        }
        self.index = after_first + 1 + second.len();
        let [first, second] =
            [first, second].map(|digits| digits.chars().take(30).collect::<String>());
        let other =
            if groups == 1 { format!("{first}{second}") } else { format!("[{first}; {second}]") };
        Err(Error::input(format!(
            "{first},{second} is ambiguous: write {first}.{second} or {other}"
        )))
    }

    /// A proper fraction `p/q` at `index` that nothing after it binds to, and its end.
    fn fraction_at(&self, index: usize) -> Option<(String, String, usize)> {
        let slash = self.digits_end(index);
        let end =
            (slash > index && self.source.at(slash) == '/').then(|| self.digits_end(slash + 1))?;
        let p = self.digits_at(index);
        let q = self.digits_at(slash + 1);
        let proper = integer::from_decimal(&p) < integer::from_decimal(&q);
        (proper && !['.', '^', '!'].contains(&self.source.at(end))).then_some((p, q, end))
    }

    fn mixed_number(&mut self, whole: &str) -> Option<Numeral> {
        let next = self.source.skip(self.index, |c| c == ' ');
        let (p, q, end) = match vulgar(self.source.at(next)) {
            Some((p, q)) => (p, q, next + 1),
            None => self.fraction_at(next).filter(|_| next > self.index)?,
        };
        self.index = end;
        Some(mixed(whole, &p, &q))
    }

    /// The digits after the point. A gap continues them only after a group of three or more,
    /// so that `0.5 2` is not taken for 0.52.
    fn decimals(&mut self) -> String {
        let mut decimals = String::new();
        loop {
            let group = self.digits();
            let next = self.source.skip(self.index, char::is_whitespace);
            let is_last = (1..3).contains(&group.len()) || !self.source.at(next).is_ascii_digit();
            if is_last && decimals.len() >= LEAST_COUNT && group == decimals.len().to_string() {
                self.notes.push(format!(
                    "the last group, {group}, is read as digits; leave it out if it counts them"
                ));
            }
            decimals += &group;
            if is_last {
                return decimals;
            }
            self.index = next;
        }
    }
}

impl Numeral {
    pub(super) fn is_integer(&self) -> bool {
        self.integer_digits().is_some()
    }

    pub(super) fn equals(&self, n: i64) -> bool {
        self.uncertainty().is_none() && self.value == BigRational::from(BigInt::from(n))
    }
}
