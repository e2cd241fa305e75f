//! How the error decays from row 0 to the selection: a chart, or in a low pane a sparkline.

use ratatui::layout::Rect;

use super::decay::Decay;
use super::layout::Pane;
use super::rows::RowList;
use crate::report::picture::{LEAST_CHART_ROWS, Picture};
use crate::report::{decay, describe};
use crate::tui::theme::Role;
use crate::tui::views::stage::Stage;
use crate::tui::widgets::{Pen, padded, picture};

pub fn picture(list: &RowList, decay: &Decay) -> Option<Picture> {
    let rows = list.query.answer()?;
    Some(decay::picture(&decay.samples(list), rows.all(), &describe::name(&rows.input.number)))
}

pub fn draw(pen: &mut Pen, area: Rect, list: &RowList, decay: &Decay, stage: &Stage<Pane>) {
    let samples = decay.samples(list);
    let panel = pen.panel(area, "Error", "", stage.is_focused(Pane::Error));
    pen.remark(panel, &decay::rate(&samples), Role::Plain);
    let Some((rows, picture)) = list.query.answer().zip(picture(list, decay)) else { return };
    let mut inside = padded(panel.inside);
    if samples.is_empty() && rows.ends {
        pen.paragraph(inside, 0, "An integer has no error to decay.", Role::Faint);
    } else if !samples.is_empty() {
        // A sparkline's last row has only the labels of its ends, which can lie on the border.
        if inside.height + 1 < LEAST_CHART_ROWS {
            inside.height += panel.lower_edge.height;
            pen.text(panel.lower_edge, 0, " ", Role::Plain);
        }
        picture::draw(pen, inside, &picture, Some(list.place.cursor.selected));
    }
    if list.is_stale(stage.input) {
        pen.fade(area);
    }
}
