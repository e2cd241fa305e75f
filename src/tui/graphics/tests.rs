//! Plates in, and pixels out again through a decoder.

use std::collections::BTreeSet;
use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use proptest::prelude::*;
use ratatui::layout::{Position, Rect, Size};

use super::*;
use crate::report::picture::canvas::{Cloud, Dashes, Form, Mark, Placement, Spot, Weight};
use crate::report::picture::{Background, Ink, Point};
use crate::tui::widgets::Plate;

const GROUND: [u8; 3] = [0, 0, 51];
const AREA: Rect = Rect::new(0, 0, 20, 6);
const WIDTH: usize = 200;
const HEIGHT: usize = 120;

type Pixels = Vec<[u8; 3]>;

fn order(protocol: Protocol, plate: Plate, task: Task) -> Painting {
    let setup = Setup {
        protocol,
        cell: Size::new(10, 20),
        screen_rows: 60,
        background: Background::Dark,
        background_colour: Some(GROUND),
    };
    Order { plate: Arc::new(plate), setup, task }.paint()
}

fn paint(protocol: Protocol, marks: Vec<Mark>, cursors: Vec<Spot>) -> Painting {
    order(
        protocol,
        Plate { area: AREA, marks, cursors },
        Task::Paint { number: 1, lettered: vec![] },
    )
}

fn spot(x: f64, y: f64) -> Spot {
    Spot { x, y }
}

fn numbers(text: &str) -> Vec<usize> {
    text.split(|c: char| !c.is_ascii_digit()).filter_map(|word| word.parse().ok()).collect()
}

/// The pixels of an iTerm2 image.
fn decode_png(bytes: &str) -> Pixels {
    let data = bytes.rsplit_once(':').unwrap().1.trim_end_matches('\x07');
    let mut decoder =
        png::Decoder::new(std::io::Cursor::new(BASE64_STANDARD.decode(data).unwrap()));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut rgba = vec![0; 4 * WIDTH * HEIGHT];
    decoder.read_info().unwrap().next_frame(&mut rgba).unwrap();
    rgba.chunks(4).map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect()
}

/// Paints sixel images, each after its move of the text cursor, as a VT340 would.
fn decode_sixels(bytes: &str, screen: &mut Pixels) {
    for image in bytes.split_terminator("\x1b\\") {
        let (header, mut rest) = image.split_once('q').unwrap();
        let left = (numbers(header)[1] - 1) * 10;
        let (mut x, mut y) = (left, (numbers(header)[0] - 1) * 20);
        let (mut palette, mut colour, mut count) = ([[0; 3]; 16], 0, 1);
        while let Some(command) = rest.bytes().next() {
            let tail = rest[1..].trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
            match (command, &numbers(&rest[..rest.len() - tail.len()])[..]) {
                (b'"', _) => {}
                (b'#', &[index]) => colour = index,
                (b'#', &[index, 2, red, green, blue]) => {
                    palette[index] = [red, green, blue].map(|part| (part * 255 / 100) as u8);
                }
                (b'!', &[times]) => count = times,
                (b'$', []) => x = left,
                (b'-', []) => (x, y) = (left, y + 6),
                (b'?'..=b'~', []) => {
                    for bit in (0..6).filter(|bit| (command - b'?') >> bit & 1 == 1) {
                        screen[(y + bit) * WIDTH + x..][..count].fill(palette[colour]);
                    }
                    x += std::mem::replace(&mut count, 1);
                }
                other => panic!("{other:?}"),
            }
            rest = tail;
        }
    }
}

fn sixel_screen(painting: &Painting) -> Pixels {
    let mut screen = vec![[1; 3]; WIDTH * HEIGHT];
    decode_sixels(&painting.bytes, &mut screen);
    screen
}

fn cloud(count: u32, ink: Ink) -> Mark {
    let mut random = fastrand::Rng::with_seed(1);
    let points = (0..count).map(|_| Point { x: random.f64(), y: random.f64(), line: None });
    let placement = Placement { origin: spot(0.0, 0.0), unit: spot(20.0, 6.0) };
    Mark::new(Form::Cloud(Cloud { points: points.collect(), placement }), ink)
}

fn sample() -> Vec<Mark> {
    vec![
        Mark::new(Form::Wash(vec![spot(0.0, 0.0), spot(9.0, 0.0), spot(0.0, 6.0)]), Ink::Blue),
        Mark::new(Form::Circle { centre: spot(10.0, 3.0), radius: 5.0 }, Ink::Amber),
        Mark::line(vec![spot(1.0, 5.0), spot(19.0, 1.0)], Ink::Violet, Weight::Bold),
    ]
}

#[test]
fn a_circle_is_round_and_smooth() {
    let circle = Mark::new(Form::Circle { centre: spot(10.0, 3.0), radius: 5.0 }, Ink::Amber);
    let pixels = decode_png(&paint(Protocol::Iterm2, vec![circle], vec![]).bytes);
    for (index, &pixel) in pixels.iter().enumerate() {
        let radius = ((index % WIDTH) as f64 - 99.5).hypot((index / WIDTH) as f64 - 59.5);
        match (radius - 50.0).abs() {
            ..0.2 => assert_eq!(pixel, Ink::Amber.on(Background::Dark).rgb()),
            1.8.. => assert_eq!(pixel, GROUND),
            _ => {}
        }
    }
    assert!(BTreeSet::from_iter(pixels).len() > 3);
}

#[test]
fn a_label_keeps_the_wash_behind_it_and_no_line_through_it() {
    let wash = Form::Wash(vec![spot(0.0, 0.0), spot(20.0, 0.0), spot(20.0, 6.0), spot(0.0, 6.0)]);
    let line = Mark::line(vec![spot(0.0, 1.5), spot(20.0, 1.5)], Ink::Amber, Weight::Bold);
    let plate =
        Plate { area: AREA, marks: vec![Mark::new(wash, Ink::Blue), line], cursors: vec![] };
    let label = Position::new(3, 1);
    let painting = order(Protocol::Iterm2, plate, Task::Paint { number: 1, lettered: vec![label] });
    let pixels = decode_png(&painting.bytes);
    let wash = painting.print.wash_at(label).unwrap();
    let is_wash = |x: usize| pixels[30 * WIDTH + x] == wash;
    assert_eq!([29, 30, 39, 40].map(is_wash), [false, true, true, false]);
}

#[test]
fn sixels_show_what_the_png_does() {
    let cursors = vec![spot(10.0, 3.0)];
    let png = decode_png(&paint(Protocol::Iterm2, sample(), cursors.clone()).bytes);
    let sixels = sixel_screen(&paint(Protocol::Sixel, sample(), cursors));
    // Sixel's colours are in per cent.
    assert!(png.concat().iter().zip(sixels.concat()).all(|(one, other)| one.abs_diff(other) <= 2));
}

#[test]
fn more_points_are_never_darker() {
    let brightness = |count| {
        let pixels = sixel_screen(&paint(Protocol::Sixel, vec![cloud(count, Ink::Blue)], vec![]));
        pixels.iter().map(|pixel| u32::from(pixel[1])).sum::<u32>()
    };
    assert!([0, 1, 100, 3000, 100_000].map(brightness).is_sorted_by(|few, many| few < many));
}

#[test]
fn a_wide_picture_is_cut_to_what_xterm_takes_and_keeps_off_the_last_row() {
    let plate = Plate { area: Rect::new(0, 55, 150, 4), marks: vec![], cursors: vec![] };
    let bytes = order(Protocol::Sixel, plate, Task::Paint { number: 1, lettered: vec![] }).bytes;
    let sizes: Vec<_> =
        bytes.split("\"1;1;").skip(1).map(|rest| numbers(rest)[..2].to_vec()).collect();
    assert_eq!(sizes, [[1000, 78], [500, 78]]);
}

fn any_spot() -> impl Strategy<Value = Spot> {
    let coordinate = || prop_oneof![9 => -1.0..21.0, 1 => any::<f64>(), 1 => Just(f64::NAN)];
    (coordinate(), coordinate()).prop_map(|(x, y)| spot(x, y / 3.0))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]

    #[test]
    fn patches_leave_what_a_whole_picture_would(
        from in prop::collection::vec(any_spot(), 0..3),
        to in prop::collection::vec(any_spot(), 0..3),
    ) {
        let first = paint(Protocol::Sixel, sample(), from);
        let mut screen = sixel_screen(&first);
        let moved = Plate { area: AREA, marks: sample(), cursors: to.clone() };
        let task = Task::Retouch { print: first.print, damage: None };
        decode_sixels(&order(Protocol::Sixel, moved, task).bytes, &mut screen);
        prop_assert!(screen == sixel_screen(&paint(Protocol::Sixel, sample(), to)));
    }

    #[test]
    fn marks_anywhere_in_all_inks_fit_sixteen_colours(spots in prop::collection::vec(any_spot(), 2..5)) {
        let marks = vec![
            Mark::new(Form::Wash(spots.clone()), Ink::Red),
            Mark::new(Form::Dots(spots.clone()), Ink::Green),
            Mark::new(Form::Line { corners: spots.clone(), dashes: Dashes::Dotted }, Ink::Grey),
            Mark::new(Form::Circle { centre: spots[0], radius: spots[1].x }, Ink::Violet),
            Mark::new(Form::Bar { top_left: spots[0], bottom_right: spots[1] }, Ink::Plain),
            Mark::line(spots.clone(), Ink::Amber, Weight::Bold),
            cloud(50, Ink::Blue),
        ];
        let colours = BTreeSet::from_iter(sixel_screen(&paint(Protocol::Sixel, marks, spots)));
        prop_assert!((2..=16).contains(&colours.len()) && !colours.contains(&[1; 3]));
    }
}
