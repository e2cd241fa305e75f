//! Project Euler 192: the sum of the denominators of the best approximations to √n with
//! denominators up to 10^12, over the n up to 100,000 that are no squares.
//!
//! `cargo run --release --example euler_192`

use contfrac::{BigInt, Effort, Kind, Number, Result, closest_fraction};

fn sum_of_denominators(last: u32, bound: u64) -> Result<BigInt> {
    let effort = Effort::default();
    let mut sum = BigInt::default();
    for n in 2..=last {
        let root = Number::from(n).sqrt(&effort)?;
        if root.kind() == Kind::Quadratic {
            sum += closest_fraction(&root, &bound.into(), &effort)?.denom();
        }
    }
    Ok(sum)
}

fn main() -> Result<()> {
    println!("{}", sum_of_denominators(100_000, 10u64.pow(12))?);
    Ok(())
}

#[test]
fn small_cases_match_a_search() {
    let miss = |n: u32, q: u32| {
        let multiple = f64::from(n).sqrt() * f64::from(q);
        (multiple - multiple.round()).abs() / f64::from(q)
    };
    // A multiple of the best denominator is as good, up to rounding.
    let best =
        |n| (1..=30).reduce(|best, q| if miss(n, q) < miss(n, best) - 1e-12 { q } else { best });
    let searched: u32 = (2..=50u32).filter(|n| n.isqrt().pow(2) != *n).filter_map(best).sum();
    assert_eq!(sum_of_denominators(50, 30), Ok(searched.into()));
}
