//! Styles, and text as the terminal can show it.

use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Span;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::report::text;

#[derive(Clone, Copy, Debug)]
pub struct Theme {
    pub colour: bool,
    pub ascii: bool,
}

/// What a piece of text is for. No role is told apart by colour alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    Faint,
    Strong,
    Accent,
    /// Digits that are right.
    Correct,
    /// Large terms and records.
    Notable,
    Noise,
    Selected,
    Alarm,
    Ink,
}

impl Theme {
    /// Only the terminal's own sixteen colours, and of those the ones that read on any background.
    pub fn style(self, role: Role) -> Style {
        let (colour, modifier) = match role {
            Role::Plain => (None, Modifier::empty()),
            Role::Faint => (None, Modifier::DIM),
            Role::Strong => (None, Modifier::BOLD),
            Role::Accent => (Some(Color::Cyan), Modifier::BOLD),
            Role::Correct => (Some(Color::Green), Modifier::BOLD),
            Role::Notable => (Some(Color::Magenta), Modifier::BOLD),
            Role::Noise => (None, Modifier::DIM | Modifier::ITALIC),
            Role::Selected => (None, Modifier::REVERSED | Modifier::BOLD),
            Role::Alarm => (Some(Color::Red), Modifier::BOLD),
            Role::Ink => (Some(Color::Cyan), Modifier::empty()),
        };
        // Under NO_COLOR even a colour command that changes nothing would reset the modifiers.
        Style { fg: colour.filter(|_| self.colour), ..Style::new().add_modifier(modifier) }
    }

    /// The text as it will be shown.
    pub fn text(self, text: &str) -> String {
        let text = text::printable(text);
        if self.ascii { text::ascii(&text).into_owned() } else { text.into_owned() }
    }

    pub fn width(self, text: &str) -> usize {
        self.text(text).width()
    }

    pub fn span(self, text: &str, role: Role) -> Span<'static> {
        Span::styled(self.text(text), self.style(role))
    }

    /// The text as it will be shown, cut with an ellipsis to at most `width`.
    pub fn cut(self, text: &str, width: usize) -> String {
        let whole = self.text(&text.chars().take(width + 1).collect::<String>());
        if whole.width() <= width {
            return whole;
        }
        let ellipsis = self.text("…");
        let mut room = width as isize - ellipsis.width() as isize;
        let fits = |c: &char| {
            room -= c.width().unwrap_or(0) as isize;
            room >= 0
        };
        whole.chars().take_while(fits).chain(ellipsis.chars().take(width)).collect()
    }

    /// The text as it will be shown, in lines of at most `width`.
    pub fn wrap(self, text: &str, width: usize) -> Vec<String> {
        let options = textwrap::Options::new(width.max(1))
            .word_splitter(textwrap::WordSplitter::NoHyphenation);
        textwrap::wrap(&self.text(text), options).into_iter().map(Into::into).collect()
    }
}

/// The nearest ASCII to a character of a frame or a plot.
pub fn ascii_glyph(symbol: &str) -> &'static str {
    match symbol.chars().next().unwrap_or(' ') {
        '─' | '╌' => "-",
        '━' | '═' => "=",
        '│' | '┃' | '┊' => "|",
        '╭' | '╮' | '╰' | '╯' | '┏' | '┓' | '┗' | '┛' | '┌' | '┐' | '┴' | '┤' => {
            "+"
        }
        '▁'..='▃' => "_",
        '▄'..='▏' => "#",
        '\u{2801}'..='\u{28ff}' | '●' => "*",
        '○' => "o",
        '▲' => "^",
        '·' | '⋱' => ".",
        _ => "?",
    }
}
