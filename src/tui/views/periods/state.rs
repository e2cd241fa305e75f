//! The view's state: its place, its answers, and how the two follow each other.

use super::jobs::{CycleOf, Entries, ListEntries, Scatter, Search, SurveyRange};
use super::place::Place;
use crate::quadratic::catalogue::{Catalogue, Choice};
use crate::quadratic::{Filter, MAX_D};
use crate::tui::job::{Jobs, OneOff, Page, Query, Shared};
use crate::tui::keymap::Motion;
use crate::tui::views::Effect;
use crate::tui::widgets::Cursor;

/// The steps of a cycle that can be scrolled to.
pub const MAX_STEPS: u64 = 10_000_000;
/// The sorted table's request moves in steps of this many rows.
const RANK_STEP: usize = 8;

#[derive(Clone, Copy, Default)]
pub enum Question {
    #[default]
    GoTo,
    Length,
}

#[derive(Default)]
pub struct Periods {
    pub(super) place: Place,
    catalogue: Shared<Catalogue>,
    pub(super) entries: Query<ListEntries>,
    pub(super) survey: Query<SurveyRange>,
    pub(super) cycle: Query<Page<CycleOf>>,
    pub(super) search: OneOff<Search>,
    /// What the last prompt asked.
    pub(super) question: Question,
}

impl Periods {
    /// The latest rows, if they belong in the table as it is now filtered and sorted.
    pub(super) fn entries(&self) -> Option<&Entries> {
        let is_sorted = self.place.rank.is_some();
        self.entries.answer_if(|job| {
            job.scope == self.place.scope && matches!(job.choice, Choice::Listed(_)) == is_sorted
        })
    }

    fn survey_job(&self) -> SurveyRange {
        let Place { scope, records, .. } = &self.place;
        SurveyRange { range: self.place.range(), scope: *scope, records: records.clone() }
    }

    /// The survey of just the range that is plotted now.
    pub(super) fn current_scatter(&self) -> Option<&Scatter> {
        self.survey.answer_if(|job| *job == self.survey_job())
    }

    fn entries_job(&self, reach: usize) -> ListEntries {
        let Place { scope, centre, rank, .. } = self.place;
        let choice = match rank {
            None => Choice::Around { centre, count: reach },
            Some(rank) => {
                let longest = self.survey.answer().map_or(&[][..], |scatter| &scatter.longest);
                let first = (rank / RANK_STEP * RANK_STEP).saturating_sub(reach);
                Choice::Listed(
                    longest.iter().skip(first).take(2 * reach + RANK_STEP).copied().collect(),
                )
            }
        };
        ListEntries { catalogue: self.catalogue.clone(), choice, focus: centre, scope }
    }

    /// The selection's place among the lines of the table.
    pub(super) fn cursor(&self) -> Cursor {
        let position = self.entries().and_then(|entries| entries.position(self.place.selected));
        Cursor { selected: position.unwrap_or(0) as u64, offset: self.place.offset }
    }

    pub(super) fn move_selection(&mut self, motion: Motion, page: u64) {
        let is_sorted = self.place.rank.is_some();
        let lines = match motion {
            Motion::Lines(lines) => lines,
            Motion::Pages(pages) => pages * page as i64,
            Motion::First if is_sorted => i32::MIN.into(),
            Motion::Last if is_sorted => i32::MAX.into(),
            Motion::First => return self.place.go_to(1, page),
            Motion::Last => return self.place.go_to(self.place.range().end - 1, page),
        };
        if !matches!(motion, Motion::Pages(_)) {
            self.place.offset = self.cursor().moved(lines, page).offset;
        }
        if let Some(rank) = &mut self.place.rank {
            *rank = rank.saturating_add_signed(lines as isize);
        } else if self.place.scope.filter == Filter::default() {
            // Without a filter the next D is known before its row is.
            self.place
                .select(self.place.selected.saturating_add_signed(lines.into()).clamp(1, MAX_D));
        } else if let Some(entries) = self.entries()
            && let Some(position) = entries.position(self.place.selected)
        {
            let next = position.saturating_add_signed(lines as isize).min(entries.list.len() - 1);
            self.place.select(entries.list[next].d);
        }
    }

    /// Selects the D that has the selected rank, or the last.
    fn follow_rank(&mut self, rank: usize) {
        let longest = self.current_scatter().map_or(&[][..], |scatter| &scatter.longest);
        let Some(last) = longest.len().checked_sub(1) else { return };
        let d = longest[rank.min(last)];
        self.place.rank = Some(rank.min(last));
        self.place.select(d);
    }

    /// Keeps the selection on a row that the filter lets through, and the rows asked for around it.
    fn follow_selection(&mut self, reach: usize) {
        let Place { selected, centre, .. } = self.place;
        let Some(entries) = self.entries().filter(|entries| !entries.list.is_empty()) else {
            return;
        };
        let line_of = |d: u128| entries.list.partition_point(|entry| entry.d < d);
        let is_current = self.entries.answer_if(|job| *job == self.entries_job(reach)).is_some();
        let is_among_rows =
            selected == centre || (1..entries.list.len()).contains(&line_of(selected));
        if is_current && is_among_rows && entries.position(selected).is_none() {
            let nearest = entries.list[line_of(selected).min(entries.list.len() - 1)].d;
            self.place.select(nearest);
        } else if line_of(selected).abs_diff(line_of(centre)) > reach / 3 {
            self.place.centre = selected;
        }
    }

    fn finish_search(&mut self, page: u64, jobs: &mut Jobs) -> Option<Effect> {
        let (search, outcome) = self.search.poll(jobs)?;
        match outcome {
            Ok(d) => self.place.go_to(d, page),
            Err(failure) => return Some(Effect::Notice(failure.to_string())),
        }
        // Stepping through records keeps their origin, however far it leads.
        if let Search::Record { records, .. } = search {
            self.place.records = records;
        }
        None
    }

    /// For a table of `page` rows, and a Cycle pane of at most `steps`.
    pub(super) fn request_all(&mut self, page: u64, steps: u64, jobs: &mut Jobs) -> Option<Effect> {
        let effect = self.finish_search(page, jobs);
        self.entries.receive();
        self.survey.receive();
        self.cycle.receive();
        let reach = page as usize * 3 + RANK_STEP;
        match self.place.rank {
            Some(rank) => self.follow_rank(rank),
            None => self.follow_selection(reach),
        }
        let length = self.cycle.answer().and_then(|cycle| cycle.length);
        self.place.step = self.place.step.within(length.unwrap_or(MAX_STEPS).min(MAX_STEPS));
        let table = CycleOf { d: self.place.selected, family: self.place.scope.family };
        self.survey.ask(self.survey_job(), jobs);
        self.entries.ask(self.entries_job(reach), jobs);
        self.cycle.ask(Page { table, rows: self.place.step.window(steps, MAX_STEPS) }, jobs);
        effect
    }
}
