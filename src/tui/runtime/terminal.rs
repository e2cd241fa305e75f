//! Taking the terminal over and, whatever happens, giving it back.
//!
//! ratatui's own guard reports with `eprintln!`, which panics on a dead terminal, so its
//! `Terminal` is not used: frames go to its backend as differences of buffers.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use base64::prelude::{BASE64_STANDARD, Engine};
use color_eyre::config::{HookBuilder, Theme};
use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, queue};
use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Rect, Size};

/// Buttons and wheel only. crossterm's own command asks for every movement too, which floods
/// a slow link.
const MOUSE_ON: &str = "\x1b[?1000h\x1b[?1006h";
const MOUSE_OFF: &str = "\x1b[?1006l\x1b[?1000l";
/// No real terminal is larger; this keeps a wrong report from taking gigabytes.
const LARGEST: Size = Size { width: 1000, height: 500 };

#[derive(Clone, Copy, PartialEq, Eq)]
enum Hold {
    Free,
    Taken,
    /// The process is ending: nothing may take the terminal or draw again.
    Over,
}

static HOLD: Mutex<Hold> = Mutex::new(Hold::Free);

fn hold() -> MutexGuard<'static, Hold> {
    HOLD.lock().unwrap_or_else(PoisonError::into_inner)
}

fn restore(next: Hold) {
    let mut hold = hold();
    if *hold == Hold::Taken {
        // There is nobody to tell if these fail.
        let _ = terminal::disable_raw_mode();
        let _ = io::stdout().write_all(MOUSE_OFF.as_bytes());
        let _ = execute!(io::stdout(), DisableBracketedPaste, LeaveAlternateScreen, cursor::Show);
    }
    if *hold != Hold::Over {
        *hold = next;
    }
}

pub fn restore_for_good() {
    restore(Hold::Over);
}

/// Gives the terminal back and stops the process; returns when it is continued.
/// False if no shell is there to continue it, as under `ssh -t host contfrac`.
pub fn suspend() -> io::Result<bool> {
    #[cfg(unix)]
    if rustix::process::getsid(None)? != rustix::process::getpgrp() {
        restore(Hold::Free);
        rustix::process::kill_current_process_group(rustix::process::Signal::STOP)?;
        return Ok(true);
    }
    Ok(false)
}

pub fn size() -> Size {
    let (width, height) = terminal::size().unwrap_or_default();
    Size { width: width.min(LARGEST.width), height: height.min(LARGEST.height) }
}

pub fn colour_wanted() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Sets up color-eyre so that a panic's report lands on a restored terminal.
pub fn install_reports() -> color_eyre::Result<()> {
    let plain = !io::stderr().is_terminal() || !colour_wanted();
    let (panics, errors) =
        HookBuilder::default().theme(if plain { Theme::new() } else { Theme::dark() }).into_hooks();
    errors.install()?;
    let owner = std::thread::current().id();
    std::panic::set_hook(Box::new(move |info| {
        // A worker's panic is caught and shown in its pane.
        if std::thread::current().id() == owner {
            restore_for_good();
        }
        if *hold() != Hold::Taken {
            let _ = writeln!(io::stderr(), "{}", panics.panic_report(info));
        }
    }));
    Ok(())
}

/// The cells of `next` that have to be drawn over `shown`, with their columns and rows.
/// Rows are compared one by one, as ratatui's own comparison counts cells in a `u16`.
fn changes<'a>(shown: &Buffer, next: &'a Buffer) -> Vec<(u16, u16, &'a Cell)> {
    let row = |buffer: &Buffer, area: Rect| Buffer {
        area,
        content: area.positions().map(|position| buffer[position].clone()).collect(),
    };
    let mut changes = Vec::new();
    for area in next.area.rows() {
        let next_row = row(next, area);
        let changed = row(shown, area).diff(&next_row);
        changes.extend(changed.into_iter().map(|(x, y, _)| (x, y, &next[(x, y)])));
    }
    changes
}

/// The terminal, while it is ours.
pub struct Screen {
    mouse: bool,
    shown: Buffer,
}

impl Screen {
    pub fn open(mouse: bool) -> io::Result<Self> {
        let mut screen = Self { mouse, shown: Buffer::default() };
        screen.reset().map(|()| screen)
    }

    /// Takes the terminal, again if need be, and forgets what it shows.
    pub fn reset(&mut self) -> io::Result<()> {
        self.shown = Buffer::default();
        let mut hold = hold();
        if *hold == Hold::Over {
            return Ok(());
        }
        // A shell may have changed the modes while the process was stopped.
        terminal::disable_raw_mode().and_then(|()| terminal::enable_raw_mode())?;
        if std::mem::replace(&mut *hold, Hold::Taken) == Hold::Free {
            queue!(io::stdout(), EnterAlternateScreen)?;
        }
        io::stdout().write_all(if self.mouse { MOUSE_ON } else { "" }.as_bytes())?;
        execute!(io::stdout(), EnableBracketedPaste, cursor::Hide)
    }

    fn send(bytes: &[u8]) -> io::Result<()> {
        let hold = hold();
        if *hold != Hold::Taken {
            return Ok(());
        }
        io::stdout().write_all(bytes).and_then(|()| io::stdout().flush())
    }

    /// Writes what has changed, which may be nothing.
    pub fn show(&mut self, frame: Buffer) -> io::Result<()> {
        if frame == self.shown {
            return Ok(());
        }
        let mut bytes = Vec::new();
        if frame.area != self.shown.area {
            queue!(bytes, Clear(ClearType::All))?;
            self.shown = Buffer::empty(frame.area);
        }
        let changes = changes(&self.shown, &frame);
        CrosstermBackend::new(&mut bytes).draw(changes.into_iter())?;
        self.shown = frame;
        Self::send(&bytes)
    }

    /// By OSC 52, which reaches the user's own clipboard through SSH.
    pub fn copy(&self, text: &str) -> io::Result<()> {
        Self::send(format!("\x1b]52;c;{}\x07", BASE64_STANDARD.encode(text)).as_bytes())
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        restore_for_good();
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use super::*;

    const CHILD: &str = "CONTFRAC_PANICKING_CHILD";

    /// The test runs itself again on a pseudo-terminal, where it panics with the screen open.
    #[test]
    fn a_panic_is_reported_on_a_restored_terminal() {
        if std::env::var_os(CHILD).is_some() {
            install_reports().unwrap();
            let _screen = Screen::open(false).unwrap();
            std::thread::spawn(|| panic!("a worker's trouble")).join().unwrap_err();
            panic!("the owner's trouble");
        }
        let pty = native_pty_system().openpty(PtySize { rows: 60, ..PtySize::default() }).unwrap();
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["a_panic_is_reported", "--nocapture"]);
        command.env(CHILD, "1");
        command.env("RUST_BACKTRACE", "0");
        let mut child = pty.slave.spawn_command(command).unwrap();
        drop(pty.slave);
        let mut bytes = Vec::new();
        let _ = pty.master.try_clone_reader().unwrap().read_to_end(&mut bytes);
        assert!(!child.wait().unwrap().success());
        let mut terminal = vt100::Parser::new(60, 80, 0);
        terminal.process(&bytes);
        let screen = terminal.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert!(
            screen
                .contents()
                .lines()
                .any(|line| line.starts_with("Message:") && line.ends_with("the owner's trouble"))
        );
        assert!(!String::from_utf8_lossy(&bytes).contains("worker's"));
    }
}
