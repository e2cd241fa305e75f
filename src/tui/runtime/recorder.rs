//! A tour's file: putting a step in it, and noticing when it changes.

use std::fs::Metadata;
use std::path::{Path, PathBuf};
use std::sync::mpsc::SyncSender;
use std::thread;
use std::time::Duration;

use super::events::Event;
use crate::files::changing::{self, Change};
use crate::files::source;
use crate::kernel::Effort;
use crate::report::Outcome;
use crate::tui::app::Action;
use crate::tui::app::placing::{Placing, placed};
use crate::tui::app::tour::{Inputs, Pace, Tour, read_steps};

const POLL: Duration = Duration::from_millis(200);

/// The file of the tour that is playing, with the text and the options that it was read with.
pub struct Watched {
    pub path: PathBuf,
    pub text: String,
    pub pace: Pace,
    pub budget: u64,
}

/// Gives the number that the step gets. A file that is no sound tour is left as it is.
pub fn record(typed: &Path, step: &str, placing: &Placing) -> Outcome<usize> {
    changing::change(typed, |held| {
        let steps = read_steps(held, Inputs::Trusted, &Effort::default())?;
        let step = placing.told_apart(step, &steps);
        Ok(match placing {
            Placing::AtTheEnd => (Change::Append(step), steps.len() + 1),
            Placing::Replacing(anchor) => {
                (Change::Rewrite(placed(held, &steps, &step, anchor, true)?), anchor.index + 1)
            }
            Placing::After(anchor) => {
                (Change::Rewrite(placed(held, &steps, &step, anchor, false)?), anchor.index + 2)
            }
        })
    })
}

/// Tells the app whenever the tour's file stops holding what it held, for as long as the app listens.
pub fn watch(Watched { path, mut text, pace, budget }: Watched, events: SyncSender<Event>) {
    thread::spawn(move || {
        let mut stamp = None;
        loop {
            thread::sleep(POLL);
            // A pipe cannot be read again, and an editor may remove the file for a moment as it saves.
            let Some(now) = path
                .metadata()
                .ok()
                .filter(Metadata::is_file)
                .map(|file| (file.modified().ok(), file.len()))
            else {
                continue;
            };
            if stamp.replace(now) == Some(now) {
                continue;
            }
            let read = source::read_file(&path);
            if read.as_ref().is_ok_and(|read| *read == text) {
                continue;
            }
            text = read.as_ref().cloned().unwrap_or_default();
            let tour =
                read.and_then(|text| Ok(Tour::parse(&text, pace, &Effort::with_budget(budget))?));
            if events.send(Event::Lesson(Action::TourChanged(tour.into()))).is_err() {
                return;
            }
        }
    });
}

#[cfg(test)]
mod tests {
    use std::{fs, thread};

    use super::*;
    use crate::number::file::decode;
    use crate::tui::app::placing::Anchor;

    fn append(path: &Path, step: &str) -> Outcome<usize> {
        record(path, step, &Placing::AtTheEnd)
    }

    #[test]
    fn a_step_is_replaced_or_inserted_and_all_else_stays_as_written() {
        let folder = tempfile::tempdir().unwrap();
        let path = &folder.path().join("a.tour");
        let held = b"# caf\xe9\r\nSTEP : A\r\n# why\r\ninput: pi\r\n\r\nchapter: Two\r\nstep: B\r\nrow:  3";
        let anchor = Anchor { index: 0, title: "A".into() };
        let replaced = b"# caf\xe9\r\nstep: A\r\n# why\r\ninput: e\r\n\r\n";
        let inserted =
            b"# caf\xe9\r\nSTEP : A\r\n# why\r\ninput: pi\r\n\r\nstep: A (2)\r\ninput: e\r\n\r\n";
        let rest = b"chapter: Two\r\nstep: B\r\ninput: pi\r\nrow:  3\r\n";
        for (placing, number, start) in [
            (Placing::Replacing(anchor.clone()), 1, &replaced[..]),
            (Placing::After(anchor), 2, inserted),
        ] {
            fs::write(path, held).unwrap();
            assert_eq!(record(path, "step: A\ninput: e\n", &placing).unwrap(), number);
            assert_eq!(fs::read(path).unwrap(), [start, rest].concat());
        }
        let moved = Placing::Replacing(Anchor { index: 1, title: "B".into() });
        assert!(record(path, "step: C\n", &moved).unwrap_err().to_string().contains("has moved"));
    }

    #[test]
    fn steps_that_are_inserted_and_appended_at_once_are_all_kept() {
        let folder = tempfile::tempdir().unwrap();
        let path = &folder.path().join("a.tour");
        fs::write(path, "step: A\n").unwrap();
        let after_first = Placing::After(Anchor { index: 0, title: "A".into() });
        thread::scope(|scope| {
            for placing in [&after_first, &Placing::AtTheEnd, &after_first] {
                scope.spawn(move || (0..5).for_each(|_| _ = record(path, STEP, placing).unwrap()));
            }
        });
        assert_eq!(fs::read_to_string(path).unwrap().matches("step:").count(), 16);
    }

    const STEP: &str = "step: √2\n";

    fn appended_to(held: &[u8], step: &str) -> (Outcome<usize>, Vec<u8>) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.tour");
        fs::write(&path, held).unwrap();
        (append(&path, step), fs::read(&path).unwrap())
    }

    #[test]
    fn a_file_keeps_its_bytes_its_encoding_and_its_line_ends() {
        let utf8 = |text: &str| text.as_bytes().to_vec();
        let little = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for encode in [utf8, little, big] {
            for (held, number, expected) in [
                ("# notes", 1, "# notes\n\nstep: √2\n"),
                ("\u{feff}step: π\r\n", 2, "\u{feff}step: π\r\n\r\nstep: √2\r\n"),
                ("step: π\rrow: 1", 2, "step: π\rrow: 1\r\rstep: √2\r"),
                ("step: π\r\nrow: 1\n\n", 2, "step: π\r\nrow: 1\n\nstep: √2\n"),
                ("step: π\n\u{1a}", 2, "step: π\n\nstep: √2\n\u{1a}"),
            ] {
                let (outcome, bytes) = appended_to(&encode(held), STEP);
                assert_eq!((outcome.unwrap(), bytes), (number, encode(expected)), "{held:?}");
            }
        }
    }

    #[test]
    fn bytes_that_are_not_utf8_stay_and_read_as_before() {
        for (held, text) in [
            (&b"step: L\xe9vy\n\n"[..], "step: Lévy\n\n"),
            (b"step: \xcf\x80 L\xe9vy\n\n", "step: π Lévy\n\n"),
            (b"\xef\xbb\xbfstep: L\xe9vy\n\n", "step: Lévy\n\n"),
        ] {
            for step in [STEP, "step: Padé\n"] {
                let (outcome, bytes) = appended_to(held, step);
                assert!(outcome.unwrap() == 2 && bytes.starts_with(held), "{text}");
                assert_eq!(decode(&bytes).unwrap(), format!("{text}{step}"));
            }
        }
        assert_eq!(appended_to(b"#\xe9\n\n", "step: é\n").1, b"#\xe9\n\nstep: \xe9\n");
    }

    #[test]
    fn a_file_that_cannot_take_the_step_is_left_alone() {
        for (held, complaint) in [
            (&b"step: A\nrwo: 3\n"[..], "line 2 of the tour"),
            (b"step: \xabCAF\xc9\xbb\n", "save the file as UTF-8"),
        ] {
            let (outcome, bytes) = appended_to(held, STEP);
            let message = outcome.unwrap_err().to_string();
            assert!(message.contains("a.tour is left as it was") && message.contains(complaint));
            assert_eq!(bytes, held);
        }
    }

    #[test]
    fn recorders_at_one_instant_each_add_the_step_that_they_report() {
        let folder = tempfile::tempdir().unwrap();
        let path = &folder.path().join("new.tour");
        let numbers = thread::scope(|scope| {
            let recorders = ["A", "B", "C", "D", "E", "F"].map(|title| {
                scope.spawn(move || (append(path, &format!("step: {title}\n")).unwrap(), title))
            });
            recorders.map(|recorder| recorder.join().unwrap())
        });
        let text = fs::read_to_string(path).unwrap();
        let steps = read_steps(&text, Inputs::Trusted, &Effort::default()).unwrap();
        assert_eq!(steps.len(), numbers.len());
        for (number, title) in numbers {
            assert_eq!(steps[number - 1].caption.title, title);
        }
    }
}
