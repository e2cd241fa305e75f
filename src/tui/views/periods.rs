//! The Periods view.
//!
//! ```text
//! Table                     Table | Plot
//! Plot | Histogram    or          | Histogram     when the screen is wide
//! Cycle                     Cycle
//! ```

use std::ops::{Range, RangeInclusive};

use ratatui::layout::Rect;

use crate::quadratic::MAX_D;
use crate::report::periods::Scope;
use crate::report::periods::entries::{Choice, Memory};
use crate::report::periods::search::Records;
use crate::tui::cursor::Cursor;
use crate::tui::layout::{Cut, Pane};
use crate::tui::panes::{self, table};
use crate::tui::pen::Pen;
use crate::tui::state::State;
use crate::tui::task::{Shared, Slot, Task};

/// How many D the plot can span.
pub const SPANS: RangeInclusive<u64> = 32..=1 << 24;
/// The steps of a cycle that can be scrolled to.
pub const MAX_STEPS: u64 = 10_000_000;

#[derive(Debug)]
pub struct Periods {
    pub selected: u128,
    /// The line of the table that the selection is on.
    pub offset: u64,
    /// The D around which rows are asked for; it follows the selection in leaps.
    pub centre: u128,
    /// The rank of the selection, while the plotted range is sorted by length.
    pub rank: Option<usize>,
    pub start: u128,
    pub span: u64,
    pub scope: Scope,
    pub cycle: Cursor,
    pub records: Shared<Records>,
    pub memory: Shared<Memory>,
}

impl Default for Periods {
    fn default() -> Self {
        let (scope, cycle, memory) = Default::default();
        let records = Records::new(1, scope).into();
        Self {
            selected: 61,
            offset: 3,
            centre: 61,
            rank: None,
            start: 1,
            span: 1024,
            scope,
            cycle,
            records,
            memory,
        }
    }
}

impl Periods {
    pub fn range(&self) -> Range<u128> {
        self.start..(self.start + u128::from(self.span)).min(MAX_D + 1)
    }

    /// Whether rows made for this scope and choice belong in the table as it is now.
    pub fn fits(&self, scope: Scope, choice: &Choice) -> bool {
        scope == self.scope && matches!(choice, Choice::Listed(_)) == self.rank.is_some()
    }

    /// Where the selection is among `list`.
    pub fn position(&self, list: &[u128]) -> Option<usize> {
        list.iter().position(|&d| d == self.selected)
    }
}

impl State {
    /// Rows asked for on either side of the centre.
    pub fn period_reach(&self) -> usize {
        self.page(Pane::Table) as usize * 3 + 8
    }

    pub fn period_tasks(&self) -> Vec<(Task, Range<u64>)> {
        let (periods, reach) = (&self.periods, self.period_reach());
        let Periods { scope, centre, .. } = *periods;
        let choice = match periods.rank {
            None => Choice::Around(centre, reach),
            Some(rank) => {
                let longest = self.scatter().map_or(&[][..], |scatter| &scatter.longest);
                Choice::Listed(
                    longest
                        .iter()
                        .skip((rank / 8 * 8).saturating_sub(reach))
                        .take(2 * reach + 8)
                        .copied()
                        .collect(),
                )
            }
        };
        vec![
            (Task::Entries { memory: periods.memory.clone(), choice, focus: centre, scope }, 0..0),
            (
                Task::Survey { range: periods.range(), scope, records: periods.records.clone() },
                0..0,
            ),
            (
                Task::Cycle(periods.selected, scope.family),
                periods.cycle.window(u64::from(self.size.width) / 2, MAX_STEPS),
            ),
        ]
    }
}

pub fn arrange(mut body: Rect) -> Vec<(Pane, Rect)> {
    let cycle = body.cut_bottom(if body.height >= 18 { 5 } else { 0 });
    let (mut plot, histogram);
    if body.width >= 140 {
        plot = body.cut_right((body.width * 2 / 5).max(body.width - 100));
        histogram = plot.cut_bottom(if plot.height >= 18 { plot.height * 2 / 5 } else { 0 });
    } else {
        plot = body.cut_bottom(if body.height >= 12 { body.height.div_ceil(2) } else { 0 });
        histogram = plot.cut_right(if plot.width >= 64 { plot.width * 3 / 10 } else { 0 });
    }
    vec![
        (Pane::Table, body),
        (Pane::Plot, plot),
        (Pane::Histogram, histogram),
        (Pane::Cycle, cycle),
    ]
}

pub fn draw(pen: &mut Pen, area: Rect, state: &State, pane: Pane) {
    match pane {
        Pane::Plot => panes::scatter::plot(pen, area, state),
        Pane::Histogram => panes::scatter::histogram(pen, area, state),
        Pane::Cycle => panes::cycle::draw(pen, area, state),
        _ => draw_table(pen, area, state),
    }
}

fn draw_table(pen: &mut Pen, area: Rect, state: &State) {
    let periods = &state.periods;
    let filter = periods.scope.filter;
    let conditions = [
        (filter.primes, "primes"),
        (filter.squarefree, "squarefree"),
        (filter.parity == Some(1), "odd periods"),
        (filter.parity == Some(0), "even periods"),
        (periods.rank.is_some(), "the plotted range, longest first"),
    ];
    let remark: Vec<_> =
        conditions.iter().filter(|(holds, _)| *holds).map(|(_, name)| *name).collect();
    let title = format!("Periods of {}", periods.scope.family.expression(&"D"));
    let inside = pen.frame(area, &title, &remark.join(" · "), state.focus == Pane::Table);
    let placed =
        state.entries().and_then(|(sheet, list)| Some((sheet, list, periods.position(list)?)));
    let Some((sheet, list, position)) =
        placed.filter(|_| state.ledger.failure(Slot::Entries).is_none())
    else {
        return panes::waiting(pen, inside, state, Slot::Entries);
    };
    let records = state
        .scatter()
        .filter(|_| state.ledger.is_current(Slot::Survey))
        .map_or(&[][..], |scatter| &scatter.records);
    let marked: Vec<_> = (0..list.len())
        .filter(|&line| records.iter().any(|record| record.0 == list[line]))
        .collect();
    table::sheet(
        pen,
        inside,
        sheet,
        Cursor { selected: position as u64, offset: periods.offset },
        &marked,
    );
}
