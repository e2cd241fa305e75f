//! Drawing any lens.

use ratatui::layout::Rect;

use super::layout::Pane;
use super::state::LensView;
use crate::tui::theme::{Role, Theme};
use crate::tui::views::stage::{Stage, TABLE_MARGIN};
use crate::tui::views::waiting;
use crate::tui::widgets::picture::{self, TableLines};
use crate::tui::widgets::{Cut, FieldRow, Pen, padded};

/// The longest remark that is shown; Enter shows all of it.
const LONGEST_REMARK: usize = 300;

/// The row of lenses, and the fields of the one that is shown.
pub fn fields(pen: &mut Pen, area: Rect, view: &LensView, stage: &Stage<Pane>) {
    let theme = pen.theme;
    let focused = stage.is_focused(Pane::Fields);
    let inside = pen.panel(area, "", "", focused).inside;
    let edge = padded(area).cut_top(1);
    let lenses = view.set.lenses;
    // Without a frame, the one line is the fields' while they are edited.
    if area.height != 2 && (inside != area || !focused) {
        let reach = |first: usize| {
            lenses[first..=view.chosen].iter().map(|lens| theme.width(lens.name) + 2).sum::<usize>()
        };
        let first = (0..view.chosen).find(|&first| reach(first) <= usize::from(edge.width));
        let mut x = 0;
        for (index, lens) in lenses.iter().enumerate().skip(first.unwrap_or(view.chosen)) {
            let chosen = if lenses.len() > 1 { Role::Selected } else { Role::Strong };
            x += pen.label(
                edge,
                x,
                lens.name,
                if index == view.chosen { chosen } else { Role::Plain },
            );
        }
    }
    let row = FieldRow { fields: &view.field_values(), editing: stage.field_editor(), theme };
    pen.draw(row, padded(inside).cut_top(1));
}

pub fn table(pen: &mut Pen, area: Rect, view: &LensView, stage: &Stage<Pane>) {
    let inside = pen.panel(area, view.lens().name, "", stage.is_focused(Pane::Table)).inside;
    if let Some(sheet) = view.sheet() {
        let rows = view.cursor.visible(inside.height.saturating_sub(1).max(1).into(), view.total());
        pen.draw(sheet.table(rows, view.cursor.selected, pen.theme), inside);
    } else if view.query.failure().is_none() {
        waiting(pen, inside, view.query.status());
    }
}

pub fn picture(pen: &mut Pen, area: Rect, index: usize, view: &LensView, stage: &Stage<Pane>) {
    let focused = stage.is_focused(Pane::Picture(index));
    let Some(report) =
        view.sheet().map(|sheet| &sheet.report).filter(|report| index < report.pictures.len())
    else {
        pen.panel(area, "", "", focused);
        return;
    };
    let visible =
        view.cursor.visible(area.height.saturating_sub(TABLE_MARGIN).into(), report.total);
    let lines = TableLines { first: report.first, visible, selected: view.cursor.selected };
    picture::draw(pen, area, &report.pictures[index], lines, focused);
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
    // An error takes the notes' place, so that nothing jumps while a field is typed.
    let failure =
        view.query.failure().map_or(0, |failure| theme.wrap(&failure.to_string(), width).len());
    (notes + remark.unwrap_or(0)).max(failure).min(100) as u16
}

pub fn notes(pen: &mut Pen, area: Rect, view: &LensView, stage: &Stage<Pane>) {
    let focused = stage.is_focused(Pane::Notes);
    let is_alone = area == stage.body;
    let inside = padded(if is_alone { pen.panel(area, "Notes", "", focused).inside } else { area });
    if focused && !is_alone {
        (0..area.height).for_each(|y| pen.glyph(area, 0, y.into(), '┃', Role::Ink));
    }
    if let Some(failure) = view.query.failure() {
        pen.paragraph(inside, 0, &failure.to_string(), Role::Alarm);
        return;
    }
    let line = view.sheet().and_then(|sheet| sheet.line(view.cursor.selected));
    let remark = line.map(|line| (pen.theme.cut(&line.remark, LONGEST_REMARK), Role::Strong));
    let paragraphs = standing_notes(view).into_iter().chain(remark);
    paragraphs.fold(0, |y, (text, role)| pen.paragraph(inside, y, &text, role));
}
