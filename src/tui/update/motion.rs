//! Moving selections, by key and by mouse.

use ratatui::layout::Position;

use crate::number::Kind;
use crate::report::pell::MAX_SOLUTIONS;
use crate::tui::action::Motion;
use crate::tui::cursor::Cursor;
use crate::tui::layout::Pane;
use crate::tui::panes::{chrome, overlay};
use crate::tui::state::{Mode, State};
use crate::tui::task::{Answer, Slot};
use crate::tui::views::View;
use crate::tui::views::periods::MAX_STEPS;

fn moved(cursor: Cursor, motion: Motion, height: u64, [first, last]: [u64; 2]) -> Cursor {
    match motion {
        Motion::Lines(lines) => cursor.moved(lines, height),
        Motion::Pages(pages) => cursor.paged(pages * height as i64),
        Motion::First => Cursor::at(first, height),
        Motion::Last => Cursor { selected: last, offset: height },
    }
}

impl State {
    /// The end of a finite expansion or of the current period, or else the last row known.
    fn last_row(&self) -> u64 {
        let Some((subject, rows)) = self.rows().filter(|_| self.is_read()) else {
            return self.input.cursor.selected;
        };
        match (subject.number.kind(), rows.period) {
            (Kind::Rational | Kind::Measured, _) => self.row_limit() - 1,
            (_, Some(period)) => {
                let periods = (self.input.cursor.selected + 1).saturating_sub(period.start)
                    / period.length
                    + 1;
                (period.start + periods * period.length) - 1
            }
            _ => rows.known.saturating_sub(1),
        }
    }

    pub(super) fn move_selection(&mut self, motion: Motion) {
        let page = self.page(self.main_pane());
        if let Mode::Overlay(overlay, cursor) = &self.mode {
            let height = self.layout().body.height.saturating_sub(3).max(1).into();
            let next = moved(*cursor, motion, height, [0, overlay::positions(self, overlay) - 1]);
            if let Mode::Overlay(_, cursor) = &mut self.mode {
                *cursor = next;
            }
            return;
        }
        match (self.view, self.focus) {
            (View::Explore, Pane::Pell) if !self.fields().is_empty() => {
                self.pell_cursor =
                    moved(self.pell_cursor, motion, self.page(Pane::Pell), [0, MAX_SOLUTIONS]);
            }
            (View::Explore, _) => {
                self.input.cursor = moved(self.input.cursor, motion, page, [0, self.last_row()])
            }
            (View::Periods, Pane::Cycle) => {
                self.periods.cycle = moved(self.periods.cycle, motion, 8, [0, MAX_STEPS])
            }
            (View::Periods, _) => self.move_in_periods(motion),
            _ => {
                let (report, lens) = (self.sheet().map(|sheet| &sheet.report), self.lens());
                // A table that only its limit ends is followed as far as it has been built.
                let built = report.map_or(0, |report| report.first + report.lines.len() as u64);
                let total = report
                    .and_then(|report| report.total)
                    .filter(|&total| Some(total) != lens.and_then(|lens| lens.most));
                self.lens_cursor = moved(
                    self.lens_cursor,
                    motion,
                    page,
                    [lens.map_or(0, |lens| lens.home), total.unwrap_or(built).saturating_sub(1)],
                );
            }
        }
    }

    /// Brings every cursor back within what its list is known to hold.
    pub(super) fn keep_in_bounds(&mut self) {
        let current = self.rows().filter(|(subject, _)| {
            self.is_read() && self.subject().is_some_and(|own| std::ptr::eq(*subject, &**own))
        });
        let cursor = self
            .input
            .cursor
            .within(current.and_then(|(_, rows)| rows.total()).unwrap_or(self.row_limit()));
        if current.is_some_and(|(_, rows)| rows.get(cursor.selected).is_some()) {
            self.input.settled = cursor;
        }
        self.input.cursor = cursor;
        self.pell_cursor = self
            .pell_cursor
            .within(self.solutions().map_or(MAX_SOLUTIONS, |solutions| solutions.total));
        if let Some(total) = self
            .sheet()
            .filter(|_| !self.is_stale(Slot::Lens) && self.is_asked(Slot::Lens))
            .and_then(|sheet| sheet.report.total)
        {
            self.lens_cursor = self.lens_cursor.within(total);
        }
        let cycle = self.ledger.latest(Slot::Cycle).and_then(|(_, answer)| {
            if let Answer::Cycle(cycle) = answer { cycle.length } else { None }
        });
        self.periods.cycle = self.periods.cycle.within(cycle.unwrap_or(MAX_STEPS).min(MAX_STEPS));
        if let Mode::Overlay(overlay, cursor) = &self.mode {
            let bounded = cursor.within(overlay::positions(self, overlay));
            if let Mode::Overlay(_, cursor) = &mut self.mode {
                *cursor = bounded;
            }
        }
        if self.view == View::Periods {
            self.follow_in_periods();
        }
    }

    /// Whether a slot's latest answer is to the task that the state would ask for now.
    pub(super) fn is_asked(&self, slot: Slot) -> bool {
        let latest = self.ledger.latest(slot).map(|(task, _)| task);
        self.wanted().iter().any(|request| Some(&request.task) == latest)
    }

    fn pane_at(&self, position: Position) -> Option<(Pane, u16)> {
        let panes = self.layout().panes;
        panes
            .into_iter()
            .find(|(_, area)| area.contains(position))
            .map(|(pane, area)| (pane, position.y - area.y))
    }

    pub(super) fn wheel(&mut self, position: Position, lines: i64) {
        let focus = self.focus;
        if self.typing().is_none() {
            self.focus = self
                .pane_at(position)
                .filter(|_| self.zoomed.is_none())
                .map_or(focus, |(pane, _)| pane);
            self.move_selection(Motion::Lines(lines));
            self.focus = focus;
        }
    }

    pub(super) fn click(&mut self, position: Position) {
        if !matches!(self.mode, Mode::Browsing) {
            return;
        }
        if self.layout().tabs.contains(position) {
            let tabs = chrome::tab_places(self);
            return tabs
                .iter()
                .filter(|(.., columns)| columns.contains(&usize::from(position.x)))
                .for_each(|(view, ..)| self.show(*view));
        }
        match self.pane_at(position) {
            Some((Pane::Fields, _)) => self.begin_field(0),
            // Below the border and the header.
            Some((pane, line @ 2..))
                if pane == self.main_pane() && u64::from(line - 2) < self.page(pane) =>
            {
                self.focus_on(pane);
                let (cursor, total) = match self.view {
                    View::Explore => {
                        (self.input.cursor, self.rows().and_then(|(_, rows)| rows.total()))
                    }
                    View::Periods => {
                        (self.period_cursor(), self.entries().map(|(_, list)| list.len() as u64))
                    }
                    _ => (self.lens_cursor, self.sheet().and_then(|sheet| sheet.report.total)),
                };
                let own_line = cursor.selected - cursor.top(self.page(pane), total);
                self.move_selection(Motion::Lines(i64::from(line - 2) - own_line as i64));
            }
            Some((pane, _)) => self.focus_on(pane),
            None => {}
        }
    }
}
