//! Giant steps: multiplying two ideals of a cycle lands near the sum of their distances.

use crate::walk::WordRecurrence;

/// The ideal [q, p + √D], reduced or not, for ⌊√D⌋ < 2^52. Everything stays under 2^110.
#[derive(Clone, Copy, Debug)]
pub struct Ideal {
    root: i128,
    pub p: i128,
    pub q: i128,
    pub q_before: i128,
}

impl From<WordRecurrence> for Ideal {
    fn from(words: WordRecurrence) -> Self {
        Self {
            root: words.root.into(),
            p: words.p.into(),
            q: words.q.into(),
            q_before: words.q_before.into(),
        }
    }
}

/// `(g, x, y)` with `g = gcd(a, b) = a·x + b·y`, for positive `a` and `b`.
fn bezout(a: i64, b: i64) -> (i128, i128, i128) {
    let mut this = (a, 1, 0);
    let mut next = (b, 0, 1);
    while next.0 != 0 {
        let times = this.0 / next.0;
        (this, next) =
            (next, (this.0 - times * next.0, this.1 - times * next.1, this.2 - times * next.2));
    }
    (this.0.into(), this.1.into(), this.2.into())
}

impl Ideal {
    /// The product as an integer times a primitive ideal. `b` must be invertible, as every
    /// principal ideal is.
    pub fn product(a: WordRecurrence, b: WordRecurrence) -> (i128, Self) {
        let (common, _, v) = bezout(a.q, b.q);
        let (content, x, w) =
            if common == 1 { (1, 1, 0) } else { bezout(common as i64, a.p + b.p) };
        let a = Self::from(a);
        let b = Self::from(b);
        let n = a.q / content;
        let m = b.q / content;
        let k = (v * x % n * (a.p - b.p) + w * b.q_before).rem_euclid(n);
        // (D − p²)/q, arranged so that no product passes 128 bits.
        let whole = m * k / n;
        let rest = m * k % n;
        let q_before = (content * b.q_before - (2 * b.p + rest) * k) / n - whole * k;
        (content, Self { root: a.root, p: b.p + m * k, q: m * n, q_before })
    }

    /// One step of the expansion, which multiplies the ideal by (p + √D)/q_before as they then are.
    pub fn step(&mut self) {
        let sum = self.p + self.root + i128::from(self.q < 0);
        let term = num_integer::Integer::div_floor(&sum, &self.q);
        let p = term * self.q - self.p;
        *self =
            Self { p, q: self.q_before + term * (self.p - p), q_before: self.q, root: self.root };
    }

    /// Steps until the ideal is reduced, showing `visit` the result of each step.
    pub fn reduce(mut self, mut visit: impl FnMut(&Self)) -> WordRecurrence {
        while !(0 < self.p
            && self.p <= self.root
            && self.root - self.p < self.q
            && self.q <= self.root + self.p)
        {
            self.step();
            visit(&self);
        }
        let [root, p, q, q_before] = [self.root, self.p, self.q, self.q_before].map(|n| n as i64);
        WordRecurrence { root, p, q, q_before }
    }
}
