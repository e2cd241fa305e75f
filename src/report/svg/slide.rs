//! The colours and letters of a slide.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::report::text::{abridged, printable};

pub type Slide<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
pub const INKS: [RGBColor; 4] =
    [RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(0, 158, 115), RGBColor(204, 121, 167)];
pub const LIT: RGBColor = INKS[0];
pub const SELECTED: RGBColor = INKS[1];
pub const GREY: RGBColor = RGBColor(110, 110, 110);
pub const FONT: (&str, u32) = ("sans-serif", 30);
const HEADING: (&str, u32) = ("sans-serif", 44);
const MARGIN: u32 = 30;

/// Text that XML can hold.
pub fn clean(text: &str) -> String {
    printable(text).replace(['\u{fffe}', '\u{ffff}'], "?")
}

pub fn letters(colour: RGBColor, anchor: HPos) -> TextStyle<'static> {
    FONT.into_font().color(&colour).pos(Pos::new(anchor, VPos::Center))
}

pub fn say(slide: &Slide, text: &str, place: (f64, f64), style: &TextStyle) -> Drawn {
    slide.draw_text(&clean(text), style, pixel(place))
}

pub fn line(slide: &Slide, points: &[(f64, f64)], style: ShapeStyle) -> Drawn {
    slide.draw(&PathElement::new(points.iter().copied().map(pixel).collect::<Vec<_>>(), style))
}

pub fn pixel((x, y): (f64, f64)) -> (i32, i32) {
    (x.round() as i32, y.round() as i32)
}

pub fn size(slide: &Slide) -> (f64, f64) {
    let (width, height) = slide.dim_in_pixel();
    (width.into(), height.into())
}

/// Writes the heading, and gives the room below it.
pub fn headed<'a>(
    root: &Slide<'a>,
    title: &str,
    subject: &str,
) -> Result<Slide<'a>, DrawingAreaErrorKind<std::io::Error>> {
    let (heading, body) = root.margin(MARGIN / 2, MARGIN, MARGIN, MARGIN).split_vertically(100);
    say(&heading, title, (0.0, 10.0), &HEADING.into_font().into())?;
    say(&heading, &abridged(subject, 85), (0.0, 70.0), &letters(GREY, HPos::Left))?;
    Ok(body)
}
