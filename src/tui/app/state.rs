//! What the app holds, and lending it to the view that is shown.

use std::time::Duration;

use ratatui::layout::Size;

use super::action::Request;
use super::export::{self, Copy, Export};
use super::mode::{Mode, Prompt, Target};
use super::roles::{Following, Recording, Sharing, TourFile};
use super::screen::{Screen, Wishes};
use super::snapshot::Snapshot;
use super::step::Caption;
use super::tour::Tour;
use super::trail::Trail;
use crate::kernel::Progress;
use crate::report::picture::Background;
use crate::tui::input::Input;
use crate::tui::job::{Jobs, OneOff, Work};
use crate::tui::theme::Theme;
use crate::tui::views::{self, Context, News, Tab};
use crate::tui::widgets::Editor;

const CAPTION_KINDS: [&str; 2] = [
    "A caption; or ask: QUESTION say: ANSWER; or words: TEXT, without the view",
    "Or ask: QUESTION say: ANSWER, or words: TEXT",
];

pub struct App {
    pub(super) theme: Theme,
    pub(super) size: Size,
    pub(super) tabs: Vec<Box<dyn Tab>>,
    /// The index of the tab that is shown.
    pub(super) current: usize,
    /// The tab that opened something in this one, for Esc to return to.
    pub(super) came_from: Option<usize>,
    pub(super) input: Input,
    pub(super) history: Vec<String>,
    pub(super) mode: Mode,
    pub(super) trail: Trail,
    /// Whether `/` or a view's digit has stood as a command.
    pub(super) knows_keys: bool,
    /// The most characters that the terminal's clipboard takes.
    pub(super) clipboard_room: usize,
    /// The time between the last key and the next.
    pub(super) pause: Duration,
    pub(super) tour: Option<Tour>,
    pub(super) tour_file: TourFile,
    /// Whether a step's selection is to be shown in full once it has been worked out.
    pub(super) awaits_details: bool,
    pub(super) following: Option<Following>,
    pub(super) sharing: Option<Sharing>,
    pub(super) recording: Recording,
    pub(super) jobs: Jobs,
    pub(super) copying: OneOff<Copy>,
    pub(super) exporting: OneOff<Export>,
    /// The progress of the running work, as of the last tick.
    pub(super) progress: Option<Progress>,
    /// A message that the footer shows until the next key.
    pub(super) notice: Option<String>,
    /// The requests that go to the runtime at the end of the update.
    pub(super) requests: Vec<Request>,
}

impl App {
    pub fn new(input: Input, budget: u64, theme: Theme) -> Self {
        Self {
            theme,
            size: Size::default(),
            tabs: views::all(),
            current: views::HOME,
            came_from: None,
            input,
            history: Vec::new(),
            mode: Mode::Browsing,
            trail: Trail::default(),
            knows_keys: false,
            clipboard_room: export::MAX_CLIPBOARD,
            pause: Duration::ZERO,
            tour: None,
            tour_file: TourFile::default(),
            awaits_details: false,
            following: None,
            sharing: None,
            recording: Recording::default(),
            jobs: Jobs::new(budget),
            copying: OneOff::default(),
            exporting: OneOff::default(),
            progress: None,
            notice: None,
            requests: Vec::new(),
        }
    }

    pub fn load_history(&mut self, history: Vec<String>) {
        self.history = history;
    }

    /// `cell_pixels` is `None` if pictures are drawn in cells.
    pub fn set_medium(&mut self, background: Background, cell_pixels: Option<Size>) {
        self.theme = Theme { background, cell_pixels, ..self.theme };
    }

    pub fn limit_clipboard(&mut self, characters: usize) {
        self.clipboard_room = characters;
    }

    pub fn notify(&mut self, notice: impl ToString) {
        self.notice = Some(notice.to_string());
    }

    pub fn take_new_work(&mut self) -> Vec<Work> {
        self.jobs.take_new()
    }

    /// Whether a frame would be better for waiting a moment.
    pub fn awaits_answers(&self) -> bool {
        self.jobs.is_awaited()
    }

    pub fn is_busy(&self) -> bool {
        self.jobs.progress().is_some()
    }

    pub(super) fn screen(&self) -> Screen {
        let wishes = Wishes {
            tabs: !self.tab().is_zoomed(),
            caption: self.caption().is_some(),
            remark: self.remark().is_some(),
            prompt: self.mode.is_prompting(),
        };
        Screen::new(self.size, wishes)
    }

    /// The presenter's caption, or else that of the user's own tour.
    pub(super) fn caption(&self) -> Option<Caption> {
        let own = || {
            let tour = self.tour.as_ref().filter(|tour| tour.showing)?;
            Some(tour.caption(self.tab().uses_input().then(|| self.input.text())))
        };
        self.presenters_caption().cloned().or_else(own).filter(|caption| !caption.is_empty())
    }

    /// The line above the footer, the fullest wording first.
    pub(super) fn remark(&self) -> Option<Vec<String>> {
        let file_kinds = || match self.mode.target()? {
            Target::Prompt(Prompt::Export { selection, slide, .. }) => {
                Some(export::kinds(selection.as_ref(), slide.as_deref()))
            }
            Target::Prompt(Prompt::Caption { .. }) => Some(CAPTION_KINDS.map(String::from).into()),
            Target::Prompt(_) | Target::Input { .. } | Target::Field { .. } => None,
        };
        let warning = || Some(vec![self.sharing.as_ref()?.warning()?]);
        let offer = self.offer().map(|offer| vec![offer]);
        let overflow = self.mode.editor().and_then(Editor::overflow);
        let overflow = overflow.map(|overflow| overflow.wordings().into());
        overflow
            .or(offer)
            .or_else(file_kinds)
            .or_else(warning)
            .or_else(|| {
                Some(vec![
                    format!("Not read again: {}", self.tour_file.mistake.as_ref()?),
                    self.tour_file.mistake.clone()?,
                ])
            })
            .or_else(|| self.waiting_for().map(Vec::from))
    }

    pub(super) fn tab(&self) -> &dyn Tab {
        &*self.tabs[self.current]
    }

    pub(super) fn tab_mut(&mut self) -> &mut dyn Tab {
        &mut *self.tabs[self.current]
    }

    pub(super) fn context(&self) -> Context<'_> {
        let body = self.screen().body;
        Context {
            input: &self.input,
            theme: self.theme,
            screen: self.size,
            body,
            typing: self.mode.typing(),
            is_veiled: self.question().is_some(),
        }
    }

    /// Lets `change` have the current tab together with its context.
    pub(super) fn with_tab<T>(&mut self, change: impl FnOnce(&mut dyn Tab, &Context) -> T) -> T {
        let current = self.current;
        self.with_tabs(|tabs, context, _| change(&mut *tabs[current], context))
    }

    pub(super) fn with_tabs<T>(
        &mut self,
        change: impl FnOnce(&mut [Box<dyn Tab>], &Context, &mut Jobs) -> T,
    ) -> T {
        let body = self.screen().body;
        let is_veiled = self.question().is_some();
        let Self { tabs, jobs, input, theme, size, mode, .. } = self;
        change(
            tabs,
            &Context {
                input,
                theme: *theme,
                screen: *size,
                body,
                typing: mode.typing(),
                is_veiled,
            },
            jobs,
        )
    }

    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot {
            input: self.input.save(),
            tabs: self.tabs.iter().map(|tab| tab.duplicate()).collect(),
            current: self.current,
            came_from: self.came_from,
            tour: self.tour.clone(),
            budget: self.jobs.budget,
            knows_keys: self.knows_keys,
        }
    }

    /// Goes back to `snapshot`, and closes any editor, prompt or overlay.
    pub(super) fn restore(&mut self, snapshot: &Snapshot) {
        let Snapshot { input, tabs, current, came_from, tour, budget, knows_keys } = snapshot;
        self.knows_keys = *knows_keys;
        self.input.restore(input.clone());
        self.tabs = tabs.iter().map(|tab| tab.duplicate()).collect();
        self.current = *current;
        self.came_from = *came_from;
        // The tour's file may have changed since.
        let latest = std::mem::replace(&mut self.tour, tour.clone());
        self.tour.iter_mut().zip(latest).for_each(|(tour, latest)| tour.take_steps(latest));
        self.jobs.budget = *budget;
        self.mode = Mode::Browsing;
        self.notice = None;
    }

    /// Turns to a tab as it was left.
    pub(super) fn return_to(&mut self, tab: usize) {
        self.current = tab;
        self.came_from = None;
        self.tab_mut().reset_focus();
    }

    pub(super) fn show(&mut self, tab: usize) {
        self.return_to(tab);
        self.with_tab(|tab, context| tab.tell(News::Shown, context));
    }

    pub(super) fn set_input(&mut self, text: &str) {
        if self.input.set_text(text) {
            self.with_tabs(|tabs, context, _| {
                tabs.iter_mut().for_each(|tab| _ = tab.tell(News::InputChanged, context));
            });
        }
    }
}
