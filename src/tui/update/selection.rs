//! Opening, copying and exporting what is selected.

use crate::tui::action::Command;
use crate::tui::cursor::{Cursor, item};
use crate::tui::layout::Pane;
use crate::tui::state::{Mode, Overlay, Prompt, State};
use crate::tui::task::{Task, Thing};
use crate::tui::views::View;

impl State {
    fn selection(&self) -> Option<Thing> {
        if let Mode::Overlay(Overlay::Details(thing), _) = &self.mode {
            return Some(thing.clone());
        }
        match (self.view, self.focus) {
            (View::Explore, Pane::Pell) if !self.fields().is_empty() => {
                let solutions = self.solutions()?;
                let solution = item(&solutions.list, solutions.first, self.pell_cursor.selected)
                    .filter(|solution| solution.values.is_some())?;
                Some(Thing::Solution {
                    d: self.subject()?.radicand.clone()?,
                    n: solution.n.clone(),
                    index: solution.index,
                })
            }
            (View::Explore, pane) => {
                let (subject, cursor) = (self.subject()?.clone(), self.input.cursor);
                let (selected, visible) =
                    (cursor.selected, cursor.visible(self.page(Pane::Convergents), None));
                Some(if pane == Pane::Expansion {
                    Thing::Terms { subject, selected, visible }
                } else {
                    Thing::Convergent { subject, selected, visible }
                })
            }
            (View::Periods, _) => self.entries().and_then(|(sheet, list)| {
                Some(Thing::Line(sheet.clone(), self.periods.position(list)?))
            }),
            _ => {
                let sheet = self.sheet()?;
                let line =
                    usize::try_from(self.lens_cursor.selected.checked_sub(sheet.report.first)?)
                        .ok();
                line.filter(|&line| line < sheet.report.lines.len())
                    .map(|line| Thing::Line(sheet.clone(), line))
            }
        }
    }

    /// Shows the selection in Explore if it has a place there, and else in full.
    pub(super) fn open_selection(&mut self) {
        let (view, place) = (self.view, self.lens_cursor);
        match self.selection() {
            _ if view == View::Periods => self.set_input(&crate::report::text::ascii(
                &self.periods.scope.family.expression(&self.periods.selected),
            )),
            Some(Thing::Line(sheet, line))
                if view == View::Statistics && sheet.report.lines[line].row.is_some() =>
            {
                self.input.cursor.selected = sheet.report.lines[line].row.unwrap_or(0);
            }
            thing => {
                self.mode = thing.map_or(Mode::Browsing, |thing| {
                    Mode::Overlay(Overlay::Details(thing), Cursor::default())
                });
                return;
            }
        }
        self.show(View::Explore);
        self.input.cursor = Cursor::at(self.input.cursor.selected, self.page(Pane::Convergents));
        (self.came_from, self.lens_cursor) = (Some(view), place);
    }

    pub(super) fn take_away(&mut self, command: Command) {
        match self.selection() {
            None => self.notice = Some("nothing is selected".into()),
            Some(thing) if command == Command::Copy => self.errand = Some(Task::Copy(thing)),
            Some(thing) => self.ask(Prompt::Export(thing)),
        }
    }
}
