//! Where a recorded step goes among the lines of a tour. All other lines stay as they were written.

use super::step::TourStep;
use super::tour::key_and_value;
use crate::files::paragraph::Line;
use crate::kernel::{Error, Result};

/// A step of the file, with the title that it had when it was chosen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Anchor {
    pub index: usize,
    pub title: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Placing {
    #[default]
    AtTheEnd,
    Replacing(Anchor),
    After(Anchor),
}

impl Placing {
    /// `step` with a title that none of the other `steps` has.
    pub fn told_apart(&self, step: &str, steps: &[TourStep]) -> String {
        let (first_line, rest) = step.split_once('\n').unwrap_or((step, ""));
        let title = key_and_value(first_line).map_or("", |(_, title)| title);
        if matches!(self, Self::Replacing(anchor) if anchor.title == title) {
            return step.into();
        }
        let is_free = |title: &String| steps.iter().all(|step| step.caption.title != *title);
        let free = [title.into()]
            .into_iter()
            .chain((2..).map(|count| format!("{title} ({count})")))
            .find(is_free);
        format!("step: {}\n{rest}", free.unwrap_or_default())
    }
}

/// The lines of the tour `text`, whose `steps` those are, with `step` in place of the one at
/// `anchor` or else after it.
pub fn placed(
    text: &str,
    steps: &[TourStep],
    step: &str,
    anchor: &Anchor,
    replaces: bool,
) -> Result<Vec<Line>> {
    let old = steps.get(anchor.index).filter(|old| old.caption.title == anchor.title);
    let old = old.ok_or_else(|| Error::input("the file has changed, and the step has moved"))?;
    let keys: Vec<_> = text.lines().map(|line| key_and_value(line).map(|(key, _)| key)).collect();
    let has_key = |line: usize, key: &str| keys[line].as_deref() == Some(key);
    let starts: Vec<_> =
        (0..keys.len()).filter(|&line| has_key(line, "step")).chain([keys.len()]).collect();
    let lines_of =
        |index: usize| starts[index]..starts.get(index + 1).copied().unwrap_or(keys.len());
    // Comments and the next chapter's heading are no part of the step.
    let own: Vec<_> = lines_of(anchor.index)
        .filter(|&line| keys[line].is_some() && !has_key(line, "chapter"))
        .collect();
    let new_lines = || step.lines().map(|line| Line::New(line.into()));
    let input = format!("input: {}", old.input);
    // The next step may have relied on this one's input.
    let must_restate = !step.lines().any(|line| line == input)
        && !lines_of(anchor.index + 1).any(|line| has_key(line, "input"));
    let mut all = Vec::new();
    for line in 0..keys.len() {
        if !replaces || !own.contains(&line) {
            all.push(Line::Kept(line));
        }
        // Comments within the old step stay within the new one.
        if replaces && Some(&line) == own.first() {
            all.extend(new_lines().take(1));
        }
        if replaces && Some(&line) == own.last() {
            all.extend(new_lines().skip(1));
        }
        if !replaces && Some(&line) == own.last() {
            all.extend([Line::New(String::new())].into_iter().chain(new_lines()));
        }
        if must_restate && line == starts[anchor.index + 1] {
            all.push(Line::New(input.clone()));
        }
    }
    Ok(all)
}
