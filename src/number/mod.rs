//! Text to expression to value: rational, surd, algebraic, real, or measured interval.
//!
//! A text passes through these types. Take `2*pi + sqrt(8) - pi`:
//! 1. `syntax` parses it into a [`Node`], the expression tree: a sum of three terms.
//! 2. `evaluate` gives each node a [`Quantity`], which is one exact value or, for a measured input
//!    such as `3.14...`, an interval between two. Ours is exact.
//! 3. Each such value is a `Symbolic`, a sum of products of atoms such as π, in which like terms
//!    cancel. Ours comes to π + 2√2, and means something only beside its `Algebra`'s atoms.
//! 4. A [`Number`] keeps a [`Value`]: the quantity with each `Symbolic` made a [`Point`], which
//!    stands alone. A point is a fraction, a surd such as 2√2, or else a [`Real`], as ours is.
//! 5. A real is a graph of operations, here the sum of π and 2√2. Asked for some accuracy, it gives
//!    a `Ball` of the kernel: a midpoint and a radius sure to hold the number, say 5.97 ± 0.001.
//!    `settle` asks for ever tighter balls until a question has only one answer.
//!
//! Plain evaluation gives one value, with every variable fixed. Nine other walks over the tree find
//! what that cannot, each by its own arithmetic. The first seven are in `evaluate/`:
//! - `polynomial`: the coefficients in one variable, for `polyroot` and for other walks.
//! - `bivariate`: the six coefficients of a quadratic in two unknowns, for an `equation`.
//! - `taylor`: the power series at 0, for Padé approximants.
//! - `slope`: the derivative over an interval, by which `solve` proves that a root is the only one.
//! - `tail`: bounds that hold for all k from some K on, so that an infinite sum can be cut off.
//! - `hypergeometric`: the ratio of each term to the one before, for binary splitting.
//! - `rounded`: a term as operations on balls, where its exact values would be too long.
//! - `syntax/scope`: the construct that binds each variable, and the variables that are free.
//! - `syntax/echo`: the tree as a formula that reads back the same.
//!
//! `functions` defines sin, Γ and the rest, and `growth` has the rules that `tail` applies. `file`
//! finds the expression in a saved text, `pasted` that in a line, and `identify` guesses one from
//! digits. To read the code, start at [`Number::parse`].

mod cleared;
mod continuation;
mod conversions;
mod equation;
mod evaluate;
pub mod file;
mod formula;
mod functions;
mod growth;
mod hint;
mod identify;
mod measured;
mod operators;
mod pasted;
#[cfg(feature = "app")]
mod prefix;
mod settle;
mod symbolic;
mod syntax;
mod value;

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::kernel::{Effort, Error, ErrorKind, Result, limits, rational};
use crate::notation::{Math, Notation, Print, Spelling};
pub use conversions::SurdParts;
pub use equation::{QuadraticText, has_left_side, is_equation, label_note};
use evaluate::Evaluator;
pub use file::ReadAs;
pub use formula::Formula;
pub use identify::Suggestion;
use measured::Quantity;
pub use measured::{End, Value};
#[cfg(feature = "app")]
pub use prefix::Prefix;
pub use settle::partial;
use symbolic::SavedAtoms;
use syntax::{Expr, Function, Node};
pub use syntax::{TypedTerms, completions};
pub use value::{Point, Polynomial, Real, Surd, TermRule};

/// The longest input; room for the limit on digits, in groups and in UTF-16.
pub const MAX_INPUT_BYTES: u64 = 32 << 20;

/// A real number, or an interval of them. Cloning is cheap.
///
/// It prints as text that parses back to the same value.
///
/// ```
/// use contfrac::{Kind, Number};
///
/// let x: Number = "√(3 + 2√2)".parse()?;
/// assert_eq!(x.kind(), Kind::Quadratic);
/// assert_eq!(x.to_string(), "1 + √2");
/// # Ok::<(), contfrac::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Number(Arc<Described>);

#[derive(Debug)]
struct Described {
    value: Value,
    reading: Math,
    /// The expression, kept for arithmetic unless the value has a closed form.
    expression: Option<Evaluated>,
    /// Other readings that the text might have had.
    notes: Vec<String>,
    /// The `x` of `f64(x)`.
    before_rounding: Option<Number>,
    hint: Option<String>,
    /// Whether it was written as terms that end in 1, which its simple expansion does not.
    has_final_one: bool,
    typed_terms: Option<TypedTerms>,
}

/// An expression with its symbolic value, from which arithmetic goes on without evaluating it again.
#[derive(Debug)]
struct Evaluated {
    node: Node,
    quantity: Quantity,
    atoms: SavedAtoms,
}

impl Described {
    fn new(value: Value, reading: Math) -> Self {
        Self {
            value,
            reading,
            expression: None,
            notes: Vec::new(),
            before_rounding: None,
            hint: None,
            has_final_one: false,
            typed_terms: None,
        }
    }
}

/// What a [`Number`] is proven to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A fraction or an integer: the expansion ends.
    Rational,
    /// A quadratic irrational: the expansion repeats.
    Quadratic,
    /// A root of an integer polynomial that was not found to be rational or quadratic.
    Algebraic,
    /// Any other exact value.
    Real,
    /// An interval, such as `3.14159...`.
    Measured,
}

impl Number {
    /// Reads `text`, in any spelling that `docs/input.md` lists.
    ///
    /// # Errors
    ///
    /// If the text is no real number, has two readings, or passes a limit; or if a step such as a
    /// division rests on something that the budget leaves undecided.
    pub fn parse(text: &str, effort: &Effort) -> Result<Self> {
        Self::parse_noting(text, Vec::new(), effort)
    }

    /// Parses `text`, and keeps the `notes` that arose in obtaining it ahead of the parser's own.
    fn parse_noting(text: &str, mut notes: Vec<String>, effort: &Effort) -> Result<Self> {
        limits::check_count(text.len() as u64, MAX_INPUT_BYTES, "bytes in one input")?;
        if let Some((ratio, note)) = syntax::size_as_ratio(text) {
            notes.push(note);
            return Self::parse_noting(&ratio, notes, effort).map_err(Error::without_place);
        }
        notes.extend(Self::check_label(text, effort)?);
        match Self::parse_expression(text, notes.clone(), effort) {
            Err(error) if error.kind() == ErrorKind::Input => {
                // Each rewriting removes what it was for, so this ends.
                let rewritten = Self::rewrite(text, effort).unwrap_or(Err(error))?;
                notes.push(rewritten.note);
                Self::parse_noting(&rewritten.text, notes, effort).map_err(Error::without_place)
            }
            outcome => outcome,
        }
    }

    fn parse_expression(text: &str, mut notes: Vec<String>, effort: &Effort) -> Result<Self> {
        let parsed = syntax::parse(text)?;
        notes.extend(parsed.notes);
        effort.note(&notes);
        Ok(Self(Arc::new(Described { notes, ..Self::describe(parsed.node, effort)? })))
    }

    fn of_node(node: Node, effort: &Effort) -> Result<Self> {
        Ok(Self(Self::describe(node, effort)?.into()))
    }

    fn describe(node: Node, effort: &Effort) -> Result<Described> {
        let mut evaluator = Evaluator::new(effort);
        let quantity = evaluator.evaluate(&node)?;
        Self::describe_evaluated(node, quantity, evaluator)
    }

    /// `quantity` is the value that `evaluator` has found for `node`.
    fn describe_evaluated(
        node: Node,
        quantity: Quantity,
        evaluator: Evaluator,
    ) -> Result<Described> {
        let algebra = evaluator.algebra;
        let value = match &quantity {
            Quantity::Exact(x) => Value::Point(algebra.point(x)?),
            Quantity::Measured([low, high]) => {
                let end =
                    |end: &End<_>| Ok(End { value: algebra.point(&end.value)?, open: end.open });
                Value::Measured([end(low)?, end(high)?])
            }
        };
        let has_closed_form = matches!(value, Value::Point(Point::Rational(_) | Point::Surd(_)));
        let before_rounding = match &node.expr {
            Expr::Call(Function::F64, x) => Some(Self::of_node(x[0].clone(), algebra.effort)?),
            _ => None,
        };
        let reading = node.written();
        Ok(Described {
            before_rounding,
            hint: hint::cut_off_constant(&node),
            has_final_one: node.has_final_one(),
            typed_terms: node.typed_terms(),
            expression: (!has_closed_form).then(|| Evaluated {
                node,
                quantity,
                atoms: algebra.save(),
            }),
            ..Described::new(value, reading)
        })
    }

    /// Other readings that the text might have had, as sentences for people.
    ///
    /// ```
    /// let size: contfrac::Number = "1366x768".parse()?;
    /// assert!(size.notes()[0].contains("ratio"));
    /// # Ok::<(), contfrac::Error>(())
    /// ```
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// What the number is proven to be.
    pub fn kind(&self) -> Kind {
        match self.value() {
            Value::Point(Point::Rational(_)) => Kind::Rational,
            Value::Point(Point::Surd(_)) => Kind::Quadratic,
            Value::Point(Point::Real(_, Some(_))) => Kind::Algebraic,
            Value::Point(Point::Real(_, None)) => Kind::Real,
            Value::Measured(_) => Kind::Measured,
        }
    }

    /// The value, if it is proven to be rational.
    pub fn as_rational(&self) -> Option<&BigRational> {
        self.as_point()?.as_rational()
    }

    /// The value, which must be an integer; `subject` names it in errors.
    pub(crate) fn to_integer(&self, subject: &str, effort: &Effort) -> Result<BigInt> {
        let fraction = self.as_point().map_or(Ok(None), |x| x.to_rational(effort));
        let integer =
            fraction.map_err(|error| error.about(subject))?.filter(BigRational::is_integer);
        let integer =
            integer.ok_or_else(|| Error::input(format!("{subject} must be an integer")))?;
        Ok(integer.into_raw().0)
    }

    pub(crate) fn value(&self) -> &Value {
        &self.0.value
    }

    pub(crate) fn as_point(&self) -> Option<&Point> {
        if let Value::Point(x) = self.value() { Some(x) } else { None }
    }

    pub(crate) fn as_surd(&self) -> Option<&Surd> {
        self.as_point()?.as_surd()
    }

    /// How the text was read.
    pub(crate) fn reading(&self) -> &Math {
        &self.0.reading
    }

    /// The closed form of a rational or a surd; otherwise the expression as it was read.
    pub(crate) fn written(&self) -> Math {
        match self.as_point() {
            Some(Point::Rational(x)) => x.into(),
            Some(Point::Surd(x)) => x.written(),
            Some(Point::Real(..)) | None => self.reading().clone(),
        }
    }

    /// What [`Display`](fmt::Display) prints, but in any notation. LaTeX comes without its `$`, and
    /// MathML without its `<math>`. All but MathML parse back to the same value.
    ///
    /// ```
    /// use contfrac::{Notation, Number};
    ///
    /// let x: Number = "e^(-pi^2)/2".parse()?;
    /// assert_eq!(x.print(Notation::Unicode), "e^(−π²)/2");
    /// assert_eq!(x.print(Notation::Latex), r"\frac{e^{-\pi^{2}}}{2}");
    /// # Ok::<(), contfrac::Error>(())
    /// ```
    pub fn print(&self, notation: Notation) -> String {
        self.written().print(notation)
    }

    pub(crate) fn before_rounding(&self) -> Option<&Self> {
        self.0.before_rounding.as_ref()
    }

    pub(crate) fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    pub(crate) fn has_final_one(&self) -> bool {
        self.0.has_final_one
    }

    pub(crate) fn typed_terms(&self) -> Option<&TypedTerms> {
        self.0.typed_terms.as_ref()
    }

    pub(crate) fn kind_name(&self) -> &'static str {
        match self.kind() {
            Kind::Rational if self.as_rational().is_some_and(BigRational::is_integer) => "integer",
            Kind::Rational => "rational",
            Kind::Quadratic => "quadratic irrational",
            Kind::Algebraic => "algebraic",
            Kind::Real => "real",
            Kind::Measured => "measured",
        }
    }
}

/// Reads an expression whose value must be an integer; `subject` names it in errors.
pub fn parse_integer(text: &str, subject: &str, effort: &Effort) -> Result<BigInt> {
    Number::parse(text, effort).map_err(|error| error.about(subject))?.to_integer(subject, effort)
}

/// A note on another way to read `text`, if it is an expression that has one.
#[cfg(feature = "app")]
pub fn other_reading(text: &str) -> Option<String> {
    syntax::parse(text).ok()?.notes.into_iter().next()
}

/// Reads an integer where no time may be spent: sums, products and modest powers of numerals.
pub fn parse_quick_integer(text: &str, effort: &Effort) -> Result<BigInt> {
    let has_long_exponent = |(at, _): (usize, &str)| {
        text[at + 1..]
            .chars()
            .skip_while(|c| "+-".contains(*c))
            .take_while(char::is_ascii_digit)
            .count()
            > 2
    };
    if text.len() > 100
        || text.match_indices(['e', 'E', '^']).any(has_long_exponent)
        || !syntax::parse(text)?.node.is_quick(false)
    {
        return Err(Error::input("give an integer, such as 453293 or 10^12+39"));
    }
    parse_integer(text, "this", effort)
}

/// Reads an expression whose value must be an integer within `range`.
pub fn parse_count(
    text: &str,
    subject: &str,
    range: std::ops::RangeInclusive<u64>,
    effort: &Effort,
) -> Result<u64> {
    match parse_integer(text, subject, effort)? {
        n if n < (*range.start()).into() => {
            Err(Error::input(format!("{subject} must be at least {}", range.start())))
        }
        n => {
            let count = u64::try_from(n).ok().filter(|n| range.contains(n));
            count.ok_or_else(|| Error::limit(format!("the limit for {subject} is {}", range.end())))
        }
    }
}

/// Reads numbers that have semicolons between them. A lone `x` is the number given for it.
pub fn parse_list(text: &str, x: Option<&Number>, effort: &Effort) -> Result<Vec<Number>> {
    let mut depth = 0i32;
    let is_separator = |c: char| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        c == ';' && depth == 0
    };
    let parts = text.split(is_separator).zip(1..);
    parts
        .map(|(part, position)| match x.filter(|_| part.trim() == "x") {
            Some(x) => Ok(x.clone()),
            None => Number::parse(part, effort)
                .map_err(|error| error.about(&format!("number {position}"))),
        })
        .collect()
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Effort::default())
    }
}

impl From<BigRational> for Number {
    fn from(x: BigRational) -> Self {
        let (numerator, denominator) = x.into_raw();
        let x = rational::new(numerator, denominator);
        let reading = Math::from(&x);
        Self(Arc::new(Described::new(Value::Point(x.into()), reading)))
    }
}

/// The closed form of a rational or a surd; otherwise the expression as it was read.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.written().spelt(Spelling::Echo, false))
    }
}
