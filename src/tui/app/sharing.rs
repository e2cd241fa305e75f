//! Choosing what a presenter's followers see.

use super::action::Request;
use super::roles::Sharing;
use super::state::App;
use super::step::{Caption, TourStep, names_a_file};
use super::tour::Tour;

/// A longer text would be slow to pass on, and could hardly be read from the back of a room.
const LONGEST_SHARED: usize = 20_000;
/// No step that is shared has a longer text than this, with all its fields.
pub const LONGEST_STEP: u64 = 10 * LONGEST_SHARED as u64;

/// What in a step keeps it from being shared.
fn private_part(step: &TourStep) -> Option<&'static str> {
    if step.names_a_file() {
        Some("a file")
    } else {
        let fields = step.scene.fields.iter().map(|(_, value)| value.len());
        let is_long = fields.chain([step.input.len()]).any(|length| length > LONGEST_SHARED);
        is_long.then_some("a very long number")
    }
}

impl App {
    pub fn begin_sharing(&mut self) {
        self.sharing = Some(Sharing::default());
    }

    /// Passes the screen on if it has changed. Text is held back until it is accepted, so that a
    /// room does not work out every number on the way to it.
    pub(super) fn share(&mut self) {
        if self.sharing.is_none() || self.mode.editor().is_some() {
            return;
        }
        let mut step = self.step();
        // A presenter who turns to something else leaves the caption behind.
        let is_captioned = self.tour.as_ref().map(Tour::step).is_some_and(|captioned| {
            captioned.tab == step.tab && (captioned.input == step.input || !self.tab().uses_input())
        });
        step.caption = self.caption().filter(|_| is_captioned).unwrap_or_default();
        step.chapter = self.chapter().filter(|_| !step.caption.is_empty()).cloned();
        step.question = self.question().cloned();
        // Words may be the answer, so a follower learns only that the step has some.
        step.words = if step.question.is_some() && !self.words().is_empty() {
            vec!["…".into()]
        } else {
            self.words().into()
        };
        if !self.tab().uses_input()
            && (names_a_file(&step.input) || step.input.len() > LONGEST_SHARED)
        {
            step.input = TourStep::default().input;
        }
        let Some(sharing) = &mut self.sharing else { return };
        sharing.withheld = private_part(&step);
        if let Some(what) = sharing.withheld {
            let text = format!("The presenter is looking at {what}, which is not shared.");
            let caption = Caption { title: "One moment".into(), text };
            step = TourStep { caption, ..sharing.shared.clone().unwrap_or_default() };
        }
        if sharing.shared.as_ref() != Some(&step) {
            self.requests.push(Request::Share(step.to_string()));
            sharing.shared = Some(step);
        }
    }
}
