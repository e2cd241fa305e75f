use contfrac::{
    Algorithm, BigInt, BigRational, Convergence, Effort, Expansion, Farey, Generalised, Pade, Turn,
    simultaneous,
};
use num_traits::{Signed, ToPrimitive, Zero};
use proptest::proptest;

use crate::{fraction, number, ratio, seeded};

fn repeated<T: Clone>(item: T, count: &BigInt) -> impl Iterator<Item = T> + use<T> {
    std::iter::repeat_n(item, count.to_usize().unwrap())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn negative_expansions_are_repeated_ceilings(x in fraction(-300..300, 1..200)) {
        let next = |x: &BigRational| (!x.is_integer()).then(|| (x.ceil() - x).recip());
        let ceilings = std::iter::successors(Some(x.clone()), next).map(|x| x.ceil().to_integer());
        let runs = Expansion::new(&x.into()).negative_runs(0..99, &Effort::default()).unwrap();
        let terms = runs.into_iter().flat_map(|run| repeated(run.term, &run.count));
        assert_eq!(Vec::from_iter(terms), Vec::from_iter(ceilings));
    }
}

#[test]
fn the_path_is_a_search_by_mediants() {
    for (p, q) in (1..30).flat_map(|p| (1..30).map(move |q| (p, q))) {
        let mut low = (0, 1);
        let mut high = (1, 0);
        let mut turns = Vec::new();
        while (low.0 + high.0) * q != p * (low.1 + high.1) {
            let mediant = (low.0 + high.0, low.1 + high.1);
            let (turn, end) = if mediant.0 * q < p * mediant.1 {
                (Turn::Right, &mut low)
            } else {
                (Turn::Left, &mut high)
            };
            *end = mediant;
            turns.push(turn);
        }
        let path = Expansion::new(&ratio(p, q).into())
            .stern_brocot_path(0..99, &Effort::default())
            .unwrap();
        assert_eq!(
            path.iter().flat_map(|(turn, count)| repeated(*turn, count)).collect::<Vec<_>>(),
            turns,
            "{p}/{q}"
        );
    }
}

#[test]
fn farey_sequences_are_the_sorted_fractions() {
    for order in 1..16 {
        let all: std::collections::BTreeSet<_> =
            (1..=order).flat_map(|q| (-9 * q..=9 * q).map(move |p| ratio(p, q))).collect();
        let expected: Vec<_> = all.range(ratio(0, 1)..).cloned().collect();
        let sequence = Farey::from_zero(&order.into()).unwrap();
        assert_eq!(sequence.take(expected.len()).collect::<Vec<_>>(), expected);
        for x in [ratio(-7, 5), ratio(2, 1), ratio(355, 113)] {
            let [down, up] =
                Farey::around(&x.clone().into(), &order.into(), &Effort::default()).unwrap();
            assert!(down.take(5).eq(all.range(..=&x).rev().take(5).cloned()), "{x}, {order}");
            assert!(up.take(5).eq(all.iter().filter(|y| **y > x).take(5).cloned()), "{x}, {order}");
        }
    }
}

#[test]
fn brounckers_convergents_are_leibnizs_sums() {
    let convergents = Generalised::parse("0", "4; (2n-3)^2", "1; 2")
        .unwrap()
        .convergents(0..30, &Effort::default())
        .unwrap();
    let sum = |n: i64| Some((0..n).map(|k| ratio(4 - k % 2 * 8, 2 * k + 1)).sum());
    assert_eq!(convergents, (0..30).map(sum).collect::<Vec<_>>());
}

#[test]
fn a_zero_denominator_is_survived_and_convergence_is_not_assumed() {
    let effort = Effort::default();
    let convergents =
        Generalised::parse("1", "1/2", "0; 1/3").unwrap().convergents(0..4, &effort).unwrap();
    assert_eq!(convergents, [Some(ratio(1, 1)), None, Some(ratio(4, 3)), Some(ratio(17, 6))]);
    for (a, b, expected) in [
        ("n^2", "1", Convergence::PositiveTerms),
        ("n^3", "1", Convergence::Unknown),
        ("-1", "2", Convergence::Pringsheim),
        ("-1", "1", Convergence::Unknown),
        ("1", "1000 - n", Convergence::Unknown),
        ("1", "2^-n", Convergence::Unknown),
    ] {
        assert_eq!(
            Generalised::parse("0", a, b).unwrap().convergence(&effort),
            Ok(expected),
            "{a}, {b}"
        );
    }
}

#[test]
fn a_pade_approximant_matches_its_series_to_its_order() {
    let mut random = fastrand::Rng::with_seed(11);
    for (m, n) in (0..6).flat_map(|m| (0..6).map(move |n| (m, n))) {
        let series: Vec<_> =
            (0..=m + n).map(|_| ratio(random.i64(1..9999), random.i64(1..99))).collect();
        let pade = Pade::new(&series, m, n, &Effort::default()).unwrap();
        assert_eq!((pade.numerator().len(), pade.denominator().len()), (m + 1, n + 1));
        for power in 0..=m + n {
            let product: BigRational = pade
                .denominator()
                .iter()
                .zip(series[..=power].iter().rev())
                .map(|(a, b)| a * b)
                .sum();
            assert_eq!(product, pade.numerator().get(power).cloned().unwrap_or_default());
        }
    }
}

#[test]
fn every_algorithm_closes_in_on_all_the_numbers() {
    let texts = ["cbrt(2)", "-pi"];
    let effort = Effort::default();
    let close =
        texts.map(|text| Expansion::new(&number(text)).convergent(150, &effort).unwrap().unwrap());
    for algorithm in [Algorithm::JacobiPerron, Algorithm::Brun, Algorithm::Selmer, Algorithm::Lll] {
        let steps = simultaneous(&texts.map(number), algorithm, 80, &effort).unwrap();
        let best = steps.iter().max_by_key(|step| &step.denominator).unwrap();
        assert!(best.denominator > 10_000.into(), "{algorithm:?}");
        assert_eq!(best.numerators.len(), close.len());
        for (x, p) in close.iter().zip(&best.numerators) {
            assert!((x * &best.denominator - p).abs() < ratio(1, 2), "{algorithm:?}");
        }
    }
}

#[test]
fn jacobi_perron_and_brun_follow_their_definitions_to_the_end() {
    let mut random = fastrand::Rng::with_seed(12);
    let effort = Effort::default();
    for _ in 0..40 {
        let start = [(); 2].map(|()| ratio(random.i64(1..99_999), random.i64(1..9999)));
        let quotients = |algorithm| -> Vec<_> {
            let steps =
                simultaneous(&start.clone().map(Into::into), algorithm, 999, &effort).unwrap();
            steps.into_iter().map(|step| step.quotients).collect()
        };
        let next = |[x, y]: &[BigRational; 2]| {
            (!x.is_integer()).then(|| [y.fract() / x.fract(), x.fract().recip()])
        };
        let expected = std::iter::successors(Some(start.clone()), next)
            .map(|pair| pair.map(|x| x.to_integer()).to_vec());
        assert_eq!(quotients(Algorithm::JacobiPerron), expected.collect::<Vec<_>>());

        let mut vector = [start[0].fract(), start[1].fract(), ratio(1, 1)];
        let expected = std::iter::from_fn(|| {
            vector.sort();
            let quotient =
                (!vector[1].is_zero()).then(|| (&vector[2] / &vector[1]).to_integer())?;
            vector[2] = &vector[2] - &vector[1] * &quotient;
            Some(vec![quotient])
        });
        assert_eq!(quotients(Algorithm::Brun)[1..], expected.collect::<Vec<_>>());
    }
}
