//! The six views. Four of them are sets of lenses: a lens turns a few fields, and perhaps the
//! number in the input line, into a report, and `lens` draws any report.

mod approximate;
pub mod explore;
mod forms;
pub mod lens;
pub mod periods;
mod statistics;
mod uses;

use std::ops::{Range, RangeInclusive};

use num_bigint::BigInt;

use crate::expansion::Expansion;
use crate::kernel::{Effort, Error, Result};
use crate::number::{Number, parse_count, parse_integer};
use crate::report::Report;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum View {
    Explore,
    Periods,
    Approximate,
    Statistics,
    Forms,
    Uses,
}

impl View {
    pub const ALL: [Self; 6] = [
        Self::Explore,
        Self::Periods,
        Self::Approximate,
        Self::Statistics,
        Self::Forms,
        Self::Uses,
    ];

    pub fn name(self) -> &'static str {
        ["Explore", "Periods", "Approximate", "Statistics", "Forms", "Uses"][self as usize]
    }

    pub fn uses_input(self) -> bool {
        !matches!(self, Self::Periods | Self::Uses)
    }

    pub fn lenses(self) -> &'static [Lens] {
        match self {
            Self::Explore | Self::Periods => &[],
            Self::Approximate => approximate::LENSES,
            Self::Statistics => statistics::LENSES,
            Self::Forms => forms::LENSES,
            Self::Uses => uses::LENSES,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LensId(pub View, pub usize);

impl LensId {
    pub fn lens(self) -> &'static Lens {
        &self.0.lenses()[self.1]
    }
}

#[derive(Debug)]
pub struct Field {
    pub label: &'static str,
    pub default: &'static str,
}

const fn field(label: &'static str, default: &'static str) -> Field {
    Field { label, default }
}

pub struct Lens {
    pub name: &'static str,
    pub fields: &'static [Field],
    /// Values for all the fields.
    pub presets: &'static [&'static [&'static str]],
    /// The most rows that its table can have, if it is built a window at a time.
    pub most: Option<u64>,
    /// The row that is selected at first.
    pub home: u64,
    pub build: fn(&mut Query) -> Result<Report>,
}

impl Lens {
    const fn new(
        name: &'static str,
        fields: &'static [Field],
        build: fn(&mut Query) -> Result<Report>,
    ) -> Self {
        Self { name, fields, presets: &[], most: None, home: 0, build }
    }

    const fn windowed(self, most: u64) -> Self {
        Self { most: Some(most), ..self }
    }

    const fn with_presets(self, presets: &'static [&'static [&'static str]]) -> Self {
        Self { presets, ..self }
    }
}

/// What a lens has to work with.
pub struct Query<'a> {
    pub fields: &'static [Field],
    pub values: &'a [String],
    pub expansion: Option<&'a mut Expansion>,
    pub window: Range<u64>,
    pub publish: &'a mut dyn FnMut(Report),
    pub effort: &'a Effort,
}

impl<'a> Query<'a> {
    /// The expansion of the number in the input line. A lens takes it once.
    fn expansion(&mut self) -> Result<&'a mut Expansion> {
        self.expansion.take().ok_or_else(|| Error::input("there is no number in the input line"))
    }

    fn is_blank(&self, index: usize) -> bool {
        self.values[index].trim().is_empty()
    }

    fn number(&self, index: usize) -> Result<Number> {
        Number::parse(&self.values[index], self.effort)
            .map_err(|error| error.about(self.fields[index].label))
    }

    fn integer(&self, index: usize) -> Result<BigInt> {
        parse_integer(&self.values[index], self.fields[index].label, self.effort)
    }

    fn count(&self, index: usize, range: RangeInclusive<u64>) -> Result<u64> {
        parse_count(&self.values[index], self.fields[index].label, range, self.effort)
    }
}
