//! Lines and dots in braille, by ratatui's `Canvas`, with labels that keep clear of them.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Color;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Context, Line, Points};

use crate::tui::theme::Role;
use crate::tui::widgets::Pen;

const BLANK: u32 = 0x2800;
pub const DOTS_ACROSS: u16 = 2;
pub const DOTS_DOWN: u16 = 4;

/// A place as shares of the width and height, from the lower left.
pub type Share = (f64, f64);

#[derive(Clone, Copy)]
pub struct Braille {
    pub area: Rect,
}

fn dots_of(symbol: &str) -> Option<u32> {
    u32::from(symbol.chars().next()?).checked_sub(BLANK).filter(|&dots| dots < 0x100)
}

impl Braille {
    /// The number of the last dot in each direction.
    fn reach(self) -> (f64, f64) {
        let last = |cells: u16, dots: u16| (f64::from(cells) * f64::from(dots) - 1.0).max(1.0);
        (last(self.area.width, DOTS_ACROSS), last(self.area.height, DOTS_DOWN))
    }

    /// The nearest dot, from the lower left.
    fn dot(self, (x, y): Share) -> (f64, f64) {
        let (across, up) = self.reach();
        ((x.clamp(0.0, 1.0) * across).round(), (y.clamp(0.0, 1.0) * up).round())
    }

    pub fn cell(self, share: Share) -> Position {
        let (x, y) = self.dot(share);
        let down = (self.reach().1 - y) as u16 / DOTS_DOWN;
        Position::new(self.area.x + x as u16 / DOTS_ACROSS, self.area.y + down)
    }

    /// Adds to the dots that are there. A cell takes the role of the last layer that touches it.
    fn layer(self, pen: &mut Pen, role: Role, paint: impl Fn(&mut Context)) {
        if self.area.is_empty() {
            return;
        }
        // The canvas rounds down, so its bounds lie a little short of the dots.
        let (across, up) = self.reach();
        let mut layer = Buffer::empty(self.area);
        let canvas =
            Canvas::default().x_bounds([-1e-3, across + 1e-9]).y_bounds([-1e-9, up + 1e-3]);
        canvas.paint(paint).render(self.area, &mut layer);
        for position in self.area.positions() {
            if let Some(dots) = dots_of(layer[position].symbol()).filter(|&dots| dots > 0) {
                let earlier = dots_of(pen.buffer[position].symbol()).unwrap_or(0);
                pen.glyph_at(position, char::from_u32(BLANK | dots | earlier).unwrap_or('*'), role);
            }
        }
    }

    pub fn dots(self, pen: &mut Pen, shares: impl Iterator<Item = Share>, role: Role) {
        let dots: Vec<_> = shares.map(|share| self.dot(share)).collect();
        self.layer(pen, role, |canvas| canvas.draw(&Points { coords: &dots, color: Color::Reset }));
    }

    pub fn line(self, pen: &mut Pen, corners: &[Share], role: Role) {
        let dots: Vec<_> = corners.iter().map(|&share| self.dot(share)).collect();
        self.layer(pen, role, |canvas| {
            for (&(x1, y1), &(x2, y2)) in dots.iter().zip(dots.iter().skip(1).chain(dots.last())) {
                canvas.draw(&Line { x1, y1, x2, y2, color: Color::Reset });
            }
        });
    }

    /// Places along a line, `spacing` dots apart.
    pub fn along(self, corners: &[Share], spacing: f64) -> Vec<Share> {
        let (across, up) = self.reach();
        let mut places = Vec::new();
        let mut next = 0.0;
        for (&(x1, y1), &(x2, y2)) in corners.iter().zip(corners.iter().skip(1)) {
            let length = ((x2 - x1) * across).hypot((y2 - y1) * up);
            while next < length {
                places.push((x1 + (x2 - x1) * next / length, y1 + (y2 - y1) * next / length));
                next += spacing;
            }
            next -= length;
        }
        places
    }

    /// Writes `text` from `start` if all of it lands on blank cells, and says whether it did.
    pub fn label_if_clear(self, pen: &mut Pen, start: Position, text: &str, role: Role) -> bool {
        let place = Rect::new(start.x, start.y, pen.theme.width(text) as u16, 1);
        let is_clear = !place.is_empty()
            && self.area.union(place) == self.area
            && place.positions().all(|position| pen.buffer[position].symbol() == " ");
        let is_lettered = |x: u16| {
            pen.buffer
                .cell((x, place.y))
                .is_some_and(|cell| cell.symbol().contains(char::is_alphanumeric))
        };
        let is_clear =
            is_clear && !is_lettered(place.right()) && !is_lettered(place.x.wrapping_sub(1));
        if is_clear {
            pen.text(place, 0, text, role);
        }
        is_clear
    }
}
