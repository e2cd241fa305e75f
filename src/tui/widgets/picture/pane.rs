//! Any picture in a pane.

use ratatui::layout::Rect;

use super::{TableLines, bars, chart, drawing, number_line, tree};
use crate::report::picture::Picture;
use crate::tui::theme::Role;
use crate::tui::widgets::{Pen, StackedFraction, padded};

pub fn draw(pen: &mut Pen, area: Rect, picture: &Picture, lines: &TableLines, focused: bool) {
    let remark = match picture {
        Picture::NumberLine(_) => "log scale".into(),
        Picture::Chart(chart) if !chart::has_room_for_titles(pen.inside(area)) => chart.y.title(),
        Picture::Chart(_)
        | Picture::Drawing(_)
        | Picture::Bars(_)
        | Picture::Stacked(_)
        | Picture::Tree(_)
        | Picture::Text { .. } => String::new(),
    };
    let inside = padded(pen.panel(area, picture.title(), &remark, focused).inside);
    match picture {
        Picture::Chart(chart) => chart::draw(pen, inside, chart, lines.selected),
        Picture::Drawing(drawing) => drawing::draw(pen, inside, drawing),
        Picture::Bars(all) => bars::draw(pen, inside, all, lines),
        Picture::NumberLine(marks) => number_line::draw(pen, inside, marks, lines),
        Picture::Stacked(tower) => {
            StackedFraction { tower, selected: None, first_row: None }.draw(pen, inside)
        }
        Picture::Tree(all) => tree::draw(pen, inside, all),
        Picture::Text { lines, .. } => pen.lines(inside, lines, Role::Plain),
    }
}
