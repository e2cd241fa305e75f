//! A survey's plot. A point's line is its n less the first of the range.

use std::f64::consts::LN_10;
use std::ops::Range;

use super::columns::brief;
use crate::kernel::{Result, integer};
use crate::notation::{Math, Text, letter, text};
use crate::quadratic::entry::Entry;
use crate::quadratic::query::facts::Fact;
use crate::quadratic::query::{Estimate, Expression, Measure, Measured};
use crate::quadratic::survey::{Standing, Survey};
use crate::quadratic::{Query, Value};
use crate::report::picture::{Axis, Chart, Content, Ink, Picture, Point, Series, Stroke};
use crate::report::text::grouped;

/// A range this many times narrower than its first n is plotted by offsets, as its ticks would
/// all read alike.
const NARROW: u128 = 1000;
/// A measure that passes 10 to this power would leave all but a few points on the floor of a
/// linear axis.
const GREATEST_LINEAR_EXPONENT: f64 = 12.0;
/// About how many points a guide has.
const GUIDE_POINTS: usize = 256;
const QUOTED_DIGITS: usize = 4;
const LONGEST_QUOTED: usize = 13;

fn variable(query: &Query) -> &'static str {
    if query.formula.is_some() { "n" } else { "D" }
}

/// The surds in words, as in `√D for D = 1 to 100,000, where prime`.
pub fn subject(range: &Range<u128>, query: &Query) -> Text {
    let joint = if query.formula.is_some() { "," } else { " for" };
    let [first, last] = [range.start, range.end - 1].map(grouped);
    text!(
        "{}{} {} = {} to {}{}",
        query.surds(),
        joint,
        variable(query),
        first,
        last,
        query.restriction()
    )
}

/// Where things go on the plot of a range.
#[derive(Clone)]
pub struct Frame {
    pub range: Range<u128>,
    has_logarithmic_x: bool,
    pub has_logarithmic_y: bool,
}

impl Frame {
    fn is_narrow(range: &Range<u128>) -> bool {
        range.start > NARROW * (range.end - range.start)
    }

    fn point(&self, offset: u64, height: f64) -> Point {
        let n = offset as f64
            + if Self::is_narrow(&self.range) { 0.0 } else { self.range.start as f64 };
        Point::new(if self.has_logarithmic_x { n.log10() } else { n }, height)
    }

    fn point_at(&self, n: u128, estimate: Estimate) -> Point {
        self.point((n - self.range.start) as u64, estimate.height(self.has_logarithmic_y))
    }

    /// The point of a row of the table, once its value is known.
    pub fn point_of(&self, entry: &Entry) -> Option<Point> {
        let n = u128::try_from(&entry.n).ok().filter(|n| self.range.contains(n))?;
        Some(self.point_at(n, entry.estimate()?).for_line((n - self.range.start) as u64))
            .filter(Point::is_finite)
    }

    fn x_axis(&self, query: &Query) -> Axis {
        let variable = variable(query);
        let name = if Self::is_narrow(&self.range) {
            format!("{variable} − {}", self.range.start)
        } else {
            variable.into()
        };
        let axis =
            if self.has_logarithmic_x { Axis::logarithmic(name) } else { Axis::counting(name) };
        let ends = [0, (self.range.end - self.range.start - 1) as u64]
            .map(|offset| self.point(offset, 0.0).x);
        ends.into_iter().filter(|x| x.is_finite()).fold(axis, Axis::including)
    }
}

/// The rows of a survey's sample for which a condition holds.
pub struct Marks {
    pub condition: Expression,
    pub are_marked: Vec<bool>,
}

impl Marks {
    pub fn of(survey: &Survey, condition: Measure) -> Result<Self> {
        use rayon::prelude::*;
        let of_chunk = |rows: &[_]| condition.estimates(&mut rows.to_vec());
        let estimates = survey
            .sample
            .par_chunks(4096)
            .map(of_chunk)
            .collect::<Vec<_>>()
            .into_iter()
            .collect::<Result<Vec<_>>>()?;
        Ok(Self {
            condition: condition.expression.clone(),
            are_marked: estimates.iter().flatten().map(|&truth| truth == true.into()).collect(),
        })
    }

    /// The condition, if it is short enough for a legend.
    pub fn name(&self) -> &str {
        let text = self.condition.text();
        if brief(text) == text { text } else { "marked" }
    }
}

/// One measure of a survey, to be pictured.
pub struct Subject<'a> {
    pub survey: &'a Survey,
    pub standing: &'a Standing,
    pub measure: Measure<'a>,
}

impl Subject<'_> {
    pub fn is_length(&self) -> bool {
        self.standing.measure.is(Fact::Length)
    }

    pub fn name(&self) -> &str {
        brief(self.standing.measure.text())
    }

    fn is_positive(&self) -> bool {
        self.standing.sampled.iter().all(|estimate| {
            estimate.compare(Estimate::Integer(0)).is_some_and(|order| order.is_gt())
        })
    }

    /// Whether the values want a logarithmic axis, and can all stand on one.
    pub fn is_huge(&self) -> bool {
        self.standing
            .leaders
            .last()
            .is_some_and(|greatest| greatest.estimate.height(true) > GREATEST_LINEAR_EXPONENT)
            && self.is_positive()
    }

    /// `what`, and the surds that it is of.
    pub fn headline(&self, what: &str) -> Text {
        text!("{} of {}", what, subject(&self.survey.range, self.measure.query))
    }

    /// A value in a few characters.
    pub fn quoted(&self, measured: &Measured) -> Result<Text> {
        // A huge value is not built just to be cut short.
        if let Some(digits) =
            measured.estimate.digits().filter(|&digits| digits > LONGEST_QUOTED as i64)
        {
            return Ok(text!("{} digits", grouped(digits)));
        }
        Ok(match self.measure.value(measured, QUOTED_DIGITS)? {
            Value::Exact(x) if x.is_integer() && x.numer().bits() < 44 => {
                match x.numer() < &0.into() {
                    true => Math::from(x.numer()).into(),
                    false => grouped(x.numer()).into(),
                }
            }
            Value::Exact(x) => Math::brief_fraction(&x).into(),
            Value::Rounded(figure) => crate::report::readable(figure.decimal()),
        })
    }

    pub fn frame(&self, is_logarithmic: bool) -> Frame {
        let range = self.survey.range.clone();
        Frame {
            has_logarithmic_x: is_logarithmic && !Frame::is_narrow(&range),
            has_logarithmic_y: is_logarithmic || self.is_huge(),
            range,
        }
    }

    fn y_axis(&self, frame: &Frame) -> Axis {
        let is_whole = self.standing.sampled.iter().all(|estimate| estimate.integer().is_some());
        match (frame.has_logarithmic_y, is_whole) {
            (true, _) => Axis::logarithmic(self.name()),
            (false, true) => Axis::counting(self.name()),
            (false, false) => Axis::linear(self.name()),
        }
        .including(0.0)
    }

    /// √D and √D·log log D beside lengths, except where they would dwarf a formula's.
    fn guides(&self, frame: &Frame) -> Vec<Series> {
        if !self.is_length() || self.measure.query.formula.is_some() && !frame.has_logarithmic_y {
            return Vec::new();
        }
        let sample = &self.survey.sample;
        // Near the start both √D and a logarithmic axis change fast.
        let next =
            |&index: &usize| Some(index + (index / 8).min(sample.len() / GUIDE_POINTS).max(1));
        let places: Vec<_> = std::iter::successors(Some(0), next)
            .map_while(|index| sample.get(index))
            .map(|row| ((row.n.place() - frame.range.start) as u64, integer::log10(&row.d.big())))
            .collect();
        let curve = |name: Text, log_height: fn(f64) -> f64| {
            let point = |&(offset, log_d): &(u64, f64)| {
                let log = log_height(log_d);
                frame.point(offset, if frame.has_logarithmic_y { log } else { 10f64.powf(log) })
            };
            Series::new(name, Stroke::Reference, places.iter().map(point))
        };
        let root = letter('D').sqrt();
        // Up to D = e^e, log log D counts as 1.
        vec![
            curve(root.clone().into(), |log_d| log_d / 2.0),
            curve(text!("{}·log log D", root), |log_d| {
                log_d / 2.0 + (log_d * LN_10).ln().max(1.0).log10()
            }),
        ]
    }

    fn clouds(&self, frame: &Frame, marks: Option<&Marks>) -> Vec<Series> {
        let cloud = |name: &str, is_marked: bool| {
            let points = self.survey.offsets().zip(&self.standing.sampled).enumerate().filter(
                |(index, _)| marks.is_some_and(|marks| marks.are_marked[*index]) == is_marked,
            );
            let points = points.map(|(_, (offset, estimate))| {
                frame.point(offset, estimate.height(frame.has_logarithmic_y)).for_line(offset)
            });
            Series::new(name, Stroke::Cloud, points).in_ink(if is_marked {
                Ink::Amber
            } else {
                Ink::Blue
            })
        };
        match marks {
            Some(marks) => vec![
                cloud(if marks.condition.is(Fact::Odd) { "even" } else { "others" }, false),
                cloud(marks.name(), true),
            ],
            None => vec![cloud("periods", false)],
        }
    }

    pub fn plot(
        &self,
        frame: &Frame,
        marks: Option<&Marks>,
        records: &[Measured],
    ) -> Result<Picture> {
        let query = self.measure.query;
        let mut chart = Chart::new(frame.x_axis(query), self.y_axis(frame));
        chart.series = self.clouds(frame, marks);
        let point = |record: &Measured| frame.point_at(record.row.n.place(), record.estimate);
        let in_range = records.iter().filter(|record| frame.range.contains(&record.row.n.place()));
        chart = chart.with(
            Series::new("record", Stroke::Steps, in_range.clone().map(point)).in_ink(Ink::Violet),
        );
        chart.series.extend(self.guides(frame));
        if let Some(last) = in_range.skip(1).last() {
            chart = chart.calling_out(
                point(last),
                text!("{} at {} = {}", self.quoted(last)?, variable(query), last.row.n.place()),
            );
        }
        let sampled = match self.survey.thinning {
            1 => String::new(),
            thinning => format!(", 1 in {} shown", grouped(thinning)),
        };
        let sampled = if frame.has_logarithmic_y && !self.is_positive() {
            sampled + ", where positive"
        } else {
            sampled
        };
        let (title, what) = if self.is_length() {
            ("Length of the period".into(), "Period lengths".into())
        } else {
            (
                format!("Plot of {}", self.name()),
                format!("{} for the periods", self.standing.measure.text()),
            )
        };
        Ok(Picture::new(
            text!("{}{}", title, sampled),
            text!("{}{}", self.headline(&what), sampled),
            Content::Chart(chart),
        ))
    }
}
