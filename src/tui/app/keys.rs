//! The keys that do not belong to a view.

use crossterm::event::KeyCode;

use super::mode::Mode;
use super::overlay::Content;
use super::state::App;
use crate::kernel::allowance;
use crate::tui::keymap::Direction::{self, Back, Forward};
use crate::tui::keymap::{Binding, Hint, Key, Motion, Purpose, Rank};
use crate::tui::views::{HOME, Scene};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Show(usize),
    NewInput,
    CycleFocus(Direction),
    Move(Motion),
    Escape,
    Copy,
    Export,
    Zoom,
    Gallery,
    Adopt,
    MoreBudget,
    Retry,
    TourStep(Direction),
    ToggleTour,
    Contents,
    Rejoin,
    Help,
    Quit,
}

/// What a key means while text is edited. Any other key goes to the editor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypingCommand {
    Accept,
    Tab(Direction),
    Recall(Direction),
    Undo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OverlayCommand {
    Move(Motion),
    Choose,
    Close,
    /// A command that means the same in an overlay as over a view.
    App(Command),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ControlCommand {
    Quit,
    Suspend,
    Repaint,
    OtherReading,
}

/// The keys that work in every mode.
pub fn control_bindings() -> Vec<Binding<ControlCommand>> {
    vec![
        Binding::new("Ctrl-C", "quit, from anywhere")
            .purpose(Purpose::Control)
            .key(Key::Control('c'), ControlCommand::Quit),
        Binding::new("Ctrl-Z", "suspend")
            .purpose(Purpose::Control)
            .key(Key::Control('z'), ControlCommand::Suspend)
            .when(allowance().has_account),
        Binding::new("Ctrl-L", "repaint the screen")
            .purpose(Purpose::Control)
            .key(Key::Control('l'), ControlCommand::Repaint),
        Binding::new("Ctrl-R", "read the last keys the other way: as a number, or as commands")
            .purpose(Purpose::Number)
            .key(Key::Control('r'), ControlCommand::OtherReading),
    ]
}

fn motion_bindings<C: Copy>(command: fn(Motion) -> C) -> [Binding<C>; 3] {
    [
        Binding::new("↑↓", "move the selection; also j and k")
            .purpose(Purpose::Move)
            .footer("row", Rank::Further)
            .key(KeyCode::Up, command(Motion::Lines(-1)))
            .key(KeyCode::Down, command(Motion::Lines(1)))
            .key('k', command(Motion::Lines(-1)))
            .key('j', command(Motion::Lines(1))),
        Binding::new("PgUp PgDn", "move by a page")
            .purpose(Purpose::Move)
            .key(KeyCode::PageUp, command(Motion::Pages(-1)))
            .key(KeyCode::PageDown, command(Motion::Pages(1))),
        Binding::new("Home End", "the first row; the last row, or the last one known")
            .purpose(Purpose::Move)
            .key(KeyCode::Home, command(Motion::First))
            .key(KeyCode::End, command(Motion::Last)),
    ]
}

fn selection_bindings<C: Copy>(command: fn(Command) -> C, applies: bool) -> [Binding<C>; 2] {
    [
        Binding::new("y", "send the selection, whole, to the terminal's clipboard")
            .purpose(Purpose::Keep)
            .footer("copy", Rank::Rest)
            .key('y', command(Command::Copy))
            .when(applies),
        Binding::new("w", "save the focused pane; NAME.svg its picture, NAME.tour a lesson's step")
            .purpose(Purpose::Keep)
            .footer("save", Rank::Basic)
            .key('w', command(Command::Export))
            .when(applies && allowance().has_account),
    ]
}

fn exit_bindings<C: Copy>(command: fn(Command) -> C) -> [Binding<C>; 2] {
    [
        Binding::new("?", "this help")
            .purpose(Purpose::Control)
            .footer("help", Rank::Exit)
            .key('?', command(Command::Help)),
        Binding::new("q", "quit")
            .purpose(Purpose::Control)
            .footer("quit", Rank::Exit)
            .key('q', command(Command::Quit)),
    ]
}

impl App {
    /// The keys of a tour, and of a lesson that is followed.
    fn lesson_bindings<C: Copy>(&self, command: fn(Command) -> C) -> [Binding<C>; 3] {
        let stepping = Binding::new("Space b", "the tour's next or previous step")
            .footer(
                if self.question().is_some() { "answer, back" } else { "next, back" },
                Rank::Urgent,
            )
            .key(' ', command(Command::TourStep(Forward)))
            .key('b', command(Command::TourStep(Back)))
            .when(self.tour.as_ref().is_some_and(|tour| tour.showing));
        let rejoin = Binding::new("t", "rejoin the presenter").key('t', command(Command::Rejoin));
        let toggle = |help| Binding::new("t", help).key('t', command(Command::ToggleTour));
        let returning = match (&self.following, &self.tour) {
            (Some(following), _) if following.is_away => rejoin.footer("rejoin", Rank::Urgent),
            (Some(_), _) => rejoin,
            (None, Some(tour)) => toggle("leave the tour to explore, or come back to it").footer(
                if tour.showing { "leave tour" } else { "tour" },
                if self.question().is_some() { Rank::Main } else { Rank::Urgent },
            ),
            (None, None) => {
                // The footer makes room for the invitation only on the opening screen.
                let is_opening = self.current == HOME && self.tab().scene() == Scene::at(0, 0);
                toggle("take the tour, a short course")
                    .footer("tour", if is_opening { Rank::Urgent } else { Rank::Rest })
            }
        };
        let contents = Binding::new("T", "list the tour's chapters and steps, to go to one")
            .footer("contents", Rank::Main)
            .key('T', command(Command::Contents))
            .when(self.tour.is_some() && self.following.is_none());
        [stepping, returning, contents].map(|binding| binding.purpose(Purpose::Move))
    }

    pub(super) fn browsing_bindings(&self) -> Vec<Binding<Command>> {
        let mut escape = Binding::new("Esc", "cancel long work, or go back")
            .purpose(Purpose::Control)
            .key(KeyCode::Esc, Command::Escape);
        if self.came_from.is_some() {
            escape = escape.footer("back", Rank::Urgent);
        }
        if self.input.text_before_failure().is_some()
            || self.tab().can_restore_fields(&self.context())
        {
            escape = escape.footer("undo", Rank::Urgent);
        }
        let is_asking = self.question().is_some();
        let mut bindings = vec![escape];
        bindings.extend(self.lesson_bindings(|command| command));
        bindings.extend([
            Binding::new("r", "run cancelled work again")
                .purpose(Purpose::Control)
                .footer("run again", Rank::Urgent)
                .key('r', Command::Retry)
                .when(self.jobs.has_held()),
            Binding::new("m", "spend ten times the digits on what is undecided")
                .purpose(Purpose::Number)
                .footer("more digits", Rank::Urgent)
                .key('m', Command::MoreBudget)
                .when(
                    self.jobs.budget < allowance().digits
                        && (self.input.wants_budget() || self.tab().wants_budget()),
                ),
            Binding::new("i", "take the suggested closed form as the input")
                .purpose(Purpose::Number)
                .footer("take suggestion", Rank::Urgent)
                .key('i', Command::Adopt)
                .when(self.tab().uses_input() && self.input.suggestion().is_some()),
            Binding::new("/", "type a new number")
                .purpose(Purpose::Number)
                // Beside a question, "type" would invite the answer.
                .footer(
                    if is_asking { "new number" } else { "type" },
                    if is_asking { Rank::Main } else { Rank::Urgent },
                )
                .key('/', Command::NewInput),
            Binding::new("o", "the gallery of famous numbers")
                .purpose(Purpose::Number)
                .footer("gallery", Rank::Rest)
                .key('o', Command::Gallery),
        ]);
        // Without a selection they only say so, which the footer need not offer.
        let has_selection = self.selection().is_some();
        for mut binding in selection_bindings(|command| command, true) {
            binding.hint.brief = binding.hint.brief.filter(|_| has_selection);
            bindings.push(binding);
        }
        let pane_bindings = [
            Binding::new("Tab", "focus the next pane; Shift-Tab the previous")
                .purpose(Purpose::Move)
                .footer("pane", Rank::Rest)
                .key(KeyCode::Tab, Command::CycleFocus(Forward))
                .key(KeyCode::BackTab, Command::CycleFocus(Back)),
            Binding::new("z", "give the focused pane the whole screen, or take it back")
                .purpose(Purpose::Move)
                .footer("enlarge", Rank::Basic)
                .key('z', Command::Zoom),
        ];
        if !self.is_frozen() {
            let [mut lines, pages, ends] = motion_bindings(Command::Move);
            if is_asking {
                lines = lines.footer("next line", Rank::Urgent);
            }
            bindings.extend(pane_bindings.into_iter().chain([lines, pages, ends]));
        }
        let digits = ('1'..='9').zip(0..self.tabs.len());
        let views = Binding::new("1-6", "choose a view").purpose(Purpose::Move).when(!is_asking);
        bindings
            .push(digits.fold(views, |views, (digit, tab)| views.key(digit, Command::Show(tab))));
        bindings.extend(exit_bindings(|command| command));
        bindings
    }

    pub(super) fn typing_bindings(&self) -> Vec<Binding<TypingCommand>> {
        vec![
            Binding::new("⏎", "accept the text")
                .footer("accept", Rank::Main)
                .key(KeyCode::Enter, TypingCommand::Accept),
            Binding::new("Tab", "complete a name, or go on to the next field or pane")
                .footer("complete or next", Rank::Main)
                .key(KeyCode::Tab, TypingCommand::Tab(Forward))
                .key(KeyCode::BackTab, TypingCommand::Tab(Back))
                .when(!self.mode.is_prompting()),
            Binding::new("↑↓", "earlier inputs")
                .footer("history", Rank::Exit)
                .key(KeyCode::Up, TypingCommand::Recall(Back))
                .key(KeyCode::Down, TypingCommand::Recall(Forward))
                .when(self.mode.is_typing_input()),
            Binding::new("Esc", "restore the text as it was")
                .footer("undo", Rank::Exit)
                .key(KeyCode::Esc, TypingCommand::Undo),
        ]
    }

    /// The hints for the keys of the app and of the view, in the order of their claim to the
    /// footer.
    pub(super) fn browsing_hints(&self) -> Vec<Hint> {
        let mut bindings: Vec<_> =
            self.browsing_bindings().into_iter().map(Binding::erased).collect();
        if !self.is_frozen() {
            bindings.extend(self.tab().bindings(&self.context()));
        }
        hints(bindings)
    }

    /// The hints for the keys that apply in the present mode.
    pub(super) fn hints(&self) -> Vec<Hint> {
        match &self.mode {
            Mode::Browsing => self.browsing_hints(),
            Mode::Typing { .. } => hints(self.typing_bindings()),
            Mode::Overlay(overlay) => hints(self.overlay_bindings(&overlay.content)),
        }
    }

    pub(super) fn overlay_bindings(&self, content: &Content) -> Vec<Binding<OverlayCommand>> {
        let enter = Binding::new("⏎", "open the selection");
        let mut bindings = vec![
            Binding::new("Esc", "go back")
                .footer("back", Rank::Urgent)
                .key(KeyCode::Esc, OverlayCommand::Close),
            match content {
                Content::Menu(_) => {
                    enter.footer("open", Rank::Further).key(KeyCode::Enter, OverlayCommand::Choose)
                }
                Content::Help(_) | Content::Details { .. } => {
                    enter.key(KeyCode::Enter, OverlayCommand::Close)
                }
            },
        ];
        // A step can show its selection in full, and a follower can lose their way in any overlay.
        if self.following.is_some()
            || (matches!(content, Content::Details { .. }) && self.tour.is_some())
        {
            bindings.extend(self.lesson_bindings(OverlayCommand::App));
        }
        bindings.extend(motion_bindings(OverlayCommand::Move));
        bindings.extend(selection_bindings(
            OverlayCommand::App,
            matches!(content, Content::Details { .. }),
        ));
        bindings.extend(exit_bindings(OverlayCommand::App));
        bindings
    }
}

pub fn hints<C>(bindings: Vec<Binding<C>>) -> Vec<Hint> {
    let mut hints: Vec<_> =
        bindings.iter().map(|binding| binding.hint).filter(|hint| hint.applies).collect();
    hints.sort_by_key(|hint| hint.rank);
    hints
}
