//! The theme, and writing on the screen within bounds.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Widget};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::layout::Cut;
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

pub struct Pen<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
}

impl Pen<'_> {
    /// Writes on line `y` of `area`, as much as fits.
    pub fn line(&mut self, area: Rect, y: usize, line: impl Into<Line<'static>>) {
        if y < usize::from(area.height) && area.width > 0 {
            line.into().render(Rect { y: area.y + y as u16, height: 1, ..area }, self.buffer);
        }
    }

    pub fn text(&mut self, area: Rect, y: usize, text: &str, role: Role) {
        self.line(
            area,
            y,
            Span::styled(self.theme.cut(text, area.width.into()), self.theme.style(role)),
        );
    }

    /// Text from column `x` of `area` on.
    pub fn text_at(&mut self, mut area: Rect, x: usize, y: usize, text: &str, role: Role) {
        area.cut_left(x.min(u16::MAX.into()) as u16);
        self.text(area, y, text, role);
    }

    /// Wrapped text from line `y` on; returns the line after it.
    pub fn paragraph(&mut self, area: Rect, y: usize, text: &str, role: Role) -> usize {
        let lines = self.theme.wrap(text, area.width.into());
        lines.iter().zip(y..).for_each(|(line, y)| self.text(area, y, line, role));
        y + lines.len()
    }

    /// One character of a drawing.
    pub fn glyph(&mut self, area: Rect, x: usize, y: usize, glyph: char, role: Role) {
        if x < usize::from(area.width) && y < usize::from(area.height) {
            let cell = &mut self.buffer[(area.x + x as u16, area.y + y as u16)];
            cell.reset();
            cell.set_char(glyph).set_style(self.theme.style(role));
        }
    }

    pub fn restyle(&mut self, area: Rect, role: Role) {
        self.buffer.set_style(area, self.theme.style(role));
    }

    /// Fades what is there, to show that it answers an earlier question.
    pub fn fade(&mut self, area: Rect) {
        self.buffer.set_style(
            area,
            Style::new().remove_modifier(Modifier::BOLD).add_modifier(Modifier::DIM),
        );
    }

    /// A box with a title and, if there is room, a remark at the right. Returns the inside.
    pub fn frame(&mut self, area: Rect, title: &str, remark: &str, focused: bool) -> Rect {
        if area.height < 3 || area.width < 6 {
            return area;
        }
        let (kind, role) = if focused {
            (BorderType::Thick, Role::Ink)
        } else {
            (BorderType::Rounded, Role::Faint)
        };
        let block = Block::bordered().border_type(kind).border_style(self.theme.style(role));
        let inside = block.inner(area);
        block.render(area, self.buffer);
        let edge = Rect { y: area.y, height: 1, ..inside };
        let used = self.label(edge, 0, title, Role::Strong);
        let remark = self.theme.cut(remark, usize::from(edge.width).saturating_sub(used + 3));
        if remark.width() > 3 {
            self.label(edge, usize::from(edge.width) - remark.width() - 2, &remark, Role::Plain);
        }
        inside
    }

    /// Text set into a border from column `x`; returns its width.
    pub fn label(&mut self, mut edge: Rect, x: usize, text: &str, role: Role) -> usize {
        edge.cut_left(x as u16);
        if text.is_empty() {
            return 0;
        }
        let text = format!(" {} ", self.theme.cut(text, usize::from(edge.width).saturating_sub(2)));
        let width = text.width();
        self.line(edge, 0, Span::styled(text, Style::reset().patch(self.theme.style(role))));
        width
    }
}

/// The lower border of a framed pane; empty if it has none.
pub fn lower_edge(area: Rect, inside: Rect) -> Rect {
    Rect { y: inside.bottom(), height: area.bottom() - inside.bottom(), ..inside }
}

/// `area` without a column on either side.
pub fn padded(mut area: Rect) -> Rect {
    area.cut_left(1);
    area.cut_right(1);
    area
}
