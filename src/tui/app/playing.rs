//! Stepping through a tour.

use std::time::Duration;

use super::action::Request;
use super::state::App;
use super::tour::{Pace, Tour};
use super::trail::Trail;
use crate::report::Outcome;
use crate::tui::keymap::Direction;

impl App {
    pub fn begin_tour(&mut self, tour: Tour) {
        self.tour = Some(tour);
        self.show_tour_step();
    }

    /// The step that is shown and how long it stays, if the tour is playing by itself.
    pub fn timed_step(&self) -> Option<(usize, Duration)> {
        let tour =
            self.tour.as_ref().filter(|tour| tour.showing && tour.pace == Pace::Automatic)?;
        Some((tour.index, tour.step().duration?))
    }

    fn show_tour_step(&mut self) {
        if let Some(step) = self.tour.as_ref().map(|tour| tour.step().clone())
            && let Err(error) = self.show_step(&step)
        {
            self.notify(error);
        }
    }

    /// Goes one step back or on by hand, which also ends any automatic play.
    pub(super) fn tour_step(&mut self, direction: Direction) {
        if direction == Direction::Forward {
            // A view's digit and Space are no number.
            self.trail = Trail::default();
        }
        let Some(tour) = &mut self.tour else { return };
        tour.pace = Pace::ByHand;
        let has_question = tour.step().question.is_some();
        let index = match direction {
            Direction::Forward if tour.question().is_some() => {
                // The screen stays as the presenter has left it.
                tour.is_answered = true;
                self.awaits_details = tour.step().is_in_full;
                return;
            }
            Direction::Forward if tour.index + 1 == tour.steps.len() && has_question => return,
            Direction::Forward => tour.index + 1,
            Direction::Back if has_question && tour.is_answered => tour.index,
            Direction::Back => tour.index.saturating_sub(1),
        };
        self.go_to_step(index);
    }

    pub(super) fn go_to_step(&mut self, index: usize) {
        let Some(tour) = &mut self.tour else { return };
        tour.index = index.min(tour.steps.len() - 1);
        tour.is_answered = false;
        tour.showing = true;
        tour.pace = Pace::ByHand;
        self.show_tour_step();
    }

    /// Names the file that the tour is from, which `w` then suggests.
    pub fn play_from(&mut self, name: String) {
        self.recording.name.clone_from(&name);
        self.tour_file.name = Some(name);
    }

    /// The tour's file has changed. With a mistake in it, the last good tour plays on.
    pub(super) fn reload_tour(&mut self, edited: Outcome<Tour>) {
        if self.tour_file.mistake.is_some() {
            // A notice may speak of that mistake.
            self.notice = None;
        }
        self.tour_file.mistake = edited.as_ref().err().map(|failure| failure.to_string());
        let (Ok(edited), Some(tour)) = (edited, &mut self.tour) else { return };
        let before = tour.step().clone();
        tour.take_steps(edited);
        // The screen has the recorded step already.
        if let Some(index) = self.tour_file.recorded.take() {
            tour.index = index.min(tour.steps.len() - 1);
            tour.is_answered = false;
        } else if tour.showing && *tour.step() != before && self.mode.editor().is_none() {
            self.show_tour_step();
        }
    }

    /// Leaves the tour or comes back to it; begins the built-in one if there is none.
    pub(super) fn toggle_tour(&mut self) {
        let Some(tour) = &mut self.tour else {
            return match Tour::built_in() {
                Ok(tour) => self.begin_tour(tour),
                Err(error) => self.notify(error),
            };
        };
        tour.showing = !tour.showing;
        if tour.showing {
            self.show_tour_step();
        }
    }

    pub(super) fn time_up(&mut self) {
        self.trail = Trail::default();
        match &mut self.tour {
            Some(tour) if tour.index + 1 < tour.steps.len() => {
                tour.index += 1;
                self.show_tour_step();
            }
            Some(_) | None => self.requests.push(Request::Quit),
        }
    }
}
