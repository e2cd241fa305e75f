//! Getting about in the Periods view.

use crate::quadratic::{Family, Filter, MAX_D};
use crate::report::periods::search::Records;
use crate::tui::action::{Command, Motion};
use crate::tui::cursor::Cursor;
use crate::tui::layout::Pane;
use crate::tui::state::State;
use crate::tui::task::Slot;
use crate::tui::views::periods::{Periods, SPANS};

/// Up to here, records are counted from D = 1; sweeping that far takes a few seconds.
const RECORDS_FROM_ONE: u128 = 20_000_000;
/// After a leap, the plot spans about this many steps of work.
const AFFORDABLE_STEPS: u128 = 1 << 32;

impl Periods {
    fn select(&mut self, d: u128) {
        if d != self.selected {
            (self.selected, self.cycle) = (d, Cursor::default());
        }
        if !self.range().contains(&d) {
            self.look_from(d.saturating_sub(u128::from(self.span) / 2));
        }
    }

    fn look_from(&mut self, start: u128) {
        self.start = start.clamp(1, MAX_D);
        // Records are kept while the plot stays within reach of where they began.
        let origin = self.records.origin;
        if self.start < origin
            || (self.start > RECORDS_FROM_ONE && self.start - origin > 16 * u128::from(self.span))
        {
            self.restart_records();
        }
    }

    fn restart_records(&mut self) {
        self.records =
            Records::new(if self.start <= RECORDS_FROM_ONE { 1 } else { self.start }, self.scope)
                .into();
    }

    pub fn go_to(&mut self, d: u128, height: u64) {
        let d = d.clamp(1, MAX_D);
        if !self.range().contains(&d) {
            self.span = self
                .span
                .min((AFFORDABLE_STEPS / d.isqrt()).next_power_of_two() as u64)
                .max(*SPANS.start());
        }
        (self.centre, self.rank, self.offset) = (d, None, height / 2);
        self.select(d);
    }
}

impl State {
    pub(super) fn period_cursor(&self) -> Cursor {
        let position = self.entries().and_then(|(_, list)| self.periods.position(list));
        Cursor { selected: position.unwrap_or(0) as u64, offset: self.periods.offset }
    }

    pub(super) fn move_in_periods(&mut self, motion: Motion) {
        let height = self.page(Pane::Table);
        let lines = match (motion, self.periods.rank) {
            (Motion::Lines(lines), _) => lines,
            (Motion::Pages(pages), _) => pages * height as i64,
            (Motion::First, None) => return self.periods.go_to(1, height),
            (Motion::Last, None) => {
                return self.periods.go_to(self.periods.range().end - 1, height);
            }
            (Motion::First, _) => i32::MIN.into(),
            (Motion::Last, _) => i32::MAX.into(),
        };
        let cursor = self.period_cursor();
        if !matches!(motion, Motion::Pages(_)) {
            self.periods.offset = cursor.moved(lines, height).offset;
        }
        let listed = self.entries().and_then(|(_, list)| {
            list.get(
                (self.periods.position(list)?.saturating_add_signed(lines as isize))
                    .min(list.len() - 1),
            )
            .copied()
        });
        match (&mut self.periods.rank, listed) {
            (Some(rank), _) => *rank = rank.saturating_add_signed(lines as isize),
            // Without a filter the next D is known before its row is.
            _ if self.periods.scope.filter == Filter::default() => self
                .periods
                .select(self.periods.selected.saturating_add_signed(lines.into()).clamp(1, MAX_D)),
            (_, Some(d)) => self.periods.select(d),
            _ => {}
        }
    }

    /// Keeps the selection on a row that the table has, and the rows asked for around it.
    pub(super) fn follow_in_periods(&mut self) {
        if let Some(rank) = self.periods.rank {
            let longest = self
                .scatter()
                .filter(|_| self.is_asked(Slot::Survey))
                .map_or(&[][..], |scatter| &scatter.longest);
            if let Some((rank, &d)) =
                longest.iter().enumerate().take(rank.saturating_add(1)).next_back()
            {
                self.periods.rank = Some(rank);
                self.periods.select(d);
            }
            return;
        }
        let (Periods { selected, centre, .. }, reach) = (&self.periods, self.period_reach());
        let Some((_, list)) = self.entries().filter(|(_, list)| !list.is_empty()) else { return };
        let place = |d: &u128| list.partition_point(|listed| listed < d);
        let is_current = self.is_asked(Slot::Entries);
        let hidden = is_current
            && !list.contains(selected)
            && (selected == centre || (1..list.len()).contains(&place(selected)));
        let (nearest, far) = (
            list[place(selected).min(list.len() - 1)],
            place(selected).abs_diff(place(centre)) > reach / 3,
        );
        if hidden {
            self.periods.select(nearest);
        } else if far {
            self.periods.centre = self.periods.selected;
        }
    }

    pub(super) fn pan(&mut self, direction: i64) {
        let (height, periods) = (self.page(Pane::Table), &mut self.periods);
        let (start, rank) = (periods.start, periods.rank);
        periods.look_from(
            start.saturating_add_signed(i128::from(direction) * i128::from(periods.span / 4)),
        );
        periods.go_to((periods.selected + periods.start).saturating_sub(start), height);
        periods.rank = rank.map(|_| 0);
    }

    /// Zooms about the selection.
    pub(super) fn zoom_plot(&mut self, doublings: i32) {
        let periods = &mut self.periods;
        let span = if doublings > 0 { periods.span * 2 } else { periods.span / 2 }
            .clamp(*SPANS.start(), *SPANS.end());
        let before = periods.selected.saturating_sub(periods.start) * u128::from(span)
            / u128::from(periods.span);
        periods.span = span;
        periods.look_from(periods.selected.saturating_sub(before));
    }

    pub(super) fn change_table(&mut self, command: Command) {
        let none = Filter::default();
        let filters = [
            none,
            Filter { primes: true, ..none },
            Filter { squarefree: true, ..none },
            Filter { parity: Some(1), ..none },
            Filter { parity: Some(0), ..none },
        ];
        let Periods { scope, rank, centre, selected, .. } = &mut self.periods;
        *centre = *selected;
        match command {
            Command::Sort => {
                *rank = rank.is_none().then_some(0);
                return;
            }
            Command::NextFilter => {
                scope.filter = filters[filters
                    .iter()
                    .position(|filter| *filter == scope.filter)
                    .map_or(0, |index| (index + 1) % filters.len())]
            }
            _ => {
                scope.family = if scope.family == Family::SquareRoot {
                    Family::HalfInteger
                } else {
                    Family::SquareRoot
                }
            }
        }
        self.periods.restart_records();
    }
}
