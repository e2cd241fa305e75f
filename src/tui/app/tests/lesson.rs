//! Recording, sharing and following, with the files left out.

use super::{Driver, key};
use crate::kernel::Effort;
use crate::tui::app::tour::{Inputs, read_steps};
use crate::tui::app::{Absence, Action, Request, Sighting};

fn presenter(text: &str) -> Driver {
    let mut driver = Driver::new(text);
    driver.app.begin_sharing();
    driver.act(Action::WorkEnded);
    driver
}

fn follower() -> Driver {
    let mut driver = Driver::sized("1", 60, 18);
    driver.app.begin_following("/srv/talk/now".into());
    driver
}

impl Driver {
    /// Presses keys faster than any work is done, and gives all that they ask of the runtime.
    fn rush(&mut self, keys: &str) -> Vec<Request> {
        keys.chars().flat_map(|c| self.app.update(Action::Key(key(c)))).collect()
    }

    fn watch(&mut self, presenter: &Self) -> &mut Self {
        let step = read_steps(&presenter.step, Inputs::Trusted, &Effort::default()).unwrap().pop();
        self.act(Action::Presenter(Sighting { step, absence: None }.into()))
    }
}

#[test]
fn a_step_is_recorded_with_its_caption_and_the_file_is_suggested_next_time() {
    let mut driver = Driver::sized("pi", 60, 18);
    driver.press("↓w").shows(".tour (a lesson's step)").press("a.tour\n").shows("Caption:");
    driver.press(&"x".repeat(149)).press("\n").shows("1 too long; the limit is 148").press("⌫\n");
    assert!(
        driver
            .step
            .starts_with("step: Explore: pi, row 1\ninput: pi\nview: explore\nrow: 1\nsay: xx")
    );
    driver.act(Action::Recorded(Ok(1))).shows("contfrac tour a.tour");
    driver.press("‖6w").shows("Save as: a.tour").press("\n\n");
    assert!(driver.step.contains("view: uses/calendar") && !driver.step.contains("say"));
}

#[test]
fn a_caption_outlives_a_failure_to_record() {
    let mut driver = Driver::new("pi");
    driver
        .press("wa.tour\nMy words\n")
        .act(Action::Recorded(Err(std::io::Error::other("full").into())));
    driver.shows("full").press("wb.tour\n").shows("Caption: My words");
}

#[test]
fn a_step_whose_input_fails_after_the_caption_is_not_added() {
    for input in ["1/(pi-pi)", "sqrt(", "x^3=y"] {
        let mut driver = Driver::new("pi");
        let requests = driver.rush(&format!("/{input}\nwa.tour\nMy words\n"));
        assert_eq!(requests, [Request::Remember(input.into())]);
        driver.act(Action::WorkEnded).shows("the step was not added");
        assert_eq!(driver.step, "");
        driver.press("/e\nw\n").shows("Caption: My words");
    }
}

#[test]
fn steps_are_added_in_order_though_the_screen_has_gone_on() {
    let mut driver = Driver::new("pi");
    driver.rush("/e\nwa.tour\nOne\n/1/0\nw\nTwo\n/phi\nw\nThree\n/7\n");
    let mut titles = Vec::new();
    while driver.app.is_busy() {
        driver.app.take_new_work().into_iter().for_each(|work| (work.run)());
        for request in driver.app.update(Action::WorkEnded) {
            let Request::Record { step, .. } = request else { continue };
            titles.extend(step.lines().next().map(String::from));
        }
    }
    assert_eq!(titles, ["step: Explore: e", "step: Explore: phi"]);
}

#[test]
fn quitting_waits_for_a_step_unless_it_is_asked_for_twice() {
    let quitting = || {
        let mut driver = Driver::new("pi");
        assert_eq!(driver.rush("wa.tour\nWords\nq"), []);
        driver
    };
    assert_eq!(quitting().shows("quit again").rush("q"), [Request::Quit]);
    let mut driver = quitting();
    assert!(driver.act(Action::WorkEnded).step.contains("Words"));
    assert_eq!(driver.app.update(Action::Recorded(Ok(1))), [Request::Quit]);
    let mut driver = quitting();
    assert_eq!(driver.press("⎋").shows("the step was not added").step, "");
    driver.press("w\n").shows("Caption: Words");
}

#[test]
fn a_follower_wanders_off_and_comes_back() {
    let mut presenter = presenter("pi");
    let mut follower = follower();
    follower.watch(presenter.press("↓↓↓")).shows("> 3 1 355").shows("Following");
    // None of these changes the screen.
    follower.press("y‖ ‖t⎋").watch(presenter.press("t")).shows("1/40").shows("Take the floor");
    follower.press("↓").shows("On your own t rejoin").hides("Take the floor");
    follower.watch(presenter.press(" ")).hides("2/40").press("‖t").shows("2/40").shows("Following");
    follower
        .press("bx")
        .shows("press / to type")
        .press("?")
        .shows("Following")
        .press("⎋")
        .shows("2/40");
    for keys in ["/", "z", "‖2", "o"] {
        follower.press(keys).shows("On your own").press("⎋‖t").shows("2/40");
    }
    follower.watch(presenter.press("t‖2")).press("‖n").shows("On your own");
}

#[test]
fn a_follower_keeps_the_last_step_and_says_what_it_waits_for() {
    let mut follower = follower();
    follower.watch(&presenter("e"));
    for (absence, words) in [
        (Absence::Missing, "/srv/talk/now is missing"),
        (Absence::Damaged, "/srv/talk/now is damaged"),
        (Absence::Stale, "is no longer updated"),
    ] {
        follower.act(Action::Presenter(Sighting { step: None, absence: Some(absence) }.into()));
        follower
            .shows("Waiting for the presenter")
            .shows(words)
            .shows("[2; 1, 2")
            .hides("Following");
    }
}

#[test]
fn neither_a_file_nor_its_name_is_shared() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "415/93").unwrap();
    let name = format!("@{}", file.path().display());
    let mut presenter = presenter("pi");
    let mut follower = follower();
    for keys in [format!("/{name}"), "\n".into(), "‖2".into(), format!("‖6→→→e{name}\n")]
    {
        presenter.press(&keys);
        assert!(!presenter.step.contains('@') && !presenter.step.contains("415"), "{keys}");
        if keys == "\n" {
            presenter.shows("[4; 2, 6, 7]").shows("Not shared: the screen shows a file");
            follower.watch(&presenter).shows("[3; 7, 15").shows("which is not shared");
        }
    }
}

#[test]
fn a_caption_is_shared_only_with_its_own_number_and_view() {
    let mut presenter = presenter("pi");
    assert!(presenter.press("t‖↓").step.contains("Take the floor"));
    assert!(!presenter.press("/e\n").step.contains("Take the floor"));
    presenter.shows("1/40 Showing e; the caption is for");
}

#[test]
fn a_follower_cannot_reveal_a_working_or_tab_into_the_input() {
    let mut presenter =
        super::tour::touring("chapter: Roots\nstep: A\ninput: sqrt(23)\nfocus: working\nask: Why?");
    presenter.app.begin_sharing();
    let mut follower = follower();
    follower.watch(presenter.act(Action::WorkEnded)).shows("Roots");
    follower.press("↓⇥z=").shows("Following").shows("Why?").hides("x₁ =");
    follower.watch(presenter.press("↓")).shows("x₁ =").watch(presenter.press(" "));
    for _ in 0..8 {
        assert!(follower.press("⇥").app.mode.editor().is_none());
    }
}

#[test]
fn an_equation_keeps_its_solutions_beside_a_caption() {
    super::tour::touring("step: A\ninput: x^2-13y^2=4\nsay: Words")
        .act(Action::Resize(ratatui::layout::Size::new(60, 18)))
        .shows("x = 11, y = 3");
}

#[test]
fn a_guest_is_told_when_the_presenter_is_out_of_reach() {
    let mut presenter = presenter("sqrt(2)");
    presenter.press("g10^7\n");
    crate::kernel::become_guest();
    let mut follower = follower();
    follower.watch(&presenter).shows("Not the presenter's screen");
    follower.watch(presenter.press("⇱")).hides("Not the presenter's screen");
}
