//! Plots. The first series is drawn in braille dots and each other in a letter of its own, so
//! that they can be told apart without colour.

use ratatui::layout::Rect;

use super::{Cut, Pen};
use crate::report::{Series, Stroke};
use crate::tui::theme::Role;

const MARKS: [(char, Role); 4] =
    [('⣿', Role::Ink), ('x', Role::Notable), ('o', Role::Correct), ('+', Role::Plain)];
/// The bit of each braille dot, by column and row.
const DOTS: [[u8; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

/// A rectangle of the screen with the values at its edges.
pub struct Axes {
    pub area: Rect,
    x: [f64; 2],
    y: [f64; 2],
}

/// A short label for a value on an axis that spans `range`.
fn tick(value: f64, [low, high]: [f64; 2]) -> String {
    let places = (1.0 - (high - low).log10()).ceil().clamp(0.0, 6.0) as usize;
    let rounded = (value * 10f64.powi(places as i32)).round() / 10f64.powi(places as i32) + 0.0;
    if value.abs() >= 1e7 { format!("{value:.1e}") } else { format!("{rounded:.places$}") }
}

fn extent(values: impl Iterator<Item = f64>) -> [f64; 2] {
    let [low, high] = values.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| {
        [low.min(value), high.max(value)]
    });
    match high - low {
        width if width > 1e-9 => [low, high],
        _ if low.is_finite() => [low - 0.5, low + 0.5],
        _ => [0.0, 1.0],
    }
}

impl Axes {
    /// Labels the vertical axis in a gutter at the left, and keeps the rest for the plot.
    pub fn new(pen: &mut Pen, mut area: Rect, x: [f64; 2], y: [f64; 2]) -> Self {
        let labels = [tick(y[1], y), tick(y[0], y)];
        let width = labels.iter().map(String::len).max().unwrap_or(0);
        let gutter = area.cut_left(width as u16 + 2);
        for (label, y) in labels.iter().zip([0, usize::from(area.height).saturating_sub(1)]) {
            pen.text(gutter, y, &format!(" {label:>width$}"), Role::Faint);
        }
        (0..area.height).for_each(|y| pen.glyph(gutter, width + 1, y.into(), '│', Role::Faint));
        Self { area, x, y }
    }

    /// In braille dots from the top left.
    fn dot(&self, (x, y): (f64, f64)) -> (usize, usize) {
        let share =
            |value: f64, [low, high]: [f64; 2]| ((value - low) / (high - low)).clamp(0.0, 1.0);
        let last = |cells: u16, dots: usize| (usize::from(cells) * dots).saturating_sub(1) as f64;
        (
            (share(x, self.x) * last(self.area.width, 2)).round() as usize,
            ((1.0 - share(y, self.y)) * last(self.area.height, 4)).round() as usize,
        )
    }

    pub fn cell(&self, point: (f64, f64)) -> (usize, usize) {
        let (x, y) = self.dot(point);
        (x / 2, y / 4)
    }

    pub fn braille(&self, pen: &mut Pen, points: impl Iterator<Item = (f64, f64)>) {
        let width = usize::from(self.area.width).max(1);
        let mut cells = vec![0u8; width * usize::from(self.area.height).max(1)];
        for (x, y) in points.map(|point| self.dot(point)) {
            cells[y / 4 * width + x / 2] |= DOTS[x % 2][y % 4];
        }
        for (index, &bits) in cells.iter().enumerate().filter(|(_, bits)| **bits != 0) {
            pen.glyph(
                self.area,
                index % width,
                index / width,
                char::from_u32(0x2800 + u32::from(bits)).unwrap_or('*'),
                Role::Ink,
            );
        }
    }

    /// The points with enough between them to look like a line.
    fn joined<'a>(&'a self, points: &'a [(f64, f64)]) -> impl Iterator<Item = (f64, f64)> + 'a {
        let between = |pair: &'a [(f64, f64)]| {
            let (ax, ay) = pair[0];
            let (bx, by) = pair[1];
            let from = self.dot(pair[0]);
            let to = self.dot(pair[1]);
            let steps = from.0.abs_diff(to.0).max(from.1.abs_diff(to.1)).max(1);
            (0..steps)
                .map(move |step| step as f64 / steps as f64)
                .map(move |t| (ax + t * (bx - ax), ay + t * (by - ay)))
        };
        points.windows(2).flat_map(between).chain(points.last().copied())
    }
}

/// Draws into `inside`, with the horizontal axis on `edge`. The legend goes into `header`, the
/// free part of the upper border, if it fits there.
pub fn draw(
    pen: &mut Pen,
    mut inside: Rect,
    [mut header, edge]: [Rect; 2],
    x_label: &str,
    all: &[Series],
) {
    let xs = all
        .iter()
        .filter(|series| series.stroke != Stroke::Level)
        .flat_map(|series| &series.points)
        .map(|point| point.0);
    let x = extent(xs);
    let y = extent(all.iter().flat_map(|series| &series.points).map(|point| point.1));
    let width = all.iter().map(|series| pen.theme.width(&series.name) + 4).sum::<usize>();
    let legend = match all.len() {
        ..=1 => Rect::default(),
        _ if width <= usize::from(header.width) && !header.is_empty() => {
            header.cut_right(width as u16)
        }
        _ => inside.cut_top(u16::from(inside.height > 3)),
    };
    (0..legend.width).for_each(|x| pen.glyph(legend, x.into(), 0, ' ', Role::Plain));
    let axes = Axes::new(pen, inside, x, y);
    // Levels go under everything, and letters over dots.
    let (levels, data): (Vec<_>, Vec<_>) =
        all.iter().enumerate().partition(|(_, series)| series.stroke == Stroke::Level);
    for (index, series) in levels.into_iter().chain(data) {
        let (mark, role) = MARKS[index % MARKS.len()];
        match series.stroke {
            Stroke::Level => {
                let (_, y) = axes.cell(series.points[0]);
                (0..axes.area.width).for_each(|x| pen.glyph(axes.area, x.into(), y, '╌', role));
            }
            Stroke::Line if index == 0 => axes.braille(pen, axes.joined(&series.points)),
            Stroke::Dots if index == 0 => axes.braille(pen, series.points.iter().copied()),
            _ => series
                .points
                .iter()
                .map(|&point| axes.cell(point))
                .for_each(|(x, y)| pen.glyph(axes.area, x, y, mark, role)),
        }
    }
    let mut column = 1;
    for (series, (mark, role)) in all.iter().zip(MARKS) {
        pen.glyph(
            legend,
            column,
            0,
            if series.stroke == Stroke::Level {
                '╌'
            } else if column == 1 {
                '⠶'
            } else {
                mark
            },
            role,
        );
        pen.text_at(legend, column + 2, 0, &series.name, Role::Plain);
        column += pen.theme.width(&series.name) + 4;
    }
    let range = format!("{x_label}: {} … {}", tick(x[0], x), tick(x[1], x));
    pen.label(
        edge,
        usize::from(edge.width).saturating_sub(pen.theme.width(&range) + 2),
        &range,
        Role::Faint,
    );
}
