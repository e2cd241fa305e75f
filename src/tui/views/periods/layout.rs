//! Where the panes go.
//!
//! ```text
//! Table                     Table | Plot
//! Plot | Histogram    or          | Histogram     when the screen is wide
//! Cycle                     Cycle
//! ```

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use crate::tui::theme::Theme;
use crate::tui::views::stage::Arrangement;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Table,
    Plot,
    Histogram,
    Cycle,
}

pub const PANES: [(&str, Pane); 4] = [
    ("table", Pane::Table),
    ("plot", Pane::Plot),
    ("histogram", Pane::Histogram),
    ("cycle", Pane::Cycle),
];

const CYCLE_LINES: u16 = 3;
const WIDE: u16 = 140;
const WIDEST_TABLE: u16 = 100;

pub fn arrange(body: Rect, theme: Theme) -> Arrangement<Pane> {
    let cycle = if body.height >= 15 { CYCLE_LINES + theme.frame_height() } else { 0 };
    let [rest, cycle] = Layout::vertical([Fill(1), Length(cycle)]).areas(body);
    let [table, plot, histogram] =
        if rest.width >= WIDE { side_by_side(rest) } else { stacked(rest) };
    let panes = vec![
        (Pane::Table, table),
        (Pane::Plot, plot),
        (Pane::Histogram, histogram),
        (Pane::Cycle, cycle),
    ];
    Arrangement { input: Rect::ZERO, panes }
}

fn side_by_side(area: Rect) -> [Rect; 3] {
    let pictures = (area.width * 2 / 5).max(area.width - WIDEST_TABLE);
    let [table, pictures] = Layout::horizontal([Fill(1), Length(pictures)]).areas(area);
    let histogram = if area.height >= 18 { area.height * 2 / 5 } else { 0 };
    let [plot, histogram] = Layout::vertical([Fill(1), Length(histogram)]).areas(pictures);
    [table, plot, histogram]
}

fn stacked(area: Rect) -> [Rect; 3] {
    let pictures = if area.height >= 10 { area.height.div_ceil(2) } else { 0 };
    let [table, pictures] = Layout::vertical([Fill(1), Length(pictures)]).areas(area);
    let histogram = if area.width >= 60 { area.width * 3 / 10 } else { 0 };
    let [plot, histogram] = Layout::horizontal([Fill(1), Length(histogram)]).areas(pictures);
    [table, plot, histogram]
}
