//! Tours: plain text files of steps, each a scene on the live views with a caption.

use std::time::Duration;

use super::step::{Caption, TourStep, names_a_file};
use crate::kernel::{Effort, Error, ErrorKind, Result, limits};
use crate::number::{Number, is_equation, parse_count, parse_integer, partial};
use crate::quadratic::MAX_D;
use crate::quadratic::conic::Equation;
use crate::report::text::abridged;
use crate::tui::views::{self, SPANS, Tab, choose};

/// The most characters of a number's name in the title of a caption.
const LONGEST_NAME: usize = 14;
pub const BUILT_IN: &str = include_str!("tour.txt");
const KEYS: [&str; 16] = [
    "chapter", "step", "say", "ask", "words", "input", "view", "row", "above", "span", "set",
    "focus", "zoom", "in full", "budget", "auto",
];
const ANSWERS: [(&str, bool); 2] = [("yes", true), ("no", false)];
/// An unattended tour takes this long, if its steps do not say.
const UNATTENDED: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    ByHand,
    Automatic,
}

#[derive(Clone, Debug)]
pub struct Tour {
    pub steps: Vec<TourStep>,
    pub index: usize,
    /// Whether the tour is on the screen; false while the presenter has left it to explore.
    pub showing: bool,
    pub pace: Pace,
    /// Whether the present step's question has been answered.
    pub is_answered: bool,
}

/// Whether a tour's inputs are worked out as it is read. That finds their mistakes, but takes time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Inputs {
    Tried,
    Trusted,
}

/// Reads a tour's lines, and tries each scene on views of its own to find mistakes in names.
struct Reader<'a> {
    steps: Vec<TourStep>,
    tabs: Vec<Box<dyn Tab>>,
    inputs: Inputs,
    /// The chapter that the next step begins.
    chapter: Option<String>,
    effort: &'a Effort,
}

/// The key of a line, in lower case, and its value. A comment has none.
pub fn key_and_value(line: &str) -> Option<(String, &str)> {
    let (key, value) = line.split_once(':').filter(|_| !line.trim_start().starts_with('#'))?;
    // A web page puts no-break spaces between words.
    Some((Vec::from_iter(key.split_whitespace()).join(" ").to_lowercase(), value.trim()))
}

impl<'a> Reader<'a> {
    fn new(inputs: Inputs, effort: &'a Effort) -> Self {
        Self { steps: Vec::new(), tabs: views::all(), chapter: None, inputs, effort }
    }

    fn read(&mut self, line: &str) -> Result<()> {
        let (key, value) = key_and_value(line)
            .ok_or_else(|| Error::input("write KEY: VALUE, or # for a comment"))?;
        if key == "chapter" {
            self.chapter = Some(value.into());
            return Ok(());
        }
        if key == "step" {
            let mut step = TourStep { chapter: self.chapter.take(), ..TourStep::default() };
            step.caption.title = value.into();
            if let Some(earlier) = self.steps.last() {
                step.input = earlier.input.clone();
            }
            self.steps.push(step);
            return Ok(());
        }
        if key == "input" && self.inputs == Inputs::Tried {
            try_input(value, self.effort)?;
        }
        let step =
            self.steps.last_mut().ok_or_else(|| Error::input("a tour begins with step: TITLE"))?;
        set(step, &key, value, &self.tabs, self.effort)?;
        // A guest may follow a presenter past a guest's limits, and is told so on the screen.
        self.tabs[step.tab].set_scene(&step.scene).or_else(|error| {
            let is_limit = error.kind() == ErrorKind::Limit && self.inputs == Inputs::Trusted;
            if is_limit { Ok(()) } else { Err(error) }
        })
    }
}

/// Works an input out to find its mistakes. A file is passed over, and read when its step is shown.
fn try_input(text: &str, effort: &Effort) -> Result<()> {
    if names_a_file(text) {
        return Ok(());
    }
    if is_equation(text) {
        partial(Equation::parse(text, effort))?;
    } else {
        partial(Number::parse(text, effort))?;
    }
    Ok(())
}

fn set(
    step: &mut TourStep,
    key: &str,
    value: &str,
    tabs: &[Box<dyn Tab>],
    effort: &Effort,
) -> Result<()> {
    let scene = &mut step.scene;
    match key {
        "say" => step.speak(key, value).map_err(|error| error.about("the caption"))?,
        "ask" | "words" => step.speak(key, value).map_err(|error| error.about(key))?,
        "input" => step.input = value.into(),
        "view"
            if scene.focus.is_some() || !scene.fields.is_empty() || !scene.settings.is_empty() =>
        {
            return Err(Error::input("view must come before focus, set and the view's own keys"));
        }
        "view" => {
            let mut names = value.splitn(2, '/');
            let views = tabs.iter().map(|tab| tab.name()).zip(0..);
            step.tab = choose(names.next().unwrap_or_default(), "view", views)?;
            scene.lens = names.next().map(String::from);
        }
        // The prompt of `g` takes a range in the place of a D, and so do these.
        "row" | "span" if value.contains("..") && !value.contains("...") => {
            return set(step, "range", value, tabs, effort);
        }
        "row" => {
            let row = u128::try_from(parse_integer(value, "row", effort)?)
                .ok()
                .filter(|&row| row <= MAX_D);
            scene.row = Some(row.ok_or_else(|| Error::input("row must be from 0 to 10^26"))?);
        }
        "above" => scene.above = Some(parse_count(value, "above", 0..=u16::MAX.into(), effort)?),
        "span" => scene.span = Some(parse_count(value, "span", SPANS, effort)?),
        "set" => {
            let (label, text) =
                value.split_once('=').ok_or_else(|| Error::input("write set: FIELD = VALUE"))?;
            scene.fields.push((label.trim().into(), text.trim().into()));
        }
        "focus" => scene.focus = Some(value.into()),
        "zoom" => scene.zoom = choose(value, "answer", ANSWERS)?,
        "in full" => step.is_in_full = choose(value, "answer", ANSWERS)?,
        "budget" => step.budget = Some(parse_count(value, key, 1..=limits::MAX_DIGITS, effort)?),
        "auto" => {
            step.duration = Some(Duration::from_secs(parse_count(value, key, 1..=3600, effort)?))
        }
        _ if tabs[step.tab].settings().contains(&key) => scene.note(key, Some(value)),
        _ => return Err(unknown_key(key, step.tab, tabs)),
    }
    Ok(())
}

fn unknown_key(key: &str, tab: usize, tabs: &[Box<dyn Tab>]) -> Error {
    Error::input(match tabs.iter().find(|tab| tab.settings().contains(&key)) {
        Some(owner) => format!("{key} must follow view: {}", owner.name().to_lowercase()),
        None => {
            let keys = [&KEYS, tabs[tab].settings()].concat();
            format!("unknown key {key}; the keys here are {}", keys.join(", "))
        }
    })
}

/// The steps of a tour's text, which may be none.
pub fn read_steps(text: &str, inputs: Inputs, effort: &Effort) -> Result<Vec<TourStep>> {
    let mut reader = Reader::new(inputs, effort);
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        if !line.is_empty() && !line.starts_with('#') {
            reader
                .read(line)
                .map_err(|error| error.about(&format!("line {number} of the tour")))?;
        }
    }
    Ok(reader.steps)
}

/// Refuses the text of a step that would keep a tour from playing.
pub fn check_step(text: &str, effort: &Effort) -> Result<()> {
    let mut reader = Reader::new(Inputs::Tried, effort);
    text.lines().try_for_each(|line| reader.read(line))
}

impl Tour {
    pub fn parse(text: &str, pace: Pace, effort: &Effort) -> Result<Self> {
        Self::new(read_steps(text, Inputs::Tried, effort)?, pace)
    }

    /// The built-in tour, whose inputs a test has tried.
    pub fn built_in() -> Result<Self> {
        Self::new(read_steps(BUILT_IN, Inputs::Trusted, &Effort::default())?, Pace::ByHand)
    }

    pub fn new(mut steps: Vec<TourStep>, pace: Pace) -> Result<Self> {
        if steps.is_empty() {
            return Err(Error::input("the tour has no step"));
        }
        if pace == Pace::Automatic {
            if steps.iter().all(|step| step.duration.is_none()) {
                let share = UNATTENDED / steps.len() as u32;
                steps.iter_mut().for_each(|step| step.duration = Some(share));
            }
            // A chapter's first step may be skipped.
            let mut chapter = None;
            steps.retain_mut(|step| {
                chapter = step.chapter.take().or(chapter.take());
                step.chapter.clone_from(&chapter);
                step.duration.is_some()
            });
            // Nobody is there to answer.
            steps.iter_mut().for_each(|step| step.question = None);
        }
        Ok(Self { steps, index: 0, showing: true, pace, is_answered: false })
    }

    pub fn step(&self) -> &TourStep {
        &self.steps[self.index]
    }

    /// The present step's question, until it is answered.
    pub fn question(&self) -> Option<&String> {
        self.step().question.as_ref().filter(|_| !self.is_answered)
    }

    /// Takes the steps of `edited`, and stays on the nearest step of the same title, or else in place.
    pub fn take_steps(&mut self, edited: Self) {
        let question = self.step().question.clone();
        let title = &self.step().caption.title;
        let namesakes =
            (0..edited.steps.len()).filter(|&index| edited.steps[index].caption.title == *title);
        self.index = namesakes
            .min_by_key(|index| index.abs_diff(self.index))
            .unwrap_or(self.index.min(edited.steps.len() - 1));
        self.is_answered &= edited.steps[self.index].question == question;
        self.steps = edited.steps;
    }

    /// The present step's caption, with its place in the tour before the title.
    /// `shown` is the number on the screen. A caption must not pass for another number's.
    pub fn caption(&self, shown: Option<&str>) -> Caption {
        let TourStep { caption: Caption { title, text }, input, question, .. } = self.step();
        let text =
            question.as_ref().filter(|_| !self.is_answered || text.is_empty()).unwrap_or(text);
        let title = match shown.filter(|shown| *shown != &**input) {
            Some(shown) => {
                let [shown, input] = [shown, input].map(|number| abridged(number, LONGEST_NAME));
                &format!("Showing {shown}; the caption is for {input}")
            }
            None => title,
        };
        let title = format!("{}/{}  {title}", self.index + 1, self.steps.len());
        Caption { title: title.trim_end().into(), text: text.clone() }
    }
}
