//! The two pictures that continued fractions are taught with. Both are drawn in units of the
//! selected row, from its neighbours alone, so that they cost the same at any row.

use num_integer::Integer;

use super::picture::{Drawing, Emphasis, Part, Shape, Window};
use crate::expansion::Row;
use crate::kernel::Digits;

/// Of a longer strip of squares only the end is in view.
const LONGEST_STRIP: f64 = 8.0;
/// Earlier rows are in view while the selected squares keep this share of the whole's length.
const LEAST_SHARE: f64 = 1.0 / 12.0;
/// Smaller squares than this share of the whole are not drawn.
const FINEST: f64 = 1e-3;
/// Circles are drawn up to this multiple of the selected denominator.
const FINEST_CIRCLE: f64 = 9.0;
/// A term beyond this looks no different.
const HUGE: f64 = 1e9;

fn size(term: &Digits) -> f64 {
    term.head.parse().map_or(HUGE, |term: f64| term.min(HUGE))
}

/// The complete quotient at the first of `rows`, but for a negative number that of its term's
/// absolute value.
fn quotient(rows: &[Row]) -> f64 {
    rows.iter().take(24).rev().fold(f64::INFINITY, |below, row| size(&row.term) + 1.0 / below)
}

fn fraction(row: &Row) -> String {
    match (&row.p, &row.q) {
        (Some(p), Some(q)) if p.length + q.length <= 16 => format!("{}/{}", p.fit(16), q.fit(16)),
        _ => format!("row {}", row.index),
    }
}

/// The row whose rectangle is the whole of the picture.
fn outermost(rows: &[Row], selected: usize) -> usize {
    let mut first = selected;
    let mut length = quotient(&rows[selected..]);
    while first > 0 && !rows[first - 1].term.negative {
        length *= quotient(&rows[first - 1..]).max(1.0);
        if length * LEAST_SHARE > 1.0 {
            break;
        }
        first -= 1;
    }
    first
}

/// A rectangle cut into squares, whose counts are the terms. `selected` is an index into `rows`.
pub fn squares(rows: &[Row], selected: usize) -> Drawing {
    // A negative whole part counts no squares.
    let skips_first = rows[selected].term.negative && selected + 1 < rows.len();
    let selected = selected + usize::from(skips_first);
    let first = outermost(rows, selected);
    let whole = Window { left: 0.0, bottom: 0.0, width: quotient(&rows[first..]), height: 1.0 };
    let length = whole.width.min(LONGEST_STRIP);
    let mut parts = vec![outline(whole, Emphasis::Background)];
    let mut rest = whole;
    for (offset, row) in rows[first..].iter().enumerate() {
        let is_lying = offset % 2 == 0;
        let side = if is_lying { rest.height } else { rest.width };
        if side < FINEST * length {
            break;
        }
        let count = size(&row.term);
        let emphasis = if first + offset == selected { Emphasis::Selected } else { Emphasis::Lit };
        let drawn = count.min(2.0 * length / side) as u32;
        for back in 0..drawn {
            let along = (count - 1.0 - f64::from(back)) * side;
            let mut square = Window { width: side, height: side, ..rest };
            *(if is_lying { &mut square.left } else { &mut square.bottom }) += along;
            // Each square bears its number in the run, so that the last bears the term.
            let label =
                if count < HUGE { (count - f64::from(back)).to_string() } else { String::new() };
            parts.push(Part { label, row: Some(row.index), ..outline(square, emphasis) });
        }
        if is_lying {
            rest =
                Window { left: rest.left + count * side, width: rest.width - count * side, ..rest };
        } else {
            let height = rest.height - count * side;
            rest = Window { bottom: rest.bottom + count * side, height, ..rest };
        }
    }
    parts.sort_by_key(|part| part.emphasis);
    let row = &rows[selected];
    let count = row.term.fit(16);
    let noun = if count == "1" { "square fits" } else { "squares fit" };
    let cut = if length < whole.width { "; these are the last" } else { "" };
    Drawing {
        title: match rows[first].index {
            0 => "Squares".into(),
            from => format!("Squares, from row {from}"),
        },
        caption: match row.term.negative {
            true => format!("Row {}: a negative term counts no squares", row.index),
            false => format!("Row {}: {count} {noun}{cut}", row.index),
        },
        window: Window { left: whole.width - length, width: length, ..whole },
        parts,
    }
}

fn outline(rectangle: Window, emphasis: Emphasis) -> Part {
    Part { shape: Shape::Rectangle(rectangle), emphasis, label: String::new(), row: None }
}

/// A fraction as so many times the terms of the selected convergent, and of the one before it.
#[derive(Clone, Copy)]
struct Blend {
    selected: f64,
    previous: f64,
}

/// The Ford circles around a convergent's, which has diameter 1 and stands on 0.
pub fn ford_circles(rows: &[Row], selected: usize) -> Drawing {
    let row = &rows[selected];
    // The number and the previous convergent lie on this side.
    let side = if row.index.is_multiple_of(2) { 1.0 } else { -1.0 };
    let denominator = |blend: Blend| blend.selected + blend.previous * row.denominator_ratio;
    let place = |blend: Blend| side * blend.previous / denominator(blend);
    let circle = |blend: Blend, emphasis| {
        let radius = 0.5 / denominator(blend).powi(2);
        let shape = Shape::Circle { x: place(blend), y: radius, radius };
        Part { shape, emphasis, label: String::new(), row: None }
    };
    let window = Window { left: side * 0.45 - 1.1, bottom: 0.0, width: 2.2, height: 1.1 };
    let mut parts = Vec::new();
    for previous in -27i32..=27 {
        let least = (-f64::from(previous) * row.denominator_ratio).floor() as i32;
        let coprime = (least..least + FINEST_CIRCLE as i32).filter(|own| own.gcd(&previous) == 1);
        let blends = coprime.map(|own| Blend { selected: own.into(), previous: previous.into() });
        let drawable = blends.filter(|&blend| denominator(blend) > 1e-4);
        parts.extend(drawable.map(|blend| circle(blend, Emphasis::Background)));
    }
    let lit = |blend, row: &Row, emphasis| Part {
        label: fraction(row),
        row: Some(row.index),
        ..circle(blend, emphasis)
    };
    let mut before = Blend { selected: 0.0, previous: 1.0 };
    let mut blend = Blend { selected: 1.0, previous: 0.0 };
    if selected > 0 && denominator(before) > 1e-4 {
        parts.push(lit(before, &rows[selected - 1], Emphasis::Lit));
    }
    parts.push(lit(blend, row, Emphasis::Selected));
    for later in rows[selected + 1..].iter().take(12) {
        let term = size(&later.term);
        let next = Blend {
            selected: term * blend.selected + before.selected,
            previous: term * blend.previous + before.previous,
        };
        before = std::mem::replace(&mut blend, next);
        parts.push(lit(blend, later, Emphasis::Lit));
    }
    let axis = Window { left: -10.0, bottom: 0.0, width: 20.0, height: 0.0 };
    let number = Window { left: place(blend), bottom: 0.0, width: 0.0, height: 10.0 };
    parts.push(outline(axis, Emphasis::Background));
    parts.push(Part { label: "x".into(), ..outline(number, Emphasis::Lit) });
    parts.sort_by_key(|part| part.emphasis);
    Drawing {
        title: "Ford circles".into(),
        caption: "On p/q stands a circle 1/q² wide; each convergent's touches the next".into(),
        window,
        parts,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::expansion::Expansion;

    fn rows(text: &str) -> Vec<Row> {
        Expansion::new(&text.parse().unwrap()).rows(0..40, &Default::default()).unwrap()
    }

    #[test]
    fn the_squares_of_a_fraction_are_its_terms_and_fill_its_rectangle() {
        let parts = squares(&rows("415/93"), 0).parts;
        let count = |row| parts.iter().filter(|part| part.row == Some(row)).count();
        assert_eq!([0, 1, 2, 3].map(count), [4, 2, 6, 7]);
        let bounds = parts.iter().filter(|part| part.row.is_some()).map(|part| part.shape.bounds());
        let area: f64 = bounds.map(|square| square.width * square.height).sum();
        assert!((area - 415.0 / 93.0).abs() < 1e-9);
    }

    #[test]
    fn the_circles_of_22_over_7_and_its_neighbours_stand_where_they_should() {
        let parts = ford_circles(&rows("pi"), 1).parts;
        for (label, p, q) in [("3/1", 3.0, 1.0), ("22/7", 22.0, 7.0), ("333/106", 333.0, 106.0)] {
            let shape = parts.iter().find(|part| part.label == label).unwrap().shape;
            let Shape::Circle { x, radius, .. } = shape else { panic!("{label} is no circle") };
            assert!((x - 49.0 * (p / q - 22.0 / 7.0)).abs() < 1e-9, "{label}");
            assert!((radius - 49.0 / (2.0 * q * q)).abs() < 1e-9, "{label}");
        }
    }
}
