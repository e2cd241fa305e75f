//! Lines that hold a number without being one expression: an equation in one letter, equal sides,
//! terms with spaces between, a call with a count of terms, and Julia's fractions. They are tried once
//! the grammar has refused.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::identify::polynomial_text;
use super::syntax::{self, Expr, Factor, Letters, Node};
use super::{Kind, Number};
use crate::kernel::{Effort, Error, ErrorKind, Result};

/// No such line is longer, and clearing denominators makes no longer text.
const LONGEST: usize = 10_000;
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
    let terms = Vec::from_iter(text.splitn(2, ';').flat_map(str::split_whitespace));
    (terms.len() > text.splitn(2, ';').count() && terms.iter().all(is_term)).then_some(terms)
}

/// A line with a list such as `[3 7 15 1]`. Without brackets, the terms might be groups of digits.
fn spaced_terms(line: &str) -> Option<Result<Rewritten>> {
    let Some(open) = line.rfind(['[', '{']) else {
        let terms =
            terms_between_spaces(line).filter(|terms| terms.len() > 2 && line.len() < 50)?;
        let list = format!("[{}; {}]", terms[0], terms[1..].join(", "));
        let advice = format!("for terms write {list}, and for digits leave the spaces out");
        return Some(Err(Error::input(format!("this is ambiguous: {advice}"))));
    };
    let (before, rest) = line.split_at(open + 1);
    let (inner, after) = rest.split_at(rest.find([']', '}'])?);
    let text = [before, &terms_between_spaces(inner)?.join(", "), after].concat();
    Some(Ok(rewritten(text, "the spaces are read as commas between terms")))
}

/// Julia's `//` binds more tightly than `/`, so the two must not be mixed.
fn julia_fraction(line: &str) -> Option<Rewritten> {
    let note = "// is read as Julia's fraction; for Python's write floor(a/b)";
    (line.contains("//") && !line.replace("//", "").contains('/'))
        .then(|| rewritten(line.replace("//", "/"), note))
}

/// Mathematica's `ContinuedFraction[Pi, 20]` or PARI's `contfrac(Pi,,20)`.
fn counted_call(line: &str) -> Option<Rewritten> {
    let (name, arguments) = line.strip_suffix([')', ']'])?.split_once(['(', '['])?;
    let (number, count) = arguments.rsplit_once(',')?;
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

/// The first exact one of `sides` or else the longest, if they agree.
fn agreeing(sides: &[&str], effort: &Effort) -> Option<Result<Rewritten>> {
    let parse = |side: &&str| Number::parse_expression(side, Vec::new(), effort).ok();
    let numbers = sides.iter().map(parse).collect::<Option<Vec<_>>>()?;
    let exact = numbers.iter().position(|number| number.kind() != Kind::Measured);
    let chosen = exact.or((0..sides.len()).max_by_key(|&index| sides[index].trim().len()))?;
    for (index, other) in numbers.iter().enumerate().filter(|(index, _)| *index != chosen) {
        let [first, second] = [chosen.min(index) + 1, chosen.max(index) + 1];
        let advice = "give one, or end digits that are cut off with ...";
        match differ(&numbers[chosen], other, effort) {
            Ok(false) => {}
            Ok(true) => {
                return Some(Err(Error::input(format!(
                    "sides {first} and {second} differ; {advice}"
                ))));
            }
            Err(error) => return Some(Err(error.about("whether the sides agree"))),
        }
    }
    let note = if sides.len() > 1 { "the sides of = agree" } else { "the = is passed over" };
    Some(Ok(rewritten(sides[chosen], note)))
}

/// Measured values differ only if their intervals are apart.
fn differ(one: &Number, other: &Number, effort: &Effort) -> Result<bool> {
    let [one, other] = [one, other].map(|number| number.reading().typed());
    let difference = Number::parse_expression(&format!("({one}) - ({other})"), Vec::new(), effort);
    match difference.and_then(|difference| difference.compare(&Default::default(), effort)) {
        Err(error) if error.kind() == ErrorKind::PrecisionUsedUp => Ok(false),
        order => Ok(order?.is_ne()),
    }
}

/// A quotient of two polynomials in one unknown, as texts.
struct Quotient {
    top: String,
    bottom: String,
}

impl Quotient {
    fn whole(top: String) -> Self {
        Self { top, bottom: "1".into() }
    }

    fn checked(top: String, bottom: String) -> Option<Self> {
        (top.len() + bottom.len() < LONGEST).then_some(Self { top, bottom })
    }

    fn plus(self, other: Self) -> Option<Self> {
        Self::checked(
            format!("({}*{}+{}*{})", self.top, other.bottom, other.top, self.bottom),
            format!("({}*{})", self.bottom, other.bottom),
        )
    }

    fn times(self, other: Self) -> Option<Self> {
        Self::checked(
            format!("({}*{})", self.top, other.top),
            format!("({}*{})", self.bottom, other.bottom),
        )
    }

    fn negated(self) -> Self {
        Self { top: format!("(-{})", self.top), ..self }
    }

    /// The reciprocal. What it divides by joins the `divisors`.
    fn inverted(self, divisors: &mut Vec<String>) -> Self {
        divisors.push(self.top.clone());
        Self { top: self.bottom, bottom: self.top }
    }

    /// `node` with `unknown` in the place of its letter, unless it is no rational function of that.
    fn of(node: &Node, unknown: &str, divisors: &mut Vec<String>) -> Option<Self> {
        match &node.expr {
            _ if node.free_variables().is_empty() => Some(Self::whole(format!("({node})"))),
            Expr::Variable(_) => Some(Self::whole(format!("({unknown})"))),
            Expr::Negated(inner) => Self::of(inner, unknown, divisors).map(Self::negated),
            Expr::Sum(terms) => terms.iter().try_fold(Self::whole("0".into()), |sum, term| {
                sum.plus(Self::of(term, unknown, divisors)?)
            }),
            Expr::Product(factors) => {
                factors.iter().try_fold(Self::whole("1".into()), |product, (role, factor)| {
                    let factor = Self::of(factor, unknown, divisors)?;
                    product.times(if *role == Factor::Over {
                        factor.inverted(divisors)
                    } else {
                        factor
                    })
                })
            }
            Expr::Power(parts) => {
                let exponent: u16 = parts[1].to_string().parse().ok()?;
                let base = Self::of(&parts[0], unknown, divisors)?;
                Self::checked(
                    format!("({}^{exponent})", base.top),
                    format!("({}^{exponent})", base.bottom),
                )
            }
            Expr::Numeral(_)
            | Expr::Constant(_)
            | Expr::PlusMinus(_)
            | Expr::Call(..)
            | Expr::List(_)
            | Expr::Iterated(_)
            | Expr::Solve(_) => None,
        }
    }
}

/// The largest real root of an equation in one letter.
fn largest_root(sides: [&str; 2], effort: &Effort) -> Option<Result<Rewritten>> {
    let [left, right] = match sides.map(|side| syntax::parse_with(side, Letters::AllButE)) {
        [Ok(left), Ok(right)] => [left.node, right.node],
        [Err(error), _] | [_, Err(error)] => return Some(Err(error.without_place())),
    };
    let letters = BTreeSet::from_iter([&left, &right].into_iter().flat_map(Node::free_variables));
    if letters.len() > 1 {
        return Some(Err(Error::input(
            "this is no number; contfrac equation solves it in integers",
        )));
    }
    let letter = *letters.first()?;
    let cleared = |unknown: &str| {
        let mut divisors = Vec::new();
        let difference = Quotient::of(&left, unknown, &mut divisors)?
            .plus(Quotient::of(&right, unknown, &mut divisors)?.negated())?;
        Some((difference.top, divisors))
    };
    let Some((polynomial, _)) = cleared("x") else {
        return Some(Err(Error::input("this is no polynomial equation; solve(…) takes others")));
    };
    let root = || {
        let polynomial = super::Formula::parse(&polynomial, effort)?.polynomial(effort);
        let polynomial = polynomial.ok_or_else(|| {
            Error::input("this needs rational coefficients; solve(…) takes other equations")
        })?;
        let coefficients = polynomial.coefficients();
        let leading = coefficients.iter().rfind(|coefficient| !coefficient.is_zero());
        let leading =
            leading.ok_or_else(|| Error::input(format!("this holds for every {letter}")))?;
        let scale = coefficients.iter().fold(BigInt::one(), |scale, next| scale.lcm(next.denom()));
        let scale = leading.signum() * scale;
        let whole = Vec::from_iter(
            coefficients.iter().map(|coefficient| (coefficient * &scale).to_integer()),
        );
        let root = format!("polyroot({})", polynomial_text(whole.iter().enumerate().rev()));
        Number::parse_expression(&root, Vec::new(), effort)?;
        // Clearing denominators can add a root that the equation does not have.
        let (_, divisors) =
            cleared(&root).ok_or_else(|| Error::limit("this equation is too long"))?;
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
    /// A note for a false line such as `pi = 22/7`, whose constant the grammar skips as a label.
    pub(super) fn false_label(line: &str, effort: &Effort) -> Option<String> {
        let (label, rest) = line.split_once(['=', '≈']).filter(|_| line.len() < LONGEST)?;
        let Expr::Constant(_) = syntax::parse(label).ok()?.node.expr else { return None };
        // A true equality could take the whole budget, which a note is not worth.
        let effort = &effort.with_lesser_budget(LABEL_BUDGET).telling(|_| ());
        let parse = |side| Self::parse_expression(side, Vec::new(), effort).ok();
        let constant = parse(label)?;
        let differs = differ(&constant, &parse(rest)?, effort).ok()?;
        differs.then(|| format!("this differs from {constant}, which is passed over"))
    }

    /// What `line` comes to, if it is of one of these kinds.
    pub(super) fn rewrite(line: &str, effort: &Effort) -> Option<Result<Rewritten>> {
        let line = Some(line.trim()).filter(|line| line.len() < LONGEST)?;
        if let Some(rewritten) = julia_fraction(line).or_else(|| counted_call(line)) {
            return Some(Ok(rewritten));
        }
        spaced_terms(line).or_else(|| Self::of_sides(line, effort))
    }

    fn of_sides(line: &str, effort: &Effort) -> Option<Result<Rewritten>> {
        let sides = Some(sides(line)).filter(|sides| sides[..] != [line])?;
        let is_label = |side: &&str| {
            let name = side.trim_matches([' ', '$']);
            name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || c == '_')
                && Self::parse_expression(side, Vec::new(), effort).is_err()
        };
        let unlabelled = &sides[usize::from(sides.first().is_some_and(is_label))..];
        unlabelled
            .first()
            .and_then(|_| agreeing(unlabelled, effort))
            .or_else(|| largest_root(sides[..].try_into().ok()?, effort))
    }
}
