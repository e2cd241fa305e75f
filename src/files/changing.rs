//! Changing a user's text file. The lines that stay keep their bytes, and
//! processes that change it at the same time take turns.

use std::fs::{File, TryLockError};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

use same_file::Handle;

use super::destination::{self, IfExists, cannot_write, writable_path};
use super::paragraph::{Line, appended, rewritten};
use crate::kernel::{Error, Result, limits};
use crate::number::MAX_INPUT_BYTES;
use crate::number::file::decode;
use crate::report::Outcome;

/// Whoever holds the lock for longer has been stopped, or is another kind of program.
const LONGEST_WAIT: Duration = Duration::from_secs(3);
const RETRY: Duration = Duration::from_millis(5);

/// How a file is to change.
pub enum Change {
    Append(String),
    Rewrite(Vec<Line>),
}

/// Changes the file that `typed` names, which is created if need be. `decide` sees the file's text,
/// and may refuse. A failure leaves that text as it was.
pub fn change<T>(typed: &Path, decide: impl FnOnce(&str) -> Result<(Change, T)>) -> Outcome<T> {
    let path = writable_path(typed)?;
    let named = |error| cannot_write(typed, error);
    let refused = |error: Error| error.about(&format!("{} is left as it was", typed.display()));
    let file = open_locked(&path).map_err(named)?;
    let mut held = Vec::new();
    (&file).take(MAX_INPUT_BYTES + 1).read_to_end(&mut held).map_err(named)?;
    check_length(held.len()).map_err(refused)?;
    let (change, finding) = decode(&held).and_then(|text| decide(&text)).map_err(refused)?;
    let new = match &change {
        Change::Append(text) => appended(&held, text),
        Change::Rewrite(lines) => rewritten(&held, lines),
    };
    let new = new.map_err(refused)?;
    check_length(new.len()).map_err(refused)?;
    // A draft keeps a crash from leaving the old lines half overwritten, but Windows replaces no file
    // that is locked. Appending needs none, and so no right to write in the folder.
    if matches!(change, Change::Rewrite(_)) && !cfg!(windows) {
        destination::write(typed, IfExists::Replace, |draft| Ok(draft.write_all(&new)?))?
            .ok_or_else(|| named(io::ErrorKind::AlreadyExists.into()))?;
    } else {
        overwrite(&file, &held, &new).map_err(named)?;
    }
    Ok(finding)
}

/// A longer file could not be read again.
fn check_length(length: usize) -> Result<()> {
    limits::check_count(length as u64, MAX_INPUT_BYTES, "bytes in one file")
}

/// The lock lasts until the file is closed.
fn open_locked(path: &Path) -> io::Result<File> {
    let deadline = Instant::now() + LONGEST_WAIT;
    while Instant::now() < deadline {
        let file =
            File::options().read(true).write(true).create(true).truncate(false).open(path)?;
        // A file system without locks still serves one writer.
        let is_taken = matches!(file.try_lock(), Err(TryLockError::WouldBlock));
        // Whoever had the lock may have put another file in this one's place.
        if !is_taken && Handle::from_file(file.try_clone()?)? == Handle::from_path(path)? {
            return Ok(file);
        }
        drop(file);
        thread::sleep(RETRY);
    }
    Err(io::ErrorKind::WouldBlock.into())
}

/// Makes the file that has `held` hold `new`, from their first difference on.
fn overwrite(file: &File, held: &[u8], new: &[u8]) -> io::Result<()> {
    let offset = held.iter().zip(new).take_while(|(old, new)| old == new).count();
    let write = |whole: &[u8]| {
        write_from(file, offset, &whole[offset..]).and_then(|()| file.set_len(whole.len() as u64))
    };
    // A full disk may have taken part of it.
    write(new).inspect_err(|_| _ = file.set_len(held.len() as u64).and_then(|()| write(held)))
}

fn write_from(mut file: &File, offset: usize, bytes: &[u8]) -> io::Result<()> {
    file.seek(SeekFrom::Start(offset as u64))?;
    file.write_all(bytes)?;
    file.sync_all()
}
