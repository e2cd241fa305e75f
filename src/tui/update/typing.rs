//! Editing the input line, a field or the answer to a prompt.

use crossterm::event::{KeyCode, KeyEvent};

use crate::kernel::{Effort, Error, Result};
use crate::number::{completions, file, parse_quick_integer};
use crate::quadratic::MAX_D;
use crate::report::pell::MAX_SOLUTIONS;
use crate::tui::action::{Command, Effect, Motion};
use crate::tui::cursor::Cursor;
use crate::tui::editor::{Editor, MAX_CHARS};
use crate::tui::layout::Pane;
use crate::tui::state::{Mode, Prompt, State, Target, Typing};
use crate::tui::task::{Slot, Task};
use crate::tui::views::View;

fn common_prefix(names: &[String]) -> &str {
    let shared =
        |length: &usize| names.iter().all(|name| name.get(..*length) == names[0].get(..*length));
    names.first().map_or("", |first| &first[..(0..=first.len()).rfind(shared).unwrap_or(0)])
}

impl State {
    pub(super) fn set_input(&mut self, text: &str) {
        if *self.input.text != *text {
            self.input.text = text.into();
            self.input.notes.clear();
            self.input.alternate = false;
            (self.input.cursor, self.input.settled, self.pell_cursor) = Default::default();
            self.lens_cursor.selected = self.lens().map_or(0, |lens| lens.home);
        }
    }

    pub(super) fn set_field(&mut self, index: usize, text: &str) {
        if let Some(field) = self.fields().get(index).filter(|field| self.value(field) != text) {
            self.edited.insert((self.view, field.label), text.into());
            (self.pell_cursor, self.lens_cursor.selected) =
                (Cursor::default(), self.lens().map_or(0, |lens| lens.home));
        }
    }

    pub(super) fn begin_input(&mut self, replacing: bool) {
        if !self.view.uses_input() {
            self.show(View::Explore);
        }
        let editor = if replacing { Editor::replacing } else { Editor::new }(&self.input.text);
        (self.focus, self.mode) = (
            Pane::Input,
            Mode::Typing(Typing {
                editor,
                target: Target::Input { before: self.input.clone(), recalled: 0 },
            }),
        );
    }

    pub(super) fn begin_field(&mut self, index: usize) {
        let Some(before) = self.values().into_iter().nth(index) else { return };
        self.focus = if self.view == View::Explore { Pane::Pell } else { Pane::Fields };
        self.mode = Mode::Typing(Typing {
            editor: Editor::replacing(&before),
            target: Target::Field { index, before },
        });
    }

    pub(super) fn ask(&mut self, prompt: Prompt) {
        self.mode =
            Mode::Typing(Typing { editor: Editor::new(""), target: Target::Prompt(prompt) });
    }

    /// Lets `edit` change the text, and makes the results follow it.
    fn edit(&mut self, edit: impl FnOnce(&mut Editor)) {
        let Mode::Typing(Typing { editor, target }) = &mut self.mode else { return };
        let before = editor.text().to_owned();
        edit(editor);
        match (editor.text().to_owned(), target) {
            (text, _) if text == before => {}
            (text, Target::Input { .. }) => self.set_input(&text),
            (text, &mut Target::Field { index, .. }) => self.set_field(index, &text),
            (_, Target::Prompt(_)) => {}
        }
    }

    pub(super) fn type_key(&mut self, key: KeyEvent) {
        let Some(Typing { target: Target::Prompt(Prompt::Overwrite(thing, path)), .. }) =
            self.typing()
        else {
            return self.edit(|editor| editor.type_key(key));
        };
        if matches!(key.code, KeyCode::Char('y' | 'Y')) {
            self.errand = Some(Task::Export {
                thing: thing.clone(),
                path: path.clone(),
                overwrite: true,
                ascii: self.theme.ascii,
            });
        }
        self.mode = Mode::Browsing;
    }

    /// Pasted text is only ever text. Outside an editor it becomes a new input.
    pub(super) fn paste(&mut self, text: &str) {
        if self.typing().is_none() {
            self.begin_input(true);
        }
        let text = file::with_line_feeds(text);
        let reading = match self.is_typing_input() {
            true => file::read(&text, self.read_as),
            false => Ok(file::Reading::new(text)),
        };
        let file::Reading { expression: text, notes } = match reading {
            Ok(reading) => reading,
            Err(error) => return self.notice = Some(error.to_string()),
        };
        let mut fitted = true;
        self.edit(|editor| fitted = editor.insert(text.trim()));
        if !fitted && self.is_typing_input() && text.len() > MAX_CHARS {
            self.set_input(&text);
            self.stop_typing();
        } else if !fitted {
            self.notice = Some(format!("the limit for a line that is edited is {MAX_CHARS} bytes"));
        }
        self.input.notes = notes;
    }

    fn stop_typing(&mut self) -> Option<Typing> {
        let Mode::Typing(typing) = std::mem::replace(&mut self.mode, Mode::Browsing) else {
            return None;
        };
        if matches!(self.focus, Pane::Input | Pane::Fields) {
            self.focus = self.zoomed.unwrap_or(self.main_pane());
        }
        Some(typing)
    }

    /// Adds what all names that begin like the one being typed have in common.
    fn complete(&mut self) -> bool {
        let word = self
            .typing()
            .map(|typing| typing.editor.word_before_cursor())
            .filter(|word| !word.is_empty());
        let names = word.as_ref().map_or(Vec::new(), |word| completions(word));
        let is_whole = |word: &&String| names.iter().any(|name| name.eq_ignore_ascii_case(word));
        let Some(word) = word.as_ref().filter(|word| !names.is_empty() && !is_whole(word)) else {
            return false;
        };
        self.edit(|editor| _ = editor.insert(&common_prefix(&names)[word.len()..]));
        true
    }

    fn recall(&mut self, lines: i64) {
        let Mode::Typing(Typing { target: Target::Input { before, recalled }, .. }) =
            &mut self.mode
        else {
            return;
        };
        let earlier: Vec<_> =
            self.history.iter().rev().skip_while(|text| ***text == *before.text).collect();
        *recalled = recalled.saturating_add_signed(-lines as isize).min(earlier.len());
        let text = recalled
            .checked_sub(1)
            .map_or_else(|| before.text.to_string(), |index| earlier[index].clone());
        self.edit(|editor| *editor = Editor::new(&text));
    }

    pub(super) fn while_typing(&mut self, command: Command) -> Vec<Effect> {
        let is_refused = self.is_typing_input()
            && self
                .ledger
                .failed_at(&self.read_task())
                .is_some_and(|failure| !failure.is_shortfall());
        match command {
            Command::Move(Motion::Lines(lines)) => self.recall(lines),
            Command::CyclePane(1) if self.complete() => {}
            // Text that is known to be wrong stays open to be mended.
            Command::Enter if is_refused => {
                self.notice = self.ledger.failure(Slot::Read).map(ToString::to_string)
            }
            _ => {
                return self
                    .stop_typing()
                    .map_or(Vec::new(), |typing| self.conclude(typing, command));
            }
        }
        Vec::new()
    }

    fn conclude(&mut self, Typing { editor, target }: Typing, command: Command) -> Vec<Effect> {
        match (target, command) {
            (Target::Input { before, .. }, Command::Escape) => self.input = before,
            (Target::Field { index, before }, Command::Escape) => self.set_field(index, &before),
            (Target::Input { .. }, _) => {
                if let Command::CyclePane(step) = command {
                    self.focus = Pane::Input;
                    self.cycle_pane(step);
                }
                let text = editor.text().trim().to_owned();
                if command == Command::Enter
                    && !text.is_empty()
                    && self.history.last() != Some(&text)
                {
                    self.history.push(text.clone());
                    return vec![Effect::Remember(text)];
                }
            }
            (Target::Field { index, .. }, Command::CyclePane(step)) => {
                self.begin_field(
                    (index as i64 + step).rem_euclid(self.fields().len().max(1) as i64) as usize,
                );
            }
            (Target::Prompt(prompt), Command::Enter) if !editor.text().trim().is_empty() => {
                if let Err(error) = self.answer(&prompt, editor.text().trim()) {
                    (self.notice, self.mode) = (
                        Some(error.to_string()),
                        Mode::Typing(Typing { editor, target: Target::Prompt(prompt) }),
                    );
                }
            }
            _ => {}
        }
        Vec::new()
    }

    fn answer(&mut self, prompt: &Prompt, text: &str) -> Result<()> {
        let below = |limit: u128| {
            let n = parse_quick_integer(text, &Effort::default())?;
            u128::try_from(n)
                .ok()
                .filter(|&n| n < limit)
                .ok_or_else(|| Error::limit(format!("give a number from 0 to {}", limit - 1)))
        };
        let page = self.page(self.main_pane());
        match (prompt, self.view) {
            (Prompt::GoTo, View::Periods) => self.periods.go_to(below(MAX_D + 1)?, page),
            (Prompt::GoTo, View::Explore)
                if self.focus == Pane::Pell && !self.fields().is_empty() =>
            {
                self.pell_cursor = Cursor::at(below(MAX_SOLUTIONS.into())? as u64, page);
            }
            (Prompt::GoTo, View::Explore) => {
                self.input.cursor = Cursor::at(below(self.row_limit().into())? as u64, page)
            }
            (Prompt::GoTo, _) => {
                self.lens_cursor = Cursor::at(
                    below(self.lens().and_then(|lens| lens.most).unwrap_or(u64::MAX).into())?
                        as u64,
                    page,
                )
            }
            (Prompt::Length, _) => {
                self.errand = Some(Task::FindLength {
                    from: self.periods.selected,
                    length: below(u64::MAX.into())? as u64,
                    scope: self.periods.scope,
                });
            }
            (Prompt::Export(thing), _) => {
                crate::report::Format::of_file(text.as_ref())?;
                self.errand = Some(Task::Export {
                    thing: thing.clone(),
                    path: text.into(),
                    overwrite: false,
                    ascii: self.theme.ascii,
                })
            }
            (Prompt::Overwrite(..), _) => {}
        }
        Ok(())
    }
}
