//! The pictures that a report can offer.

use std::ops::Range;

use ratatui::layout::Rect;

use super::{Cut, Pen, StackedFraction, chart, item, padded};
use crate::report::{Bar, Mark, Picture};
use crate::tui::theme::Role;

/// The lines of the table that a picture stands beside.
pub struct TableLines {
    /// The number of the report's first line.
    pub first: u64,
    pub visible: Range<u64>,
    pub selected: u64,
}

pub fn draw(pen: &mut Pen, area: Rect, picture: &Picture, lines: TableLines, focused: bool) {
    let title = match picture {
        Picture::Chart(chart) => &chart.title,
        Picture::Bars { title, .. } | Picture::Tree { title, .. } | Picture::Text { title, .. } => {
            title
        }
        Picture::NumberLine(_) => "Number line",
        Picture::Stacked(_) => "Stacked",
    };
    let panel = pen.panel(
        area,
        title,
        if let Picture::NumberLine(_) = picture { "log scale" } else { "" },
        focused,
    );
    let inside = panel.inside;
    match picture {
        Picture::Chart(chart) => {
            let mut header = Rect { y: area.y, height: inside.y - area.y, ..inside };
            header.cut_left(pen.theme.width(title) as u16 + 3);
            chart::draw(pen, inside, [header, panel.lower_edge], &chart.x_label, &chart.series);
        }
        Picture::Bars { bars: all, .. } => bars(pen, padded(inside), all),
        Picture::NumberLine(marks) => number_line(pen, padded(inside), marks, lines),
        Picture::Stacked(tower) => {
            pen.draw(StackedFraction { tower, selected: None, theme: pen.theme }, padded(inside))
        }
        Picture::Tree { levels, .. } => tree(pen, inside, levels),
        Picture::Text { lines, .. } => lines
            .iter()
            .enumerate()
            .for_each(|(y, line)| pen.text(padded(inside), y, line, Role::Plain)),
    }
}

pub fn bars(pen: &mut Pen, mut area: Rect, bars: &[Bar]) {
    const EIGHTHS: [char; 8] = ['▏', '▎', '▍', '▌', '▋', '▊', '▉', '█'];
    let width = bars.iter().map(|bar| pen.theme.width(&bar.label)).max().unwrap_or(0);
    let gutter = area.cut_left(width as u16 + 1);
    let longest = bars
        .iter()
        .map(|bar| bar.value.max(bar.expected.unwrap_or(0.0)))
        .fold(f64::MIN_POSITIVE, f64::max);
    let eighths = |value: f64| {
        (value / longest * f64::from(area.width.saturating_sub(1)) * 8.0).ceil() as usize
    };
    for (y, bar) in bars.iter().enumerate() {
        pen.text(gutter, y, &format!("{:>width$}", bar.label), Role::Faint);
        let length = eighths(bar.value);
        (0..length.div_ceil(8))
            .for_each(|x| pen.glyph(area, x, y, EIGHTHS[(length - 8 * x).min(8) - 1], Role::Ink));
        if let Some(expected) = bar.expected {
            pen.glyph(area, eighths(expected) / 8, y, '│', Role::Notable);
        }
    }
}

/// A line for each fraction, level with its line in the table, and the number down the middle.
fn number_line(
    pen: &mut Pen,
    mut area: Rect,
    marks: &[Mark],
    TableLines { first, visible, selected }: TableLines,
) {
    let mark = |index: u64| Some((index, item(marks, first, index)?));
    let shown: Vec<_> = visible.map_while(mark).collect();
    let logs = || shown.iter().map(|(_, mark)| mark.log_distance).filter(|log| log.is_finite());
    let nearest = logs().fold(f64::INFINITY, f64::min);
    let furthest = logs().fold(f64::NEG_INFINITY, f64::max);
    let middle = usize::from(area.width) / 2;
    let header = area.cut_top(1);
    pen.text(header, 0, "below", Role::Faint);
    pen.text_at(header, middle, 0, "x", Role::Strong);
    pen.text_at(header, usize::from(header.width).saturating_sub(5), 0, "above", Role::Faint);
    for (y, (index, mark)) in shown.into_iter().enumerate() {
        let share = (mark.log_distance - nearest) / (furthest - nearest).max(1e-9);
        let reach = if share.is_finite() {
            1 + (share * middle.saturating_sub(2) as f64).round() as usize
        } else {
            0
        }
        .min(middle);
        let x = if mark.above { middle + reach } else { middle - reach };
        (x.min(middle)..x.max(middle)).for_each(|x| pen.glyph(area, x, y, '─', Role::Faint));
        pen.glyph(area, middle, y, '│', Role::Plain);
        pen.glyph(
            area,
            x,
            y,
            if mark.strong { '●' } else { '○' },
            if index == selected { Role::Notable } else { Role::Ink },
        );
        // The label goes on the empty side, whole or not at all.
        let width = pen.theme.width(&mark.label);
        if width + 3 <= middle {
            let x = if mark.above { middle - width - 1 } else { middle + 2 };
            pen.text_at(
                area,
                x,
                y,
                &mark.label,
                if index == selected { Role::Selected } else { Role::Plain },
            );
        }
    }
}

fn tree(pen: &mut Pen, area: Rect, levels: &[Vec<String>]) {
    let width = usize::from(area.width);
    for (depth, labels) in levels.iter().enumerate().take(usize::from(area.height).div_ceil(2)) {
        let centre = |index: usize| (2 * index + 1) * width / (2 * labels.len());
        if depth > 0 && labels.iter().any(|label| pen.theme.width(label) >= width / labels.len()) {
            break;
        }
        for (index, label) in labels.iter().enumerate() {
            let x = centre(index).saturating_sub(pen.theme.width(label) / 2);
            pen.text_at(
                area,
                x,
                2 * depth,
                label,
                if depth == 0 { Role::Selected } else { Role::Plain },
            );
        }
        for (left, right) in
            (0..labels.len() / 2).map(|pair| (centre(2 * pair), centre(2 * pair + 1)))
        {
            let glyph = |x| {
                if x == left {
                    '╭'
                } else if x == right {
                    '╮'
                } else if x == (left + right) / 2 {
                    '┴'
                } else {
                    '─'
                }
            };
            (left..=right).for_each(|x| pen.glyph(area, x, 2 * depth - 1, glyph(x), Role::Ink));
        }
    }
}
