//! Parts of rectangles.

use ratatui::layout::Rect;

/// Cuts strips off the sides of a rectangle, never more than is there.
pub trait Cut {
    fn cut_top(&mut self, height: u16) -> Rect;
    fn cut_bottom(&mut self, height: u16) -> Rect;
    fn cut_left(&mut self, width: u16) -> Rect;
    fn cut_right(&mut self, width: u16) -> Rect;
}

impl Cut for Rect {
    fn cut_top(&mut self, height: u16) -> Rect {
        let strip = Rect { height: height.min(self.height), ..*self };
        self.y += strip.height;
        self.height -= strip.height;
        strip
    }

    fn cut_bottom(&mut self, height: u16) -> Rect {
        let rest = self.cut_top(self.height.saturating_sub(height));
        std::mem::replace(self, rest)
    }

    fn cut_left(&mut self, width: u16) -> Rect {
        let strip = Rect { width: width.min(self.width), ..*self };
        self.x += strip.width;
        self.width -= strip.width;
        strip
    }

    fn cut_right(&mut self, width: u16) -> Rect {
        let rest = self.cut_left(self.width.saturating_sub(width));
        std::mem::replace(self, rest)
    }
}

/// `area` without a column on either side.
pub fn padded(mut area: Rect) -> Rect {
    area.cut_left(1);
    area.cut_right(1);
    area
}
