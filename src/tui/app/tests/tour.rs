use std::time::Duration;

use ratatui::layout::Size;

use super::Driver;
use crate::kernel::{Effort, become_guest};
use crate::tui::app::Action;
use crate::tui::app::step::Caption;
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
fn an_unattended_step_keeps_a_chapter_whose_first_step_is_skipped() {
    let steps = tour(
        "chapter: One\nstep: A\nauto: 1\nchapter: Two\nstep: B\nstep: C\nauto: 1",
        Pace::Automatic,
    )
    .steps;
    assert_eq!(steps[1].chapter.as_deref(), Some("Two"));
}

#[test]
fn a_question_shows_what_it_is_about() {
    touring("step: A\nview: periods\nrow: 94\nfocus: cycle\nask: How long?").shows("D: 94");
    touring("step: A\nview: periods\nrow: 94\nask: Which is longest?").hides("94");
    touring("step: A\nview: forms/pade\nask: What comes next?").shows("function: exp");
    let page = page("", "step: A\ninput: 67/29\nrow: 1\nfocus: working\nask: Next?");
    let (question, _) = page.split_once("<details>").unwrap();
    assert_eq!(question.matches("class=\"number\"").count(), 2 * 3);
}

#[test]
fn a_step_with_an_error_raises_the_alarm() {
    assert!(touring("step: Broken\nview: uses/gears\nset: teeth = none").is_alarmed());
}

/// For each step in turn, what its caption speaks of and the rest of the screen must show.
const CLAIMS: &[&[&str]] = &[
    &["x₀ = √2 = 1 + (√2 − 1)", "1 + ─", "2 + ─"],
    &["2 + (√2 − 1)", "[1; (2)]"],
    &["415 = 4·93 + 43", "7 = 7·1 + 0", "[4; 2, 6, 7]"],
    &["Squares ━", "1 square fits, then 2", "rest is magnified", " 3 ", "4 "],
    &["[2; 1, 2, 1, 1, 4, 1, 1, 6, 1, 1, 8, 1"],
    &["67 = 2·29 + 9", "[2; 3, 4, 2]"],
    &[
        "Convergents",
        "p q p/q error",
        "3 2 1.5 −0.0858",
        "7 5 1.4 0.0142",
        "17 12 1.4166",
        "−0.00245",
        "41 29 1.4137",
        "4.20×10⁻⁴",
    ],
    &["p₂ = 6·9 + 4 = 58", "q₂ = 6·2 + 1 = 13"],
    &["1 7 22 7", "> 3 1 355 113 3.141592", "the next term is 292"],
    &["↑ correct digits", "row", "⠒ π", "355/113", "●"],
    &["row term", "453293 12996958"],
    &["> 4 4 682 305"],
    &["Legendre proved"],
    &["179/57 is closer than all with a smaller q", "22/7", "• semiconvergent"],
    &["Ford circles", "Each p/q has a circle", "x = π", "22/7"],
    &["term p q", "0 1 1 1", "1 1 2 1", "> 2 1 3 2", "3 1 5 3", "4 1 8 5", "5 1 13 8", "6 1 21 13"],
    &["↑ error", "⠒ π", "⠒ φ", "10⁻²⁰ ┤", "10⁻⁴⁰ ┤", "40 50"],
    &["geometric mean", "⠒ π", "Khinchin 2.685", "100k", "2.679557"],
    &["> 3 1 13 9"],
    &["x₅ = x₁", "1, 3, 1, 8 repeat"],
    &["(√7 + 5)/6", "[1; 3, (1, 1, 1, 4)]"],
    &["√11"],
    &["2, 2, 1, 3, 22986, 2, 1, 32", "22986 + ─"],
    &["[3; (1, 2, 1, 6)]"],
    &["infinitely many"],
    &["p² − 61q²", "> 10 1 29718 3805", " −1 "],
    &["x² − 61y² = 1", "row 21", "x = 1766319049, y = 226153980"],
    &["x = 649, y = 180", "which is odd", "(18 + 5√13)²"],
    &["no solution", "period 4"],
    &["Periods of √D", "length", "> 31 31 8", "1 1 3 5 3 1 1 10", "37 37 1"],
    &["1 to 5000", "Length of the period", "■ record", "152 at D = 4846"],
    &["plot: x", "38 digits at D = 661"],
    &["100%"],
    &["> 12 14 80143857", "~ 13 3", "~ 14 3"],
    &["0 3 3 1", "1 7 22 7", "2 15 333 106", "> 3 1 355 113", "precision is used up"],
    &["↑ days off", "Julian 1/4", "33-year 8/33", "Gregorian 97/400"],
    &["Circle of 12 pure fifths", "gap: 23.5 cents", " C", "piano keys"],
    &["notes steps cents off", "> 12 7 −1.96", "41 24", "53 31"],
    &["51/19", "8/3", "x = −8, y = 3"],
    &["Input ─", "Expansion ─", "Convergents ━", "/ type", "? help"],
];

#[test]
fn every_caption_is_shown_whole_and_borne_out_by_a_small_screen_without_errors() {
    // A guest's limits are the tighter ones.
    become_guest();
    let steps = tour(BUILT_IN, Pace::ByHand).steps;
    assert_eq!(steps.len(), CLAIMS.len());
    let mut driver = Driver::new("1");
    driver.press("t");
    for (index, claims) in CLAIMS.iter().enumerate() {
        if let Some(question) = &steps[index].question {
            driver.shows(question).hides(claims[claims.len() - 1]).press(" ");
        }
        for size in [Size::new(60, 18), Size::new(80, 24)] {
            driver.act(Action::Resize(size));
            let Caption { title, text } = &steps[index].caption;
            driver.shows(title).shows(text);
            let is_meant_to_stop = steps[index].input.ends_with("...");
            assert_eq!(driver.is_alarmed(), is_meant_to_stop, "{}", driver.screen());
            // The caption must not vouch for itself.
            driver.app.tour.as_mut().unwrap().steps[index].caption = Caption::default();
            claims.iter().for_each(|claim| _ = driver.shows(claim));
            driver.app.tour.as_mut().unwrap().steps[index] = steps[index].clone();
        }
        driver.press(" ");
    }
}

#[test]
fn the_opening_screen_offers_the_tour_and_a_function_may_still_begin_with_t() {
    Driver::sized("sqrt(61)", 60, 18).shows("t tour").press("t").shows("1/40 A continued fraction");
    Driver::new("pi").press("tan(1)\n").shows("[1; 1, 1, 3").hides("1/40");
}

#[test]
fn a_step_can_have_an_equation_a_range_and_a_filter() {
    let text = "step: A\ninput: x^2-13y^2=27\nfocus: pell\nsolution: 1\nin full: yes\n\
                step: B\nview: periods\nrange: 100..999\nfilter: primes\naxes: over root\n\
                columns: class\nfocus: table\nstep: C\nview: periods\nrow: 5..50";
    let mut driver = touring(text);
    driver.shows("In full").shows("x² − 13y² = 27: solution 2").press(" ");
    driver.shows("100 to 999").shows("keep: prime").shows("regulator").press(" ").shows("5 to 50");
}

#[test]
fn a_tour_copied_with_no_break_spaces_plays_the_same() {
    let text = "step: A\nview: periods\nrange: 2 .. 99\naxes: over root\nin full: no";
    let step = |text: &str| touring(text).app.step();
    assert_eq!(step(&text.replace(' ', "\u{a0}")), step(text));
}

#[test]
fn a_mistake_in_a_setting_is_named() {
    for (lines, complaint) in [
        ("filter: primes", "line 2 of the tour: filter must follow view: periods"),
        ("view: periods\nfilter: prime", "there are: all, primes, squarefree, odd, even"),
        ("view: periods\nrange: 9..1", "the range ends before it begins"),
        ("view: periods\nrange: 9", "write a range such as"),
        ("form: alternate\nview: periods", "view must come before"),
        ("input: x^3=y", "line 2"),
        ("rwo: 1", "unknown key rwo"),
    ] {
        let text = format!("step: A\n{lines}");
        let error = Tour::parse(&text, Pace::ByHand, &Effort::default()).unwrap_err();
        assert!(error.to_string().contains(complaint), "{error}");
    }
}

#[test]
fn no_control_character_of_a_tour_is_drawn() {
    let text = "step: A~\nsay: B~\ninput: @C~\nstep: D\nview: uses/gears\nset: teeth = E~";
    let mut driver = touring(&text.replace('~', "\x1b[2J\u{9b}\x07"));
    driver.shows("A?[2J??").shows("B?[2J??").shows("C?[2J??");
    for keys in ["/", "⎋ ", "‖e"] {
        let screen = driver.press(keys).screen();
        assert!(!screen.contains(|c: char| c.is_control() && c != '\n'), "{screen:?}");
    }
}

#[test]
fn a_digit_and_space_go_on_with_the_tour() {
    touring("step: One\nstep: Two\ninput: e").press("‖2 ").shows("2/2 Two").shows("[2; 1, 2");
}

#[test]
fn a_recorded_title_gives_way_to_a_true_one() {
    let mut driver = touring(
        "step: Best approximations: pi, row 3\ninput: pi\nview: approximate/best approximations\nrow: 3",
    );
    driver.app.play_from("a.tour".into());
    driver.press("↑‖w\nrText\n");
    assert!(driver.step.starts_with("step: Best approximations: pi, row 2\n"), "{}", driver.step);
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

#[test]
fn a_tour_of_the_second_format_still_plays() {
    let text = "step: A\ninput: 43/30\nrow: 2\nfocus: squares\n\
                step: B\nview: approximate/other bounds\nset: largest p = 40\n\
                step: C\nview: periods\nset: D = n^2+2\nrow: 7\nzoom: yes\n\
                step: D\nview: forms/farey\nset: order = 7\nfocus: picture";
    let mut driver = touring(text);
    driver.shows("Row 2: 3 squares fit").press(" ").shows("largest p: 40");
    driver.press(" ").shows("> 7 51").press(" ").shows("largest denominator: 7");
}

#[test]
fn a_tour_of_the_third_format_still_plays() {
    let text = "step: A\ninput: 415/93\nview: explore\nform: alternate\nrow: 4\nabove: 1\nfocus: expansion\n\
                step: B\nview: periods\nrange: 1..500\nfilter: odd\naxes: over record growth\n\
                sort: longest\nrank: 1\nfocus: table\nbudget: 200000\n\
                step: C\ninput: 3x+5y=47\nsigns: positive\nsolution: 1\nfocus: pell\nin full: yes";
    let mut driver = touring(text);
    driver.shows("[4; 2, 6, 6, 1]").press(" ").shows("keep: odd").shows("greatest first");
    driver.press(" ").shows("In full");
}

#[test]
fn a_tour_with_questions_words_and_queries_still_plays() {
    let text = "chapter: One\nstep: A\ninput: [3; (3, 6)]\nline: 1\nfocus: working\nask: Which root?\nsay: That one.\n\
                step: B\ninput: e\nfocus: tower\nzoom: yes\n\
                step: C\nwords: First.\nwords: Second.\n\
                step: D\nview: periods\nrange: 1..100\nwhere: prime\nby: sum\nmark: none\nask: Sums?";
    let mut driver = touring(text);
    driver
        .act(Action::Resize(Size::new(60, 18)))
        .shows("↓ next line")
        .act(Action::Resize(Size::new(80, 24)));
    driver.shows("Which root?").press(" ").shows("That one.");
    driver.press(" ").shows("2 + ─").press(" ").shows("First.").shows("Second.").press(" ");
    driver.shows("keep: prime").shows("plot: sum").shows("range: 1 to 100").hides("D: n");
    driver.press(" ").shows("25 periods").press("‖T").shows("One");
}

#[test]
fn words_are_recorded_without_the_view_behind_them() {
    let mut driver = Driver::new("pi");
    driver.press("jjz‖wa.tour\nwords: We say: so.\n");
    assert_eq!(driver.step, "step: We say: so.\ninput: pi\nview: explore\nwords: We say: so.\n");
}

#[test]
fn a_question_hides_every_answer_until_space() {
    let mut driver = touring(
        "step: A\ninput: x^2-34y^2=-1\nask: Soluble?\nsay: It is not.\nstep: B\ninput: sqrt(23)\nfocus: working\nask: The period?\nstep: C\nwords: A theorem.",
    );
    driver
        .shows("Soluble?")
        .shows("x^2-34y^2=-1")
        .hides("no solution")
        .hides("It is not")
        .press("\n")
        .hides("In full");
    driver
        .press("x3")
        .hides("Approximate ━")
        .press("2")
        .shows("Soluble?")
        .shows("Input: x^2")
        .press("1/⌫")
        .hides("no solution")
        .press("⎋");
    driver
        .press(" ")
        .shows("no solution")
        .shows("It is not")
        .press("b")
        .hides("no solution")
        .press("  ");
    driver
        .shows("x₀ =")
        .hides("x₁ =")
        .hides("1, 3")
        .press("pi")
        .shows("press / to type")
        .press("↓")
        .shows("x₁ =")
        .hides("x₂ =")
        .press(" ")
        .shows("1, 3, 1, 8 repeat");
    driver
        .press(" ")
        .shows("A theorem.")
        .hides("Convergents")
        .press("‖T")
        .shows("Contents")
        .press("↑↑\n")
        .shows("Soluble?");
}

#[test]
fn an_edited_tour_stays_on_its_step_and_a_broken_one_plays_on() {
    let edited = |text| {
        Action::TourChanged(Box::new(
            Tour::parse(text, Pace::ByHand, &Effort::default()).map_err(Into::into),
        ))
    };
    let mut driver = touring("step: A\nstep: B\nsay: Before");
    driver
        .press(" ")
        .act(edited("step: New\nstep: A\nstep: B\nsay: After"))
        .shows("3/3 B")
        .shows("After");
    driver
        .act(edited("step: A\nrwo: 3"))
        .shows("line 2 of the tour")
        .shows("After")
        .press("b")
        .shows("2/3 A");
}

#[test]
fn a_playing_tour_takes_a_question_in_place_of_its_step() {
    let mut driver = touring("step: A\ninput: pi\nsay: Old");
    driver.app.play_from("mine.txt".into());
    driver
        .press("‖jw")
        .shows("mine.txt")
        .press("\n")
        .shows("r replace")
        .press("r")
        .shows("Caption: Old")
        .press("ask: Why? say: So.\n");
    assert!(
        driver.step.starts_with("step: A\n") && driver.step.ends_with("ask: Why?\nsay: So.\n"),
        "{}",
        driver.step
    );
}

fn page(title: &str, text: &str) -> String {
    let mut bytes = Vec::new();
    let steps = tour(text, Pace::ByHand).steps;
    Driver::new("1").app.write_page(title, &steps, &mut bytes, &Effort::default()).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn a_page_has_a_whole_table_however_the_step_was_laid_out() {
    for focus in ["convergents", "pell"] {
        let page = page("", &format!("step: A\ninput: pi\nrow: 1\nfocus: {focus}"));
        for part in ["<mn>104348</mn>", "<tr class=\"marked\">", "<td class=\"minor\">"] {
            assert!(page.contains(part), "{focus}: {part}");
        }
    }
    assert!(!page("", "step: A\ninput: x^2-34y^2=-1\nfocus: pell").contains("<table"));
    assert!(page("", "step: A\nview: uses/calendar").contains("<table"));
    assert!(page("", "step: A\ninput: sqrt(2)\nfocus: tower").contains("[1; (2)]"));
}

#[test]
fn a_recorded_question_gives_its_step_a_title_and_a_replaced_one_a_new_title() {
    let mut driver = touring("chapter: First\nstep: What comes next?\nask: What comes next?");
    driver.app.play_from("a.tour".into());
    driver
        .shows("First")
        .press("‖w\nrask: What would you say: this? say: So.\n")
        .shows("stands twice");
    driver.press("⎋‖w\nrask: Is 22/7 a convergent of π, or not?\n");
    assert!(
        driver.step.starts_with("step: Is 22/7 a convergent of π, or not?\n"),
        "{}",
        driver.step
    );
}

#[test]
fn a_page_has_each_pane_as_its_own_kind_and_keeps_text_as_text() {
    let text = "chapter: <b>\nstep: <script>\ninput: sqrt(23)\nfocus: working\nask: a & b?\nstep: Table\nstep: Picture\nfocus: circles\nstep: Words\nwords: <img src=x>";
    let page = page("</title>", text);
    for part in
        ["&lt;script&gt;", "a &amp; b?", "<details>", "<msqrt>", "<th>", "<svg", "&lt;/title&gt;"]
    {
        assert!(page.contains(part), "{part}");
    }
    assert!(!["<script", "<img", "<b>"].iter().any(|markup| page.contains(markup)));
}
