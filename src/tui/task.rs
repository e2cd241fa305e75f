//! What workers are asked, and what they answer.

use std::ops::{Deref, Range};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard};

use num_bigint::BigInt;

use super::cursor::item;
use super::shown::Shown;
use super::views::LensId;
use crate::expansion::{Expansion, Period, Row};
use crate::kernel::{Decimal, Error};
use crate::number::Number;
use crate::number::file::ReadAs;
use crate::quadratic::Family;
use crate::report::periods::Scope;
use crate::report::periods::cycle::Cycle;
use crate::report::periods::entries::{Choice, Memory};
use crate::report::periods::search::Records;
use crate::report::periods::survey::Survey;
use crate::report::{Failure, Report};

/// An `Arc` that equals only itself.
#[derive(Debug, Default)]
pub struct Shared<T>(Arc<T>);

impl<T> From<T> for Shared<T> {
    fn from(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// The number in the input line.
#[derive(Debug)]
pub struct Subject {
    pub text: Arc<str>,
    pub budget: u64,
    pub number: Number,
    pub notes: Vec<String>,
    pub alternate: bool,
    pub equalities: Vec<String>,
    pub value: Option<Decimal>,
    /// The D of its Pell equation.
    pub radicand: Option<BigInt>,
    /// Whether it is √D itself.
    pub is_root: bool,
    pub expansion: Mutex<Expansion>,
}

impl Subject {
    /// For workers only: it waits for the one that has it.
    pub fn lock(&self) -> MutexGuard<'_, Expansion> {
        self.expansion.lock().unwrap_or_else(|poisoned| {
            // A panic may have left it half updated.
            let mut expansion = poisoned.into_inner();
            *expansion = Expansion::new(&self.number);
            self.expansion.clear_poison();
            expansion
        })
    }
}

/// What is selected, for opening, copying or exporting.
#[derive(Clone, Debug, PartialEq)]
pub enum Thing {
    Terms { subject: Shared<Subject>, selected: u64, visible: Range<u64> },
    Convergent { subject: Shared<Subject>, selected: u64, visible: Range<u64> },
    Solution { d: BigInt, n: BigInt, index: u64 },
    Line(Shared<Sheet>, usize),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Task {
    /// With whether the alternate form is wanted.
    Read(Arc<str>, Option<ReadAs>, bool),
    Rows(Shared<Subject>),
    Pell(Shared<Subject>, String),
    Lens(LensId, Option<Shared<Subject>>, Vec<String>),
    Entries {
        memory: Shared<Memory>,
        choice: Choice,
        focus: u128,
        scope: Scope,
    },
    Survey {
        range: Range<u128>,
        scope: Scope,
        records: Shared<Records>,
    },
    Cycle(u128, Family),
    Details(Thing),
    Copy(Thing),
    Export {
        thing: Thing,
        path: PathBuf,
        overwrite: bool,
        ascii: bool,
    },
    Record {
        records: Shared<Records>,
        from: u128,
        forward: bool,
    },
    FindLength {
        from: u128,
        length: u64,
        scope: Scope,
    },
}

/// Each slot has at most one task at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Errand,
    Details,
    Read,
    Rows,
    Lens,
    Pell,
    Survey,
    Entries,
    Cycle,
}

impl Task {
    pub fn slot(&self) -> Slot {
        match self {
            Self::Read(..) => Slot::Read,
            Self::Rows(_) => Slot::Rows,
            Self::Pell(..) => Slot::Pell,
            Self::Lens(..) => Slot::Lens,
            Self::Entries { .. } => Slot::Entries,
            Self::Survey { .. } => Slot::Survey,
            Self::Cycle(..) => Slot::Cycle,
            Self::Details(_) => Slot::Details,
            Self::Copy(_) | Self::Export { .. } | Self::Record { .. } | Self::FindLength { .. } => {
                Slot::Errand
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Request {
    pub task: Task,
    /// The rows wanted, of a task that has rows.
    pub rows: Range<u64>,
    pub budget: u64,
}

#[derive(Debug)]
pub struct Rows {
    pub rows: Vec<Row>,
    pub period: Option<Period>,
    /// The rows proven so far.
    pub known: u64,
    /// Whether a rational ends after them.
    pub ends: bool,
    /// Why no more are certain.
    pub shortfall: Option<Error>,
    /// The first row of rounding noise.
    pub drift: Option<u64>,
}

impl Rows {
    pub fn get(&self, index: u64) -> Option<&Row> {
        item(&self.rows, self.rows.first()?.index, index)
    }

    pub fn total(&self) -> Option<u64> {
        (self.ends || self.shortfall.is_some()).then_some(self.known)
    }
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub n: BigInt,
    pub index: u64,
    /// x and y, by their digits or else by their size; `None` if there is no solution.
    pub values: Option<[Shown; 2]>,
    /// Its row is the period's length times this, less one.
    pub periods: Option<u64>,
}

#[derive(Clone, Debug)]
pub struct Solutions {
    pub first: u64,
    pub list: Vec<Solution>,
    pub total: u64,
    pub classes: u64,
    pub odd: Option<bool>,
    pub period: Option<u64>,
}

/// A report with its cells ready to draw.
#[derive(Debug)]
pub struct Sheet {
    pub report: Report,
    pub shown: Vec<Vec<Shown>>,
}

#[derive(Debug)]
pub struct Scatter {
    pub survey: Survey,
    pub points: Vec<(f64, f64)>,
    pub longest: Vec<u128>,
    pub records: Vec<(u128, u64)>,
}

#[derive(Debug)]
pub enum Answer {
    Subject(Shared<Subject>),
    Rows(Rows),
    Solutions(Solutions),
    Sheet(Shared<Sheet>),
    /// With the D of each line.
    Entries(Shared<Sheet>, Vec<u128>),
    Scatter(Box<Scatter>),
    Cycle(Cycle),
    Lines(Vec<String>),
    Clipboard(String),
    Written(String),
    FileExists,
    Found(u128),
}

#[derive(Debug)]
pub enum Delivery {
    /// More is to come.
    Partial(Answer),
    Final(Answer),
    Failed(Failure),
}

#[derive(Debug)]
pub struct Reply {
    pub request: Request,
    pub delivery: Delivery,
}
