//! What the painter of cells must keep true, over random sizes and data.

use ratatui::buffer::Buffer;
use ratatui::style::Color;

use super::*;
use crate::report::picture::canvas::{Form, Weight};
use crate::report::picture::samples::{random_chart, random_grid};
use crate::report::picture::{Axis, Background, Chart, Content, Ink, Point, Series, Stroke};
use crate::tui::theme::Theme;

fn picture(chart: Chart) -> Picture {
    Picture::new("", "", Content::Chart(chart))
}

fn painted(area: Rect, theme: Theme, paint: impl FnOnce(&mut Pen)) -> Buffer {
    let mut buffer = Buffer::empty(area);
    paint(&mut Pen::new(&mut buffer, theme));
    buffer
}

#[test]
fn a_guide_never_erases_data_and_no_colour_is_used_without_leave() {
    let mut random = fastrand::Rng::with_seed(22);
    let mut guide_cells = 0;
    for _ in 0..150 {
        let size = random_grid(&mut random);
        let area = Rect::new(0, 0, size.columns, size.rows);
        let theme = Theme::new(random.bool(), false);
        let grid = theme.grid(area);
        let mut canvas = picture(random_chart(&mut random)).lay_out(grid, Attention::default());
        let field = Rect::new(0, 0, canvas.field.columns, canvas.field.rows);
        let with_guides = painted(field, theme, |pen| cells::paint(pen, field, &canvas, grid));
        // A dot gives way to stay on its own side of a guide, which the next test covers.
        if canvas.marks.iter().any(|mark| matches!(mark.form, Form::Dots(_))) {
            continue;
        }
        canvas.marks.retain(|mark| mark.weight != Weight::Guide);
        let without = painted(field, theme, |pen| cells::paint(pen, field, &canvas, grid));
        for (guided, bare) in with_guides.content.iter().zip(&without.content) {
            assert!(guided == bare || bare.symbol() == " ", "{bare:?} became {guided:?}");
            assert!(theme.colour || (guided.fg, guided.bg) == (Color::Reset, Color::Reset));
            guide_cells += usize::from(guided != bare);
        }
    }
    assert!(guide_cells > 1000);
}

#[test]
fn a_dot_is_drawn_on_its_own_side_of_a_guide() {
    let area = Rect::new(0, 0, 40, 9);
    for level in [0.3, 0.38, 0.447, 0.55, 0.62] {
        let dots = |offset: f64| {
            (0..8).map(move |x| {
                Point::new(
                    f64::from(2 * x) + offset.signum() / 2.0,
                    level + offset * f64::from(x + 1),
                )
            })
        };
        let chart = Chart::new(Axis::linear("x"), Axis::linear("y").including(0.0).including(1.0))
            .with(Series::new("", Stroke::Dots, dots(-0.02)))
            .with(Series::new("", Stroke::Dots, dots(0.02)))
            .with(Series::level("", level));
        let buffer =
            painted(area, Theme::new(false, false), |pen| draw(pen, area, &picture(chart), None));
        let rows_of = |glyph: &str| {
            Vec::from_iter(
                area.positions()
                    .filter(|&at| at.y > 0 && buffer[at].symbol() == glyph)
                    .map(|at| at.y),
            )
        };
        let [below, above] = ["•", "o"].map(rows_of);
        assert_eq!([below.len(), above.len()], [8, 8]);
        assert!(above.iter().max() < below.iter().min(), "{level}");
    }
}

#[test]
fn more_points_never_get_a_fainter_shade() {
    let area = Rect::new(0, 0, 70, 12);
    let ramp = Ink::Blue.ramp(Background::Dark).map(Color::from);
    for growth in [1, 3, 40] {
        let heap =
            |x: usize| std::iter::repeat_n(Point::new(x as f64, 0.0), 1 + growth * x * x / 20);
        let cloud = Series::new("", Stroke::Cloud, (0..=20).flat_map(heap));
        let chart = picture(Chart::new(Axis::counting("x"), Axis::counting("y")).with(cloud));
        for theme in [Theme::new(true, false), Theme::new(false, false)] {
            let buffer = painted(area, theme, |pen| draw(pen, area, &chart, None));
            let shade = |cell: &ratatui::buffer::Cell| match theme.colour {
                true => ramp.iter().position(|&colour| colour == cell.fg),
                false => {
                    cells::PLAIN_SHADES.iter().position(|shade| cell.symbol() == shade.to_string())
                }
            };
            let below_legend = &buffer.content[usize::from(area.width)..];
            let shades: Vec<_> = below_legend.iter().filter_map(shade).collect();
            assert!(
                shades.len() == 21 && shades.is_sorted() && shades[0] < shades[20],
                "{shades:?}"
            );
        }
    }
}

#[test]
fn a_low_chart_is_a_sparkline_with_equal_bars_and_labelled_ends() {
    let area = Rect::new(0, 0, 14, 3);
    let point = |row: u32| Point::new(row.into(), f64::from(row) * 2.0);
    let line = Series::new("", Stroke::Line, (0..5).map(point));
    let chart = picture(Chart::new(Axis::counting("row"), Axis::counting("y")).with(line));
    let buffer = painted(area, Theme::new(false, false), |pen| draw(pen, area, &chart, None));
    let text =
        |row: &[ratatui::buffer::Cell]| row.iter().map(|cell| cell.symbol()).collect::<String>();
    let lines: Vec<_> = buffer.content.chunks(14).map(text).collect();
    assert_eq!(lines, ["      ▄▄██ 8.0", "▁▁▄▄██████    ", "row 0    4    "]);
}
