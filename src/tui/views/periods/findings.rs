//! The job that surveys the plotted range, and what it makes of the survey.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::fields::{SCALED_LENGTHS, scaling};
use super::totals;
use crate::kernel::{Effort, Result};
use crate::notation::Text;
use crate::quadratic::Query;
use crate::quadratic::catalogue::Swept;
use crate::quadratic::query::{Expression, Measure, Measured};
use crate::quadratic::records::Records;
use crate::quadratic::survey::{Standing, Survey};
use crate::report::Outcome;
use crate::report::periods::charts::{Frame, Marks, Subject};
use crate::report::periods::histogram::{Histogram, histogram};
use crate::report::picture::Picture;
use crate::tui::job::{Job, Shared};
use crate::tui::views::sheet::Sheet;

/// A survey in progress is plotted no more often than this.
const PLOTTING_PAUSE: Duration = Duration::from_millis(80);
/// Nor does plotting take more than one part in so many of the time.
const SWEEPING_PER_PLOTTING: u32 = 4;
/// The table is told which n are kept if they are fewer than one in so many.
const RARE: u128 = 32;
/// A longer range is surveyed by all the scalings of the length, so that changing axes takes no sweep.
const QUICKLY_SWEPT: u128 = 20_000;

/// All that a sweep depends on.
#[derive(PartialEq)]
struct Scope {
    range: Range<u128>,
    query: Query,
    measures: Vec<Expression>,
}

/// The last finished survey, which serves for any axes and any mark.
#[derive(Default)]
pub struct LastSurvey {
    kept: Mutex<Option<(Scope, Arc<Survey>)>>,
}

/// The plot, the histogram and the totals.
#[derive(Clone, PartialEq)]
pub struct SurveyRange {
    pub range: Range<u128>,
    pub query: Query,
    pub mark: Option<Expression>,
    pub is_logarithmic: bool,
    pub records: Shared<Records>,
    pub last: Shared<LastSurvey>,
}

pub struct Findings {
    pub frame: Frame,
    pub plot: Picture,
    pub histogram: Shared<Sheet>,
    /// Where each bin begins, as a logarithm if it `has_logarithmic_bins`.
    pub bins: Vec<f64>,
    pub has_logarithmic_bins: bool,
    /// The totals, the fullest wording first.
    pub totals: Vec<Text>,
    /// The n of the greatest values, and of the least D of each value unless there are too many.
    pub greatest: Vec<u128>,
    pub least: Option<Vec<u128>>,
    pub records: Vec<u128>,
    /// The last n of the range that is kept, unless the sample is thinned.
    pub last_kept: Option<u128>,
    pub swept: Option<Arc<Swept>>,
}

impl SurveyRange {
    fn scope(&self) -> Scope {
        let measure = self.query.measured();
        let is_long = self.range.end - self.range.start > QUICKLY_SWEPT;
        let measures = if is_long && scaling(measure).is_some() {
            SCALED_LENGTHS.map(Expression::known).into()
        } else {
            vec![measure.clone()]
        };
        let mut query = self.query.clone();
        query.measure = None;
        Scope { range: self.range.clone(), query, measures }
    }

    fn subject<'a>(&'a self, survey: &'a Survey, effort: &'a Effort) -> Subject<'a> {
        let is_asked = |standing: &&Standing| standing.measure.means(self.query.measured());
        Subject {
            survey,
            standing: survey.standings.iter().find(is_asked).unwrap_or(&survey.standings[0]),
            measure: self.query.measure(effort),
        }
    }

    fn findings(
        &self,
        survey: &Survey,
        records: &[Measured],
        is_whole: bool,
        effort: &Effort,
    ) -> Result<Findings> {
        let subject = self.subject(survey, effort);
        let marks = self
            .mark
            .as_ref()
            .map(|expression| Marks::of(survey, Measure { expression, ..subject.measure }))
            .transpose()?;
        let frame = subject.frame(self.is_logarithmic);
        let Histogram { report, starts, is_logarithmic } = histogram(&subject)?;
        let place = |measured: &Measured| measured.row.n.place();
        let groups = subject
            .standing
            .tally
            .as_ref()
            .map(|tally| tally.ascending(subject.measure))
            .transpose()?;
        let is_rare = is_whole
            && survey.thinning == 1
            && self.query.is_selective()
            && survey.sample.len() as u128 * RARE < self.range.end - self.range.start;
        let swept = || {
            Swept {
                range: self.range.clone(),
                kept: survey.sample.iter().map(|row| row.n.place()).collect(),
            }
            .into()
        };
        Ok(Findings {
            plot: subject.plot(&frame, marks.as_ref(), records)?,
            frame,
            histogram: Sheet::new(report),
            bins: starts,
            has_logarithmic_bins: is_logarithmic,
            totals: totals::wordings(&subject, marks.as_ref(), is_whole)?,
            greatest: subject.standing.greatest.iter().map(|measured| place(measured)).collect(),
            least: groups.map(|groups| groups.iter().map(|group| place(&group.least)).collect()),
            records: records.iter().map(place).collect(),
            last_kept: survey
                .sample
                .last()
                .filter(|_| survey.thinning == 1)
                .map(|row| row.n.place()),
            swept: is_rare.then(swept),
        })
    }

    fn survey(&self, publish: &mut dyn FnMut(Findings), effort: &Effort) -> Result<Arc<Survey>> {
        let last = || self.last.kept.lock().unwrap_or_else(PoisonError::into_inner);
        let scope = self.scope();
        if let Some((_, survey)) = last().as_ref().filter(|(known, _)| *known == scope) {
            return Ok(survey.clone());
        }
        let mut due = Instant::now() + PLOTTING_PAUSE;
        let publish = &mut |survey: &Survey| {
            let began = Instant::now();
            // A formula's next D may take far longer than all before it.
            let is_due = began > due || self.query.formula.is_some() && survey.summary.count < 256;
            if is_due && survey.summary.count > 0 {
                self.findings(survey, &[], false, effort).into_iter().for_each(&mut *publish);
                due = Instant::now() + PLOTTING_PAUSE.max(began.elapsed() * SWEEPING_PER_PLOTTING);
            }
        };
        let survey = Arc::new(Survey::of(
            scope.range.clone(),
            &scope.query,
            &scope.measures,
            publish,
            effort,
        )?);
        *last() = Some((scope, survey.clone()));
        Ok(survey)
    }
}

impl Job for SurveyRange {
    type Output = Findings;

    fn run(&self, publish: &mut dyn FnMut(Findings), effort: &Effort) -> Outcome<Findings> {
        let survey = self.survey(publish, effort)?;
        let is_worth_showing = if survey.failure.is_some() {
            survey.summary.count > 0
        } else {
            !self.records.reach(self.range.start)
        };
        if is_worth_showing {
            publish(self.findings(&survey, &[], survey.failure.is_none(), effort)?);
        }
        survey.failure.clone().map_or(Ok(()), Err)?;
        let records = self.records.through(
            &self.range,
            &self.subject(&survey, effort).standing.leaders,
            effort,
        )?;
        Ok(self.findings(&survey, &records, true, effort)?)
    }
}
