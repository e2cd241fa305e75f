//! Writing on the screen within bounds.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Widget};
use unicode_width::UnicodeWidthStr;

use super::Cut;
use crate::tui::theme::{Role, Theme};

/// The parts of a pane that has been framed.
#[derive(Clone, Copy)]
pub struct Panel {
    pub inside: Rect,
    /// The lower border, which can carry a label; empty if the pane had no room for a frame.
    pub lower_edge: Rect,
}

pub struct Pen<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
}

impl Pen<'_> {
    pub fn draw(&mut self, widget: impl Widget, area: Rect) {
        if !area.is_empty() {
            widget.render(area, self.buffer);
        }
    }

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

    /// A box with a title and, if there is room, a remark at the right.
    pub fn panel(&mut self, area: Rect, title: &str, remark: &str, focused: bool) -> Panel {
        if area.height < 3 || area.width < 6 {
            return Panel { inside: area, lower_edge: Rect::ZERO };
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
        Panel { inside, lower_edge: Rect { y: inside.bottom(), ..edge } }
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
