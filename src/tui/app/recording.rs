//! Adding the screen to a tour file: `w`, the file's name, and a caption. The step is added
//! once it has passed its trial, whatever the screen has gone on to.

use std::path::{Path, PathBuf};

use crossterm::event::KeyCode;

use super::action::Request;
use super::mode::Prompt;
use super::placing::{Anchor, Placing};
use super::state::App;
use super::step::TourStep;
use super::trial::Trial;
use crate::kernel::{Error, Result};
use crate::notation::words;
use crate::report::{Outcome, has_extension, text};
use crate::tui::job::Status;
use crate::tui::theme::Theme;
use crate::tui::views::Scene;

const LONGEST_SUBJECT: usize = 28;
const LONGEST_TITLE: usize = 48;

impl App {
    fn is_playing(&self, path: &Path) -> bool {
        let plain = |path| Path::strip_prefix(path, ".").unwrap_or(path).to_owned();
        self.tour.is_some()
            && self
                .tour_file
                .name
                .as_ref()
                .is_some_and(|name| plain(Path::new(name)) == plain(path))
    }

    pub(super) fn names_a_tour(&self, path: &Path) -> bool {
        self.is_playing(path) || has_extension(path, "tour")
    }

    pub(super) fn begin_recording(&mut self, path: PathBuf, step: Box<TourStep>) -> Result<()> {
        // The trial would find this too, but only after the caption has been typed.
        if matches!(self.input.status(), Status::Failed(failure) if !failure.is_shortfall()) {
            return Err(Error::input("the input is no number; mend it first"));
        }
        if self.is_playing(&path) {
            self.ask(Prompt::Place { path, step });
        } else {
            self.ask_for_caption(path, step, Placing::AtTheEnd, "");
        }
        Ok(())
    }

    fn ask_for_caption(
        &mut self,
        path: PathBuf,
        step: Box<TourStep>,
        placing: Placing,
        earlier: &str,
    ) {
        let unsaved = self.recording.unsaved_caption.clone();
        self.ask_with(
            Prompt::Caption { path, step, placing },
            if unsaved.is_empty() { earlier } else { &unsaved },
        );
    }

    /// Takes the `key` that says where in the playing tour `step` goes. Any other key is ignored.
    pub(super) fn place_step(&mut self, key: KeyCode, path: PathBuf, mut step: Box<TourStep>) {
        let Some(tour) = &self.tour else { return };
        let present = tour.step().clone();
        let anchor = Anchor { index: tour.index, title: present.caption.title.clone() };
        match key {
            KeyCode::Char('r') => {
                // A title that was chosen by hand still fits a step about the same thing.
                let plain = |title: &str| words::ascii(title).to_lowercase();
                let is_chosen =
                    !plain(&anchor.title).starts_with(&plain(&self.title_for(&present)));
                if is_chosen && present.tab == step.tab && present.input == step.input {
                    step.caption.title.clone_from(&anchor.title);
                }
                step.duration = present.duration;
                self.ask_for_caption(path, step, Placing::Replacing(anchor), &present.spoken());
            }
            KeyCode::Char('i') => self.ask_for_caption(path, step, Placing::After(anchor), ""),
            KeyCode::Char('a') => self.ask_for_caption(path, step, Placing::AtTheEnd, ""),
            _ => {}
        }
    }

    /// A title from whatever sets the step apart, as in `Working: sqrt(13), row 4`.
    fn title_for(&self, step: &TourStep) -> String {
        let scene = &step.scene;
        if let Some(start) = step.question.as_ref().or(step.words.first()) {
            return Theme::new(false, false).cut(start, LONGEST_TITLE);
        }
        let view = scene.lens.as_deref().unwrap_or(self.tab().name());
        let pane = scene.focus.as_ref().map(|pane| format!(", {pane}")).unwrap_or_default();
        let asked = || ["where", "by", "range"].into_iter().find_map(|key| scene.setting(key));
        let subject = if self.tab().uses_input() { Some(&*step.input) } else { asked() };
        let subject = subject
            .map(|subject| format!(": {}", text::abridged(subject, LONGEST_SUBJECT)))
            .unwrap_or_default();
        let row = scene
            .row
            .filter(|&row| row > 0 && self.tab().uses_input())
            .map(|row| format!(", row {row}"))
            .unwrap_or_default();
        format!("{view}{subject}{pane}{row}")
    }

    pub(super) fn record(
        &mut self,
        path: &Path,
        step: &TourStep,
        placing: &Placing,
        text: String,
    ) -> Result<()> {
        let mut step = step.clone();
        step.speak_line(&text)?;
        if !step.words.is_empty() {
            // Words cover the view, so what it showed is no part of the step.
            step = TourStep { scene: Scene::default(), is_in_full: false, budget: None, ..step };
        }
        if step.caption.title.is_empty() {
            step.caption.title = self.title_for(&step);
        }
        self.recording.name = path.to_string_lossy().into();
        self.recording.unsaved_caption.clear();
        self.recording.waiting.push_back(Trial {
            path: path.into(),
            placing: placing.clone(),
            caption: text,
            step: step.to_string().into(),
        });
        self.notify("checking the step; Esc cancels");
        Ok(())
    }

    /// Passes on a step whose trial has ended, and keeps the next one's going.
    pub(super) fn try_steps(&mut self) {
        while let Some(first) = self.recording.waiting.front() {
            if !self.recording.trial.is_under_way() {
                self.recording.trial.start(first.clone());
            }
            let Some((trial, outcome)) = self.recording.trial.poll(&mut self.jobs) else { return };
            self.end_trial();
            match outcome {
                Ok(()) => {
                    let step = trial.step.to_string();
                    self.recording.placing = trial.placing.clone();
                    self.requests.push(Request::Record {
                        path: trial.path,
                        step,
                        placing: trial.placing,
                    });
                }
                Err(failure) => self.fail_to_record(format!("the step was not added: {failure}")),
            }
        }
    }

    /// Takes the first step off the queue, and says whether there was one.
    pub(super) fn end_trial(&mut self) -> bool {
        let Some(trial) = self.recording.waiting.pop_front() else { return false };
        self.recording.trial.cancel();
        self.recording.name = trial.path.to_string_lossy().into();
        self.recording.unsaved_caption = trial.caption;
        true
    }

    /// Holds a request to quit back while a step is on its way to the file, unless it is made twice.
    pub(super) fn put_off_quitting(&mut self, is_users_action: bool) {
        let is_record = |request: &Request| matches!(request, Request::Record { .. });
        let is_recording =
            !self.recording.waiting.is_empty() || self.requests.iter().any(is_record);
        if is_recording && !self.recording.is_quitting && self.requests.contains(&Request::Quit) {
            self.requests.retain(|request| *request != Request::Quit);
            self.recording.is_quitting = true;
            self.notify("a step is still being checked; quit again to leave it out");
        } else if is_users_action {
            self.recording.is_quitting = false;
        }
    }

    /// The app stays open, so that the user learns of it.
    fn fail_to_record(&mut self, complaint: impl ToString) {
        self.recording.is_quitting = false;
        self.notify(complaint);
    }

    /// `outcome` is the number of the step that was added.
    pub(super) fn finish_recording(&mut self, outcome: Outcome<usize>) {
        match outcome {
            Ok(number) => {
                self.recording.unsaved_caption.clear();
                let name = &self.recording.name;
                if self.recording.placing != Placing::AtTheEnd {
                    self.tour_file.recorded = Some(number - 1);
                }
                let done = if matches!(self.recording.placing, Placing::Replacing(_)) {
                    "replaced"
                } else {
                    "added"
                };
                let quote = if name.contains(' ') { "'" } else { "" };
                let advice = if self.is_playing(Path::new(name)) {
                    String::new()
                } else {
                    format!("; play it with: contfrac tour {quote}{name}{quote}")
                };
                self.notify(format!("step {number} {done}{advice}"));
                if self.recording.is_quitting && self.recording.waiting.is_empty() {
                    self.requests.push(Request::Quit);
                }
            }
            Err(failure) => self.fail_to_record(failure),
        }
    }
}
