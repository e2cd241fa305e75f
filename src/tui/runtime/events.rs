//! The threads that listen to the outside. None is ever joined: a read on a closed terminal may
//! never return.

use std::io;
use std::sync::mpsc::SyncSender;
use std::thread;
use std::time::Duration;

use crossterm::event::{self, Event as Input, KeyCode, KeyEvent, KeyModifiers};

/// How long the rest of an arrow key may trail its Esc on a slow link.
const SPLIT_KEY: Duration = Duration::from_millis(60);

/// With Alt, these move and delete by words in the editor.
const WORD_KEYS: &str = "bfd";

#[derive(Debug)]
pub enum Event {
    Input(Input),
    /// The worker with this number has ended.
    Finished(u64),
    #[cfg_attr(not(unix), allow(dead_code))]
    Suspend,
    #[cfg_attr(not(unix), allow(dead_code))]
    Resumed,
    Closed,
    /// Time has passed.
    Clock,
}

/// The key that an Esc and these characters were, if they were one.
fn rejoined(rest: &str) -> Option<KeyCode> {
    Some(match rest.strip_prefix(['[', 'O'])? {
        "A" => KeyCode::Up,
        "B" => KeyCode::Down,
        "C" => KeyCode::Right,
        "D" => KeyCode::Left,
        "H" | "1~" => KeyCode::Home,
        "F" | "4~" => KeyCode::End,
        "Z" => KeyCode::BackTab,
        "3~" => KeyCode::Delete,
        "5~" => KeyCode::PageUp,
        "6~" => KeyCode::PageDown,
        _ => return None,
    })
}

/// The next input; or several, if an Esc turns out not to have begun a split key.
fn next_inputs() -> io::Result<Vec<Input>> {
    let mut inputs = vec![event::read()?];
    // On a slow link Esc and the next key can arrive together, which reads as Alt with that key.
    if let Input::Key(KeyEvent { code: KeyCode::Char(c), modifiers, .. }) = inputs[0]
        && modifiers - KeyModifiers::SHIFT == KeyModifiers::ALT
        && !WORD_KEYS.contains(c)
    {
        return Ok([KeyCode::Esc, KeyCode::Char(c)].map(|code| Input::Key(code.into())).into());
    }
    let mut rest = String::new();
    while matches!(inputs[0], Input::Key(KeyEvent { code: KeyCode::Esc, .. }))
        && event::poll(SPLIT_KEY)?
    {
        inputs.push(event::read()?);
        let Some(Input::Key(KeyEvent { code: KeyCode::Char(c), .. })) = inputs.last() else {
            break;
        };
        rest.push(*c);
        if let Some(code) = rejoined(&rest) {
            return Ok(vec![Input::Key(code.into())]);
        }
        if !matches!(rest.as_bytes(), [b'[' | b'O'] | [b'[', b'1'..=b'6']) {
            break;
        }
    }
    Ok(inputs)
}

pub fn read_keys(sender: SyncSender<Event>) {
    thread::spawn(move || {
        while next_inputs().is_ok_and(|inputs| {
            inputs.into_iter().all(|input| sender.send(Event::Input(input)).is_ok())
        }) {}
        let _ = sender.send(Event::Closed);
    });
}

#[cfg(not(unix))]
pub fn watch_signals(_: SyncSender<Event>) -> io::Result<()> {
    Ok(())
}

/// Ends the process on a fatal signal or a hang-up, whatever the other threads are stuck in.
#[cfg(unix)]
pub fn watch_signals(sender: SyncSender<Event>) -> io::Result<()> {
    use rustix::event::{PollFd, PollFlags, poll};
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};

    fn die(signal: i32) -> ! {
        // Restoring blocks if the terminal has stopped reading, so it gets only so long.
        let (done, restored) = std::sync::mpsc::channel();
        thread::spawn(move || {
            super::terminal::restore_for_good();
            done.send(())
        });
        let _ = restored.recv_timeout(Duration::from_millis(400));
        crate::files::drafts::die_of(signal)
    }

    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT])?;
    thread::spawn(move || {
        for signal in signals.forever() {
            let _ = sender.try_send(match signal {
                SIGTSTP => Event::Suspend,
                SIGCONT => Event::Resumed,
                _ => die(signal),
            });
        }
    });
    // A dropped connection need not send SIGHUP, but poll always reports it.
    thread::spawn(|| {
        let stdout = io::stdout();
        let mut terminal = [PollFd::new(&stdout, PollFlags::empty())];
        while poll(&mut terminal, None) == Err(rustix::io::Errno::INTR) {}
        if terminal[0].revents().intersects(PollFlags::HUP | PollFlags::ERR) {
            die(SIGHUP);
        }
    });
    Ok(())
}
