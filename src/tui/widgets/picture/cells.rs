//! Marks in characters: braille for lines, eighth blocks for bars, and half blocks for clouds.
//!
//! A cell can show only one of these, so marks are gathered first. Data then wins over guides.

use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Modifier, Style};

use crate::report::picture::canvas::{
    Area, Canvas, Cloud, Dashes, Form, Grid, Mark, Medium, Spot, Weight, along, circle_corners,
};
use crate::report::picture::{Colour, Ink, RAMP_STEPS};
use crate::tui::theme::Theme;
use crate::tui::widgets::Pen;

/// The shades of a cloud where there is no colour.
pub const PLAIN_SHADES: [char; RAMP_STEPS] = ['·', '░', '▒', '▓', '█'];
const EIGHTHS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
/// The bit of each braille dot, by its row and its column in the cell.
const DOT_BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
/// The distance between braille dots, in columns.
const DOT_GAP: f64 = 0.5;
/// Up to this many dots each get a whole cell, which can be seen from the back of a room.
const FEW_DOTS: usize = 64;

/// The character for a dot. Without colour, its shape must tell the ink.
pub fn dot_glyph(ink: Ink, medium: Medium) -> char {
    match ink {
        _ if medium != Medium::PlainCells => '•',
        Ink::Plain | Ink::Grey | Ink::Blue | Ink::Red => '•',
        Ink::Amber => 'o',
        Ink::Violet => '+',
        Ink::Green => 'x',
    }
}

/// Braille dots, and the ink of the last mark that added to them.
#[derive(Clone, Copy, Default)]
struct Dots {
    bits: u8,
    ink: Ink,
}

/// All that has been painted in one cell, from what shows first to what gives way.
#[derive(Clone, Copy, Default)]
struct Layers {
    glyph: Option<(char, Style)>,
    data: Dots,
    /// The colours of the upper and the lower half.
    halves: [Option<Colour>; 2],
    /// What stands for a cloud where there is no colour.
    shade: Option<char>,
    /// How many eighths of it a bar fills.
    bar: (usize, Ink),
    guide: Dots,
}

struct Painter {
    field: Area,
    grid: Grid,
    theme: Theme,
    cells: Vec<Layers>,
    /// Whether lines are drawn in half blocks, as braille would wipe out a cloud's cells.
    is_shaded: bool,
    /// The corners of the guide that dots are compared with; empty if there is none.
    guide: Vec<Spot>,
}

/// The step of the ramp for `count` points where the most is `most`, by the logarithm. Where no
/// place is crowded the faintest steps are not used, so that single points stand out.
fn shade(count: u32, most: u32) -> usize {
    let top = (RAMP_STEPS - 1) as f64;
    let lowest = (top - f64::from(most).log2()).clamp(0.0, top / 2.0).floor();
    let share = f64::from(count).ln() / f64::from(most.max(2)).ln();
    (lowest + share * (top - lowest)).round() as usize
}

impl Painter {
    fn index(&self, spot: Spot) -> usize {
        let cell = self.field.cell_of(spot);
        usize::from(cell.row) * usize::from(self.field.columns) + usize::from(cell.column)
    }

    /// The place of a spot among `parts` equal parts of its cell, across and down.
    fn part_of_cell(&self, spot: Spot, parts: [usize; 2]) -> [usize; 2] {
        let cell = self.field.cell_of(spot);
        let part = |at: f64, start: u16, count: usize| {
            (((at - f64::from(start)) * count as f64) as usize).min(count - 1)
        };
        [part(spot.x, cell.column, parts[0]), part(spot.y, cell.row, parts[1])]
    }

    fn dot(&mut self, spot: Spot, mark: &Mark) {
        let [across, down] = self.part_of_cell(spot, [2, 4]);
        let index = self.index(spot);
        let cell = &mut self.cells[index];
        let dots = match mark.weight {
            Weight::Guide => &mut cell.guide,
            Weight::Normal | Weight::Bold if self.is_shaded => {
                return cell.halves[down / 2] = Some(mark.ink.on(self.theme.background));
            }
            Weight::Normal | Weight::Bold => &mut cell.data,
        };
        *dots = Dots { bits: dots.bits | DOT_BITS[down][across], ink: mark.ink };
    }

    fn line(&mut self, corners: &[Spot], dashes: Dashes, mark: &Mark) {
        // Of every four dots' length, so many are drawn.
        let drawn = match dashes {
            Dashes::Solid => 4.0,
            Dashes::Dashed => 2.0,
            Dashes::Dotted => 1.0,
        };
        let mut travelled = 0.0;
        let mut last = None;
        for spot in along(corners, DOT_GAP) {
            let step =
                |from: Spot| (spot.x - from.x).abs().max(2.0 * (spot.y - from.y).abs()) / DOT_GAP;
            travelled += last.replace(spot).map_or(0.0, step);
            if travelled % 4.0 < drawn {
                self.dot(spot, mark);
            }
        }
    }

    fn bar(&mut self, top_left: Spot, bottom_right: Spot, ink: Ink) {
        let eighths = ((bottom_right.y - top_left.y) * 8.0).round() as usize;
        // A count that is not zero must not look like one that is.
        let eighths = eighths.max(usize::from(bottom_right.y - top_left.y > 1e-9));
        for column in top_left.x as u16..(bottom_right.x as u16).min(self.field.columns) {
            for level in 0..eighths.div_ceil(8) {
                let index =
                    self.index(Spot { x: column.into(), y: bottom_right.y - 0.5 - level as f64 });
                let filled = (eighths - 8 * level).min(8);
                self.cells[index].bar = self.cells[index].bar.max((filled, ink));
            }
        }
    }

    /// Shades each half cell by how many points it holds, in the ink of the cloud that has most.
    fn clouds(&mut self, clouds: &[(&Cloud, Ink)]) {
        let parts = if self.is_shaded { 2 } else { 1 };
        let mut totals = vec![0; self.cells.len() * parts];
        let mut leaders = vec![(0, Ink::Plain); totals.len()];
        for &(cloud, ink) in clouds {
            let mut counts = vec![0; totals.len()];
            cloud.spots().for_each(|spot| {
                counts[self.index(spot) * parts + self.part_of_cell(spot, [1, parts])[1]] += 1
            });
            for (index, count) in counts.into_iter().enumerate() {
                totals[index] += count;
                if count > leaders[index].0 {
                    leaders[index] = (count, ink);
                }
            }
        }
        let most = totals.iter().copied().max().unwrap_or(0);
        for (index, &total) in totals.iter().enumerate().filter(|(_, total)| **total > 0) {
            let cell = &mut self.cells[index / parts];
            if self.is_shaded {
                cell.halves[index % parts] =
                    Some(leaders[index].1.ramp(self.theme.background)[shade(total, most)]);
            } else if leaders[index].1 == clouds[0].1 {
                cell.shade = Some(PLAIN_SHADES[shade(total, most)]);
            } else {
                cell.shade = Some(dot_glyph(leaders[index].1, Medium::PlainCells));
            }
        }
    }

    /// A character stands in the middle of its cell. If that is across the guide from the spot,
    /// this gives the next cell on the spot's own side.
    fn on_its_side(&self, spot: Spot) -> Spot {
        let Some([from, to]) = self.guide.windows(2).find(|pair| spot.x <= pair[1].x) else {
            return spot;
        };
        let height_at = |x: f64| from.towards(*to, (x - from.x) / (to.x - from.x)).y;
        let middle = Spot::middle_of(self.field.cell_of(spot));
        let side = spot.y - height_at(spot.x);
        let is_across = side * (middle.y - height_at(middle.x)) < 0.0;
        if is_across { Spot { y: spot.y + side.signum(), ..spot } } else { spot }
    }

    fn put(&mut self, spot: Spot, glyph: char, style: Style) {
        let index = self.index(self.on_its_side(spot));
        self.cells[index].glyph = Some((glyph, style));
    }

    fn mark(&mut self, mark: &Mark) {
        match mark.form {
            Form::Line { ref corners, dashes } => self.line(corners, dashes, mark),
            Form::Circle { centre, radius } => {
                self.line(&circle_corners(centre, radius, self.grid.aspect), Dashes::Solid, mark);
            }
            Form::Dots(ref spots) if spots.len() <= FEW_DOTS => {
                spots.iter().for_each(|&spot| {
                    self.put(spot, dot_glyph(mark.ink, self.grid.medium), self.theme.ink(mark.ink))
                });
            }
            Form::Dots(ref spots) => spots.iter().for_each(|&spot| self.dot(spot, mark)),
            Form::Bar { top_left, bottom_right } => self.bar(top_left, bottom_right, mark.ink),
            Form::Wash(_) | Form::Cloud(_) => {}
        }
    }

    fn character(&self, cell: Layers) -> Option<(char, Style)> {
        let braille = |dots: Dots| {
            let glyph = char::from_u32(0x2800 + u32::from(dots.bits)).filter(|_| dots.bits > 0)?;
            let weight = if dots.ink == Ink::Grey { Modifier::empty() } else { Modifier::BOLD };
            Some((glyph, self.theme.ink(dots.ink).add_modifier(weight)))
        };
        let (eighths, bar_ink) = cell.bar;
        let halves = match cell.halves.map(|half| half.map(Color::from)) {
            [Some(upper), Some(lower)] => Some(('▀', Style::new().fg(upper).bg(lower))),
            [Some(upper), None] => Some(('▀', Style::new().fg(upper))),
            [None, Some(lower)] => Some(('▄', Style::new().fg(lower))),
            [None, None] => None,
        };
        let bar = (eighths > 0).then(|| (EIGHTHS[eighths], self.theme.ink(bar_ink)));
        // What covers most of a cell stays behind whatever is put on it.
        let behind = cell.halves[0].and(cell.halves[1]).map(Color::from);
        let behind = behind.or(self.theme.ink(bar_ink).fg.filter(|_| eighths > 4));
        let on_top = cell
            .glyph
            .or(braille(cell.data))
            .map(|(glyph, style)| (glyph, Style { bg: behind, ..style }));
        on_top
            .or(halves)
            .or(cell.shade.map(|shade| (shade, Style::new())))
            .or(bar)
            .or(braille(cell.guide))
    }
}

/// Paints the canvas's marks and cursors on `field`.
pub fn paint(pen: &mut Pen, field: Rect, canvas: &Canvas, grid: Grid) {
    let cloud_of = |mark| match mark {
        &Mark { form: Form::Cloud(ref cloud), ink, .. } => Some((cloud, ink)),
        _ => None,
    };
    let clouds: Vec<_> = canvas.marks.iter().filter_map(cloud_of).collect();
    let has_dots = canvas.marks.iter().any(|mark| matches!(mark.form, Form::Dots(_)));
    let guide = canvas.marks.iter().filter(|_| has_dots).find_map(|mark| match &mark.form {
        Form::Line { corners, dashes: Dashes::Dashed } => Some(corners.clone()),
        _ => None,
    });
    let mut painter = Painter {
        guide: guide.unwrap_or_default(),
        field: canvas.field,
        grid,
        theme: pen.theme,
        cells: vec![Layers::default(); usize::from(field.width) * usize::from(field.height)],
        is_shaded: !clouds.is_empty() && grid.medium == Medium::Cells,
    };
    painter.clouds(&clouds);
    canvas.marks.iter().for_each(|mark| painter.mark(mark));
    canvas.cursors.iter().for_each(|&spot| painter.put(spot, '●', Modifier::BOLD.into()));
    let places = (field.top()..field.bottom())
        .flat_map(|y| (field.left()..field.right()).map(move |x| Position { x, y }));
    for (place, &layers) in places.zip(&painter.cells) {
        if let Some(((glyph, style), cell)) =
            painter.character(layers).zip(pen.buffer.cell_mut(place))
        {
            cell.reset();
            cell.set_char(glyph).set_style(style);
        }
    }
}
