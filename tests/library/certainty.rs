use contfrac::{BigInt, Effort, ErrorKind, Expansion, Kind, Number};
use proptest::proptest;

use crate::{certain, euclid, fraction, number, ratio, seeded, spaced};

#[test]
fn hidden_exact_values_are_proven() {
    for (text, closed_form) in [
        ("√2 + √3 - √(5 + 2√6)", "0"),
        ("∛(2+√5) + ∛(2-√5)", "1"),
        ("∛(∛2 - 1) - ∛(1/9) + ∛(2/9) - ∛(4/9)", "0"),
        ("√(3 + 2√2)", "1 + √2"),
        ("(√2 + √3)^2", "5 + 2√6"),
        ("polyroot(x^5-x-1)^5 - polyroot(x^5-x-1)", "1"),
        ("polyroot((x-1)^2*(x^3-2x), 4)", "√2"),
        ("cos(pi/7) - cos(2pi/7) + cos(3pi/7)", "1/2"),
        ("tan(pi/8)", "-1 + √2"),
        ("sin(10^20 pi + pi/6)", "1/2"),
        ("atan(2 - √3)/pi", "1/12"),
        ("cos(acos(1/3))", "1/3"),
        ("asin(sin(2)) - pi", "-2"),
        ("ln(√e^3)", "3/2"),
        ("log(phi^5, phi)", "5"),
        ("log(4^100, 8^99)", "200/297"),
        ("ln 2 + ln 3 - ln 6", "0"),
        ("2^log2(3)", "3"),
        ("(√2^√2)^√2", "2"),
        ("(pi + 1)/(2pi + 2)", "1/2"),
        ("cosh(1)^2 - sinh(1)^2", "1"),
        ("floor(√2 * √2)", "2"),
        ("[2; (1, 1, 1, 4)]", "√7"),
        ("f64(1/10)", "3602879701896397/36028797018963968"),
        ("f64(2^53 + 1)", "9007199254740992"),
    ] {
        let x = number(text);
        assert!(matches!(x.kind(), Kind::Rational | Kind::Quadratic), "{text}");
        assert_eq!(x.to_string(), closed_form, "{text}");
    }
}

#[test]
fn a_near_miss_keeps_its_huge_term() {
    for (text, row, digits) in [
        ("√2² + 10^-400", 1, 401),
        ("1 + e^-1000", 1, 435),
        ("cos(10^-300)", 2, 601),
        ("∛(8 + 10^-900)", 1, 902),
        ("log2(8 + 10^-90)", 1, 91),
    ] {
        assert_eq!(certain(&number(text), 3).0[row].to_string().len(), digits, "{text}");
    }
}

#[test]
fn the_budget_decides_when_to_give_up() {
    let mut machin = Expansion::new(&number("(16atan(1/5) - 4atan(1/239))/pi * 22/7"));
    let error = machin.terms(0..5, &Effort::default()).unwrap_err();
    assert_eq!(
        (error.to_string().as_str(), machin.known()),
        ("within 10^-20000 of 22/7; undecided", 1)
    );

    let mut close = Expansion::new(&number("1 + e^-5000"));
    assert_eq!(close.term(0, &Effort::with_budget(100)).unwrap_err().kind(), ErrorKind::Undecided);
    assert_eq!(close.term(0, &Effort::with_budget(10_000)), Ok(Some(1.into())));
    assert_eq!(
        "1/(sin(1)^2 + cos(1)^2 - 1)".parse::<Number>().unwrap_err().kind(),
        ErrorKind::Undecided
    );
}

#[test]
fn measured_values_give_what_they_share() {
    for (text, expected) in [
        ("3.14159...", "3 7"),
        ("365.24219±0.00001", "365 4 7 1"),
        ("[3;7,15,1,292,...]", "3 7 15 1 292"),
        ("1/[3;7,15,1,…]", "0 3 7 15 1"),
        ("-[3;7,15,...]", "-4 1 6 15"),
        ("sqrt(2.0±0.1)", "1 2"),
        // The ends agree on 0 1, but the sine reaches 1 between them.
        ("sin(1.57±0.01)", ""),
        ("(0±0.5)^2 + 2", "2"),
    ] {
        let (terms, stop) = certain(&number(text), 50);
        assert_eq!(
            (spaced(&terms).as_str(), stop),
            (expected, Some(ErrorKind::PrecisionUsedUp)),
            "{text}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn an_interval_gives_exactly_the_terms_of_both_ends(
        centre in fraction(-5000..5000, 1..700),
        halvings in 0..24u32,
    ) {
        let radius = ratio(1, 1i64 << halvings);
        let [low, high] = [&centre - &radius, &centre + &radius].map(|end| euclid(&end));
        let shared: Vec<BigInt> =
            low.into_iter().zip(high).take_while(|(a, b)| a == b).map(|(a, _)| a).collect();
        assert_eq!(certain(&number(&format!("{centre} ± {radius}")), 99).0, shared);
    }
}
