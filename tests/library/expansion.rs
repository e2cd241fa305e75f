use contfrac::{BigInt, BigRational, Effort, Expansion};

use crate::{certain, number, spaced};

#[test]
fn known_terms_come_out() {
    for (text, expected) in [
        ("-415/93", "-5 1 1 6 7"),
        ("(2-sqrt(7))/(-5)", "0 7 1 2 1 8 13 8"),
        ("gamma", "0 1 1 2 1 2 1 4"),
        ("catalan", "0 1 10 1 8 1 88 4"),
        ("zeta(3)", "1 4 1 18 1 1 1 4"),
        ("cos(10^30)", "-1 245 1 3 2 1 1 5"),
        ("acos(-1/3)", "1 1 10 5 3 1 2 1"),
        ("tanh(1)", "0 1 3 5 7 9 11 13"),
        ("log(7,3)", "1 1 3 2 1 2 4 22"),
        ("(-5)^(1/3)", "-2 3 2 4 3 3 1 5"),
        ("polyroot(x^3-3*x+1,1)", "-2 8 3 2 3 1 1 6"),
    ] {
        assert_eq!(spaced(&certain(&number(text), 8).0), expected, "{text}");
    }
}

#[test]
fn pi_has_its_giant_term_and_its_mean() {
    let mut pi = Expansion::new(&number("pi"));
    let effort = Effort::default();
    let statistics = pi.statistics(1_000_000, &effort).unwrap();
    assert_eq!(statistics.geometric_mean().unwrap(), "2.684469");
    assert_eq!(statistics.records().last(), Some(&(453_293, 12_996_958.into())));
}

#[test]
fn statistics_of_the_golden_ratio_are_those_of_fibonacci_numbers() {
    let statistics = Expansion::new(&number("phi")).statistics(10, &Effort::default()).unwrap();
    assert_eq!(statistics.geometric_mean().unwrap(), "1.000000");
    assert_eq!(statistics.frequencies(), [10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    assert_eq!(statistics.denominator_growth().unwrap(), format!("{:.6}", 89f64.powf(0.1)));
}

#[test]
fn chunks_equal_one_shot() {
    let mut random = fastrand::Rng::with_seed(1);
    let effort = Effort::default();
    for text in [
        "pi",
        "cbrt(2)",
        "ln(3)",
        "1+exp(-700)",
        "3^9000/2^14000",
        "sqrt(10^30+57)",
        "atan(2)±10^-9000",
    ] {
        let whole = certain(&number(text), 6000).0;
        let mut chunked = Vec::new();
        let mut expansion = Expansion::new(&number(text));
        while chunked.len() < whole.len() {
            let end = (chunked.len() + random.usize(1..900)).min(whole.len());
            chunked.extend(expansion.terms(chunked.len() as u64..end as u64, &effort).unwrap());
        }
        assert!(whole.len() > 1000 && chunked == whole, "{text}");
    }
}

#[test]
fn patterns_and_recurrences_agree_with_enclosures() {
    // Adding an unrecognised zero forces the general path.
    let zero = "(sin(1)^2 + cos(1)^2 - 1)";
    for text in ["e", "exp(1/7)", "(12+5*sqrt(150))/(-32)", "sqrt(2^126+12345)", "cbrt(5)"] {
        assert_eq!(
            certain(&number(text), 400),
            certain(&number(&format!("{text} + {zero}")), 400),
            "{text}"
        );
    }
    assert_eq!(certain(&number("polyroot(x^3-5)"), 3000), certain(&number("cbrt(5)"), 3000));
}

#[test]
fn convergents_obey_the_recurrence_across_periods() {
    let effort = Effort::default();
    for text in ["(3-sqrt(19))/7", "-pi", "sqrt(2)"] {
        let mut expansion = Expansion::new(&number(text));
        let [mut this, mut before] = [[1, 0], [0, 1]].map(|pair| pair.map(BigInt::from));
        for row in 0..700 {
            let term = expansion.term(row, &effort).unwrap().unwrap();
            let next = [0, 1].map(|i| &term * &this[i] + &before[i]);
            before = std::mem::replace(&mut this, next);
            let convergent = expansion.convergent(row, &effort).unwrap().map(BigRational::into_raw);
            assert_eq!(convergent, Some(this.clone().into()), "{text} at {row}");
        }
    }
}

#[test]
fn a_period_too_long_to_find_still_gives_terms() {
    let mut root = Expansion::new(&number("sqrt(10^18+3)"));
    let effort = Effort::default();
    assert_eq!(root.term(1, &effort), Ok(Some(666_666_666.into())));
    assert!(root.term(2_000_000, &effort).unwrap().is_some() && root.period().is_none());
}
