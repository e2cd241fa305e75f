//! What a report offers to be drawn. The floats here are for plotting only.

#[derive(Clone, Debug)]
pub enum Picture {
    Chart(Chart),
    Bars {
        title: String,
        bars: Vec<Bar>,
    },
    /// One mark for each line of the report, on either side of the number.
    NumberLine(Vec<Mark>),
    Stacked(Tower),
    /// The levels of the tree from a node down.
    Tree {
        title: String,
        levels: Vec<Vec<String>>,
    },
    Text {
        title: String,
        lines: Vec<String>,
    },
}

#[derive(Clone, Debug, Default)]
pub struct Chart {
    pub title: String,
    pub x_label: String,
    pub series: Vec<Series>,
}

#[derive(Clone, Debug)]
pub struct Series {
    pub name: String,
    pub points: Vec<(f64, f64)>,
    pub stroke: Stroke,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    Line,
    Dots,
    /// A horizontal line at the height of the first point.
    Level,
}

impl Series {
    pub fn new(name: &str, stroke: Stroke, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let points = points.into_iter().filter(|(x, y)| x.is_finite() && y.is_finite()).collect();
        Self { name: name.into(), points, stroke }
    }

    pub fn level(name: &str, height: f64) -> Self {
        Self::new(name, Stroke::Level, [(0.0, height)])
    }
}

impl Picture {
    pub fn chart(title: &str, x_label: &str, series: impl Into<Vec<Series>>) -> Self {
        Self::Chart(Chart { title: title.into(), x_label: x_label.into(), series: series.into() })
    }
}

#[derive(Clone, Debug)]
pub struct Bar {
    pub label: String,
    pub value: f64,
    pub expected: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct Mark {
    pub label: String,
    pub above: bool,
    /// log10 of the distance; minus infinity for the number itself.
    pub log_distance: f64,
    pub strong: bool,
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
