//! Drawing any lens.

use ratatui::layout::Rect;

use super::layout::Pane;
use super::state::LensView;
use crate::tui::theme::{Role, Theme};
use crate::tui::views::stage::Stage;
use crate::tui::views::waiting;
use crate::tui::widgets::picture;
use crate::tui::widgets::{Cut, FieldRow, Link, Pen, padded};

/// The longest remark that is shown; Enter shows all of it.
const LONGEST_REMARK: usize = 300;

/// The names of the lenses around the chosen one, with arrows for those that have no room.
fn lens_names(pen: &mut Pen, mut edge: Rect, view: &LensView) {
    let lenses = view.set.lenses;
    let width = |index: usize| pen.theme.width(lenses[index].name) as u16 + 2;
    let room = edge.width.saturating_sub(2);
    let fits = |first: usize, last: usize| (first..=last).map(width).sum::<u16>() <= room;
    let first = (0..view.chosen).find(|&first| fits(first, view.chosen)).unwrap_or(view.chosen);
    let last = (view.chosen..lenses.len()).rfind(|&last| fits(first, last)).unwrap_or(view.chosen);
    pen.text(edge.cut_left(u16::from(first > 0)), 0, "‹", Role::Accent);
    for (index, lens) in lenses.iter().enumerate().take(last + 1).skip(first) {
        let chosen = if lenses.len() > 1 { Role::Selected } else { Role::Strong };
        let role = if index == view.chosen { chosen } else { Role::Plain };
        let used = pen.label(edge, 0, lens.name, role);
        pen.link(edge.cut_left(used as u16), Link::Lens(index));
    }
    pen.text(edge.cut_left(u16::from(last + 1 < lenses.len())), 0, "›", Role::Accent);
}

/// The row of lenses, and the fields of the one that is shown.
pub fn fields(pen: &mut Pen, area: Rect, view: &LensView, stage: &Stage<Pane>) {
    let focused = stage.is_focused(Pane::Fields);
    let inside = pen.panel(area, "", "", focused).inside;
    // A single line is the fields' while they are edited.
    if inside != area || !focused {
        lens_names(pen, padded(area).cut_top(1), view);
    }
    if inside != area || focused {
        let row = FieldRow { fields: &view.field_values(), editing: stage.field_editor() };
        row.draw(pen, padded(inside).cut_top(1));
    }
}

pub fn table(pen: &mut Pen, area: Rect, view: &LensView, stage: &Stage<Pane>) {
    let inside = pen.panel(area, view.lens().name, "", stage.is_focused(Pane::Table)).inside;
    match view.accepted_sheet() {
        Some(sheet) => {
            let rows =
                view.cursor.visible(inside.height.saturating_sub(1).max(1).into(), view.total());
            pen.draw(sheet.table(rows, view.cursor.selected, pen.theme), inside);
        }
        None => waiting(pen, inside, view.query.status()),
    }
}

pub fn picture(pen: &mut Pen, area: Rect, index: usize, view: &LensView, stage: &Stage<Pane>) {
    let focused = stage.is_focused(Pane::Picture(index));
    let report = view.accepted_sheet().map(|sheet| &sheet.report);
    let Some(picture) = report.and_then(|report| report.pictures.get(index)) else {
        pen.panel(area, "", "", focused);
        return;
    };
    picture::draw_pane(pen, area, picture, Some(view.cursor.selected), focused);
}

/// What the lens says whichever line is selected: why it stops short, and then its notes.
fn standing_notes(view: &LensView) -> Vec<(String, Role)> {
    let Some(report) = view.sheet().map(|sheet| &sheet.report) else { return Vec::new() };
    let shortfall = report.shortfall.iter().map(|error| (error.to_string(), Role::Alarm));
    shortfall.chain(report.notes.iter().map(|note| (note.clone(), Role::Plain))).collect()
}

/// The lines that the notes want, whichever line is selected.
pub fn note_lines(view: &LensView, width: u16, theme: Theme) -> u16 {
    let width = usize::from(width).saturating_sub(2).max(1);
    let lines = view.sheet().into_iter().flat_map(|sheet| &sheet.report.lines);
    let remark =
        lines.map(|line| line.remark.trim_end().chars().count().div_ceil(width).min(2)).max();
    let notes: usize =
        standing_notes(view).iter().map(|(text, _)| theme.wrap(text, width).len()).sum();
    (notes + remark.unwrap_or(0)).min(100) as u16
}

pub fn notes(pen: &mut Pen, area: Rect, view: &LensView, stage: &Stage<Pane>) {
    let focused = stage.is_focused(Pane::Notes);
    let is_alone = area == stage.body;
    let inside = padded(if is_alone { pen.panel(area, "Notes", "", focused).inside } else { area });
    if focused && !is_alone {
        (0..area.height).for_each(|y| pen.glyph(area, 0, y.into(), '┃', Role::Ink));
    }
    let Some(sheet) = view.accepted_sheet() else { return };
    let line = sheet.line(view.cursor.selected).filter(|line| !line.remark.is_empty());
    let remark = line.map(|line| (pen.theme.cut(&line.remark, LONGEST_REMARK), Role::Strong));
    let paragraphs: Vec<_> = standing_notes(view).into_iter().chain(remark).collect();
    let mut y = 0;
    for (index, (text, role)) in paragraphs.iter().enumerate() {
        // Tab and z show the notes that are left out.
        let fills_the_pane =
            y + pen.theme.wrap(text, inside.width.into()).len() == usize::from(inside.height);
        let more = if fills_the_pane && index + 1 < paragraphs.len() { " …" } else { "" };
        y = pen.paragraph(inside, y, &format!("{text}{more}"), *role);
    }
}
