//! DEC's sixels: bands of six rows, each written once for every colour that it holds.
//!
//! The crates for this take RGB and choose a palette of their own. Here the palette has to stay as
//! it is, so that a patch matches the picture around it and the legend's text matches both.

use super::image::Image;
use super::palette::CLEAR;

/// xterm cuts off an image that is wider or higher than this.
pub const LONGEST_SIXEL_SIDE: u16 = 1000;
pub const BAND: usize = 6;

/// Shows an opaque image from the text cursor on. Unless `paints_ground`, its clear pixels leave
/// the screen as it is.
pub fn show(image: &Image, paints_ground: bool) -> String {
    let Image { width, height, pixels, palette } = image;
    let mut is_used = vec![false; palette.0.len()];
    let mut bands = Vec::new();
    for rows in pixels.chunks(BAND * width) {
        // For each colour, a bit for each row in each column; empty if the band has none of it.
        let mut planes = vec![Vec::new(); palette.0.len()];
        if paints_ground {
            // One run under the other colours is much shorter than the gaps between them.
            planes[usize::from(CLEAR)] = vec![(1 << (rows.len() / width)) - 1; *width];
        }
        for (y, row) in rows.chunks(*width).enumerate() {
            for (x, &colour) in row.iter().enumerate() {
                if colour != CLEAR {
                    let plane = &mut planes[usize::from(colour)];
                    plane.resize(*width, 0);
                    plane[x] |= 1 << y;
                }
            }
        }
        let mut passes = Vec::new();
        for (colour, plane) in planes.iter().enumerate().filter(|(_, plane)| !plane.is_empty()) {
            is_used[colour] = true;
            passes.push(format!("#{colour}{}", runs(plane)));
        }
        bands.push(passes.join("$"));
    }
    let percent = |level: u8| (u16::from(level) * 100 + 127) / 255;
    let used = palette.0.iter().enumerate().filter(|(index, _)| is_used[*index]);
    let definitions = used.map(|(index, colour)| {
        let [red, green, blue] = [colour.red(), colour.green(), colour.blue()].map(percent);
        format!("#{index};2;{red};{green};{blue}")
    });
    let definitions: String = definitions.collect();
    format!("\x1bP0;1;0q\"1;1;{width};{height}{definitions}{}\x1b\\", bands.join("-"))
}

fn runs(plane: &[u8]) -> String {
    let end = plane.iter().rposition(|&bits| bits != 0).map_or(0, |last| last + 1);
    let mut text = String::new();
    for run in plane[..end].chunk_by(|one, next| one == next) {
        let sixel = char::from(b'?' + run[0]);
        match run.len() {
            short @ ..=3 => text.extend(std::iter::repeat_n(sixel, short)),
            long => text += &format!("!{long}{sixel}"),
        }
    }
    text
}
