//! A copy of all that keys can change, so that they can be undone without knowing what they did.

use super::mode::Mode;
use super::state::App;
use super::tour::Tour;
use crate::tui::input::Saved;
use crate::tui::views::Tab;

/// A snapshot is cheap, as it shares the views' answers.
pub struct Snapshot {
    pub input: Saved,
    tabs: Vec<Box<dyn Tab>>,
    current: usize,
    came_from: Option<usize>,
    tour: Option<Tour>,
    budget: u64,
}

impl App {
    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot {
            input: self.input.save(),
            tabs: self.tabs.iter().map(|tab| tab.duplicate()).collect(),
            current: self.current,
            came_from: self.came_from,
            tour: self.tour.clone(),
            budget: self.jobs.budget,
        }
    }

    /// Also closes any editor, prompt or overlay.
    pub(super) fn restore(&mut self, snapshot: &Snapshot) {
        let Snapshot { input, tabs, current, came_from, tour, budget } = snapshot;
        self.input.restore(input.clone());
        self.tabs = tabs.iter().map(|tab| tab.duplicate()).collect();
        self.current = *current;
        self.came_from = *came_from;
        self.tour = tour.clone();
        self.jobs.budget = *budget;
        self.mode = Mode::Browsing;
        self.notice = None;
    }
}
