//! The explorer. `docs/architecture.md` has the path from a key to its effect.

mod app;
mod graphics;
mod input;
mod job;
mod keymap;
mod runtime;
mod theme;
mod views;
mod widgets;

use std::io::{self, IsTerminal, Write};

use crate::cli::{Cli, Command};
use crate::files::source;
use crate::kernel::{Effort, Error};
use crate::number::file::Reading;
use crate::report::{Outcome, text};
use app::App;
use app::tour::{self, Pace, Tour};
use input::{FIRST_EXAMPLE, Input};
use runtime::Probe;
pub use runtime::install_reports;
use theme::Theme;

/// Opens the explorer, on a number or on a tour.
pub fn run(cli: &Cli) -> Outcome {
    if cli.plot.is_some() {
        return Err(
            Error::input("--plot needs a subcommand; in the explorer, w writes a picture").into()
        );
    }
    let budget = cli.budget()?;
    let graphics = cli.graphics()?;
    let mut tour = None;
    if let Some(Command::Tour { file, auto, print }) = &cli.command {
        let text = file.as_deref().map_or(Ok(tour::BUILT_IN.into()), source::read_file)?;
        let pace = if *auto { Pace::Automatic } else { Pace::ByHand };
        tour = Some(Tour::parse(&text, pace, &Effort::with_budget(budget))?);
        if *print {
            return Ok(io::stdout().write_all(text.as_bytes())?);
        }
    }
    check_terminal(cli.expr.as_deref().unwrap_or(FIRST_EXAMPLE))?;
    let reading = match cli.expr.as_deref() {
        None => Reading::new(FIRST_EXAMPLE),
        // A file is read by a worker, as it is when its name is typed.
        Some(argument) if argument.starts_with('@') => Reading::new(argument),
        Some(argument) => source::read(argument, cli.read_as)?,
    };
    let theme = Theme::new(runtime::colour_wanted(), cli.is_ascii());
    let mut app = App::new(Input::new(reading, cli.read_as), budget, theme);
    if let Some(tour) = tour {
        app.begin_tour(tour);
    }
    let variable = |name: &str| std::env::var(name).unwrap_or_default();
    let probe = Probe::new(graphics, theme.colour, theme.ascii, variable);
    Ok(runtime::run(app, probe, cli.mouse)?)
}

fn check_terminal(argument: &str) -> Result<(), Error> {
    let has_keyboard = io::stdin().is_terminal() || argument == "-";
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    if io::stdout().is_terminal() && has_keyboard && !is_dumb {
        return Ok(());
    }
    let advice = format!("contfrac expand '{}'", text::abridged(argument, 60));
    Err(Error::input(format!(
        "the explorer needs a terminal; run {advice} instead, or ssh with -t"
    )))
}
