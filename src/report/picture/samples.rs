//! Random pictures and grids, for the tests of the layout and of the painters.

use fastrand::Rng;

use super::canvas::{Grid, Medium};
use super::{Axis, Chart, Drawing, Emphasis, Part, Point, Scale, Series, Shape, Stroke, Window};

pub fn random_grid(random: &mut Rng) -> Grid {
    let medium = random.choice([Medium::PlainCells, Medium::Cells, Medium::Fine]).unwrap();
    let aspect = if medium == Medium::Fine { 1.7 + random.f64() } else { 2.0 };
    Grid {
        columns: random.u16(1..130),
        rows: random.u16(1..45),
        aspect,
        medium,
        ascii: random.u8(..4) == 0,
    }
}

/// One or two series of data, two guides and a few callouts, over many orders of magnitude.
pub fn random_chart(random: &mut Rng) -> Chart {
    let scales = [Scale::Linear, Scale::Counting, Scale::Logarithmic];
    let [x, y] = ["across", "up"].map(|name| Axis::new(name, random.choice(scales).unwrap()));
    let step = 10f64.powi(random.i32(0..6));
    let start = step * f64::from(random.i32(-3..40));
    let reach = 10f64.powf(random.f64() * 9.0 - 2.0);
    let floor = reach * (random.f64() * 4.0 - 2.0);
    let count = random.u32(1..60);
    let mut series = |name, stroke| {
        let point =
            |index: u32| Point::new(start + step * f64::from(index), floor + reach * random.f64());
        Series::new(name, stroke, (0..count).map(point))
    };
    let strokes = [Stroke::Line, Stroke::Dots, Stroke::Cloud, Stroke::Columns, Stroke::Steps];
    let mut chart = Chart::new(x, y).with(series("first", strokes[count as usize % strokes.len()]));
    chart.series.extend(count.is_multiple_of(3).then(|| series("second", Stroke::Line)));
    chart.series.extend([series("curve", Stroke::Reference), series("level", Stroke::Level)]);
    let named: Vec<_> = chart.series[0].points().iter().step_by(20).copied().collect();
    named.into_iter().fold(chart, |chart, point| chart.calling_out(point, "355/113"))
}

/// Labelled shapes, from specks to ones that dwarf the window.
pub fn random_drawing(random: &mut Rng) -> Drawing {
    let part = |index: u32| {
        let size = 10f64.powf(random.f64() * 6.0 - 3.0);
        let [x, y] = [random.f64(), random.f64()];
        let shape = match index % 4 {
            0 => Shape::Circle { x, y: y + size, radius: size },
            1 => Shape::Rectangle(Window { left: x, bottom: y, width: size, height: size }),
            2 => Shape::Path(vec![(x - size, y), (x, y), (y, x + size)]),
            _ => Shape::Dot { x, y },
        };
        Part::new(shape, Emphasis::Lit).labelled(format!("part {index}"))
    };
    let window = Window { left: 0.0, bottom: 0.0, width: 1.0, height: 1.0 };
    Drawing {
        caption: "A caption of some words.".into(),
        window,
        parts: (0..8).map(part).collect(),
    }
}
