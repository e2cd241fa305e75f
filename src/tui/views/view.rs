//! What a view must do, what it is told, and what it can ask for.

use ratatui::layout::{Position, Rect};

use super::stage::{Arrangement, Context, Stage};
use super::{Scene, Selection, Slide};
use crate::kernel::{Error, Result};
use crate::notation::Text;
use crate::tui::job::{Jobs, Status};
use crate::tui::keymap::{Binding, Motion};
use crate::tui::widgets::{Field, Link, Pen};
use crate::working::Statement;

/// A view does no I/O and no long arithmetic, and its drawing computes nothing: it asks for jobs
/// and shows their answers. Focus, zoom and typing are done for it. So is undoing: the app goes back
/// to a clone, which must therefore be cheap and hold all that the view's keys change.
pub trait View: Clone + 'static {
    type Pane: Copy + PartialEq;
    /// What its own keys mean.
    type Command: Copy;

    /// The pane that has the focus at first.
    const MAIN_PANE: Self::Pane;
    /// The pane that has the focus while a field is edited.
    const FIELD_PANE: Self::Pane = Self::MAIN_PANE;
    /// The panes that a scene can name.
    const NAMED_PANES: &'static [(&'static str, Self::Pane)];
    /// The keys of the settings that its scenes can have.
    const SETTINGS: &'static [&'static str] = &[];
    /// A pane of one line that stays in view above a zoomed one.
    const HEADING_PANE: Option<Self::Pane> = None;

    fn name(&self) -> &'static str;

    /// Whether it shows the number in the input line.
    fn uses_input(&self) -> bool;

    /// The panes that can have the focus, in order.
    fn panes(&self) -> Vec<Self::Pane>;

    /// Whether Tab passes a pane by, as it has a key of its own.
    fn is_skipped(&self, _pane: Self::Pane) -> bool {
        false
    }

    /// The pane that has the focus in place of `pane`, if that has nothing to show.
    fn stand_in(&self, pane: Self::Pane, _context: &Context) -> Self::Pane {
        pane
    }

    /// Whether the pane can hide all that follows its selection, while a question is open.
    fn is_stepwise(&self, _pane: Self::Pane) -> bool {
        false
    }

    /// Where its panes go; one that has no room is left out or empty.
    fn arrange(&self, focus: Self::Pane, context: &Context) -> Arrangement<Self::Pane>;

    fn bindings(&self, stage: &Stage<Self::Pane>) -> Vec<Binding<Self::Command>>;

    fn handle(
        &mut self,
        event: Event<Self::Pane, Self::Command>,
        stage: &Stage<Self::Pane>,
    ) -> Option<Effect>;

    /// Takes in answers, and asks for all that it needs now. This follows every event.
    fn request(&mut self, stage: &Stage<Self::Pane>, jobs: &mut Jobs) -> Option<Effect>;

    /// Whether the pane shows an answer to an earlier question. It is then dimmed, and nothing can
    /// be taken from it.
    fn is_stale(&self, pane: Self::Pane, context: &Context) -> bool;

    /// The selected line of the focused pane's report.
    fn selection(&self, stage: &Stage<Self::Pane>) -> Option<Selection>;

    /// The picture of the focused pane's report, if it has one.
    fn picture(&self, stage: &Stage<Self::Pane>) -> Option<Slide>;

    fn render(&self, pane: Self::Pane, area: Rect, pen: &mut Pen, stage: &Stage<Self::Pane>);

    /// The view's state, without the focus and the zoom.
    fn scene(&self) -> Scene;

    /// Takes the state that `scene` describes, and gives the pane to focus.
    fn set_scene(&mut self, scene: &Scene) -> Result<Self::Pane>;

    fn fields(&self, _context: &Context) -> Vec<Field> {
        Vec::new()
    }

    /// What a question must show beside the input.
    fn givens(&self, stage: &Stage<Self::Pane>) -> Vec<Field> {
        self.fields(stage)
    }

    /// The lines of a working that a question leaves in view.
    fn revealed(&self, _stage: &Stage<Self::Pane>) -> Vec<Statement> {
        Vec::new()
    }

    /// The names that begin with `start`, for a field that has a language of its own.
    fn completions(&self, _field: usize, _start: &str) -> Option<Vec<String>> {
        None
    }

    /// The status of the work that depends on its fields.
    fn field_status(&self) -> Status<'_> {
        Status::Unasked
    }

    /// What the columns of its table mean, for the help.
    fn columns(&self, context: &Context) -> Vec<Meaning>;

    /// Gives up a search or a leap that is under way, and says whether there was one.
    fn cancel(&mut self) -> bool {
        false
    }

    /// Whether a larger budget might tell more.
    fn wants_budget(&self) -> bool {
        false
    }
}

/// A key or a column's title, and what it stands for.
pub struct Meaning {
    pub term: Text,
    pub sense: &'static str,
}

impl Meaning {
    pub fn new(term: impl Into<Text>, sense: &'static str) -> Self {
        Self { term: term.into(), sense }
    }
}

pub enum Event<Pane, Command> {
    Command(Command),
    Move {
        pane: Pane,
        motion: Motion,
    },
    /// A click in a pane, with the link that is drawn there, if any.
    Click {
        pane: Pane,
        position: Position,
        link: Option<Link>,
    },
    News(News),
}

/// What the app tells a view.
#[derive(Clone, Debug)]
pub enum News {
    /// The user has turned to this view.
    Shown,
    /// The text that the user gave for the last [`Effect::Ask`].
    Answer(String),
    FieldSet {
        index: usize,
        text: String,
    },
    /// Another view has opened this row of the input's expansion.
    RowOpened(Option<u64>),
    /// The input line has changed. All views are told, shown or not.
    InputChanged,
}

/// What a view asks of the app.
pub enum Effect {
    /// A message for the footer.
    Notice(String),
    /// A prompt in the footer.
    Ask {
        question: &'static str,
        suggestion: String,
    },
    /// The answer will not do, and the prompt stays open.
    Refuse(Error),
    /// The selection in full, over the view.
    Details,
    /// A number or a row in Explore, from which Esc comes back.
    Open {
        input: Option<String>,
        row: Option<u64>,
    },
    /// The view as if it had just been turned to.
    ShowAfresh,
    /// The focus on this one of the view's panes.
    Focus(usize),
    EditInput,
    EditField(usize),
}
