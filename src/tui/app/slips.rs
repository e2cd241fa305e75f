//! Telling a number that is typed without `/` from a run of commands.
//!
//! A printable key that is no command begins an input. If the keys just before it were commands
//! only by accident, as the `3` of `3.14` or the `s` of `sqrt` may be, they are part of that input.

use crate::number::completions;

/// After a view's digit, these can only be the rest of a number.
const CONTINUATIONS: &str = ".*^!+0789";

/// The printable keys that were obeyed as commands since the user last paused.
#[derive(Default)]
pub struct RecentKeys {
    keys: String,
    /// The tab that was shown before the first of them.
    pub origin: Option<usize>,
}

impl RecentKeys {
    pub fn push(&mut self, key: char, tab: usize) {
        self.origin.get_or_insert(tab);
        self.keys.push(key);
    }

    /// The start of an input, if `key` shows that the recent keys were one.
    pub fn with_slip(&self, key: char, is_command: bool) -> Option<String> {
        let before_name = self.keys.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let before_digits = before_name.trim_end_matches(|c: char| c.is_ascii_digit());
        let name = &self.keys[before_name.len()..];
        let is_slip = if name.is_empty() {
            // Choosing the same view twice is no command, as in 22/7 and 355/113.
            let is_repeated = key.is_ascii_digit() && self.keys.ends_with(key);
            before_digits.len() < self.keys.len()
                && (is_repeated || (!is_command && CONTINUATIONS.contains(key)))
        } else {
            (!is_command || key == 'q') && !completions(&format!("{name}{key}")).is_empty()
        };
        is_slip.then(|| format!("{}{key}", &self.keys[before_digits.len()..]))
    }
}
