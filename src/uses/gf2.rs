//! Gaussian elimination over GF(2), one vector at a time.

#[derive(Clone, Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn flip(&mut self, index: usize) {
        self.0.resize(self.0.len().max(index / 64 + 1), 0);
        self.0[index / 64] ^= 1 << (index % 64);
    }

    fn add(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(a, b)| *a ^= b);
    }

    fn highest(&self) -> Option<usize> {
        self.0.iter().rposition(|&word| word != 0).map(|i| i * 64 + self.0[i].ilog2() as usize)
    }

    fn ones(&self) -> Vec<usize> {
        (0..self.0.len() * 64).filter(|i| self.0[i / 64] >> (i % 64) & 1 == 1).collect()
    }
}

pub struct Elimination {
    /// For each column, a vector that ends there, and the inserted vectors that add up to it.
    pivots: Vec<Option<(Bits, Bits)>>,
    inserted: usize,
}

impl Elimination {
    pub fn new(columns: usize) -> Self {
        Self { pivots: vec![None; columns], inserted: 0 }
    }

    /// Adds the sum of the unit vectors in `columns`. If it depends on earlier vectors, returns
    /// the numbers of a set, this one among them, that adds up to zero.
    pub fn insert(&mut self, columns: &[usize]) -> Option<Vec<usize>> {
        let mut vector = Bits::default();
        let mut history = Bits::default();
        columns.iter().for_each(|&column| vector.flip(column));
        history.flip(self.inserted);
        self.inserted += 1;
        while let Some(column) = vector.highest() {
            let Some((pivot, origin)) = &self.pivots[column] else {
                self.pivots[column] = Some((vector, history));
                return None;
            };
            vector.add(pivot);
            history.add(origin);
        }
        Some(history.ones())
    }
}
