//! A thread for each job.

use std::collections::BTreeMap;
use std::sync::mpsc::SyncSender;
use std::thread;

use super::events::Event;
use crate::kernel::Effort;
use crate::tui::job::Work;

/// A cancelled job may be deep in one multiplication, and nothing waits for it. Once this many
/// linger, new jobs start only at a tick, so that fast typing does not add one for each key.
const FEW_LINGERING: usize = 4;
const MOST_LINGERING: usize = 24;
const STACK_BYTES: usize = 16 << 20;

pub struct Workers {
    sender: SyncSender<Event>,
    /// By the number that each reports when it ends.
    running: BTreeMap<u64, Effort>,
    waiting: Vec<Work>,
    started: u64,
}

impl Workers {
    pub fn new(sender: SyncSender<Event>) -> Self {
        Self { sender, running: BTreeMap::new(), waiting: Vec::new(), started: 0 }
    }

    pub fn start(&mut self, work: Vec<Work>) {
        self.waiting.extend(work);
        self.launch_waiting(FEW_LINGERING);
    }

    pub fn finished(&mut self, number: u64) {
        self.running.remove(&number);
    }

    pub fn tick(&mut self) {
        self.launch_waiting(MOST_LINGERING);
    }

    fn launch_waiting(&mut self, most_lingering: usize) {
        self.waiting.retain(|work| !work.effort.is_cancelled());
        if self.running.values().filter(|effort| effort.is_cancelled()).count() >= most_lingering {
            return;
        }
        for Work { effort, run } in self.waiting.drain(..) {
            self.started += 1;
            let number = self.started;
            let sender = self.sender.clone();
            let spawned = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
                run();
                let _ = sender.send(Event::Finished(number));
            });
            // Without a thread the job is dropped, which its query reports.
            if spawned.is_ok() {
                self.running.insert(number, effort);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::{Mutex, mpsc};

    use super::*;

    static GATE: Mutex<()> = Mutex::new(());

    #[test]
    fn stuck_jobs_neither_delay_a_new_one_nor_pile_up() {
        let gate = GATE.lock();
        let (sender, events) = mpsc::sync_channel(100);
        let mut workers = Workers::new(sender);
        let quick = || vec![Work { effort: Effort::default(), run: Box::new(|| ()) }];
        let start_and_cancel_stuck = |workers: &mut Workers| {
            let effort = Effort::default();
            workers
                .start(vec![Work { effort: effort.clone(), run: Box::new(|| drop(GATE.lock())) }]);
            effort.cancel();
        };
        start_and_cancel_stuck(&mut workers);
        workers.start(quick());
        assert!(matches!(events.recv(), Ok(Event::Finished(2))));
        workers.finished(2);
        (0..1000).for_each(|_| start_and_cancel_stuck(&mut workers));
        workers.start(quick());
        assert_eq!((workers.running.len(), workers.waiting.len()), (FEW_LINGERING, 1));
        workers.tick();
        assert!(matches!(events.recv(), Ok(Event::Finished(number)) if number == workers.started));
        drop(gate);
    }
}
