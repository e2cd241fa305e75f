//! The tour's reader on mutants of the built-in steps.

use crate::tests::mutator::{brief_effort, fuzz};
use crate::tui::app::tour::{BUILT_IN, Pace, Tour};
use crate::tui::views;

#[test]
fn a_tour_is_refused_with_its_line_or_every_step_can_be_staged() {
    let steps: Vec<_> = BUILT_IN.split("\n\n").collect();
    fuzz(&steps, |text| match Tour::parse(text, Pace::Automatic, &brief_effort()) {
        Ok(tour) => {
            assert!(tour.step().duration.is_some(), "{text:?}");
            let mut tabs = views::all();
            for step in &tour.steps {
                assert_eq!(tabs[step.tab].set_scene(&step.scene), Ok(()), "{text:?}");
            }
            true
        }
        Err(error) => {
            let message = error.to_string();
            assert!(message.starts_with("line ") || message.contains("no step"), "{text:?}");
            false
        }
    });
}
