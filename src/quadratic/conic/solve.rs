//! Telling the kinds of conic apart, and reducing each to a form that can be solved.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::curves::Curve;
use super::form::{ALL_SIGNS, LatticePoint, Letters, LinearForm, Substitution, Wanted, keep_least};
use super::parabola::Parabola;
use super::{Conic, finite, hyperbola};
use crate::kernel::{Effort, Result, integer, limits};
use crate::notation::{Math, Text, letter, text};
use crate::quadratic::Pell;

pub const MAX_POINTS: u64 = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Plane,
    Lines,
    Parabola,
    Ellipse,
    Hyperbola,
}

/// What yields all the solutions.
pub enum Method {
    EveryPoint,
    Points(Vec<LatticePoint>),
    Curves(Vec<Curve>),
    Units { pell: Box<Pell>, back: Substitution },
}

/// The simpler equation that a conic comes to.
pub enum Reduced {
    /// No unknown is left.
    Constant,
    /// One of these forms is zero.
    Lines(Vec<LinearForm>),
    /// A square would have to be this number, which is none.
    NoSquare(BigInt),
    /// X² = slope·Y + offset.
    Parabola { slope: BigInt, offset: BigInt },
    /// X·Y = n, with the divisors of n above 0.
    Product { n: BigInt, divisors: Vec<BigInt> },
    /// X² − d·Y² = n with finitely many solutions, which are `found` up to signs.
    Ellipse { d: BigInt, n: BigInt, found: Vec<LatticePoint> },
    /// The equation of [`Method::Units`].
    Pell,
}

pub struct Solved {
    pub shape: Shape,
    pub reduced: Reduced,
    /// What the equation becomes, and in which unknowns.
    pub reduction: Option<Text>,
    pub method: Method,
    /// The least solutions that were asked for.
    pub points: Vec<LatticePoint>,
    /// Whether the equation has no wanted solutions beyond `points`.
    pub are_all: bool,
}

impl Solved {
    /// Whether the wanted solutions are known to be finitely many.
    pub(crate) fn is_finite(&self) -> bool {
        self.are_all || matches!(self.method, Method::Points(_))
    }

    /// Whether there is no wanted solution.
    pub fn is_insoluble(&self) -> bool {
        self.are_all && self.points.is_empty()
    }
}

struct Plan {
    shape: Shape,
    reduced: Reduced,
    reduction: Option<Text>,
    method: Method,
}

/// The points at which any of the forms is zero.
fn lines(mut forms: Vec<LinearForm>, letters: Letters) -> Plan {
    forms = forms.iter().map(|form| form.primitive().1).collect();
    forms.dedup();
    let equations = forms.iter().map(|form| form.written(letters).equals(0));
    let reduction = Some(Text::joined(equations, " or ")).filter(|_| !forms.is_empty());
    Plan {
        shape: Shape::Lines,
        reduction,
        method: Method::Curves(forms.iter().filter_map(Curve::line).collect()),
        reduced: Reduced::Lines(forms),
    }
}

/// Solves X·Y = n, where X and Y are the forms of `back`.
fn product(back: Substitution, n: &BigInt, letters: Letters) -> Result<Plan> {
    if n.is_zero() {
        return Ok(lines(vec![back.first, back.second], letters));
    }
    let pairs = finite::factor_pairs(n)?;
    let points = pairs.iter().filter_map(|pair| back.undo(pair)).collect();
    let mut divisors: Vec<_> =
        pairs.into_iter().map(|(first, _)| first).filter(Signed::is_positive).collect();
    divisors.sort();
    let reduced = Reduced::Product { n: n.clone(), divisors };
    let [first, second] = [&back.first, &back.second].map(|form| form.written(letters));
    let reduction = Some((first * second).equals(Math::brief(n)).into());
    Ok(Plan { shape: Shape::Hyperbola, reduced, reduction, method: Method::Points(points) })
}

/// X² − D·Y² = N, in the unknowns of `back`.
struct PellForm {
    d: BigInt,
    n: BigInt,
    back: Substitution,
}

impl Conic {
    /// Completes both squares, for a discriminant that is not zero and an a or c that is not.
    fn pell_form(&self) -> Option<PellForm> {
        let discriminant = self.discriminant();
        if discriminant.is_zero() || (self.a.is_zero() && self.c.is_zero()) {
            return None;
        }
        if self.a.is_zero() {
            let form = self.swapped().pell_form()?;
            let back = Substitution {
                first: form.back.first.swapped(),
                second: form.back.second.swapped(),
            };
            return Some(PellForm { back, ..form });
        }
        // With U = 2ax + by + d and V = Δy + g, the equation is Δ·U² − V² = n.
        let Self { a, b, d, e, f, .. } = self;
        let g = b * d - a * e * 2u8;
        let n = &discriminant * (d * d - a * f * 4u8) - &g * &g;
        let (u_content, u) = LinearForm::new(a * 2u8, b.clone(), d.clone()).primitive();
        let (v_content, v) = LinearForm::new(BigInt::zero(), discriminant.clone(), g).primitive();
        let mut squares =
            [(discriminant * &u_content * &u_content, u), (-&v_content * &v_content, v)];
        squares.sort_by_key(|(coefficient, _)| coefficient.abs());
        let [(lesser, first), (greater, second)] = squares;
        let common = lesser.gcd(&greater).gcd(&n) * lesser.signum();
        let scale = lesser / &common;
        let back = Substitution { first: first.times(&scale), second };
        Some(PellForm { d: -greater / &common * &scale, n: n / &common * &scale, back })
    }

    fn central_plan(&self, PellForm { d, n, back }: PellForm, effort: &Effort) -> Result<Plan> {
        if let Some(root) = d.is_positive().then(|| integer::exact_root(&d, 2)).flatten() {
            let [first, second] =
                [-&root, root].map(|slope| back.first.plus(&back.second.times(&slope)));
            return product(Substitution { first, second }, &n, self.letters);
        }
        let squares = [(&BigInt::one(), letter('X').squared()), (&-&d, letter('Y').squared())];
        let form = Math::combination(squares, Math::brief).equals(Math::brief(&n));
        let unknowns = [&back.first, &back.second].map(|form| form.written(self.letters));
        let is_as_given = unknowns == self.letters.map(letter);
        let [first, second] = unknowns;
        let reduction =
            text!("{} for {}, {}", form, letter('X').equals(first), letter('Y').equals(second));
        let shape = if d.is_negative() {
            Shape::Ellipse
        } else if n.is_zero() {
            Shape::Lines
        } else {
            Shape::Hyperbola
        };
        let (method, reduced) = if d.is_negative() || n.is_zero() {
            let found = finite::on_ellipse(&d, &n, effort)?;
            let points = found.iter().flat_map(|values| back.undo_with_signs(values, &ALL_SIGNS));
            (Method::Points(points.collect()), Reduced::Ellipse { d, n, found })
        } else {
            (Method::Units { pell: Pell::new(&d, &n, effort)?.into(), back }, Reduced::Pell)
        };
        Ok(Plan { shape, reduced, reduction: Some(reduction).filter(|_| !is_as_given), method })
    }

    /// The D of the Pell equation that it comes to, if it comes to one.
    pub(crate) fn pell_radicand(&self) -> Option<BigInt> {
        let PellForm { d, n, .. } = self.pell_form()?;
        (d.is_positive() && !n.is_zero() && integer::exact_root(&d, 2).is_none()).then_some(d)
    }

    fn parabolic_plan(&self, effort: &Effort) -> Result<Plan> {
        let is_swapped = self.a.is_zero();
        let parabola = Parabola::of(&if is_swapped { self.swapped() } else { self.clone() });
        let square = if is_swapped { parabola.square.swapped() } else { parabola.square.clone() };
        let Parabola { slope, offset, .. } = &parabola;
        if slope.is_zero() {
            let root = (!offset.is_negative()).then(|| integer::exact_root(offset, 2)).flatten();
            return Ok(match root {
                Some(root) => lines(vec![square.less(&root), square.less(&-root)], self.letters),
                None => Plan {
                    reduced: Reduced::NoSquare(offset.clone()),
                    reduction: Some(
                        square.written(self.letters).squared().equals(Math::brief(offset)).into(),
                    ),
                    ..lines(Vec::new(), self.letters)
                },
            });
        }
        let linear = letter(self.letters[usize::from(!is_swapped)]);
        let right = Math::combination([(slope, linear), (offset, 1.into())], Math::brief);
        let restore = |curve: Curve| if is_swapped { curve.swapped() } else { curve };
        let method = Method::Curves(parabola.families(effort)?.into_iter().map(restore).collect());
        Ok(Plan {
            shape: Shape::Parabola,
            reduced: Reduced::Parabola { slope: slope.clone(), offset: offset.clone() },
            reduction: Some(square.written(self.letters).squared().equals(right).into()),
            method,
        })
    }

    fn plan(&self, effort: &Effort) -> Result<Plan> {
        let Self { a, b, c, d, e, f, letters, .. } = self;
        if let Some(form) = self.pell_form() {
            self.central_plan(form, effort)
        } else if !a.is_zero() || !c.is_zero() {
            self.parabolic_plan(effort)
        } else if !b.is_zero() {
            let first = LinearForm::new(b.clone(), BigInt::zero(), e.clone());
            let second = LinearForm::new(BigInt::zero(), b.clone(), d.clone());
            product(Substitution { first, second }, &(d * e - b * f), *letters)
        } else if let Some(form) = self.as_linear() {
            Ok(Plan { reduction: None, ..lines(vec![form], *letters) })
        } else {
            let method = if f.is_zero() { Method::EveryPoint } else { Method::Points(Vec::new()) };
            Ok(Plan { shape: Shape::Plane, reduced: Reduced::Constant, reduction: None, method })
        }
    }

    pub(super) fn solve(&self, count: u64, wanted: Wanted, effort: &Effort) -> Result<Solved> {
        limits::check_count(count, MAX_POINTS, "solutions of an equation")?;
        let count = count as usize;
        let Plan { shape, reduced, reduction, mut method } = self.plan(effort)?;
        let mut points = Vec::new();
        // Whether a list of no more than `count` points shows that there are no others.
        let is_exhaustive = match &mut method {
            Method::EveryPoint => {
                let reach = (2 * count).isqrt() as i64 + 2;
                let side = || (-reach..=reach).map(BigInt::from);
                let square = side().flat_map(|x| side().map(move |y| (x.clone(), y)));
                points.extend(square.filter(|point| wanted.takes(point)));
                false
            }
            Method::Points(all) => {
                all.retain(|point| wanted.takes(point));
                points.clone_from(all);
                true
            }
            Method::Curves(curves) => {
                for curve in curves {
                    effort.check()?;
                    // One more shows that there are more, and a root is not itself positive.
                    let near = curve.near_least(count + 2);
                    points.extend(near.into_iter().filter(|point| wanted.takes(point)));
                    keep_least(&mut points, count + 1);
                }
                true
            }
            Method::Units { pell, back } => {
                let found = hyperbola::least_points(pell, back, count.max(1), wanted, effort)?;
                points = found.points;
                found.has_ended
            }
        };
        keep_least(&mut points, usize::MAX);
        let are_all = is_exhaustive && points.len() <= count;
        points.truncate(count);
        assert!(points.iter().all(|(x, y)| self.holds_at(x, y)), "a solution failed its equation");
        Ok(Solved { shape, reduced, reduction, method, points, are_all })
    }

    /// The `count` solutions (x, y) of least |x| + |y|, ties by x and then by y; fewer only if
    /// there are no more. Each is checked against the equation.
    ///
    /// # Errors
    ///
    /// If `count` is over 100,000, or the work would pass another limit in `docs/limits.md`, such
    /// as a constant that is too hard to factor or solutions with too many digits.
    pub fn solutions(&self, count: u64, effort: &Effort) -> Result<Vec<(BigInt, BigInt)>> {
        self.solve(count, Wanted::All, effort).map(|solved| solved.points)
    }
}
