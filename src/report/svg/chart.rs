//! A chart on a slide.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::prelude::*;

use super::slide::{Drawn, FONT, GREY, INKS, SELECTED, Slide, clean};
use crate::report::picture::{Chart, Point, Ruler, Stroke};

/// Gives plotters the same ticks that the terminal has.
struct Ticks<'a>(&'a Ruler);

impl Ranged for Ticks<'_> {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        start + (self.0.share(*value) * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.0.ticks.iter().map(|tick| tick.at).collect()
    }

    fn range(&self) -> Range<f64> {
        self.0.low..self.0.high
    }
}

impl ValueFormatter<f64> for Ticks<'_> {
    fn format_ext(&self, value: &f64) -> String {
        let tick = self.0.ticks.iter().find(|tick| tick.at == *value);
        tick.map(|tick| tick.label.clone()).unwrap_or_default()
    }
}

pub fn draw(slide: &Slide, chart: &Chart, selected: Option<u64>) -> Drawn {
    let x = chart.x_ruler(8);
    let y = chart.y_ruler(7);
    let longest_label = y.ticks.iter().map(|tick| tick.label.len() as u32).max().unwrap_or(0);
    let mut plot = ChartBuilder::on(slide)
        .margin_top(10)
        .margin_right(30)
        .x_label_area_size(75)
        .y_label_area_size(60 + 16 * longest_label)
        .build_cartesian_2d(Ticks(&x), Ticks(&y))?;
    plot.configure_mesh()
        .x_desc(clean(&chart.x.title()))
        .y_desc(clean(&chart.y.title()))
        .label_style(FONT)
        .bold_line_style(BLACK.mix(0.1))
        .light_line_style(TRANSPARENT)
        .draw()?;
    let mut inks = INKS.into_iter().cycle();
    let mut reference_inks = [GREY, INKS[2]].into_iter().cycle();
    for series in &chart.series {
        let colour = if series.stroke.is_reference() { reference_inks.next() } else { inks.next() };
        let colour = colour.unwrap_or(BLACK);
        let path = series.path(&x).into_iter().map(|point| (point.x, point.y));
        let drawn = match series.stroke {
            Stroke::Line | Stroke::Steps => {
                plot.draw_series(LineSeries::new(path, colour.stroke_width(4)))?
            }
            Stroke::Dots => plot.draw_series(path.map(|at| Circle::new(at, 3, colour.filled())))?,
            Stroke::Density => {
                let most = series.points.iter().map(|point| point.count).max().unwrap_or(1);
                let dot = |point: &Point| {
                    let shade = f64::from(point.count + 1).ln() / f64::from(most + 1).ln();
                    Circle::new(
                        (point.x, point.y),
                        3,
                        colour.mix(0.15 + 0.85 * shade * shade).filled(),
                    )
                };
                plot.draw_series(series.points.iter().map(dot))?
            }
            Stroke::Columns => {
                let treads = series.path(&x);
                let column = |ends: &[Point]| {
                    Rectangle::new([(ends[0].x, ends[0].y), (ends[1].x, y.low)], colour.filled())
                };
                plot.draw_series(treads.chunks(2).map(column))?
            }
            Stroke::Reference | Stroke::Level => {
                plot.draw_series(DashedLineSeries::new(path, 10, 8, colour.stroke_width(2)))?
            }
        };
        if !series.name.is_empty() {
            let sample =
                move |(x, y)| PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(4));
            drawn.label(clean(&series.name)).legend(sample);
        }
    }
    let marked = chart.points().filter(|point| point.line.is_some() && point.line == selected);
    plot.draw_series(marked.map(|point| Circle::new((point.x, point.y), 9, SELECTED.filled())))?;
    if chart.series.iter().all(|series| series.name.is_empty()) {
        return Ok(());
    }
    plot.configure_series_labels()
        .position(free_corner(chart, &x, &y))
        .label_font(FONT)
        .background_style(WHITE.mix(0.85))
        .draw()
}

/// The upper corner with fewer points in it.
fn free_corner(chart: &Chart, x: &Ruler, y: &Ruler) -> SeriesLabelPosition {
    let high = || chart.points().filter(|point| y.share(point.y) > 0.7);
    let on_the_left = high().filter(|point| x.share(point.x) < 0.5).count();
    if 2 * on_the_left > high().count() {
        SeriesLabelPosition::UpperRight
    } else {
        SeriesLabelPosition::UpperLeft
    }
}
