//! A variable belongs to the innermost construct that binds it, whatever it is called.

use contfrac::{ErrorKind, Number};
use fastrand::Rng;

use crate::{certain, number};

#[test]
fn nested_and_shadowed_variables_have_the_right_values() {
    for (text, value) in [
        ("polyroot(x^2-2)+sum(sum(j*k,j,1,2),k,1,3)", "√2+18"),
        ("sum(polyroot(x^2-k),k,2,2)", "√2"),
        ("sum(polyroot(y^2-x),x,2,3)", "√2+√3"),
        ("sum(k*polyroot(x^2-2),k,1,3)", "6√2"),
        ("sum(k*polyroot(k^2-2),k,1,3)", "6√2"),
        ("sum(k*polyroot((x-1)(x-5),k),k,1,2)", "11"),
        ("sum(polyroot(x^k-64),k,2,3)", "12"),
        ("sum(polyroot(x^2-polyroot(x^2-k)),k,16,16)", "2"),
        ("sum(polyroot(x^2-2)/2^k,k,1,inf)", "√2"),
        ("polyroot(x^2-sum(x,x,1,3))", "√6"),
        ("polyroot(2=t^2)", "√2"),
        ("polyroot(x^2-4) + 2 x 10^3", "2002"),
        ("sum(sum(k,k,1,k),k,1,3)", "10"),
        ("solve(x=0,3,x-polyroot(x^2-2))", "√2"),
        ("solve(x=0,3,x^2-solve(y=0,3,y^2-4))", "√2"),
        ("sum([0;(n)],n,1,2)", "1/phi+√2-1"),
        ("sum([(k+1)],k,1,1)", "1+√2"),
        ("sum([0;(k*n)],k,2,2)", "[0;(2n)]"),
        ("[0;(n+floor([1;(k)]))]", "[0;(n+1)]"),
        ("[0;(floor([n;(n)]))]", "[0;(n)]"),
        ("[0;(polyroot(x^2-n^2))]", "[0;(n)]"),
    ] {
        assert_eq!(certain(&number(text), 12), certain(&number(value), 12), "{text}");
    }
}

#[test]
fn a_variable_has_no_meaning_outside_its_scope() {
    for text in [
        "polyroot(x^2-y)",
        "polyroot(y^2-k)",
        "polyroot(x^2-2)+x",
        "polyroot(x^2-2,x)",
        "sum(k,k,1,k)",
        "sum(k,k,1,2)+k",
        "[n;(n)]",
        "[0;(n+k)]",
    ] {
        let error = text.parse::<Number>().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Input, "{text}");
        assert!(error.to_string().contains("variable"), "{text}: {error}");
    }
}

/// A positive whole number by the grammar. A variable is the depth of the construct that binds it.
enum Tree {
    Numeral(u64),
    Variable(usize),
    Add(Box<[Tree; 2]>),
    Multiply(Box<[Tree; 2]>),
    Sum {
        body: Box<Tree>,
        last: u64,
    },
    Product {
        body: Box<Tree>,
        last: u64,
    },
    /// The constructs that follow equal the tree inside them, which does not use their variable.
    PolyRoot(Box<Tree>),
    Solve(Box<Tree>),
    Period(Box<Tree>),
}

/// One way to write a tree.
struct Style {
    /// The letter for each depth.
    letters: Vec<char>,
    swaps_operands: bool,
}

impl Tree {
    /// `counters` are the depths of the sums and products around it.
    fn random(random: &mut Rng, depth: usize, counters: &[usize]) -> Self {
        let choice = if depth == 4 { random.usize(..3) } else { random.usize(2..11) };
        let last = random.u64(1..=2);
        let mut inner = |counters: &[usize]| Self::random(random, depth + 1, counters);
        let with_own = [counters, &[depth]].concat();
        match choice {
            0 | 1 if !counters.is_empty() => {
                Self::Variable(counters[random.usize(..counters.len())])
            }
            0..=2 => Self::Numeral(random.u64(1..=3)),
            3 | 4 => Self::Add([inner(counters), inner(counters)].into()),
            5 => Self::Multiply([inner(counters), inner(counters)].into()),
            6 => Self::Sum { body: inner(&with_own).into(), last: last + 1 },
            7 => Self::Product { body: inner(&with_own).into(), last },
            8 => Self::PolyRoot(inner(counters).into()),
            // `solve` evaluates its formula hundreds of times, so it gets only the smallest.
            9 if depth == 3 => Self::Solve(inner(counters).into()),
            _ => Self::Period(inner(counters).into()),
        }
    }

    /// `values` has an entry for each depth above this one.
    fn value(&self, values: &[u64]) -> u64 {
        let at = |tree: &Self, own: u64| tree.value(&[values, &[own]].concat());
        match self {
            Self::Numeral(n) => *n,
            Self::Variable(depth) => values[*depth],
            Self::Add(pair) => at(&pair[0], 0) + at(&pair[1], 0),
            Self::Multiply(pair) => at(&pair[0], 0) * at(&pair[1], 0),
            Self::Sum { body, last } => (1..=*last).map(|k| at(body, k)).sum(),
            Self::Product { body, last } => (1..=*last).map(|k| at(body, k)).product(),
            Self::PolyRoot(inner) | Self::Solve(inner) | Self::Period(inner) => at(inner, 0),
        }
    }

    fn text(&self, depth: usize, style: &Style) -> String {
        let inner = |tree: &Self| tree.text(depth + 1, style);
        let join = |[left, right]: &[Self; 2], operator: char| match style.swaps_operands {
            true => format!("({}{operator}{})", inner(right), inner(left)),
            false => format!("({}{operator}{})", inner(left), inner(right)),
        };
        let own = style.letters[depth];
        match self {
            Self::Numeral(n) => n.to_string(),
            Self::Variable(depth) => style.letters[*depth].into(),
            Self::Add(pair) => join(pair, '+'),
            Self::Multiply(pair) => join(pair, '*'),
            Self::Sum { body, last } => format!("sum({},{own},1,{last})", inner(body)),
            Self::Product { body, last } => format!("prod({own}=1,{last},{})", inner(body)),
            Self::PolyRoot(tree) => format!("polyroot({own}^2-{}^2)", inner(tree)),
            Self::Solve(tree) => format!("round(solve({own}=0,4,{own}-{}))", inner(tree)),
            Self::Period(tree) => format!("floor(1/[0;({own}-1+{})])", inner(tree)),
        }
    }
}

#[test]
fn renaming_variables_and_swapping_operands_change_nothing() {
    let mut random = Rng::with_seed(3);
    for _ in 0..150 {
        let tree = Tree::random(&mut random, 0, &[]);
        for swaps_operands in [false, true] {
            let mut letters = Vec::from_iter("xnktyzijm".chars());
            random.shuffle(&mut letters);
            let text = tree.text(0, &Style { letters, swaps_operands });
            assert_eq!(number(&text).to_string(), tree.value(&[]).to_string(), "{text}");
        }
    }
}
