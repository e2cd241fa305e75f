//! DEC's sixels: bands of six rows, each written once for every colour that it holds.
//!
//! The crates for this take RGB and choose a palette of their own. Here the palette has to stay as
//! it is, so that a patch matches the picture around it and the legend's text matches both.

use std::cmp::Reverse;

use super::image::Image;
use super::palette::{CLEAR, rgb};

/// xterm cuts off an image that is wider or higher than this.
pub const LONGEST_SIXEL_SIDE: u16 = 1000;
pub const BAND: usize = 6;

/// Shows an opaque image from the text cursor on. Unless `paints_ground`, its clear pixels leave
/// the screen as it is.
pub fn show(image: &Image, paints_ground: bool) -> String {
    let Image { width, height, pixels, palette } = image;
    let mut is_used = vec![false; palette.0.len()];
    // A colour that fills much goes early, where it may spill under the others.
    let mut counts = vec![0_usize; palette.0.len()];
    pixels.iter().for_each(|&colour| counts[usize::from(colour)] += 1);
    let mut order = Vec::from_iter(0..palette.0.len());
    order[1..].sort_by_key(|&colour| Reverse(counts[colour]));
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
        // The passes are worked out from the last to the first, which is that of the ground.
        let mut passes = Vec::new();
        let mut covered = vec![0; *width];
        for &colour in order.iter().rev().filter(|&&colour| !planes[colour].is_empty()) {
            is_used[colour] = true;
            passes.push(format!("#{colour}{}", runs(&planes[colour], &covered)));
            covered.iter_mut().zip(&planes[colour]).for_each(|(covered, bits)| *covered |= bits);
        }
        passes.reverse();
        bands.push(passes.join("$"));
    }
    let percent = |level: u8| (u16::from(level) * 100 + 127) / 255;
    let used = palette.0.iter().enumerate().filter(|(index, _)| is_used[*index]);
    let definitions = used.map(|(index, colour)| {
        let [red, green, blue] = rgb(*colour).map(percent);
        format!("#{index};2;{red};{green};{blue}")
    });
    let definitions: String = definitions.collect();
    format!("\x1bP0;1;0q\"1;1;{width};{height}{definitions}{}\x1b\\", bands.join("-"))
}

/// One pass over a band, which sets the bits of `plane`. Where that makes a run longer, it also
/// sets bits that are `covered` by later passes.
fn runs(plane: &[u8], covered: &[u8]) -> String {
    let end = plane.iter().rposition(|&bits| bits != 0).map_or(0, |last| last + 1);
    let mut text = String::new();
    let mut x = 0;
    while x < end {
        let start = x;
        let mut needed = 0;
        let mut allowed = u8::MAX;
        while x < end && (needed | plane[x]) & !(allowed & (plane[x] | covered[x])) == 0 {
            needed |= plane[x];
            allowed &= plane[x] | covered[x];
            x += 1;
        }
        let sixel = char::from(b'?' + needed);
        match x - start {
            short @ ..=3 => text.extend(std::iter::repeat_n(sixel, short)),
            long => text += &format!("!{long}{sixel}"),
        }
    }
    text
}
