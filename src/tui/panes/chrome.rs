//! What surrounds every view: the row of views and the tour's caption.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::tui::layout::Cut;
use crate::tui::pen::{Pen, Role, padded};
use crate::tui::state::State;
use crate::tui::views::View;

/// Each view's label and columns. On a narrow screen only the current view is named.
pub fn tab_places(state: &State) -> Vec<(View, String, Range<usize>)> {
    let mut x = 0;
    let place = |(view, number): (View, u8)| {
        let named = state.size.width >= 72 || view == state.view;
        let label =
            if named { format!(" {number} {} ", view.name()) } else { format!(" {number} ") };
        x += label.len() + 1;
        (view, label.clone(), x - label.len() - 1..x - 1)
    };
    View::ALL.into_iter().zip(1..).map(place).collect()
}

pub fn tabs(pen: &mut Pen, area: Rect, state: &State) {
    for (view, label, columns) in tab_places(state) {
        pen.text_at(
            area,
            columns.start,
            0,
            &label,
            if view == state.view { Role::Selected } else { Role::Plain },
        );
    }
}

pub fn caption(pen: &mut Pen, mut area: Rect, state: &State) {
    let Some(tour) = &state.tour else { return };
    let rule = area.cut_top(1);
    (0..rule.width).for_each(|x| pen.glyph(rule, x.into(), 0, '━', Role::Notable));
    pen.label(
        rule,
        1,
        &format!("{}/{}  {}", tour.index + 1, tour.steps.len(), tour.step().title),
        Role::Notable,
    );
    pen.paragraph(padded(area), 0, &tour.step().caption, Role::Strong);
}
