//! Everything that can happen to the app, and everything that it can ask of the runtime.

use std::time::Duration;

use crossterm::event::KeyEvent;
use ratatui::layout::{Position, Size};

#[derive(Debug)]
pub enum Action {
    Key(KeyEvent),
    /// This long has passed since the last key; without it, the next key follows at once.
    Pause(Duration),
    Paste(String),
    Resize(Size),
    Click(Position),
    Wheel {
        position: Position,
        lines: i64,
    },
    /// A worker has left an answer.
    WorkEnded,
    /// Work has run long enough for its progress to be shown.
    Tick,
    /// An unattended tour's step has been shown long enough.
    TimeUp,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Request {
    Clipboard(String),
    /// An input for the history file.
    Remember(String),
    Repaint,
    Suspend,
    Quit,
}
