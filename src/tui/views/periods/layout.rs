//! Where the panes go.
//!
//! ```text
//! Totals                    Totals
//! Table                     Table | Plot
//! Plot | Histogram    or          | Histogram     when the screen is wide
//! Cycle | Classes           Cycle | Classes
//! ```

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use crate::tui::theme::Theme;
use crate::tui::views::stage::Arrangement;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Totals,
    Table,
    Plot,
    Histogram,
    Cycle,
    Classes,
}

pub const PANES: [(&str, Pane); 5] = [
    ("table", Pane::Table),
    ("plot", Pane::Plot),
    ("histogram", Pane::Histogram),
    ("cycle", Pane::Cycle),
    ("classes", Pane::Classes),
];

const CYCLE_LINES: u16 = 3;
const WIDE: u16 = 140;
const WIDEST_TABLE: u16 = 100;
const LEAST_WIDTH_FOR_TWO: u16 = 60;

pub fn arrange(body: Rect, theme: Theme) -> Arrangement<Pane> {
    let lowest = if body.height >= 15 { CYCLE_LINES + theme.frame_height() } else { 0 };
    let [totals, rest, lowest] =
        Layout::vertical([Length((body.height >= 5).into()), Fill(1), Length(lowest)]).areas(body);
    let [table, plot, histogram] =
        if rest.width >= WIDE { side_by_side(rest) } else { stacked(rest) };
    let classes = if body.width >= LEAST_WIDTH_FOR_TWO { (body.width * 9 / 20).min(70) } else { 0 };
    let [cycle, classes] = Layout::horizontal([Fill(1), Length(classes)]).areas(lowest);
    let panes = vec![
        (Pane::Totals, totals),
        (Pane::Table, table),
        (Pane::Plot, plot),
        (Pane::Histogram, histogram),
        (Pane::Cycle, cycle),
        (Pane::Classes, classes),
    ];
    Arrangement { input: Rect::ZERO, panes }
}

fn side_by_side(area: Rect) -> [Rect; 3] {
    let pictures = (area.width * 2 / 5).max(area.width - WIDEST_TABLE);
    let [table, pictures] = Layout::horizontal([Fill(1), Length(pictures)]).areas(area);
    let histogram = if area.height >= 18 { area.height / 3 } else { 0 };
    let [plot, histogram] = Layout::vertical([Fill(1), Length(histogram)]).areas(pictures);
    [table, plot, histogram]
}

fn stacked(area: Rect) -> [Rect; 3] {
    let pictures = if area.height >= 10 { area.height * 11 / 20 } else { 0 };
    let [table, pictures] = Layout::vertical([Fill(1), Length(pictures)]).areas(area);
    let histogram = if area.width >= LEAST_WIDTH_FOR_TWO { area.width / 3 } else { 0 };
    let [plot, histogram] = Layout::horizontal([Fill(1), Length(histogram)]).areas(pictures);
    [table, plot, histogram]
}
