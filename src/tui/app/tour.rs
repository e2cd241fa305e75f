//! Tours: plain text files of steps, each a scene on the live views with a caption.

use std::time::Duration;

use crate::kernel::{Effort, Error, Result, limits};
use crate::number::{Number, parse_count, parse_integer, partial};
use crate::quadratic::MAX_D;
use crate::tui::input::FIRST_EXAMPLE;
use crate::tui::views::{self, SPANS, Scene, Tab, choose};

pub const BUILT_IN: &str = include_str!("tour.txt");
const KEYS: &str = "step, say, input, view, row, span, set, focus, zoom and auto";
/// Two lines of an 80-column screen, with room for wrapping.
const LONGEST_CAPTION: u64 = 148;
/// An unattended tour takes this long, if its steps do not say.
const UNATTENDED: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    ByHand,
    Automatic,
}

/// Complete in itself, so that steps can be shown in any order.
#[derive(Clone, Debug)]
pub struct Step {
    pub title: String,
    pub caption: String,
    pub input: String,
    pub tab: usize,
    pub scene: Scene,
    pub duration: Option<Duration>,
}

#[derive(Clone, Debug)]
pub struct Tour {
    pub steps: Vec<Step>,
    pub index: usize,
    /// False while the presenter has left it to explore.
    pub showing: bool,
    pub pace: Pace,
}

/// Reads a tour's lines, and tries each scene on views of its own to find mistakes in names.
struct Reader<'a> {
    steps: Vec<Step>,
    tabs: Vec<Box<dyn Tab>>,
    effort: &'a Effort,
}

impl Reader<'_> {
    fn read(&mut self, line: &str) -> Result<()> {
        let (key, value) = line
            .split_once(':')
            .ok_or_else(|| Error::input("write KEY: VALUE, or # for a comment"))?;
        let key = key.trim().to_lowercase();
        let value = value.trim();
        if key == "step" {
            self.steps.push(Step {
                title: value.into(),
                caption: String::new(),
                input: self.steps.last().map_or(FIRST_EXAMPLE.into(), |step| step.input.clone()),
                tab: views::HOME,
                scene: Scene::default(),
                duration: None,
            });
            return Ok(());
        }
        let step =
            self.steps.last_mut().ok_or_else(|| Error::input("a tour begins with step: TITLE"))?;
        step.set(&key, value, &self.tabs, self.effort)?;
        self.tabs[step.tab].set_scene(&step.scene)
    }
}

impl Step {
    fn set(
        &mut self,
        key: &str,
        value: &str,
        tabs: &[Box<dyn Tab>],
        effort: &Effort,
    ) -> Result<()> {
        let scene = &mut self.scene;
        match key {
            "say" => {
                self.caption = format!("{} {value}", self.caption).trim().into();
                let length = self.caption.chars().count() as u64;
                limits::check_count(length, LONGEST_CAPTION, "characters in a caption")?;
            }
            "input" => {
                partial(Number::parse(value, effort))?;
                self.input = value.into();
            }
            "view" if scene.focus.is_some() || !scene.fields.is_empty() => {
                return Err(Error::input("view must come before focus and set"));
            }
            "view" => {
                let mut names = value.splitn(2, '/');
                let views = tabs.iter().map(|tab| tab.name()).zip(0..);
                self.tab = choose(names.next().unwrap_or_default(), "view", views)?;
                scene.lens = names.next().map(String::from);
            }
            "row" => {
                let row = u128::try_from(parse_integer(value, "row", effort)?)
                    .ok()
                    .filter(|&row| row <= MAX_D);
                scene.row = Some(row.ok_or_else(|| Error::input("row must be from 0 to 10^26"))?);
            }
            "span" => scene.span = Some(parse_count(value, "span", SPANS, effort)?),
            "set" => {
                let (label, text) = value
                    .split_once('=')
                    .ok_or_else(|| Error::input("write set: FIELD = VALUE"))?;
                scene.fields.push((label.trim().into(), text.trim().into()));
            }
            "focus" => scene.focus = Some(value.into()),
            "zoom" => scene.zoom = choose(value, "answer", [("yes", true), ("no", false)])?,
            "auto" => {
                self.duration =
                    Some(Duration::from_secs(parse_count(value, "auto", 1..=3600, effort)?))
            }
            _ => return Err(Error::input(format!("unknown key {key}; the keys are {KEYS}"))),
        }
        Ok(())
    }
}

impl Tour {
    pub fn parse(text: &str, pace: Pace, effort: &Effort) -> Result<Self> {
        let mut reader = Reader { steps: Vec::new(), tabs: views::all(), effort };
        for (line, number) in text.lines().map(str::trim).zip(1..) {
            if !line.is_empty() && !line.starts_with('#') {
                reader
                    .read(line)
                    .map_err(|error| error.about(&format!("line {number} of the tour")))?;
            }
        }
        let mut steps = reader.steps;
        if steps.is_empty() {
            return Err(Error::input("the tour has no step"));
        }
        if pace == Pace::Automatic {
            if steps.iter().all(|step| step.duration.is_none()) {
                let share = UNATTENDED / steps.len() as u32;
                steps.iter_mut().for_each(|step| step.duration = Some(share));
            }
            steps.retain(|step| step.duration.is_some());
        }
        Ok(Self { steps, index: 0, showing: true, pace })
    }

    pub fn step(&self) -> &Step {
        &self.steps[self.index]
    }
}
