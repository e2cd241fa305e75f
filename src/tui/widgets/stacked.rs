//! A continued fraction drawn as the tower that it is.

use ratatui::layout::Rect;

use super::{Cut, Link, Pen};
use crate::report::picture::Tower;
use crate::tui::theme::{Role, Theme};

/// The width of ` + `.
const JOINT: usize = 3;

pub struct StackedFraction<'a> {
    pub tower: &'a Tower,
    pub selected: Option<usize>,
    /// The row of the first storey, if the storeys are rows that can be selected.
    pub first_row: Option<u64>,
}

impl StackedFraction<'_> {
    fn goes_on_after(&self, count: usize) -> bool {
        !self.tower.ends || count < self.tower.storeys.len()
    }

    /// The width of the first `count` storeys: each bar spans its numerator and all below it.
    fn width(&self, theme: Theme, count: usize) -> usize {
        let storeys = &self.tower.storeys[..count];
        let rest = if self.goes_on_after(count) { JOINT + theme.width("…") } else { 0 };
        let lowest = theme.width(&storeys[count - 1].term) + rest;
        storeys.windows(2).rev().fold(lowest, |below, pair| {
            theme.width(&pair[0].term) + JOINT + below.max(theme.width(&pair[1].numerator))
        })
    }

    pub fn draw(self, pen: &mut Pen, area: Rect) {
        let theme = pen.theme;
        let most = self.tower.storeys.len().min(usize::from(area.height).div_ceil(2));
        let fits = |&count: &usize| self.width(theme, count) <= usize::from(area.width);
        let Some(count) = (1..=most).rev().find(fits) else { return };
        let storeys = &self.tower.storeys[..count];
        let joint = format!(" {} ", self.tower.sign);
        let right = self.width(theme, count);
        let mut x = 0;
        for (index, storey) in storeys.iter().enumerate() {
            let below = storeys.get(index + 1);
            let y = 2 * index + usize::from(below.is_some());
            let role = if self.selected == Some(index) { Role::Selected } else { Role::Strong };
            pen.text_at(area, x, y, &storey.term, role);
            if let Some(first) = self.first_row {
                let mut line = area.rows().nth(y).unwrap_or_default();
                line.cut_left(x as u16);
                pen.link(
                    line.cut_left(theme.width(&storey.term) as u16),
                    Link::Line(first + index as u64),
                );
            }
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
