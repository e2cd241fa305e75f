use contfrac::{BigInt, Effort, ErrorKind, Expansion, Family, Pell, period_length};

use crate::number;

fn pell(d: impl Into<BigInt>, n: impl Into<BigInt>) -> Pell {
    Pell::new(&d.into(), &n.into(), &Effort::default()).unwrap()
}

#[test]
fn solutions_are_those_that_a_search_finds() {
    const REACH: i64 = 20_000;
    let mut random = fastrand::Rng::with_seed(4);
    let effort = Effort::default();
    let mut found = 0;
    for round in 0..900 {
        // Shared square factors make the imprimitive classes.
        let shared = [1, 1, 4, 9, 8, 25][round % 6];
        let d = random.i64(2..80) * shared;
        let n = random.i64(1..300) * if random.bool() { shared } else { -shared };
        if d.isqrt().pow(2) == d {
            continue;
        }
        let solve = |y: i64| {
            Some(n + d * y * y)
                .filter(|&square| square > 0 && square.isqrt().pow(2) == square)
                .map(|square| (square.isqrt().into(), y.into()))
        };
        let searched: Vec<(BigInt, BigInt)> = (1..=REACH).filter_map(solve).collect();
        let equation = pell(d, n);
        let solved = (0..).map_while(|index| equation.solution(index, &effort).unwrap());
        assert_eq!(
            solved.take_while(|(_, y)| *y <= REACH.into()).collect::<Vec<_>>(),
            searched,
            "D = {d}, N = {n}"
        );
        for (index, (x, _)) in searched.iter().enumerate() {
            assert_eq!(
                equation.digits(index as u64, &effort),
                Ok(Some(x.to_string().len() as u128))
            );
        }
        found += searched.len();
    }
    assert!(found > 300);
}

#[test]
fn a_planted_solution_of_a_large_equation_is_found() {
    let mut random = fastrand::Rng::with_seed(5);
    let effort = Effort::default();
    for d in [2, 13, 34, 61, 244, 9739, 1_000_003] {
        let x = BigInt::from(random.u64(1..1_000_000_000));
        let y = BigInt::from(random.u64(1..1_000_000));
        let equation = pell(d, &x * &x - &y * &y * d);
        let mut solutions = (0..).map(|index| equation.solution(index, &effort).unwrap().unwrap());
        assert_eq!(solutions.find(|solution| solution.0 >= x), Some((x, y)), "D = {d}");
    }
}

#[test]
fn sizes_come_without_solutions() {
    let effort = Effort::default();
    let huge = pell(10u128.pow(20) + 39, 1);
    assert_eq!(huge.digits(0, &effort), Ok(Some(8_535_185_319)));
    assert_eq!(huge.solution(0, &effort).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(pell(10u128.pow(20) + 39, -1).classes(), 0);
    assert_eq!(pell(10u128.pow(36) - 1, 1).digits(0, &effort), Ok(Some(19)));
    let cattle = pell(410_286_423_278_424u64, 1).solution(0, &effort).unwrap().unwrap();
    assert_eq!(cattle.0.to_string().len(), 103_273);
}

#[test]
fn lengths_are_those_of_the_expansions() {
    let effort = Effort::default();
    for d in (2u64..200).chain([10_000_000_019]).filter(|d| d.isqrt().pow(2) != *d) {
        for (family, text) in
            [(Family::SquareRoot, format!("√{d}")), (Family::HalfInteger, format!("(1+√{d})/2"))]
        {
            let mut expansion = Expansion::new(&number(&text));
            expansion.term(0, &effort).unwrap();
            assert_eq!(
                period_length(&d.into(), family, &effort).ok(),
                expansion.period().map(|period| period.length),
                "{text}"
            );
        }
    }
    assert_eq!(
        period_length(&(10u64.pow(18) + 3).into(), Family::SquareRoot, &effort),
        Ok(286_778_622)
    );
}
