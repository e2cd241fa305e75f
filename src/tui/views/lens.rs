//! Any lens.
//!
//! ```text
//! Input
//! lenses and fields
//! Table | pictures      (or the pictures below a wide table)
//! Notes
//! ```

use ratatui::layout::Rect;

use crate::tui::layout::{Cut, Pane};
use crate::tui::panes::{self, table};
use crate::tui::pen::Pen;
use crate::tui::state::State;
use crate::tui::task::Slot;

/// A picture narrower or lower than this is not worth its room.
const LEAST_PICTURE: (u16, u16) = (30, 6);

pub fn arrange(state: &State, mut body: Rect) -> Vec<(Pane, Rect)> {
    let height = body.height;
    let mut panes = vec![(
        Pane::Input,
        body.cut_top(if state.view.uses_input() && height >= 14 { 3 } else { 0 }),
    )];
    let fields = if state.fields().is_empty() { 1 } else { 3 };
    panes.push((Pane::Fields, body.cut_top(if height >= 8 { fields } else { 0 })));
    let notes = panes::notes::height(state, body.width).min(body.height / 3);
    panes.push((Pane::Notes, body.cut_bottom(notes)));
    let mut pictures = Rect::default();
    if let Some(sheet) = state.sheet().filter(|sheet| !sheet.report.pictures.is_empty()) {
        // Rounded up, so that the border does not move with every digit that a column gains.
        let [least, natural] = table::sheet_widths(state.theme, sheet)
            .map(|width| (width.min(1000) as u16 + 2).next_multiple_of(4));
        let lines = sheet.report.total.unwrap_or(u64::MAX).min(1000) as u16 + 3;
        let few_lines = lines * 2 <= body.height && natural > body.width / 2;
        if least + LEAST_PICTURE.0 <= body.width && !few_lines {
            pictures = body.cut_right(body.width - natural.min(body.width * 11 / 20).max(least));
        } else if body.height >= 2 * LEAST_PICTURE.1 {
            pictures = body.cut_bottom(body.height - lines.min(body.height / 2));
        }
        if sheet.report.pictures.len() > 1
            && pictures.width >= 2 * LEAST_PICTURE.0
            && pictures.width > 4 * pictures.height
        {
            panes.push((Pane::Picture(1), pictures.cut_right(pictures.width * 2 / 5)));
        } else if sheet.report.pictures.len() > 1 && pictures.height >= 3 * LEAST_PICTURE.1 {
            panes.push((Pane::Picture(1), pictures.cut_bottom(pictures.height / 2)));
        }
    }
    panes.extend([(Pane::Table, body), (Pane::Picture(0), pictures)]);
    panes
}

pub fn draw(pen: &mut Pen, area: Rect, state: &State, pane: Pane) {
    let (focused, sheet) = (state.focus == pane, state.sheet());
    match pane {
        Pane::Fields => return panes::fields::draw(pen, area, state),
        Pane::Notes => return panes::notes::draw(pen, area, state),
        Pane::Picture(index) => match sheet
            .and_then(|sheet| Some((sheet.report.first, sheet.report.pictures.get(index)?)))
        {
            Some((first, picture)) => {
                let rows = state.lens_cursor.visible(
                    area.height.saturating_sub(3).into(),
                    sheet.and_then(|sheet| sheet.report.total),
                );
                panes::picture::draw(
                    pen,
                    area,
                    picture,
                    (first, rows, state.lens_cursor.selected),
                    focused,
                );
            }
            None => _ = pen.frame(area, "", "", focused),
        },
        _ => {
            let inside = pen.frame(area, state.lens().map_or("", |lens| lens.name), "", focused);
            match sheet {
                Some(sheet) => table::sheet(pen, inside, sheet, state.lens_cursor, &[]),
                None if state.ledger.failure(Slot::Lens).is_none() => {
                    panes::waiting(pen, inside, state, Slot::Lens)
                }
                None => {}
            }
        }
    }
    if state.is_stale(Slot::Lens) {
        pen.fade(area);
    }
}
