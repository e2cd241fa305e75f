//! What a table can say of a D beside its length.

use num_bigint::BigInt;
use num_traits::One;

use crate::kernel::primes::Factors;
use crate::kernel::{Ball, allowance};
use crate::notation::{Joint, Math, Spelling, Text, letter, text};
use crate::quadratic::entry::{Entry, FirstTerms, Part, Verdict};
use crate::quadratic::query::Expression;
use crate::quadratic::query::facts::Fact;
use crate::quadratic::{Family, Query, Value};
use crate::report::cell::UNDECIDED;

use crate::report::{Cell, Column, Line, Report, column};

/// On the screen a longer unit is given by its size.
const SHOWN_UNIT_DIGITS: u64 = 20_000;
const LONGEST_NAME: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    Factors,
    Ratio,
    Odd,
    Digits,
    Period,
    Class,
    Regulator,
    Unit,
}

/// A column that `--columns` asks for.
#[derive(Clone, Debug)]
pub enum Requested {
    Named(Extra),
    /// The whole period.
    Terms,
    Expression(Expression),
}

impl Requested {
    /// The column of `extra`. The digits are far quicker as a query gathers them.
    pub fn named(extra: Extra) -> Self {
        if extra == Extra::Digits {
            Self::Expression(Expression::known("digits"))
        } else {
            Self::Named(extra)
        }
    }

    pub(super) fn column(&self, family: Family) -> Column {
        match self {
            Self::Named(extra) => extra.column(family),
            Self::Terms => column("terms", "terms"),
            Self::Expression(expression) if expression.is(Fact::Digits) => {
                Extra::Digits.column(family)
            }
            Self::Expression(expression) => {
                Column { key: expression.text().to_owned().into(), ..column("", expression.text()) }
            }
        }
    }
}

impl From<Value> for Cell {
    fn from(value: Value) -> Self {
        match value {
            Value::Exact(x) if x.is_integer() => x.into_raw().0.into(),
            Value::Exact(x) => x.into(),
            Value::Rounded(figure) => Self::digits(figure.decimal()),
        }
    }
}

/// The primes with their exponents, and whatever could not be split.
fn factorisation(Factors { powers, rest }: &Factors) -> Cell {
    let power = |(p, &times): (&BigInt, &u32)| Math::from(p).raised(times.into());
    let rest = if *rest > BigInt::one() {
        Some(Math::call("unfactored", [rest.into()]))
    } else {
        // 0 and 1 stand for themselves.
        powers.is_empty().then(|| rest.into())
    };
    Cell::Formula(
        Math::product(Joint::Dot, powers.iter().map(power).chain(rest)),
        Spelling::Compact,
    )
}

fn terms_text(FirstTerms { terms, is_whole }: &FirstTerms, separator: &str) -> String {
    let terms = terms.iter().map(BigInt::to_string).chain((!is_whole).then(|| "…".into()));
    terms.collect::<Vec<_>>().join(separator)
}

/// The fundamental unit in a few characters.
pub fn short_unit(entry: &Entry) -> Option<Text> {
    match &entry.unit {
        Some(unit) => Some(unit.written(|n| Math::short(n, 14)).into()),
        None => entry.unit_digits().map(|digits| text!("≈ {} digits", digits)),
    }
}

impl Extra {
    /// What must be learnt of a D for this column to be written in full.
    pub fn part(self) -> Part {
        match self {
            Self::Factors => Part::Factors,
            Self::Ratio => Part::Length,
            Self::Odd | Self::Digits => Part::Solution,
            Self::Period => Part::Terms,
            Self::Class => Part::Class,
            Self::Regulator => Part::Regulator,
            Self::Unit => Part::Unit { most_digits: allowance().built_digits },
        }
    }

    /// What must be learnt of a D for this column to be shown on the screen, where a long unit is
    /// given by its size.
    pub fn part_to_show(self) -> Part {
        if self == Self::Unit { Part::Unit { most_digits: SHOWN_UNIT_DIGITS } } else { self.part() }
    }

    /// All that must be learnt of a D for a table with these columns on the screen, the quickest
    /// first.
    pub fn parts_to_show(extras: &[Self], query: &Query) -> Vec<Part> {
        let mut parts: Vec<_> = extras
            .iter()
            .map(|extra| extra.part_to_show())
            .chain([Part::Verdict, Part::Length])
            .chain(query.measure.as_ref().map(|_| Part::Value))
            .collect();
        parts.sort();
        parts.dedup();
        parts
    }

    pub(super) fn column(self, family: Family) -> Column {
        match self {
            Self::Factors => {
                column("factors", "factors").meaning("the primes that make up D").worth(3)
            }
            Self::Ratio => column("ratio", text!("length/{}", letter('D').sqrt()))
                .meaning("the length against √D, which the longest periods keep near")
                .worth(2),
            // For √D the period is odd exactly when x² − Dy² = −1 is soluble.
            Self::Odd if family == Family::SquareRoot => column("negative_soluble", "odd")
                .meaning("whether the length is odd; just then x² − Dy² = −1 has a solution")
                .worth(5),
            Self::Odd => column("negative_soluble", "solves −1")
                .meaning("whether x² − Dy² = −1 has a solution")
                .worth(5),
            Self::Digits => column("digits", "digits of x")
                .meaning("the size of the least x with x² − Dy² = 1")
                .worth(4),
            Self::Period => {
                column("period", "period").meaning("the terms that repeat for ever").worth(6)
            }
            Self::Class => {
                column("class", "class number").meaning("how many different cycles D has").worth(9)
            }
            Self::Regulator => column("regulator", "regulator")
                .meaning("the natural logarithm of the unit")
                .worth(8),
            Self::Unit => column("unit", "unit")
                .meaning("the least x + y√D above 1 with x² − Dy² = ±1")
                .worth(7),
        }
    }

    /// This column's value for `entry`, in full and without a space.
    pub(super) fn cell(self, entry: &Entry) -> Cell {
        let ratio = |length: u64| {
            let root = Ball::from(&entry.d).sqrt(64).ok().filter(|_| length > 0)?;
            Some(Cell::figure(&Ball::from(length as i64).div(&root, 64).ok()?))
        };
        match self {
            Self::Factors => entry.factors.as_ref().map(factorisation).into(),
            Self::Ratio => entry.length.and_then(ratio).into(),
            Self::Odd => {
                entry.solution.map(|least| if least.negative_soluble { "yes" } else { "no" }).into()
            }
            Self::Digits => entry.solution.map(|least| BigInt::from(least.digits)).into(),
            Self::Period => entry.terms.as_ref().map(|terms| terms_text(terms, ",")).into(),
            Self::Class => entry.class_number.into(),
            Self::Regulator => {
                entry.regulator.as_ref().map(|figure| Cell::digits(figure.decimal())).into()
            }
            Self::Unit => {
                let unit = entry.unit.as_ref().map(|unit| unit.written(|n| n.into()));
                unit.map(|unit| Cell::Formula(unit, Spelling::Compact)).into()
            }
        }
    }

    fn shown_cell(self, entry: &Entry) -> Cell {
        match self {
            Self::Period if entry.length == Some(0) => "a square".into(),
            Self::Period => entry.terms.as_ref().map(|terms| terms_text(terms, " ")).into(),
            Self::Unit => short_unit(entry).into(),
            Self::Factors
            | Self::Ratio
            | Self::Odd
            | Self::Digits
            | Self::Class
            | Self::Regulator => self.cell(entry),
        }
    }
}

/// A table's title, with n if a formula gives the D, and then D, the length, the measure and the rest.
pub(super) fn head(query: &Query, further: impl Iterator<Item = Column>) -> Report {
    let mut columns = Vec::from_iter(
        query.formula.as_ref().map(|_| column("n", 'n').meaning("what the formula is given")),
    );
    columns.extend([
        column("d", 'D').meaning("the number under the root"),
        column("length", "length").meaning(
            "how many terms repeat; R marks a record of what is plotted, among the D kept",
        ),
    ]);
    columns.extend(
        query
            .measure
            .iter()
            .map(|measure| column("value", brief(measure.text())).meaning("what is plotted")),
    );
    columns.extend(further);
    Report::new(text!("Period lengths of {}", query.description()), columns)
}

/// A measure's name, if that is short enough for a title.
pub fn brief(name: &str) -> &str {
    if name.len() <= LONGEST_NAME { name } else { "value" }
}

/// The rows on the screen.
pub fn table(entries: &[Entry], query: &Query, extras: &[Extra]) -> Report {
    let is_plotted = |extra: &Extra| match extra {
        Extra::Ratio => query.measured().is(Fact::Ratio),
        Extra::Digits => query.measured().is(Fact::Digits),
        Extra::Class => query.measured().is(Fact::Class),
        Extra::Regulator => query.measured().is(Fact::Regulator),
        Extra::Factors | Extra::Odd | Extra::Period | Extra::Unit => false,
    };
    let extras: Vec<_> = extras.iter().copied().filter(|extra| !is_plotted(extra)).collect();
    let line = |entry: &Entry| {
        // As a figure n is never shortened: neighbours differ only in their last digits.
        let mut cells = vec![Cell::Figure((&entry.n).into())];
        cells.extend(query.formula.as_ref().map(|_| Cell::from(&entry.d)));
        let missing = |part, reason| {
            Cell::Missing(if entry.tried.contains(&part) { reason } else { "pending" })
        };
        cells.push(match entry.verdict {
            Verdict::Kept => {
                entry.length.map_or_else(|| missing(Part::Length, "too long"), Cell::Count)
            }
            Verdict::Pending | Verdict::Dropped | Verdict::Undecided => {
                missing(Part::Verdict, UNDECIDED)
            }
        });
        cells.extend(query.measure.as_ref().map(|_| match &entry.value {
            Some((_, value)) => value.clone().into(),
            None if entry.length == Some(0) => Cell::Empty,
            None => missing(Part::Value, UNDECIDED),
        }));
        cells.extend(extras.iter().map(|extra| extra.shown_cell(entry)));
        Line { cells, ..Line::default() }
    };
    let mut report = Report {
        lines: entries.iter().map(line).collect(),
        ..head(query, extras.iter().map(|extra| extra.column(query.family)))
    };
    // The factors read best beside their D.
    if extras.first() == Some(&Extra::Factors) {
        let moved = 1 + usize::from(query.formula.is_some())..=report.columns.len() - extras.len();
        report.columns[moved.clone()].rotate_right(1);
        report.lines.iter_mut().for_each(|line| line.cells[moved.clone()].rotate_right(1));
    }
    report.complete()
}
