//! Where the user is among the D: the selection, and the range that the plot covers.

use std::ops::Range;

use super::fields::{Asked, Texts};
use crate::kernel::{Error, Result, limits};
use crate::quadratic::query::Expression;
use crate::quadratic::query::facts::Cost;
use crate::quadratic::records::Records;
use crate::quadratic::{Family, Query, allowed_d};
use crate::report::text::grouped;
use crate::tui::job::Shared;
use crate::tui::keymap::Direction;
use crate::tui::views::SPANS;
use crate::tui::views::scene::number_below;

/// Up to here, records are counted from D = 1; sweeping that far takes a few seconds.
const RECORDS_FROM_ONE: u128 = 20_000_000;
/// The same for a query that counts classes.
const CLASS_RECORDS_FROM_ONE: u128 = 100_000;
/// After a leap, the plot spans about this many steps of work.
const AFFORDABLE_STEPS: u128 = 1 << 32;

pub const USUAL_SPAN: u64 = 1024;

pub const FAMILIES: [(&str, Family); 2] =
    [("root", Family::SquareRoot), ("half", Family::HalfInteger)];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sorting {
    Greatest,
    LeastOfEachValue,
}

#[derive(Clone, Copy)]
pub struct Ranking {
    pub sorting: Sorting,
    /// The selection's place in the sorted list.
    pub rank: usize,
}

#[derive(Clone)]
pub struct Place {
    /// An n, which is D itself unless a formula gives that.
    pub selected: u128,
    /// The line of the table that the selection is on.
    pub offset: u64,
    /// The D around which rows are asked for; it follows the selection in leaps.
    pub centre: u128,
    /// The order and the selection's rank, while the table lists the plotted range by value.
    pub ranking: Option<Ranking>,
    start: u128,
    pub span: u64,
    pub query: Query,
    /// The condition that colours a point.
    pub mark: Option<Expression>,
    /// The first step that the Cycle pane shows.
    pub step: u64,
    /// The selected one among all cycles.
    pub class: u64,
    pub is_logarithmic: bool,
    pub records: Shared<Records>,
}

impl Default for Place {
    fn default() -> Self {
        let Asked { query, mark } =
            Texts::default().read(Family::default()).ok().expect("the usual fields can be read");
        Self {
            selected: 61,
            offset: 1,
            centre: 61,
            ranking: None,
            start: 1,
            span: USUAL_SPAN,
            query: query.clone(),
            mark,
            class: 0,
            is_logarithmic: false,
            step: 0,
            records: Records::new(1, query).into(),
        }
    }
}

impl Place {
    pub fn range(&self) -> Range<u128> {
        self.start..(self.start + u128::from(self.span)).min(allowed_d() + 1)
    }

    pub fn range_in_words(&self) -> String {
        let range = self.range();
        format!("{} to {}", grouped(range.start), grouped(range.end - 1))
    }

    pub fn select(&mut self, d: u128) {
        if d != self.selected {
            self.selected = d;
            self.step = 0;
            self.class = 0;
        }
        if !self.range().contains(&d) {
            self.look_from(d.saturating_sub(u128::from(self.span) / 2));
        }
    }

    fn look_from(&mut self, start: u128) {
        self.start = start.clamp(self.query.least_n(), allowed_d());
        // Records are kept while the plot stays within reach of where they began.
        let origin = self.records.origin;
        let is_far =
            |start| start > self.records_from_one() && start - origin > 16 * u128::from(self.span);
        if self.start < origin || is_far(self.start) {
            self.restart_records();
        }
    }

    fn records_from_one(&self) -> u128 {
        if self.query.cost().max(self.query.measured().cost) == Cost::Classes {
            CLASS_RECORDS_FROM_ONE
        } else {
            RECORDS_FROM_ONE
        }
    }

    /// Where records are counted from, unless the plot has come here in small steps.
    pub fn usual_origin(&self) -> u128 {
        let is_near = self.start <= self.records_from_one() && self.query.formula.is_none();
        if is_near { 1 } else { self.start }
    }

    pub fn restart_records(&mut self) {
        self.records = Records::new(self.usual_origin(), self.query.clone()).into();
    }

    /// Puts `d` in the middle of a table of `page` rows.
    pub fn go_to(&mut self, d: u128, page: u64) {
        let d = d.clamp(self.query.least_n(), allowed_d());
        if !self.range().contains(&d) {
            let affordable = (AFFORDABLE_STEPS / d.isqrt().max(1)).next_power_of_two() as u64;
            self.span = self.span.min(affordable).max(*SPANS.start());
        }
        self.centre = d;
        self.ranking = None;
        self.offset = page / 2;
        self.select(d);
    }

    pub fn pan(&mut self, direction: Direction, page: u64) {
        let old_start = self.start;
        let ranking = self.ranking;
        let distance = u128::from(self.span.div_ceil(4));
        self.look_from(match direction {
            Direction::Back => old_start.saturating_sub(distance),
            Direction::Forward => old_start + distance,
        });
        self.go_to((self.selected + self.start).saturating_sub(old_start), page);
        self.ranking = ranking.map(|ranking| Ranking { rank: 0, ..ranking });
    }

    /// Zooms about the selection.
    pub fn set_span(&mut self, span: u64) {
        let span = span.clamp(*SPANS.start(), limits::allowed_count(*SPANS.end()));
        let before =
            self.selected.saturating_sub(self.start) * u128::from(span) / u128::from(self.span);
        self.span = span;
        self.look_from(self.selected.saturating_sub(before));
    }

    /// Plots a range that is written as `A..B`.
    pub fn set_range(&mut self, text: &str, page: u64) -> Result<()> {
        let (first, last) =
            text.split_once("..").ok_or_else(|| Error::input("write a range such as 1..10000"))?;
        let range = number_below(first, allowed_d() + 1)?..=number_below(last, allowed_d() + 1)?;
        let first = (*range.start()).max(self.query.least_n());
        let span = range
            .end()
            .checked_sub(first)
            .ok_or_else(|| Error::input("the range ends before it begins"))?
            + 1;
        limits::check_count(span.try_into().unwrap_or(u64::MAX), *SPANS.end(), "values in a plot")?;
        self.span = span as u64;
        self.look_from(first);
        self.go_to(if range.contains(&self.selected) { self.selected } else { first }, page);
        Ok(())
    }

    pub fn toggle_sorting(&mut self, sorting: Sorting) {
        self.centre = self.selected;
        let is_on = self.ranking.is_some_and(|ranking| ranking.sorting == sorting);
        self.ranking = (!is_on).then_some(Ranking { sorting, rank: 0 });
    }

    /// The range and the selection stay, so that a query can be changed a little at a time.
    pub fn ask(&mut self, Asked { query, mark }: Asked) {
        self.mark = mark;
        if query != self.query {
            self.query = query;
            self.start = self.start.max(self.query.least_n());
            self.selected = self.selected.max(self.start);
            self.centre = self.selected;
            self.restart_records();
        }
    }

    /// Plots the n from 1 to `last`.
    pub fn show_first(&mut self, last: u64, page: u64) {
        self.span = limits::allowed_count(last);
        self.look_from(1);
        self.go_to(1, page);
    }
}
