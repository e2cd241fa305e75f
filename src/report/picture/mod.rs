//! What a report offers to be drawn, on a terminal or as SVG. The floats here are for plotting
//! only.

mod axis;
mod chart;
mod diagrams;
mod drawing;

pub use axis::{Axis, Ruler};
pub use chart::{Chart, Point, Series, Stroke};
pub use diagrams::{Bar, Bars, Mark, PathNode, Storey, Tower, Tree};
pub use drawing::{Drawing, Emphasis, Part, Shape, Window};

#[derive(Clone, Debug)]
pub enum Picture {
    Chart(Chart),
    Drawing(Drawing),
    /// One bar for each line of the report.
    Bars(Bars),
    /// One mark for each line of the report, on either side of the number.
    NumberLine(Vec<Mark>),
    Stacked(Tower),
    Tree(Tree),
    Text {
        title: String,
        lines: Vec<String>,
    },
}

impl Picture {
    pub fn title(&self) -> &str {
        match self {
            Self::Chart(Chart { title, .. })
            | Self::Drawing(Drawing { title, .. })
            | Self::Bars(Bars { title, .. })
            | Self::Tree(Tree { title, .. })
            | Self::Text { title, .. } => title,
            Self::NumberLine(_) => "Number line",
            Self::Stacked(_) => "Stacked",
        }
    }

    /// Whether it can use any room that it is given.
    pub fn fills_its_pane(&self) -> bool {
        match self {
            Self::Chart(_) | Self::Drawing(_) | Self::Tree(_) => true,
            Self::Bars(_) | Self::NumberLine(_) | Self::Stacked(_) | Self::Text { .. } => false,
        }
    }
}

impl From<Chart> for Picture {
    fn from(chart: Chart) -> Self {
        Self::Chart(chart)
    }
}
