//! Editing the input line, a field or the answer to a prompt.

use std::path::PathBuf;

use crossterm::event::{KeyCode, KeyEvent};

use super::action::Request;
use super::export::{Content, Export};
use super::keys::TypingCommand;
use super::mode::{Mode, Prompt, Target};
use super::state::App;
use crate::files::destination::IfExists;
use crate::kernel::{Error, Result, allowance};
use crate::number::file::{self, Reading};
use crate::number::{completions, is_equation, other_reading};
use crate::report::{Format, Style, has_extension};
use crate::tui::job::Status;
use crate::tui::keymap::Direction;
use crate::tui::views::{self, Effect, News};
use crate::tui::widgets::{Editor, Overflow, longest_line};

/// Earlier inputs beyond these are forgotten, though the history file keeps them.
const LONGEST_HISTORY: usize = 5000;

fn common_prefix(names: &[String]) -> &str {
    let shared =
        |length: &usize| names.iter().all(|name| name.get(..*length) == names[0].get(..*length));
    names.first().map_or("", |first| &first[..(0..=first.len()).rfind(shared).unwrap_or(0)])
}

impl App {
    /// What is typed replaces the text.
    pub(super) fn begin_new_input(&mut self) {
        self.begin_input(Editor::replacing(self.input.text()));
    }

    pub(super) fn begin_editing_input(&mut self) {
        self.begin_input(Editor::new(self.input.text()));
    }

    pub(super) fn begin_input_with(&mut self, text: &str) {
        self.begin_new_input();
        self.replace_input(text);
    }

    /// The input takes all of `text`, even if the editor cannot.
    fn replace_input(&mut self, text: &str) {
        if let Mode::Typing { editor, .. } = &mut self.mode {
            *editor = Editor::new(text);
        }
        self.set_input(text);
    }

    fn begin_input(&mut self, editor: Editor) {
        let target = Target::Input { before: self.snapshot().into(), recalled: 0 };
        if !self.tab().uses_input() {
            self.current = views::HOME;
        }
        self.mode = Mode::Typing { editor, target };
    }

    pub(super) fn begin_field(&mut self, index: usize) {
        let Some(field) = self.tab().fields(&self.context()).into_iter().nth(index) else { return };
        self.tab_mut().focus_fields();
        let editor = Editor::replacing(&field.value);
        self.mode = Mode::Typing { editor, target: Target::Field { index, before: field.value } };
    }

    pub(super) fn ask(&mut self, prompt: Prompt) {
        self.ask_with(prompt, "");
    }

    pub(super) fn ask_with(&mut self, prompt: Prompt, suggestion: &str) {
        self.mode =
            Mode::Typing { editor: Editor::replacing(suggestion), target: Target::Prompt(prompt) };
    }

    fn set_field(&mut self, index: usize, text: String) {
        self.with_tab(|tab, context| tab.tell(News::FieldSet { index, text }, context));
    }

    /// Lets `edit` change the text, and makes the results follow it.
    fn edit(&mut self, edit: impl FnOnce(&mut Editor)) {
        let Mode::Typing { editor, target } = &mut self.mode else { return };
        let before = editor.text().to_owned();
        edit(editor);
        let text = editor.text().to_owned();
        match *target {
            _ if text == before => {}
            Target::Input { .. } => self.set_input(&text),
            Target::Field { index, .. } => self.set_field(index, text),
            Target::Prompt(_) => {}
        }
    }

    pub(super) fn type_key(&mut self, key: KeyEvent) {
        if let Some(Target::Prompt(Prompt::Place { path, step })) = self.mode.target() {
            return self.place_step(key.code, path.clone(), step.clone());
        }
        let Some(Target::Prompt(Prompt::Overwrite(export))) = self.mode.target() else {
            return self.edit(|editor| editor.type_key(key));
        };
        if matches!(key.code, KeyCode::Char('y' | 'Y')) {
            self.exporting.start(Export { if_exists: IfExists::Replace, ..export.clone() });
        }
        self.mode = Mode::Browsing;
    }

    /// Pasted text is only ever text. Outside an editor it becomes a new input.
    pub(super) fn paste(&mut self, text: &str) {
        let limit = allowance().text_bytes;
        if text.len() > limit {
            // An open editor must note that it lacks the paste.
            self.edit(|editor| editor.insert(text));
            return self.notify(format!("the limit for a paste is {limit} bytes"));
        }
        if self.mode.target().is_none() {
            self.begin_new_input();
        }
        let text = file::with_line_feeds(text);
        let is_input = self.mode.is_typing_input();
        let reading =
            if is_input { file::read(&text, self.input.read_as) } else { Ok(Reading::new(text)) };
        let Reading { expression, notes } = match reading {
            Ok(reading) => reading,
            Err(error) => return self.notify(error),
        };
        let pasted = expression.trim();
        let (before, after) = self.mode.editor().map(Editor::around_cursor).unwrap_or_default();
        let whole = [before, pasted, after].concat();
        let is_only_readable = whole.len() > longest_line() && whole.len() <= limit;
        if is_input && is_only_readable && !self.is_line_cut() {
            self.set_input(&whole);
            self.stop_typing();
            self.notify(format!("taken whole; over {} bytes cannot be edited", longest_line()));
        } else {
            self.edit(|editor| editor.insert(pasted));
        }
        if is_input && !self.is_line_cut() {
            self.input.set_notes(notes);
        }
    }

    fn is_line_cut(&self) -> bool {
        self.mode.editor().and_then(Editor::overflow) == Some(Overflow::Cut)
    }

    fn stop_typing(&mut self) -> Option<(Editor, Target)> {
        let Mode::Typing { editor, target } = std::mem::replace(&mut self.mode, Mode::Browsing)
        else {
            return None;
        };
        self.tab_mut().end_typing();
        Some((editor, target))
    }

    pub(super) fn obey_while_typing(&mut self, command: TypingCommand) {
        match command {
            TypingCommand::Accept | TypingCommand::Tab(_) if self.is_line_cut() => {
                self.notify("not accepted, as part of the text is missing")
            }
            TypingCommand::Accept => self.accept(),
            TypingCommand::Tab(Direction::Forward) if self.complete() => {}
            TypingCommand::Tab(direction) => self.move_on(direction),
            TypingCommand::Recall(direction) => self.recall(direction),
            TypingCommand::Undo => self.undo(),
        }
    }

    /// Adds what all names that begin like the one being typed have in common.
    fn complete(&mut self) -> bool {
        let Mode::Typing { editor, target } = &self.mode else { return false };
        let word = editor.word_before_cursor();
        let own = if let Target::Field { index, .. } = target {
            self.tab().completions(*index, &word)
        } else {
            None
        };
        let names = own.unwrap_or_else(|| completions(&word));
        if word.is_empty()
            || names.is_empty()
            || names.iter().any(|name| name.eq_ignore_ascii_case(&word))
        {
            return false;
        }
        self.edit(|editor| editor.insert(&common_prefix(&names)[word.len()..]));
        true
    }

    fn recall(&mut self, direction: Direction) {
        let Mode::Typing { target: Target::Input { before, recalled, .. }, .. } = &mut self.mode
        else {
            return;
        };
        let earlier: Vec<_> =
            self.history.iter().rev().skip_while(|text| ***text == *before.input.text).collect();
        *recalled = match direction {
            Direction::Back => (*recalled + 1).min(earlier.len()),
            Direction::Forward => recalled.saturating_sub(1),
        };
        let text =
            recalled.checked_sub(1).map_or(&*before.input.text, |index| earlier[index]).to_owned();
        self.replace_input(&text);
    }

    fn undo(&mut self) {
        match self.stop_typing() {
            Some((_, Target::Input { before, .. })) => self.restore(&before),
            Some((_, Target::Field { index, before })) => self.set_field(index, before),
            Some((_, Target::Prompt(_))) | None => {}
        }
    }

    /// Moves on to the next field, or from the input line to the next pane.
    fn move_on(&mut self, direction: Direction) {
        match self.stop_typing() {
            Some((_, Target::Input { .. })) => _ = self.tab_mut().cycle_focus(direction, true),
            Some((_, Target::Field { index, .. })) => {
                let count = self.tab().fields(&self.context()).len();
                self.begin_field(direction.in_ring(index, count.max(1)));
            }
            Some((_, Target::Prompt(_))) | None => {}
        }
    }

    fn accept(&mut self) {
        // Text that is known to be wrong stays open to be mended.
        let complaint = match (self.mode.target(), self.input.status()) {
            (Some(Target::Input { .. }), Status::Failed(failure)) if !failure.is_shortfall() => {
                Some(failure.to_string())
            }
            (Some(Target::Field { .. }), _) => self.tab().rejection(),
            _ => None,
        };
        if let Some(complaint) = complaint {
            return self.notify(format!("Esc undoes · {complaint}"));
        }
        let Some((editor, target)) = self.stop_typing() else { return };
        let text = editor.text().trim().to_owned();
        // The Input pane shows its own notes; a field or a prompt has no place for them.
        if matches!(target, Target::Field { .. } | Target::Prompt(Prompt::View(_))) {
            self.notice = other_reading(&text).or(self.notice.take());
        }
        match target {
            Target::Prompt(prompt @ Prompt::Place { .. }) => self.ask(prompt),
            _ if text.is_empty() && !matches!(target, Target::Prompt(Prompt::Caption { .. })) => {}
            Target::Input { .. } => {
                // What was asked comes first, whatever was on the screen.
                if is_equation(&text) {
                    self.show(views::HOME);
                    self.tab_mut().focus_fields();
                }
                self.remember(text);
            }
            Target::Field { .. } => {}
            Target::Prompt(prompt) => {
                if let Err(error) = self.answer(&prompt, text) {
                    self.notify(error);
                    self.mode = Mode::Typing { editor, target: Target::Prompt(prompt) };
                }
            }
        }
    }

    fn remember(&mut self, text: String) {
        if self.history.last() != Some(&text) {
            self.history.drain(..self.history.len().saturating_sub(LONGEST_HISTORY));
            self.history.push(text.clone());
            self.requests.push(Request::Remember(text));
        }
    }

    fn answer(&mut self, prompt: &Prompt, text: String) -> Result<()> {
        match prompt {
            Prompt::View(_) => {
                match self.with_tab(|tab, context| tab.tell(News::Answer(text), context)) {
                    Some(Effect::Refuse(error)) => return Err(error),
                    effect => self.carry_out(effect),
                }
            }
            Prompt::Caption { path, step, placing } => self.record(path, step, placing, text)?,
            Prompt::Export { selection, slide, step } => {
                let path = PathBuf::from(text);
                if self.names_a_tour(&path) {
                    return self.begin_recording(path, step.clone());
                }
                let content = if has_extension(&path, "svg") {
                    Content::Slide(slide.clone().ok_or_else(|| {
                        Error::input("this pane has no picture; Tab goes to another")
                    })?)
                } else {
                    let style = Style::new(Format::of_file(&path)?, self.theme.ascii);
                    let selection =
                        selection.clone().ok_or_else(|| Error::input("nothing is selected"))?;
                    Content::Table { selection, style }
                };
                self.exporting.start(Export { content, path, if_exists: IfExists::Keep });
            }
            Prompt::Overwrite(_) | Prompt::Place { .. } => {}
        }
        Ok(())
    }
}
