//! The panes, a file each, and the drawings that they share.

mod chart;
pub mod chrome;
pub mod convergents;
pub mod cycle;
pub mod error;
pub mod expansion;
pub mod fields;
pub mod footer;
pub mod input;
pub mod notes;
pub mod overlay;
pub mod pell;
pub mod picture;
pub mod scatter;
mod stacked;
pub mod table;

use ratatui::layout::Rect;

use super::ledger::Status;
use super::pen::{Pen, Role, padded};
use super::state::State;
use super::task::Slot;

/// Says why a pane has nothing to show.
pub fn waiting(pen: &mut Pen, inside: Rect, state: &State, slot: Slot) {
    let (text, role) = match state.ledger.status(slot) {
        Some(Status::Failed(failure)) => (failure.to_string(), Role::Alarm),
        Some(Status::Cancelled) => ("cancelled".into(), Role::Faint),
        Some(Status::Running) => ("working…".into(), Role::Faint),
        _ => return,
    };
    pen.paragraph(padded(inside), 0, &text, role);
}
