//! iTerm2's inline images, which WezTerm shows too.

use base64::prelude::{BASE64_STANDARD, Engine};
use ratatui::layout::Size;

/// Shows a PNG over `cells` from the text cursor on.
pub fn show(png: &[u8], cells: Size) -> String {
    format!(
        "\x1b]1337;File=inline=1;size={};width={};height={};preserveAspectRatio=0;\
         doNotMoveCursor=1:{}\x07",
        png.len(),
        cells.width,
        cells.height,
        BASE64_STANDARD.encode(png),
    )
}
