//! The explorer. [`run`] checks the arguments, builds the [`App`], and hands it to the runtime.
//!
//! - `runtime` has the event loop, the terminal and the threads. `graphics` paints its pixels.
//! - `app` turns events into changes of state, and state into frames. It owns the tabs, the
//!   overlays and the tour, and passes other keys to the current one of the `views`.
//! - A view shows the number in `input`, or fields of its own. It leaves long work to a `job`, and
//!   draws the answers with `widgets`.
//! - `keymap` binds keys and describes them for the help, and `theme` has the styles.
//!
//! Start at `views/view.rs`. `docs/architecture.md` has the path from a key to its effect.

mod app;
mod graphics;
mod input;
mod job;
mod keymap;
mod runtime;
mod theme;
mod views;
mod widgets;

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;

use crate::cli::{Cli, Command};
use crate::files::destination::{self, IfExists};
use crate::files::source;
use crate::kernel::{Effort, Error, become_guest};
use crate::notation::words;
use crate::number::file::Reading;
use crate::report::{Outcome, has_extension, text};
use app::tour::{self, Pace, Tour};
use app::{App, PAGE_MARK};
use input::{FIRST_EXAMPLE, Input};
pub use runtime::install_reports;
use runtime::{Options, Probe, Watched};
use theme::Theme;

/// In base64 and with its frame, this stays within GNU screen's 768 bytes.
const SHORT_CLIPBOARD: usize = 550;

/// How many characters the terminal's clipboard takes, if that is known to be few.
fn clipboard_room(variable: impl Fn(&str) -> String) -> Option<usize> {
    let term = variable("TERM");
    // GNU screen and urxvt print the rest of a long escape sequence as text.
    let is_short =
        term.starts_with("screen") || term.starts_with("rxvt") || !variable("STY").is_empty();
    match () {
        // tmux may call itself screen.
        () if !variable("TMUX").is_empty() => None,
        () if term == "linux" => Some(0),
        () => is_short.then_some(SHORT_CLIPBOARD),
    }
}

/// Opens the explorer, on a number or on a tour.
pub fn run(cli: &Cli) -> Outcome {
    if cli.plot.is_some() {
        return Err(
            Error::input("--plot needs a subcommand; in the explorer, w writes a picture").into()
        );
    }
    check_lesson(cli)?;
    // The tour is the one file that a guest reads this way, so it is read before they become one.
    let file = match &cli.command {
        Some(Command::Tour { file: Some(path), .. }) => Some(source::read_file(path)?),
        Some(_) | None => None,
    };
    if cli.guest {
        become_guest();
    }
    let budget = cli.budget()?;
    let graphics = cli.graphics()?;
    let mut tour = None;
    let mut watched = None;
    if let Some(Command::Tour { auto, print, export, file: path }) = &cli.command {
        let text = file.as_deref().unwrap_or(tour::BUILT_IN);
        let pace = if *auto { Pace::Automatic } else { Pace::ByHand };
        let parsed = tour.insert(Tour::parse(text, pace, &Effort::with_budget(budget))?);
        if let Some(page) = export {
            return write_page(parsed, path.as_deref(), page, budget);
        }
        // A guest reads no file once they are one.
        watched = path.clone().filter(|_| !cli.guest).map(|path| Watched {
            path,
            text: text.into(),
            pace,
            budget,
        });
        if *print {
            return Ok(io::stdout().write_all(printable_lines(text).as_bytes())?);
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
    watched.iter().for_each(|watched| app.play_from(watched.path.to_string_lossy().into()));
    let variable = |name: &str| std::env::var(name).unwrap_or_default();
    if let Some(room) = clipboard_room(variable) {
        app.limit_clipboard(room);
    }
    let probe = Probe::new(graphics, theme.colour, theme.ascii, variable);
    let options = Options {
        mouse: cli.mouse,
        share: cli.share.as_deref(),
        follow: cli.follow.as_deref(),
        tour: watched,
    };
    runtime::run(app, probe, options)
}

/// The page has the name of the tour's file as its title.
fn write_page(tour: &Tour, file: Option<&Path>, page: &Path, budget: u64) -> Outcome {
    if !has_extension(page, "html") && !has_extension(page, "htm") {
        return Err(
            Error::input("--export writes a web page, so its name must end in .html").into()
        );
    }
    let title = file
        .and_then(Path::file_stem)
        .map_or("Continued fractions".into(), |name| name.to_string_lossy());
    let app =
        App::new(Input::new(Reading::new(FIRST_EXAMPLE), None), budget, Theme::new(false, false));
    crate::files::drafts::discard_on_signals()?;
    let is_ours = page.is_file()
        && File::open(page).is_ok_and(|mut file| {
            let mut start = [0; PAGE_MARK.len()];
            file.read_exact(&mut start).is_ok() && start == PAGE_MARK.as_bytes()
        });
    let if_exists = if is_ours { IfExists::Replace } else { IfExists::Keep };
    let written = destination::write(page, if_exists, |writer| {
        app.write_page(&title, &tour.steps, writer, &Effort::with_budget(budget))
    })?;
    let refusal = || format!("--export would overwrite {}; name a new file", page.display());
    written.ok_or_else(|| Error::input(refusal()).into())
}

/// The text with its lines and tabs, but nothing that could command a terminal.
fn printable_lines(text: &str) -> String {
    let line = |line: &str| line.split('\t').map(words::printable).collect::<Vec<_>>().join("\t");
    text.split('\n').map(line).collect::<Vec<_>>().join("\n")
}

fn check_lesson(cli: &Cli) -> Result<(), Error> {
    let is_automatic = matches!(cli.command, Some(Command::Tour { auto: true, .. }));
    let conflict = if cli.share.is_some() && cli.guest {
        "a guest writes no file, so --guest cannot go with --share"
    } else if cli.share.is_some() && cli.follow.is_some() {
        "give either --share or --follow"
    } else if is_automatic && cli.follow.is_some() {
        "the presenter sets the pace, so --follow cannot go with --auto"
    } else {
        return Ok(());
    };
    Err(Error::input(conflict))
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
