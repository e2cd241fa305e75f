//! Pictures that are mostly text.

#[derive(Clone, Debug)]
pub struct Bars {
    pub title: String,
    /// What the lengths and any markers mean.
    pub legend: String,
    pub bars: Vec<Bar>,
}

#[derive(Clone, Debug)]
pub struct Bar {
    pub label: String,
    pub length: f64,
    /// Where a marker stands.
    pub expected: Option<f64>,
    /// Written at its end.
    pub value: String,
}

impl Bars {
    pub fn longest(&self) -> f64 {
        let reach = |bar: &Bar| bar.length.max(bar.expected.unwrap_or(0.0));
        self.bars.iter().map(reach).fold(f64::MIN_POSITIVE, f64::max)
    }
}

#[derive(Clone, Debug)]
pub struct Mark {
    pub label: String,
    pub above: bool,
    /// log10 of the distance; minus infinity for the number itself.
    pub log_distance: f64,
    pub strong: bool,
}

impl Mark {
    /// Each mark's distance, from 0 for the nearest to 1 for the furthest; `None` for no distance.
    pub fn reaches(marks: &[Self]) -> Vec<Option<f64>> {
        let logs =
            || marks.iter().map(|mark| Some(mark.log_distance).filter(|log| log.is_finite()));
        let nearest = logs().flatten().fold(f64::INFINITY, f64::min);
        let furthest = logs().flatten().fold(f64::NEG_INFINITY, f64::max);
        logs().map(|log| Some((log? - nearest) / (furthest - nearest).max(1e-9))).collect()
    }
}

/// A continued fraction to be drawn stacked.
#[derive(Clone, Debug)]
pub struct Tower {
    pub storeys: Vec<Storey>,
    /// What joins a term to the fraction below it.
    pub sign: char,
    /// Whether nothing follows the last storey.
    pub ends: bool,
}

#[derive(Clone, Debug)]
pub struct Storey {
    /// The first storey's is not drawn.
    pub numerator: String,
    pub term: String,
}

impl Storey {
    pub fn simple(term: String) -> Self {
        Self { numerator: "1".into(), term }
    }
}

/// A piece of the Stern–Brocot tree.
#[derive(Clone, Debug)]
pub struct Tree {
    pub title: String,
    /// The walk from the root to its top.
    pub walk: String,
    /// Whole levels, from the top down.
    pub levels: Vec<Vec<String>>,
    /// The number's way down from the top, further than `levels` go; empty if it lies elsewhere.
    pub path: Vec<PathNode>,
}

#[derive(Clone, Debug)]
pub struct PathNode {
    pub label: String,
    pub is_right_child: bool,
}

impl Tree {
    /// The place of the path's node within its level.
    pub fn lit_index(&self, depth: usize) -> Option<usize> {
        let turns = self.path.get(1..=depth)?.iter();
        Some(turns.fold(0, |index, node| 2 * index + usize::from(node.is_right_child)))
    }
}
