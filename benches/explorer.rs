//! How the explorer responds, measured on the release binary through a pseudo-terminal.
//! `cargo bench -- pixels` measures only the pictures in pixels, `-- room` only a lesson, and
//! `-- keys` only the rest.

#[allow(dead_code)]
#[path = "../tests/terminal/pty.rs"]
mod pty;

use std::time::{Duration, Instant};

use pty::player::{KINDS, Kind, Player};
use pty::{BINARY, Session};

const KEYS: usize = 500;
const STARTS: usize = 30;
const GUESTS: usize = 30;
/// A screen that has not changed for this long, and shows no progress, is finished.
const QUIET: Duration = Duration::from_millis(700);
/// The lines that mark the tour's steps with long work.
const LONG_WORK: [&str; 2] = ["row: 453292", "set: terms = 100000"];

fn timed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

/// Prints the median and the 99th percentile, and returns the median.
fn summarise(what: &str, mut times: Vec<Duration>) -> Duration {
    times.sort();
    let [median, slow] = [50, 99].map(|percent| times[(times.len() * percent).div_ceil(100) - 1]);
    println!(
        "{what:<52}{:>9.1} ms{:>9.1} ms",
        median.as_secs_f64() * 1e3,
        slow.as_secs_f64() * 1e3
    );
    median
}

fn first_frame() -> Duration {
    let start = Instant::now();
    let mut session = Session::start(&[BINARY]);
    session.expect("Convergents");
    start.elapsed()
}

/// Whether the table selects `row`, or the working its step.
fn selects(row: usize) -> impl Fn(&Session) -> bool {
    let row = row.to_string();
    let lowered =
        |digit: char| char::from_u32(u32::from('₀') + digit.to_digit(10).unwrap()).unwrap();
    let names = [format!("x{}", String::from_iter(row.chars().map(lowered))), row];
    move |session| {
        session.text().lines().any(|line| {
            line.strip_prefix("┃>").is_some_and(|rest| {
                names.iter().any(|name| rest.split_whitespace().next() == Some(name))
            })
        })
    }
}

fn opened(number: &str) -> Session {
    let mut session = Session::start(&[BINARY, number]);
    session.until("row 0", selects(0));
    session
}

/// The time from each key to the frame with the next row, and the most bytes that one took.
fn scroll_from(row: usize, keys: &str) -> (Vec<Duration>, usize) {
    let mut session = opened("pi");
    let mut most = 0;
    session.send(&format!("{keys}g{row}\r")).until("the row", selects(row)).rest();
    let step = |next| {
        let before = session.bytes.len();
        let time = timed(|| _ = session.send("j").until("the next row", selects(next)));
        // At the pace of a held key.
        while session.listen(Duration::from_millis(25)) {}
        most = most.max(session.bytes.len() - before);
        time
    };
    ((row + 1..=row + KEYS).map(step).collect(), most)
}

/// Scrolls fifty rows in pixels, with `pause` between keys, on a link that takes `byte_time` a byte.
fn scroll_pixels(kind: Kind, pane: &str, keys: &str, pause: Duration, byte_time: Duration) {
    let mut session = Session::played(&[BINARY, "pi"], Player::new(kind));
    session.expect("Convergents").send(keys).rest();
    session.byte_time = byte_time;
    let before = session.bytes.len();
    let selected = |session: &Session| {
        let text = session.text();
        let line =
            text.lines().find_map(|line| line.trim_start_matches(['┃', '│']).strip_prefix('>'));
        line.and_then(|line| line.split_whitespace().next()?.parse::<u64>().ok())
    };
    let step = |session: &mut Session| {
        let row = selected(session);
        let next_key = Instant::now() + pause;
        let time = timed(|| _ = session.send("j").until("the next row", |now| selected(now) > row));
        while Instant::now() < next_key {
            session.listen(next_key.saturating_duration_since(Instant::now()));
        }
        time
    };
    let mut times: Vec<_> = (0..50).map(|_| step(&mut session)).collect();
    let kilobytes = (session.rest().bytes.len() - before) / 1000;
    // The 99th percentile of fifty would only be their worst.
    let further_keys = if pause < Duration::from_millis(100) { 150 } else { 0 };
    times.extend((0..further_keys).map(|_| step(&mut session)));
    summarise(&format!("  {kind:?}, {pane}: {kilobytes} kB"), times);
}

fn pixels() {
    let held = Duration::from_millis(33);
    for (what, pause, byte_time) in [
        ("a held key", held, Duration::ZERO),
        ("a held key at 1 Mbit/s", held, Duration::from_micros(8)),
        ("a picture for every row", Duration::from_millis(300), Duration::ZERO),
    ] {
        println!("key to frame in pixels, and the bytes for fifty rows: {what}");
        for kind in KINDS {
            for (pane, keys) in
                [("Squares", "\x1b[C"), ("Ford circles", "\x1b[D"), ("Periods", "2g1..100000\r")]
            {
                scroll_pixels(kind, pane, keys, pause, byte_time);
            }
        }
    }
}

fn under_load() {
    let mut session = opened("gamma");
    // No processor comes near this row while the keys last.
    session.send("g30000000\r").expect("Esc cancel");
    let toggle = |key: usize| {
        let (keys, shown) =
            if key.is_multiple_of(2) { ("?", "Help") } else { ("?", "Convergents") };
        let time = timed(|| _ = session.send(keys).expect(shown));
        while session.listen(Duration::from_millis(10)) {}
        time
    };
    summarise("key to frame, gamma on its way to row 30,000,000", (0..KEYS).map(toggle).collect());
    session.expect("Esc cancel");
    summarise(
        "a new input answered during that work",
        vec![timed(|| _ = session.send("/415/93").expect("[4; 2, 6, 7]"))],
    );
}

/// The generator's share of paging: a screen of terms at a time, against one request.
fn paging_ratio(row: u64) -> f64 {
    let reach = |page: u64| {
        let mut pi = contfrac::Expansion::new(&"pi".parse().unwrap());
        let effort = contfrac::Effort::default();
        timed(|| {
            (1..=row / page)
                .for_each(|count| assert!(pi.term(count * page, &effort).unwrap().is_some()))
        })
    };
    let best = |page| (0..5).map(|_| reach(page)).min().unwrap().as_secs_f64();
    best(20) / best(row)
}

/// The most memory that the process has had resident, in megabytes.
fn peak_megabytes(session: &Session) -> f64 {
    let path = format!("/proc/{}/status", session.child.process_id().unwrap());
    let status = std::fs::read_to_string(path).unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    let kilobytes = line.and_then(|line| line.split_whitespace().next()?.parse::<f64>().ok());
    kilobytes.map_or(f64::NAN, |kilobytes| kilobytes * 1024.0 / 1e6)
}

/// A presenter plays the tour to a room. A step's delay runs from the presenter's key to the last
/// change on a guest's screen.
fn room() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("now");
    let file = file.to_str().unwrap();
    let mut presenter = Session::start(&[BINARY, "tour", "--share", file]);
    let join = |_| Session::start(&[BINARY, "--guest", "--follow", file]);
    let mut guests: Vec<_> = (0..GUESTS).map(join).collect();
    guests.iter_mut().for_each(|guest| _ = guest.expect("1/"));
    let tour =
        std::process::Command::new(BINARY).args(["tour", "--print"]).output().unwrap().stdout;
    let tour = String::from_utf8(tour).unwrap();
    let mut quick = Vec::new();
    // A question takes one key to be shown, and another to be answered.
    let keys = |(step, _): (&str, usize)| 1 + usize::from(step.contains("\nask: "));
    let steps = tour.split("\nstep: ").zip(0..).skip(2);
    for (step, number) in steps.flat_map(|step| std::iter::repeat_n(step, keys(step))) {
        let start = Instant::now();
        presenter.send(" ");
        let watch = |guest: &mut Session| {
            guest.expect(&format!(" {number}/"));
            let mut delay = start.elapsed();
            let is_working = |guest: &Session| guest.text().contains("Esc cancel");
            while guest.listen(QUIET) || is_working(guest) {
                delay = start.elapsed();
            }
            assert!(!guest.text().contains("limit"), "{}", guest.text());
            delay
        };
        let delays: Vec<_> = std::thread::scope(|scope| {
            let watchers: Vec<_> =
                guests.iter_mut().map(|guest| scope.spawn(|| watch(guest))).collect();
            watchers.into_iter().map(|watcher| watcher.join().unwrap()).collect()
        });
        presenter.rest();
        if !LONG_WORK.iter().any(|line| step.contains(line)) {
            quick.extend(&delays);
        }
        summarise(&format!("  {}", step.lines().next().unwrap()), delays);
    }
    summarise(&format!("{GUESTS} guests, steps without long work ({} delays)", quick.len()), quick);
    let mut peaks: Vec<_> = guests.iter().map(peak_megabytes).collect();
    peaks.sort_by(f64::total_cmp);
    println!("peak memory of a guest: {:.1} to {:.1} MB", peaks[0], peaks[GUESTS - 1]);
}

fn main() {
    println!("{:<52}{:>12}{:>12}", "", "median", "99th");
    if std::env::args().any(|argument| argument == "pixels") {
        return pixels();
    }
    if std::env::args().any(|argument| argument == "room") {
        return room();
    }
    summarise("start to first frame", (0..STARTS).map(|_| first_frame()).collect());
    let (near, near_bytes) = scroll_from(10, "");
    let (far, far_bytes) = scroll_from(1_000_000, "");
    let near = summarise("key to frame, scrolling pi from row 10", near);
    let far = summarise("key to frame, scrolling pi from row 1,000,000", far);
    for (row, name) in [(10, "10"), (1_000_000, "1,000,000")] {
        summarise(&format!("  the same in the working, from row {name}"), scroll_from(row, "=").0);
    }
    under_load();
    let jump = |_| {
        let mut session = opened("pi");
        timed(|| _ = session.send("g453293\r").expect("12996958"))
    };
    summarise("going to row 453293 of pi", (0..5).map(jump).collect());
    println!("scrolling far over scrolling near: {:.2}", far.as_secs_f64() / near.as_secs_f64());
    println!("most bytes for one row at 80x24: {}", near_bytes.max(far_bytes));
    for row in [700_000, 850_000, 1_000_000, 1_200_000] {
        println!("paging to row {row} of pi over one jump: {:.2}", paging_ratio(row));
    }
    if std::env::args().all(|argument| argument != "keys") {
        pixels();
        room();
    }
}
