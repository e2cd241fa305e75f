//! Period lengths: streamed for the command line, and summarised for the explorer.

pub mod cycle;
pub mod entries;
pub mod search;
pub mod survey;

use super::{Cell, Outcome, Output, Report, column};
use crate::kernel::Effort;
use crate::quadratic::{Family, Filter, Sweep};

/// Which surds are looked at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scope {
    pub family: Family,
    pub filter: Filter,
}

impl Scope {
    fn sweep(self, first: u128, last: u128) -> crate::kernel::Result<Sweep> {
        Sweep::new(first.into(), last.into(), self.family, self.filter)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    All,
    /// Each length that exceeds all before it in the range.
    Records,
}

pub fn write(
    mut sweep: Sweep,
    family: Family,
    keep: Keep,
    output: &mut Output,
    effort: &Effort,
) -> Outcome {
    let head = Report::new(
        format!("Period lengths of {}", family.expression(&"D")),
        [column("d", "D"), column("length", "length")],
    );
    let (mut table, mut record) = (output.table(&head), None);
    loop {
        let block = match sweep.next_block(effort) {
            Ok(Some(block)) => block,
            Ok(None) => return table.finish(None),
            Err(error) if error.is_shortfall() => return table.finish(Some(error)),
            Err(error) => return Err(error.into()),
        };
        let small = u64::try_from(&block.first).ok();
        for (offset, length) in block.lengths {
            if keep == Keep::All || Some(length) > record {
                record = Some(length);
                let d = small
                    .and_then(|first| first.checked_add(offset))
                    .map_or_else(|| (&block.first + offset).into(), Cell::Count);
                table.line(&[d, length.into()])?;
            }
        }
        table.flush()?;
    }
}
