//! All that the explorer knows.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use ratatui::layout::Size;

use super::cursor::Cursor;
use super::editor::Editor;
use super::layout::Pane;
use super::ledger::Ledger;
use super::pen::Theme;
use super::task::{Answer, Rows, Scatter, Shared, Sheet, Slot, Solutions, Subject, Task, Thing};
use super::tour::Tour;
use super::views::periods::Periods;
use super::views::{Field, Lens, LensId, View, explore};
use crate::kernel::{Error, ErrorKind, Progress};
use crate::number::file::ReadAs;
use crate::report::Failure;

#[derive(Debug)]
pub enum Mode {
    Browsing,
    Typing(Typing),
    Overlay(Overlay, Cursor),
}

#[derive(Debug)]
pub struct Typing {
    pub editor: Editor,
    pub target: Target,
}

#[derive(Debug)]
pub enum Target {
    /// With what Esc restores, and how far back in the history the text is from.
    Input {
        before: Input,
        recalled: usize,
    },
    Field {
        index: usize,
        before: String,
    },
    Prompt(Prompt),
}

#[derive(Debug)]
pub enum Prompt {
    GoTo,
    Length,
    Export(Thing),
    Overwrite(Thing, PathBuf),
}

#[derive(Debug, PartialEq)]
pub enum Overlay {
    Help,
    Gallery,
    Details(Thing),
}

/// The input line, the last number that it held, and the place in that number's rows.
#[derive(Clone, Debug)]
pub struct Input {
    pub text: Arc<str>,
    /// How a pasted text was read.
    pub notes: Vec<String>,
    /// Whether Explore shows a rational's other expansion.
    pub alternate: bool,
    pub subject: Option<Shared<Subject>>,
    pub cursor: Cursor,
    /// Where the cursor last stood on a row that was there to see.
    pub settled: Cursor,
}

#[derive(Debug)]
pub struct State {
    pub theme: Theme,
    pub size: Size,
    pub budget: u64,
    pub read_as: Option<ReadAs>,
    pub view: View,
    /// The view that Enter came from, for Esc to return to.
    pub came_from: Option<View>,
    pub focus: Pane,
    pub zoomed: Option<Pane>,
    pub mode: Mode,
    pub input: Input,
    pub history: Vec<String>,
    pub pell_cursor: Cursor,
    pub periods: Periods,
    /// The lens chosen in each view.
    pub chosen: BTreeMap<View, usize>,
    pub lens_cursor: Cursor,
    /// Fields that differ from their defaults. Lenses of one view share a field by its label.
    pub edited: BTreeMap<(View, &'static str), String>,
    pub tour: Option<Tour>,
    pub ledger: Ledger,
    /// A task that runs once.
    pub errand: Option<Task>,
    pub progress: Option<Progress>,
    /// Shown in the footer until the next key.
    pub notice: Option<String>,
}

impl State {
    pub fn new(text: &str, budget: u64, theme: Theme) -> Self {
        Self {
            theme,
            size: Size::default(),
            budget,
            read_as: None,
            view: View::Explore,
            came_from: None,
            focus: Pane::Convergents,
            zoomed: None,
            mode: Mode::Browsing,
            input: Input {
                text: text.into(),
                notes: Vec::new(),
                alternate: false,
                subject: None,
                cursor: Cursor::default(),
                settled: Cursor::default(),
            },
            history: Vec::new(),
            pell_cursor: Cursor::default(),
            periods: Periods::default(),
            chosen: BTreeMap::new(),
            lens_cursor: Cursor::default(),
            edited: BTreeMap::new(),
            tour: None,
            ledger: Ledger::default(),
            errand: None,
            progress: None,
            notice: None,
        }
    }

    pub fn subject(&self) -> Option<&Shared<Subject>> {
        self.input.subject.as_ref()
    }

    /// Whether the subject is the text now in the input line.
    pub fn is_read(&self) -> bool {
        self.subject().is_some_and(|subject| {
            subject.text == self.input.text
                && subject.budget == self.budget
                && subject.alternate == self.shows_alternate()
        })
    }

    fn shows_alternate(&self) -> bool {
        self.input.alternate && self.view == View::Explore
    }

    pub fn read_task(&self) -> Task {
        Task::Read(self.input.text.clone(), self.read_as, self.shows_alternate())
    }

    /// Whether a pane shows an answer to an earlier question.
    pub fn is_stale(&self, slot: Slot) -> bool {
        !self.ledger.is_current(slot) || (self.view.uses_input() && !self.is_read())
    }

    pub fn lens_id(&self) -> Option<LensId> {
        let index = self.chosen.get(&self.view).copied().unwrap_or(0);
        (index < self.view.lenses().len()).then_some(LensId(self.view, index))
    }

    pub fn lens(&self) -> Option<&'static Lens> {
        self.lens_id().map(LensId::lens)
    }

    pub fn fields(&self) -> &'static [Field] {
        let has_pell = self.view == View::Explore
            && self.subject().is_some_and(|subject| subject.radicand.is_some());
        if has_pell { explore::FIELDS } else { self.lens().map_or(&[], |lens| lens.fields) }
    }

    pub fn value(&self, field: &Field) -> &str {
        self.edited.get(&(self.view, field.label)).map_or(field.default, String::as_str)
    }

    pub fn values(&self) -> Vec<String> {
        self.fields().iter().map(|field| self.value(field).into()).collect()
    }

    pub fn walk_field(&self) -> Option<usize> {
        self.fields().iter().position(|field| field.label == "walk")
    }

    pub fn typing(&self) -> Option<&Typing> {
        if let Mode::Typing(typing) = &self.mode { Some(typing) } else { None }
    }

    pub fn is_typing_input(&self) -> bool {
        self.typing().is_some_and(|typing| matches!(typing.target, Target::Input { .. }))
    }

    pub fn is_prompting(&self) -> bool {
        self.typing().is_some_and(|typing| matches!(typing.target, Target::Prompt(_)))
    }

    /// The editor, if it holds the field with this index.
    pub fn field_editor(&self, wanted: usize) -> Option<&Editor> {
        self.typing()
            .filter(
                |typing| matches!(typing.target, Target::Field { index, .. } if index == wanted),
            )
            .map(|typing| &typing.editor)
    }

    /// The latest rows, with the number that they belong to.
    pub fn rows(&self) -> Option<(&Subject, &Rows)> {
        if let (Task::Rows(subject), Answer::Rows(rows)) = self.ledger.latest(Slot::Rows)? {
            Some((subject, rows))
        } else {
            None
        }
    }

    pub fn solutions(&self) -> Option<&Solutions> {
        match self.ledger.latest(Slot::Pell)? {
            (Task::Pell(subject, _), Answer::Solutions(solutions))
                if Some(subject) == self.subject() =>
            {
                Some(solutions)
            }
            _ => None,
        }
    }

    /// The latest report of the lens now shown.
    pub fn sheet(&self) -> Option<&Shared<Sheet>> {
        match self.ledger.latest(Slot::Lens)? {
            (Task::Lens(id, ..), Answer::Sheet(sheet)) if Some(*id) == self.lens_id() => {
                Some(sheet)
            }
            _ => None,
        }
    }

    pub fn entries(&self) -> Option<(&Shared<Sheet>, &[u128])> {
        match self.ledger.latest(Slot::Entries)? {
            (Task::Entries { scope, choice, .. }, Answer::Entries(sheet, list))
                if self.periods.fits(*scope, choice) =>
            {
                Some((sheet, list))
            }
            _ => None,
        }
    }

    pub fn scatter(&self) -> Option<&Scatter> {
        if let (_, Answer::Scatter(scatter)) = self.ledger.latest(Slot::Survey)? {
            Some(scatter)
        } else {
            None
        }
    }

    pub fn details(&self) -> Option<&[String]> {
        if let (_, Answer::Lines(lines)) = self.ledger.latest(Slot::Details)? {
            Some(lines)
        } else {
            None
        }
    }

    pub fn is_undecided(&self) -> bool {
        let failure = |slot| {
            if let Some(Failure::Math(error)) = self.ledger.failure(slot) {
                Some(error)
            } else {
                None
            }
        };
        let shortfall = match self.view {
            View::Explore => self.rows().and_then(|(_, rows)| rows.shortfall.as_ref()),
            _ => self.sheet().and_then(|sheet| sheet.report.shortfall.as_ref()),
        };
        [failure(Slot::Read), failure(Slot::Lens), shortfall]
            .into_iter()
            .flatten()
            .map(Error::kind)
            .any(|kind| kind == ErrorKind::Undecided)
    }
}
