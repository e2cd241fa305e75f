//! Series of points on two axes.

use super::axis::{Axis, Ruler};

#[derive(Clone, Debug)]
pub struct Chart {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    /// Later ones are drawn over earlier ones, and all over the references.
    pub series: Vec<Series>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
    /// The line of the table that it stands for.
    pub line: Option<u64>,
    /// How many points it stands for.
    pub count: u32,
}

#[derive(Clone, Debug)]
pub struct Series {
    /// Written beside it, unless empty.
    pub name: String,
    pub points: Vec<Point>,
    pub stroke: Stroke,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    Line,
    Dots,
    /// Dots, shaded by their counts where they crowd.
    Density,
    /// Steps, filled in down to the axis.
    Columns,
    /// Each value holds until the next, as a record does.
    Steps,
    /// A dashed curve to compare the data with.
    Reference,
    /// The same across the chart, at the height of the first point.
    Level,
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y, line: None, count: 1 }
    }

    pub fn for_line(self, line: u64) -> Self {
        Self { line: Some(line), ..self }
    }
}

impl Stroke {
    pub fn is_reference(self) -> bool {
        match self {
            Self::Reference | Self::Level => true,
            Self::Line | Self::Dots | Self::Density | Self::Columns | Self::Steps => false,
        }
    }
}

impl Series {
    pub fn new(name: &str, stroke: Stroke, points: impl IntoIterator<Item = Point>) -> Self {
        let finite = points.into_iter().filter(|point| point.x.is_finite() && point.y.is_finite());
        Self { name: name.into(), points: finite.collect(), stroke }
    }

    pub fn level(name: &str, height: f64) -> Self {
        Self::new(name, Stroke::Level, [Point::new(0.0, height)])
    }

    /// The corners of its line along `x`, or its dots.
    pub fn path(&self, x: &Ruler) -> Vec<Point> {
        let points = self.points.iter().copied();
        match self.stroke {
            Stroke::Line | Stroke::Dots | Stroke::Density | Stroke::Reference => points.collect(),
            Stroke::Level => {
                points.flat_map(|level| [x.low, x.high].map(|x| Point::new(x, level.y))).collect()
            }
            Stroke::Steps | Stroke::Columns => {
                let ends = points.clone().skip(1).map(|next| next.x).chain([x.high]);
                let treads = points.zip(ends);
                treads.flat_map(|(point, end)| [point, Point::new(end, point.y)]).collect()
            }
        }
    }
}

impl Chart {
    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), x, y, series: Vec::new() }
    }

    pub fn with(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }

    pub fn x_ruler(&self, ticks: usize) -> Ruler {
        let placed = self.series.iter().filter(|series| series.stroke != Stroke::Level);
        self.x.ruler(placed.flat_map(|series| &series.points).map(|point| point.x), ticks)
    }

    pub fn y_ruler(&self, ticks: usize) -> Ruler {
        self.y.ruler(self.points().map(|point| point.y), ticks)
    }

    pub fn points(&self) -> impl Iterator<Item = &Point> {
        self.series.iter().flat_map(|series| &series.points)
    }
}
