//! The explorer.
//!
//! ```text
//! key ─ keys ─▶ Action ─ update ─▶ State ─ draw ─▶ screen
//!                           ▲        │ plan
//!                           │        ▼
//!                         Reply ◀─ work ◀─ Request
//! ```
//!
//! `update` does no I/O and `draw` computes nothing. `plan` says which results the state needs,
//! the ledger compares that with what has been asked for, and `runtime` does the rest.

mod action;
mod cursor;
mod draw;
mod editor;
mod gallery;
mod keys;
mod layout;
mod ledger;
mod panes;
mod pen;
mod plan;
mod runtime;
mod shown;
mod state;
mod task;
#[cfg(test)]
mod tests;
mod tour;
mod update;
mod views;
mod work;

use std::io::{self, IsTerminal, Write};

use crate::cli::{Cli, Command};
use crate::kernel::{Effort, Error};
use crate::number::file::Reading;
use crate::report::Outcome;
use pen::Theme;
pub use runtime::install_reports;
use state::State;
use tour::{Pace, Tour};

const FIRST_EXAMPLE: &str = "sqrt(61)";

/// Opens the explorer, on a number or on a tour.
pub fn run(cli: &Cli) -> Outcome {
    let budget = cli.budget()?;
    let mut tour = None;
    if let Some(Command::Tour { file, auto, print }) = &cli.command {
        let text = file.as_deref().map_or(Ok(tour::BUILT_IN.into()), crate::source::read_file)?;
        let pace = if *auto { Pace::Automatic } else { Pace::ByHand };
        tour = Some(Tour::parse(&text, pace, &Effort::with_budget(budget))?);
        if *print {
            return Ok(io::stdout().write_all(text.as_bytes())?);
        }
    }
    let argument = cli.expr.as_deref().unwrap_or(FIRST_EXAMPLE);
    let has_keyboard = io::stdin().is_terminal() || argument == "-";
    if !io::stdout().is_terminal()
        || !has_keyboard
        || std::env::var_os("TERM").is_some_and(|name| name == "dumb")
    {
        let advice = format!("contfrac expand '{}'", crate::report::text::abridged(argument, 60));
        return Err(Error::input(format!(
            "the explorer needs a terminal; run {advice} instead, or ssh with -t"
        ))
        .into());
    }
    let read_as = cli.read_as.map(Into::into);
    // A file is read by a worker, as it is when its name is typed.
    let reading = match argument.starts_with('@') {
        true => Reading::new(argument),
        false => crate::source::read(argument, read_as.filter(|_| cli.expr.is_some()))?,
    };
    let colour = runtime::colour_wanted();
    let mut state =
        State::new(&reading.expression, budget, Theme { colour, ascii: cli.is_ascii() });
    state.read_as = read_as;
    state.input.notes = reading.notes;
    if let Some(tour) = tour {
        state.begin_tour(tour);
    }
    Ok(runtime::run(state, cli.mouse)?)
}
