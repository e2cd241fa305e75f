//! Kitty's graphics protocol. Images stay until they are deleted, whatever text is written.
//!
//! They lie over the text, and are clear where it is. With an image under the text, kitty 0.26 on
//! Mesa's software renderer tints the whole screen red.
//!
//! Each picture has a number, from which come the ids of its two layers. Every command but the
//! query has `q=2`, so that the terminal does not reply.

use base64::prelude::{BASE64_STANDARD, Engine};
use ratatui::layout::Size;

/// Asks whether an image of one pixel could be shown.
pub const QUERY: &str = "\x1b_Gi=1,a=q,t=d,f=24,s=1,v=1;AAAA\x1b\\";
/// The protocol allows 4096 bytes of base 64 in one command.
const CHUNK: usize = 4096 / 4 * 3;

#[derive(Clone, Copy)]
pub(super) enum Layer {
    Marks = 0,
    Cursors = 1,
}

fn id(number: u32, layer: Layer) -> u32 {
    2 * number + layer as u32
}

/// Shows a PNG over `cells` from the text cursor on, in place of what the layer held.
pub(super) fn show(png: &[u8], cells: Size, number: u32, layer: Layer) -> String {
    let mut keys = format!(
        "a=T,f=100,i={},c={},r={},z={},C=1,",
        id(number, layer),
        cells.width,
        cells.height,
        layer as u32,
    );
    let command = |(index, chunk): (usize, &[u8])| {
        let has_more = u8::from((index + 1) * CHUNK < png.len());
        let keys = std::mem::take(&mut keys);
        format!("\x1b_G{keys}q=2,m={has_more};{}\x1b\\", BASE64_STANDARD.encode(chunk))
    };
    png.chunks(CHUNK).enumerate().map(command).collect()
}

pub(super) fn delete(number: u32, layer: Layer) -> String {
    format!("\x1b_Ga=d,d=I,i={},q=2\x1b\\", id(number, layer))
}

/// Deletes both layers of a picture.
pub fn removal(number: u32) -> String {
    delete(number, Layer::Marks) + &delete(number, Layer::Cursors)
}
