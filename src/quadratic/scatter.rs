//! Any number of period lengths as a plot of bounded size. The floats are for plotting only.

use std::f64::consts::LN_10;
use std::ops::Range;

const COLUMNS: usize = 256;
const LEVELS: usize = 128;
/// The height of a level before any point has needed more.
const FINEST_LEVEL: f64 = 1.0 / 4096.0;

/// What is plotted against n.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Projection {
    #[default]
    Length,
    /// Both axes are logarithms.
    Logarithmic,
    OverRoot,
    /// Over √D·log log D, which is how the records are thought to grow.
    OverRecordGrowth,
}

/// log10 of log log D, for a D of this log10. Up to D = e^e it counts as 1.
pub fn log_of_log_log(log_d: f64) -> f64 {
    (log_d * LN_10).ln().max(1.0).log10()
}

impl Projection {
    pub fn height(self, length: u64, log_d: impl FnOnce() -> f64) -> f64 {
        let length = length as f64;
        match self {
            Self::Length => length,
            Self::Logarithmic => length.log10(),
            Self::OverRoot => length / 10f64.powf(log_d() / 2.0),
            Self::OverRecordGrowth => {
                let log_d = log_d();
                length / 10f64.powf(log_d / 2.0 + log_of_log_log(log_d))
            }
        }
    }
}

/// The highest of the points that fall together, and how many they are.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cluster {
    /// n less the first of the range.
    pub offset: u64,
    pub height: f64,
    pub count: u32,
}

#[derive(Debug)]
pub struct Scatter {
    pub projection: Projection,
    first: u128,
    /// Columns for each unit of the horizontal axis.
    scale: f64,
    level_height: f64,
    clusters: Vec<[Cluster; LEVELS]>,
    /// For each column, an offset in it and log10 of its D.
    pub radicands: Vec<Option<(u64, f64)>>,
}

impl Cluster {
    fn merged(self, other: Self) -> Self {
        let higher = if self.count > 0 && (other.count == 0 || self.height >= other.height) {
            self
        } else {
            other
        };
        Self { count: self.count + other.count, ..higher }
    }
}

impl Scatter {
    pub fn new(range: &Range<u128>, projection: Projection) -> Self {
        let mut scatter = Self {
            projection,
            first: range.start,
            scale: 1.0,
            level_height: FINEST_LEVEL,
            clusters: vec![[Cluster::default(); LEVELS]; COLUMNS],
            radicands: vec![None; COLUMNS],
        };
        scatter.scale = COLUMNS as f64 / scatter.across((range.end - range.start) as u64);
        scatter
    }

    fn across(&self, offset: u64) -> f64 {
        match self.projection {
            Projection::Logarithmic => (offset as f64 / self.first.max(1) as f64).ln_1p(),
            Projection::Length | Projection::OverRoot | Projection::OverRecordGrowth => {
                offset as f64
            }
        }
    }

    pub fn add(&mut self, n: u128, length: u64, log_d: impl Fn() -> f64) {
        let offset = (n - self.first) as u64;
        let height = self.projection.height(length, &log_d);
        while height >= self.level_height * LEVELS as f64 {
            self.level_height *= 2.0;
            for column in &mut self.clusters {
                let pair = |level: usize| column.iter().skip(2 * level).take(2).copied();
                *column = std::array::from_fn(|level| {
                    pair(level).reduce(Cluster::merged).unwrap_or_default()
                });
            }
        }
        let column = ((self.across(offset) * self.scale) as usize).min(COLUMNS - 1);
        self.radicands[column].get_or_insert_with(|| (offset, log_d()));
        let cluster = &mut self.clusters[column][(height / self.level_height) as usize];
        *cluster = cluster.merged(Cluster { offset, height, count: 1 });
    }

    pub fn clusters(&self) -> impl Iterator<Item = &Cluster> {
        self.clusters.iter().flatten().filter(|cluster| cluster.count > 0)
    }
}
