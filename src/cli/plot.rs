//! `--plot`: a subcommand's picture in a file.

use std::path::Path;

use super::args::Command;
use crate::files::destination::{self, IfExists};
use crate::kernel::{Error, Result};
use crate::notation::Text;
use crate::report::has_extension;
use crate::report::picture::Picture;
use crate::report::{Outcome, Report, svg};

/// Where the picture goes, if one was asked for.
#[derive(Clone, Copy)]
pub struct Plot<'a>(Option<&'a Path>);

fn no_picture() -> Error {
    Error::input("with these arguments there is no picture for --plot to draw")
}

fn may_have_picture(command: &Command) -> bool {
    match command {
        Command::Expand { .. }
        | Command::Convergents { .. }
        | Command::Approx(_)
        | Command::Period(_)
        | Command::Stats { .. }
        | Command::Compare { .. }
        | Command::SternBrocot { .. }
        | Command::Generalised(_)
        | Command::Pade { .. }
        | Command::Simultaneous { .. }
        | Command::Calendar { .. }
        | Command::Gears { .. }
        | Command::Tuning { .. }
        | Command::Wiener(_) => true,
        Command::Farey { around, .. } => around.is_some(),
        Command::Pell { .. }
        | Command::Digits { .. }
        | Command::Identify { .. }
        | Command::Cycles { .. }
        | Command::Equation { .. }
        | Command::Factor { .. }
        | Command::Tour { .. }
        | Command::Completions { .. }
        | Command::Man => false,
    }
}

impl<'a> Plot<'a> {
    /// Refuses what it can before any work is done.
    pub fn new(path: Option<&'a Path>, command: &Command) -> Result<Self> {
        match path {
            Some(path) if !has_extension(path, "svg") => {
                Err(Error::input("--plot writes SVG; give a name that ends in .svg"))
            }
            Some(_) if !may_have_picture(command) => Err(no_picture()),
            path => Ok(Self(path)),
        }
    }

    /// `make` runs only if a picture is wanted.
    pub fn draw(self, subject: &Text, make: impl FnOnce() -> Result<Picture>) -> Outcome {
        let Some(path) = self.0 else { return Ok(()) };
        let picture = make()?;
        let fill = |writer: &mut dyn std::io::Write| {
            Ok(svg::write(&picture, subject, svg::SLIDE, writer)?)
        };
        destination::write(path, IfExists::Replace, fill).map(drop)
    }

    /// The picture that the report's lens opens on.
    pub fn draw_first(self, report: &Report) -> Outcome {
        self.draw_from(report, report.main_picture())
    }

    /// The picture of the whole table, and not that of the line that answers.
    pub fn draw_overview(self, report: &Report) -> Outcome {
        self.draw_from(report, report.pictures.first())
    }

    fn draw_from(self, report: &Report, picture: Option<&Picture>) -> Outcome {
        // A report that stopped before its first line may have nothing to draw.
        let reason = || report.shortfall.clone().unwrap_or_else(no_picture);
        self.draw(&report.title, || picture.cloned().ok_or_else(reason))
    }

    pub fn is_wanted(self) -> bool {
        self.0.is_some()
    }
}
