//! How actions change the state. Nothing here does I/O or long arithmetic.

mod motion;
mod periods;
mod replies;
mod selection;
mod tour;
mod typing;

use super::action::{Action, Command, Effect};
use super::cursor::Cursor;
use super::gallery::GALLERY;
use super::keys::works_in_overlay;
use super::layout::Pane;
use super::ledger::Status;
use super::state::{Mode, Overlay, Prompt, State};
use super::task::{Slot, Task};
use super::views::View;
use crate::kernel::limits;

impl State {
    pub fn update(&mut self, action: Action) -> Vec<Effect> {
        if !matches!(action, Action::Reply(_) | Action::Progress(_) | Action::Resize(_)) {
            self.notice = None;
        }
        let mut effects = Vec::new();
        match action {
            Action::Command(Command::Quit) => effects.push(Effect::Quit),
            Action::Command(Command::Suspend) => effects.push(Effect::Suspend),
            Action::Command(Command::Repaint) => effects.push(Effect::Repaint),
            Action::Command(command) => match self.mode {
                Mode::Typing(_) => effects = self.while_typing(command),
                Mode::Overlay(..) if works_in_overlay(command) => self.in_overlay(command),
                Mode::Overlay(..) => {}
                Mode::Browsing => effects = self.browse(command),
            },
            Action::Type(key) => self.type_key(key),
            Action::Paste(text) => self.paste(&text),
            Action::Resize(size) => self.size = size,
            Action::Click(position) => self.click(position),
            Action::Wheel(position, lines) => self.wheel(position, lines),
            Action::Reply(reply) => effects = self.receive(*reply),
            Action::Progress(progress) => self.progress = progress,
            Action::TimeUp => effects = self.time_up(),
        }
        self.keep_in_bounds();
        effects
    }

    /// Asks for what the state now needs. It is called once for a whole burst of actions.
    pub fn settle(&mut self) -> Vec<Effect> {
        let effects = self.ledger.reconcile(self.wanted());
        self.keep_in_bounds();
        effects.into_iter().chain(self.ledger.reconcile(self.wanted())).collect()
    }

    fn browse(&mut self, command: Command) -> Vec<Effect> {
        match command {
            Command::Show(view) => self.show(view),
            Command::NewInput => self.begin_input(true),
            Command::EditFields => self.begin_field(0),
            Command::CyclePane(step) => self.cycle_pane(step),
            Command::Move(motion) => self.move_selection(motion),
            Command::Sideways(step) if self.view == View::Periods => self.pan(step),
            Command::Sideways(step) => {
                let chosen = self.chosen.entry(self.view).or_default();
                *chosen = (*chosen as i64 + step).rem_euclid(self.view.lenses().len().max(1) as i64)
                    as usize;
                self.show(self.view);
            }
            Command::GoTo => self.ask(Prompt::GoTo),
            Command::FindLength => self.ask(Prompt::Length),
            Command::Enter => self.open_selection(),
            Command::Escape => return self.escape(),
            Command::Copy | Command::Export => self.take_away(command),
            Command::ZoomPane => self.zoomed = self.zoomed.is_none().then_some(self.focus),
            Command::Gallery => self.mode = Mode::Overlay(Overlay::Gallery, Cursor::default()),
            Command::Help => self.mode = Mode::Overlay(Overlay::Help, Cursor::default()),
            Command::MoreBudget => {
                self.budget = (self.budget * 10).min(limits::MAX_DIGITS);
                self.notice = Some(format!("the budget is now {} digits", self.budget));
            }
            Command::Retry => self.ledger.forget_cancelled(),
            Command::NextPreset => self.next_preset(),
            Command::Walk(turn) => self.walk(turn),
            Command::ZoomPlot(doublings) => self.zoom_plot(doublings),
            Command::Record(step) => {
                self.errand = Some(Task::Record {
                    records: self.periods.records.clone(),
                    from: self.periods.selected,
                    forward: step > 0,
                });
            }
            Command::NextFamily if self.view == View::Explore => self.input.alternate ^= true,
            Command::NextFilter | Command::NextFamily | Command::Sort => self.change_table(command),
            Command::TourStep(step) => self.tour_step(step),
            Command::ToggleTour => self.toggle_tour(),
            Command::Quit | Command::Suspend | Command::Repaint => {}
        }
        Vec::new()
    }

    fn in_overlay(&mut self, command: Command) {
        match (command, &self.mode) {
            (Command::Move(motion), _) => self.move_selection(motion),
            (Command::Copy | Command::Export, Mode::Overlay(Overlay::Details(_), _)) => {
                self.take_away(command)
            }
            (Command::Copy | Command::Export, _) => {}
            (Command::Enter, Mode::Overlay(Overlay::Gallery, cursor)) => {
                let [_, text, notice] = GALLERY[cursor.selected as usize];
                self.set_input(text);
                self.show(if self.view.uses_input() { self.view } else { View::Explore });
                (self.mode, self.notice) = (Mode::Browsing, Some(notice.into()));
            }
            (Command::Help, Mode::Overlay(overlay, _)) if *overlay != Overlay::Help => {
                self.mode = Mode::Overlay(Overlay::Help, Cursor::default())
            }
            _ => self.mode = Mode::Browsing,
        }
    }

    fn show(&mut self, view: View) {
        (self.view, self.came_from, self.zoomed) = (view, None, None);
        self.focus = self.main_pane();
        self.lens_cursor = Cursor::at(
            self.lens().map_or(0, |lens| lens.home),
            self.page(Pane::Table).saturating_sub(4),
        );
    }

    fn main_pane(&self) -> Pane {
        if self.view == View::Explore { Pane::Convergents } else { Pane::Table }
    }

    fn focus_on(&mut self, pane: Pane) {
        if pane == Pane::Input {
            return self.begin_input(false);
        }
        self.focus = pane;
        self.zoomed = self.zoomed.map(|_| pane);
    }

    fn cycle_pane(&mut self, step: i64) {
        let panes = self.focusable();
        let position = panes.iter().position(|&pane| pane == self.focus).unwrap_or(0);
        self.focus_on(panes[(position as i64 + step).rem_euclid(panes.len() as i64) as usize]);
    }

    /// Cancels long work if there is any, and else goes back one step.
    fn escape(&mut self) -> Vec<Effect> {
        let jumping = matches!(self.ledger.status(Slot::Rows), Some(Status::Running))
            && self.input.cursor != self.input.settled;
        if self.errand.take().is_some() {
            self.notice = Some("cancelled".into());
        } else if jumping {
            (self.input.cursor, self.notice) = (self.input.settled, Some("cancelled".into()));
        } else {
            let effects = self.ledger.cancel_running();
            if effects.is_empty()
                && self.zoomed.take().is_none()
                && let Some(view) = self.came_from
            {
                let place = self.lens_cursor;
                self.show(view);
                self.lens_cursor = place;
            }
            return effects;
        }
        Vec::new()
    }

    fn next_preset(&mut self) {
        let (presets, values) = (self.lens().map_or(&[][..], |lens| lens.presets), self.values());
        let next = presets
            .iter()
            .position(|preset| preset.iter().zip(&values).all(|(a, b)| a == b))
            .map_or(0, |index| index + 1);
        for (index, value) in presets
            .iter()
            .cycle()
            .nth(next)
            .into_iter()
            .flat_map(|preset| preset.iter().enumerate())
        {
            self.set_field(index, value);
        }
    }

    /// One turn down the tree, or with `None` one back up.
    fn walk(&mut self, turn: Option<char>) {
        let Some(index) = self.walk_field() else { return };
        let mut walk = self.values().swap_remove(index).trim_end().to_owned();
        let letters = walk.trim_end_matches(|c: char| c.is_ascii_digit()).len();
        match (turn, walk[letters..].parse::<u128>()) {
            (Some(letter), _) => walk.push(letter),
            (None, Ok(count @ 2..)) => walk.replace_range(letters.., &(count - 1).to_string()),
            (None, _) => {
                walk.truncate(letters);
                walk.pop();
            }
        }
        self.edited.insert((self.view, self.fields()[index].label), walk);
    }
}
