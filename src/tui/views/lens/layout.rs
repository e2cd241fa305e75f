//! Where the panes go.
//!
//! ```text
//! Input
//! lenses and fields
//! Table | pictures      (or the pictures below a wide table, or the second below a short one)
//! Notes
//! ```

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect, Size};

use crate::tui::theme::Theme;
use crate::tui::views::sheet::Sheet;
use crate::tui::views::stage::Arrangement;
use crate::tui::widgets::Cursor;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Fields,
    Table,
    Picture(usize),
    Notes,
}

/// Those that a tour can name.
pub const PANES: [(&str, Pane); 3] =
    [("table", Pane::Table), ("picture", Pane::Picture(0)), ("notes", Pane::Notes)];

/// A smaller picture is not worth its room.
const LEAST_PICTURE: Size = Size { width: 24, height: 6 };

/// What there is to place.
pub struct Contents<'a> {
    pub has_input: bool,
    pub has_fields: bool,
    pub note_lines: u16,
    pub sheet: Option<&'a Sheet>,
    pub cursor: Cursor,
}

pub fn arrange(body: Rect, contents: &Contents, theme: Theme) -> Arrangement<Pane> {
    let line = 1 + theme.frame_height();
    let input = if contents.has_input && body.height >= 4 * line + 2 { line } else { 0 };
    let fields = match body.height {
        ..8 => 0,
        _ if contents.has_fields => line,
        _ => 1,
    };
    let notes = contents.note_lines.min((body.height - input - fields) / 3);
    let rows = [Length(input), Length(fields), Fill(1), Length(notes)];
    let [input, fields, middle, notes] = Layout::vertical(rows).areas(body);
    let sheet = contents.sheet.filter(|sheet| !sheet.report.pictures.is_empty());
    let [table, first, second] = match sheet {
        Some(sheet) => table_and_pictures(middle, sheet, contents.cursor, theme),
        None => [middle, Rect::ZERO, Rect::ZERO],
    };
    let panes = vec![
        (Pane::Fields, fields),
        (Pane::Table, table),
        (Pane::Picture(0), first),
        (Pane::Picture(1), second),
        (Pane::Notes, notes),
    ];
    Arrangement { input, panes }
}

fn table_and_pictures(area: Rect, sheet: &Sheet, cursor: Cursor, theme: Theme) -> [Rect; 3] {
    let report = &sheet.report;
    let in_view = cursor.visible(area.height.into(), report.total);
    let widths = sheet.table(in_view.start.max(report.first)..in_view.end, 0, theme).widths();
    // Rounded up, so that the border does not move with every digit that a column gains.
    let framed = |width: usize| (width.min(1000) as u16 + 2).next_multiple_of(4);
    let least = framed(widths.least);
    let natural = framed(widths.natural);
    let height = report.total.unwrap_or(u64::MAX).min(1000) as u16 + theme.table_margin();
    let beside = |area: Rect| {
        Layout::horizontal([Length(natural.min(area.width * 11 / 20).max(least)), Fill(1)])
            .areas(area)
    };
    let has_room_beside = least + LEAST_PICTURE.width <= area.width;
    let [table, pictures] = match () {
        _ if has_room_beside && !(height * 2 <= area.height && natural > area.width / 2) => {
            beside(area)
        }
        _ if area.height >= 2 * LEAST_PICTURE.height => {
            Layout::vertical([Length(height.min(area.height / 2)), Fill(1)]).areas(area)
        }
        _ => [area, Rect::ZERO],
    };
    let [first, second] =
        if report.pictures.len() > 1 { two_pictures(pictures) } else { [pictures, Rect::ZERO] };
    [table, first, second]
}

fn two_pictures(area: Rect) -> [Rect; 2] {
    if area.width >= 2 * LEAST_PICTURE.width && area.width > 4 * area.height {
        Layout::horizontal([Fill(1), Length(area.width * 2 / 5)]).areas(area)
    } else if area.height >= 3 * LEAST_PICTURE.height {
        Layout::vertical([Fill(1), Length(area.height / 2)]).areas(area)
    } else {
        [area, Rect::ZERO]
    }
}
