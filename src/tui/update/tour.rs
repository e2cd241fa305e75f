//! Stepping through a tour.

use crate::tui::action::Effect;
use crate::tui::cursor::Cursor;
use crate::tui::state::{Mode, State};
use crate::tui::tour::{Pace, Tour};
use crate::tui::views::periods::Periods;
use crate::tui::views::{LensId, View};

/// Keeps the selected row near the top, so that even a short table shows what follows it.
const ROWS_ABOVE: u64 = 2;

impl State {
    pub fn begin_tour(&mut self, tour: Tour) {
        self.tour = Some(tour);
        self.show_step();
    }

    fn show_step(&mut self) {
        let Some(step) = self.tour.as_ref().map(|tour| tour.step().clone()) else { return };
        let LensId(view, lens) = step.lens;
        self.mode = Mode::Browsing;
        self.chosen.insert(view, lens);
        self.edited =
            step.fields.into_iter().map(|(label, value)| ((view, label), value)).collect();
        self.set_input(&step.input);
        self.show(view);
        self.focus = step.focus.unwrap_or(self.focus);
        self.zoomed = step.zoom.then_some(self.focus);
        let cursor = |row: u128| Cursor {
            selected: u64::try_from(row).unwrap_or(u64::MAX),
            offset: ROWS_ABOVE,
        };
        match view {
            View::Explore => {
                (self.input.cursor, self.pell_cursor) =
                    (cursor(step.row.unwrap_or(0)), Cursor::default())
            }
            View::Periods => {
                let fresh = Periods::default();
                self.periods = Periods { span: step.span.unwrap_or(fresh.span), ..fresh };
                self.periods.go_to(step.row.unwrap_or(self.periods.selected), ROWS_ABOVE);
            }
            _ => self.lens_cursor = step.row.map_or(self.lens_cursor, cursor),
        }
    }

    /// A step by hand also ends any automatic play.
    pub(super) fn tour_step(&mut self, step: i64) {
        if let Some(tour) = &mut self.tour {
            (tour.index, tour.pace) = (
                tour.index.saturating_add_signed(step as isize).min(tour.steps.len() - 1),
                Pace::ByHand,
            );
        }
        self.show_step();
    }

    pub(super) fn toggle_tour(&mut self) {
        let Some(tour) = &mut self.tour else { return };
        tour.showing = !tour.showing;
        if tour.showing {
            self.show_step();
        }
    }

    pub(super) fn time_up(&mut self) -> Vec<Effect> {
        match &mut self.tour {
            Some(tour) if tour.index + 1 < tour.steps.len() => tour.index += 1,
            _ => return vec![Effect::Quit],
        }
        self.show_step();
        Vec::new()
    }
}
