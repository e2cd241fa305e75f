//! A reader who follows what `equation` says about all solutions finds those that a search does.

use std::collections::BTreeSet;

use contfrac::BigInt;

use super::run;

/// The search covers |x| and |y| up to this.
const REACH: i64 = 150;

type Points = BTreeSet<(i64, i64)>;

fn searched(holds: impl Fn(i64, i64) -> bool) -> Points {
    let square = (-REACH..=REACH).flat_map(|x| (-REACH..=REACH).map(move |y| (x, y)));
    square.filter(|&(x, y)| holds(x, y)).collect()
}

fn between<'a>(text: &'a str, before: &str, after: &str) -> &'a str {
    let (_, rest) = text.split_once(before).unwrap_or_else(|| panic!("no {before:?} in {text}"));
    rest.split_once(after).map_or(rest, |(inside, _)| inside)
}

fn integers(text: &str) -> Vec<BigInt> {
    text.split(|c: char| !c.is_ascii_digit()).filter_map(|word| word.parse().ok()).collect()
}

/// The value of a sum such as `2x − y + 1` or `t² − 3`.
fn value(sum: &str, unknowns: &[(&str, i64)]) -> i64 {
    let term = |term: &str| {
        let unknown =
            unknowns.iter().find_map(|(name, value)| Some((term.strip_suffix(name)?, *value)));
        match unknown.unwrap_or((term, 1)) {
            ("", value) => value,
            ("-", value) => -value,
            (factor, value) => factor.parse::<i64>().unwrap() * value,
        }
    };
    sum.replace(" − ", " + -").replace('−', "-").split(" + ").map(term).sum()
}

/// What the stated rule makes of the stated solutions, up to `reach` in both parts.
fn by_the_unit(text: &str, reach: i64) -> Points {
    let starts = integers(between(between(text, " of solutions (", "\n"), ")", "\n"));
    let unit = integers(&between(text, " by ", " any number").replace(" √", " 1√"));
    let [unit_x, unit_y, d] = &unit[..] else { panic!("no unit in {text}") };
    let mut points = Points::new();
    for start in starts.chunks(2) {
        let mut x = start[0].clone();
        let mut y = start[1].clone();
        while x <= reach.into() && y <= reach.into() {
            let [small_x, small_y] = [&x, &y].map(|part| i64::try_from(part).unwrap());
            points.extend([1, -1].iter().flat_map(|s| [1, -1].map(|t| (s * small_x, t * small_y))));
            (x, y) = (&x * unit_x + &y * unit_y * d, &x * unit_y + &y * unit_x);
        }
    }
    points
}

/// The solutions within reach, by the sentences alone.
fn followed(text: &str, rows: Points) -> Points {
    if text.contains("There is no solution.") {
        Points::new()
    } else if text.contains("These are all.") {
        rows
    } else if text.contains("for any integer t") {
        let families =
            text.lines().filter_map(|line| line.strip_prefix("x = ")?.split_once(", y = "));
        let point =
            |(x, y), t: i64| [x, y].map(|sum| value(sum, &[("t²", t * t), ("t", t)])).into();
        families
            .flat_map(|family| (-2 * REACH..=2 * REACH).map(move |t| point(family, t)))
            .collect()
    } else {
        let pairs = by_the_unit(text, 1 << 40);
        if !text.contains("It says") {
            return pairs;
        }
        let forms = [between(text, "for X = ", ","), between(text, ", Y = ", ".")];
        let [first, second] = forms.map(|form| {
            let at = |x, y| value(form, &[("x", x), ("y", y)]);
            [at(1, 0) - at(0, 0), at(0, 1) - at(0, 0), at(0, 0)]
        });
        let at = |[of_x, of_y, constant]: [i64; 3], x, y| of_x * x + of_y * y + constant;
        searched(|x, y| pairs.contains(&(at(first, x, y), at(second, x, y))))
    }
}

fn check([a, b, c, d, e, f]: [i64; 6], count: usize) {
    let equation = format!("({a})*x^2+({b})*x*y+({c})*y^2+({d})*x+({e})*y+({f})=0");
    let text = run(&format!("equation {equation} -n {count}")).out;
    let row = |line: &str| {
        let (x, y) = line.trim().split_once(' ')?;
        Some((x.parse().ok()?, y.trim().parse().ok()?))
    };
    let expected = searched(|x, y| a * x * x + b * x * y + c * y * y + d * x + e * y + f == 0);
    if text.contains("solutions in all") {
        return assert_eq!(between(&text, "There are ", " "), expected.len().to_string(), "{text}");
    }
    let mut points = followed(&text, text.lines().filter_map(row).collect());
    points.retain(|(x, y)| x.abs().max(y.abs()) <= REACH);
    assert_eq!(points, expected, "{text}");
}

#[test]
fn every_class_is_given_whatever_rows_are_shown() {
    for line in ["equation x^2-13y^2=27 -n 4", "equation x^2-13y^2=27 -n 0", "pell 13 --rhs 27"] {
        let text = run(line).out;
        assert!(text.contains("each: (12, 3), (40, 11), (220, 61), (768, 213)."), "{text}");
    }
    for (d, n) in [(13, 108), (13, 27), (2, 1), (2, 49), (2, -98), (12, 36), (5, -20), (7, 9657)] {
        let is_square = |square: &i64| *square >= 0 && square.isqrt().pow(2) == *square;
        let solve =
            |y: i64| Some(n + d * y * y).filter(is_square).map(|square| (square.isqrt(), y));
        let expected: Points = (0..100_000).filter_map(solve).collect();
        let mut points = by_the_unit(&run(&format!("equation x^2-{d}y^2={n} -n 1")).out, 1 << 40);
        points.retain(|(x, y)| *x >= 0 && (0..100_000).contains(y));
        assert_eq!(points, expected, "D = {d}, N = {n}");
    }
}

#[test]
fn the_sentences_lead_to_every_solution_of_any_conic() {
    let mut random = fastrand::Rng::with_seed(21);
    for round in 0..120 {
        let mut coefficients: [i64; 6] = std::array::from_fn(|_| random.i64(-3..=3));
        if round % 4 == 0 {
            let [p, q] = [random.i64(1..=2), random.i64(-2..=2)];
            coefficients[..3].copy_from_slice(&[p * p, 2 * p * q, q * q]);
        }
        // Most pass through a chosen point, so that they have solutions.
        if round % 5 > 0 {
            let [a, b, c, d, e, _] = coefficients;
            let [x, y] = [(); 2].map(|()| random.i64(-2..=2));
            coefficients[5] = -(a * x * x + b * x * y + c * y * y + d * x + e * y);
        }
        check(coefficients, round % 7);
    }
    // This parabola has sixteen families.
    check([1, 0, 0, 0, -120, -1], 1);
}

#[test]
fn lines_of_irrational_slope_are_no_hyperbola() {
    let out = run("equation x^2=2y^2").out;
    assert!(out.contains("· lines") && out.contains("These are all."), "{out}");
}
