//! A state of a view, described by the names that are on the screen.

use std::ops::RangeInclusive;

use crate::kernel::{Error, Result};
use crate::report::text;
use crate::tui::widgets::Cursor;

/// How many D the plot of periods can span.
pub const SPANS: RangeInclusive<u64> = 32..=1 << 30;
/// Keeps a scene's row near the top, so that even a short table shows what follows it.
pub const ROWS_ABOVE: u64 = 2;

#[derive(Clone, Debug, Default)]
pub struct Scene {
    pub lens: Option<String>,
    /// A row, or in Periods a D.
    pub row: Option<u128>,
    /// How many D the plot of periods covers.
    pub span: Option<u64>,
    /// Labels and values.
    pub fields: Vec<(String, String)>,
    pub focus: Option<String>,
    pub zoom: bool,
}

impl Scene {
    pub fn cursor(&self) -> Option<Cursor> {
        let selected = u64::try_from(self.row?).unwrap_or(u64::MAX);
        Some(Cursor { selected, offset: ROWS_ABOVE })
    }

    /// The pane that the scene names among `panes`, or else `main`.
    pub fn pane<Pane: Copy>(&self, panes: &[(&'static str, Pane)], main: Pane) -> Result<Pane> {
        self.focus.as_ref().map_or(Ok(main), |name| choose(name, "pane", panes.iter().copied()))
    }

    /// For a view that has no lenses.
    pub fn refuse_lens(&self) -> Result<()> {
        self.lens.as_ref().map_or(Ok(()), |name| choose(name, "lens", []))
    }
}

/// Lower case without accents or dashes, so that `Lévy` is `levy`.
fn slug(name: &str) -> String {
    text::ascii(name).to_lowercase().chars().filter(char::is_ascii_alphanumeric).collect()
}

/// The option that has this name; `what` says in an error what kind of thing they are.
pub fn choose<T>(
    name: &str,
    what: &str,
    options: impl IntoIterator<Item = (&'static str, T)>,
) -> Result<T> {
    let mut names = Vec::new();
    for (known, option) in options {
        if slug(known) == slug(name) {
            return Ok(option);
        }
        names.push(known);
    }
    Err(Error::input(format!("there is no {what} {name} here; there are: {}", names.join(", "))))
}
