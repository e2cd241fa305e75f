//! What a lens has to say: errors first, then its notes, then a remark on the selected line.

use ratatui::layout::Rect;

use crate::tui::cursor::item;
use crate::tui::layout::Pane;
use crate::tui::pen::{Pen, Role, padded};
use crate::tui::state::State;
use crate::tui::task::Slot;

/// The longest remark that is shown; Enter shows all of it.
const LONGEST_REMARK: usize = 300;

fn standing(state: &State) -> Vec<(String, Role)> {
    let Some(report) = state.sheet().map(|sheet| &sheet.report) else { return Vec::new() };
    let shortfall = report.shortfall.iter().map(|error| (error.to_string(), Role::Alarm));
    shortfall.chain(report.notes.iter().map(|note| (note.clone(), Role::Plain))).collect()
}

/// The lines that it wants, whichever line is selected.
pub fn height(state: &State, width: u16) -> u16 {
    let width = usize::from(width).saturating_sub(2).max(1);
    let remarks = state
        .sheet()
        .into_iter()
        .flat_map(|sheet| &sheet.report.lines)
        .map(|line| line.remark.trim_end().chars().count().div_ceil(width).min(2));
    let notes: usize =
        standing(state).iter().map(|(text, _)| state.theme.wrap(text, width).len()).sum();
    // An error takes the notes' place, so that nothing jumps while a field is typed.
    let failure = state
        .ledger
        .failure(Slot::Lens)
        .map_or(0, |failure| state.theme.wrap(&failure.to_string(), width).len());
    (notes + remarks.max().unwrap_or(0)).max(failure).min(100) as u16
}

pub fn draw(pen: &mut Pen, area: Rect, state: &State) {
    let (focused, alone) = (state.focus == Pane::Notes, area == state.layout().body);
    let inside = padded(if alone { pen.frame(area, "Notes", "", focused) } else { area });
    if focused && !alone {
        (0..area.height).for_each(|y| pen.glyph(area, 0, y.into(), '┃', Role::Ink));
    }
    if let Some(failure) = state.ledger.failure(Slot::Lens) {
        pen.paragraph(inside, 0, &failure.to_string(), Role::Alarm);
        return;
    }
    let line = state.sheet().and_then(|sheet| {
        item(&sheet.report.lines, sheet.report.first, state.lens_cursor.selected)
    });
    let remark = line.map(|line| (pen.theme.cut(&line.remark, LONGEST_REMARK), Role::Strong));
    standing(state)
        .into_iter()
        .chain(remark)
        .fold(0, |y, (text, role)| pen.paragraph(inside, y, &text, role));
}
