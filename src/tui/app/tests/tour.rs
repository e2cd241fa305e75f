use std::time::Duration;

use super::Driver;
use crate::kernel::Effort;
use crate::tui::app::tour::{BUILT_IN, Pace, Tour};

fn tour(text: &str, pace: Pace) -> Tour {
    Tour::parse(text, pace, &Effort::default()).unwrap()
}

pub(super) fn touring(text: &str) -> Driver {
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
fn a_step_with_an_error_raises_the_alarm() {
    assert!(touring("step: Broken\nview: uses/gears\nset: teeth = none").is_alarmed());
}

/// For each step in turn, what its caption speaks of and the rest of the screen must show.
const CLAIMS: &[&[&str]] = &[
    &["has floor 1, then 1/0.414", "= 2.414"],
    &["has floor 2, then 1/0.414"],
    &["2 + ─"],
    &["3 2", "7 5", "17 12", "> 4 2 41 29"],
    &["[4; 2, 6, 7]", "nothing is left"],
    &["[1; 2, 3, 4]", "Row 2: 3 squares fit", "Squares ━"],
    &["1 7 22 7", "> 3 1 355 113 3.141592"],
    &["> 3 1 355/113", "↑ correct digits", "next term 292"],
    &["Ford circles", "22/7"],
    &["> 453293 12996958"],
    &["22/7", "> 179 57 0.00124 semiconvergent"],
    &["> L 7", "The tree between 3/1 and ∞"],
    &["[1; 1, 1, 1", "> 6 1 21/13", "0.4"],
    &["π", "φ", "How fast the convergents close in"],
    &["1, 2, 1, 1, 4, 1, 1, 6, 1"],
    &["(", ")]", "period"],
    &["√7 = 2.6457"],
    &["> 17 22986"],
    &["p²−61q²", "> 10 1 29718 3805", "odd period"],
    &["> 21 1", "x² − 61y² = 1, row 21", "x = 1766319049"],
    &["> 61 61 11", "1 4 3 1 2 2 1 3 4 1 14"],
    &["> 9739 9739 210", "■ record"],
    &["rounding noise from row 13", "> 13"],
    &["precision is used up"],
    &["Khinchin 2.685", "1000000 2.68"],
    &["Julian", "> 8 33", "Gregorian"],
    &["> 12 7 -1.96", "41 24", "53 31", "gap: 23.5 cents"],
    &["/ type"],
];

#[test]
fn every_caption_is_shown_whole_and_borne_out_by_a_screen_without_errors() {
    let steps = tour(BUILT_IN, Pace::ByHand).steps;
    assert_eq!(steps.len(), CLAIMS.len());
    let mut driver = touring(BUILT_IN);
    for (index, claims) in CLAIMS.iter().enumerate() {
        driver.shows(&steps[index].caption);
        let is_meant_to_stop = steps[index].input.ends_with("...");
        assert_eq!(driver.is_alarmed(), is_meant_to_stop, "{}", driver.screen());
        // The caption must not vouch for itself.
        let steps = &mut driver.app.tour.as_mut().unwrap().steps;
        steps[index].caption.clear();
        steps[index].title.clear();
        claims.iter().for_each(|claim| _ = driver.shows(claim));
        driver.press(" ");
    }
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
    touring(text)
        .shows("x² − 13y² = 27")
        .press(" ")
        .shows("Cycle of √94")
        .press(" ")
        .shows("Hello");
}
