//! A continued fraction drawn as the tower that it is.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;

use super::Pen;
use crate::report::Tower;
use crate::tui::theme::{Role, Theme};

/// The width of ` + `.
const JOINT: usize = 3;

pub struct StackedFraction<'a> {
    pub tower: &'a Tower,
    pub selected: Option<usize>,
    pub theme: Theme,
}

impl StackedFraction<'_> {
    fn goes_on_after(&self, count: usize) -> bool {
        !self.tower.ends || count < self.tower.storeys.len()
    }

    /// The width of the first `count` storeys: each bar spans its numerator and all below it.
    fn width(&self, count: usize) -> usize {
        let storeys = &self.tower.storeys[..count];
        let rest = if self.goes_on_after(count) { JOINT + self.theme.width("…") } else { 0 };
        let lowest = self.theme.width(&storeys[count - 1].term) + rest;
        storeys.windows(2).rev().fold(lowest, |below, pair| {
            self.theme.width(&pair[0].term)
                + JOINT
                + below.max(self.theme.width(&pair[1].numerator))
        })
    }
}

impl Widget for StackedFraction<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let theme = self.theme;
        let pen = &mut Pen { buffer, theme };
        let most = self.tower.storeys.len().min(usize::from(area.height).div_ceil(2));
        let fits = |&count: &usize| self.width(count) <= usize::from(area.width);
        let Some(count) = (1..=most).rev().find(fits) else { return };
        let storeys = &self.tower.storeys[..count];
        let joint = format!(" {} ", self.tower.sign);
        let right = self.width(count);
        let mut x = 0;
        for (index, storey) in storeys.iter().enumerate() {
            let below = storeys.get(index + 1);
            let y = 2 * index + usize::from(below.is_some());
            let role = if self.selected == Some(index) { Role::Selected } else { Role::Strong };
            pen.text_at(area, x, y, &storey.term, role);
            x += theme.width(&storey.term);
            if let Some(below) = below {
                pen.text_at(area, x, y, &joint, Role::Plain);
                x += JOINT;
                let margin = (right - x).saturating_sub(theme.width(&below.numerator)) / 2;
                pen.text_at(area, x + margin, y - 1, &below.numerator, Role::Plain);
                (x..right).for_each(|x| pen.glyph(area, x, y, '─', Role::Ink));
            } else if self.goes_on_after(count) {
                pen.text_at(area, x, y, &format!("{joint}…"), Role::Faint);
            }
        }
    }
}
