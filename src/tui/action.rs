//! Everything that can happen to the state, and everything that it can ask for.

use crossterm::event::KeyEvent;
use ratatui::layout::{Position, Size};

use super::task::{Reply, Request, Slot};
use super::views::View;
use crate::kernel::Progress;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Lines(i64),
    Pages(i64),
    First,
    Last,
}

/// What a key means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Show(View),
    NewInput,
    EditFields,
    CyclePane(i64),
    Move(Motion),
    Sideways(i64),
    GoTo,
    Enter,
    Escape,
    Copy,
    Export,
    ZoomPane,
    Gallery,
    MoreBudget,
    Retry,
    NextPreset,
    Walk(Option<char>),
    ZoomPlot(i32),
    Record(i64),
    FindLength,
    NextFilter,
    Sort,
    NextFamily,
    TourStep(i64),
    ToggleTour,
    Help,
    Repaint,
    Suspend,
    Quit,
}

#[derive(Debug)]
pub enum Action {
    Command(Command),
    Type(KeyEvent),
    Paste(String),
    Resize(Size),
    Click(Position),
    Wheel(Position, i64),
    Reply(Box<Reply>),
    Progress(Option<Progress>),
    /// An unattended tour's step has been shown long enough.
    TimeUp,
}

#[derive(Debug)]
pub enum Effect {
    Start(Box<Request>),
    Cancel(Slot),
    Clipboard(String),
    Remember(String),
    Repaint,
    Suspend,
    Quit,
}
