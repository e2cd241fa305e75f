//! Pictures as SVG, sized and lettered for a slide. `plotters` escapes all text.

mod chart;
mod diagrams;
mod drawing;
mod slide;

use std::io::{self, Write};
use std::path::Path;

use plotters::prelude::*;

use super::picture::Picture;
use slide::{Drawn, Slide};

const SLIDE_SIZE: (u32, u32) = (1280, 720);

pub fn is_named_by(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"))
}

/// `subject` says what the picture is of, and `selected` is the table's line to be marked.
pub fn write(
    picture: &Picture,
    subject: &str,
    selected: Option<u64>,
    writer: &mut dyn Write,
) -> io::Result<()> {
    let mut svg = String::new();
    let root = SVGBackend::with_string(&mut svg, SLIDE_SIZE).into_drawing_area();
    draw(root, picture, subject, selected).map_err(io::Error::other)?;
    writer.write_all(svg.as_bytes())
}

fn draw(root: Slide, picture: &Picture, subject: &str, selected: Option<u64>) -> Drawn {
    root.fill(&WHITE)?;
    let body = slide::headed(&root, picture.title(), subject)?;
    match picture {
        Picture::Chart(chart) => chart::draw(&body, chart, selected),
        Picture::Drawing(drawing) => drawing::draw(&body, drawing),
        Picture::Bars(bars) => diagrams::bars(&body, bars),
        Picture::NumberLine(marks) => diagrams::number_line(&body, marks),
        Picture::Stacked(tower) => diagrams::tower(&body, tower),
        Picture::Tree(tree) => diagrams::tree(&body, tree),
        Picture::Text { lines, .. } => diagrams::text(&body, lines),
    }?;
    root.present()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_markup_or_control_character_gets_through() {
        let text = "<script>&\u{1b}";
        let picture = Picture::Text { title: text.into(), lines: vec![text.into()] };
        let mut svg = Vec::new();
        write(&picture, text, None, &mut svg).unwrap();
        let svg = String::from_utf8(svg).unwrap();
        assert_eq!(svg.matches("&lt;script&gt;&amp;?").count(), 3, "{svg}");
    }
}
