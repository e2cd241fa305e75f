//! Gear trains: the ratio of tooth counts nearest to a target.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use crate::kernel::rational::small;
use crate::kernel::{Effort, Error, Result, limits};
use crate::number::Number;

pub const MAX_TEETH: u64 = 1000;

/// The tooth counts of the wheels above and below the fraction bar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Train {
    /// A wheel for each stage; their product is the ratio's numerator.
    pub driven: Vec<u64>,
    /// The wheels that turn those.
    pub driving: Vec<u64>,
}

impl Train {
    /// Turns in for each turn out.
    pub fn ratio(&self) -> BigRational {
        let [top, bottom] =
            [&self.driven, &self.driving].map(|wheels| wheels.iter().product::<u64>() as i64);
        small(top, bottom)
    }
}

/// Every product of `stages` wheels, with its most even choice of wheels.
fn products(teeth: &RangeInclusive<u64>, stages: usize) -> BTreeMap<u64, Vec<u64>> {
    if stages == 1 {
        return teeth.clone().map(|a| (a, vec![a])).collect();
    }
    teeth.clone().flat_map(|a| (a..=*teeth.end()).map(move |b| (a * b, vec![a, b]))).collect()
}

/// The best train of one or two stages. A tie goes to the smaller driving wheels.
///
/// ```
/// let train = contfrac::uses::gear_train(&"6.931".parse()?, &(12..=60), 2, &Default::default())?;
/// assert_eq!((train.driven, train.driving), (vec![43, 49], vec![16, 19]));
/// # Ok::<(), contfrac::Error>(())
/// ```
pub fn gear_train(
    ratio: &Number,
    teeth: &RangeInclusive<u64>,
    stages: usize,
    effort: &Effort,
) -> Result<Train> {
    if ratio.compare(&BigRational::zero(), effort)?.is_le() {
        return Err(Error::input("a gear ratio must be positive"));
    }
    if *teeth.start() == 0 || !(1..=2).contains(&stages) {
        return Err(Error::input("a train has one or two stages, and a wheel has teeth"));
    }
    limits::check_count(*teeth.end(), MAX_TEETH, "teeth on a gear")?;
    let products = products(teeth, stages);
    ratio.settle(64, effort, |x| {
        // The error is |p·bottom − q·top| / (q·bottom), and q is the same for all.
        let p = x.numer();
        let q = x.denom();
        let mut best = None;
        for &bottom in products.keys() {
            effort.check()?;
            let scaled = p * bottom;
            let ideal = (&scaled / q).to_u64().unwrap_or(u64::MAX).min(u64::MAX - 1);
            for (&top, _) in products
                .range(..=ideal)
                .next_back()
                .into_iter()
                .chain(products.range(ideal + 1..).next())
            {
                let miss = (&scaled - q * top).magnitude().clone();
                if best.as_ref().is_none_or(|(least, _, under)| &miss * *under < least * bottom) {
                    best = Some((miss, top, bottom));
                }
            }
        }
        let (_, top, bottom) = best.ok_or_else(|| Error::input("the range of teeth is empty"))?;
        Ok(Train { driven: products[&top].clone(), driving: products[&bottom].clone() })
    })
}

#[cfg(test)]
mod tests {
    use num_traits::Signed;

    use super::*;

    #[test]
    fn no_train_in_the_range_is_closer() {
        let mut random = fastrand::Rng::with_seed(6);
        for _ in 0..20 {
            let x = small(random.i64(1..9000), 1000);
            let miss = |ratio: BigRational| (ratio - &x).abs();
            let products = || (7..=16).flat_map(|a| (7..=16).map(move |b| a * b));
            let least = products()
                .flat_map(|top| products().map(move |bottom| small(top, bottom)))
                .map(miss)
                .min();
            let train = gear_train(&x.clone().into(), &(7..=16), 2, &Effort::default()).unwrap();
            assert_eq!(Some(miss(train.ratio())), least);
        }
    }
}
