//! Pictures as SVG: a slide or a figure that stands alone. The `svg` crate escapes all text.
//!
//! The picture is laid out on a grid of cells as for a terminal, below a heading. This file has
//! the lettering, and `marks` the geometry.

mod marks;
mod page;

use std::io::{self, Write};

use svg::Document;
use svg::node::element::{Rectangle, Text, Title};

use super::picture::canvas::{Anchor, Canvas, Grid, Label, Tone};
use super::picture::{Attention, Ink, Picture};
use super::text::abridged;
use crate::notation::{self, Notation, Print};
use page::{CELL_HEIGHT, CELL_WIDTH, MARGIN, colour, corner};
pub use page::{FIGURE, SLIDE};

/// The widest common sans-serif letters average this share of their size, so they fit their cells.
const LETTER_WIDTH: f64 = 0.6;
const LETTER_SIZE: f64 = CELL_WIDTH / LETTER_WIDTH;
const HEADLINE_SIZE: f64 = 40.0;
const LONGEST_HEADLINE: usize = 90;

/// Text that XML can hold.
fn clean(text: &str) -> String {
    text.print(Notation::Unicode).replace(['\u{fffe}', '\u{ffff}'], "?")
}

/// The text in at most `length` characters. Its formulas give way before its words do.
fn fitted(text: &notation::Text, length: usize) -> String {
    let printed = |share| text.abridged(length / share).print(Notation::Unicode);
    let fitting = (1..4).map(printed).find(|line| line.chars().count() <= length);
    fitting.unwrap_or_else(|| abridged(&printed(4), length))
}

fn words(text: &str, (x, y): (f64, f64), ink: Ink) -> Text {
    Text::new(clean(text)).set("x", x).set("y", y).set("fill", colour(ink))
}

fn label(Label { cell, text, anchor, ink, tone }: &Label) -> Text {
    let (left, top) = corner(*cell);
    let (share, anchor) = match anchor {
        Anchor::Start => (0.0, "start"),
        Anchor::Middle => (0.5, "middle"),
        Anchor::End => (1.0, "end"),
    };
    let weight = match tone {
        Tone::Normal => "normal",
        Tone::Bold | Tone::Selected => "bold",
    };
    let x = left + share * f64::from(SLIDE.width(text)) * CELL_WIDTH;
    words(text, (x, top + 0.8 * CELL_HEIGHT), *ink)
        .set("text-anchor", anchor)
        .set("font-weight", weight)
}

fn slide(headline: &str, subject: &str, canvas: &Canvas, grid: Grid) -> Document {
    let (width, height) = page::size(grid);
    let fitting_size =
        (width - 2.0 * MARGIN) / LETTER_WIDTH / f64::from(grid.width(headline).max(1));
    let heading = words(headline, (MARGIN, 60.0), Ink::Plain)
        .set("font-size", HEADLINE_SIZE.min(fitting_size.floor()));
    let document = Document::new()
        .set("width", width)
        .set("height", height)
        .set("viewBox", (0, 0, width, height))
        .set("font-family", "sans-serif")
        .set("font-size", LETTER_SIZE)
        .add(Title::new(clean(headline)))
        .add(Rectangle::new().set("width", width).set("height", height).set("fill", "white"))
        .add(heading.set("font-weight", "600"))
        .add(words(subject, (MARGIN, 100.0), Ink::Grey))
        .add(marks::all(canvas));
    canvas.labels.iter().map(label).fold(document, Document::add)
}

/// Writes the picture on `grid`, with `subject` below the headline. No line is selected, as
/// nothing could explain its mark.
pub fn write(
    picture: &Picture,
    subject: &notation::Text,
    grid: Grid,
    writer: &mut dyn Write,
) -> io::Result<()> {
    let canvas = picture.lay_out(grid, Attention::default());
    let headline = fitted(&picture.headline, LONGEST_HEADLINE);
    let subject = fitted(subject, grid.columns.into());
    let subject = if headline.contains(&subject) { "" } else { &subject };
    writeln!(writer, "{}", slide(&headline, subject, &canvas, grid))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::picture::Content;

    #[test]
    fn no_markup_or_control_character_gets_through() {
        let text = "<script>&\u{1b}";
        let picture = Picture::new(text, text, Content::Text(vec![text.into()]));
        let mut svg = Vec::new();
        write(&picture, &format!("of {text}").into(), SLIDE, &mut svg).unwrap();
        let svg = String::from_utf8(svg).unwrap();
        assert_eq!(svg.matches("&lt;script&gt;&amp;?").count(), 4, "{svg}");
    }
}
