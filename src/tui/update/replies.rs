//! Taking in what the workers send.

use crate::report::Failure;
use crate::tui::action::Effect;
use crate::tui::layout::Pane;
use crate::tui::state::{Prompt, State};
use crate::tui::task::{Answer, Delivery, Reply, Slot, Task};

impl State {
    pub(super) fn receive(&mut self, Reply { request, delivery }: Reply) -> Vec<Effect> {
        if !self.ledger.expects(&request) {
            return Vec::new();
        }
        let is_jump = self.input.cursor != self.input.settled
            && request.rows.contains(&self.input.cursor.selected);
        match (request.task.slot(), delivery) {
            (Slot::Errand, delivery) => return self.finish_errand(request.task, delivery),
            (_, Delivery::Final(Answer::Subject(subject))) => {
                self.ledger.forget(Slot::Read);
                if subject.text == self.input.text {
                    self.input.subject = Some(subject);
                }
            }
            // A row out of reach leaves the table where it was.
            (Slot::Rows, Delivery::Failed(Failure::Math(error))) if is_jump => {
                self.ledger.forget(Slot::Rows);
                (self.input.cursor, self.notice) = (self.input.settled, Some(error.to_string()));
            }
            (_, delivery) => self.ledger.receive(Reply { request, delivery }),
        }
        Vec::new()
    }

    fn finish_errand(&mut self, task: Task, delivery: Delivery) -> Vec<Effect> {
        self.errand.take_if(|errand| *errand == task);
        self.ledger.forget(Slot::Errand);
        match (delivery, task) {
            (Delivery::Failed(failure), _) => self.notice = Some(failure.to_string()),
            (Delivery::Final(Answer::Clipboard(text)), _) => {
                self.notice = Some(format!(
                    "{} characters sent to the terminal's clipboard; w writes a file",
                    text.chars().count()
                ));
                return vec![Effect::Clipboard(text)];
            }
            (Delivery::Final(Answer::Written(message)), _) => self.notice = Some(message),
            (Delivery::Final(Answer::FileExists), Task::Export { thing, path, .. })
                if self.typing().is_none() =>
            {
                self.ask(Prompt::Overwrite(thing, path))
            }
            (Delivery::Final(Answer::FileExists), _) => {
                self.notice = Some("the file exists; nothing was written".into())
            }
            (Delivery::Final(Answer::Found(d)), task) => {
                self.periods.go_to(d, self.page(Pane::Table));
                // Stepping through records keeps their origin, however far it leads.
                if let Task::Record { records, .. } = task {
                    self.periods.records = records;
                }
            }
            _ => {}
        }
        Vec::new()
    }
}
