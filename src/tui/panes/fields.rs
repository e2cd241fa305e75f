//! The row of lenses, and the fields of the one that is shown.

use ratatui::layout::Rect;

use crate::tui::layout::{Cut, Pane};
use crate::tui::pen::{Pen, Role, padded};
use crate::tui::state::State;

const GAP: usize = 3;

pub fn draw(pen: &mut Pen, area: Rect, state: &State) {
    let theme = pen.theme;
    let inside = pen.frame(area, "", "", state.focus == Pane::Fields);
    let (edge, lenses) = (padded(area).cut_top(1), state.view.lenses());
    let chosen = state.lens_id().map_or(0, |id| id.1);
    let reach = |first: usize| {
        lenses[first..=chosen].iter().map(|lens| theme.width(lens.name) + 2).sum::<usize>()
    };
    let mut x = 0;
    if area.height != 2 && (inside != area || state.focus != Pane::Fields) {
        for (index, lens) in lenses.iter().enumerate().skip(
            (0..chosen).find(|&first| reach(first) <= usize::from(edge.width)).unwrap_or(chosen),
        ) {
            let role = if index != chosen {
                Role::Plain
            } else if lenses.len() > 1 {
                Role::Selected
            } else {
                Role::Strong
            };
            x += pen.label(edge, x, lens.name, role);
        }
    }
    let (fields, mut line) = (state.fields(), padded(inside).cut_top(1));
    let labels: usize = fields.iter().map(|field| theme.width(field.label) + 1 + GAP).sum();
    // Long values share the room that the short ones leave.
    let wanted: Vec<_> =
        fields.iter().map(|field| theme.width(state.value(field)).max(2) + 1).collect();
    let room = (usize::from(line.width) + GAP).saturating_sub(labels);
    let cap = (1..=room)
        .rev()
        .find(|&cap| wanted.iter().map(|&width| width.min(cap)).sum::<usize>() <= room)
        .unwrap_or(1);
    for (index, field) in fields.iter().enumerate() {
        let editor = state.field_editor(index);
        pen.text(
            line.cut_left(theme.width(field.label) as u16 + 1),
            0,
            field.label,
            if editor.is_some() { Role::Accent } else { Role::Faint },
        );
        let (place, value) = (line.cut_left(wanted[index].min(cap) as u16), state.value(field));
        match editor {
            Some(editor) => editor.render(place, pen.buffer),
            None if value.is_empty() => pen.text(place, 0, "__", Role::Faint),
            None => pen.text(place, 0, value, Role::Strong),
        }
        line.cut_left(GAP as u16);
    }
}
