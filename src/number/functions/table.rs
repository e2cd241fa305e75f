//! Every function, in one table.

use std::cmp::Ordering::{Greater, Less};
use std::f64::consts::{FRAC_PI_2, LOG2_E};
use std::ops::RangeInclusive;

use super::definition::Course::*;
use super::definition::{Course, Definition, Rule, Unary};
use super::{bessel, elementary, gamma, special, zeta};
use crate::kernel::Result;
use crate::kernel::rational::small;
use crate::number::growth::Growth;
use crate::number::measured::Quantity;
use crate::number::symbolic::Algebra;

const LOG2_PHI: f64 = 0.694_241_913_630_617_3;

const fn unary(names: &'static [&'static str], value: Unary, course: Course) -> Definition {
    Definition::new(names, Rule::Unary(value, course))
}

const fn general(
    names: &'static [&'static str],
    arity: RangeInclusive<usize>,
    value: fn(&mut Algebra, &[Quantity]) -> Result<Quantity>,
) -> Definition {
    Definition::new(names, Rule::General(arity, value))
}

fn within_one(x: &Growth) -> Growth {
    x.add(&x.between(-1.0, 1.0))
}

macro_rules! functions {
    ($($variant:ident: $definition:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Function { $($variant),* }

        impl Function {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn definition(self) -> &'static Definition {
                match self { $(Self::$variant => { static DEFINITION: Definition = $definition; &DEFINITION })* }
            }
        }
    };
}

functions! {
    Sqrt: unary(&["sqrt"], |a, x| a.sqrt(x), Monotone)
        .derivative("1/(2sqrt(x))").growth(|x| x.pow(&x.between(0.5, 0.5))),
    Cbrt: unary(&["cbrt", "cuberoot"], |a, x| a.pow(x, &small(1, 3).into()), Monotone)
        .derivative("1/(3cbrt(x)^2)").growth(|x| x.pow(&x.between(0.3333, 0.3334))),
    Root: general(&["root", "surd", "nthroot", "sqrtn", "realroot"], 2..=2, elementary::root),
    Pow: general(&["pow", "power"], 2..=2, |a, both| a.power(&both[0], &both[1])),
    Exp: unary(&["exp"], |a, x| a.exp(x), Monotone).derivative("exp(x)").growth(Growth::exp),
    Ln: unary(&["ln"], |a, x| a.ln(x), Monotone).derivative("1/x").growth(Growth::ln),
    Log: general(&["log"], 1..=2, elementary::log).derivative("1/x").growth(Growth::ln),
    Log2: unary(&["log2"], |a, x| a.log(x, 2), Monotone).derivative("1/(x*ln(2))"),
    Log10: unary(&["log10"], |a, x| a.log(x, 10), Monotone).derivative("1/(x*ln(10))"),
    Sin: unary(&["sin"], |a, x| a.sin(x), Circular).derivative("cos(x)").growth(|x| x.damped(1.0)),
    Cos: unary(&["cos"], |a, x| a.cos(x), Circular)
        .derivative("-sin(x)").growth(|x| x.between(-1.0, 1.0)),
    Tan: unary(&["tan"], |a, x| a.tan(x), Circular).derivative("1+tan(x)^2"),
    Cot: unary(&["cot", "cotan"], elementary::cot, Circular).derivative("-1-cot(x)^2"),
    Sec: unary(&["sec"], |a, x| a.cos(x).and_then(|y| a.recip(&y)), Circular)
        .derivative("sin(x)/cos(x)^2"),
    Csc: unary(&["csc", "cosec"], |a, x| a.sin(x).and_then(|y| a.recip(&y)), Circular)
        .derivative("-cos(x)/sin(x)^2"),
    Asin: unary(&["asin", "arcsin"], |a, x| a.asin(x), Monotone).derivative("1/sqrt(1-x^2)"),
    Acos: unary(&["acos", "arccos"], elementary::acos, Monotone).derivative("-1/sqrt(1-x^2)"),
    Atan: unary(&["atan", "arctan"], |a, x| a.atan(x), Monotone)
        .derivative("1/(1+x^2)").growth(|x| x.damped(FRAC_PI_2)),
    Acot: unary(&["acot", "arccot"], elementary::acot, JumpsAtZero).derivative("-1/(1+x^2)"),
    Asec: unary(&["asec", "arcsec"], |a, x| a.recip(x).and_then(|y| elementary::acos(a, &y)), TurnsAtZero)
        .derivative("1/(x^2*sqrt(1-1/x^2))"),
    Acsc: unary(&["acsc", "arccsc"], |a, x| a.recip(x).and_then(|y| a.asin(&y)), TurnsAtZero)
        .derivative("-1/(x^2*sqrt(1-1/x^2))"),
    Sinh: unary(&["sinh"], |a, x| a.half_sum(x, -1), Monotone)
        .derivative("cosh(x)").growth(|x| x.like_a_power(LOG2_E)),
    Cosh: unary(&["cosh"], |a, x| a.half_sum(x, 1), TurnsAtZero)
        .derivative("sinh(x)").growth(|x| x.like_a_power(LOG2_E)),
    Tanh: unary(&["tanh"], elementary::tanh, Monotone)
        .derivative("1-tanh(x)^2").growth(|x| x.damped(1.0)),
    Coth: unary(&["coth"], |a, x| elementary::tanh(a, x).and_then(|y| a.recip(&y)), TurnsAtZero)
        .derivative("1-coth(x)^2"),
    Sech: unary(&["sech"], |a, x| a.half_sum(x, 1).and_then(|y| a.recip(&y)), TurnsAtZero)
        .derivative("-sinh(x)/cosh(x)^2").growth(|x| x.like_a_power(LOG2_E).recip()),
    Csch: unary(&["csch"], |a, x| a.half_sum(x, -1).and_then(|y| a.recip(&y)), TurnsAtZero)
        .derivative("-cosh(x)/sinh(x)^2").growth(|x| x.like_a_power(LOG2_E).recip()),
    Asinh: unary(&["asinh", "arcsinh", "arsinh"], elementary::asinh, Monotone)
        .derivative("1/sqrt(x^2+1)"),
    Acosh: unary(&["acosh", "arccosh", "arcosh"], elementary::acosh, Monotone)
        .derivative("1/sqrt(x^2-1)"),
    Atanh: unary(&["atanh", "arctanh", "artanh"], elementary::atanh, Monotone)
        .derivative("1/(1-x^2)"),
    Abs: unary(&["abs", "fabs"], elementary::abs, TurnsAtZero)
        .derivative("x/abs(x)").growth(Growth::abs),
    Floor: unary(&["floor"], elementary::floor, Steps(Some(Greater))).growth(within_one),
    Ceil: unary(&["ceil", "ceiling"], |a, x| Ok(elementary::floor(a, &x.neg())?.neg()), Steps(Some(Less)))
        .growth(within_one),
    Round: unary(&["round"], elementary::round, Steps(None)).growth(within_one),
    Fib: unary(&["fib", "fibonacci"], elementary::fibonacci, Unknown)
        .growth(|x| x.like_a_power(LOG2_PHI)),
    Factorial: unary(&["factorial"], gamma::factorial, Own(gamma::factorial_image))
        .growth(Growth::factorial),
    Gamma: unary(&["gamma"], gamma::gamma, Own(gamma::image)),
    Zeta: unary(&["zeta", "ζ"], zeta::zeta, Own(zeta::image)),
    Erf: unary(&["erf"], special::erf, Monotone).derivative("2exp(-x^2)/sqrt(pi)"),
    LambertW: unary(&["lambertw", "productlog"], special::lambert_w, Monotone)
        .derivative("exp(-lambertw(x))/(1+lambertw(x))"),
    Agm: general(&["agm", "arithmeticgeometricmean"], 2..=2, special::agm),
    BesselJ: general(&["besselj"], 2..=2, bessel::j),
    BesselI: general(&["besseli"], 2..=2, bessel::i),
    Champernowne: unary(&["champernowne", "champernownenumber"], special::champernowne, Unknown),
    PolyRoot: Definition::new(&["polyroot"], Rule::PolyRoot),
    F64: unary(&["f64", "float", "float64"], |a, x| Ok(a.point(x)?.to_double(a.effort)?.into()), Steps(None)),
    Fraction: general(&["fraction", "rational"], 1..=2, elementary::fraction),
}

impl Function {
    pub fn name(self) -> &'static str {
        self.definition().names[0]
    }

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|function| function.definition().names.contains(&word))
    }

    pub fn arity(self) -> RangeInclusive<usize> {
        match &self.definition().rule {
            Rule::Unary(..) => 1..=1,
            Rule::General(arity, _) => arity.clone(),
            Rule::PolyRoot => 1..=2,
        }
    }

    /// What `sin^-1` and its like stand for.
    pub fn inverse(self) -> Option<Self> {
        Self::named(&format!("a{}", self.name()))
    }
}
