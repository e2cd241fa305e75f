//! What covers the view for a while: help, the gallery, or the selection in full.

use ratatui::layout::Rect;

use super::table;
use crate::tui::cursor::Cursor;
use crate::tui::gallery::GALLERY;
use crate::tui::keys::{ANYWHERE, BROWSING};
use crate::tui::pen::{Pen, Role, padded};
use crate::tui::shown::Shown;
use crate::tui::state::{Overlay, State};
use crate::tui::task::Slot;

const EXAMPLES: [&str; 4] = [
    "",
    "Type  355/113   0.1(6)   1.5e-3   sqrt(2)+1   e^(pi*sqrt(163))   log(7,3)",
    "      polyroot(x^3-2)   f64(pi)   [2;(1,1,1,4)]   3.14159...   2.5±0.1",
    "      @FILE reads a file of digits",
];

fn help(state: &State) -> Vec<String> {
    let bindings = BROWSING.iter().chain(ANYWHERE).filter(|binding| (binding.applies)(state));
    let keys =
        bindings.map(|binding| format!("{:<12}{}", state.theme.text(binding.label), binding.help));
    keys.chain(EXAMPLES.map(String::from)).collect()
}

/// Calls `visit` with the number of screen lines of each line, and a way to get any of them.
/// A million digits are cut by arithmetic rather than wrapped.
fn each_line(
    state: &State,
    overlay: &Overlay,
    mut visit: impl FnMut(usize, &dyn Fn(usize) -> String),
) {
    let (own, width) = (
        if *overlay == Overlay::Help { help(state) } else { Vec::new() },
        usize::from(state.size.width).saturating_sub(4).max(1),
    );
    for line in if *overlay == Overlay::Help { &own } else { state.details().unwrap_or_default() } {
        if line.len() > 2000 {
            let edge = |index: usize| {
                (0..=(index * width).min(line.len()))
                    .rfind(|&at| line.is_char_boundary(at))
                    .unwrap_or(0)
            };
            visit(line.len().div_ceil(width), &|index| line[edge(index)..edge(index + 1)].into());
        } else {
            let pieces = state.theme.wrap(line, width);
            visit(pieces.len(), &|index| pieces[index].clone());
        }
    }
}

/// The number of places that the overlay's cursor can take.
pub fn positions(state: &State, overlay: &Overlay) -> u64 {
    if *overlay == Overlay::Gallery {
        return GALLERY.len() as u64;
    }
    let mut total = 0;
    each_line(state, overlay, |count, _| total += count as u64);
    total.saturating_sub(state.layout().body.height.saturating_sub(2).into()) + 1
}

fn gallery(pen: &mut Pen, inside: Rect, cursor: Cursor) {
    let cells: Vec<_> = GALLERY
        .iter()
        .map(|[name, _, notice]| [name, notice].map(|text| Shown::Text((*text).into())))
        .collect();
    let visible =
        cursor.visible(inside.height.saturating_sub(1).max(1).into(), Some(GALLERY.len() as u64));
    let row = |index: u64| {
        Some(table::Row {
            cells: cells.get(index as usize)?,
            role: Role::Plain,
            notable: Some(0),
            marker: ' ',
            selected: index == cursor.selected,
        })
    };
    table::draw(
        pen,
        inside,
        &["number", "what to notice"],
        &visible.map_while(row).collect::<Vec<_>>(),
        &[],
    );
}

pub fn draw(pen: &mut Pen, area: Rect, state: &State, overlay: &Overlay, cursor: Cursor) {
    let last = positions(state, overlay) - 1;
    let (title, remark) = match overlay {
        Overlay::Gallery => {
            let inside = pen.frame(area, "Gallery", "", true);
            return gallery(pen, inside, cursor);
        }
        Overlay::Help => {
            ("Help", if cursor.selected < last { "more below".into() } else { String::new() })
        }
        Overlay::Details(_) => (
            "In full",
            (cursor.selected.min(last) * 100)
                .checked_div(last)
                .map_or(String::new(), |percent| format!("{percent}%")),
        ),
    };
    let inside = pen.frame(area, title, &remark, true);
    if *overlay != Overlay::Help && state.details().is_none() {
        return super::waiting(pen, inside, state, Slot::Details);
    }
    let (mut skipped, mut y) = (cursor.selected as usize, 0);
    each_line(state, overlay, |count, piece| {
        for index in (skipped..count).take(usize::from(inside.height).saturating_sub(y)) {
            pen.text(padded(inside), y, &piece(index), Role::Plain);
            y += 1;
        }
        skipped = skipped.saturating_sub(count);
    });
}
