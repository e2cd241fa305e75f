//! Pell's equation, x² − Dy² = N.

use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::classes;
use super::element::Element;
use super::query::Estimate;
use super::unit::{PRECISION, Unit};
use crate::kernel::{Ball, Decimal, Digits, Effort, Error, Result, allowance, integer};

/// For |N| > 1 the whole cycle is walked, so the unit may have at most this many digits.
const MAX_WALKED_DIGITS: u64 = 10_000_000;
/// So many bits settle the size of nearly any solution, at a fraction of the cost of all.
const QUICK_PRECISION: u64 = 128;

/// The solutions of x² − Dy² = N with x, y > 0, numbered from 0 in ascending order.
///
/// ```
/// use contfrac::{Effort, Pell};
///
/// let effort = Effort::default();
/// let pell = Pell::new(&61.into(), &1.into(), &effort)?;
/// assert_eq!(pell.solution(0, &effort)?, Some((1766319049.into(), 226153980.into())));
///
/// // Archimedes' cattle problem, sized without being solved.
/// let cattle = Pell::new(&410286423278424u64.into(), &1.into(), &effort)?;
/// assert_eq!(cattle.digits(0, &effort)?, Some(103273));
/// # Ok::<(), contfrac::Error>(())
/// ```
#[derive(Debug)]
pub struct Pell {
    d: BigInt,
    n: BigInt,
    /// The fundamental unit; `None` if no solution can exist whatever the unit is.
    unit: Option<Arc<Unit>>,
    /// The least solution of each class in ascending order; `None` stands for the unit itself.
    classes: Vec<Option<Element>>,
    built: Arc<OnceLock<Element>>,
}

impl Pell {
    /// Finds all classes of solutions of x² − `d`·y² = `n`.
    ///
    /// # Errors
    ///
    /// If `d` is a square or not positive, or `n` is zero. If the work would pass a limit: `n` is
    /// too hard to factor or gives too many classes, `d` is over 10^28 and has a long period, or
    /// |`n`| > 1 and the fundamental unit has over 10,000,000 digits.
    pub fn new(d: &BigInt, n: &BigInt, effort: &Effort) -> Result<Self> {
        if !d.is_positive() {
            return Err(Error::input("D must be positive; contfrac equation solves the others"));
        }
        if integer::exact_root(d, 2).is_some() {
            return Err(Error::input(
                "D is a perfect square, so this is no Pell equation; contfrac equation solves it",
            ));
        }
        if n.is_zero() {
            return Err(Error::input("N must not be zero"));
        }
        let mut pell = Self {
            d: d.clone(),
            n: n.clone(),
            unit: None,
            classes: Vec::new(),
            built: Arc::default(),
        };
        let candidates = classes::candidates(d, n, effort)?;
        if candidates.is_empty() {
            return Ok(pell);
        }
        let unit = pell.unit.insert(Unit::new(d, effort)?.into());
        if n.magnitude().is_one() {
            pell.classes.extend((n.is_positive() || unit.negative).then_some(None));
            return Ok(pell);
        }
        let digits = unit.size.log10() as u64 + 1;
        let negative = unit.negative;
        if digits > MAX_WALKED_DIGITS {
            let limit = format!("the limit for N other than ±1 is {MAX_WALKED_DIGITS}");
            return Err(Error::limit(format!(
                "the fundamental unit has about {digits} digits; {limit}"
            )));
        }
        let generators = classes::generators(d, &candidates, digits, effort)?;
        let unit = pell.built_unit(effort)?.clone();
        let step = pell.step(effort)?;
        for alpha in generators {
            effort.check()?;
            let right_sign = alpha.norm(d) == *n;
            if right_sign || negative {
                let alpha = if right_sign { alpha } else { alpha.mul(&unit, d) };
                pell.classes.push(Some(classes::least_positive(alpha, n, &step, d)));
            }
        }
        pell.classes.sort();
        Ok(pell)
    }

    /// The number of classes; zero if there is no solution. The solutions of one class differ by
    /// powers of the least solution for N = 1.
    pub fn classes(&self) -> u64 {
        self.classes.len() as u64
    }

    /// The solution with x = 0 or y = 0 and no negative part, which the numbering leaves out.
    ///
    /// Its x + y√D is √|N|, and the least numbered solution of each class lies above that and at
    /// most at √|N| times the least solution for N = 1. So it belongs to the last class.
    pub(crate) fn on_an_axis(&self) -> Option<(BigInt, BigInt)> {
        if self.n.is_positive() {
            return Some((integer::exact_root(&self.n, 2)?, BigInt::zero()));
        }
        let (square, rest) = integer::div_mod(&-&self.n, &self.d);
        Some((BigInt::zero(), integer::exact_root(&square, 2).filter(|_| rest.is_zero())?))
    }

    /// Whether x² − Dy² = −1 is soluble, which is when the period of √D is odd.
    pub(crate) fn has_odd_period(&self) -> Option<bool> {
        self.unit.as_ref().map(|unit| unit.negative)
    }

    /// The equation with this D and N = −1, which shares the work on the unit.
    pub(crate) fn negative(&self) -> Self {
        Self {
            d: self.d.clone(),
            n: (-1).into(),
            unit: self.unit.clone(),
            classes: Vec::from_iter((self.has_odd_period() == Some(true)).then_some(None)),
            built: self.built.clone(),
        }
    }

    /// The equation with this D and N = 1. This one must have found the unit, as any with solutions has.
    pub(crate) fn positive(&self) -> Self {
        Self { n: 1.into(), classes: vec![None], ..self.negative() }
    }

    pub(crate) fn d(&self) -> &BigInt {
        &self.d
    }

    pub(crate) fn n(&self) -> &BigInt {
        &self.n
    }

    /// For N = ±1, the number of periods of √D after which solution `index` is a convergent.
    pub(super) fn periods_to(&self, index: u64) -> Option<u128> {
        self.locate(index).filter(|(class, ..)| class.is_none()).map(|(.., power)| power)
    }

    fn built_unit(&self, effort: &Effort) -> Result<&Element> {
        if let (None, Some(unit)) = (self.built.get(), &self.unit) {
            let element = unit.build(effort)?;
            return Ok(self.built.get_or_init(|| element));
        }
        Ok(self.built.get().expect("an equation with solutions has a unit"))
    }

    /// The least solution for N = 1.
    fn step(&self, effort: &Effort) -> Result<Element> {
        let unit = self.built_unit(effort)?;
        Ok(if self.has_odd_period() == Some(true) {
            unit.square(&(-1).into())
        } else {
            unit.clone()
        })
    }

    /// The least solution of a class, the unit, and the power of the unit by which that solution is
    /// multiplied to give solution `index`. A class of `None` stands for 1.
    fn locate(&self, index: u64) -> Option<(Option<&Element>, &Unit, u128)> {
        let unit = self.unit.as_deref()?;
        let class = &self.classes[index.checked_rem(self.classes())? as usize];
        let per_step = 1 + u128::from(unit.negative);
        let first = if class.is_some() {
            0
        } else if self.n.is_positive() {
            per_step
        } else {
            1
        };
        Some((class.as_ref(), unit, first + u128::from(index / self.classes()) * per_step))
    }

    /// Enclosures of x and of y√D.
    fn enclose(&self, index: u64, precision: u64) -> Result<Option<[Ball; 2]>> {
        let Some((class, unit, power)) = self.locate(index) else { return Ok(None) };
        let least = class.map_or(Ok(1.into()), |least| least.enclose(&self.d, precision))?;
        let alpha = least.mul(&unit.size.rounded(precision).pow(power, precision), precision);
        let conjugate = Ball::from(&self.n).div(&alpha, precision)?;
        let doubled = [alpha.add(&conjugate, precision), alpha.sub(&conjugate, precision)];
        Ok(Some(doubled.map(|ball| ball.scaled(-1))))
    }

    /// The number of digits of x in solution `index`, found without building it.
    ///
    /// # Errors
    ///
    /// If x is too large to build, and so near a round number that its enclosure does not settle
    /// its first digit.
    pub fn digits(&self, index: u64, effort: &Effort) -> Result<Option<u128>> {
        if let Ok(Some([x, _])) = self.enclose(index, QUICK_PRECISION)
            && let Some(digits) = Estimate::of_ball(&x).digits()
        {
            return Ok(Some(digits as u128));
        }
        let Some([x, _]) = self.enclose(index, PRECISION)? else { return Ok(None) };
        // Only a round number or its near neighbour needs the exact value.
        match Decimal::of_ball(&x, 1) {
            Some(lead) => Ok(Some(lead.exponent as u128 + 1)),
            None if x.magnitude() > i128::from(allowance().built_digits * 3) => {
                Err(Error::unproven("x is too near a round number to size; undecided"))
            }
            None => Ok(self.build(index, effort)?.map(|solution| Digits::of(&solution.x).length)),
        }
    }

    /// The leading digits of x and y in solution `index`.
    pub(crate) fn leading(&self, index: u64, count: usize) -> Result<Option<[Option<Decimal>; 2]>> {
        let Some([x, y_root]) = self.enclose(index, PRECISION)? else { return Ok(None) };
        let y = y_root.div(&Ball::from(&self.d).sqrt(PRECISION)?, PRECISION)?;
        Ok(Some([x, y].map(|ball| Decimal::of_ball(&ball, count))))
    }

    /// Refuses a solution that is too large to build, and says its size.
    pub(crate) fn check_size(&self, index: u64, effort: &Effort) -> Result<()> {
        let limit = allowance().built_digits;
        match self.digits(index, effort)? {
            Some(digits) if digits > u128::from(limit) => {
                Err(Error::limit(format!("x has {digits} digits; the limit is {limit}")))
            }
            _ => Ok(()),
        }
    }

    /// `(x, y)` of solution `index`, checked against the equation; `None` if there are none.
    ///
    /// # Errors
    ///
    /// If x has over 200,000,000 digits, or [`digits`](Self::digits) fails.
    pub fn solution(&self, index: u64, effort: &Effort) -> Result<Option<(BigInt, BigInt)>> {
        self.check_size(index, effort)?;
        Ok(self.build(index, effort)?.map(|Element { x, y }| (x, y)))
    }

    fn build(&self, index: u64, effort: &Effort) -> Result<Option<Element>> {
        let Some((class, unit, power)) = self.locate(index) else { return Ok(None) };
        let (steps, odd) = if unit.negative { (power / 2, power % 2 == 1) } else { (power, false) };
        let mut factors: Vec<_> = class.into_iter().cloned().collect();
        if odd {
            factors.push(self.built_unit(effort)?.clone());
        }
        match steps {
            0 => {}
            1 => factors.push(self.step(effort)?),
            _ => factors.push(self.step(effort)?.pow(steps as u64, &self.d, effort)?),
        }
        let solution = factors.into_iter().reduce(|a, b| a.mul(&b, &self.d));
        assert!(
            solution.iter().all(|s| s.norm(&self.d) == self.n),
            "a solution failed its equation"
        );
        Ok(solution)
    }
}
