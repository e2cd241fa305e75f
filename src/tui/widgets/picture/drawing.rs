//! Geometry in braille, whose dots are as far apart down as across.

use ratatui::layout::{Position, Rect};

use super::braille::{Braille, DOTS_ACROSS, DOTS_DOWN};
use crate::report::picture::{Drawing, Emphasis, Window};
use crate::tui::theme::Role;
use crate::tui::widgets::{Cut, Link, Pen};

/// A shape of the background that is fewer dots wide would only be a blot.
const LEAST_DOTS: f64 = 3.0;

fn role(emphasis: Emphasis) -> Role {
    match emphasis {
        Emphasis::Background => Role::Faint,
        Emphasis::Lit => Role::Ink,
        Emphasis::Selected => Role::Notable,
    }
}

pub fn draw(pen: &mut Pen, mut area: Rect, drawing: &Drawing) {
    let caption_height = pen.theme.wrap(&drawing.caption, area.width.into()).len() as u16;
    let caption = area.cut_bottom(caption_height.min(area.height / 4));
    pen.paragraph(caption, 0, &drawing.caption, Role::Plain);
    if area.is_empty() {
        return;
    }
    let braille = Braille { area };
    let across = f64::from(area.width) * f64::from(DOTS_ACROSS);
    let view = drawing.window.widened_to(across / f64::from(area.height) / f64::from(DOTS_DOWN));
    // Rounding must not push an edge that the window touches out of view.
    let view = Window {
        left: view.left - view.width * 1e-6,
        bottom: view.bottom - view.height * 1e-6,
        width: view.width * (1.0 + 2e-6),
        height: view.height * (1.0 + 2e-6),
    };
    let dot = view.width / across;
    let share = |(x, y)| ((x - view.left) / view.width, (y - view.bottom) / view.height);
    for emphasis in [Emphasis::Background, Emphasis::Lit, Emphasis::Selected] {
        let parts = drawing.parts.iter().filter(|part| part.emphasis == emphasis);
        let large = parts.filter(|part| {
            emphasis != Emphasis::Background || part.shape.bounds().width >= LEAST_DOTS * dot
        });
        let outlines = large.flat_map(|part| part.shape.outline(&view, dot * 0.9));
        braille.dots(pen, outlines.flatten().map(share), role(emphasis));
    }
    for part in &drawing.parts {
        let Some(seen) = part.shape.bounds().overlap(&view) else { continue };
        let corner = braille.cell(share((seen.left, seen.top())));
        let opposite = braille.cell(share((seen.right(), seen.bottom)));
        let place =
            Rect::new(corner.x, corner.y, opposite.x - corner.x + 1, opposite.y - corner.y + 1);
        let width = pen.theme.width(&part.label) as u16;
        let middle = braille.cell(share(seen.middle()));
        let starts: Vec<_> = if seen.width == 0.0 {
            (corner.y..opposite.y).map(|y| Position::new(corner.x + 1, y)).collect()
        } else {
            let columns = [
                middle.x.saturating_sub(width / 2),
                middle.x.saturating_sub(width + 1),
                middle.x + 2,
            ];
            columns.map(|x| Position { x, ..middle }).into()
        };
        if seen.width == 0.0 || width < place.width {
            let role = role(part.emphasis);
            starts.into_iter().any(|start| braille.label_if_clear(pen, start, &part.label, role));
        }
        part.row.into_iter().for_each(|row| pen.link(place, Link::Line(row)));
    }
}
