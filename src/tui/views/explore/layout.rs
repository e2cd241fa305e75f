//! Where the panes go.
//!
//! ```text
//! Input
//! Expansion
//! Convergents
//! Error | Pell
//! ```
//!
//! As the screen shrinks, the last row gives way first, then Expansion, then Input.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use crate::tui::views::stage::Arrangement;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Expansion,
    Convergents,
    Error,
    Pell,
}

pub const PANES: [(&str, Pane); 4] = [
    ("expansion", Pane::Expansion),
    ("convergents", Pane::Convergents),
    ("error", Pane::Error),
    ("pell", Pane::Pell),
];

const FRAMED_LINE: u16 = 3;
const LEAST_LOWER_ROW: u16 = 5;
const LEAST_WIDTH_FOR_TWO: u16 = 64;

pub fn arrange(body: Rect, focus: Pane, has_equation: bool) -> Arrangement<Pane> {
    let input = if body.height >= 7 { FRAMED_LINE } else { 0 };
    let expansion = match body.height {
        ..11 => 0,
        11..30 => FRAMED_LINE,
        // A storey of the stacked fraction takes two lines.
        height => (height / 8).clamp(4, 7) * 2,
    };
    let lower = match body.height {
        ..17 => 0,
        height if focus == Pane::Pell && has_equation => {
            ((height - input - expansion) / 2).max(LEAST_LOWER_ROW)
        }
        height => (height / 4).max(LEAST_LOWER_ROW),
    };
    // Without an equation, Pell is one line under the rest.
    let remark = u16::from(lower > 0 && !has_equation);
    let rows = [Length(input), Length(expansion), Fill(1), Length(lower), Length(remark)];
    let [input, expansion, convergents, lower, remark] = Layout::vertical(rows).areas(body);
    let pell_width = match focus {
        _ if !has_equation => 0,
        _ if lower.width >= LEAST_WIDTH_FOR_TWO => lower.width * 11 / 20,
        Pane::Pell => lower.width,
        Pane::Expansion | Pane::Convergents | Pane::Error => 0,
    };
    let [error, pell] = Layout::horizontal([Fill(1), Length(pell_width)]).areas(lower);
    let panes = vec![
        (Pane::Expansion, expansion),
        (Pane::Convergents, convergents),
        (Pane::Error, error),
        (Pane::Pell, if has_equation { pell } else { remark }),
    ];
    Arrangement { input, panes }
}
