//! What a sweep keeps of one stretch of its range.

use super::query::{Estimate, Measured, Row, Whole};

/// The D for the n from `first` on.
#[derive(Debug)]
pub struct Numbers {
    pub first: Whole,
    /// A formula's D for each offset, unless it was passed over. Without them, D is n.
    pub radicands: Option<Vec<Option<Whole>>>,
}

impl Numbers {
    #[inline]
    pub fn row(&self, offset: u64) -> Option<Row> {
        let n = self.first.plus(offset);
        let d = match &self.radicands {
            Some(radicands) => radicands[offset as usize].clone()?,
            None => n.clone(),
        };
        Some(Row { n, d, length: None })
    }
}

/// The rows that one task kept.
#[derive(Debug, Default)]
pub struct Kept {
    /// Each n, as its offset from the block's first, with the length of its period.
    pub lengths: Vec<(u64, u64)>,
    /// For each of the sweep's measures, the estimate of each row; none where that is the length.
    pub estimates: Vec<Option<Vec<Estimate>>>,
}

#[derive(Debug)]
pub struct Block {
    pub numbers: Numbers,
    pub parts: Vec<Kept>,
}

/// A kept row, which is built only if it is needed.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    numbers: &'a Numbers,
    pub offset: u64,
    pub length: u64,
    pub estimate: Estimate,
}

impl Item<'_> {
    /// Whether the estimates alone show that it does not exceed `other`.
    #[inline]
    pub fn is_behind(&self, other: &Measured) -> bool {
        self.estimate.compare(other.estimate).is_some_and(|order| order.is_le())
    }

    #[inline]
    pub fn row(&self) -> Row {
        let row = self.numbers.row(self.offset).expect("a row that was kept has a D");
        Row { length: Some(self.length), ..row }
    }

    #[inline]
    pub fn measured(&self) -> Measured {
        Measured { row: self.row(), estimate: self.estimate }
    }

    /// Whether D is n itself, and so above all before it.
    pub fn is_in_order(&self) -> bool {
        self.numbers.radicands.is_none()
    }
}

impl Block {
    /// The kept rows in order, with the estimates of the sweep's measure of this index.
    pub fn items(&self, measure: usize) -> impl Iterator<Item = Item<'_>> {
        self.parts.iter().flat_map(move |part| {
            let estimates = part.estimates[measure].as_deref();
            part.lengths.iter().enumerate().map(move |(index, &(offset, length))| {
                let estimate = estimates.map_or(Estimate::Integer(length as i64), |all| all[index]);
                Item { numbers: &self.numbers, offset, length, estimate }
            })
        })
    }

    /// The same without the squares.
    pub fn periods(&self, measure: usize) -> impl Iterator<Item = Item<'_>> {
        self.items(measure).filter(|item| item.length > 0)
    }
}
