//! How actions change the app. Nothing here does I/O or long arithmetic.

use std::time::Duration;

use crossterm::event::KeyEvent;
use ratatui::layout::Position;

use super::action::{Action, Request};
use super::contents::{Choice, Menu};
use super::export::{self, Copy, Exported};
use super::gallery::GALLERY;
use super::help::Help;
use super::keys::{self, Command, ControlCommand, OverlayCommand};
use super::mode::{Mode, Prompt};
use super::overlay::{Content, Overlay};
use super::screen::LEAST_WITH_FRAMES;
use super::state::App;
use super::trail::Trail;
use crate::kernel::allowance;
use crate::tui::job::Shared;
use crate::tui::keymap::{self, Key, Motion};
use crate::tui::views::{self, Effect, News, Selection};
use crate::tui::widgets::Cursor;

const ONLY_SLASH: &str = "press / to type a number of your own";

impl App {
    pub fn update(&mut self, action: Action) -> Vec<Request> {
        let is_users = matches!(
            action,
            Action::Key(_) | Action::Paste(_) | Action::Click(_) | Action::Wheel { .. }
        );
        let fingerprint = is_users.then(|| self.fingerprint()).flatten();
        if is_users || matches!(action, Action::TimeUp) {
            self.notice = None;
        }
        if matches!(action, Action::Paste(_) | Action::Click(_) | Action::Wheel { .. }) {
            self.trail = Trail::default();
        }
        match action {
            Action::Key(event) => self.receive_key(keymap::without_alt_gr(event)),
            Action::Paste(text) => self.paste(&text),
            Action::Pause(pause) => self.pause += pause,
            Action::Resize(size) => {
                self.size = size;
                self.theme.framed = size.height >= LEAST_WITH_FRAMES;
            }
            Action::Click(position) => self.click(position),
            Action::Wheel { position, lines } => self.scroll(Motion::Lines(lines), Some(position)),
            Action::WorkEnded => {}
            Action::Tick => self.progress = self.jobs.progress(),
            Action::TimeUp => self.time_up(),
            Action::Presenter(sighting) => self.see_presenter(*sighting),
            Action::Shared { failure } => {
                self.sharing.iter_mut().for_each(|sharing| sharing.failure = failure.clone());
            }
            Action::Recorded(outcome) => self.finish_recording(outcome),
            Action::TourChanged(edited) => self.reload_tour(*edited),
        }
        self.settle();
        fingerprint.inspect(|before| self.leave_if_changed(before));
        self.share();
        self.put_off_quitting(is_users);
        std::mem::take(&mut self.requests)
    }

    /// Takes in answers, and asks for all that is wanted now, the most urgent first.
    fn settle(&mut self) {
        let round = self.jobs.begin_round();
        self.try_steps();
        self.finish_taking_away();
        if let Mode::Overlay(overlay) = &mut self.mode {
            overlay.request(self.theme.notation(), &mut self.jobs);
        }
        self.input.request(&mut self.jobs);
        let current = self.current;
        let effect = self.with_tabs(|tabs, context, jobs| tabs[current].request(context, jobs));
        self.jobs.end_round(round);
        self.carry_out(effect);
        if !self.is_busy() {
            self.progress = None;
            self.open_awaited_details();
        }
    }

    /// Until the work is done, the selection may still be that of the step before.
    fn open_awaited_details(&mut self) {
        if std::mem::take(&mut self.awaits_details)
            && matches!(self.mode, Mode::Browsing)
            && self.question().is_none()
            && let Some(selection) = self.tab().selection(&self.context())
        {
            self.cover(Content::details(selection));
            self.settle();
        }
    }

    pub(super) fn receive_key(&mut self, event: KeyEvent) {
        match keymap::command(&keys::control_bindings(), event.into()) {
            Some(ControlCommand::Quit) => self.requests.push(Request::Quit),
            Some(ControlCommand::Suspend) => self.requests.push(Request::Suspend),
            Some(ControlCommand::Repaint) => self.requests.push(Request::Repaint),
            Some(ControlCommand::OtherReading) => self.take_other_reading(),
            // Stray keys spell no number where only `/` begins one, nor behind a card.
            None if self.guards_input() || self.shows_card() => self.press(event),
            None => self.press_and_watch(event),
        }
        self.pause = Duration::ZERO;
    }

    /// Does what a key means by itself, whatever the keys before it were.
    pub(super) fn press(&mut self, event: KeyEvent) {
        let key = Key::from(event);
        match &self.mode {
            Mode::Browsing => self.press_while_browsing(event),
            Mode::Typing { .. } => match keymap::command(&self.typing_bindings(), key) {
                Some(command) => self.obey_while_typing(command),
                None => self.type_key(event),
            },
            Mode::Overlay(overlay) => {
                if let Some(command) =
                    keymap::command(&self.overlay_bindings(&overlay.content), key)
                {
                    self.obey_in_overlay(command);
                }
            }
        }
    }

    /// Whether `key` is no command now.
    pub(super) fn is_unbound(&self, key: Key) -> bool {
        match &self.mode {
            Mode::Browsing => {
                keymap::command(&self.browsing_bindings(), key).is_none()
                    && keymap::command(&self.tab().bindings(&self.context()), key).is_none()
            }
            Mode::Typing { .. } => keymap::command(&self.typing_bindings(), key).is_none(),
            Mode::Overlay(overlay) => {
                keymap::command(&self.overlay_bindings(&overlay.content), key).is_none()
            }
        }
    }

    fn press_while_browsing(&mut self, event: KeyEvent) {
        let key = Key::from(event);
        if let Some(command) = keymap::command(&self.browsing_bindings(), key) {
            self.obey(command);
        } else if let Err(refusal) = allowance().check_files()
            && key == Key::from('w')
        {
            // A guest who copies the teacher's key has not begun to type a number.
            self.notify(refusal);
        } else if self.is_frozen() {
            // The view is not to be changed unseen.
        } else if let Some(typed) = keymap::printable(event)
            && typed != ' '
            && self.is_unbound(key)
        {
            if self.guards_input() {
                self.notify(ONLY_SLASH)
            } else {
                self.begin_input_with(&typed.to_string())
            }
        } else {
            let effect = self.with_tab(|tab, context| tab.press(key, context));
            self.carry_out(effect);
        }
    }

    fn obey(&mut self, command: Command) {
        self.knows_keys |= matches!(command, Command::Show(_) | Command::NewInput);
        match command {
            Command::Show(tab) => self.show(tab),
            Command::NewInput => self.begin_new_input(),
            Command::CycleFocus(direction) => {
                let mut effect = self.tab_mut().cycle_focus(direction, false);
                if matches!(effect, Some(Effect::EditInput)) && self.guards_input() {
                    effect = self.tab_mut().cycle_focus(direction, true);
                }
                self.carry_out(effect);
            }
            Command::Move(motion) => self.scroll(motion, None),
            Command::Escape => self.escape(),
            Command::Copy => match self.selection() {
                Some(selection) => {
                    self.copying.start(Copy { selection, room: self.clipboard_room })
                }
                None => self.notify("nothing is selected"),
            },
            Command::Export => {
                let is_covered = matches!(self.mode, Mode::Overlay(_));
                let slide = self
                    .tab()
                    .picture(&self.context())
                    .filter(|_| !is_covered && !self.shows_card())
                    .map(Shared::from);
                let prompt =
                    Prompt::Export { selection: self.selection(), slide, step: self.step().into() };
                self.ask_with(prompt, &self.recording.name.clone());
            }
            Command::Zoom => {
                let is_zoomed = self.tab().is_zoomed();
                self.tab_mut().set_zoomed(!is_zoomed);
            }
            Command::Adopt => {
                if let Some(text) = self.input.suggestion().map(|found| found.text.clone()) {
                    self.set_input(&text);
                }
            }
            Command::Gallery => self.cover(Content::Menu(Menu::gallery())),
            Command::Contents => {
                if let Some(tour) = &self.tour {
                    let page = self.screen().body.height.saturating_sub(3).into();
                    self.mode = Mode::Overlay(
                        Overlay {
                            content: Content::Menu(Menu::contents(tour)),
                            cursor: Cursor::at(tour.index as u64, page),
                        }
                        .into(),
                    );
                }
            }
            Command::Help => self.toggle_help(),
            Command::MoreBudget => {
                self.jobs.budget = (self.jobs.budget * 10).min(allowance().digits);
                self.notify(format!("the budget is now {} digits", self.jobs.budget));
            }
            Command::Retry => self.jobs.release(),
            Command::TourStep(direction) => self.tour_step(direction),
            Command::ToggleTour => self.toggle_tour(),
            Command::Rejoin => self.rejoin(),
            Command::Quit => self.requests.push(Request::Quit),
        }
    }

    fn obey_in_overlay(&mut self, command: OverlayCommand) {
        match command {
            OverlayCommand::Move(motion) => self.scroll(motion, None),
            OverlayCommand::Choose => {
                let Mode::Overlay(overlay) = std::mem::replace(&mut self.mode, Mode::Browsing)
                else {
                    return;
                };
                if matches!(overlay.content, Content::Menu(Menu { choice: Choice::Step, .. })) {
                    return self.go_to_step(overlay.cursor.selected as usize);
                }
                let exhibit = &GALLERY[overlay.cursor.selected as usize];
                self.set_input(exhibit.text);
                self.show(if self.tab().uses_input() { self.current } else { views::HOME });
                self.notify(exhibit.notice);
            }
            OverlayCommand::Close => self.mode = Mode::Browsing,
            OverlayCommand::App(command) => self.obey(command),
        }
    }

    /// Does what a view has asked for.
    pub(super) fn carry_out(&mut self, effect: Option<Effect>) {
        match effect {
            None => {}
            Some(Effect::Notice(notice)) => self.notify(notice),
            Some(Effect::Ask { question, suggestion }) => {
                self.ask_with(Prompt::View(question), &suggestion)
            }
            Some(Effect::Refuse(error)) => self.notify(error),
            Some(Effect::Details) => {
                if let Some(selection) = self.selection() {
                    self.cover(Content::details(selection));
                }
            }
            Some(Effect::Open { input, row }) => {
                let origin = self.current;
                input.inspect(|text| self.set_input(text));
                self.show(views::HOME);
                self.with_tab(|tab, context| tab.tell(News::RowOpened(row), context));
                self.came_from = Some(origin).filter(|&origin| origin != views::HOME);
            }
            Some(Effect::ShowAfresh) => self.show(self.current),
            Some(Effect::Focus(index)) => self.tab_mut().focus_on_pane(index),
            Some(Effect::EditInput) if self.guards_input() => self.notify(ONLY_SLASH),
            Some(Effect::EditInput) => self.begin_editing_input(),
            Some(Effect::EditField(index)) => self.begin_field(index),
        }
    }

    fn cover(&mut self, content: Content) {
        self.mode = Mode::Overlay(Overlay::new(content).into());
    }

    fn toggle_help(&mut self) {
        if matches!(&self.mode, Mode::Overlay(overlay) if overlay.is_help()) {
            self.mode = Mode::Browsing;
        } else {
            let hints = [self.browsing_hints(), keys::hints(keys::control_bindings())].concat();
            let columns = self.tab().columns(&self.context());
            self.cover(Content::Help(Help::new(self.tab().name(), &hints, columns)));
        }
    }

    fn scroll(&mut self, motion: Motion, position: Option<Position>) {
        let body = self.screen().body;
        let is_frozen = self.is_frozen();
        match &mut self.mode {
            Mode::Browsing if is_frozen => {}
            Mode::Browsing => {
                let effect = self.with_tab(|tab, context| tab.scroll(motion, position, context));
                self.carry_out(effect);
            }
            Mode::Overlay(overlay) => overlay.scroll(motion, body, self.theme),
            Mode::Typing { .. } => {}
        }
    }

    fn click(&mut self, position: Position) {
        if !matches!(self.mode, Mode::Browsing) {
            return;
        }
        match self.tab_labels().iter().position(|(_, area)| area.contains(position)) {
            Some(_) if self.question().is_some() => {}
            Some(tab) => self.show(tab),
            None if self.is_frozen() => {}
            None => {
                let effect = self.with_tab(|tab, context| tab.click(position, context));
                self.carry_out(effect);
            }
        }
    }

    /// Cancels long work if there is any, and else goes back one step.
    fn escape(&mut self) {
        if self.end_trial() {
            self.notify("cancelled; the step was not added");
        } else if self.copying.cancel() || self.exporting.cancel() || self.tab_mut().cancel() {
            self.notify("cancelled");
        } else if self.jobs.hold() {
            // The panes say so themselves.
        } else if let Some(text) = self.input.text_before_failure() {
            self.set_input(&text);
        } else if self.with_tab(|tab, context| tab.restore_fields(context)) {
            self.notify("the field is as it was");
        } else if self.tab().is_zoomed() {
            self.tab_mut().set_zoomed(false);
        } else if let Some(tab) = self.came_from {
            self.return_to(tab);
        }
    }

    /// What `y` and `w` act on.
    pub(super) fn selection(&self) -> Option<Selection> {
        match &self.mode {
            _ if self.question().is_some() || self.shows_card() => None,
            Mode::Overlay(overlay) => overlay.selection(),
            Mode::Browsing | Mode::Typing { .. } => self.tab().selection(&self.context()),
        }
    }

    fn finish_taking_away(&mut self) {
        match self.copying.poll(&mut self.jobs) {
            Some((_, Ok(text))) => {
                let count = text.chars().count();
                let warning =
                    if text.len() > export::MOSH_CLIPBOARD { ", which mosh would cut" } else { "" };
                self.notify(format!(
                    "{count} characters sent to the terminal's clipboard{warning}{}",
                    export::file_advice()
                ));
                self.requests.push(Request::Clipboard(text));
            }
            Some((_, Err(failure))) => self.notify(failure),
            None => {}
        }
        match self.exporting.poll(&mut self.jobs) {
            Some((export, Ok(Exported::Wrote(what)))) => {
                self.notify(format!("wrote {what} to {}", export.path.display()));
            }
            Some((export, Ok(Exported::FileExists))) if self.mode.target().is_none() => {
                self.ask(Prompt::Overwrite(export));
            }
            Some((_, Ok(Exported::FileExists))) => {
                self.notify("the file exists; nothing was written")
            }
            Some((_, Err(failure))) => self.notify(failure),
            None => {}
        }
    }
}
