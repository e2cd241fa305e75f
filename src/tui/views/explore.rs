//! The Explore view.
//!
//! ```text
//! Input
//! Expansion
//! Convergents
//! Error | Pell
//! ```
//!
//! As the screen shrinks, the last row gives way first, then Expansion, then Input.

use ratatui::layout::Rect;

use super::{Field, field};
use crate::tui::layout::{Cut, Pane};
use crate::tui::panes;
use crate::tui::pen::Pen;
use crate::tui::state::State;

/// The right-hand side of Pell's equation.
pub const FIELDS: &[Field] = &[field("N", "1")];

pub fn arrange(state: &State, mut body: Rect) -> Vec<(Pane, Rect)> {
    let height = body.height;
    let input = body.cut_top(if height >= 7 { 3 } else { 0 });
    let expansion = body.cut_top(match height {
        ..11 => 0,
        11..30 => 3,
        _ => (height / 4).clamp(8, 14) & !1,
    });
    let mut lower = body.cut_bottom(match (height, state.focus) {
        (..17, _) => 0,
        (_, Pane::Pell) if !state.fields().is_empty() => (body.height / 2).max(5),
        _ => (height / 4).max(5),
    });
    let pell = if state.fields().is_empty() {
        let pell = lower.cut_bottom(1);
        let borrowed = body.cut_bottom(pell.height).height;
        (lower.y, lower.height) = (lower.y - borrowed, lower.height + borrowed);
        pell
    } else if lower.width >= 64 {
        lower.cut_right(lower.width * 11 / 20)
    } else {
        lower.cut_right(if state.focus == Pane::Pell { lower.width } else { 0 })
    };
    vec![
        (Pane::Input, input),
        (Pane::Expansion, expansion),
        (Pane::Convergents, body),
        (Pane::Error, lower),
        (Pane::Pell, pell),
    ]
}

pub fn draw(pen: &mut Pen, area: Rect, state: &State, pane: Pane) {
    match pane {
        Pane::Expansion => panes::expansion::draw(pen, area, state),
        Pane::Error => panes::error::draw(pen, area, state),
        Pane::Pell => panes::pell::draw(pen, area, state),
        _ => panes::convergents::draw(pen, area, state),
    }
}
