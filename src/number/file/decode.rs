//! Bytes to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::kernel::{Error, Result};

/// The text of a file. Without a byte-order mark it is UTF-16 if every other byte is zero,
/// else UTF-8 if it is valid, else Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let zeros_at = |parity| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let guess: &Encoding = match (zeros_at(0) * 4 > bytes.len(), zeros_at(1) * 4 > bytes.len()) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    let (text, encoding, damaged) = guess.decode(bytes);
    if damaged || text.contains('\0') {
        return Err(Error::input(format!("this is not text in {}", encoding.name())));
    }
    Ok(with_line_feeds(text.trim_end_matches('\u{1a}')))
}

pub fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}
