//! Second readings that only the text as a whole suggests.

use super::decimal::LONGEST_QUOTE;
use super::lexer::{Kind, Token};
use super::markup::Dialect;
use super::names::Name;
use super::{Constant, Numeral};
use crate::number::functions::Function;

/// Unicode's own letters for the constant, which no program prints in an exponent.
const TYPESET_E: [char; 3] = ['ℯ', 'ⅇ', '𝑒'];

/// Notes that name the other readings of `text`, whose tokens are `tokens`.
pub fn notes(text: &str, tokens: &[Token]) -> Vec<String> {
    let chars: Vec<_> = text.chars().collect();
    let typed = |token: &Token| String::from_iter(chars.get(token.place.clone()).unwrap_or(&[]));
    let has = |name| tokens.iter().any(|token| token.kind == Kind::Name(name));
    let is_about_e = has(Name::Constant(Constant::E))
        || has(Name::Function(Function::Exp))
        || Dialect::of(text) == Dialect::Latex
        || text.contains(TYPESET_E);
    let has_variable_x = has(Name::Variable('x'));
    let has_variable_n = has(Name::Variable('n'));
    let note = |token: &Token| match &token.kind {
        Kind::Numeral(numeral) if is_quotable(numeral) => exponent(&typed(token), is_about_e),
        Kind::Symbol('*') if has_variable_x && typed(token).eq_ignore_ascii_case("x") => {
            Some("x before a power of ten is read as ×; for the variable write x*10".into())
        }
        Kind::Name(Name::Wrapper) if has_variable_n && typed(token) == "n" => {
            Some("n[…] is read as Mathematica's N[…]; for the variable write n*[…]".into())
        }
        _ => None,
    };
    tokens
        .iter()
        .filter_map(note)
        .chain(size_as_product(text, tokens))
        .chain(
            value_as_product(tokens)
                .or(period_as_product(tokens))
                .or(stray_prime(text))
                .map(String::from),
        )
        .collect()
}

fn is_quotable(numeral: &Numeral) -> bool {
    numeral.written.typed().len() <= LONGEST_QUOTE
}

/// `2e-1` is 0.2 to a programmer, and 2·e − 1 to a mathematician.
fn exponent(numeral: &str, is_about_e: bool) -> Option<String> {
    let (mantissa, power) = numeral.split_once(|c| "eE".contains(c) || TYPESET_E.contains(&c))?;
    let digits = power.strip_prefix(['+', '-', '−', '–'])?;
    // Nobody writes 1e for e, or adds 05 to it; and a spaced exponent has a note of its own.
    let could_be_a_sum = mantissa != "1" && !digits.starts_with('0') && !mantissa.ends_with(' ');
    // Programs print 20 as 2e+01 or 2.0e+1, so 2e+1 is doubtful even on its own.
    let is_unlike_a_printout =
        power.starts_with('+') && digits.len() == 1 && !mantissa.contains('.');
    (could_be_a_sum && (is_about_e || is_unlike_a_printout)).then(|| {
        format!(
            "{numeral} is read as {mantissa}·10^{power}; for the constant write {mantissa}*e{power}"
        )
    })
}

/// `1366×768` on its own may be the size of a screen, of which the ratio is wanted.
fn size_as_product(text: &str, tokens: &[Token]) -> Option<String> {
    let [left, sign, right, _end] = tokens else { return None };
    let (Kind::Numeral(width), Kind::Numeral(height)) = (&left.kind, &right.kind) else {
        return None;
    };
    let is_cross =
        sign.kind == Kind::Symbol('*') && (text.contains(['×', '✕']) || text.contains("\\times"));
    (is_cross && is_quotable(width) && is_quotable(height)).then(|| {
        let [width, height] = [width, height].map(|side| side.written.typed());
        format!("{width}×{height} is a product; for the ratio write {width}:{height}")
    })
}

fn is_symbol(token: &Token, symbols: &str) -> bool {
    matches!(token.kind, Kind::Symbol(symbol) if symbols.contains(symbol))
}

fn is_numeral(token: &Token) -> bool {
    matches!(token.kind, Kind::Numeral(_))
}

fn is_decimal(tokens: &[Token]) -> bool {
    let [Token { kind: Kind::Numeral(numeral), .. }] = tokens else { return false };
    is_quotable(numeral) && numeral.written.typed().contains('.')
}

fn is_ratio(tokens: &[Token]) -> bool {
    let [top, sign, bottom] = tokens else { return false };
    is_numeral(top) && is_symbol(sign, "/:") && is_numeral(bottom)
}

/// Video tools print a rate twice, as in `59.940 (60000/1001)`, and people write `1.414 (√2)`.
fn value_as_product(tokens: &[Token]) -> Option<&'static str> {
    let open = tokens.iter().position(|token| is_symbol(token, "("))?;
    let (before, [bracket, inner @ .., close, _end]) = tokens.split_at(open) else { return None };
    let is_name = bracket.after_space
        && inner.first().is_some_and(|first| !is_numeral(first))
        && !inner.iter().any(|token| is_symbol(token, "+-*"));
    let is_spaced_numeral =
        bracket.after_space && matches!(before, [numeral] if is_numeral(numeral));
    let is_twice = is_spaced_numeral && is_ratio(inner)
        || is_decimal(before) && (is_ratio(inner) || is_name)
        || is_ratio(before) && is_decimal(inner);
    (is_twice && is_symbol(close, ")"))
        .then_some("read as a product; if the value is given twice, write it once")
}

/// `[1; 1 (2)]` may be a period without its comma.
fn period_as_product(tokens: &[Token]) -> Option<&'static str> {
    let [.., term, open, repeated, close, end_of_list, _end] = tokens else { return None };
    let has_brackets = is_symbol(open, "(") && is_symbol(close, ")") && is_symbol(end_of_list, "]");
    (has_brackets && open.after_space && is_numeral(term) && is_numeral(repeated))
        .then_some("the last term is read as a product; before a period, write a comma")
}

/// Quotes are passed over, but some write 0.3' for 0.333…
fn stray_prime(text: &str) -> Option<&'static str> {
    let digits = text.trim().strip_suffix('\'')?;
    (digits.contains('.') && !digits.contains('\''))
        .then_some("the ' is passed over; write what repeats in brackets, as in 0.(3)")
}

/// The ratio `1366:768` for the size `1366x768`, and a note that names the other reading. This is
/// for a whole text that must be a number: in a formula, x is the variable.
pub fn size_as_ratio(text: &str) -> Option<(String, String)> {
    let (width, height) = text.trim().split_once(['x', 'X'])?;
    let (width, height) = (width.trim_end(), height.trim_start());
    let is_decimal = |side: &str| {
        (1..=LONGEST_QUOTE).contains(&side.len())
            && side.chars().all(|c| c.is_ascii_digit() || c == '.')
    };
    // 0x10 is hexadecimal.
    (is_decimal(width) && is_decimal(height) && width != "0").then(|| {
        let ratio = format!("{width}:{height}");
        let note =
            format!("this is read as the ratio {ratio}; for the product write {width}*{height}");
        (ratio, note)
    })
}

/// Whether `text` is like `f(2)`, which names a value and is no product.
pub fn is_function_value(text: &str) -> bool {
    let call = text.trim().strip_suffix(')').and_then(|call| call.split_once('('));
    call.is_some_and(|(name, argument)| {
        name.len() == 1 && name.chars().all(char::is_alphabetic) && !argument.contains(name)
    })
}
