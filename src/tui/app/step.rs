//! A step: one screen with its caption. It is played in a tour, recorded, and shared.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use crate::kernel::{Error, Result};
use crate::notation::words;
use crate::tui::input::FIRST_EXAMPLE;
use crate::tui::views::{self, Scene};

/// Two lines of an 80-column screen, with room for wrapping.
const LONGEST_CAPTION: usize = 148;
/// With a blank line between paragraphs, so much fits a screen of 60×18.
const LONGEST_WORDS: usize = 600;

/// A step is complete in itself, so that steps can be shown in any order.
#[derive(Clone, Debug, PartialEq)]
pub struct TourStep {
    pub caption: Caption,
    /// The chapter that begins with this step.
    pub chapter: Option<String>,
    /// What is asked before the screen and the caption are shown.
    pub question: Option<String>,
    /// Paragraphs that stand in place of the view.
    pub words: Vec<String>,
    pub input: Arc<str>,
    /// The index of the view.
    pub tab: usize,
    pub scene: Scene,
    /// Whether the selection covers the view, as after Enter.
    pub is_in_full: bool,
    /// The least budget that the screen needs.
    pub budget: Option<u64>,
    pub duration: Option<Duration>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Caption {
    pub title: String,
    pub text: String,
}

impl Caption {
    pub fn is_empty(&self) -> bool {
        self.title.is_empty() && self.text.is_empty()
    }
}

fn check_length(length: usize, limit: usize, what: &str) -> Result<()> {
    match length.saturating_sub(limit) {
        0 => Ok(()),
        excess => Err(Error::limit(format!("{excess} too long; the limit is {limit}{what}"))),
    }
}

impl Default for TourStep {
    fn default() -> Self {
        Self {
            caption: Caption::default(),
            chapter: None,
            question: None,
            words: Vec::new(),
            input: FIRST_EXAMPLE.into(),
            tab: views::HOME,
            scene: Scene::default(),
            is_in_full: false,
            budget: None,
            duration: None,
        }
    }
}

/// Whether a typed text is `@FILE`.
pub fn names_a_file(text: &str) -> bool {
    text.trim_start().starts_with('@')
}

/// The keys of a tour that hold what a step says.
pub const SPOKEN_KEYS: [&str; 3] = ["ask", "words", "say"];

impl TourStep {
    /// Adds `text` to what the step says under one of the [`SPOKEN_KEYS`].
    pub fn speak(&mut self, key: &str, text: &str) -> Result<()> {
        let join = |whole: &mut String| {
            *whole = format!("{whole} {text}").trim().into();
            whole.chars().count()
        };
        match key {
            "ask" if text.is_empty() => Err(Error::input("ask needs a question")),
            "ask" => check_length(join(self.question.get_or_insert_default()), LONGEST_CAPTION, ""),
            "words" => {
                self.words.push(text.into());
                check_length(
                    self.words.iter().map(|paragraph| paragraph.chars().count()).sum(),
                    LONGEST_WORDS,
                    "",
                )
            }
            _ => check_length(join(&mut self.caption.text), LONGEST_CAPTION, "; words: takes more"),
        }
    }

    /// All that the step says, in one line as it is typed when the step is recorded.
    pub fn spoken(&self) -> String {
        let mut parts =
            Vec::from_iter(self.question.iter().map(|question| format!("ask: {question}")));
        let key = if parts.is_empty() && self.words.is_empty() { "" } else { "say: " };
        parts
            .extend((!self.caption.text.is_empty()).then(|| format!("{key}{}", self.caption.text)));
        parts.extend(self.words.iter().map(|paragraph| format!("words: {paragraph}")));
        parts.join(" ")
    }

    /// Takes a line that [`spoken`](Self::spoken) could have given. Unless it begins with a key, it is
    /// all a caption.
    pub fn speak_line(&mut self, line: &str) -> Result<()> {
        // Words may well have "we say:" in them.
        let keys: &[&str] =
            if line.to_lowercase().starts_with("words:") { &["words"] } else { &SPOKEN_KEYS };
        let key_of = |word: &str| {
            keys.iter().copied().find(|key| {
                word.strip_suffix(':').is_some_and(|word| word.eq_ignore_ascii_case(key))
            })
        };
        let words: Vec<_> = line.split(' ').collect();
        if key_of(words[0]).is_none() {
            return self.speak("say", line);
        }
        if key_of(words[words.len() - 1]).is_some() {
            return Err(Error::input("some text must follow"));
        }
        let is_repeated = |key| words.iter().filter(|word| key_of(word) == Some(key)).count() > 1;
        if let Some(key) = ["ask", "say"].into_iter().find(|&key| is_repeated(key)) {
            return Err(Error::input(format!("{key}: stands twice; reword one")));
        }
        words.chunk_by(|_, next| key_of(next).is_none()).try_for_each(|part| {
            self.speak(key_of(part[0]).unwrap_or_default(), part[1..].join(" ").trim())
        })
    }

    pub fn names_a_file(&self) -> bool {
        names_a_file(&self.input) || self.scene.fields.iter().any(|(_, value)| names_a_file(value))
    }
}

/// The lines of a tour that give this step.
impl fmt::Display for TourStep {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            caption,
            chapter,
            question,
            words: paragraphs,
            input,
            tab,
            scene,
            is_in_full,
            budget,
            duration,
        } = self;
        let Scene { lens, row, above, span, settings, fields, focus, zoom } = scene;
        let mut line = |key: &str, value: &dyn fmt::Display| {
            // No value may begin a line of its own.
            let value = value.to_string().replace(['\n', '\r', '\t'], " ");
            writeln!(formatter, "{}", format!("{key}: {}", words::printable(&value)).trim_end())
        };
        chapter.iter().try_for_each(|chapter| line("chapter", chapter))?;
        line("step", &caption.title)?;
        line("input", input)?;
        let view = views::all()[*tab].name();
        let view = lens.as_ref().map_or(view.into(), |lens| format!("{view}/{lens}"));
        line("view", &words::ascii(&view).to_lowercase())?;
        fields.iter().try_for_each(|(label, value)| line("set", &format!("{label} = {value}")))?;
        span.iter().try_for_each(|span| line("span", span))?;
        settings.iter().try_for_each(|(key, value)| line(key, value))?;
        paragraphs.iter().try_for_each(|paragraph| line("words", paragraph))?;
        let optional: [(&str, Option<String>); 9] = [
            ("row", row.map(|row| row.to_string())),
            ("above", above.map(|above| above.to_string())),
            ("focus", focus.clone()),
            ("zoom", zoom.then(|| "yes".into())),
            ("in full", is_in_full.then(|| "yes".into())),
            ("budget", budget.map(|budget| budget.to_string())),
            ("ask", question.clone()),
            ("say", Some(caption.text.clone()).filter(|text| !text.is_empty())),
            ("auto", duration.map(|duration| duration.as_secs().to_string())),
        ];
        optional
            .iter()
            .try_for_each(|(key, value)| value.iter().try_for_each(|value| line(key, value)))
    }
}
