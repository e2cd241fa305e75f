//! A text's lines, and which of them are only banners around the number.

use std::borrow::Cow;

use super::reading::fault;
use crate::kernel::Result;
use crate::number::syntax::{Expr, Node, is_function_value, is_known_word, parse};

/// An integer this long after a label is no count of digits.
const TELLING_DIGITS: usize = 10;
/// A longer line with `=` is a listing of digits under their name.
const LONGEST_EQUATION: usize = 40;
/// What a spreadsheet saves for a cell that has no value.
const CELL_ERRORS: [&str; 8] =
    ["#N/A", "#REF!", "#VALUE!", "#NUM!", "#DIV/0!", "#NAME?", "#NULL!", "#ERROR!"];

/// A line that is neither blank nor a comment, trimmed.
#[derive(Clone, Copy, Debug)]
pub struct TextLine<'a> {
    /// The line's number in the text, counting from 1.
    pub number: usize,
    pub text: &'a str,
    pub after_blank: bool,
}

impl TextLine<'_> {
    pub fn has_point(&self) -> bool {
        self.text.trim_end_matches("...").contains('.')
    }
}

/// The lines between the title and the closing words.
pub struct Body<'a> {
    pub lines: Cow<'a, [TextLine<'a>]>,
    /// The lines of words that stand where digits of the number could.
    pub left_out: Vec<TextLine<'a>>,
    pub notes: Vec<String>,
}

fn trimmed(line: &str) -> &str {
    line.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
}

/// A `#` line, or the fence of a Markdown block.
fn is_comment(line: &str) -> bool {
    trimmed(line).starts_with('#') || trimmed(line).starts_with("```")
}

/// Refuses a failed cell at the start of a line, which would pass for a comment and lose a term.
pub fn refuse_cell_errors(text: &str) -> Result<()> {
    for (line, number) in text.lines().zip(1..).filter(|(line, _)| is_comment(line)) {
        let cell = trimmed(line).split([',', ';', '\t']).next().unwrap_or_default();
        if CELL_ERRORS.contains(&cell) {
            return Err(fault(number, &format!("{cell} is a spreadsheet's error; mend that cell")));
        }
    }
    Ok(())
}

pub fn of(text: &str) -> Vec<TextLine<'_>> {
    let mut lines = Vec::new();
    let mut after_blank = false;
    for (line, number) in text.lines().zip(1..) {
        let text = trimmed(line);
        if text.is_empty() || is_comment(text) {
            after_blank = true;
        } else {
            let after_blank = std::mem::take(&mut after_blank) || line.starts_with('\u{c}');
            lines.push(TextLine { number, text, after_blank });
        }
    }
    lines
}

/// The text with its comments blanked, so that an error still names the right line.
pub fn without_comments(text: &str) -> String {
    let lines = text.lines().map(|line| if is_comment(line) { "" } else { line });
    lines.collect::<Vec<_>>().join("\n")
}

/// A rule, or words that cannot be part of an expression. Digits with a stray letter are not.
pub fn is_prose(text: &str) -> bool {
    let is_rule = text.len() > 2 && text.chars().all(|c| "=-*_~+ ".contains(c));
    let mut words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    is_rule
        || (words.any(|word| !is_known_word(word))
            && !is_mostly_digits(text)
            && !is_wrapped_expression(text))
}

/// A line such as `+ math.pi`, which an operator joins to the line before or after it.
fn is_wrapped_expression(text: &str) -> bool {
    const OPERATORS: [char; 8] = ['+', '-', '−', '*', '×', '/', '^', '±'];
    let before = if text.starts_with(OPERATORS) { "1" } else { "" };
    let after = if text.ends_with(OPERATORS) { "1" } else { "" };
    !(before.is_empty() && after.is_empty()) && parse(&format!("{before}{text}{after}")).is_ok()
}

fn is_mostly_digits(text: &str) -> bool {
    let digits = text.chars().filter(char::is_ascii_digit).count();
    digits > 4 * text.chars().filter(|c| c.is_alphabetic()).count()
        && !text.contains(['-', '/', '·'])
}

/// A line such as `pi` or `sqrt(2) =`, which can head the digits as well as be a number itself.
fn is_name(text: &str) -> bool {
    let runs_on = text.ends_with(['+', '-', '*', '/', '^', '(', '[', ',', '√', '±', '×']);
    text.contains(char::is_alphabetic) && !runs_on && !is_mostly_digits(text)
}

/// An expansion in brackets between lines of prose, as in our own text output.
pub fn lone_list<'a>(lines: &[TextLine<'a>]) -> Option<TextLine<'a>> {
    let is_list =
        |text: &str| text.trim_start_matches("neg").starts_with('[') && text.ends_with(']');
    let position = lines.iter().rposition(|line| is_list(line.text))?;
    let is_title =
        |line: &TextLine| is_prose(line.text) || line.text.contains(" · ") || is_name(line.text);
    let is_alone = lines[..position].iter().all(is_title)
        && lines[position + 1..].iter().all(|line| is_prose(line.text));
    is_alone.then_some(lines[position])
}

/// The digits of `pi = 3.14159`, which is no title but the first line of the number.
fn after_label<'a>(line: &TextLine<'a>, point_follows: bool) -> Option<&'a str> {
    let (label, digits) = line.text.rsplit_once(['=', '≈', ':'])?;
    let digits = digits.trim();
    let is_digits = digits.contains(|c: char| c.is_ascii_digit())
        && digits.chars().all(|c| c.is_ascii_digit() || " .…\\-−+".contains(c));
    let is_start = match digits.contains('.') {
        true => !point_follows || line.text.contains('='),
        false => !point_follows && digits.len() >= TELLING_DIGITS,
    };
    (label.contains(char::is_alphabetic) && is_digits && is_start).then_some(digits)
}

/// Whether the text is one line such as `x^2 = 2.25`, whose left side is no title.
pub fn is_lone_equation(lines: &[TextLine]) -> bool {
    let [line] = lines else { return false };
    let Some((left, digits)) = line.text.split_once('=') else { return false };
    let is_formula = |node: Node| {
        !matches!(node.expr, Expr::Variable(_)) && node.free_variables().contains(&'x')
    };
    line.text.len() <= LONGEST_EQUATION
        && !digits.trim_end().ends_with(['.', '…'])
        && left.chars().filter(|c| c.is_alphabetic()).all(|letter| letter == 'x')
        && !is_function_value(left)
        && parse(left).is_ok_and(|parsed| is_formula(parsed.node))
}

/// Whether a line such as `sqrt(2) = 1.5` or `a^2 = 2.25` may be meant as more than named digits.
fn is_doubtful_label(line: &TextLine, digits: &str) -> bool {
    digits.len() < TELLING_DIGITS
        && line
            .text
            .split_once('=')
            .is_some_and(|(left, _)| left.contains(['^', '²', '+', '/', '(']))
}

pub fn body<'a>(lines: &'a [TextLine<'a>]) -> Body<'a> {
    let last_point = lines.iter().rposition(|line| line.has_point() && !is_prose(line.text));
    let mut body = Body { lines: Cow::default(), left_out: Vec::new(), notes: Vec::new() };
    for (position, line) in lines.iter().enumerate() {
        let point_follows = last_point.is_some_and(|last| last > position);
        let first = match after_label(line, point_follows) {
            Some(digits) => {
                if lines.len() == 1 && is_doubtful_label(line, digits) {
                    body.notes.push("the left side of = is taken for a title".into());
                }
                TextLine { text: digits, ..*line }
            }
            None if !is_prose(line.text) && !is_name(line.text) => *line,
            None => {
                let is_label = line.text.ends_with(['=', ':']);
                if !is_prose(line.text) && !is_label {
                    body.notes.push(format!("line {} is taken for a title", line.number));
                }
                if !point_follows && !is_label {
                    body.left_out.push(*line);
                }
                continue;
            }
        };
        let rest = &lines[position + 1..];
        let closing = rest.iter().rev().take_while(|line| is_prose(line.text)).count();
        body.lines = lines[position..lines.len() - closing].into();
        if first.text != line.text {
            body.lines.to_mut()[0] = first;
        }
        body.left_out.extend(rest.iter().filter(|line| is_prose(line.text)));
        break;
    }
    body
}
