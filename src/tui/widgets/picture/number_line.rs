//! A line for each fraction, level with its line in the table, and the number down the middle.

use ratatui::layout::Rect;

use super::TableLines;
use crate::report::picture::Mark;
use crate::tui::theme::Role;
use crate::tui::widgets::{Cut, Link, Pen};

/// With less room than this for the distances, the labels are left to the table.
const LEAST_REACH: usize = 5;

pub fn draw(pen: &mut Pen, mut area: Rect, marks: &[Mark], lines: &TableLines) {
    let middle = usize::from(area.width) / 2;
    let header = area.cut_top(1);
    pen.text(header, 0, "below", Role::Faint);
    pen.text_at(header, middle, 0, "x", Role::Strong);
    pen.text_at(header, usize::from(header.width).saturating_sub(5), 0, "above", Role::Faint);
    let shown: Vec<_> = lines.shown(marks).map(|(_, mark)| mark.clone()).collect();
    let label_widths = shown.iter().map(|mark| pen.theme.width(&mark.label));
    let label_room =
        label_widths.filter(|width| width + LEAST_REACH + 3 <= middle).max().unwrap_or(0);
    let most_reach = middle.saturating_sub(label_room + 3);
    for ((line, mark), reach) in lines.shown(marks).zip(Mark::reaches(&shown)) {
        let row = area.cut_top(1);
        pen.link(row, Link::Line(line));
        let is_selected = lines.selected == Some(line);
        let reach = reach.map_or(0, |reach| 1 + (reach * most_reach as f64).round() as usize);
        let x = if mark.above { middle + reach } else { middle.saturating_sub(reach) };
        (x.min(middle)..x.max(middle)).for_each(|x| pen.glyph(row, x, 0, '─', Role::Faint));
        pen.glyph(row, middle, 0, '│', Role::Plain);
        let dot = if mark.strong { '●' } else { '○' };
        pen.glyph(row, x, 0, dot, if is_selected { Role::Notable } else { Role::Ink });
        // The label stands beyond its dot, whole or not at all.
        let width = pen.theme.width(&mark.label);
        if width <= label_room {
            let start = if mark.above { x + 2 } else { x.saturating_sub(width + 1) };
            let role = if is_selected { Role::Selected } else { Role::Plain };
            pen.text_at(row, start, 0, &mark.label, role);
        }
    }
}
