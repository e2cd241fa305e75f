//! The parts of the screen around a view.
//!
//! ```text
//! tabs
//! body
//! caption     during a tour
//! footer
//! ```

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect, Size};

/// Below these heights the tabs and the caption give way, and then the footer.
const LEAST_WITH_TABS: u16 = 10;
const LEAST_WITH_FOOTER: u16 = 5;
const CAPTION_HEIGHT: u16 = 3;

pub struct Screen {
    pub tabs: Rect,
    pub body: Rect,
    pub caption: Rect,
    pub footer: Rect,
}

/// What the screen is to hold.
pub struct Wishes {
    pub tabs: bool,
    pub caption: bool,
    /// A prompt needs the footer however low the screen is.
    pub prompt: bool,
}

impl Screen {
    pub fn new(size: Size, wishes: Wishes) -> Self {
        let is_tall = size.height >= LEAST_WITH_TABS;
        let rows = [
            Length((is_tall && wishes.tabs).into()),
            Fill(1),
            Length(if is_tall && wishes.caption { CAPTION_HEIGHT } else { 0 }),
            Length((size.height >= LEAST_WITH_FOOTER || wishes.prompt).into()),
        ];
        let [tabs, body, caption, footer] =
            Layout::vertical(rows).areas((Position::ORIGIN, size).into());
        Self { tabs, body, caption, footer }
    }
}
