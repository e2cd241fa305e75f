//! The drafts that are being written, so that a process which ends early leaves none behind.
//!
//! A draft is deleted when it is dropped. But a process that quits does not wait for its workers,
//! and a signal drops nothing, so those who end the process call [`discard_all`] first.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

/// The paths of this process's drafts; `None` once it is ending, when no draft may be begun.
static DRAFTS: Mutex<Option<Vec<PathBuf>>> = Mutex::new(Some(Vec::new()));

fn drafts() -> MutexGuard<'static, Option<Vec<PathBuf>>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A hidden file in `folder`, which `create` opens.
pub(super) fn begin(
    folder: &Path,
    create: impl FnMut(&Path) -> io::Result<File>,
) -> io::Result<NamedTempFile> {
    // The lock is held throughout, so that no draft exists without being listed.
    let mut drafts = drafts();
    let paths = drafts.as_mut().ok_or(io::ErrorKind::Interrupted)?;
    paths.retain(|path| path.exists());
    let draft = tempfile::Builder::new().prefix(".contfrac").make_in(folder, create)?;
    paths.push(draft.path().into());
    Ok(draft)
}

/// Deletes every draft, and refuses any more. Files that they were to replace stay as they are.
pub fn discard_all() {
    let mut drafts = drafts();
    for path in drafts.take().into_iter().flatten() {
        // A draft that has been finished or dropped is gone already.
        let _ = fs::remove_file(path);
    }
}

/// Makes the signals that end a subcommand discard its drafts first.
#[cfg(unix)]
pub fn discard_on_signals() -> io::Result<()> {
    use std::io::IsTerminal;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    // A handler would undo `nohup`, which also takes standard error off the terminal.
    let hang_up = io::stderr().is_terminal().then_some(SIGHUP);
    let fatal = [SIGINT, SIGQUIT, SIGTERM].into_iter().chain(hang_up);
    let mut signals = signal_hook::iterator::Signals::new(fatal)?;
    std::thread::spawn(move || signals.forever().next().map(die_of));
    Ok(())
}

#[cfg(not(unix))]
pub fn discard_on_signals() -> io::Result<()> {
    Ok(())
}

/// Discards the drafts, and ends the process as `signal` would have.
#[cfg(unix)]
pub fn die_of(signal: i32) -> ! {
    discard_all();
    let _ = signal_hook::low_level::emulate_default_handler(signal);
    signal_hook::low_level::exit(128 + signal)
}
