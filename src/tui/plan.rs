//! The results that the state needs, given what is on the screen.

use std::ops::Range;

use super::state::{Mode, Overlay, State};
use super::task::{Request, Task};
use super::views::View;
use crate::kernel::limits;
use crate::number::Kind;
use crate::report::pell::MAX_SOLUTIONS;

impl State {
    /// How many rows the number in the input line can be asked for.
    pub fn row_limit(&self) -> u64 {
        let may_repeat = !self.is_read()
            || self.subject().is_some_and(|subject| subject.number.kind() == Kind::Quadratic);
        if may_repeat { limits::MAX_ROW } else { limits::MAX_TERMS }
    }

    pub fn wanted(&self) -> Vec<Request> {
        // Not a pane's own height: that depends on answers, which would then change the questions.
        let height = u64::from(self.size.height.saturating_sub(4));
        let mut tasks: Vec<(Task, Range<u64>)> = Vec::new();
        tasks.extend(self.errand.clone().map(|errand| (errand, 0..0)));
        if let Mode::Overlay(Overlay::Details(thing), _) = &self.mode {
            tasks.push((Task::Details(thing.clone()), 0..0));
        }
        if !self.is_read() {
            tasks.push((self.read_task(), 0..0));
        }
        match (self.view, self.subject(), self.lens_id()) {
            (View::Explore, Some(subject), _) => {
                // The Expansion pane shows a term for about every three columns.
                let reach = height.max(u64::from(self.size.width) / 4);
                tasks.push((
                    Task::Rows(subject.clone()),
                    self.input.cursor.window(reach, self.row_limit()),
                ));
                if let Some(n) = self.values().pop() {
                    tasks.push((
                        Task::Pell(subject.clone(), n),
                        self.pell_cursor.window(height, MAX_SOLUTIONS),
                    ));
                }
            }
            (View::Periods, ..) => tasks.extend(self.period_tasks()),
            (view, subject, Some(id)) if subject.is_some() || !view.uses_input() => {
                let task =
                    Task::Lens(id, subject.filter(|_| view.uses_input()).cloned(), self.values());
                tasks.push((
                    task,
                    id.lens().most.map_or(0..0, |most| self.lens_cursor.window(height, most)),
                ));
            }
            _ => {}
        }
        tasks.into_iter().map(|(task, rows)| Request { task, rows, budget: self.budget }).collect()
    }
}
