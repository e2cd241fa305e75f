//! What a terminal says when it is asked, and how to tell that from keys.

use ratatui::layout::Size;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// The answer to DA1, which every terminal gives. Its level is 62 for a VT220, and so on.
    Attributes {
        level: u16,
        has_sixel: bool,
    },
    /// Kitty's protocol is understood.
    Kitty,
    Background([u8; 3]),
    CellPixels(Size),
    ScreenPixels(Size),
    /// The largest image in sixels. For xterm that is its text area, up to a limit.
    SixelPixels(Size),
    /// The terminal's name and version.
    Name(String),
    /// A refusal, or an answer to some other program.
    Other,
}

/// What the first bytes of an input turn out to be.
#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    Whole(Reply),
    /// The beginning of a reply, which nobody would type.
    Begun,
    /// The beginning of a reply, or else keys.
    Doubtful,
    /// A reply that was cut off. The last byte is no part of it.
    Broken,
    NoReply,
}

/// A reply that ends in a letter begins with one of these.
const SEQUENCES: [&[u8]; 3] = [b"\x1b[?", b"\x1b[4;", b"\x1b[6;"];
/// A reply that ends in BEL or `ESC \` begins with one of these.
const STRINGS: [&[u8]; 3] = [b"\x1b]11;", b"\x1b_G", b"\x1bP>|"];
/// A reply that has lost its end swallows no more keys than this.
const LONGEST: usize = 256;

pub fn judge(bytes: &[u8]) -> Verdict {
    for opening in SEQUENCES {
        match bytes.strip_prefix(opening) {
            Some(rest) => return judge_sequence(opening[2], rest),
            None if opening.starts_with(bytes) => return Verdict::Doubtful,
            None => {}
        }
    }
    for opening in STRINGS {
        match bytes.strip_prefix(opening) {
            Some(rest) => return judge_string(opening[1], rest),
            None if opening.starts_with(bytes) => return Verdict::Doubtful,
            None => {}
        }
    }
    Verdict::NoReply
}

fn judge_sequence(kind: u8, rest: &[u8]) -> Verdict {
    let Some((&last, parameters)) = rest.split_last() else { return Verdict::Begun };
    if matches!(last, b'0'..=b'9' | b';') && rest.len() < LONGEST {
        return Verdict::Begun;
    }
    let parameters = String::from_utf8_lossy(parameters);
    let numbers: Vec<u16> = parameters.split(';').map(|text| text.parse().unwrap_or(0)).collect();
    Verdict::Whole(match (kind, last, &numbers[..]) {
        (b'?', b'c', [level, features @ ..]) => {
            Reply::Attributes { level: *level, has_sixel: features.contains(&4) }
        }
        (b'?', b'S', &[2, 0, width, height]) => Reply::SixelPixels(Size { width, height }),
        (b'6', b't', &[height, width]) => Reply::CellPixels(Size { width, height }),
        (b'4', b't', &[height, width]) => Reply::ScreenPixels(Size { width, height }),
        (b'?', b'@'..=b'~', _) | (_, b't', _) => Reply::Other,
        (b'?', ..) => return Verdict::Broken,
        // Ctrl-PgDn, for one, begins like a cell's size.
        _ => return Verdict::NoReply,
    })
}

fn judge_string(kind: u8, rest: &[u8]) -> Verdict {
    let Some(body) = rest.strip_suffix(b"\x07").or(rest.strip_suffix(b"\x1b\\")) else {
        let body = rest.strip_suffix(b"\x1b").unwrap_or(rest);
        let is_sound = body.len() < LONGEST && !body.iter().any(u8::is_ascii_control);
        return if is_sound { Verdict::Begun } else { Verdict::Broken };
    };
    let body = String::from_utf8_lossy(body);
    Verdict::Whole(match kind {
        b']' => colour(&body).map_or(Reply::Other, Reply::Background),
        b'P' => Reply::Name(body.into()),
        _ if body.ends_with(";OK") => Reply::Kitty,
        _ => Reply::Other,
    })
}

/// Reads X's `rgb:r/g/b`, in which each part has from one to four hexadecimal digits.
fn colour(text: &str) -> Option<[u8; 3]> {
    let mut parts = text.strip_prefix("rgb:").or(text.strip_prefix("rgba:"))?.split('/');
    let mut level = || {
        let digits = parts.next().filter(|digits| digits.len() <= 4)?;
        let most = (1 << (4 * digits.len())) - 1;
        Some(((u32::from_str_radix(digits, 16).ok()? * 255 + most / 2) / most) as u8)
    };
    Some([level()?, level()?, level()?])
}
