//! Where everything is on the screen. Drawing, paging and the mouse all ask here.

use ratatui::layout::Rect;

use super::state::State;
use super::views::{self, View};

/// Below this height the row of views gives way, and below half of it the footer.
const LEAST_WITH_TABS: u16 = 10;
const CAPTION_HEIGHT: u16 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Input,
    Expansion,
    Convergents,
    Error,
    Pell,
    Table,
    Plot,
    Histogram,
    Cycle,
    Fields,
    Picture(usize),
    Notes,
}

#[derive(Debug, Default)]
pub struct Layout {
    pub tabs: Rect,
    pub body: Rect,
    pub caption: Rect,
    pub footer: Rect,
    pub panes: Vec<(Pane, Rect)>,
}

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
        (self.y, self.height) = (self.y + strip.height, self.height - strip.height);
        strip
    }

    fn cut_bottom(&mut self, height: u16) -> Rect {
        let rest = self.cut_top(self.height.saturating_sub(height));
        std::mem::replace(self, rest)
    }

    fn cut_left(&mut self, width: u16) -> Rect {
        let strip = Rect { width: width.min(self.width), ..*self };
        (self.x, self.width) = (self.x + strip.width, self.width - strip.width);
        strip
    }

    fn cut_right(&mut self, width: u16) -> Rect {
        let rest = self.cut_left(self.width.saturating_sub(width));
        std::mem::replace(self, rest)
    }
}

impl Layout {
    pub fn area(&self, wanted: Pane) -> Option<Rect> {
        self.panes.iter().find(|(pane, _)| *pane == wanted).map(|(_, area)| *area)
    }
}

impl State {
    pub fn layout(&self) -> Layout {
        let mut body = Rect { x: 0, y: 0, width: self.size.width, height: self.size.height };
        let tall = body.height >= LEAST_WITH_TABS;
        let footer =
            body.cut_bottom((body.height >= LEAST_WITH_TABS / 2 || self.is_prompting()).into());
        let tabs = body.cut_top((tall && self.zoomed.is_none()).into());
        let touring = tall && self.tour.as_ref().is_some_and(|tour| tour.showing);
        let caption = body.cut_bottom(if touring { CAPTION_HEIGHT } else { 0 });
        let mut panes = match self.view {
            View::Explore => views::explore::arrange(self, body),
            View::Periods => views::periods::arrange(body),
            _ => views::lens::arrange(self, body),
        };
        panes.retain(|(_, area)| !area.is_empty());
        // A pane that has had to give way still shows, alone, when it has the focus.
        if self.zoomed == Some(self.focus) || panes.iter().all(|(pane, _)| *pane != self.focus) {
            panes = vec![(self.focus, body)];
        }
        Layout { tabs, body, caption, footer, panes }
    }

    /// The rows that a pane has room for, or would have if it were shown.
    pub fn page(&self, pane: Pane) -> u64 {
        let layout = self.layout();
        u64::from(layout.area(pane).unwrap_or(layout.body).height.saturating_sub(3).max(1))
    }

    /// The panes that Tab visits.
    pub fn focusable(&self) -> Vec<Pane> {
        match self.view {
            View::Explore => {
                vec![Pane::Input, Pane::Expansion, Pane::Convergents, Pane::Error, Pane::Pell]
            }
            View::Periods => vec![Pane::Table, Pane::Plot, Pane::Histogram, Pane::Cycle],
            view => {
                let pictures = (0..self.sheet().map_or(0, |sheet| sheet.report.pictures.len()))
                    .map(Pane::Picture);
                let input = view.uses_input().then_some(Pane::Input);
                input
                    .into_iter()
                    .chain([Pane::Table])
                    .chain(pictures)
                    .chain([Pane::Notes])
                    .collect()
            }
        }
    }
}
