//! Tables that give each column what it needs, then shorten numbers, then drop columns.

use ratatui::layout::Rect;
use ratatui::style::Modifier;
use ratatui::text::{Line, Span};

use crate::tui::cursor::Cursor;
use crate::tui::pen::{Pen, Role, Theme};
use crate::tui::shown::Shown;
use crate::tui::task::Sheet;

pub struct Row<'a> {
    pub cells: &'a [Shown],
    pub role: Role,
    /// The cell that stands out, if one does.
    pub notable: Option<usize>,
    pub marker: char,
    pub selected: bool,
}

fn column_widths<'a>(
    theme: Theme,
    titles: &[&str],
    rows: impl Iterator<Item = &'a [Shown]>,
) -> Vec<[usize; 2]> {
    let mut widths: Vec<_> = titles.iter().map(|title| [theme.width(title); 2]).collect();
    for (column, cell) in rows.flat_map(|cells| cells.iter().enumerate()) {
        let [least, natural] = cell.widths(theme);
        widths[column] = [widths[column][0].max(least), widths[column][1].max(natural).max(least)];
    }
    widths
}

/// `expendable` lists the columns to drop first; after those they go from the right.
pub fn draw(pen: &mut Pen, area: Rect, titles: &[&str], rows: &[Row], expendable: &[usize]) {
    let theme = pen.theme;
    let wanted = column_widths(theme, titles, rows.iter().map(|row| row.cells));
    let (room, mut kept) = (usize::from(area.width), (0..titles.len()).collect::<Vec<_>>());
    let least = |kept: &[usize]| kept.iter().map(|&column| wanted[column][0] + 1).sum::<usize>();
    for column in expendable.iter().copied().chain((1..titles.len()).rev()) {
        if least(&kept) > room {
            kept.retain(|&other| other != column);
        }
    }
    let mut spare = room.saturating_sub(least(&kept));
    let mut gap = 1 + usize::from(spare > kept.len());
    spare -= (gap - 1) * (kept.len() + 1);
    let mut widths: Vec<_> = wanted.iter().map(|width| width[0]).collect();
    while spare > 0
        && let Some(&narrowest) = kept
            .iter()
            .filter(|&&column| widths[column] < wanted[column][1])
            .min_by_key(|&&column| widths[column])
    {
        (widths[narrowest], spare) = (widths[narrowest] + 1, spare - 1);
    }
    gap += (spare / kept.len().max(1)).min(3);
    let line = |marker: char, cell: &dyn Fn(usize) -> Vec<Span<'static>>| {
        let lead = |position| {
            Span::raw(if position == 0 { format!("{marker:<gap$}") } else { " ".repeat(gap) })
        };
        Line::from_iter(
            kept.iter()
                .enumerate()
                .flat_map(|(position, &column)| [lead(position)].into_iter().chain(cell(column))),
        )
    };
    let title = |column: usize| {
        let is_text = rows
            .iter()
            .any(|row| matches!(row.cells.get(column), Some(Shown::Text(_) | Shown::Value(..))));
        let title = if is_text { Shown::Text } else { Shown::Fixed }(titles[column].into());
        title.spans(theme, widths[column], Role::Faint)
    };
    let header = usize::from(area.height > 1);
    pen.line(area, header.wrapping_sub(1), line(' ', &title));
    for (row, y) in rows.iter().zip(header..) {
        let role = |column| if row.notable == Some(column) { Role::Notable } else { row.role };
        let cell = |column: usize| {
            row.cells
                .get(column)
                .map_or(Vec::new(), |cell| cell.spans(theme, widths[column], role(column)))
        };
        let line = line(if row.selected { '>' } else { row.marker }, &cell);
        pen.line(area, y, if row.selected { reversed(line, theme) } else { line });
    }
}

/// Colours and fading would turn into patches of background, so right digits are underlined.
fn reversed(mut line: Line, theme: Theme) -> Line {
    for span in &mut line.spans {
        let correct = span.style == theme.style(Role::Correct);
        span.style =
            if correct { Modifier::BOLD | Modifier::UNDERLINED } else { Modifier::empty() }.into();
    }
    line.style(Modifier::REVERSED)
}

fn titles(sheet: &Sheet) -> Vec<&str> {
    sheet.report.columns.iter().map(|column| column.title.as_str()).collect()
}

/// The least and the natural width of a sheet's table, judged by its first lines.
pub fn sheet_widths(theme: Theme, sheet: &Sheet) -> [usize; 2] {
    let widths =
        column_widths(theme, &titles(sheet), sheet.shown.iter().take(16).map(Vec::as_slice));
    [0, 1].map(|which| widths.iter().map(|width| width[which] + 1 + which).sum::<usize>() + which)
}

/// The lines of `sheet` around the cursor; `records` are marked.
pub fn sheet(pen: &mut Pen, area: Rect, sheet: &Sheet, cursor: Cursor, records: &[usize]) {
    let report = &sheet.report;
    let row = |index: u64| {
        let line = usize::try_from(index.checked_sub(report.first)?).ok()?;
        let (role, marker) = match report.lines.get(line)?.highlighted {
            _ if records.contains(&line) => (Role::Notable, 'R'),
            true => (Role::Strong, ' '),
            false => (Role::Plain, ' '),
        };
        Some(Row {
            cells: &sheet.shown[line],
            role,
            notable: None,
            marker,
            selected: index == cursor.selected,
        })
    };
    let rows: Vec<_> = cursor
        .visible(area.height.saturating_sub(1).max(1).into(), report.total)
        .map_while(row)
        .collect();
    draw(pen, area, &titles(sheet), &rows, &[]);
}
