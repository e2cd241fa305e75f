//! Famous numbers, and what to notice in each.

pub struct Exhibit {
    pub name: &'static str,
    /// What is typed for it.
    pub text: &'static str,
    pub notice: &'static str,
}

pub const GALLERY: &[Exhibit] = &[
    Exhibit {
        name: "√2",
        text: "sqrt(2)",
        notice: "all twos; the error shrinks by 3 + 2√2 a step",
    },
    Exhibit {
        name: "√3",
        text: "sqrt(3)",
        notice: "an even period, so x² − 3y² = −1 has no solution",
    },
    Exhibit { name: "φ", text: "phi", notice: "all ones: the slowest of all to approximate" },
    Exhibit { name: "e", text: "e", notice: "never periodic, yet 2k stands at row 3k − 1" },
    Exhibit { name: "π", text: "pi", notice: "no pattern; the 292 is why 355/113 is so good" },
    Exhibit { name: "ln 2", text: "ln(2)", notice: "as disorderly as a random number" },
    Exhibit {
        name: "√61",
        text: "sqrt(61)",
        notice: "Fermat's challenge: the least x has ten digits",
    },
    Exhibit { name: "∛2", text: "cbrt(2)", notice: "nobody knows whether its terms are bounded" },
    Exhibit {
        name: "e^(π√163)",
        text: "exp(pi*sqrt(163))",
        notice: "nearly an integer, hence the huge term at row 2",
    },
    Exhibit {
        name: "x³−8x−10",
        text: "polyroot(x^3-8*x-10)",
        notice: "Brillhart's cubic: 22986 at row 17, more after",
    },
    Exhibit {
        name: "[0; (n)]", text: "[0;(n)]", notice: "terms by formula; it is I₁(2)/I₀(2)"
    },
    Exhibit { name: "tan 1", text: "tan(1)", notice: "the odd numbers, with ones between" },
    Exhibit {
        name: "Champernowne",
        text: "champernowne(10)",
        notice: "0.12345678910…: row 18 has 166 digits, row 40 has 2504",
    },
    Exhibit {
        name: "Liouville",
        text: "sum(10^(-k!),k,1,inf)",
        notice: "so near to fractions that it is transcendental",
    },
    Exhibit {
        name: "f64(π)",
        text: "f64(pi)",
        notice: "the double nearest π turns to noise at row 13",
    },
    Exhibit { name: "3.14159…", text: "3.14159...", notice: "six digits settle only two terms" },
];
