//! Files of digits as people save them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::kernel::{Error, Result};

/// A wrapped integer has lines at least this long; shorter ones are a term each.
const SHORTEST_WRAP: usize = 10;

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

fn is_digit_line(line: &str) -> bool {
    let body = line.trim_start_matches(['-', '−', '+']).trim_end_matches(['.', '…', '\\']);
    body.contains(|c: char| c.is_ascii_digit())
        && body.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || c == '.')
}

/// A line with words that does not run on into the next.
fn is_title(line: &str) -> bool {
    let is_rule = line.len() > 2 && line.chars().all(|c| "=-*".contains(c));
    let runs_on = line.ends_with(['+', '-', '*', '/', '^', '(', '[', ',', '√', '±', '×']);
    is_rule || (line.contains(char::is_alphabetic) && !runs_on)
}

/// A line without the running count, such as ` : 50`, that digit listings put after it.
fn without_count(line: &str) -> &str {
    let counted = |(digits, count): &(&str, &str)| {
        is_digit_line(digits) && count.trim().parse::<u64>().is_ok()
    };
    line.rsplit_once(':').filter(counted).map_or(line, |(digits, _)| digits.trim())
}

/// The expression in a file's or a paste's text. Digits lose their title, wrapping and groups;
/// short integers, one a line, are the terms of a continued fraction; anything else stays as it
/// is, but for comment lines.
pub fn expression(text: &str) -> String {
    let is_comment = |line: &str| line.trim_start().starts_with('#');
    let lines = text.lines().map(|line| {
        without_count(line.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}'))
    });
    let lines: Vec<_> = lines.filter(|line| !line.is_empty() && !is_comment(line)).collect();
    // Our own text output: an expansion between lines that describe it.
    let is_list =
        |line: &&&str| (line.starts_with('[') || line.starts_with("neg[")) && line.ends_with(']');
    if let (Some(list), 1) = (
        lines.iter().find(is_list),
        lines.iter().filter(|line| is_list(line) || !is_title(line)).count(),
    ) {
        return (*list).into();
    }
    // `pi = 3.14159` is no title but the first line of digits.
    let unlabelled = |line: &'_ str| {
        line.rsplit_once('=')
            .map(|(_, rest)| rest.trim().to_owned())
            .filter(|rest| is_digit_line(rest) && rest.contains('.'))
    };
    let titles =
        lines.iter().take_while(|line| is_title(line) && unlabelled(line).is_none()).count();
    let mut body: Vec<String> = lines[titles..].iter().map(|&line| line.into()).collect();
    if let Some(first) = body.first_mut() {
        *first = unlabelled(first).unwrap_or_else(|| first.clone());
    }
    let all_digits = !body.is_empty()
        && body.iter().all(|line| is_digit_line(line) || line == "..." || line == "…");
    let joined: String =
        body.concat().chars().filter(|c| !c.is_whitespace() && *c != '\\').collect();
    let points = joined.trim_end_matches("...").matches('.').count();
    let wrapped = body.len() > 1 && body[0].len() >= SHORTEST_WRAP && {
        let (last, full) = (&body[body.len() - 1], &body[..body.len() - 1]);
        full.iter().all(|line| line.len() == body[0].len()) && last.len() <= body[0].len()
    };
    let term_a_line = body.len() > 1 && body.iter().all(|line| !line.contains(char::is_whitespace));
    match points {
        1 if all_digits => joined,
        0 if all_digits && wrapped => joined,
        0 if all_digits && term_a_line => format!("[{}]", body.join(",")),
        0 if all_digits && body.len() == 1 => body.concat(),
        _ => text
            .lines()
            .map(|line| if is_comment(line) { "" } else { line })
            .collect::<Vec<_>>()
            .join("\n"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8]) -> String {
        expression(&decode(bytes).unwrap())
    }

    #[test]
    fn digits_survive_every_way_of_saving_them() {
        let text = "Pi to 12 places\r\n=====\r\n\r\n3.\r\n14159 26535 : 10\r\n89\r\n";
        let utf16 = |order: fn(u16) -> [u8; 2], mark: &str| -> Vec<u8> {
            format!("{mark}{text}").encode_utf16().flat_map(order).collect()
        };
        for bytes in [
            text.as_bytes().to_vec(),
            format!("\u{feff}{text}").into_bytes(),
            utf16(u16::to_le_bytes, "\u{feff}"),
            utf16(u16::to_be_bytes, "\u{feff}"),
            utf16(u16::to_le_bytes, ""),
            b"D\xe9cimales\r3.141592\\\r653589".to_vec(),
            b"# from bc\npi = 3.1415\n92653589".to_vec(),
        ] {
            assert_eq!(read(&bytes), "3.141592653589");
        }
    }

    #[test]
    fn lines_are_not_run_together_into_another_number() {
        assert_eq!(read(b"4\n2\n6\n7\n"), "[4,2,6,7]");
        assert_eq!(read(b"1234567890\n1234567890\n12\n"), "1234567890123456789012");
        assert_eq!(read(b"3.14\n2.71\n"), "3.14\n2.71");
        assert_eq!(read(b"sqrt(2) +\n3\n"), "sqrt(2) +\n3");
        assert_eq!(read(b"1 1/2\n"), "1 1/2");
    }
}
