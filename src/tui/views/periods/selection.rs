//! The selected row, which is written to a file together with its whole range.

use std::ops::Range;

use crate::kernel::Effort;
use crate::quadratic::{Scope, Sweep};
use crate::report::periods::{Extra, Keep, Listing};
use crate::report::{Outcome, Output};
use crate::tui::views::selection::despite_shortfall;
use crate::tui::views::{Selected, Selection};

pub struct RowInRange {
    pub row: Selection,
    pub range: Range<u128>,
    pub scope: Scope,
    pub keep: Keep,
    pub extras: &'static [Extra],
}

impl Selected for RowInRange {
    fn details(&self, effort: &Effort) -> Outcome<Vec<String>> {
        self.row.details(effort)
    }

    fn text(&self, longest: usize, effort: &Effort) -> Outcome<String> {
        self.row.text(longest, effort)
    }

    fn write(&self, output: &mut Output, effort: &Effort) -> Outcome<String> {
        let sweep = Sweep::over(self.range.clone(), &self.scope)?;
        despite_shortfall(
            Listing { keep: self.keep, extras: self.extras }.write(sweep, output, effort),
        )?;
        Ok(format!("the range {}..{}", self.range.start, self.range.end - 1))
    }
}
