//! Terminals and links that lose or delay bytes, or show few of them.

use std::time::Duration;

use crate::pty::{BINARY, Session};

#[test]
fn a_paste_without_its_end_does_not_lock_the_keyboard() {
    let mut session = Session::start(&[BINARY, "pi"]);
    session
        .expect("292")
        .send("\x1b[200~987/61")
        .expect("a paste was cut off")
        .send("j")
        .expect("> 1 7");
    session.send("\x1b[201~").expect("a paste was cut off");
    session.send("\x1b[200~22").rest().send("\x03");
    session.child.wait().unwrap();
    assert!(!session.has_written("987/61"));
}

#[test]
fn an_arrow_key_may_arrive_in_two_parts() {
    let mut session = Session::start(&[BINARY, "pi"]);
    session.expect("292").rest().send("\x1b");
    std::thread::sleep(Duration::from_millis(100));
    session.send("[B").expect("> 1 7");
}

#[test]
fn screen_gets_no_long_copy_and_the_console_no_exponents() {
    let mut screen = Session::start(&["env", "-u", "TMUX", "STY=1", BINARY, "pi"]);
    screen.expect("292").send("g1000\r").expect("> 1000").rest().send("y").expect("550 characters");
    assert!(!screen.has_written("\x1b]52;"));
    let mut console = Session::start(&["env", "-u", "TMUX", "TERM=linux", BINARY, "sqrt(61)"]);
    console.expect("x^2 - 61").rest().send("y").expect("no clipboard");
}
