//! Pictures in pixels, on a played terminal. `.ci/photographs` has the real ones.

use std::time::{Duration, Instant};

use rustix::process::Signal;

use crate::exits::{is_restored, send_signal};
use crate::pty::player::{KINDS, Kind, PIXELS, Player};
use crate::pty::{BINARY, Session};

const RIGHT: &str = "\x1b[C";
const PROBE: &str = "\x1b[c";

impl Session {
    fn has_pixels(&self) -> bool {
        !self.player().placed.is_empty() || self.text().contains(PIXELS)
    }

    fn picture_count(&self) -> usize {
        self.player().pictures().len()
    }

    /// Waits for a picture to be sent after `keys`, and for all that follows it.
    fn paint(&mut self, keys: &str) -> &mut Self {
        let before = self.picture_count();
        self.send(keys).until("a picture", |session| session.picture_count() > before).rest()
    }
}

/// On the plot of periods.
fn plotting(kind: Kind) -> Session {
    let mut session = Session::played(&[BINARY], Player::new(kind));
    session.expect("q quit").rest().paint("2");
    session
}

/// On the squares of √2 or, one further, its Ford circles.
fn drawing(kind: Kind, figure: usize) -> Session {
    let mut session = Session::played(&[BINARY, "sqrt(2)"], Player::new(kind));
    session.expect("q quit").rest().paint(&RIGHT.repeat(figure));
    session
}

fn mute(kind: Kind) -> Player {
    let mut player = Player::new(kind);
    player.is_mute = true;
    player
}

#[test]
fn a_picture_is_sent_once_and_goes_with_its_pane() {
    for kind in KINDS {
        let mut session = plotting(kind);
        assert!(session.has_pixels(), "{kind:?}");
        let before = session.bytes.len();
        assert_eq!(session.send(" ").rest().bytes.len(), before, "{kind:?} is not idle");
        assert!(!session.send("?").expect("Help").rest().has_pixels(), "{kind:?} under the help");
        assert!(session.paint("?").has_pixels(), "{kind:?}");
    }
}

/// Whatever way a screen is reached, it has the same text and the same cells of pixels.
#[test]
fn zooming_resizing_and_scrolling_leave_what_a_repaint_would() {
    for kind in KINDS {
        let mut session = drawing(kind, 2);
        let check = |session: &mut Session, what: &str| {
            let state = |session: &Session| {
                let rows = session.terminal.screen().rows(0, 100);
                let rows: Vec<_> = rows.map(|row| row.trim_end().to_owned()).collect();
                (rows.join("\n"), session.player().placed.len())
            };
            let reached = state(session);
            let repainted = state(session.paint("\x0c"));
            assert!(reached == repainted, "{kind:?} {what}:\n{}\n{}", reached.0, repainted.0);
        };
        check(session.paint("jj"), "scrolled");
        check(session.paint("z"), "zoomed");
        check(session.paint("z"), "back");
        let before = session.picture_count();
        session.terminal.set_size(30, 100);
        session.resize(100, 30);
        session.until("a picture", |session| session.picture_count() > before);
        check(session.rest(), "resized");
    }
}

#[test]
fn quitting_and_suspending_leave_no_picture_and_no_reply() {
    let mut session = plotting(Kind::Kitty);
    send_signal(&session, Signal::TERM);
    assert!(!session.until("a restored screen", is_restored).has_pixels());

    let mut session = Session::played(&["sh", "-i"], Player::new(Kind::Kitty));
    session.send(&format!("{BINARY}\r")).expect("q quit").rest().paint("2");
    assert!(!session.send("\x1a").until("a restored screen", is_restored).has_pixels());
    assert!(session.expect("Stopped").paint("fg\r").has_pixels());
    // The answer to this picture is still on its way when q is pressed.
    session.set_mute(true).paint("+").send("q").rest().set_mute(false);
    assert!(!session.until("a restored screen", is_restored).has_pixels());
    session.rest().send("echo $((6*7))th\r").expect("42th");
    assert!(!session.text().contains("62;"), "{}", session.text());
}

#[test]
fn late_replies_in_pieces_delay_no_frame_and_press_no_key() {
    let mut session = Session::played(&[BINARY, "pi"], mute(Kind::Sixel));
    session.expect("292").send("j").expect("> 1").send(RIGHT).rest();
    assert!(session.player().images.is_empty());
    for byte in std::mem::take(&mut session.player.as_mut().unwrap().replies).chars() {
        session.send(&byte.to_string()).listen(Duration::from_millis(2));
    }
    session.set_mute(false).until("pixels", Session::has_pixels).send("j").expect("> 2");
    assert!(session.text().contains("3.14159"), "{}", session.text());
}

#[test]
fn keys_work_again_after_a_reply_that_was_cut_off() {
    let mut session = Session::played(&[BINARY, "pi"], mute(Kind::Kitty));
    session.expect("292").rest().send("\x1b]11;rgb:12");
    // Fewer keys than a reply may have bytes, so that only time can end this one.
    let has_moved = (0..100).any(|_| {
        session.send("j").listen(Duration::from_millis(300));
        !session.text().contains("Press ↓")
    });
    assert!(has_moved, "{}", session.text());
}

#[test]
fn a_forced_protocol_needs_no_answer() {
    for (kind, name) in KINDS.into_iter().zip(["kitty", "sixel", "iterm2"]) {
        let variable = format!("CONTFRAC_GRAPHICS={name}");
        let mut session = Session::played(&["env", &variable, BINARY], mute(kind));
        session.expect("q quit").paint("2").paint("+");
        assert_eq!(String::from_utf8_lossy(&session.bytes).matches(PROBE).count(), 1);
        session.send("q").until("a restored screen", is_restored);
    }
    Session::start(&["env", "CONTFRAC_GRAPHICS=svga", BINARY]).expect("CONTFRAC_GRAPHICS");
}

#[test]
fn cells_are_kept_to_where_pixels_are_unwanted_or_unsafe() {
    for line in [
        &["env", "TERM=tmux-256color", BINARY][..],
        &["env", "STY=1", BINARY],
        &["env", "NO_COLOR=1", BINARY],
        &[BINARY, "--ascii"],
        &["env", "CONTFRAC_GRAPHICS=kitty", BINARY, "--graphics", "off"],
    ] {
        let mut session = Session::played(line, Player::new(Kind::Kitty));
        session.expect("q quit").send(RIGHT).expect("Squares").rest();
        assert!(!session.has_written("\x1b_"), "{line:?}");
    }
}

#[test]
fn keys_and_replies_come_from_the_terminal_when_the_number_is_piped() {
    let line = format!("echo 415/93 | {BINARY} -");
    let mut session = Session::played(&["sh", "-c", &line], Player::new(Kind::Kitty));
    assert!(session.expect("[4; 2, 6, 7]").paint(RIGHT).has_pixels());
}

#[test]
fn a_moving_cursor_does_not_resend_the_picture() {
    for kind in KINDS {
        let mut session = plotting(kind);
        let pictures = session.picture_count();
        for _ in 0..4 {
            let images = session.player().images.len();
            session.send("j").until("a cursor", |session| session.player().images.len() > images);
        }
        assert_eq!(session.rest().picture_count(), pictures, "{kind:?}");
    }
}

#[test]
fn fifty_rows_of_new_pictures_cost_under_400_kb() {
    // The costliest way to scroll: Ford's circles in sixels, each row waiting for its picture.
    let mut session = drawing(Kind::Sixel, 2);
    let before = session.bytes.len();
    for _ in 0..50 {
        let count = session.picture_count();
        session.send("j").until("a picture", |session| session.picture_count() > count);
    }
    let cost = session.rest().bytes.len() - before;
    assert!(cost <= 400_000, "{cost} bytes");
}

#[test]
fn pictures_do_not_pile_up_behind_one_that_has_not_arrived() {
    let mut session = plotting(Kind::Kitty);
    let last = |session: &Session| session.player().pictures().pop().unwrap().data.clone();
    let first = last(&session);
    let start = Instant::now();
    let before = session.set_mute(true).paint("a").picture_count();
    // The axes go round in four.
    for _ in 0..3 {
        session.send("a").rest();
    }
    // A terminal that stays silent for three seconds is given another.
    assert!(session.picture_count() - before <= start.elapsed().as_secs() as usize / 3);
    session.set_mute(false).until("the newest picture", |session| last(session) == first);
}
