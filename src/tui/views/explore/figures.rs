//! The squares and the Ford circles of the selected row.

use super::layout::Pane;
use super::rows::RowList;
use crate::expansion::Row;
use crate::report::picture::{Drawing, Picture};
use crate::tui::views::stage::Stage;
use crate::tui::views::waiting;
use crate::tui::widgets::Pen;
use crate::tui::widgets::picture::{self, TableLines};

/// Draws from some rows, and the index among them of the selected one.
pub type Figure = fn(&[Row], usize) -> Drawing;

pub fn picture(figure: Figure, list: &RowList) -> Option<Picture> {
    let rows = list.query.answer()?.all();
    let selected = rows.iter().position(|row| row.index == list.place.cursor.selected)?;
    Some(Picture::Drawing(figure(rows, selected)))
}

pub fn draw(pen: &mut Pen, pane: Pane, figure: Figure, list: &RowList, stage: &Stage<Pane>) {
    let area = stage.area(pane);
    let focused = stage.is_focused(pane);
    match picture(figure, list) {
        Some(picture) => picture::draw(pen, area, &picture, &TableLines::default(), focused),
        None => {
            let inside = pen.panel(area, "", "", focused).inside;
            waiting(pen, inside, list.query.status());
        }
    }
    if list.is_stale(stage.input) {
        pen.fade(area);
    }
}
