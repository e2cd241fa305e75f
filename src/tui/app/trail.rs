//! The text that the latest keys spell, and the ways in which it can be read.
//!
//! `2/7` is a number, but also "show Periods, then type 7", and after a `1` it may be the end of
//! `12/7`. So every key that is pressed outside an editor is a [`Start`], at which a number may
//! begin, until the parser rules that out. `slips.rs` acts on the readings.

use std::rc::Rc;
use std::time::Duration;

use super::snapshot::Snapshot;
use crate::number::Prefix;

/// Keys that are closer than this were typed in one go.
const PAUSE: Duration = Duration::from_millis(900);
/// A pause parts two texts if it is this many times as long as any within the second.
const PARTING_RATIO: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// Each key does what it is bound to.
    Commands,
    /// The keys before this offset are commands, and the rest are the input.
    Number { offset: usize },
}

/// A key at which a number may begin.
pub struct Start {
    /// The key's place in the trail's text, in bytes.
    pub offset: usize,
    pub before: Rc<Snapshot>,
    /// What the parser makes of the text from here on.
    prefix: Prefix,
    /// Whether that text was whole once with part of it in an editor. It is then offered even if
    /// it is faulty now, as `1/2pi` must not pass for 2π.
    was_whole_in_editor: bool,
    pause_before: Duration,
    longest_pause_since: Duration,
}

impl Start {
    pub fn is_in_one_go(&self) -> bool {
        self.longest_pause_since < PAUSE
    }

    fn follows_a_parting(&self) -> bool {
        self.pause_before >= PAUSE.max(self.longest_pause_since * PARTING_RATIO)
    }
}

#[derive(Default)]
pub struct Trail {
    text: String,
    /// The keys at which a number may begin, the earliest first.
    starts: Vec<Start>,
    /// Where the text of the open editor begins, if one of these keys opened it.
    pub editor_offset: Option<usize>,
    /// Whether a key was taken for text, so that the keys cannot all be commands.
    pub has_text_key: bool,
    /// The readings that the user has turned down, the latest last.
    rejected: Vec<Reading>,
    /// Whether Enter has closed the text.
    pub is_entered: bool,
}

impl Trail {
    pub fn end(&self) -> usize {
        self.text.len()
    }

    pub fn text_from(&self, offset: usize) -> &str {
        &self.text[offset..]
    }

    pub fn first(&self) -> Option<&Start> {
        self.starts.first()
    }

    /// Whether the user chose the reading, so that no guess may replace it.
    pub fn is_chosen(&self) -> bool {
        !self.rejected.is_empty()
    }

    pub fn reject_reading(&mut self) {
        self.rejected.push(self.reading());
    }

    pub fn start_at(&self, offset: usize) -> Option<&Start> {
        self.starts.iter().find(|start| start.offset == offset)
    }

    /// The reading that the screen shows. The keys are a number if the editor holds one of them.
    pub fn reading(&self) -> Reading {
        let start = self.editor_offset.and_then(|offset| self.start_at(offset));
        start.map_or(Reading::Commands, |start| Reading::Number { offset: start.offset })
    }

    /// Adds a key that is pressed outside an editor, with the state before it.
    pub fn push(&mut self, key: char, pause: Duration, before: Snapshot) {
        // The last key's faults count only now, as that key may have opened an editor.
        self.keep_starts(pause, |start| start.prefix != Prefix::Impossible);
        if key != ' ' {
            self.starts.push(Start {
                offset: self.end(),
                before: before.into(),
                prefix: Prefix::Impossible,
                was_whole_in_editor: false,
                pause_before: pause,
                longest_pause_since: Duration::ZERO,
            });
        }
        self.text.push(key);
        self.judge();
    }

    /// Makes the end of the text what the open editor now holds.
    pub fn follow_editor(&mut self, edited: &str, pause: Duration) {
        let Some(editor_offset) = self.editor_offset else { return };
        let text = format!("{}{edited}", &self.text[..editor_offset]);
        let shared = self.text.chars().zip(text.chars()).take_while(|(old, new)| old == new);
        let unchanged: usize = shared.map(|(key, _)| key.len_utf8()).sum();
        self.text = text;
        // A key that has been deleted or moved starts nothing.
        self.keep_starts(pause, |start| start.offset < unchanged);
        self.judge();
    }

    /// Tells the starts that `stay` of a pause. Without any, the trail begins afresh.
    fn keep_starts(&mut self, pause: Duration, stay: impl Fn(&Start) -> bool) {
        self.starts.retain(stay);
        if self.starts.is_empty() {
            *self = Self::default();
        }
        for start in &mut self.starts {
            start.longest_pause_since = start.longest_pause_since.max(pause);
        }
    }

    fn judge(&mut self) {
        for start in &mut self.starts {
            start.prefix = Prefix::of(&self.text[start.offset..]);
            start.was_whole_in_editor |=
                start.prefix == Prefix::Whole && self.editor_offset.is_some();
        }
    }

    /// Whether more than one key has been pressed from `start` on.
    pub fn is_long(&self, start: &Start) -> bool {
        self.text_from(start.offset).trim().chars().count() > 1
    }

    /// The likeliest of the starts whose text is at least `least`: the last that a pause parts
    /// from the keys before it, or else the first.
    pub fn likeliest(&self, least: Prefix) -> Option<&Start> {
        let mut starts = self.starts.iter().filter(|start| start.prefix >= least);
        // Among commands, the last key alone shows no pace by which to judge the pause before it.
        let is_parted = |start: &&Start| {
            start.follows_a_parting() && (self.has_text_key || self.is_long(start))
        };
        starts.clone().rfind(is_parted).or(starts.next())
    }

    fn is_offered(&self, start: &Start) -> bool {
        let is_number = start.prefix == Prefix::Whole || start.was_whole_in_editor;
        // One key is plainly a command, unless Enter follows it.
        let is_long_enough = self.is_long(start) || self.is_entered;
        // Nobody means the `3/30` within a quick `43/30`, but the `pi` of `1pi` may be meant.
        let stands_apart = start.offset == self.starts[0].offset || start.pause_before >= PAUSE;
        is_number && (self.has_text_key || is_long_enough && stands_apart)
    }

    /// The readings that the screen does not show, the likeliest first. Those that the user has
    /// turned down come last, so that Ctrl-R goes round them all.
    pub fn other_readings(&self) -> Vec<Reading> {
        let offered = self.starts.iter().filter(|start| self.is_offered(start));
        let mut offsets: Vec<_> = offered.map(|start| start.offset).collect();
        let likeliest = self.likeliest(Prefix::Whole).map(|start| start.offset);
        offsets.sort_by_key(|&offset| Some(offset) != likeliest);
        let mut readings = Vec::from_iter((!self.has_text_key).then_some(Reading::Commands));
        readings.extend(offsets.into_iter().map(|offset| Reading::Number { offset }));
        readings.retain(|&reading| reading != self.reading());
        readings.sort_by_key(|reading| self.rejected.iter().rposition(|other| other == reading));
        readings
    }
}
