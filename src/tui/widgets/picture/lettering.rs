//! The parts of a picture that are characters on any terminal: rules, swatches and labels.

use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};

use super::cells::{PLAIN_SHADES, dot_glyph};
use crate::report::picture::canvas::{
    Canvas, Dashes, GridCell, Joint, Medium, Sample, Swatch, Tone,
};
use crate::tui::widgets::Pen;

/// The character for each sum of [`Joint`]'s arms.
const LIGHT_RULES: [char; 16] =
    [' ', '╴', '╶', '─', '╵', '╯', '╰', '┴', '╷', '╮', '╭', '┬', '│', '┤', '├', '┼'];
const HEAVY_RULES: [char; 16] =
    [' ', '╸', '╺', '━', '╹', '┛', '┗', '┻', '╻', '┓', '┏', '┳', '┃', '┫', '┣', '╋'];

fn put(pen: &mut Pen, area: Rect, cell: GridCell, text: &str, style: Style) {
    if cell.row < area.height && cell.column < area.width {
        let room = usize::from(area.width - cell.column);
        pen.buffer.set_stringn(
            area.x + cell.column,
            area.y + cell.row,
            text,
            room,
            Style::reset().patch(style),
        );
    }
}

fn swatch(pen: &mut Pen, area: Rect, Swatch { cell, sample, ink }: Swatch, medium: Medium) {
    let text = match (sample, medium) {
        (Sample::Line(Dashes::Solid), Medium::Fine) => "━━━",
        (Sample::Line(Dashes::Dashed), Medium::Fine) => "╌╌╌",
        (Sample::Line(Dashes::Dotted), Medium::Fine) => "···",
        (Sample::Line(Dashes::Solid), Medium::Cells | Medium::PlainCells) => "⠒⠒⠒",
        (Sample::Line(Dashes::Dashed), Medium::Cells | Medium::PlainCells) => "⠒ ⠒",
        (Sample::Line(Dashes::Dotted), Medium::Cells | Medium::PlainCells) => "⠂ ⠂",
        (Sample::Dot, _) => &dot_glyph(ink, medium).to_string(),
        (Sample::Block, _) => "■",
        (Sample::Ramp, Medium::PlainCells) => &String::from_iter(PLAIN_SHADES),
        (Sample::Ramp, Medium::Cells | Medium::Fine) => {
            for (shade, column) in ink.ramp(pen.theme.background).into_iter().zip(cell.column..) {
                put(pen, area, GridCell { column, ..cell }, "█", Style::new().fg(shade.into()));
            }
            return;
        }
    };
    put(pen, area, cell, text, pen.theme.ink(ink));
}

pub fn write(pen: &mut Pen, area: Rect, canvas: &Canvas, medium: Medium) {
    for (&cell, &Joint { arms, ink, is_heavy }) in &canvas.joints {
        let glyph = if is_heavy { HEAVY_RULES } else { LIGHT_RULES }[usize::from(arms)];
        put(pen, area, cell, glyph.encode_utf8(&mut [0; 4]), pen.theme.ink(ink));
    }
    canvas.swatches.iter().for_each(|&each| swatch(pen, area, each, medium));
    for label in &canvas.labels {
        let modifier = match label.tone {
            Tone::Normal => Modifier::empty(),
            Tone::Bold => Modifier::BOLD,
            Tone::Selected => Modifier::BOLD | Modifier::REVERSED,
        };
        put(pen, area, label.cell, &label.text, pen.theme.ink(label.ink).add_modifier(modifier));
    }
}
