//! Geometry on a slide.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::slide::{Drawn, GREY, LIT, SELECTED, Slide, letters, line, pixel, say, size};
use crate::report::picture::{Drawing, Emphasis, Shape};

const CAPTION_HEIGHT: u32 = 50;
/// In pixels.
const LETTER_WIDTH: f64 = 15.0;

pub fn draw(slide: &Slide, drawing: &Drawing) -> Drawn {
    let (canvas, caption) = slide.split_vertically(slide.dim_in_pixel().1 - CAPTION_HEIGHT);
    say(&caption, &drawing.caption, (0.0, 35.0), &letters(BLACK, HPos::Left))?;
    let (width, height) = size(&canvas);
    let view = drawing.window.widened_to(width / height);
    let scale = width / view.width;
    let place = |(x, y): (f64, f64)| ((x - view.left) * scale, (view.top() - y) * scale);
    for part in &drawing.parts {
        let bounds = part.shape.bounds();
        let Some(seen) = bounds.overlap(&view) else { continue };
        let (colour, thickness) = match part.emphasis {
            Emphasis::Background => (GREY, 1),
            Emphasis::Lit => (LIT, 3),
            Emphasis::Selected => (SELECTED, 4),
        };
        let style = colour.stroke_width(thickness);
        let is_whole = view.contains((bounds.left, bounds.bottom))
            && view.contains((bounds.right(), bounds.top()));
        match part.shape {
            Shape::Circle { x, y, radius } if is_whole => {
                canvas.draw(&Circle::new(pixel(place((x, y))), radius * scale, style))?;
            }
            Shape::Circle { .. } | Shape::Rectangle(_) => {
                for run in part.shape.outline(&view, 12.0 / scale) {
                    line(&canvas, &run.into_iter().map(place).collect::<Vec<_>>(), style)?;
                }
            }
        }
        let label_width = part.label.chars().count() as f64 * LETTER_WIDTH;
        if !part.label.is_empty()
            && (seen.width == 0.0 || label_width + LETTER_WIDTH < seen.width * scale)
        {
            let (x, y) = place(seen.middle());
            let (at, anchor) = if seen.width == 0.0 {
                ((x + 8.0, 20.0), HPos::Left)
            } else {
                ((x, y), HPos::Center)
            };
            say(&canvas, &part.label, at, &letters(colour, anchor))?;
        }
    }
    Ok(())
}
