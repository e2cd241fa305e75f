//! The constants and functions, and every spelling of them.

use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant {
    Pi,
    Tau,
    E,
    Phi,
    Gamma,
    Catalan,
    Degree,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sqrt,
    Cbrt,
    Root,
    Pow,
    Exp,
    Ln,
    Log,
    Log2,
    Log10,
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
    Asin,
    Acos,
    Atan,
    Acot,
    Asec,
    Acsc,
    Sinh,
    Cosh,
    Tanh,
    Coth,
    Sech,
    Csch,
    Asinh,
    Acosh,
    Atanh,
    Abs,
    Floor,
    Ceil,
    Fib,
    Factorial,
    Zeta,
    PolyRoot,
    F64,
    Fraction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    Constant(Constant),
    Function(Function),
    Variable(char),
    /// LaTeX's `\frac`.
    Frac,
    /// The prefix of a negative continued fraction.
    Neg,
    /// Another system's constructor, which changes nothing here.
    Wrapper,
}

/// Spellings in lower case without underscores; the first is the one we print.
const CONSTANTS: &[(Constant, &[&str])] = &[
    (Constant::Pi, &["pi", "π"]),
    (Constant::Tau, &["tau", "τ"]),
    (Constant::E, &["e"]),
    (Constant::Phi, &["phi", "φ", "varphi", "goldenratio", "golden"]),
    (Constant::Gamma, &["gamma", "γ", "eulergamma", "euler"]),
    (Constant::Catalan, &["catalan"]),
    (Constant::Degree, &["degree", "deg"]),
];

const FUNCTIONS: &[(Function, &[&str])] = {
    use Function::*;
    &[
        (Sqrt, &["sqrt"]),
        (Cbrt, &["cbrt", "cuberoot"]),
        (Root, &["root", "surd", "nthroot", "sqrtn", "realroot"]),
        (Pow, &["pow", "power"]),
        (Exp, &["exp"]),
        (Ln, &["ln"]),
        (Log, &["log"]),
        (Log2, &["log2"]),
        (Log10, &["log10"]),
        (Sin, &["sin"]),
        (Cos, &["cos"]),
        (Tan, &["tan"]),
        (Cot, &["cot", "cotan"]),
        (Sec, &["sec"]),
        (Csc, &["csc", "cosec"]),
        (Asin, &["asin", "arcsin"]),
        (Acos, &["acos", "arccos"]),
        (Atan, &["atan", "arctan"]),
        (Acot, &["acot", "arccot"]),
        (Asec, &["asec", "arcsec"]),
        (Acsc, &["acsc", "arccsc"]),
        (Sinh, &["sinh"]),
        (Cosh, &["cosh"]),
        (Tanh, &["tanh"]),
        (Coth, &["coth"]),
        (Sech, &["sech"]),
        (Csch, &["csch"]),
        (Asinh, &["asinh", "arcsinh", "arsinh"]),
        (Acosh, &["acosh", "arccosh", "arcosh"]),
        (Atanh, &["atanh", "arctanh", "artanh"]),
        (Abs, &["abs", "fabs"]),
        (Floor, &["floor"]),
        (Ceil, &["ceil", "ceiling"]),
        (Fib, &["fib", "fibonacci"]),
        (Factorial, &["factorial"]),
        (Zeta, &["zeta", "ζ"]),
        (PolyRoot, &["polyroot"]),
        (F64, &["f64", "float", "float64"]),
        (Fraction, &["fraction", "rational"]),
    ]
};

fn spelt<T: Copy>(table: &[(T, &[&str])], word: &str) -> Option<T> {
    table.iter().find(|(_, spellings)| spellings.contains(&word)).map(|(item, _)| *item)
}

fn printed<T: PartialEq>(table: &[(T, &[&'static str])], item: T) -> &'static str {
    table.iter().find(|(known, _)| *known == item).map_or("", |(_, spellings)| spellings[0])
}

fn printed_names() -> impl Iterator<Item = &'static str> {
    let constants = CONSTANTS.iter().map(|(_, spellings)| spellings[0]);
    constants.chain(FUNCTIONS.iter().map(|(_, spellings)| spellings[0]))
}

pub fn look_up(word: &str) -> Option<Name> {
    match word {
        "x" | "n" | "k" | "t" | "y" | "z" => word.chars().next().map(Name::Variable),
        "frac" => Some(Name::Frac),
        "neg" => Some(Name::Neg),
        "s"
        | "decimal"
        | "integer"
        | "mpf"
        | "fromcontinuedfraction"
        | "continuedfractionreduce" => Some(Name::Wrapper),
        _ => spelt(CONSTANTS, word)
            .map(Name::Constant)
            .or(spelt(FUNCTIONS, word).map(Name::Function)),
    }
}

/// Whether `word` can stand in an expression.
pub fn is_known_word(word: &str) -> bool {
    look_up(&word.to_lowercase()).is_some()
}

/// The known name closest to a misspelt one.
pub fn nearest(word: &str) -> Option<&'static str> {
    let aliases = FUNCTIONS.iter().flat_map(|(_, spellings)| spellings.iter().copied());
    let distance = |name: &&str| (strsim::damerau_levenshtein(word, name), !name.starts_with(word));
    let candidates = printed_names().chain(aliases).chain(["goldenratio", "eulergamma"]);
    candidates.min_by_key(distance).filter(|name| distance(name).0 <= word.len().div_ceil(3))
}

/// The names that begin with `prefix`, functions with their opening bracket.
pub fn completions(prefix: &str) -> Vec<String> {
    let prefix = prefix.to_lowercase();
    let bracket = |name: &str| if spelt(FUNCTIONS, name).is_some() { "(" } else { "" };
    let matching = printed_names().filter(|name| name.starts_with(&prefix));
    matching.map(|name| format!("{name}{}", bracket(name))).collect()
}

impl Constant {
    pub fn name(self) -> &'static str {
        printed(CONSTANTS, self)
    }
}

impl Function {
    pub fn name(self) -> &'static str {
        printed(FUNCTIONS, self)
    }

    pub fn arity(self) -> RangeInclusive<usize> {
        match self {
            Self::Root | Self::Pow => 2..=2,
            Self::Log | Self::PolyRoot | Self::Fraction => 1..=2,
            _ => 1..=1,
        }
    }

    /// What `sin^-1` and its like stand for.
    pub fn inverse(self) -> Option<Self> {
        spelt(FUNCTIONS, &format!("a{}", self.name()))
    }
}
