//! Through a real OpenSSH server. `.ci/run` starts one and names its client configuration.

use std::fs;

use rustix::process::{Pid, Signal, kill_process, test_kill_process};

use crate::exits::{is_restored, wait_for};
use crate::pty::{BINARY, Session};

#[test]
#[ignore = "needs the server that .ci/run starts"]
fn a_demonstration_over_ssh_survives_and_a_dropped_one_ends() {
    let config = std::env::var("CONTFRAC_SSH_CONFIG").unwrap();
    let folder = tempfile::tempdir().unwrap();
    let connect = |number: &str| {
        let state = folder.path().display();
        let remote = format!(
            "trap '' HUP; echo $$ > {state}/pid; exec env XDG_STATE_HOME={state} LC_ALL=C.UTF-8 {BINARY} {number}"
        );
        Session::start(&["ssh", "-tt", "-F", &config, "loopback", &remote])
    };
    let mut session = connect("pi");
    session.expect("292").send("\x1b[B\x1b[B\x1b[By").expect("clipboard");
    assert!(session.has_written("]52;c;MzU1LzExMw=="));
    session.terminal.set_size(40, 120);
    session.resize(120, 40);
    session.expect("15 + ─").send("q").until("a restored screen", is_restored);
    assert!(session.child.wait().unwrap().success());

    let mut session = connect("gamma");
    session.expect("0.577").send("g30000000\r").expect("Esc cancel");
    let remote = Pid::from_raw(
        fs::read_to_string(folder.path().join("pid")).unwrap().trim().parse().unwrap(),
    )
    .unwrap();
    kill_process(Pid::from_raw(session.child.process_id().unwrap() as i32).unwrap(), Signal::KILL)
        .unwrap();
    // An orphan that has ended may wait a while to be reaped.
    let is_zombie = || {
        fs::read_to_string(format!("/proc/{}/stat", remote.as_raw_nonzero()))
            .is_ok_and(|stat| stat.contains(") Z "))
    };
    wait_for(|| test_kill_process(remote).is_err() || is_zombie());
}
