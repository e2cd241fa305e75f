//! Where the user is among the D: the selection, and the range that the plot covers.

use std::ops::Range;

use crate::quadratic::records::Records;
use crate::quadratic::{Family, Filter, MAX_D, Parity, Scope};
use crate::tui::job::Shared;
use crate::tui::keymap::Direction;
use crate::tui::views::SPANS;
use crate::tui::widgets::Cursor;

/// Up to here, records are counted from D = 1; sweeping that far takes a few seconds.
const RECORDS_FROM_ONE: u128 = 20_000_000;
/// After a leap, the plot spans about this many steps of work.
const AFFORDABLE_STEPS: u128 = 1 << 32;

pub struct Place {
    pub selected: u128,
    /// The line of the table that the selection is on.
    pub offset: u64,
    /// The D around which rows are asked for; it follows the selection in leaps.
    pub centre: u128,
    /// The rank of the selection, while the plotted range is sorted by length.
    pub rank: Option<usize>,
    start: u128,
    pub span: u64,
    pub scope: Scope,
    /// The first step that the Cycle pane shows.
    pub step: Cursor,
    pub records: Shared<Records>,
}

impl Default for Place {
    fn default() -> Self {
        let scope = Scope::default();
        Self {
            selected: 61,
            offset: 3,
            centre: 61,
            rank: None,
            start: 1,
            span: 1024,
            scope,
            step: Cursor::default(),
            records: Records::new(1, scope).into(),
        }
    }
}

impl Place {
    pub fn range(&self) -> Range<u128> {
        self.start..(self.start + u128::from(self.span)).min(MAX_D + 1)
    }

    pub fn select(&mut self, d: u128) {
        if d != self.selected {
            self.selected = d;
            self.step = Cursor::default();
        }
        if !self.range().contains(&d) {
            self.look_from(d.saturating_sub(u128::from(self.span) / 2));
        }
    }

    fn look_from(&mut self, start: u128) {
        self.start = start.clamp(1, MAX_D);
        // Records are kept while the plot stays within reach of where they began.
        let origin = self.records.origin;
        let is_far =
            |start| start > RECORDS_FROM_ONE && start - origin > 16 * u128::from(self.span);
        if self.start < origin || is_far(self.start) {
            self.restart_records();
        }
    }

    fn restart_records(&mut self) {
        let origin = if self.start <= RECORDS_FROM_ONE { 1 } else { self.start };
        self.records = Records::new(origin, self.scope).into();
    }

    /// Puts `d` in the middle of a table of `page` rows.
    pub fn go_to(&mut self, d: u128, page: u64) {
        let d = d.clamp(1, MAX_D);
        if !self.range().contains(&d) {
            let affordable = (AFFORDABLE_STEPS / d.isqrt()).next_power_of_two() as u64;
            self.span = self.span.min(affordable).max(*SPANS.start());
        }
        self.centre = d;
        self.rank = None;
        self.offset = page / 2;
        self.select(d);
    }

    pub fn pan(&mut self, direction: Direction, page: u64) {
        let old_start = self.start;
        let is_sorted = self.rank.is_some();
        let distance = u128::from(self.span / 4);
        self.look_from(match direction {
            Direction::Back => old_start.saturating_sub(distance),
            Direction::Forward => old_start + distance,
        });
        self.go_to((self.selected + self.start).saturating_sub(old_start), page);
        self.rank = is_sorted.then_some(0);
    }

    /// Zooms about the selection.
    pub fn set_span(&mut self, span: u64) {
        let span = span.clamp(*SPANS.start(), *SPANS.end());
        let before =
            self.selected.saturating_sub(self.start) * u128::from(span) / u128::from(self.span);
        self.span = span;
        self.look_from(self.selected.saturating_sub(before));
    }

    pub fn toggle_sorting(&mut self) {
        self.centre = self.selected;
        self.rank = self.rank.is_none().then_some(0);
    }

    fn set_scope(&mut self, scope: Scope) {
        self.centre = self.selected;
        self.scope = scope;
        self.restart_records();
    }

    pub fn next_filter(&mut self) {
        let all = Filter::default();
        let filters = [
            all,
            Filter { primes: true, ..all },
            Filter { squarefree: true, ..all },
            Filter { parity: Some(Parity::Odd), ..all },
            Filter { parity: Some(Parity::Even), ..all },
        ];
        let current = filters.iter().position(|filter| *filter == self.scope.filter).unwrap_or(0);
        let filter = filters[Direction::Forward.in_ring(current, filters.len())];
        self.set_scope(Scope { filter, ..self.scope });
    }

    pub fn next_family(&mut self) {
        let family = match self.scope.family {
            Family::SquareRoot => Family::HalfInteger,
            Family::HalfInteger => Family::SquareRoot,
        };
        self.set_scope(Scope { family, ..self.scope });
    }
}
