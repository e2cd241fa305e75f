//! Threads for requests. Each slot runs one job, and the newest request replaces any that waits.

use std::collections::BTreeMap;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::SyncSender;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use super::events::Event;
use crate::kernel::{Effort, ErrorKind, Progress};
use crate::report::{Failure, Outcome};
use crate::tui::task::{Answer, Delivery, Reply, Request, Slot};

/// A cancelled job may be deep in one multiplication, and nothing waits for it. Once this many
/// linger, new jobs start only at a tick, so that fast typing does not add one for each key.
const FEW_LINGERING: usize = 4;
const MOST_LINGERING: usize = 24;
const STACK_BYTES: usize = 16 << 20;

pub type Perform = fn(&Request, &mut dyn FnMut(Answer), &Effort) -> Outcome<Answer>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct JobId(u64);

/// Dropping it cancels the job.
struct Job {
    id: JobId,
    request: Request,
    effort: Effort,
    /// The newest partial answer. It is fetched at the screen's pace, not sent at the worker's.
    partial: Arc<Mutex<Option<Answer>>>,
}

impl Drop for Job {
    fn drop(&mut self) {
        self.effort.cancel();
    }
}

pub struct Jobs {
    sender: SyncSender<Event>,
    perform: Perform,
    running: BTreeMap<Slot, Job>,
    waiting: BTreeMap<Slot, Request>,
    threads: usize,
    started: u64,
}

fn failed(what: &str) -> Delivery {
    Delivery::Failed(Failure::Io(io::Error::other(format!("the worker failed: {what}"))))
}

impl Jobs {
    pub fn new(sender: SyncSender<Event>, perform: Perform) -> Self {
        Self {
            sender,
            perform,
            running: BTreeMap::new(),
            waiting: BTreeMap::new(),
            threads: 0,
            started: 0,
        }
    }

    pub fn is_busy(&self) -> bool {
        !self.running.is_empty() || !self.waiting.is_empty()
    }

    pub fn start(&mut self, request: Request) {
        let slot = request.task.slot();
        // Work on earlier rows of the same task is on the way to these, so it may finish.
        let on_the_way = |job: &Job| {
            job.request.task == request.task
                && job.request.budget == request.budget
                && job.request.rows.start <= request.rows.start
        };
        if !self.running.get(&slot).is_some_and(on_the_way) {
            self.running.remove(&slot);
        }
        self.waiting.insert(slot, request);
        self.launch_waiting(FEW_LINGERING);
    }

    pub fn cancel(&mut self, slot: Slot) {
        self.running.remove(&slot);
        self.waiting.remove(&slot);
    }

    pub fn finished(&mut self, id: JobId) {
        self.threads -= 1;
        self.running.retain(|_, job| job.id != id);
        self.launch_waiting(FEW_LINGERING);
    }

    pub fn partial_replies(&self) -> Vec<Reply> {
        let take = |job: &Job| {
            let answer = job.partial.lock().unwrap_or_else(PoisonError::into_inner).take()?;
            Some(Reply { request: job.request.clone(), delivery: Delivery::Partial(answer) })
        };
        self.running.values().filter_map(take).collect()
    }

    pub fn progress(&self) -> Option<Progress> {
        self.running.values().next().map(|job| job.effort.progress())
    }

    pub fn tick(&mut self) {
        self.launch_waiting(MOST_LINGERING);
    }

    fn launch_waiting(&mut self, lingering: usize) {
        while self.threads - self.running.len() < lingering
            && let Some(slot) =
                self.waiting.keys().copied().find(|slot| !self.running.contains_key(slot))
            && let Some(request) = self.waiting.remove(&slot)
        {
            (self.threads, self.started) = (self.threads + 1, self.started + 1);
            let job = Job {
                id: JobId(self.started),
                effort: Effort::with_budget(request.budget),
                request,
                partial: Arc::default(),
            };
            if let Err(error) = self.spawn(&job) {
                let reply =
                    Reply { request: job.request.clone(), delivery: failed(&error.to_string()) };
                let _ = self.sender.try_send(Event::Finished(job.id, Some(reply.into())));
            }
            self.running.insert(slot, job);
        }
    }

    fn spawn(&self, job: &Job) -> io::Result<thread::JoinHandle<()>> {
        let (id, request, effort, partial) =
            (job.id, job.request.clone(), job.effort.clone(), job.partial.clone());
        let (sender, perform) = (self.sender.clone(), self.perform);
        thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let mut publish =
                |answer| *partial.lock().unwrap_or_else(PoisonError::into_inner) = Some(answer);
            let delivery =
                match catch_unwind(AssertUnwindSafe(|| perform(&request, &mut publish, &effort))) {
                    Ok(Ok(answer)) => Some(Delivery::Final(answer)),
                    Ok(Err(Failure::Math(error))) if error.kind() == ErrorKind::Cancelled => None,
                    Ok(Err(failure)) => Some(Delivery::Failed(failure)),
                    Err(panic) => {
                        let message = panic
                            .downcast_ref::<String>()
                            .map(String::as_str)
                            .or(panic.downcast_ref::<&str>().copied());
                        Some(failed(message.unwrap_or("it panicked")))
                    }
                };
            let _ = sender.send(Event::Finished(
                id,
                delivery.map(|delivery| Reply { request, delivery }.into()),
            ));
        })
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;
    use crate::tui::task::Task;

    static GATE: Mutex<()> = Mutex::new(());

    /// `stuck` ignores cancellation until the gate opens.
    fn perform(request: &Request, _: &mut dyn FnMut(Answer), _: &Effort) -> Outcome<Answer> {
        match &request.task {
            Task::Read(text, ..) if text.starts_with("stuck") => drop(GATE.lock()),
            Task::Read(text, ..) if **text == *"panic" => panic!("on purpose"),
            _ => {}
        }
        Ok(Answer::FileExists)
    }

    fn read(text: &str) -> Request {
        Request { task: Task::Read(text.into(), None, false), rows: 0..0, budget: 100 }
    }

    #[test]
    fn stuck_jobs_neither_delay_a_new_one_nor_pile_up() {
        let (gate, (sender, events)) = (GATE.lock(), mpsc::sync_channel(100));
        let mut jobs = Jobs::new(sender, perform);
        jobs.start(read("stuck"));
        jobs.start(read("quick"));
        let Ok(Event::Finished(id, Some(reply))) = events.recv() else { panic!("no reply") };
        assert_eq!(reply.request, read("quick"));
        jobs.finished(id);
        (0..1000).for_each(|n| jobs.start(read(&format!("stuck {n}"))));
        assert_eq!(
            (jobs.threads, jobs.waiting.values().collect()),
            (FEW_LINGERING, vec![&read("stuck 999")])
        );
        jobs.start(read("quick"));
        jobs.tick();
        assert!(
            matches!(events.recv(), Ok(Event::Finished(_, Some(reply))) if reply.request == read("quick"))
        );
        drop(gate);
    }

    #[test]
    fn a_panic_becomes_a_message() {
        let (sender, events) = mpsc::sync_channel(1);
        Jobs::new(sender, perform).start(read("panic"));
        let Ok(Event::Finished(_, Some(reply))) = events.recv() else { panic!("no reply") };
        assert!(
            matches!(reply.delivery, Delivery::Failed(failure) if failure.to_string() == "the worker failed: on purpose")
        );
    }
}
