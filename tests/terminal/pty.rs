//! A program on a pseudo-terminal, and the screen that it paints.

#[path = "player.rs"]
pub mod player;

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use player::Player;
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_contfrac");
/// Only a hang takes this long.
pub const PATIENCE: Duration = Duration::from_secs(60);

pub struct Session {
    pub master: Box<dyn MasterPty>,
    pub child: Box<dyn Child>,
    /// The working folder, which holds the state folder too.
    pub home: TempDir,
    pub terminal: vt100::Parser,
    /// All that the program has written.
    pub bytes: Vec<u8>,
    /// Without one, the terminal answers nothing.
    pub player: Option<Player>,
    /// How long a byte of output takes to arrive.
    pub byte_time: Duration,
    writer: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
}

pub fn command(line: &[&str], home: &TempDir) -> CommandBuilder {
    let mut command = CommandBuilder::from_argv(line.iter().map(Into::into).collect());
    command.cwd(home.path());
    for name in "NO_COLOR CONTFRAC_GRAPHICS TMUX STY ZELLIJ TERM_PROGRAM LC_TERMINAL".split(' ') {
        command.env_remove(name);
    }
    command.env("HOME", home.path());
    command.env("XDG_STATE_HOME", home.path());
    command.env("TERM", "xterm");
    command.env("LC_ALL", "C.UTF-8");
    command
}

impl Session {
    /// At 80×24.
    pub fn start(line: &[&str]) -> Self {
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let home = tempfile::tempdir().unwrap();
        let mut reader = pty.master.try_clone_reader().unwrap();
        let (sender, output) = mpsc::channel();
        let child = pty.slave.spawn_command(command(line, &home)).unwrap();
        std::thread::spawn(move || {
            let mut chunk = [0; 1 << 16];
            while matches!(reader.read(&mut chunk), Ok(length @ 1..) if sender.send(chunk[..length].to_vec()).is_ok())
            {
            }
        });
        let writer = pty.master.take_writer().unwrap();
        let terminal = vt100::Parser::new(24, 80, 0);
        Self {
            master: pty.master,
            child,
            home,
            terminal,
            bytes: Vec::new(),
            player: None,
            byte_time: Duration::ZERO,
            writer,
            output,
        }
    }

    pub fn played(line: &[&str], player: Player) -> Self {
        let mut session = Self::start(line);
        session.player = Some(player);
        session
    }

    pub fn player(&self) -> &Player {
        self.player.as_ref().unwrap()
    }

    pub fn set_mute(&mut self, is_mute: bool) -> &mut Self {
        self.player.as_mut().unwrap().is_mute = is_mute;
        self.reply();
        self
    }

    fn reply(&mut self) {
        if let Some(player) = self.player.as_mut().filter(|player| !player.is_mute) {
            // The program may have ended.
            let _ = self.writer.write_all(std::mem::take(&mut player.replies).as_bytes());
        }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.writer.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Takes in one piece of output, if any comes within `patience`.
    pub fn listen(&mut self, patience: Duration) -> bool {
        let Ok(chunk) = self.output.recv_timeout(patience) else { return false };
        std::thread::sleep(self.byte_time * chunk.len() as u32);
        match &mut self.player {
            Some(player) => player.play(&chunk, &mut self.terminal),
            None => self.terminal.process(&chunk),
        }
        self.reply();
        self.bytes.extend(chunk);
        true
    }

    pub fn until(&mut self, what: &str, holds: impl Fn(&Self) -> bool) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while !holds(self) {
            assert!(
                self.listen(deadline.saturating_duration_since(Instant::now())),
                "no {what:?} in:\n{}",
                self.text()
            );
        }
        self
    }

    /// Runs of spaces count as one.
    pub fn expect(&mut self, text: &str) -> &mut Self {
        self.until(text, |session| {
            session.text().split_whitespace().collect::<Vec<_>>().join(" ").contains(text)
        })
    }

    /// Waits until nothing has been written for a while.
    pub fn rest(&mut self) -> &mut Self {
        while self.listen(Duration::from_millis(400)) {}
        self
    }

    pub fn text(&self) -> String {
        self.terminal.screen().contents()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}
