//! The one widget for all plots. A series is named beside its line, so that none is told from
//! another by colour alone.
//!
//! ```text
//! y title                 if there is room
//!  10 ┤        ⣀⠤⠒●
//!   0 ┼⠤⠒⠉──┬────┬──
//!     0     5   10
//!            x title      if there is room, and else beside the ticks
//! ```

use std::collections::HashMap;

use ratatui::layout::{Position, Rect};

use super::braille::{Braille, Share};
use crate::report::picture::{Chart, Point, Ruler, Series, Stroke};
use crate::tui::theme::Role;
use crate::tui::widgets::{Cut, Link, Pen};

const INKS: [Role; 4] = [Role::Ink, Role::Notable, Role::Correct, Role::Plain];
const LEAST_HEIGHT_WITH_TITLES: u16 = 9;
const LEAST_HEIGHT_WITH_ROOM: u16 = 6;
const SHADES: [char; 4] = ['░', '▒', '▓', '█'];
/// More points than this in a cell are shaded.
const CROWD: f64 = 8.0;
const COLUMNS_A_TICK: u16 = 10;
/// In dots.
const DASH_SPACING: f64 = 3.0;

/// The plotting area with its two rulers.
struct Plot {
    braille: Braille,
    x: Ruler,
    y: Ruler,
}

pub fn has_room_for_titles(area: Rect) -> bool {
    area.height >= LEAST_HEIGHT_WITH_TITLES
}

/// `selected` is the line of the table whose points get the cursor.
pub fn draw(pen: &mut Pen, mut area: Rect, chart: &Chart, selected: Option<u64>) {
    if area.height < 2 || area.width < 12 {
        return;
    }
    let x_title = chart.x.title();
    let x_title_width = pen.theme.width(&x_title) as u16;
    let mut title_place = None;
    if has_room_for_titles(area) {
        pen.text(area.cut_top(1), 0, &chart.y.title(), Role::Plain);
        title_place = Some(area.cut_bottom(1).cut_right(x_title_width));
    }
    let mut tick_line = area.cut_bottom(1);
    let y = chart.y_ruler(usize::from(area.height).div_ceil(2).clamp(3, 8));
    let label_width = y.ticks.iter().map(|tick| tick.label.len() as u16).max().unwrap_or(0);
    let gutter = area.cut_left((label_width + 2).min(area.width / 2));
    let x = chart.x_ruler((area.width / COLUMNS_A_TICK).clamp(2, 12).into());
    let plot = Plot { braille: Braille { area }, x, y };
    let title_place = title_place.unwrap_or_else(|| {
        if x_title_width < gutter.width {
            tick_line.cut_left(gutter.width - 1)
        } else {
            tick_line
                .cut_right((x_title_width + 1).min(tick_line.width * 3 / 5))
                .cut_right(x_title_width)
        }
    });
    pen.text(title_place, 0, &x_title, Role::Plain);
    let inked = with_inks(chart);
    for &(series, role) in &inked {
        plot.series(pen, series, role);
    }
    plot.x_axis(pen, tick_line);
    plot.y_axis(pen, gutter);
    for &(series, role) in inked.iter().rev() {
        plot.name(pen, series, role);
    }
    plot.cursor(pen, chart, selected);
    plot.link_nearest(pen, chart);
}

/// In the order of drawing: shades, which hide what is under them, then references, then the rest.
fn with_inks(chart: &Chart) -> Vec<(&Series, Role)> {
    let (references, data): (Vec<_>, Vec<_>) =
        chart.series.iter().partition(|series| series.stroke.is_reference());
    let references = references.into_iter().map(|series| (series, Role::Plain));
    let mut all: Vec<_> =
        references.chain(data.into_iter().zip(INKS.into_iter().cycle())).collect();
    all.sort_by_key(|(series, _)| series.stroke != Stroke::Density);
    all
}

impl Plot {
    fn share(&self, point: &Point) -> Share {
        (self.x.share(point.x), self.y.share(point.y))
    }

    fn cell(&self, point: &Point) -> Position {
        self.braille.cell(self.share(point))
    }

    fn corners(&self, series: &Series) -> Vec<Share> {
        series.path(&self.x).iter().map(|point| self.share(point)).collect()
    }

    fn series(&self, pen: &mut Pen, series: &Series, role: Role) {
        let corners = self.corners(series);
        match series.stroke {
            Stroke::Line | Stroke::Steps => self.braille.line(pen, &corners, role),
            Stroke::Dots => self.braille.dots(pen, corners.into_iter(), role),
            Stroke::Density => self.density(pen, series, role),
            Stroke::Columns => {
                let tops = corners
                    .chunks(2)
                    .filter(|tread| tread[0].1 > 0.0)
                    .flat_map(|tread| self.braille.along(tread, 0.5));
                let strokes: Vec<_> =
                    tops.flat_map(|(x, y)| [(x, 0.0), (x, y), (x, 0.0)]).collect();
                self.braille.line(pen, &strokes, role);
            }
            Stroke::Reference | Stroke::Level => {
                self.braille.dots(
                    pen,
                    self.braille.along(&corners, DASH_SPACING).into_iter(),
                    role,
                );
            }
        }
    }

    /// Dots, and over those cells where they would run together, a shade by the logarithm of
    /// their number.
    fn density(&self, pen: &mut Pen, series: &Series, role: Role) {
        self.braille.dots(pen, series.points.iter().map(|point| self.share(point)), role);
        let mut counts = HashMap::<_, u64>::new();
        for point in &series.points {
            *counts.entry(self.cell(point)).or_default() += u64::from(point.count);
        }
        let most = counts.values().copied().max().unwrap_or(0) as f64;
        for (cell, count) in
            counts.into_iter().filter(|(_, count)| *count as f64 > CROWD && most > 4.0 * CROWD)
        {
            let share = (count as f64 / CROWD).ln() / (most / CROWD).ln();
            pen.glyph_at(cell, SHADES[((share * share * 4.0) as usize).min(3)], role);
        }
    }

    /// The plot's lowest line doubles as the axis, wherever the data leave it free.
    fn x_axis(&self, pen: &mut Pen, tick_line: Rect) {
        let lowest = self.braille.area.rows().next_back().unwrap_or_default();
        let column = |at: f64| self.braille.cell((self.x.share(at), 0.0)).x;
        for position in lowest.positions() {
            if pen.buffer[position].symbol() == " " {
                let is_tick = self.x.ticks.iter().any(|tick| column(tick.at) == position.x);
                pen.glyph_at(position, if is_tick { '┬' } else { '─' }, Role::Faint);
            }
        }
        let mut free_from = tick_line.x;
        for tick in &self.x.ticks {
            let width = tick.label.len() as u16;
            let centred = column(tick.at).saturating_sub(width / 2);
            let start = centred.min(tick_line.right().saturating_sub(width));
            if start >= free_from && start + width > column(tick.at) {
                pen.text(Rect { x: start, width, ..tick_line }, 0, &tick.label, Role::Faint);
                free_from = start + width + 1;
            }
        }
    }

    fn y_axis(&self, pen: &mut Pen, mut gutter: Rect) {
        let axis = gutter.cut_right(1);
        let width = usize::from(gutter.width).saturating_sub(1);
        for position in axis.positions() {
            let is_here = |at: f64| self.braille.cell((0.0, self.y.share(at))).y == position.y;
            let tick = self.y.ticks.iter().find(|tick| is_here(tick.at));
            let glyph = match (tick, position.y + 1 == axis.bottom()) {
                (Some(_), true) => '┼',
                (None, true) => '└',
                (Some(_), false) => '┤',
                (None, false) => '│',
            };
            pen.glyph_at(position, glyph, Role::Faint);
            if let Some(tick) = tick {
                let line = (position.y - axis.y).into();
                pen.text(gutter, line, &format!("{:>width$}", tick.label), Role::Faint);
            }
        }
    }

    /// Writes the series' name on clear ground, as near to the end of its line as may be.
    fn name(&self, pen: &mut Pen, series: &Series, role: Role) {
        let width = pen.theme.width(&series.name) as i32;
        // In a low plot, the ground beside a reference is as near to the data.
        let is_ambiguous =
            series.stroke.is_reference() && self.braille.area.height < LEAST_HEIGHT_WITH_ROOM;
        let corners = if is_ambiguous { Vec::new() } else { self.corners(series) };
        let places = self.braille.along(&corners, DASH_SPACING);
        let offsets = [(2, 0), (1 - width, -1), (0, 1), (1 - width, 1), (0, -1), (-1 - width, 0)];
        for cell in places.into_iter().rev().map(|share| self.braille.cell(share)) {
            for (right, down) in offsets {
                let x = u16::try_from(i32::from(cell.x) + right).unwrap_or(0);
                let y = u16::try_from(i32::from(cell.y) + down).unwrap_or(0);
                if width == 0 || self.braille.label_if_clear(pen, (x, y).into(), &series.name, role)
                {
                    return;
                }
            }
        }
        // Failing that, it covers the end of its own line.
        if let Some(&end) = self.corners(series).last() {
            let mut line = Rect { y: self.braille.cell(end).y, height: 1, ..self.braille.area };
            pen.text(line.cut_right(width as u16), 0, &series.name, role);
        }
    }

    fn cursor(&self, pen: &mut Pen, chart: &Chart, selected: Option<u64>) {
        let is_selected = |point: &&Point| point.line.is_some() && point.line == selected;
        let of_series =
            chart.series.iter().filter_map(|series| series.points.iter().find(is_selected));
        for cell in of_series.map(|point| self.cell(point)) {
            for below in (cell.y..self.braille.area.bottom()).map(|y| Position { y, ..cell }) {
                if pen.buffer[below].symbol() == " " {
                    pen.glyph_at(below, '┊', Role::Faint);
                }
            }
            pen.glyph_at(cell, '●', Role::Notable);
        }
    }

    fn link_nearest(&self, pen: &mut Pen, chart: &Chart) {
        let Some(pointer) = pen.pointer() else { return };
        // A cell is about twice as high as it is wide.
        let distance = |point: &&Point| {
            let cell = self.cell(point);
            u32::from(cell.x.abs_diff(pointer.x)).pow(2)
                + 4 * u32::from(cell.y.abs_diff(pointer.y)).pow(2)
        };
        let nearest = chart.points().filter(|point| point.line.is_some()).min_by_key(distance);
        if let Some(line) = nearest.and_then(|point| point.line) {
            pen.link(self.braille.area, Link::Line(line));
        }
    }
}
