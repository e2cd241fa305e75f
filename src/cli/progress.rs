//! A progress bar on standard error, for work that takes more than a second at a terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::kernel::Effort;

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(200);
const WITH_END: &str = "{msg} [{wide_bar}] {percent}% {elapsed}";
const WITHOUT_END: &str = "{msg} {elapsed}";

/// Standard output that keeps the bar out of what it writes.
pub struct Stdout<'a> {
    bar: &'a ProgressBar,
}

impl Write for Stdout<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut stdout = io::stdout();
        if !stdout.is_terminal() {
            return stdout.write(bytes);
        }
        // Standard output holds back an unfinished line, so the bar never lands within one.
        self.bar.suspend(|| stdout.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

fn follow(bar: &ProgressBar, effort: &Effort, ended: Receiver<()>) {
    let has_ended = |wait| ended.recv_timeout(wait) != Err(RecvTimeoutError::Timeout);
    if has_ended(DELAY) {
        return;
    }
    bar.set_draw_target(ProgressDrawTarget::stderr());
    loop {
        let progress = effort.progress();
        let template = if progress.total > 0 { WITH_END } else { WITHOUT_END };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        bar.set_style(style.progress_chars("=> "));
        bar.set_length(progress.total);
        bar.set_position(progress.done.min(progress.total));
        bar.set_message(if progress.stage.is_empty() { "working" } else { progress.stage });
        if has_ended(TICK) {
            return bar.finish_and_clear();
        }
    }
}

/// Runs `work`, which writes to the standard output that it is given.
pub fn watching<T>(effort: &Effort, work: impl FnOnce(Stdout) -> T) -> T {
    let bar = &ProgressBar::hidden();
    std::thread::scope(|scope| {
        // Dropping the sender ends the bar.
        let (_working, ended) = mpsc::channel();
        if io::stderr().is_terminal() {
            scope.spawn(move || follow(bar, effort, ended));
        }
        work(Stdout { bar })
    })
}
