//! The event loop, and everything that touches the world: terminal, signals, threads and files.
//!
//! Threads send [`Event`]s to the one loop, which updates the app and shows its frames.
//! - In: `keyboard` reads the terminal, and `scanner` sorts its bytes into keys and each `reply`.
//!   On Windows `console` does that. `events` watches signals, and `workers` runs the app's jobs.
//! - Out: `terminal` writes the text, and `pictures` has the pixels painted and sends them.
//! - Between them: `probe` learns from the replies what the terminal can show, and `link` how far
//!   it lags behind.
//! - Files: `history` keeps the inputs, `recorder` adds steps to a tour, and `lesson` carries the
//!   screen from a presenter to the followers. `guest` holds a stranger to their ration.

#[cfg(any(test, not(unix)))]
#[cfg_attr(unix, allow(dead_code))]
mod console;
mod events;
mod guest;
mod history;
#[cfg(unix)]
mod keyboard;
mod lesson;
mod link;
mod pictures;
mod probe;
mod recorder;
#[cfg_attr(not(unix), allow(dead_code))]
mod reply;
#[cfg(unix)]
mod scanner;
mod terminal;
mod workers;

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crossterm::event::{Event as TerminalEvent, MouseButton, MouseEventKind};
use ratatui::layout::Position;

use super::app::{Action, App, Frame, Request};
use crate::files::drafts;
use crate::kernel::allowance;
use crate::report::Outcome;
#[cfg(not(unix))]
use console::read_keys;
use events::Event;
use guest::Patience;
use history::History;
#[cfg(unix)]
use keyboard::read_keys;
use lesson::{Presenter, SharedFile};
use pictures::Pictures;
pub use probe::Probe;
pub use recorder::Watched;
use reply::Reply;
use terminal::Screen;
pub use terminal::{colour_wanted, install_reports};
use workers::Workers;

/// A frame waits this long for quick results, so that a key costs one frame and not two.
const GRACE: Duration = Duration::from_millis(4);
/// Long work first shows after this, and then at the slower pace.
const FIRST_TICK: Duration = Duration::from_millis(120);
const TICK: Duration = Duration::from_millis(300);
/// Beyond this many waiting events the senders wait, so that no backlog builds.
const QUEUE: usize = 4096;
const WHEEL_LINES: i64 = 3;
/// The app is not told of a shorter pause between keys, which spares a paste half its updates.
const LEAST_PAUSE: Duration = Duration::from_millis(100);

struct Runtime {
    app: App,
    screen: Screen,
    probe: Probe,
    pictures: Pictures,
    workers: Workers,
    history: History,
    /// When the next frame is drawn at the latest; `None` while the app has not changed.
    frame_due: Option<Instant>,
    /// When progress is next shown; `None` while no work runs.
    tick: Option<Instant>,
    timer: Option<StepTimer>,
    last_input: Instant,
    /// Whether a key or a presenter has been heard since work was last started.
    is_prompted: bool,
    presenter: Option<Presenter>,
    /// Only a guest is ever let go.
    patience: Option<Patience>,
}

/// What the command line asks of the runtime.
pub struct Options<'a> {
    pub mouse: bool,
    pub share: Option<&'a Path>,
    pub follow: Option<&'a Path>,
    pub tour: Option<Watched>,
}

/// The step of an unattended tour that is being timed.
#[derive(Clone, Copy)]
struct StepTimer {
    step: usize,
    ends: Instant,
}

/// The explorer ends without waiting for its workers, so an export gets no chance to tidy up.
impl Drop for Runtime {
    fn drop(&mut self) {
        // The presenter's last step needs a draft.
        self.presenter = None;
        drafts::discard_all();
    }
}

pub fn run(mut app: App, probe: Probe, options: Options) -> Outcome {
    let (sender, events) = mpsc::sync_channel(QUEUE);
    let ration = allowance().ration;
    ration.map(guest::confine).transpose()?;
    let history = History::of_user();
    app.load_history(history.load());
    let shared_file = options.share.map(SharedFile::claim).transpose()?;
    if shared_file.is_some() {
        app.begin_sharing();
    }
    if let Some(path) = options.follow {
        app.begin_following(path.display().to_string());
        lesson::follow(path, sender.clone());
    }
    options.tour.into_iter().for_each(|tour| recorder::watch(tour, sender.clone()));
    events::watch_signals(sender.clone())?;
    let screen = Screen::open(options.mouse)?;
    read_keys(sender.clone())?;
    screen.ask(&probe.first_queries())?;
    let mut runtime = Runtime {
        app,
        screen,
        probe,
        pictures: Pictures::new(sender.clone()),
        presenter: shared_file.map(|file| Presenter::start(file, sender.clone())),
        workers: Workers::new(sender, ration)?,
        history,
        frame_due: None,
        tick: None,
        timer: None,
        last_input: Instant::now(),
        is_prompted: false,
        patience: ration.map(|ration| Patience::new(ration.idle_time, Instant::now())),
    };
    runtime.serve(&events)?;
    let farewell = runtime.farewell();
    // The words must land on the restored screen.
    drop(runtime);
    Ok(farewell.map_or(Ok(()), |words| writeln!(io::stdout(), "{words}"))?)
}

fn action(event: TerminalEvent) -> Option<Action> {
    match event {
        TerminalEvent::Key(key) => Some(Action::Key(key)),
        TerminalEvent::Paste(text) => Some(Action::Paste(text)),
        TerminalEvent::Mouse(mouse) => {
            let position = Position::new(mouse.column, mouse.row);
            match mouse.kind {
                MouseEventKind::Down(MouseButton::Left) => Some(Action::Click(position)),
                MouseEventKind::ScrollUp => Some(Action::Wheel { position, lines: -WHEEL_LINES }),
                MouseEventKind::ScrollDown => Some(Action::Wheel { position, lines: WHEEL_LINES }),
                _ => None,
            }
        }
        TerminalEvent::Resize(..) | TerminalEvent::FocusGained | TerminalEvent::FocusLost => None,
    }
}

impl Runtime {
    /// The loop, which returns when the explorer is to end.
    fn serve(&mut self, events: &Receiver<Event>) -> io::Result<()> {
        let requests = self.fit_terminal()?;
        let mut flow = self.grant(requests)?;
        while flow.is_continue() && self.farewell().is_none() {
            // The frame goes first, as work that only looks ahead would take its cores.
            if self.frame_due.is_some_and(|due| !self.app.awaits_answers() || Instant::now() >= due)
            {
                let Frame { text, plates } = self.app.frame();
                self.pictures.show(text, plates, &mut self.screen)?;
                self.frame_due = None;
            }
            // Once for a whole burst of events, so that no thread starts on what is already unwanted.
            self.workers.start(self.app.take_new_work(), std::mem::take(&mut self.is_prompted));
            self.keep_time();
            let picture_due = self.pictures.order(&self.screen);
            // With nothing due, this sleeps until something happens.
            let step_due = self.timer.map(|timer| timer.ends);
            let farewell_due = self.patience.as_ref().and_then(|patience| patience.ends);
            let deadlines = [self.frame_due, picture_due, self.tick, step_due, farewell_due];
            let first = match deadlines.into_iter().flatten().min() {
                Some(deadline) => {
                    events.recv_timeout(deadline.saturating_duration_since(Instant::now()))
                }
                None => events.recv().map_err(RecvTimeoutError::from),
            };
            let mut burst =
                first.into_iter().chain(events.try_iter().take(QUEUE)).chain([Event::Clock]);
            while flow.is_continue()
                && let Some(event) = burst.next()
            {
                flow = self.handle(event)?;
            }
        }
        Ok(())
    }

    fn farewell(&self) -> Option<String> {
        self.patience.as_ref()?.farewell(Instant::now())
    }

    fn handle(&mut self, event: Event) -> io::Result<ControlFlow<()>> {
        let requests = match event {
            Event::Input(TerminalEvent::Resize(..)) => self.resize()?,
            Event::Input(input) => {
                self.is_prompted = true;
                self.patience.iter_mut().for_each(|patience| patience.note_key(Instant::now()));
                let pause = std::mem::replace(&mut self.last_input, Instant::now()).elapsed();
                let pause = (pause >= LEAST_PAUSE).then_some(Action::Pause(pause));
                let actions = pause.into_iter().chain(action(input));
                actions.flat_map(|action| self.update(action)).collect()
            }
            Event::Lesson(news) => {
                self.is_prompted = true;
                self.update(news)
            }
            Event::Reply(reply) => self.hear(reply)?,
            Event::Painted(paintings) => {
                self.pictures.hang(paintings, &mut self.screen)?;
                Vec::new()
            }
            Event::Finished(number) => {
                self.workers.finished(number);
                self.update(Action::WorkEnded)
            }
            Event::Suspend => Vec::from_iter(allowance().has_account.then_some(Request::Suspend)),
            Event::LostPaste => {
                self.app.notify("a paste was cut off; paste it again");
                self.update(Action::WorkEnded)
            }
            Event::Resumed => vec![Request::Repaint],
            Event::Closed => vec![Request::Quit],
            Event::Clock => self.ring_clocks(),
        };
        self.grant(requests)
    }

    fn grant(&mut self, requests: Vec<Request>) -> io::Result<ControlFlow<()>> {
        for request in requests {
            match request {
                Request::Clipboard(text) => self.screen.copy(&text)?,
                Request::Remember(text) => self.history.append(&text),
                Request::Share(step) => {
                    self.presenter.iter().for_each(|presenter| presenter.share(step.clone()));
                }
                // This is done at once and not as a job, which the next key could cancel.
                Request::Record { path, step, placing } => {
                    let requests =
                        self.update(Action::Recorded(recorder::record(&path, &step, &placing)));
                    if self.grant(requests)?.is_break() {
                        return Ok(ControlFlow::Break(()));
                    }
                }
                Request::Suspend if !terminal::suspend()? => {
                    self.app.notify("there is no shell to suspend to; q quits");
                }
                Request::Suspend | Request::Repaint => {
                    self.screen.reset()?;
                    return self.handle(Event::Input(TerminalEvent::Resize(0, 0)));
                }
                Request::Quit => return Ok(ControlFlow::Break(())),
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn update(&mut self, action: Action) -> Vec<Request> {
        self.frame_due.get_or_insert(Instant::now() + GRACE);
        self.app.update(action)
    }

    fn hear(&mut self, reply: Reply) -> io::Result<Vec<Request>> {
        let window = terminal::window();
        let background = self.probe.background();
        self.screen.ask(&self.probe.hear(reply, window))?;
        let is_news = self.probe.background() != background
            || self.probe.setup(window) != self.pictures.setup();
        if is_news { self.fit_terminal() } else { Ok(Vec::new()) }
    }

    fn resize(&mut self) -> io::Result<Vec<Request>> {
        self.screen.ask(&self.probe.queries_after_resize())?;
        self.fit_terminal()
    }

    /// Tells the app and the pictures what the terminal is like now.
    fn fit_terminal(&mut self) -> io::Result<Vec<Request>> {
        let window = terminal::window();
        let setup = self.probe.setup(window);
        self.pictures.start_over(setup, &mut self.screen)?;
        self.app.set_medium(self.probe.background(), setup.map(|setup| setup.cell));
        Ok(self.update(Action::Resize(window.cells)))
    }

    fn ring_clocks(&mut self) -> Vec<Request> {
        let now = Instant::now();
        let mut requests = Vec::new();
        if self.tick.is_some_and(|tick| now >= tick) {
            self.tick = Some(now + TICK);
            self.workers.tick();
            requests.extend(self.update(Action::Tick));
        }
        if self.timer.take_if(|timer| now >= timer.ends).is_some() {
            requests.extend(self.update(Action::TimeUp));
        }
        requests
    }

    /// Runs the clocks that have something to time, and stops the others.
    fn keep_time(&mut self) {
        self.tick = self.app.is_busy().then(|| self.tick.unwrap_or(Instant::now() + FIRST_TICK));
        if let Some(patience) = &mut self.patience {
            patience.note_following(self.app.follows_somebody(), Instant::now());
        }
        let timed = self.app.timed_step();
        if timed.map(|(step, _)| step) != self.timer.map(|timer| timer.step) {
            self.timer =
                timed.map(|(step, duration)| StepTimer { step, ends: Instant::now() + duration });
        }
    }
}
