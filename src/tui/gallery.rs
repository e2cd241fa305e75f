//! Famous numbers, and what to notice in each.

/// What is shown, what is typed, and what to look for.
pub const GALLERY: &[[&str; 3]] = &[
    ["√2", "sqrt(2)", "all twos; the error shrinks by 3 + 2√2 a step"],
    ["√3", "sqrt(3)", "an even period, so x² − 3y² = −1 has no solution"],
    ["φ", "phi", "all ones: the slowest of all to approximate"],
    ["e", "e", "never periodic, yet 2k stands at row 3k − 1"],
    ["π", "pi", "no pattern; the 292 is why 355/113 is so good"],
    ["ln 2", "ln(2)", "as disorderly as a random number"],
    ["√61", "sqrt(61)", "Fermat's challenge: the least x has ten digits"],
    ["∛2", "cbrt(2)", "nobody knows whether its terms are bounded"],
    ["e^(π√163)", "exp(pi*sqrt(163))", "nearly an integer, hence the huge term at row 2"],
    ["x³−8x−10", "polyroot(x^3-8*x-10)", "Brillhart's cubic: 22986 at row 17, more after"],
    ["f64(π)", "f64(pi)", "the double nearest π turns to noise at row 13"],
    ["3.14159…", "3.14159...", "six digits settle only two terms"],
];
