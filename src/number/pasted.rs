//! Lines that hold a number without being one expression: an equation in one letter, equal sides,
//! terms with spaces between, a call with a count of terms, and Julia's fractions. They are tried once
//! the grammar has refused.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::cleared::Cleared;
use super::evaluate::MAX_DEGREE;
use super::identify::polynomial_text;
use super::syntax::{self, Expr, Letters, Node};
use super::{Kind, Number};
use crate::kernel::{Effort, Error, ErrorKind, Result};

/// No such line is longer.
const LONGEST: usize = 10_000;
const LONGEST_QUOTED: usize = 50;
/// Each further list or call of a line takes another pass over it.
const MOST_LISTS: usize = 100;
/// The digits to which a label is compared with its number.
const LABEL_BUDGET: u64 = 200;

/// The expression that a line comes to, and a note that says so.
pub struct Rewritten {
    pub text: String,
    pub note: String,
}

fn rewritten(text: impl Into<String>, note: &str) -> Rewritten {
    Rewritten { text: text.into(), note: note.into() }
}

/// The terms of `3 7 15 1` or `2; (1 4)`, if a space alone parts two of them.
fn terms_between_spaces(text: &str) -> Option<Vec<&str>> {
    let is_term = |word: &&str| {
        let digits = word
            .trim_start_matches(['(', '-'])
            .trim_end_matches([')', '…'])
            .trim_end_matches("...");
        digits.bytes().all(|byte| byte.is_ascii_digit())
            && (digits == "0" || !digits.starts_with('0'))
            && (!digits.is_empty() || !word.contains('-'))
    };
    let parts =
        Vec::from_iter(text.splitn(2, ';').map(|part| Vec::from_iter(part.split_whitespace())));
    let terms = parts.concat();
    // A later semicolon parts the rows of a matrix.
    let is_list = parts.len() == 1 || parts[0].len() == 1;
    (is_list && terms.len() > parts.len() && terms.iter().all(is_term)).then_some(terms)
}

/// `line` with commas between the terms of the list that is opened at `open`, if they lack them.
fn with_commas(line: &str, open: usize) -> Option<String> {
    let lead = line[..open].trim_end().trim_end_matches("neg");
    // Any other bracket holds an argument or an exponent.
    if !lead.is_empty() && !lead.ends_with(['=', '$', '(', '[']) {
        return None;
    }
    let (before, rest) = line.split_at(open + 1);
    let (inner, after) = rest.split_at(rest.find([']', '}'])?);
    Some([before, &terms_between_spaces(inner)?.join(", "), after].concat())
}

/// A line with a list such as `[3 7 15 1]`. Without brackets, the terms might be groups of digits.
fn spaced_terms(line: &str) -> Option<Result<Rewritten>> {
    if let Some(text) = line.match_indices(['[', '{']).find_map(|(open, _)| with_commas(line, open))
    {
        return Some(Ok(rewritten(text, "the spaces are read as commas between terms")));
    }
    let terms = terms_between_spaces(line)
        .filter(|terms| terms.len() > 2 && !line.contains('(') && line.len() < LONGEST_QUOTED)?;
    let list = format!("[{}; {}]", terms[0], terms[1..].join(", "));
    let advice = format!("for terms write {list}, and for digits leave the spaces out");
    Some(Err(Error::input(format!("this is ambiguous: {advice}"))))
}

/// Julia's `//` binds more tightly than `/`, so the two must not be mixed.
fn julia_fraction(line: &str) -> Option<Rewritten> {
    let note = "// is read as Julia's fraction; for Python's write floor(a/b)";
    (line.contains("//") && !line.contains("///") && !line.replace("//", "").contains('/'))
        .then(|| rewritten(line.replace("//", "/"), note))
}

/// Mathematica's `ContinuedFraction[Pi, 20]` or PARI's `contfrac(Pi,,20)`.
fn counted_call(line: &str) -> Option<Rewritten> {
    let call = line.strip_suffix([')', ']']).filter(|call| !call.contains('='))?;
    let (name, arguments) = call.split_once(['(', '['])?;
    let (number, count) = arguments.rsplit_once(',')?;
    // `3,14159` may be one number.
    if number.ends_with(|c: char| c.is_ascii_digit())
        && !count.starts_with(' ')
        && !number.contains(['/', '.', '^'])
    {
        return None;
    }
    let count: u64 = count.trim().parse().ok()?;
    let note = format!("the count of terms, {count}, is passed over");
    ["contfrac", "ContinuedFraction"]
        .contains(&name)
        .then(|| rewritten(number.trim_end_matches([',', ' ']), &note))
}

/// The parts between the equals signs that no bracket encloses.
fn sides(line: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_between = |c: char| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        "=≈".contains(c) && depth <= 0
    };
    line.split(is_between).filter(|side| !side.trim_matches([' ', '$']).is_empty()).collect()
}

/// The first exact one of `sides` that is no decimal, or else the longest, if they agree.
fn agreeing(sides: &[&str], effort: &Effort) -> Option<Result<Rewritten>> {
    let parse = |side: &&str| Number::parse_expression(side, Vec::new(), effort).ok();
    let numbers = sides.iter().map(parse).collect::<Option<Vec<_>>>()?;
    let exact = numbers
        .iter()
        .position(|number| number.kind() != Kind::Measured && number.last_place().is_none());
    let chosen = exact.or((0..sides.len()).max_by_key(|&index| sides[index].trim().len()))?;
    for (index, other) in numbers.iter().enumerate().filter(|(index, _)| *index != chosen) {
        match differ(&numbers[chosen], other, effort) {
            Ok(false) => {}
            Ok(true) => return Some(Err(sides_differ(chosen.min(index), chosen.max(index)))),
            Err(error) => return Some(Err(error.about("whether the sides agree"))),
        }
    }
    let note = if sides.len() > 1 {
        "the sides of = agree as far as they are written; this is their value"
    } else {
        "the = is passed over"
    };
    Some(Ok(rewritten(sides[chosen], note)))
}

fn sides_differ(first: usize, second: usize) -> Error {
    let advice = "give one, or end digits that are cut off with ...";
    Error::input(format!("sides {} and {} differ; {advice}", first + 1, second + 1))
}

/// `sqrt(2) ≈ 1.414` claims no equality, so its left side is taken as it stands.
fn approximated(line: &str) -> Option<Rewritten> {
    let (exact, _) = line.split_once('≈')?;
    syntax::parse(exact)
        .is_ok_and(|parsed| parsed.node.free_variables().is_empty())
        .then(|| rewritten(exact, "what follows ≈ is passed over"))
}

/// Whether an `x` stands between two numerals, where it is surely no unknown.
fn has_times_sign(side: &str) -> bool {
    let parts = Vec::from_iter(side.split(['x', 'X']).map(str::trim));
    let is_digit = |c: char| c.is_ascii_digit();
    parts.windows(2).any(|pair| pair[0].ends_with(is_digit) && pair[1].starts_with(is_digit))
}

/// Measured values differ only if their intervals are apart, and a decimal may have been rounded.
fn differ(one: &Number, other: &Number, effort: &Effort) -> Result<bool> {
    let typed = |number: &Number| match number.last_place() {
        Some(unit) => format!("{} ± 0.999*{unit}", number.reading().typed()),
        None => number.reading().typed(),
    };
    let [one, other] = [one, other].map(typed);
    let effort = &effort.telling(|_| ());
    let difference = Number::parse_expression(&format!("({one}) - ({other})"), Vec::new(), effort);
    match difference.and_then(|difference| difference.compare(&Default::default(), effort)) {
        Err(error) if error.kind() == ErrorKind::PrecisionUsedUp => Ok(false),
        order => Ok(order?.is_ne()),
    }
}

/// The largest real root of an equation in one letter.
fn largest_root(sides: [&str; 2], effort: &Effort) -> Option<Result<Rewritten>> {
    if sides.into_iter().any(has_times_sign) {
        return Some(Err(Error::input("x between numbers is ambiguous: to multiply, write *")));
    }
    let sides = match sides.map(|side| syntax::parse_with(side, Letters::AllButE)) {
        [Ok(left), Ok(right)] => [left.node, right.node],
        [Err(error), _] | [_, Err(error)] => return Some(Err(error.without_place())),
    };
    let letters = BTreeSet::from_iter(sides.iter().flat_map(Node::free_variables));
    if letters.len() > 1 {
        return Some(Err(Error::input(
            "this is no number; contfrac equation solves it in integers",
        )));
    }
    let letter = *letters.first()?;
    // In `x = 1/0` the letter is only a label, and the fault is the number's own.
    if matches!(sides[0].expr, Expr::Variable(_)) && sides[1].free_variables().is_empty() {
        return None;
    }
    let Some(Cleared { polynomial, .. }) = Cleared::of(&sides, "x") else {
        return Some(Err(Error::input("this is no polynomial equation; solve(…) takes others")));
    };
    let root = || {
        let polynomial = super::Formula::parse(&polynomial, effort)?.polynomial(effort);
        let polynomial = polynomial.ok_or_else(|| {
            Error::input(format!("this needs rational coefficients and a degree of at most {MAX_DEGREE}; solve(…) takes other equations"))
        })?;
        if polynomial.degree() == 0 {
            let which = if polynomial.is_zero() { "every" } else { "no" };
            return Err(Error::input(format!("this holds for {which} {letter}")));
        }
        let coefficients = polynomial.coefficients();
        let scale = coefficients.iter().fold(BigInt::one(), |scale, next| scale.lcm(next.denom()));
        let scale = polynomial.leading().numer().signum() * scale;
        let whole = Vec::from_iter(
            coefficients.iter().map(|coefficient| (coefficient * &scale).to_integer()),
        );
        let root = format!("polyroot({})", polynomial_text(whole.iter().enumerate().rev()));
        Number::parse_expression(&root, Vec::new(), effort)?;
        // Clearing denominators can add a root that the equation does not have.
        let Cleared { divisors, .. } =
            Cleared::of(&sides, &root).ok_or_else(|| Error::limit("this equation is too long"))?;
        for divisor in divisors {
            Number::parse_expression(&format!("1/{divisor}"), Vec::new(), effort).map_err(
                |error| error.about("at the largest root, once denominators are cleared"),
            )?;
        }
        Ok(rewritten(root, &format!("{letter} is taken as the equation's largest real root")))
    };
    Some(root().map_err(Error::without_place))
}

impl Number {
    /// The grammar skips the left side of `pi = 22/7` or `\sqrt7 = [2; 1]` as a label. If the line is
    /// false, this gives a note, as an approximation may be meant; but two fractions are refused.
    pub(super) fn check_label(line: &str, effort: &Effort) -> Result<Option<String>> {
        let sides = if line.len() < LONGEST { sides(line) } else { Vec::new() };
        let [label, rest] = sides[..] else { return Ok(None) };
        // A true equality could take the whole budget, which this is not worth.
        let effort = &effort.with_lesser_budget(LABEL_BUDGET).telling(|_| ());
        let parse = |side: &str| Self::parse_expression(side, Vec::new(), effort).ok();
        let Some((left, right)) = parse(label).and_then(|left| Some((left, parse(rest)?))) else {
            return Ok(None);
        };
        if line.contains('≈') || differ(&left, &right, effort) != Ok(true) {
            return Ok(None);
        }
        if left.kind() != Kind::Rational || right.last_place().is_some() {
            return Ok(Some(format!("this differs from {left}, which is passed over")));
        }
        Err(sides_differ(0, 1))
    }

    /// What `line` comes to, if it is of one of these kinds.
    pub(super) fn rewrite(line: &str, effort: &Effort) -> Option<Result<Rewritten>> {
        let line = Some(line.trim()).filter(|line| {
            line.len() < LONGEST && line.matches(['[', '{', '(']).count() <= MOST_LISTS
        })?;
        if let Some(rewritten) =
            julia_fraction(line).or_else(|| counted_call(line)).or_else(|| approximated(line))
        {
            return Some(Ok(rewritten));
        }
        spaced_terms(line).or_else(|| Self::of_sides(line, effort))
    }

    fn of_sides(line: &str, effort: &Effort) -> Option<Result<Rewritten>> {
        let sides = Some(sides(line)).filter(|sides| sides[..] != [line])?;
        let is_in_name = |c: char| c.is_alphabetic() || matches!(c, '_' | '0'..='9' | '₀'..='₉');
        let is_label = |side: &&str| {
            let name = side.trim_matches([' ', '$']);
            name.starts_with(char::is_alphabetic)
                && (name.chars().all(is_in_name) || syntax::is_function_value(name))
                && Self::parse_expression(side, Vec::new(), effort).is_err()
        };
        let unlabelled = &sides[usize::from(sides.first().is_some_and(is_label))..];
        unlabelled
            .first()
            .and_then(|_| agreeing(unlabelled, effort))
            .or_else(|| largest_root(sides[..].try_into().ok()?, effort))
    }
}
