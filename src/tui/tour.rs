//! Tours: plain text files of steps, each a scene on the live views with a caption.

use std::time::Duration;

use super::layout::Pane;
use super::views::{LensId, View};
use crate::kernel::{Effort, Error, Result};
use crate::number::{Number, parse_count, parse_integer};
use crate::quadratic::MAX_D;

pub const BUILT_IN: &str = include_str!("tour.txt");
const KEYS: &str = "step, say, input, view, row, span, set, focus, zoom and auto";
/// Two lines of an 80-column screen, with room for wrapping.
const LONGEST_CAPTION: usize = 148;
/// An unattended tour takes this long, if its steps do not say.
const UNATTENDED: Duration = Duration::from_secs(60);
const PANES: [(&str, Pane); 10] = [
    ("expansion", Pane::Expansion),
    ("convergents", Pane::Convergents),
    ("error", Pane::Error),
    ("pell", Pane::Pell),
    ("table", Pane::Table),
    ("plot", Pane::Plot),
    ("histogram", Pane::Histogram),
    ("cycle", Pane::Cycle),
    ("picture", Pane::Picture(0)),
    ("notes", Pane::Notes),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    ByHand,
    Automatic,
}

/// A whole scene, so that steps can be shown in any order.
#[derive(Clone, Debug)]
pub struct Step {
    pub title: String,
    pub caption: String,
    pub input: String,
    pub lens: LensId,
    /// A row, or in Periods a D.
    pub row: Option<u128>,
    pub span: Option<u64>,
    pub fields: Vec<(&'static str, String)>,
    pub focus: Option<Pane>,
    pub zoom: bool,
    pub duration: Option<Duration>,
}

#[derive(Debug)]
pub struct Tour {
    pub steps: Vec<Step>,
    pub index: usize,
    /// False while the presenter has left it to explore.
    pub showing: bool,
    pub pace: Pace,
}

/// Lower case without accents or dashes, so that `Lévy` is `levy`.
fn slug(name: &str) -> String {
    crate::report::text::ascii(name)
        .to_lowercase()
        .chars()
        .filter(char::is_ascii_alphanumeric)
        .collect()
}

fn choose<T>(
    name: &str,
    what: &str,
    options: impl Iterator<Item = (&'static str, T)> + Clone,
) -> Result<T> {
    let names = || options.clone().map(|(name, _)| name).collect::<Vec<_>>().join(", ");
    let found = options.clone().find(|(known, _)| slug(known) == slug(name)).map(|(_, item)| item);
    found.ok_or_else(|| {
        Error::input(format!("there is no {what} {name} here; there are: {}", names()))
    })
}

impl Step {
    fn new(title: &str, input: String) -> Self {
        let (lens, caption, fields) = (LensId(View::Explore, 0), String::new(), Vec::new());
        Self {
            title: title.into(),
            caption,
            input,
            lens,
            row: None,
            span: None,
            fields,
            focus: None,
            zoom: false,
            duration: None,
        }
    }

    fn set(&mut self, key: &str, value: &str, effort: &Effort) -> Result<()> {
        let LensId(view, _) = self.lens;
        match key {
            "say" => {
                self.caption = format!("{} {value}", self.caption).trim().into();
                crate::kernel::limits::check_count(
                    self.caption.chars().count() as u64,
                    LONGEST_CAPTION as u64,
                    "characters in a caption",
                )?;
            }
            "input" => {
                crate::number::partial(Number::parse(value, effort))?;
                self.input = value.into();
            }
            "view" if self.focus.is_some() || !self.fields.is_empty() => {
                return Err(Error::input("view must come before focus and set"));
            }
            "view" => {
                let (view, lens) =
                    value.split_once('/').map_or((value, None), |(view, lens)| (view, Some(lens)));
                let view =
                    choose(view, "view", View::ALL.into_iter().map(|view| (view.name(), view)))?;
                let lenses = view.lenses().iter().map(|lens| lens.name).zip(0..);
                self.lens = LensId(view, lens.map_or(Ok(0), |name| choose(name, "lens", lenses))?);
            }
            "row" => {
                let row = u128::try_from(parse_integer(value, "row", effort)?)
                    .ok()
                    .filter(|&row| row <= MAX_D);
                self.row = Some(row.ok_or_else(|| Error::input("row must be from 0 to 10^26"))?);
            }
            "span" => {
                self.span = Some(parse_count(value, "span", super::views::periods::SPANS, effort)?)
            }
            "set" => {
                let (label, text) = value
                    .split_once('=')
                    .ok_or_else(|| Error::input("write set: FIELD = VALUE"))?;
                let fields = view
                    .lenses()
                    .get(self.lens.1)
                    .map_or(super::views::explore::FIELDS, |lens| lens.fields);
                self.fields.push((
                    choose(label, "field", fields.iter().map(|field| (field.label, field.label)))?,
                    text.trim().into(),
                ));
            }
            "focus" => {
                let panes = match view {
                    View::Explore => &PANES[..4],
                    View::Periods => &PANES[4..8],
                    _ => &[PANES[4], PANES[8], PANES[9]],
                };
                self.focus = Some(choose(value, "pane", panes.iter().copied())?);
            }
            "zoom" => {
                self.zoom = choose(value, "answer", [("yes", true), ("no", false)].into_iter())?
            }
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
        let mut steps: Vec<Step> = Vec::new();
        for (line, number) in text
            .lines()
            .map(str::trim)
            .zip(1..)
            .filter(|(line, _)| !line.is_empty() && !line.starts_with('#'))
        {
            let mut read = || {
                let (key, value) = line
                    .split_once(':')
                    .ok_or_else(|| Error::input("write KEY: VALUE, or # for a comment"))?;
                let (key, value) = (key.trim().to_lowercase(), value.trim());
                if key == "step" {
                    steps.push(Step::new(
                        value,
                        steps.last().map_or(super::FIRST_EXAMPLE.into(), |step| step.input.clone()),
                    ));
                    return Ok(());
                }
                steps
                    .last_mut()
                    .ok_or_else(|| Error::input("a tour begins with step: TITLE"))?
                    .set(&key, value, effort)
            };
            read().map_err(|error| error.about(&format!("line {number} of the tour")))?;
        }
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

    /// How long the step now shown stays, if the tour is playing by itself.
    pub fn timer(&self) -> Option<Duration> {
        self.step().duration.filter(|_| self.showing && self.pace == Pace::Automatic)
    }
}
