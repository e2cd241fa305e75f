//! What each pane gives to be shown in full, copied or saved.

use std::ops::Range;

use super::layout::Pane;
use super::scatter;
use super::state::{ColumnSet, Periods};
use crate::kernel::{Effort, Result};
use crate::quadratic::catalogue::{Choice, Request};
use crate::quadratic::{Query, Sweep, cycle};
use crate::report::Format;
use crate::report::periods::{self, Extra, Keep, Listing, Requested};
use crate::tui::views::selection::{despite_shortfall, write_report};
use crate::tui::views::{Selection, sheet, within};

/// The table's columns take a thousand times as long as the lengths. So text and LaTeX get a longer
/// list only as far as it has been worked out for the screen.
const MOST_ROWS_AS_SHOWN: usize = 2048;
/// Of a longer period, only the steps around those in view are saved.
const MOST_SAVED_STEPS: u64 = 200_000;

/// The n of `range` that `query` keeps, until there are too many to be saved as they are shown.
fn first_kept(range: &Range<u128>, query: &Query, effort: &Effort) -> Result<Vec<u128>> {
    if !query.is_selective() {
        return Ok(range.clone().take(MOST_ROWS_AS_SHOWN + 1).collect());
    }
    let mut sweep = Sweep::over(range.clone(), query)?;
    let mut kept = Vec::new();
    while kept.len() <= MOST_ROWS_AS_SHOWN
        && let Some(block) = sweep.next_block(effort)?
    {
        kept.extend(block.items(0).map(|item| item.row().n.place()));
    }
    Ok(kept)
}

impl Periods {
    pub(super) fn selected_in(&self, pane: Pane) -> Option<Selection> {
        match pane {
            Pane::Fields | Pane::Plot => Some(self.in_range(self.selected_row()?)),
            Pane::Table => Some(self.in_table(self.selected_row()?)),
            Pane::Histogram => self.selected_bin(),
            Pane::Cycle => self.selected_step(),
            Pane::Classes => {
                let classes = self.classes.answer().filter(|_| !self.classes.is_stale())?;
                sheet::select(classes.cycles.as_ref()?, self.place.class)
            }
        }
    }

    fn selected_row(&self) -> Option<Selection> {
        let entries = self.entries()?;
        sheet::select(&entries.sheet, entries.position(self.place.selected)? as u64)
    }

    /// The columns beside the length that programs get.
    fn listing(&self) -> Listing {
        let extras = match self.columns {
            ColumnSet::Usual => &[],
            ColumnSet::Class => self.extras(),
        };
        Listing { keep: Keep::All, columns: extras.iter().copied().map(Requested::named).collect() }
    }

    /// The query as the command line would put it, where a measure passes over squares.
    fn saved_query(&self) -> Query {
        let query = self.place.query.clone();
        query.measure.clone().into_iter().fold(query, Query::measuring)
    }

    /// `row` as one of the plotted range.
    fn in_range(&self, row: Selection) -> Selection {
        let range = self.place.range();
        let query = self.saved_query();
        let listing = self.listing();
        within(row, move |output, effort| {
            despite_shortfall(listing.write(Sweep::over(range.clone(), &query)?, output, effort))?;
            Ok(format!("the range {}..{}", range.start, range.end - 1))
        })
    }

    /// `row` as one of the table's: of the sorted list, or else of the plotted range.
    fn in_table(&self, row: Selection) -> Selection {
        let ranked = self
            .place
            .ranking
            .map(|ranking| Self::ranked(self.current_findings(), ranking.sorting).to_vec());
        let range = self.place.range();
        let in_range = self.in_range(row.clone());
        let query = self.saved_query();
        let listing = self.listing();
        let extras = self.extras();
        let catalogue = self.catalogue.clone();
        within(row.clone(), move |output, effort| {
            match (&ranked, output.style.format.is_for_people()) {
                _ if output.style.format == Format::Html => row.write(output, effort),
                (None, false) => in_range.write(output, effort),
                (Some(ranked), false) => {
                    despite_shortfall(listing.write_listed(ranked, &query, output, effort))?;
                    Ok("the sorted list".into())
                }
                (_, true) => {
                    let numbers =
                        ranked.clone().map_or_else(|| first_kept(&range, &query, effort), Ok)?;
                    if numbers.len() > MOST_ROWS_AS_SHOWN {
                        return row.write(output, effort);
                    }
                    let request = Request {
                        choice: Choice::Listed(numbers),
                        focus: range.start,
                        query: query.clone(),
                        parts: Extra::parts_to_show(extras, &query),
                    };
                    let entries = catalogue.fill(&request, &mut |_| (), effort)?;
                    write_report(&periods::table(&entries, &query, extras), output)
                }
            }
        })
    }

    /// The bin that holds the selected row's value.
    fn selected_bin(&self) -> Option<Selection> {
        let findings = scatter::findings(self)?;
        let height = self
            .selected_entry()
            .and_then(|entry| entry.estimate())
            .map_or(f64::NAN, |estimate| estimate.height(findings.has_logarithmic_bins));
        sheet::select(
            &findings.histogram,
            findings.bins.partition_point(|&start| start <= height).saturating_sub(1) as u64,
        )
    }

    fn selected_step(&self) -> Option<Selection> {
        let steps = self.cycle.answer().filter(|_| self.cycle.failure().is_none())?;
        let step = sheet::select(&steps.sheet, self.place.step)?;
        let Some(length) = steps.cycle.length.filter(|&length| length <= MOST_SAVED_STEPS) else {
            return Some(step);
        };
        let surd = self.selected_surd()?;
        Some(within(step, move |output, effort| {
            let whole = cycle::cycle(&surd.d, surd.family, 0..length, effort)?;
            write_report(&periods::steps(&whole, &surd.d, surd.family), output)
        }))
    }
}
