//! A further paragraph or other lines for a text file, in that file's encoding and with its line ends.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use crate::kernel::{Error, Result};
use crate::number::file::{END_MARK, as_saved, encoding_of, with_line_feeds};

/// A line of a file that is being changed.
pub enum Line {
    /// The one that the file has at this index, byte for byte.
    Kept(usize),
    New(String),
}

/// Windows-1252 lacks most symbols. A text with one is given in UTF-8, as the two can be read
/// together.
fn encode(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    if encoding == UTF_16LE {
        return text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    }
    if encoding == UTF_16BE {
        return text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    }
    let (bytes, _, lacks_symbols) = encoding.encode(text);
    if lacks_symbols { text.into() } else { bytes.into() }
}

/// The text before any end mark, and where it ends in `held`.
fn body_of(held: &[u8], encoding: &'static Encoding) -> Result<(String, usize)> {
    let saved = as_saved(held)?;
    let body = saved.trim_end_matches(END_MARK);
    Ok((body.into(), held.len() - encode(&saved[body.len()..], encoding).len()))
}

fn last_line_end(text: &str) -> &'static str {
    let lines = text.trim_end_matches(|c| c != '\r' && c != '\n');
    ["\r\n", "\r"].into_iter().find(|end| lines.ends_with(end)).unwrap_or("\n")
}

/// The file whose bytes are `held`, with `text` after a blank line at its end, but before any end mark.
pub fn appended(held: &[u8], text: &str) -> Result<Vec<u8>> {
    let encoding = encoding_of(held);
    let (body, offset) = body_of(held, encoding)?;
    let gap = match with_line_feeds(&body).as_bytes() {
        [] | [.., b'\n', b'\n'] => "",
        [.., b'\n'] => "\n",
        _ => "\n\n",
    };
    let addition = format!("{gap}{text}").replace('\n', last_line_end(&body));
    let bytes = [&held[..offset], &encode(&addition, encoding)].concat();
    // The encoding is guessed from all the bytes, so the new ones could change how the old are read.
    if as_saved(&bytes) != Ok(format!("{body}{addition}")) {
        return Err(cannot_hold(encoding));
    }
    Ok([&bytes, &held[offset..]].concat())
}

/// The bytes of each line of `body`, with its end.
fn lines_of<'a>(body: &'a [u8], encoding: &'static Encoding) -> Vec<&'a [u8]> {
    let [feed, carriage_return] = ["\n", "\r"].map(|end| encode(end, encoding));
    let mut lines = Vec::new();
    let mut start = 0;
    for end in (feed.len()..=body.len()).step_by(feed.len()) {
        let (before, after) = body.split_at(end);
        if before.ends_with(&feed)
            || before.ends_with(&carriage_return) && !after.starts_with(&feed)
            || after.is_empty()
        {
            lines.push(&body[start..end]);
            start = end;
        }
    }
    lines
}

/// The file whose bytes are `held`, with these `lines` in place of its own.
pub fn rewritten(held: &[u8], lines: &[Line]) -> Result<Vec<u8>> {
    let encoding = encoding_of(held);
    let start = Encoding::for_bom(held).map_or(0, |(_, length)| length);
    let (body, end) = body_of(held, encoding)?;
    let own_bytes = lines_of(&held[start..end], encoding);
    let own_text = with_line_feeds(&body);
    let own_text: Vec<_> = own_text.lines().collect();
    let line_end = last_line_end(&body);
    let mut bytes = held[..start].to_vec();
    let mut meant = Vec::new();
    for line in lines {
        match line {
            Line::Kept(index) => {
                bytes.extend(own_bytes.get(*index).copied().unwrap_or_default());
                if index + 1 == own_bytes.len() && !body.ends_with(['\n', '\r']) {
                    bytes.extend(encode(line_end, encoding));
                }
                meant.push(own_text.get(*index).copied().unwrap_or_default());
            }
            Line::New(text) => {
                bytes.extend(encode(&format!("{text}{line_end}"), encoding));
                meant.push(text);
            }
        }
    }
    if !as_saved(&bytes).is_ok_and(|read| with_line_feeds(&read).lines().eq(meant)) {
        return Err(cannot_hold(encoding));
    }
    Ok([&bytes, &held[end..]].concat())
}

fn cannot_hold(encoding: &'static Encoding) -> Error {
    Error::input(format!("{} cannot hold this; save the file as UTF-8", encoding.name()))
}
