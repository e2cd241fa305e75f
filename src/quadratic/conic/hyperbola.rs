//! Solutions of Pell's form X² − DY² = N that give whole x and y.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::form::{LatticePoint, Substitution, keep_least, size};
use crate::kernel::{Digits, Effort, Error, Result, limits};
use crate::quadratic::Pell;

/// Classes times powers of the unit that are tried for whole x and y; these take a few seconds.
const MAX_RESIDUES: u64 = 5_000_000;
const MAX_TOTAL_DIGITS: u128 = 50_000_000;

/// The least solution of each class, and their products with powers of the unit, modulo the
/// determinant. So only the solutions that give whole x and y are ever built.
struct Residues {
    modulus: BigInt,
    d: BigInt,
    unit: LatticePoint,
    first: Vec<LatticePoint>,
    current: Vec<LatticePoint>,
}

impl Residues {
    fn new(pell: &Pell, units: &Pell, modulus: BigInt, effort: &Effort) -> Result<Self> {
        let reduced = |pell: &Pell, index| -> Result<LatticePoint> {
            let solution = if modulus.is_one() { None } else { pell.solution(index, effort)? };
            Ok(solution.map(|(x, y)| (x % &modulus, y % &modulus)).unwrap_or_default())
        };
        let first =
            (0..pell.classes()).map(|class| reduced(pell, class)).collect::<Result<Vec<_>>>()?;
        Ok(Self {
            d: pell.d().clone(),
            unit: reduced(units, 0)?,
            current: first.clone(),
            first,
            modulus,
        })
    }

    fn advance(&mut self) {
        let (unit_x, unit_y) = &self.unit;
        for (x, y) in &mut self.current {
            let next_x = (&*x * unit_x + &*y * unit_y * &self.d).mod_floor(&self.modulus);
            *y = (&*x * unit_y + &*y * unit_x).mod_floor(&self.modulus);
            *x = next_x;
        }
    }
}

/// The `count` least whole points; none if there are none at all.
pub fn least_points(
    pell: &Pell,
    back: &Substitution,
    count: usize,
    effort: &Effort,
) -> Result<Vec<LatticePoint>> {
    let Some(units) = pell.of_units() else { return Ok(Vec::new()) };
    let mut points: Vec<_> =
        pell.on_an_axis().iter().flat_map(|values| back.undo_with_signs(values)).collect();
    let mut residues = Residues::new(pell, &units, back.determinant().abs(), effort)?;
    let mut built_digits = 0;
    for index in 0.. {
        let class = (index % pell.classes()) as usize;
        if class == 0 && index > 0 {
            residues.advance();
            if points.is_empty() && residues.current == residues.first {
                break;
            }
        }
        effort.check()?;
        limits::check_count(index, MAX_RESIDUES, "residues to try on a hyperbola")?;
        if back.undo_with_signs(&residues.current[class]).is_empty() {
            continue;
        }
        let digits = pell.digits(index, effort)?.unwrap_or_default();
        // X rises with the index, and at a better point than the last kept it would be small.
        if points.len() >= count
            && (points.len() < 1000 || index.is_multiple_of(64) || digits > 10_000)
        {
            keep_least(&mut points, count);
            let reach = points.get(count - 1).map(|last| back.first.bound(&size(last)));
            if reach.is_some_and(|reach| digits > Digits::of(&reach).length) {
                break;
            }
        }
        built_digits += digits;
        if built_digits > MAX_TOTAL_DIGITS {
            let limit = format!(
                "the limit is {MAX_TOTAL_DIGITS} digits in all solutions; this one has {digits}"
            );
            return Err(Error::limit(limit));
        }
        points.extend(
            pell.solution(index, effort)?.iter().flat_map(|values| back.undo_with_signs(values)),
        );
    }
    Ok(points)
}
