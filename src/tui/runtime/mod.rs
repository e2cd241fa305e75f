//! The event loop, and everything that touches the world: terminal, signals, threads and files.

mod events;
mod history;
mod jobs;
mod terminal;

use std::io;
use std::ops::ControlFlow;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use crossterm::event::{Event as Input, KeyEventKind, MouseButton, MouseEventKind};
use ratatui::layout::Position;

use super::action::{Action, Effect};
use super::state::State;
use super::{draw, keys, work};
use events::Event;
use history::History;
use jobs::Jobs;
use terminal::Screen;
pub use terminal::{colour_wanted, install_reports};

/// A frame waits this long for quick results, so that a key costs one frame and not two.
const GRACE: Duration = Duration::from_millis(4);
/// Long work first shows after this, and then at the slower pace.
const FIRST_TICK: Duration = Duration::from_millis(120);
const TICK: Duration = Duration::from_millis(300);
/// Beyond this many waiting events the senders wait, so that no backlog builds.
const QUEUE: usize = 4096;
const WHEEL_LINES: i64 = 3;

struct Runtime {
    state: State,
    screen: Screen,
    jobs: Jobs,
    history: History,
    /// When progress is next shown; `None` while no work runs.
    tick: Option<Instant>,
    /// The step of an unattended tour that is being timed, and when it ends.
    timer: Option<(usize, Instant)>,
}

pub fn run(mut state: State, mouse: bool) -> io::Result<()> {
    let (sender, events) = mpsc::sync_channel(QUEUE);
    let history = History::of_user();
    state.history = history.load();
    events::watch_signals(sender.clone())?;
    let screen = Screen::open(mouse)?;
    events::read_keys(sender.clone());
    state.size = terminal::size();
    let mut runtime = Runtime {
        state,
        screen,
        jobs: Jobs::new(sender, work::perform),
        history,
        tick: None,
        timer: None,
    };
    let mut frame_due = Some(Instant::now() + GRACE);
    loop {
        let effects = runtime.state.settle();
        let _ = runtime.carry_out(effects)?;
        runtime.keep_time();
        if frame_due.is_some_and(|due| !runtime.jobs.is_busy() || Instant::now() >= due) {
            runtime.screen.show(draw::draw(&runtime.state))?;
            frame_due = None;
        }
        // With nothing due, this sleeps until something happens.
        let deadline = [frame_due, runtime.tick, runtime.timer.map(|timer| timer.1)]
            .into_iter()
            .flatten()
            .min();
        let first = match deadline {
            Some(deadline) => {
                events.recv_timeout(deadline.saturating_duration_since(Instant::now()))
            }
            None => events.recv().map_err(RecvTimeoutError::from),
        };
        for event in first.into_iter().chain(events.try_iter().take(QUEUE)).chain([Event::Clock]) {
            if runtime.handle(event)?.is_break() {
                return Ok(());
            }
        }
        frame_due.get_or_insert(Instant::now() + GRACE);
    }
}

impl Runtime {
    fn action(&self, input: Input) -> Option<Action> {
        match input {
            Input::Key(key) if key.kind != KeyEventKind::Release => keys::action(&self.state, key),
            Input::Paste(text) => Some(Action::Paste(text)),
            Input::Resize(..) => Some(Action::Resize(terminal::size())),
            Input::Mouse(mouse) => {
                let position = Position::new(mouse.column, mouse.row);
                match mouse.kind {
                    MouseEventKind::Down(MouseButton::Left) => Some(Action::Click(position)),
                    MouseEventKind::ScrollUp => Some(Action::Wheel(position, -WHEEL_LINES)),
                    MouseEventKind::ScrollDown => Some(Action::Wheel(position, WHEEL_LINES)),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn handle(&mut self, event: Event) -> io::Result<ControlFlow<()>> {
        let now = Instant::now();
        let mut actions = Vec::new();
        let mut effects = Vec::new();
        match event {
            Event::Input(input) => actions.extend(self.action(input)),
            Event::Finished(job, reply) => {
                self.jobs.finished(job);
                actions.extend(reply.map(Action::Reply));
            }
            Event::Suspend => effects.push(Effect::Suspend),
            Event::Resumed => effects.push(Effect::Repaint),
            Event::Closed => effects.push(Effect::Quit),
            Event::Clock => {
                if self.tick.is_some_and(|tick| now >= tick) {
                    self.tick = Some(now + TICK);
                    self.jobs.tick();
                    actions.extend(
                        self.jobs
                            .partial_replies()
                            .into_iter()
                            .map(|reply| Action::Reply(reply.into())),
                    );
                    actions.push(Action::Progress(self.jobs.progress()));
                }
                actions.extend(self.timer.take_if(|timer| now >= timer.1).map(|_| Action::TimeUp));
            }
        }
        effects.extend(actions.into_iter().flat_map(|action| self.state.update(action)));
        self.carry_out(effects)
    }

    fn carry_out(&mut self, effects: Vec<Effect>) -> io::Result<ControlFlow<()>> {
        for effect in effects {
            match effect {
                Effect::Start(request) => self.jobs.start(*request),
                Effect::Cancel(slot) => self.jobs.cancel(slot),
                Effect::Clipboard(text) => self.screen.copy(&text)?,
                Effect::Remember(text) => self.history.append(&text),
                Effect::Suspend if !terminal::suspend()? => {
                    self.state.notice = Some("there is no shell to suspend to; q quits".into());
                }
                Effect::Suspend | Effect::Repaint => {
                    self.screen.reset()?;
                    self.state.size = terminal::size();
                }
                Effect::Quit => return Ok(ControlFlow::Break(())),
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Runs the clocks that have something to time, and stops the others.
    fn keep_time(&mut self) {
        if self.jobs.is_busy() {
            self.tick.get_or_insert_with(|| Instant::now() + FIRST_TICK);
        } else {
            (self.tick, self.state.progress) = (None, None);
        }
        let timed = self.state.tour.as_ref().and_then(|tour| Some((tour.index, tour.timer()?)));
        if timed.map(|(step, _)| step) != self.timer.map(|(step, _)| step) {
            self.timer = timed.map(|(step, duration)| (step, Instant::now() + duration));
        }
    }
}
