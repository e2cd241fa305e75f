//! What has been asked of the workers, and what has come back.

use std::collections::BTreeMap;

use super::action::Effect;
use super::task::{Answer, Delivery, Reply, Request, Slot, Task};
use crate::report::Failure;

#[derive(Debug)]
pub enum Status {
    Running,
    Done,
    Cancelled,
    Failed(Failure),
}

#[derive(Debug)]
struct Ticket {
    request: Request,
    status: Status,
    /// The latest answer, which may be to an earlier request.
    answer: Option<(Task, Answer)>,
}

#[derive(Debug, Default)]
pub struct Ledger(BTreeMap<Slot, Ticket>);

impl Ledger {
    /// Starts what is newly `wanted`, and cancels what no longer is.
    pub fn reconcile(&mut self, wanted: Vec<Request>) -> Vec<Effect> {
        let mut effects = Vec::new();
        self.0.retain(|&slot, ticket| {
            let is_wanted = wanted.iter().any(|request| request.task.slot() == slot);
            if !is_wanted && matches!(ticket.status, Status::Running) {
                effects.push(Effect::Cancel(slot));
            }
            // A finished pane keeps its answer for when its view is shown again.
            is_wanted || (slot > Slot::Read && matches!(ticket.status, Status::Done))
        });
        for request in wanted {
            let slot = request.task.slot();
            if self.0.get(&slot).is_none_or(|ticket| ticket.request != request) {
                let answer = self.0.remove(&slot).and_then(|ticket| ticket.answer);
                effects.push(Effect::Start(request.clone().into()));
                self.0.insert(slot, Ticket { request, status: Status::Running, answer });
            }
        }
        effects
    }

    pub fn expects(&self, request: &Request) -> bool {
        self.0.get(&request.task.slot()).is_some_and(|ticket| {
            ticket.request.task == request.task && matches!(ticket.status, Status::Running)
        })
    }

    /// Files an expected reply. Other rows of the same task are welcome, but settle nothing.
    pub fn receive(&mut self, Reply { request, delivery }: Reply) {
        let Some(ticket) = self.0.get_mut(&request.task.slot()) else { return };
        let (answer, status) = match delivery {
            Delivery::Partial(answer) => (Some(answer), Status::Running),
            Delivery::Final(answer) => (Some(answer), Status::Done),
            Delivery::Failed(failure) => (None, Status::Failed(failure)),
        };
        if ticket.request == request {
            ticket.status = status;
        }
        if let Some(answer) = answer {
            ticket.answer = Some((request.task, answer));
        }
    }

    pub fn forget(&mut self, slot: Slot) {
        self.0.remove(&slot);
    }

    pub fn status(&self, slot: Slot) -> Option<&Status> {
        self.0.get(&slot).map(|ticket| &ticket.status)
    }

    pub fn failure(&self, slot: Slot) -> Option<&Failure> {
        if let Some(Status::Failed(failure)) = self.status(slot) { Some(failure) } else { None }
    }

    /// The failure of exactly this task.
    pub fn failed_at(&self, task: &Task) -> Option<&Failure> {
        self.0
            .get(&task.slot())
            .filter(|ticket| ticket.request.task == *task)
            .and(self.failure(task.slot()))
    }

    /// The latest answer with the task that it answers.
    pub fn latest(&self, slot: Slot) -> Option<&(Task, Answer)> {
        self.0.get(&slot)?.answer.as_ref()
    }

    /// Whether the latest answer is to the task now asked.
    pub fn is_current(&self, slot: Slot) -> bool {
        self.0.get(&slot).is_some_and(|ticket| {
            ticket.answer.as_ref().is_some_and(|(task, _)| *task == ticket.request.task)
        })
    }

    pub fn cancel_running(&mut self) -> Vec<Effect> {
        let running =
            self.0.iter_mut().filter(|(_, ticket)| matches!(ticket.status, Status::Running));
        let cancel = |(&slot, ticket): (&Slot, &mut Ticket)| {
            ticket.status = Status::Cancelled;
            Effect::Cancel(slot)
        };
        running.map(cancel).collect()
    }

    pub fn has_cancelled(&self) -> bool {
        self.0.values().any(|ticket| matches!(ticket.status, Status::Cancelled))
    }

    pub fn forget_cancelled(&mut self) {
        self.0.retain(|_, ticket| !matches!(ticket.status, Status::Cancelled));
    }
}
