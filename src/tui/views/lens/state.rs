//! The state of a view of lenses.

use std::collections::BTreeMap;

use super::definition::{Lens, LensSet, Parameter};
use super::job::BuildReport;
use crate::tui::input::Input;
use crate::tui::job::{Jobs, Page, Query, Shared};
use crate::tui::keymap::{Direction, Motion};
use crate::tui::views::sheet::Sheet;
use crate::tui::widgets::{Cursor, Field};

pub struct LensView {
    pub(super) set: &'static LensSet,
    /// The index of the lens that is shown.
    pub(super) chosen: usize,
    /// The fields that have been edited, by label.
    pub(super) edited: BTreeMap<&'static str, String>,
    pub(super) cursor: Cursor,
    pub(super) query: Query<Page<BuildReport>>,
}

impl LensView {
    pub fn new(set: &'static LensSet) -> Self {
        Self {
            set,
            chosen: 0,
            edited: BTreeMap::new(),
            cursor: Cursor::default(),
            query: Query::default(),
        }
    }

    pub(super) fn lens(&self) -> &'static Lens {
        &self.set.lenses[self.chosen]
    }

    pub(super) fn value(&self, parameter: Parameter) -> &str {
        self.edited.get(parameter.label).map_or(parameter.default, String::as_str)
    }

    pub(super) fn field_values(&self) -> Vec<Field> {
        let field = |&parameter: &Parameter| Field {
            label: parameter.label,
            value: self.value(parameter).into(),
        };
        self.lens().parameters.iter().map(field).collect()
    }

    pub(super) fn set_value(&mut self, parameter: Parameter, text: &str) {
        if self.value(parameter) != text {
            self.edited.insert(parameter.label, text.into());
            self.cursor.selected = self.lens().home;
        }
    }

    pub(super) fn next_preset(&mut self) {
        let Lens { presets, parameters, .. } = self.lens();
        let is_set = |preset: &&[&str]| {
            parameters.iter().zip(*preset).all(|(&p, text)| self.value(p) == *text)
        };
        let current = presets.iter().position(is_set);
        let next = current.map_or(0, |index| Direction::Forward.in_ring(index, presets.len()));
        parameters
            .iter()
            .zip(presets[next])
            .for_each(|(&parameter, text)| self.set_value(parameter, text));
    }

    /// The latest report of the lens that is shown.
    pub(super) fn sheet(&self) -> Option<&Shared<Sheet>> {
        self.query.answer_if(|page| page.table.lens == self.lens())
    }

    pub(super) fn total(&self) -> Option<u64> {
        self.sheet()?.report.total
    }

    fn job(&self, input: &Input) -> Option<BuildReport> {
        let expansion =
            if self.set.uses_input { Some(input.number()?.simple.clone()) } else { None };
        Some(BuildReport { lens: self.lens(), fields: self.field_values(), expansion })
    }

    /// Whether the report is for other fields, or another number, than are on the screen.
    pub(super) fn is_stale(&self, input: &Input) -> bool {
        let job = self.job(input).filter(|_| input.is_read() || !self.set.uses_input);
        self.query.answer_if(|page| Some(&page.table) == job.as_ref()).is_none()
    }

    pub(super) fn move_selection(&mut self, motion: Motion, page: u64) {
        let lens = self.lens();
        // A table that only its limit ends is followed as far as it has been built.
        let built =
            self.sheet().map_or(0, |sheet| sheet.report.first + sheet.report.lines.len() as u64);
        let end = self.total().filter(|&total| Some(total) != lens.most_rows).unwrap_or(built);
        self.cursor = self.cursor.after(motion, page, lens.home..=end.saturating_sub(1));
    }

    /// Asks for `reach` rows on either side of the selection.
    pub(super) fn request_report(&mut self, input: &Input, reach: u64, jobs: &mut Jobs) {
        self.query.receive();
        if let Some(total) = self.total().filter(|_| !self.is_stale(input)) {
            self.cursor = self.cursor.within(total);
        }
        let rows = self.lens().most_rows.map_or(0..0, |most| self.cursor.window(reach, most));
        if let Some(table) = self.job(input) {
            self.query.ask(Page { table, rows }, jobs);
        }
    }
}
