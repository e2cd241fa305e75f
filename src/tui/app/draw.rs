//! The app as a screen.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::footer;
use super::mode::Mode;
use super::state::App;
use super::step::Caption;
use crate::tui::theme::{Role, ascii_glyph};
use crate::tui::widgets::Plate;
use crate::tui::widgets::{Cut, Pen, padded};

/// On a narrower screen only the current view is named.
const WIDTH_FOR_ALL_NAMES: u16 = 72;

pub struct Frame {
    pub text: Buffer,
    /// What is to be painted in pixels beneath the text.
    pub plates: Vec<Plate>,
}

impl App {
    #[cfg(test)]
    pub fn draw(&self) -> Buffer {
        self.frame().text
    }

    pub fn frame(&self) -> Frame {
        let mut buffer = Buffer::empty((Position::ORIGIN, self.size).into());
        let pen = &mut Pen::new(&mut buffer, self.theme);
        let screen = self.screen();
        for (index, (label, area)) in self.tab_labels().into_iter().enumerate() {
            pen.text(
                area,
                0,
                &label,
                if index == self.current { Role::Selected } else { Role::Plain },
            );
        }
        match &self.mode {
            Mode::Overlay(overlay) => overlay.draw(pen, screen.body),
            Mode::Browsing | Mode::Typing { .. } if self.shows_card() => {
                self.draw_card(pen, screen.body)
            }
            Mode::Browsing | Mode::Typing { .. } => self.tab().render(pen, &self.context()),
        }
        if let Some(mut caption) = self.caption() {
            // The card has the question.
            if self.shows_card() && self.question().is_some() {
                caption.text.clear();
            }
            draw_caption(pen, screen.caption, &caption, self.chapter());
        }
        if let Some(wordings) = self.remark() {
            let line = padded(screen.remark);
            pen.text(line, 0, self.theme.fitting(&wordings, line.width.into()), Role::Notable);
        }
        footer::draw(pen, screen.footer, self);
        let plates = std::mem::take(&mut pen.plates);
        if self.theme.ascii {
            for cell in buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
                cell.set_symbol(ascii_glyph(cell.symbol()));
            }
        }
        Frame { text: buffer, plates }
    }

    /// Each tab's label and its place.
    pub(super) fn tab_labels(&self) -> Vec<(String, Rect)> {
        let mut row = self.screen().tabs;
        let mut labels = Vec::new();
        for (index, tab) in self.tabs.iter().enumerate() {
            let is_named = self.size.width >= WIDTH_FOR_ALL_NAMES || index == self.current;
            let name = if is_named { format!("{} ", tab.name()) } else { String::new() };
            let label = format!(" {} {name}", index + 1);
            let area = row.cut_left(label.len() as u16);
            row.cut_left(1);
            labels.push((label, area));
        }
        labels
    }
}

fn draw_caption(pen: &mut Pen, mut area: Rect, caption: &Caption, chapter: Option<&String>) {
    let rule = area.cut_top(1);
    (0..rule.width).for_each(|x| pen.glyph(rule, x.into(), 0, '━', Role::Notable));
    let used = pen.label(rule, 1, &caption.title, Role::Notable);
    // The chapter stands at the right end, if it leaves some of the rule between.
    if let Some(chapter) = chapter
        && let Some(x) = usize::from(rule.width).checked_sub(pen.theme.width(chapter) + 3)
        && x > used + 2
    {
        pen.label(rule, x, chapter, Role::Plain);
    }
    pen.paragraph(padded(area), 0, &caption.text, Role::Strong);
}
