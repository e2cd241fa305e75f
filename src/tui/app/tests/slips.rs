//! Numbers that are typed without `/`, and commands that look like numbers.

use std::collections::BTreeSet;
use std::time::Duration;

use super::{Driver, app, key};
use crate::kernel::Effort;
use crate::number::Number;
use crate::tui::app::{Action, App, Request};
use crate::tui::theme::Theme;

const OLD_NUMBER: &str = "sqrt(7)";
/// Texts that begin with keys which are commands somewhere.
const SLIPPERY: &str = "43/30 1/3 22/7 3.14 sqrt(2) ln(2) 2*pi 10^6 2+sqrt(3) 2-1 1e-3 e-1 e^2 \
    exp(1) 2e -pi +5 2pi 1/e 4/pi 3 6 12 123456 1/2pi np.sqrt(2) goldenratio y^2-2x^2=1 zeta(3) \
    x=3 %1=3 Out[1]=3 pi=3.14";

/// All that `docs/input.md` has in backticks, if it is a number or has two readings as one.
fn inputs() -> BTreeSet<&'static str> {
    let manual = include_str!("../../../../docs/input.md");
    let prose = manual.split("```").step_by(2);
    let spans = prose.flat_map(|text| text.split("``").zip([false, true].into_iter().cycle()));
    let quoted = spans.flat_map(|(text, is_quoted)| match is_quoted {
        true => vec![text],
        false => text.split('`').skip(1).step_by(2).collect(),
    });
    let refused = ["3,14", "3,141", "1/2pi", "e^2pi", "sin pi/6"];
    let is_input =
        |text: &&str| Number::parse(text, &Effort::default()).is_ok() || refused.contains(text);
    quoted.filter(is_input).chain(SLIPPERY.split_whitespace()).collect()
}

/// Presses a key without asking for the work that follows, which would take most of the time.
fn press(app: &mut App, c: char, pause: Duration) {
    app.pause += pause;
    app.receive_key(key(c));
    assert!(!app.requests.contains(&Request::Quit), "{c} quits");
}

/// Holds the rule for every input, typed in each lens of `view`.
fn every_input_is_shown_or_offered(view: char, lenses: usize) {
    let inputs = inputs();
    assert!(inputs.len() > 90, "{inputs:?}");
    let mut driver = Driver::new(OLD_NUMBER);
    driver.press(&view.to_string());
    for lens in 0..lenses {
        let origin = driver.app.snapshot();
        // A key that is no command begins an input alike in all lenses.
        let is_worth_typing =
            |text: &&&str| lens == 0 || !driver.app.is_unbound(text.chars().next().unwrap().into());
        for text in inputs.iter().filter(is_worth_typing).collect::<Vec<_>>() {
            for pause in [Duration::ZERO, Duration::from_secs(2)] {
                let app = &mut driver.app;
                let case = format!("{text} in view {view}, lens {lens}, {pause:?} apart");
                let is_shown_or_offered = |app: &App| {
                    let offer = app.offer().unwrap_or_default() + ",";
                    app.input.text() == *text || offer.contains(&format!("Ctrl-R reads {text},"))
                };
                text.chars().for_each(|c| press(app, c, pause));
                // What `e` or `g` has opened keeps the keys, and offers nothing.
                if app.mode.editor().is_some() && !app.mode.is_typing_input() {
                    assert_eq!(app.offer(), None, "{case}");
                    app.restore(&origin);
                    app.trail = Default::default();
                    continue;
                }
                let are_commands =
                    (text.len() == 1 || !pause.is_zero()) && app.input.text() == OLD_NUMBER;
                assert!(is_shown_or_offered(app) || are_commands, "{case}: {:?}", app.offer());
                press(app, '\n', pause);
                assert!(is_shown_or_offered(app), "{case}, with Enter: {:?}", app.offer());
                if app.input.text() != *text {
                    press(app, '®', pause);
                }
                assert_eq!(app.input.text(), *text, "{case}");
                app.restore(&origin);
                app.trail = Default::default();
            }
        }
        driver.press("→");
    }
}

#[test]
fn any_number_can_be_typed_in_explore() {
    every_input_is_shown_or_offered('1', 3);
}

#[test]
fn any_number_can_be_typed_in_periods() {
    every_input_is_shown_or_offered('2', 1);
}

#[test]
fn any_number_can_be_typed_in_approximate() {
    every_input_is_shown_or_offered('3', 2);
}

#[test]
fn any_number_can_be_typed_in_statistics() {
    every_input_is_shown_or_offered('4', 6);
}

#[test]
fn any_number_can_be_typed_in_forms() {
    every_input_is_shown_or_offered('5', 8);
}

#[test]
fn any_number_can_be_typed_in_uses() {
    every_input_is_shown_or_offered('6', 5);
}

#[test]
fn a_number_typed_in_one_go_is_taken_without_asking() {
    for origin in ["", "2", "3", "6", "?", "o"] {
        for text in ["43/30", "1/3", "22/7", "3.14", "sqrt(2)", "ln(2)", "gamma", "3 1/7", "42"] {
            let mut app = app(OLD_NUMBER, 1000, Theme::new(true, false));
            origin.chars().for_each(|c| press(&mut app, c, Duration::ZERO));
            app.update(Action::Pause(Duration::from_secs(1)));
            text.chars().chain(['\n']).for_each(|c| press(&mut app, c, Duration::ZERO));
            let knows_keys = origin.starts_with(|c: char| c.is_ascii_digit());
            assert_eq!(
                app.input.text(),
                match text.split_once('/') {
                    Some((views, number)) if knows_keys && !views.contains(' ') => number,
                    Some(_) | None => text,
                },
                "after {origin}"
            );
        }
    }
}

#[test]
fn what_the_slipped_keys_did_is_undone() {
    let cases = [
        ("2", "sqrt(2)"),
        ("2", "floor(pi)"),
        ("2", "acsc(2)"),
        ("2", "-phi"),
        ("2", "exp(1)"),
        ("2", "catalan"),
        ("jj", "zeta(3)"),
        ("⇥z", "43/30"),
        ("5", "ln(2)"),
        ("6", "pi"),
    ];
    let screens = |driver: &mut Driver| {
        ["⇱", "2", "3", "4", "5", "6"].map(|view| driver.press("⎋").press(view).screen())
    };
    for (origin, text) in cases {
        let mut untouched = Driver::new(OLD_NUMBER);
        let mut driver = Driver::new(OLD_NUMBER);
        driver.press(origin).press("‖").press(text).shows(text).press("⎋");
        assert_eq!(driver.screen(), untouched.press(origin).screen(), "{text}");
        assert_eq!(screens(&mut driver), screens(&mut untouched), "{text}");
    }
}

#[test]
fn commands_that_spell_a_number_are_obeyed_or_a_key_away() {
    let mut driver = Driver::new("pi");
    driver.press("2‖/7").shows("[7]").shows("Keys taken as commands. Ctrl-R reads 2/7");
    driver.press("®").shows("[0; 3, 2]").shows("Ctrl-R reads them as commands");
    driver.press("®1\n").shows("[71]").press("j").hides("Ctrl-R");
    Driver::new("pi").press("2/7").shows("Keys taken as a number").press("®\n").shows("[7]");
    Driver::new("pi").press("1‖2/7").shows("Ctrl-R reads 2/7, or 12/7");
    Driver::new("pi").press("1‖2‖3").hides("Ctrl-R").press("®").shows("123");
    Driver::new("pi").press("123").shows("largest q:").shows("Ctrl-R reads 123");
    Driver::new("pi").press("3e1000\n").shows("q ≤ 1000: 355/113").hides("Ctrl-R");
    Driver::new("pi").press("j/e\n").shows("e = 2.718").hides("Ctrl-R");
}

#[test]
fn q_quits_unless_it_goes_on_with_a_number() {
    let quits = |driver: &mut Driver, c| driver.app.update(Action::Key(key(c))) == [Request::Quit];
    for keys in ["2", "jj", "2‖f", "2‖s↓", "?", "2‖sq⎋"] {
        assert!(quits(Driver::new("pi").press(keys), 'q'), "{keys}");
    }
    assert!(!quits(Driver::new("pi").press("2‖s‖q").shows("Esc and then q quits"), '®'));
    Driver::new("pi").press("2‖sqr").hides("quits");
}

#[test]
fn a_slow_number_after_a_command_is_among_the_readings() {
    let mut driver = Driver::new("pi");
    driver.press("3‖2‖2‖/‖7").shows("Ctrl-R reads 322/7, or 22/7, or 2/7");
    driver.press("®®").shows("22/7 = 3.14").shows("largest q:");
}

#[test]
fn the_readings_come_round_again() {
    let mut driver = Driver::new("pi");
    driver.press("1‖2/7");
    for input in ["2/7", "12/7", "7", "2/7", "12/7"] {
        assert_eq!(driver.press("®").app.input.text(), input);
    }
}

#[test]
fn the_offer_follows_corrections() {
    Driver::new("pi").press("1‖/‖8‖⌫‖sq⇥2)").shows("Ctrl-R reads 1/sqrt(2)");
    assert_eq!(Driver::new("pi").press("23/⌫⌫2/7\n").app.input.text(), "2/7");
    Driver::new("pi").press("3.1⌫⌫⌫7").shows("[7]").hides("Ctrl-R");
}

#[test]
fn whoever_has_used_the_keys_gets_a_digit_and_a_slash_as_two_commands() {
    Driver::new("e").press("1/pi\n").shows("1/π");
    let mut driver = Driver::new("e");
    driver
        .press("/2\n‖1/pi\n")
        .shows("[3; 7, 15")
        .shows("Ctrl-R reads 1/pi")
        .press("®")
        .shows("[0; 3, 7");
    Driver::new("e").press("/2\n‖31/pi\n").shows("[3; 7, 15").shows("Ctrl-R reads 31/pi");
    Driver::new("e").press("2‖e4n+3").hides("Ctrl-R").press("\n").hides("Ctrl-R");
    // The number is still a key away.
    Driver::new("e").press("3‖e-1").hides("Ctrl-R").press("®").shows("e − 1 = 1.718");
}
