//! The table that a picture is tied to.

use std::ops::Range;

use crate::tui::widgets::item;

#[derive(Clone, Default)]
pub struct TableLines {
    /// The number of the report's first line.
    pub first: u64,
    pub visible: Range<u64>,
    pub selected: Option<u64>,
}

impl TableLines {
    /// Of `items`, one for each line of the report, those in view with their lines.
    pub fn shown<'a, T>(&self, items: &'a [T]) -> impl Iterator<Item = (u64, &'a T)> {
        self.visible.clone().map_while(move |line| Some((line, item(items, self.first, line)?)))
    }
}
