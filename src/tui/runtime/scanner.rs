//! Sorts the terminal's bytes into keys and replies, however they are split.
//!
//! crossterm's reader is no use for this: it drops some replies and takes the others for keys.

use crossterm::event::{Event as Input, KeyCode};

use super::reply::{self, Reply, Verdict};
use crate::kernel::allowance;

const ESC: u8 = 0x1b;
const CONTROL_C: u8 = 3;
const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";
/// With Alt, these move and delete by words in the editor. Any other key that arrives together
/// with an Esc was pressed after it, on a slow link.
const WORD_KEYS: &[u8] = b"bfd\x7f\x08";
/// No key's sequence is longer.
const LONGEST_KEY: usize = 32;

#[derive(Debug, PartialEq, Eq)]
pub enum Heard {
    Input(Input),
    Reply(Reply),
    /// A paste whose end never came. Part of a number is another number, so it is dropped.
    LostPaste,
}

#[derive(Default)]
pub struct Scanner {
    /// The beginning of a key, a paste or a reply.
    pending: Vec<u8>,
    /// Whether `pending` begins with an Esc that arrived alone, and so may be a key of its own.
    is_split: bool,
    /// This much of `pending` has been passed on as keys, and is kept in case a reply goes on.
    told: usize,
    heard: Vec<Heard>,
}

impl Scanner {
    pub fn feed(&mut self, bytes: &[u8]) -> Vec<Heard> {
        // A Ctrl-C that comes alone was pressed, not pasted.
        if bytes == [CONTROL_C] && self.is_within_paste() {
            self.abandon_paste();
        }
        for (index, &byte) in bytes.iter().enumerate() {
            // Some terminals send Alt with a sideways arrow as Esc and the arrow. That is no Esc key.
            let is_alt = matches!(bytes[index..], [ESC, ESC, b'[', b'C' | b'D', ..]);
            if !(is_alt && self.pending.is_empty()) {
                self.push(byte);
            }
        }
        self.is_split |= self.pending == [ESC];
        std::mem::take(&mut self.heard)
    }

    /// Whether bytes are held that are keys, unless more follow soon.
    pub fn is_in_doubt(&self) -> bool {
        self.pending.len() > self.told
            && !self.is_within_paste()
            && match reply::judge(&self.pending) {
                Verdict::Doubtful => self.is_split || self.pending != b"\x1b[",
                Verdict::NoReply => self.is_split,
                Verdict::Whole(_) | Verdict::Begun | Verdict::Broken => false,
            }
    }

    /// Whether the held bytes are part of a reply. While one is due, its first two bytes are enough
    /// if they came together.
    pub fn is_within_reply(&self, is_reply_due: bool) -> bool {
        match reply::judge(&self.pending) {
            Verdict::Begun => true,
            Verdict::Doubtful => is_reply_due && !self.is_split && self.pending.len() > 1,
            Verdict::Whole(_) | Verdict::Broken | Verdict::NoReply => false,
        }
    }

    pub fn is_within_paste(&self) -> bool {
        self.pending.starts_with(PASTE_START)
    }

    /// Drops a paste whose end has not come. The next [`feed`](Self::feed) says so.
    pub fn abandon_paste(&mut self) {
        self.take_pending();
        self.heard.push(Heard::LostPaste);
    }

    /// Drops a reply whose end has not come, which would otherwise swallow the keys after it.
    pub fn abandon_reply(&mut self) {
        self.take_pending();
    }

    /// Takes the bytes that are in doubt for keys, as no more have followed.
    pub fn give_up(&mut self, is_reply_due: bool) -> Vec<Heard> {
        let code = |&byte: &u8| if byte == ESC { KeyCode::Esc } else { KeyCode::Char(byte.into()) };
        let keys = self.pending[self.told..].iter().map(|byte| key(code(byte))).collect();
        self.told = self.pending.len();
        if !is_reply_due {
            self.take_pending();
        }
        keys
    }

    fn push(&mut self, byte: u8) {
        // Of a paste that is too long, only enough is kept for the app to see that it is, and to
        // find its end.
        if self.pending.len() > allowance().text_bytes + 4 * PASTE_START.len() {
            self.pending.remove(self.pending.len() - 2 * PASTE_START.len());
        }
        self.pending.push(byte);
        match reply::judge(&self.pending) {
            Verdict::Whole(reply) => {
                self.take_pending();
                self.heard.push(Heard::Reply(reply));
            }
            Verdict::Begun | Verdict::Doubtful => {}
            Verdict::Broken => self.rescan_from(self.pending.len() - 1),
            Verdict::NoReply if self.told > 0 => self.rescan_from(self.told),
            Verdict::NoReply => self.read_input(byte),
        }
    }

    fn read_input(&mut self, last: u8) {
        let is_sequence = matches!(self.pending[..], [ESC, b'[' | b'O', ..]);
        let is_word_key = matches!(self.pending[..], [ESC, key] if WORD_KEYS.contains(&key));
        if self.pending[0] == ESC && !is_sequence && (self.is_split || !is_word_key) {
            return self.part_escape();
        }
        // The end of a paste that had stalled says that the keys before it were its rest.
        if self.pending == PASTE_END {
            return self.abandon_paste();
        }
        let may_go_on = self.is_within_paste()
            || (self.pending.len() < LONGEST_KEY && !last.is_ascii_control());
        match terminput::Event::parse_from(&self.pending) {
            Ok(Some(event)) => {
                self.take_pending();
                self.heard.extend(terminput_crossterm::to_crossterm(event).map(Heard::Input));
            }
            Ok(None) if may_go_on => {}
            _ if self.is_split => self.part_escape(),
            // An unknown sequence is dropped whole, but not the key that cuts one off.
            _ if self.pending.len() > 1 && (last.is_ascii_control() || !is_sequence) => {
                self.rescan_from(self.pending.len() - 1);
            }
            _ => drop(self.take_pending()),
        }
    }

    /// Takes the first byte for the Esc key, and the others for whatever they are without it.
    fn part_escape(&mut self) {
        self.heard.push(key(KeyCode::Esc));
        self.rescan_from(1);
    }

    fn rescan_from(&mut self, start: usize) {
        self.take_pending()[start..].iter().for_each(|&byte| self.push(byte));
    }

    fn take_pending(&mut self) -> Vec<u8> {
        self.is_split = false;
        self.told = 0;
        std::mem::take(&mut self.pending)
    }
}

fn key(code: KeyCode) -> Heard {
    Heard::Input(Input::Key(code.into()))
}

#[cfg(test)]
mod tests {
    use crossterm::event::{KeyEvent, KeyModifiers};
    use proptest::prelude::*;
    use ratatui::layout::Size;

    use super::*;

    const REPLIES: &[u8] = b"\x1b_Gi=1;OK\x1b\\\x1b]11;rgb:ffff/80/0\x07\x1b[6;20;10t\
        \x1b[4;480;800t\x1bP>|XTerm(379)\x1b\\\x1b_Gi=1;EINVAL:no\x1b\\\x1b[?63;1;4;22c";

    fn replies() -> Vec<Heard> {
        let replies = [
            Reply::Kitty,
            Reply::Background([255, 128, 0]),
            Reply::CellPixels(Size::new(10, 20)),
            Reply::ScreenPixels(Size::new(800, 480)),
            Reply::Name("XTerm(379)".into()),
            Reply::Other,
            Reply::Attributes { level: 63, has_sixel: true },
        ];
        replies.map(Heard::Reply).into()
    }

    fn typed(text: &str) -> Vec<Heard> {
        let code = |c| if c == '\x1b' { KeyCode::Esc } else { KeyCode::Char(c) };
        text.chars().map(code).map(key).collect()
    }

    fn with(modifiers: KeyModifiers, code: KeyCode) -> Heard {
        Heard::Input(Input::Key(KeyEvent::new(code, modifiers)))
    }

    /// An empty piece stands for a long silence, during which a reply is due.
    fn scan<'a>(pieces: impl IntoIterator<Item = &'a [u8]>) -> Vec<Heard> {
        let mut scanner = Scanner::default();
        let hear = |piece: &[u8]| match piece {
            [] if scanner.is_in_doubt() && !scanner.is_within_reply(true) => scanner.give_up(true),
            _ => scanner.feed(piece),
        };
        pieces.into_iter().flat_map(hear).collect()
    }

    fn scan_text(pieces: &[&str]) -> Vec<Heard> {
        scan(pieces.iter().map(|piece| piece.as_bytes()))
    }

    #[test]
    fn replies_and_keys_are_told_apart_in_pieces_of_any_size() {
        let bytes = ["j√".as_bytes(), REPLIES, b"\x1b[6;5~\x1b[Z\x1bOB"].concat();
        let mut expected = typed("j√");
        expected.extend(replies());
        expected.push(with(KeyModifiers::CONTROL, KeyCode::PageDown));
        expected.extend([with(KeyModifiers::SHIFT, KeyCode::BackTab), key(KeyCode::Down)]);
        for size in 1..=bytes.len() {
            assert_eq!(scan(bytes.chunks(size)), expected, "{size}");
        }
    }

    #[test]
    fn a_long_silence_within_a_reply_loses_none_and_lets_out_at_most_an_escape() {
        for cut in 1..REPLIES.len() {
            let (heard, keys): (Vec<_>, Vec<_>) = scan([&REPLIES[..cut], &[], &REPLIES[cut..]])
                .into_iter()
                .partition(|heard| matches!(heard, Heard::Reply(_)));
            assert_eq!(heard, replies(), "{cut}");
            assert!(keys.is_empty() || keys == typed("\x1b"), "{cut}: {keys:?}");
        }
    }

    #[test]
    fn an_escape_is_a_key_unless_it_begins_one() {
        assert_eq!(scan_text(&["\x1b", ""]), typed("\x1b"));
        assert_eq!(scan_text(&["\x1b\x1bj"]), typed("\x1b\x1bj"));
        assert_eq!(scan_text(&["\x1b", "b"]), typed("\x1bb"));
        assert_eq!(scan_text(&["\x1bb"]), [with(KeyModifiers::ALT, KeyCode::Char('b'))]);
        assert_eq!(scan_text(&["\x1b[", "", "B"]), [key(KeyCode::Down)]);
        assert_eq!(scan_text(&["\x1b", "", "[", "", "4;2,6]"]), typed("\x1b[4;2,6]"));
        assert_eq!(scan_text(&["\x1b\x1b[D"]), [key(KeyCode::Left)]);
        assert_eq!(scan_text(&["\x1b", "[2", ""]), typed("\x1b[2"));
    }

    #[test]
    fn a_paste_is_whole_whatever_it_holds() {
        let text = format!("q\r\x1b[?62c{}", "1".repeat(1 << 20));
        let pasted = scan_text(&["\x1b", "[200~", "", &text, "", "\x1b", "", "[201~"]);
        assert!(pasted == [Heard::Input(Input::Paste(text))]);
    }

    proptest! {
        #[test]
        fn ctrl_c_gets_through_after_any_noise(
            noise in prop::collection::vec("[\x1b]?[\\[\\]_PO]?[0-9;?<>|GMct~é]{0,6}", 0..8)
        ) {
            prop_assume!(!noise.concat().contains("[200~"));
            // The first may end an old terminal's mouse report, which takes any bytes.
            let heard = scan(noise.iter().map(|piece| piece.as_bytes()).chain([&b"\x03\x03"[..]]));
            prop_assert_eq!(heard.last(), Some(&with(KeyModifiers::CONTROL, KeyCode::Char('c'))));
        }
    }
}
