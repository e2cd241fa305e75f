//! Telling a number that is typed without `/` from a run of commands.
//!
//! Every key is obeyed at once, and joins the [`Trail`]. When the keys turn out to spell a number,
//! the app goes back to the snapshot from before the first of them, and types them as the input.
//! Such a guess can be wrong either way, so the screen names the other readings, and a key takes
//! them in turn.

use crossterm::event::{KeyCode, KeyEvent};

use super::action::Request;
use super::state::App;
use super::trail::{Reading, Start, Trail};
use crate::number::Prefix;
use crate::tui::keymap::{self, Key};

/// A longer text is plainly no run of commands, and parsing it at every key would slow a paste.
const LONGEST_TRAIL: usize = 200;

impl App {
    /// Obeys a key, unless it shows that the keys before it were the start of a number.
    pub(super) fn press_and_watch(&mut self, event: KeyEvent) {
        if self.trail.is_entered || self.trail.end() > LONGEST_TRAIL {
            self.trail = Trail::default();
        }
        if Key::from(event) == KeyCode::Enter.into() {
            self.press_enter(event);
        } else if self.mode.editor().is_some() {
            self.press_in_editor(event);
        } else if let Some(key) = keymap::printable(event) {
            self.press_outside_editor(key, event);
        } else {
            self.trail = Trail::default();
            self.press(event);
        }
    }

    fn press_outside_editor(&mut self, key: char, event: KeyEvent) {
        self.trail.push(key, self.pause, self.snapshot());
        let offset = self.trail.end() - key.len_utf8();
        let is_unbound = key != ' ' && self.is_unbound(event.into());
        self.press(event);
        let quits = self.requests.contains(&Request::Quit);
        if is_unbound && self.mode.is_typing_input() {
            self.trail.has_text_key = true;
            self.trail.editor_offset = Some(offset);
            self.reconsider();
        } else if self.mode.editor().is_some() {
            self.trail.editor_offset = Some(self.trail.end());
        } else if (is_unbound || quits)
            && let Some(start) = self.trail.likeliest(Prefix::Unfinished)
            && self.trail.is_long(start)
        {
            // The `o` of `floor` opens an overlay, which ignores the next, and `sqrt` must not quit.
            self.read_as_number(start.offset);
            self.trail.has_text_key = true;
            if quits {
                self.requests.retain(|request| *request != Request::Quit);
                self.notify("taken as the start of a number; Esc and then q quits");
            }
        } else {
            self.reconsider();
        }
    }

    fn press_in_editor(&mut self, event: KeyEvent) {
        let text_before = self.mode.editor().map(|editor| editor.text().to_owned());
        let field_before = self.mode.field();
        let was_typing_input = self.mode.is_typing_input();
        self.press(event);
        let is_same_editor =
            self.mode.field() == field_before && self.mode.is_typing_input() == was_typing_input;
        let is_recall = matches!(event.code, KeyCode::Up | KeyCode::Down);
        let editor = self.mode.editor().filter(|_| is_same_editor && !is_recall);
        let Some((editor, editor_offset)) = editor.zip(self.trail.editor_offset) else {
            self.trail = Trail::default();
            return;
        };
        // Backspace cannot reach the keys that opened the editor, so they must not come back as text.
        if event.code == KeyCode::Backspace && editor_offset == self.trail.end() {
            self.trail = Trail::default();
            return;
        }
        // An editor may open on an old text, which is no part of the trail until it is changed.
        let typed = keymap::printable(event);
        if typed.is_none() && Some(editor.text()) == text_before.as_deref() {
            return;
        }
        let is_appended = typed.is_some_and(|key| {
            editor.text().strip_suffix(key) == Some(self.trail.text_from(editor_offset))
        });
        self.trail.follow_editor(editor.text(), self.pause);
        if is_appended {
            self.reconsider();
        }
    }

    /// Enter closes a number that was typed in one go, such as `42`, even if it is all commands.
    fn press_enter(&mut self, event: KeyEvent) {
        if let Some(start) = self.trail.likeliest(Prefix::Whole)
            && !self.trail.is_chosen()
            && self.mode.editor().is_none()
            && start.is_in_one_go()
            && self.trail.is_long(start)
        {
            self.read_as_number(start.offset);
        } else if self.is_in_a_field() {
            self.trail = Trail::default();
        }
        self.press(event);
        // An editor stays open on a text that is to be mended.
        self.trail.is_entered = self.mode.editor().is_none();
    }

    /// Whether a field or a prompt is open.
    fn is_in_a_field(&self) -> bool {
        self.mode.editor().is_some() && !self.mode.is_typing_input()
    }

    /// Changes the reading, if the latest key has made another one likelier.
    fn reconsider(&mut self) {
        let likeliest = |least| self.trail.likeliest(least);
        let better = match self.trail.reading() {
            Reading::Number { offset } => likeliest(Prefix::Unfinished)
                .or(likeliest(Prefix::Doubtful))
                .filter(|start| start.offset != offset),
            Reading::Commands => likeliest(Prefix::Whole).filter(|start| self.is_slip(start)),
        };
        if let Some(start) = better.filter(|_| !self.trail.is_chosen()) {
            self.read_as_number(start.offset);
        }
    }

    /// Whether the number that begins at `start` is likelier than the commands that it spells.
    fn is_slip(&self, start: &Start) -> bool {
        let typed = self.trail.editor_offset.map(|offset| self.trail.text_from(offset));
        if self.is_in_a_field() {
            // `gamma` would give "amma" to the prompt of `g`, but `3e1000` sets a field.
            return typed.is_some_and(|typed| Prefix::of(typed) <= Prefix::Doubtful);
        }
        let keys = self.trail.text_from(start.offset);
        let after_digits = keys.trim_start_matches(|key: char| key.is_ascii_digit());
        let is_view_and_slash = start.before.knows_keys && after_digits.starts_with('/');
        // `1/3` would show 3, and the `i` of `pi` might adopt a suggestion.
        self.has_new_input(start) && start.is_in_one_go() && !is_view_and_slash
    }

    /// Whether the keys from `start` on have changed the input, or are about to.
    fn has_new_input(&self, start: &Start) -> bool {
        self.mode.is_typing_input() || *start.before.input.text != *self.input.text()
    }

    /// Undoes the keys from `offset` on, and gives their text.
    fn undo_from(&mut self, offset: usize) -> Option<String> {
        let before = self.trail.start_at(offset)?.before.clone();
        self.restore(&before);
        Some(self.trail.text_from(offset).into())
    }

    fn read_as_number(&mut self, offset: usize) {
        let Some(text) = self.undo_from(offset) else { return };
        self.begin_input_with(&text);
        self.trail.editor_offset = Some(offset);
    }

    fn read_as_commands(&mut self) {
        let Some(offset) = self.trail.first().map(|start| start.offset) else { return };
        let Some(text) = self.undo_from(offset) else { return };
        self.trail.editor_offset = None;
        for (index, key) in text.char_indices() {
            self.press(KeyCode::Char(key).into());
            if self.mode.editor().is_some() {
                self.trail.editor_offset.get_or_insert(offset + index + key.len_utf8());
            }
        }
    }

    /// Shows the next of the trail's other readings.
    pub(super) fn take_other_reading(&mut self) {
        let Some(&reading) = self.trail.other_readings().first() else { return };
        self.trail.reject_reading();
        match reading {
            Reading::Number { offset } => self.read_as_number(offset),
            Reading::Commands => self.read_as_commands(),
        }
        if self.trail.is_entered {
            self.press(KeyCode::Enter.into());
        }
    }

    /// Whether nobody need be told of another reading: the keys went into a field, or were unhurried
    /// commands that left the input alone, as when a presenter goes from view to view.
    fn is_plainly_meant(&self) -> bool {
        let is_harmless = |start: &Start| !start.is_in_one_go() && !self.has_new_input(start);
        let is_questioned = self.trail.is_entered || self.trail.is_chosen();
        self.is_in_a_field() || !is_questioned && self.trail.first().is_some_and(is_harmless)
    }

    /// The line that says how the keys were taken, if they have another reading.
    pub(super) fn offer(&self) -> Option<String> {
        let name = |reading| match reading {
            Reading::Commands => "them as commands",
            Reading::Number { offset } => self.trail.text_from(offset).trim_end(),
        };
        let others: Vec<_> = self.trail.other_readings().into_iter().map(name).collect();
        let taken = match self.trail.reading() {
            Reading::Commands => "commands",
            Reading::Number { .. } => "a number",
        };
        (!others.is_empty() && !self.is_plainly_meant())
            .then(|| format!("Keys taken as {taken}. Ctrl-R reads {}", others.join(", or ")))
    }
}
