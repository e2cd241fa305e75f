//! Reading a number from text or a file, and saying what it is.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::{Cell, Outcome, Report, text};
use crate::kernel::{Decimal, Effort, Error, Result, limits};
use crate::number::{Kind, MAX_INPUT_BYTES, Number, file};

const HEADLINE_DIGITS: usize = 16;
/// A longer closed form says less than the text as it was read.
const LONGEST_NAME: usize = 60;

pub fn is_file(argument: &str) -> bool {
    argument == "-" || argument.starts_with('@')
}

/// The text that `open` leads to, in whatever encoding it was saved.
fn read<R: Read>(name: &str, open: io::Result<R>) -> Outcome<String> {
    let mut bytes = Vec::new();
    let read = open.and_then(|reader| reader.take(MAX_INPUT_BYTES + 1).read_to_end(&mut bytes));
    read.map_err(|error| io::Error::new(error.kind(), format!("{name}: {error}")))?;
    let within = limits::check_count(bytes.len() as u64, MAX_INPUT_BYTES, "bytes in one input");
    Ok(within.and_then(|()| file::decode(&bytes)).map_err(|error| error.about(name))?)
}

pub fn read_file(path: &Path) -> Outcome<String> {
    read(&path.to_string_lossy(), File::open(path))
}

/// The expression that an argument stands for: itself, standard input for `-`, or `@FILE`.
pub fn expression(argument: &str) -> Outcome<String> {
    Ok(match argument.strip_prefix('@') {
        Some(path) => file::expression(&read_file(Path::new(path))?),
        None if argument == "-" => file::expression(&read("standard input", Ok(io::stdin()))?),
        None => argument.into(),
    })
}

/// `error` with the line at fault and a mark under the place.
pub fn pointed(error: Error, source: &str) -> Error {
    let Some(place) = error.place().filter(|_| !source.trim().is_empty()) else { return error };
    let before: String = source.chars().take(place.start).collect();
    let (number, column) =
        (before.matches('\n').count(), before.chars().rev().take_while(|&c| c != '\n').count());
    let skipped = column.saturating_sub(40);
    let line: String =
        source.lines().nth(number).unwrap_or_default().chars().skip(skipped).take(72).collect();
    let line = text::printable(&line);
    let marks =
        "^".repeat(place.len().min(line.chars().count().saturating_sub(column - skipped)).max(1));
    let at = if source.trim().contains('\n') || skipped > 0 {
        format!(" (line {}, column {})", number + 1, column + 1)
    } else {
        String::new()
    };
    Error::new(
        error.kind(),
        format!("{error}{at}\n  {line}\n  {}{marks}", " ".repeat(column - skipped)),
    )
}

/// A short name for the number: how it was read.
pub fn name(number: &Number) -> String {
    text::abridged(number.reading(), LONGEST_NAME / 2)
}

/// How the text was read, its closed form if that says more, and its certain digits.
pub fn equalities(number: &Number, value: Option<&Decimal>) -> Vec<String> {
    let squeezed = |text: &str| text.replace([' ', '·'], "");
    let is_decimal = |text: &str| text.trim_end_matches('…').parse::<f64>().is_ok();
    let says_as_much = |known: &str, text: &str| {
        squeezed(known) == squeezed(text)
            || (is_decimal(known) && known.starts_with(text.trim_end_matches('…')))
    };
    let mut all = vec![text::abridged(number.reading(), LONGEST_NAME)];
    let short = number.as_rational().is_none_or(|x| crate::kernel::rational::height(x) < 200)
        && number.as_surd().is_none_or(|x| x.height() < 200);
    let closed = (short && matches!(number.kind(), Kind::Rational | Kind::Quadratic))
        .then(|| number.to_string());
    let digits = value.map(|value| value.cut(HEADLINE_DIGITS).with_ellipsis());
    for text in closed.filter(|text| text.len() <= LONGEST_NAME).into_iter().chain(digits) {
        if !all.iter().any(|known| says_as_much(known, &text)) {
            all.push(text);
        }
    }
    all
}

impl Report {
    /// Gives the report the number as its title and as facts.
    pub(super) fn about(mut self, number: &Number, effort: &Effort) -> Result<Self> {
        let value = number.decimal(HEADLINE_DIGITS, effort)?;
        self.title =
            format!("{} · {}", equalities(number, value.as_ref()).join(" = "), number.kind_name());
        self.facts
            .extend([("input", Cell::from(number.reading())), ("kind", number.kind_name().into())]);
        Ok(self)
    }
}
