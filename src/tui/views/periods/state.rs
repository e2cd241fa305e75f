//! The view's state: its place, its answers, and how the two follow each other.

use num_bigint::BigInt;

use super::fields::{Mistake, Slot, Texts};
use super::findings::{Findings, LastSurvey, SurveyRange};
use super::jobs::{Entries, ListEntries, Search, Surd};
use super::place::{Place, Ranking, Sorting};
use crate::quadratic::catalogue::{Catalogue, Choice, Request};
use crate::quadratic::entry::Entry;
use crate::quadratic::{Family, allowed_d};
use crate::report::periods::Extra::{self, *};
use crate::tui::job::{Jobs, OneOff, Page, Query, Shared};
use crate::tui::keymap::Motion;
use crate::tui::views::Effect;
use crate::tui::widgets::Cursor;

/// The steps of a cycle, and the cycles of a D, that can be scrolled to.
pub const MAX_STEPS: u64 = 10_000_000;
/// The sorted table's request moves in steps of this many rows.
const RANK_STEP: usize = 8;

/// What the table shows beside the length and the measure.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum ColumnSet {
    #[default]
    Usual,
    Class,
}

#[derive(Clone, Copy, Default)]
pub enum Question {
    #[default]
    GoTo,
    Length,
}

#[derive(Clone, Default)]
pub struct Periods {
    pub(super) place: Place,
    /// The fields as they are, and as they last were without a mistake.
    pub(super) typed: Texts,
    pub(super) accepted: Texts,
    pub(super) mistake: Option<Mistake>,
    pub(super) columns: ColumnSet,
    last_survey: Shared<LastSurvey>,
    pub(super) catalogue: Shared<Catalogue>,
    pub(super) entries: Query<ListEntries>,
    pub(super) survey: Query<SurveyRange>,
    pub(super) cycle: Query<Page<Surd>>,
    pub(super) classes: Query<Surd>,
    pub(super) search: OneOff<Search>,
    /// What the last prompt asked.
    pub(super) question: Question,
    pub(super) sought_length: Option<u64>,
    /// The D of the input line that the view last opened on.
    pub(super) opened_on: Option<BigInt>,
}

impl Periods {
    /// The latest rows, if they belong in the table as it is now filtered and sorted.
    pub(super) fn entries(&self) -> Option<&Entries> {
        let is_sorted = self.place.ranking.is_some();
        let belongs = |job: &ListEntries| {
            let Request { query, choice, .. } = &job.request;
            *query == self.place.query && matches!(choice, Choice::Listed(_)) == is_sorted
        };
        self.entries.answer_if(belongs).filter(|_| self.mistake.is_none())
    }

    /// Asks what `texts` say, unless there is a mistake in them.
    pub(super) fn set_fields(&mut self, texts: Texts, family: Family) {
        self.mistake = texts.read(family).map(|asked| self.place.ask(asked)).err();
        if self.mistake.is_none() {
            self.accepted = texts.clone();
        }
        self.typed = texts;
    }

    pub(super) fn set_field(&mut self, slot: Slot, text: &str) {
        self.set_fields(self.typed.clone().with(slot, text), self.place.query.family);
    }

    pub(super) fn selected_entry(&self) -> Option<&Entry> {
        let entries = self.entries()?;
        entries.list.get(entries.position(self.place.selected)?)
    }

    fn survey_job(&self) -> SurveyRange {
        let Place { query, mark, records, is_logarithmic, .. } = &self.place;
        SurveyRange {
            range: self.place.range(),
            query: query.clone(),
            mark: mark.clone(),
            is_logarithmic: *is_logarithmic,
            records: records.clone(),
            last: self.last_survey.clone(),
        }
    }

    /// The survey of just the range that is plotted now.
    pub(super) fn current_findings(&self) -> Option<&Findings> {
        self.survey.answer_if(|job| *job == self.survey_job())
    }

    pub(super) fn ranked(findings: Option<&Findings>, sorting: Sorting) -> &[u128] {
        findings.map_or(&[], |findings| match sorting {
            Sorting::Greatest => &findings.greatest,
            Sorting::LeastOfEachValue => findings.least.as_deref().unwrap_or_default(),
        })
    }

    /// Whether the table lists what an earlier survey ranked.
    pub(super) fn is_ranking_stale(&self) -> bool {
        let Some((Ranking { sorting, .. }, entries)) = self.place.ranking.zip(self.entries())
        else {
            return false;
        };
        let ranked = Self::ranked(self.current_findings(), sorting);
        let listed = &entries.numbers;
        !listed.is_empty() && !ranked.windows(listed.len()).any(|stretch| stretch == listed)
    }

    pub(super) fn extras(&self) -> &'static [Extra] {
        match self.columns {
            ColumnSet::Usual => &[Factors, Ratio, Odd, Digits, Period],
            ColumnSet::Class => &[Factors, Ratio, Class, Regulator, Unit],
        }
    }

    fn entries_job(&self, reach: usize) -> ListEntries {
        let Place { centre, ranking, .. } = self.place;
        let choice = match ranking {
            None => Choice::Around {
                centre,
                count: reach,
                swept: self.current_findings().and_then(|findings| findings.swept.clone()),
            },
            Some(Ranking { sorting, rank }) => {
                let first = (rank / RANK_STEP * RANK_STEP).saturating_sub(reach);
                let ranked = Self::ranked(self.survey.answer(), sorting).iter();
                Choice::Listed(ranked.skip(first).take(2 * reach + RANK_STEP).copied().collect())
            }
        };
        let extras = self.extras();
        let parts = Extra::parts_to_show(extras, &self.place.query);
        let request = Request { choice, focus: centre, query: self.place.query.clone(), parts };
        ListEntries { catalogue: self.catalogue.clone(), request, extras }
    }

    /// The selection's place among the lines of the table.
    pub(super) fn cursor(&self) -> Cursor {
        let position = self.entries().and_then(|entries| entries.position(self.place.selected));
        Cursor { selected: position.unwrap_or(0) as u64, offset: self.place.offset }
    }

    pub(super) fn move_selection(&mut self, motion: Motion, page: u64) {
        let is_sorted = self.place.ranking.is_some();
        let lines = match motion {
            Motion::Lines(lines) => lines,
            Motion::Pages(pages) => pages * page as i64,
            Motion::First if is_sorted => i32::MIN.into(),
            Motion::Last if is_sorted => i32::MAX.into(),
            Motion::First => return self.place.go_to(0, page),
            Motion::Last => {
                let kept = self
                    .current_findings()
                    .and_then(|findings| findings.last_kept)
                    .filter(|_| self.place.query.is_selective());
                return self.place.go_to(kept.unwrap_or(self.place.range().end - 1), page);
            }
        };
        if !matches!(motion, Motion::Pages(_)) {
            self.place.offset = self.cursor().moved(lines, page).offset;
        }
        if let Some(Ranking { rank, .. }) = &mut self.place.ranking {
            *rank = rank.saturating_add_signed(lines as isize);
        } else if !self.place.query.is_selective() && self.place.query.formula.is_none() {
            // The next D is then known before its row is.
            self.place.select(
                self.place.selected.saturating_add_signed(lines.into()).clamp(1, allowed_d()),
            );
        } else if let Some(entries) = self.entries()
            && let Some(position) = entries.position(self.place.selected)
        {
            let next = position.saturating_add_signed(lines as isize).min(entries.list.len() - 1);
            self.place.select(entries.numbers[next]);
        }
    }

    /// Selects the n that has the selected rank, or the last.
    fn follow_rank(&mut self, Ranking { sorting, rank }: Ranking) {
        let ranked = Self::ranked(self.current_findings(), sorting);
        let Some(last) = ranked.len().checked_sub(1) else { return };
        let n = ranked[rank.min(last)];
        self.place.ranking = Some(Ranking { sorting, rank: rank.min(last) });
        self.place.select(n);
    }

    /// Keeps the selection on a row that the filter lets through, and the rows asked for around it.
    fn follow_selection(&mut self, reach: usize) {
        let Place { selected, centre, .. } = self.place;
        let Some(entries) = self.entries().filter(|entries| !entries.list.is_empty()) else {
            return;
        };
        let line_of = |n: u128| entries.numbers.partition_point(|&known| known < n);
        let is_current = self.entries.answer_if(|job| *job == self.entries_job(reach)).is_some();
        let is_among_rows =
            selected == centre || (1..entries.list.len()).contains(&line_of(selected));
        if is_current && is_among_rows && entries.position(selected).is_none() {
            let nearest = entries.numbers[line_of(selected).min(entries.list.len() - 1)];
            self.place.select(nearest);
        } else if line_of(selected).abs_diff(line_of(centre)) > reach / 3 {
            self.place.centre = selected;
        }
    }

    fn finish_search(&mut self, page: u64, jobs: &mut Jobs) -> Option<Effect> {
        let (search, outcome) = self.search.poll(jobs)?;
        match outcome {
            Ok(n) => self.place.go_to(n, page),
            Err(failure) => return Some(Effect::Notice(failure.to_string())),
        }
        // Stepping through records keeps their origin, however far it leads.
        if let Search::Record { records, .. } = search {
            self.place.records = records;
        }
        None
    }

    pub(super) fn selected_surd(&self) -> Option<Surd> {
        let d = match self.place.query.formula {
            None => self.place.selected.into(),
            Some(_) => self.selected_entry()?.d.clone(),
        };
        Some(Surd { d, family: self.place.query.family })
    }

    /// Takes in answers, and asks for all that a table of `page` rows and a Cycle pane of at most
    /// `steps` need. Those are `None` while neither that pane nor the one of all cycles is shown.
    pub(super) fn request_all(
        &mut self,
        page: u64,
        steps: Option<u64>,
        jobs: &mut Jobs,
    ) -> Option<Effect> {
        let effect = self.finish_search(page, jobs);
        self.entries.receive();
        self.survey.receive();
        self.cycle.receive();
        self.classes.receive();
        let reach = page as usize * 3 + RANK_STEP;
        match self.place.ranking {
            Some(ranking) => self.follow_rank(ranking),
            None => self.follow_selection(reach),
        }
        self.survey.ask(self.survey_job(), jobs);
        self.entries.ask(self.entries_job(reach), jobs);
        if let Some((surd, steps)) = self.selected_surd().zip(steps) {
            let cycle = self.cycle.answer_if(|page| page.table == surd);
            if let Some(length) = cycle.and_then(|steps| steps.cycle.length) {
                self.place.step = self.place.step.min(length.saturating_sub(1));
            }
            let classes = self.classes.answer_if(|job| *job == surd);
            if let Some(cycles) = classes.and_then(|classes| classes.cycles.as_ref()) {
                self.place.class =
                    self.place.class.min(cycles.report.lines.len().saturating_sub(1) as u64);
            }
            let rows = Cursor::at(self.place.step, steps).window(steps, MAX_STEPS);
            self.cycle.ask(Page { table: surd.clone(), rows }, jobs);
            self.classes.ask(surd, jobs);
        }
        effect
    }
}
