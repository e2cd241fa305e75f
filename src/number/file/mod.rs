//! Numbers as people save and paste them. The layout is recognised as a whole, and where two
//! readings remain, one is refused or a note names the other.
//!
//! `decode` turns bytes into text. Start at [`read`], which turns that into a [`Reading`]: an
//! expression for the parser, with notes. It tries a `table` of numbered terms first, and then a
//! list in brackets. Otherwise `lines` sets the title and the closing words aside, and `rows` cuts
//! the rest into groups of digits, which `digits` reads if they have a decimal point and `terms` if
//! not. `skipped` checks that no digits went with the words. Any other text is an expression.

mod decode;
mod digits;
mod lines;
mod reading;
mod rows;
mod skipped;
mod table;
mod terms;
#[cfg(test)]
mod tests;

use crate::kernel::Result;
pub use decode::{END_MARK, as_saved, decode, encoding_of, with_line_feeds};
use lines::{Body, TextLine};
pub use reading::{ReadAs, Reading};
use rows::Listing;
use skipped::Kept;

/// Reads the text of a file or a paste.
pub fn read(text: &str, read_as: Option<ReadAs>) -> Result<Reading> {
    lines::refuse_cell_errors(text)?;
    let lines = lines::of(text);
    let as_expression = || Reading::new(lines::without_comments(text));
    if read_as
        .map_or_else(|| lines::is_lone_equation(&lines), |read_as| read_as == ReadAs::Expression)
    {
        return Ok(as_expression());
    }
    if let Some(table) = table::recognise(text, &lines)? {
        return beside_rows(table.read(read_as), table.first_line(), &table.left_out);
    }
    if let Some(list) = lines::lone_list(&lines).filter(|_| read_as != Some(ReadAs::Digits)) {
        let closing = &lines[lines.partition_point(|line| line.number <= list.number)..];
        return beside_rows(Ok(Reading::new(list.text)), list.number, closing);
    }
    let Body { lines, left_out, notes } = lines::body(&lines);
    let reading = match read_as {
        Some(ReadAs::Digits) => digits::insist(&lines),
        Some(ReadAs::Terms) => terms::insist(&lines),
        Some(ReadAs::Expression) | None => match by_layout(&lines).transpose() {
            Some(reading) => reading,
            None => return Ok(as_expression()),
        },
    };
    // Lost digits come first, since they may be the cause of any other fault.
    let has_point = lines.iter().any(TextLine::has_point);
    let expression = expression_of(&reading);
    let kept = lines.first().map(|first| Kept { first_line: first.number, has_point, expression });
    let doubt = kept.map_or(Ok(None), |kept| skipped::check(&left_out, &kept))?;
    let mut reading = reading?;
    reading.notes.extend(notes.into_iter().chain(doubt));
    Ok(reading)
}

fn expression_of(reading: &Result<Reading>) -> &str {
    reading.as_ref().map_or("", |reading| &reading.expression)
}

/// The reading of a table or a list, unless a row may have gone with the lines that were left out.
fn beside_rows(
    reading: Result<Reading>,
    first_line: usize,
    left_out: &[TextLine],
) -> Result<Reading> {
    // A decimal among the words cannot be a term, just as it cannot follow a point.
    let kept = Kept { first_line, has_point: true, expression: expression_of(&reading) };
    let doubt = skipped::check_beside_rows(left_out, &kept)?;
    let mut reading = reading?;
    // The explorer has room for the first note only.
    reading.notes.splice(..0, doubt);
    Ok(reading)
}

/// Reads the lines as digits or as terms, by their layout; `None` if they are neither.
fn by_layout(body: &[TextLine]) -> Result<Option<Reading>> {
    terms::refuse_long_column(body)?;
    let Some(listing) = Listing::of(body) else {
        digits::refuse_interruption(body)?;
        return Ok(terms::comma_list(body));
    };
    match listing.points() {
        0 => terms::or_digits(listing).map(Some),
        1 => digits::join(listing).map(Some),
        _ => Ok(None),
    }
}
