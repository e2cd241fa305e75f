//! Series of points on two axes.

use crate::notation::Text;
use std::sync::Arc;

use super::Ink;

#[derive(Clone, Debug)]
pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    /// The series. Later ones are drawn over earlier ones, and all over the guides. Where there is
    /// no room for a chart, the first that is no guide is drawn as a sparkline.
    pub series: Vec<Series>,
    /// The labelled points, the most telling first, as later ones may find no room.
    pub callouts: Vec<Callout>,
    /// A point to mark that no series need hold.
    pub cursor: Option<Point>,
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub name: Text,
    pub scale: Scale,
    /// Coordinates that are in view whatever the data.
    pub anchors: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    Linear,
    /// Linear, with ticks at whole numbers only.
    Counting,
    /// A coordinate is the value's log10, so that 10^-1000000 has one too.
    Logarithmic,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
    /// The line of the table that it stands for.
    pub line: Option<u64>,
}

/// A point that matters, and the words to write beside it.
#[derive(Clone, Debug)]
pub struct Callout {
    pub point: Point,
    pub text: Text,
    /// The index of the series whose ink it has.
    pub series: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Series {
    /// The name that the legend shows.
    pub name: Text,
    pub stroke: Stroke,
    /// The colour; `None` for the next one in turn.
    pub ink: Option<Ink>,
    points: Arc<[Point]>,
    /// The lower left and the upper right corner of the points, if there are any.
    corners: Option<[Point; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    Line,
    Dots,
    /// Very many dots. In cells they become shades, and the chart then has no guides.
    Cloud,
    /// Bars from the foot of the chart, centred on points that are evenly spaced.
    Columns,
    /// Each value holds until the next, as a record does.
    Steps,
    /// A guide: a broken curve to compare the data with.
    Reference,
    /// A guide across the chart, at the height of the first point.
    Level,
}

impl Axis {
    pub fn new(name: impl Into<Text>, scale: Scale) -> Self {
        Self { name: name.into(), scale, anchors: Vec::new() }
    }

    pub fn linear(name: impl Into<Text>) -> Self {
        Self::new(name, Scale::Linear)
    }

    pub fn counting(name: impl Into<Text>) -> Self {
        Self::new(name, Scale::Counting)
    }

    pub fn logarithmic(name: impl Into<Text>) -> Self {
        Self::new(name, Scale::Logarithmic)
    }

    pub fn including(mut self, coordinate: f64) -> Self {
        self.anchors.push(coordinate);
        self
    }
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y, line: None }
    }

    pub fn for_line(self, line: u64) -> Self {
        Self { line: Some(line), ..self }
    }

    pub fn is_finite(&self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }
}

impl Stroke {
    pub fn is_guide(self) -> bool {
        match self {
            Self::Reference | Self::Level => true,
            Self::Line | Self::Dots | Self::Cloud | Self::Columns | Self::Steps => false,
        }
    }
}

impl Series {
    /// A series of the finite ones among `points`. So the logarithm of an error of zero is left
    /// out.
    pub fn new(
        name: impl Into<Text>,
        stroke: Stroke,
        points: impl IntoIterator<Item = Point>,
    ) -> Self {
        let points: Arc<[_]> = points.into_iter().filter(Point::is_finite).collect();
        let corners = points.iter().map(|&point| [point; 2]).reduce(|[low, high], [point, _]| {
            let low = Point::new(low.x.min(point.x), low.y.min(point.y));
            [low, Point::new(high.x.max(point.x), high.y.max(point.y))]
        });
        Self { name: name.into(), stroke, ink: None, points, corners }
    }

    pub fn level(name: impl Into<Text>, height: f64) -> Self {
        Self::new(name, Stroke::Level, [Point::new(0.0, height)])
    }

    pub fn in_ink(self, ink: Ink) -> Self {
        Self { ink: Some(ink), ..self }
    }

    /// Whether it has points, and is no guide.
    pub fn has_data(&self) -> bool {
        !self.stroke.is_guide() && !self.points.is_empty()
    }

    pub fn points(&self) -> &Arc<[Point]> {
        &self.points
    }

    /// The lower left and the upper right corner of its points; nothing if it has none.
    pub fn corners(&self) -> impl Iterator<Item = Point> {
        self.corners.into_iter().flatten()
    }
}

impl Chart {
    pub fn new(x: Axis, y: Axis) -> Self {
        Self { x, y, series: Vec::new(), callouts: Vec::new(), cursor: None }
    }

    pub fn with(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }

    /// Writes `text` beside `point`, which belongs to the latest series of data.
    pub fn calling_out(mut self, point: Point, text: impl Into<Text>) -> Self {
        let series = self.series.iter().rposition(Series::has_data);
        self.callouts.extend(point.is_finite().then(|| Callout {
            point,
            text: text.into(),
            series,
        }));
        self
    }
}
