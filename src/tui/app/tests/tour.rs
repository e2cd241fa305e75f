use std::time::Duration;

use super::Driver;
use crate::kernel::Effort;
use crate::tui::app::tour::{BUILT_IN, Pace, Tour};

fn tour(text: &str, pace: Pace) -> Tour {
    Tour::parse(text, pace, &Effort::default()).unwrap()
}

fn touring(text: &str) -> Driver {
    let mut driver = Driver::new("1");
    driver.app.begin_tour(tour(text, Pace::ByHand));
    driver.press("b");
    driver
}

#[test]
fn the_unattended_tour_takes_a_minute() {
    let steps = tour(BUILT_IN, Pace::Automatic).steps;
    assert_eq!(
        steps.iter().filter_map(|step| step.duration).sum::<Duration>(),
        Duration::from_secs(60)
    );
}

#[test]
fn every_step_shows_its_caption_whole_and_no_error() {
    let mut driver = touring(BUILT_IN);
    for step in tour(BUILT_IN, Pace::ByHand).steps {
        driver.shows(&step.caption);
        let is_meant_to_stop = step.input.ends_with("...");
        assert_eq!(driver.is_alarmed(), is_meant_to_stop, "{}", driver.screen());
        driver.press(" ");
    }
    assert!(touring("step: Broken\nview: uses/gears\nset: teeth = none").is_alarmed());
}

#[test]
fn the_tour_can_be_left_and_taken_up_again() {
    let mut driver = touring("step: One\nstep: Two\nview: uses/calendar");
    driver.press(" t/e\n").shows("[2; 1, 2").press("t").shows("Gregorian");
}

#[test]
fn a_tour_of_the_first_format_still_plays() {
    let text = "step: A\ninput: sqrt(13)\nset: N = 27\nfocus: pell\nzoom: yes\nauto: 2\nspan: 64\n\
                step: B\nview: periods\nrow: 94\nspan: 64\nset: N = 1\nfocus: cycle\n\
                step: C\nview: Forms/Stern-Brocot\nset: walk = R3\nrow: 1\nfocus: notes\nsay: Hello";
    touring(text).shows("x² − 13y² = 27").press(" ").shows("94 2·47 16").press(" ").shows("Hello");
}
