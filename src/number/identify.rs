//! Closed forms that some digits might be. They are suggestions: nothing here proves one.
//!
//! Each comes from a short integer relation, and is offered only if it lies within the digits and
//! takes far fewer bits to write than they do.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::continuation::Continuation;
use super::{Kind, Number, syntax};
use crate::kernel::{Ball, Effort, ErrorKind, Result, integer, lattice, rational};
use crate::notation::{DecimalEnd, Math};

/// The most bits of a number that the search uses. Further digits only check what it finds.
const SEARCHED_BITS: u64 = 330;
/// A suggestion takes at most this share of the digits' bits, and saves at least [`LEAST_SAVING`].
const MOST_SHARE: f64 = 0.6;
const LEAST_SAVING: f64 = 9.0;
/// A double that comes of a few roundings is this close to its true value, relative to its size.
const DOUBLE_BITS: u32 = 51;
const SHORT_DENOMINATOR: u32 = 100;
const SMALL_DENOMINATOR: u32 = 20;
/// In more decimals than this, the lattice finds any repetition that is worth a suggestion.
const MOST_REPEATING_DECIMALS: usize = 40;
const HIGHEST_DEGREE: usize = 6;
/// The constants that are tried, each with the bits that naming it costs.
const CONSTANTS: [(&str, f64); 13] = [
    ("pi", 2.0),
    ("e", 3.0),
    ("pi^2", 4.0),
    ("ln(2)", 4.0),
    ("sqrt(pi)", 5.0),
    ("gamma", 5.0),
    ("ln(3)", 6.0),
    ("ln(10)", 6.0),
    ("e^2", 6.0),
    ("pi^3", 6.0),
    ("pi^4", 6.0),
    ("zeta(3)", 6.0),
    ("catalan", 6.0),
];

/// The interval that the digits allow.
struct Target {
    ends: [BigRational; 2],
    middle: Ball,
    bits: u64,
}

/// A closed form that is offered for some digits or terms.
#[derive(Clone, Debug, PartialEq)]
pub struct Suggestion {
    /// Text that parses.
    pub text: String,
    pub formula: Math,
}

impl Suggestion {
    /// The closed form of `number` if it has one, and else the `text` that it was read from.
    fn new(number: &Number, text: String) -> Self {
        let is_closed = matches!(number.kind(), Kind::Rational | Kind::Quadratic);
        Self { text: if is_closed { number.to_string() } else { text }, formula: number.written() }
    }
}

struct Guess {
    texts: Vec<String>,
    cost: f64,
}

impl Number {
    /// The unit of the last place, if it was written as one plain decimal.
    pub(crate) fn last_place(&self) -> Option<BigRational> {
        let size = if let Math::Negated(size) = self.reading() { size } else { self.reading() };
        let (mantissa, exponent) = match size {
            Math::Scientific(mantissa, exponent) => (&**mantissa, *exponent as i64),
            _ => (size, 0),
        };
        let (_, decimals) = mantissa.digits_that_end(&DecimalEnd::Exact)?.split_once('.')?;
        let places = decimals.len() as i64 - exponent;
        let power = BigRational::from(integer::power_of_ten(places.unsigned_abs()));
        Some(if places > 0 { power.recip() } else { power })
    }

    /// Whether it is a decimal such as 0.875: too few digits to search, but exactly a plain fraction.
    pub(crate) fn is_short_fraction(&self) -> bool {
        let is_short = |x: &BigRational| *x.denom() <= SHORT_DENOMINATOR.into();
        self.as_rational().is_some_and(is_short) && self.last_place().is_some()
    }

    /// How far the true value may be beyond the last place, if these could be the digits of a
    /// double: a program prints up to 17 of them, but its arithmetic spoils the last one or two.
    fn noise_of_double(&self) -> Option<BigRational> {
        let (value, last_place) = (self.as_rational()?, self.last_place()?);
        let double = BigRational::from_float(value.to_f64()?)?;
        let noise = double.abs() / (BigInt::one() << DOUBLE_BITS);
        let is_printout = rational::cmp(&rational::sub(value, &double).abs(), &last_place).is_le();
        (is_printout && &noise * BigInt::from(100) > last_place).then_some(noise)
    }

    fn target(&self, noise: &BigRational, effort: &Effort) -> Result<Option<Target>> {
        let [mut low, mut high] = self.bounds(SEARCHED_BITS.into(), effort)?;
        if self.kind() != Kind::Measured {
            let radius = self
                .last_place()
                .unwrap_or_else(|| BigRational::new(1.into(), BigInt::one() << SEARCHED_BITS));
            let radius = rational::add(&radius, noise);
            low = rational::sub(&low, &radius);
            high = rational::add(&high, &radius);
        }
        let middle = Ball::of_rational(&rational::add(&low, &high), 2 * SEARCHED_BITS).scaled(-1);
        let bits = middle.log2() - Ball::of_rational(&rational::sub(&high, &low), 64).log2();
        let is_searchable = bits > LEAST_SAVING && middle.magnitude().abs() < 100;
        Ok(is_searchable.then(|| Target {
            ends: [low, high],
            middle,
            bits: (bits as u64).min(SEARCHED_BITS),
        }))
    }

    /// Closed forms that agree with all digits of a decimal or a measured value, the simplest first:
    /// fractions, surds, roots of small polynomials, and (a + bc)/(d + ec) for well-known c. Each is
    /// text that parses, and is a guess. Random digits give none. Digits that a program printed for
    /// a double may be off in their last places, and terms that end in dots may show a pattern.
    ///
    /// ```
    /// let digits: contfrac::Number = "1.6449340668".parse()?;
    /// assert_eq!(digits.identify(&Default::default())?, ["pi^2/6"]);
    /// # Ok::<(), contfrac::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If enclosing the number or a guess passes a limit, as on the terms of a series. Finding no
    /// closed form is no error: the list is then empty.
    pub fn identify(&self, effort: &Effort) -> Result<Vec<String>> {
        Ok(self.suggestions(effort)?.into_iter().map(|suggestion| suggestion.text).collect())
    }

    /// What [`Self::identify`] finds, with the formula of each.
    pub(crate) fn suggestions(&self, effort: &Effort) -> Result<Vec<Suggestion>> {
        // NumPy prints a double as `np.float64(2.3333333333333335)`.
        if let Some(printed) = self.before_rounding().filter(|inner| inner.last_place().is_some()) {
            return printed.suggestions(effort);
        }
        let mut found = self.by_digits(&BigRational::zero(), effort)?;
        if let Some(noise) = self.noise_of_double().filter(|_| found.is_empty()) {
            found = self.by_digits(&noise, effort)?;
        }
        if found.is_empty() && self.is_short_fraction() {
            found.push(Suggestion::new(self, String::new()));
        }
        if found.is_empty() {
            found.extend(self.small_fraction(effort)?);
        }
        if found.is_empty() {
            found.extend(self.repeating_decimal(effort)?);
        }
        if let Some(continuation) = self.continuation(effort)? {
            let closed_form = continuation.closed_form(effort)?;
            if !found.contains(&closed_form) {
                found.push(closed_form);
            }
        }
        Ok(found)
    }

    /// The plainest fraction that a few digits allow, such as 1/3 for 0.333…, if chance would put one
    /// so plain among them about once in a hundred times.
    fn small_fraction(&self, effort: &Effort) -> Result<Option<Suggestion>> {
        let Some(radius) =
            self.last_place().or((self.kind() == Kind::Measured).then(BigRational::zero))
        else {
            return Ok(None);
        };
        let [low, high] = self.bounds(64, effort)?;
        let [low, high] = [low - &radius, high + &radius];
        let width = &high - &low;
        // About 0.3·q² fractions of each unit have a denominator up to q.
        let is_telling = |&q: &u32| &width * BigInt::from(30 * q * q) <= BigRational::one();
        let within =
            |q: u32| Some((&low * BigInt::from(q)).ceil() / BigInt::from(q)).filter(|x| *x <= high);
        let fraction = (1..=SMALL_DENOMINATOR)
            .take_while(is_telling)
            .find_map(within)
            .filter(|x| !x.is_integer());
        Ok(fraction.map(|x| Suggestion::new(&x.into(), String::new())))
    }

    /// The fraction that `0.1212…` would be if it went on so. Two repeats or more must make up
    /// most of the decimals.
    fn repeating_decimal(&self, effort: &Effort) -> Result<Option<Suggestion>> {
        let (sign, size) = match self.reading() {
            Math::Negated(size) => ("-", &**size),
            size => ("", size),
        };
        let digits =
            size.digits_that_end(&DecimalEnd::CutOff).and_then(|digits| digits.split_once('.'));
        let Some((whole, decimals)) =
            digits.filter(|(_, decimals)| decimals.len() <= MOST_REPEATING_DECIMALS)
        else {
            return Ok(None);
        };
        let text = (0..decimals.len().div_ceil(2)).find_map(|start| {
            let (lead, rest) = decimals.split_at(start);
            let length = (1..=rest.len() / 2).find(|&length| rest.starts_with(&rest[length..]))?;
            Some(format!("{sign}{whole}.{lead}({})", &rest[..length]))
        });
        let number = text.map(|text| Self::parse(&text, &effort.telling(|_| ()))).transpose()?;
        Ok(number.map(|number| Suggestion::new(&number, String::new())))
    }

    fn by_digits(&self, noise: &BigRational, effort: &Effort) -> Result<Vec<Suggestion>> {
        let Some(target) = self.target(noise, effort)? else { return Ok(Vec::new()) };
        let mut guesses = target.polynomials(effort)?;
        for (name, cost) in CONSTANTS {
            guesses.extend(target.with_constant(name, cost, effort)?);
        }
        guesses.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let mut found: Vec<(Suggestion, Ball)> = Vec::new();
        for text in guesses.into_iter().flat_map(|guess| guess.texts) {
            let number = match Self::parse(&text, effort) {
                Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
                Err(_) => continue,
                Ok(number) => number,
            };
            let [low, high] =
                target.ends.each_ref().map(|end| super::partial(number.compare(end, effort)));
            let is_within =
                low?.is_some_and(|side| side.is_ge()) && high?.is_some_and(|side| side.is_le());
            let ball = number.enclose(2 * i128::from(SEARCHED_BITS), effort)?;
            let is_new = |(_, known): &(Suggestion, Ball)| {
                known.sub(&ball, 64).sign().is_some_and(|sign| sign.is_ne())
            };
            if is_within && found.iter().all(is_new) {
                found.push((Suggestion::new(&number, text), ball));
            }
        }
        Ok(found.into_iter().map(|(suggestion, _)| suggestion).collect())
    }
}

impl Continuation {
    /// The plainest text that is found for the number.
    pub fn closed_form(&self, effort: &Effort) -> Result<Suggestion> {
        let as_guessed = Suggestion::new(&self.number, self.notation.clone());
        if matches!(self.number.kind(), Kind::Rational | Kind::Quadratic) {
            return Ok(as_guessed);
        }
        let by_digits = self.number.by_digits(&BigRational::zero(), effort)?.into_iter().next();
        Ok(match (by_digits, &self.by_bessel) {
            (Some(suggestion), _) => suggestion,
            (None, Some(text)) => {
                Suggestion { text: text.clone(), formula: syntax::parse(text)?.node.written() }
            }
            (None, None) => as_guessed,
        })
    }
}

/// A sum of multiples of names, as text that parses.
fn sum_text(terms: &[(&BigInt, String)]) -> String {
    let mut text = String::new();
    for (coefficient, name) in terms.iter().filter(|(coefficient, _)| !coefficient.is_zero()) {
        text += if coefficient.is_negative() {
            "-"
        } else if text.is_empty() {
            ""
        } else {
            "+"
        };
        text += &match (coefficient.magnitude(), name.as_str()) {
            (size, "") => size.to_string(),
            (size, name) if size.is_one() => name.into(),
            (size, name) => format!("{size}*{name}"),
        };
    }
    text
}

/// A polynomial in x with these exponents and coefficients, as text that parses.
pub(super) fn polynomial_text<'a>(terms: impl Iterator<Item = (usize, &'a BigInt)>) -> String {
    let name = |exponent| match exponent {
        0 => String::new(),
        1 => "x".into(),
        _ => format!("x^{exponent}"),
    };
    sum_text(&Vec::from_iter(terms.map(|(exponent, coefficient)| (coefficient, name(exponent)))))
}

impl Target {
    /// A relation among `values` with what it costs, if that is little enough.
    fn relation(
        &self,
        values: &[Ball],
        naming: f64,
        effort: &Effort,
    ) -> Result<Option<(Vec<BigInt>, f64)>> {
        let bits = self.bits as f64;
        let allowed = (bits * MOST_SHARE).min(bits - LEAST_SAVING);
        let size = values.iter().map(Ball::magnitude).min().unwrap_or(0);
        let scale = (i128::from(self.bits) - size).max(8) as u64;
        let Some(relation) = lattice::relation(values, scale, self.bits, effort)? else {
            return Ok(None);
        };
        let used = relation.iter().filter(|c| !c.is_zero());
        let cost = naming - 3.0 + used.map(|c| 2.5 + integer::log2(c)).sum::<f64>();
        Ok((cost <= allowed).then_some((relation, cost)))
    }

    fn polynomials(&self, effort: &Effort) -> Result<Vec<Guess>> {
        let mut guesses = Vec::new();
        for degree in 1..=HIGHEST_DEGREE {
            // With few digits, only a lattice of two finds a plain root.
            let all: Vec<_> = (0..=degree).rev().collect();
            for exponents in [vec![degree, 0], all] {
                let powers: Vec<_> = exponents
                    .iter()
                    .map(|&n| self.middle.pow(n as u128, 2 * SEARCHED_BITS))
                    .collect();
                let Some((mut relation, cost)) =
                    self.relation(&powers, 1.5 * (degree - 1) as f64, effort)?
                else {
                    continue;
                };
                if relation[0].is_negative() {
                    relation.iter_mut().for_each(|c| *c = -&*c);
                }
                let polynomial = polynomial_text(exponents.iter().copied().zip(&relation));
                let ranked = (1..=degree).map(|rank| format!("polyroot({polynomial},{rank})"));
                guesses.push(Guess {
                    texts: [format!("polyroot({polynomial})")].into_iter().chain(ranked).collect(),
                    cost,
                });
            }
        }
        Ok(guesses)
    }

    /// x·(d + e·c) = a + b·c, with each choice of coefficients left out.
    fn with_constant(&self, name: &str, naming: f64, effort: &Effort) -> Result<Vec<Guess>> {
        let c = Number::parse(name, effort)?.enclose(i128::from(self.bits) + 128, effort)?;
        let all =
            [self.middle.mul(&c, 2 * SEARCHED_BITS), self.middle.clone(), c.neg(), Ball::from(-1)];
        let choices: [&[usize]; 7] =
            [&[1, 2], &[0, 3], &[1, 2, 3], &[0, 2, 3], &[0, 1, 3], &[0, 1, 2], &[0, 1, 2, 3]];
        let mut guesses = Vec::new();
        for choice in choices {
            let values: Vec<_> = choice.iter().map(|&index| all[index].clone()).collect();
            let Some((relation, cost)) = self.relation(&values, naming, effort)? else { continue };
            let sign = relation.iter().find(|c| !c.is_zero()).map_or(BigInt::one(), Signed::signum);
            let coefficient = |index| {
                choice
                    .iter()
                    .position(|&own| own == index)
                    .map_or(BigInt::zero(), |at| &relation[at] * &sign)
            };
            let [e, d, b, a] = [0, 1, 2, 3].map(coefficient);
            let top = sum_text(&[(&b, name.into()), (&a, String::new())]);
            let bottom = sum_text(&[(&e, name.into()), (&d, String::new())]);
            let bracketed = |text: &str, marks: &[char]| {
                if text.chars().skip(1).any(|c| marks.contains(&c)) {
                    format!("({text})")
                } else {
                    text.into()
                }
            };
            let text = if bottom == "1" {
                top
            } else {
                format!("{}/{}", bracketed(&top, &['+', '-']), bracketed(&bottom, &['+', '-', '*']))
            };
            guesses.push(Guess { texts: vec![text], cost });
        }
        Ok(guesses)
    }
}
