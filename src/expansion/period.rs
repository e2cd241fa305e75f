//! Where an expansion repeats.

/// The repeating part of an expansion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Period {
    /// The first row that repeats.
    pub start: u64,
    /// The number of terms in the shortest period.
    pub length: u64,
}
