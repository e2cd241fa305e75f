//! Jobs that take the selection to the clipboard or to a file.

use std::path::PathBuf;

use crate::files::destination::{self, IfExists};
use crate::kernel::{Effort, Error, allowance};
use crate::report::{Format, Outcome, Output, Style, svg};
use crate::tui::job::{Job, Shared};
use crate::tui::views::{Selection, Slide};

/// tmux silently drops a sequence of over 1 MiB, and base64 adds a third.
pub const MAX_CLIPBOARD: usize = 750_000;
/// mosh silently cuts a sequence at 16 KiB, and cannot be told from other terminals.
pub const MOSH_CLIPBOARD: usize = 12_000;

/// The end of a message about the clipboard.
pub fn file_advice() -> &'static str {
    if allowance().has_account { "; w writes a file" } else { "" }
}

/// What the endings of a file's name mean, the fullest wording first.
pub fn kinds(selection: Option<&Selection>, slide: Option<&Slide>) -> Vec<String> {
    if selection.is_none() && slide.is_none() {
        return vec!["NAME.tour adds a lesson's step".into()];
    }
    let tables = Format::EXTENSIONS;
    let (long, short) = if slide.is_some() { (".svg the picture, ", ".svg ") } else { ("", "") };
    vec![
        format!("NAME.tour adds a lesson's step, {long}{tables} the table"),
        format!(".tour adds a lesson's step, {long}{tables} the table"),
        format!(".tour (a lesson's step) {short}{tables}"),
    ]
}

#[derive(Clone, PartialEq)]
pub struct Copy {
    pub selection: Selection,
    pub room: usize,
}

impl Job for Copy {
    type Output = String;

    fn run(&self, _: &mut dyn FnMut(String), effort: &Effort) -> Outcome<String> {
        if self.room == 0 {
            return Err(
                Error::input(format!("this terminal has no clipboard{}", file_advice())).into()
            );
        }
        let text = self.selection.text(self.room, effort)?;
        if text.len() > self.room {
            let message =
                format!("the limit for the clipboard is {} characters{}", self.room, file_advice());
            return Err(Error::limit(message).into());
        }
        Ok(text)
    }
}

#[derive(Clone, PartialEq)]
pub enum Content {
    Table { selection: Selection, style: Style },
    Slide(Shared<Slide>),
}

#[derive(Clone, PartialEq)]
pub struct Export {
    pub content: Content,
    pub path: PathBuf,
    pub if_exists: IfExists,
}

pub enum Exported {
    /// The file was written. The text says what went into it.
    Wrote(String),
    FileExists,
}

impl Job for Export {
    type Output = Exported;

    fn run(&self, _: &mut dyn FnMut(Exported), effort: &Effort) -> Outcome<Exported> {
        let written = destination::write(&self.path, self.if_exists, |writer| {
            let what = match &self.content {
                Content::Table { selection, style } => {
                    selection.write(&mut Output { writer, style: *style }, effort)?
                }
                Content::Slide(slide) => {
                    svg::write(&slide.picture, &slide.subject, svg::SLIDE, writer)?;
                    "the picture".into()
                }
            };
            effort.check()?;
            Ok(what)
        })?;
        Ok(written.map_or(Exported::FileExists, Exported::Wrote))
    }
}
