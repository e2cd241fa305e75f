//! Many walks along cycles of surds at once, one in each SIMD lane.
//!
//! The lanes hold integers in floats, because vectors divide only floats. With a significand of
//! m bits, a lane needs 2√D < 2^(m−1). Then every sum and product is an integer no larger than
//! 2√D, and so exact. So is the floor of the rounded quotient n/q: if n/q is no integer it falls
//! short of the next by at least 1/q, a relative gap of about 1/n, and rounding moves it by less.

use std::ops::{Add, Div, Mul, Sub};

use super::symmetry::Step;
use crate::kernel::{Effort, Result};
use crate::walk::WordRecurrence;

/// Enough independent vectors to hide the latency of a division.
const LANES: usize = 64;
/// Steps between looks at which lanes have stopped.
const BURST: u64 = 16;

pub trait Lane:
    Copy
    + PartialOrd
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
{
    /// ⌊√D⌋ must be below 2 to this power.
    const ROOT_BITS: u32;
    fn of(n: i64) -> Self;
    fn whole(self) -> i64;
    fn floor(self) -> Self;
}

macro_rules! lane {
    ($float:ty) => {
        impl Lane for $float {
            const ROOT_BITS: u32 = <$float>::MANTISSA_DIGITS - 2;

            #[inline(always)]
            fn of(n: i64) -> Self {
                n as Self
            }

            #[inline(always)]
            fn whole(self) -> i64 {
                self as i64
            }

            #[inline(always)]
            fn floor(self) -> Self {
                <$float>::floor(self)
            }
        }
    };
}
lane!(f32);
lane!(f64);

/// A walk from `start` that stops at a point of symmetry, or before that at `goal`.
#[derive(Clone, Copy, Debug)]
pub struct Walk {
    pub start: WordRecurrence,
    /// P and Q; zeros for no goal.
    pub goal: (i64, i64),
}

/// Where a walk stopped, counted in half steps from its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Goal(u64),
    /// The next step would repeat P, or, half a step further on, Q.
    Symmetry(u64),
}

/// What would stop a walk that is in `state` after `steps`.
fn stop_at(state: WordRecurrence, steps: u64) -> Option<Stop> {
    let mut next = state;
    next.step();
    let step = Step { p: state.p, q: state.q, next_p: next.p, next_q: next.q };
    step.half_steps_to_middle(steps).map(Stop::Symmetry)
}

impl Walk {
    /// The plain walk: the portable fallback, and the oracle of the lanes.
    /// If it has not stopped after `limit` steps, the error is the state reached.
    pub fn scalar(self, limit: u64) -> std::result::Result<Stop, WordRecurrence> {
        let mut state = self.start;
        for steps in 0..limit {
            if let Some(stop) = stop_at(state, steps) {
                return Ok(stop);
            }
            if (state.p, state.q) == self.goal {
                return Ok(Stop::Goal(2 * steps));
            }
            state.step();
        }
        Err(state)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instructions {
    Scalar,
    /// Whatever vectors the compiler may assume, such as NEON.
    Baseline,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    /// Those that this processor has, the fastest last.
    pub fn available() -> Vec<Self> {
        #[cfg(target_arch = "x86_64")]
        {
            // Plain x86-64 has no vector floor, which makes its lanes slower than integers.
            let wide = [
                (Self::Avx2, is_x86_feature_detected!("avx2")),
                (Self::Avx512, is_x86_feature_detected!("avx512f")),
            ];
            let present = wide.into_iter().filter_map(|(set, present)| present.then_some(set));
            [Self::Baseline, Self::Scalar].into_iter().chain(present).collect()
        }
        #[cfg(not(target_arch = "x86_64"))]
        vec![Self::Scalar, Self::Baseline]
    }

    #[allow(unsafe_code)]
    fn run<T: Lane>(self, walks: &[Walk], effort: &Effort) -> Result<Vec<Stop>> {
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2")]
        fn avx2<T: Lane>(walks: &[Walk], effort: &Effort) -> Result<Vec<Stop>> {
            in_lanes::<T>(walks, effort)
        }
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx512f")]
        fn avx512<T: Lane>(walks: &[Walk], effort: &Effort) -> Result<Vec<Stop>> {
            in_lanes::<T>(walks, effort)
        }
        match self {
            // SAFETY: the guard has just seen that the processor has AVX2.
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 if is_x86_feature_detected!("avx2") => unsafe { avx2::<T>(walks, effort) },
            // SAFETY: the guard has just seen that the processor has AVX-512F.
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 if is_x86_feature_detected!("avx512f") => unsafe {
                avx512::<T>(walks, effort)
            },
            Self::Baseline => in_lanes::<T>(walks, effort),
            _ => walks
                .iter()
                .map(|walk| effort.check().map(|()| walk.scalar(u64::MAX).unwrap_or(Stop::Goal(0))))
                .collect(),
        }
    }
}

/// Whether lanes of `T` are exact for a surd with this ⌊√D⌋.
pub fn fits<T: Lane>(root: i64) -> bool {
    root < 1 << T::ROOT_BITS
}

/// Takes all walks, in the narrowest lanes that are exact for them.
pub fn run(walks: &[Walk], effort: &Effort) -> Result<Vec<Stop>> {
    let best = Instructions::available().pop().unwrap_or(Instructions::Scalar);
    match walks.iter().map(|walk| walk.start.root).max().unwrap_or(0) {
        root if fits::<f32>(root) => best.run::<f32>(walks, effort),
        root if fits::<f64>(root) => best.run::<f64>(walks, effort),
        _ => Instructions::Scalar.run::<f64>(walks, effort),
    }
}

#[repr(align(64))]
struct Lanes<T> {
    root: [T; LANES],
    p: [T; LANES],
    q: [T; LANES],
    q_before: [T; LANES],
    goal_p: [T; LANES],
    goal_q: [T; LANES],
    /// The steps of this burst that the lane has sat out.
    idle: [T; LANES],
}

impl<T: Lane> Lanes<T> {
    /// One step in every lane. A lane that would stop stays as it is.
    #[inline(always)]
    fn step(&mut self) {
        for i in 0..LANES {
            let p = self.p[i];
            let q = self.q[i];
            let term = ((self.root[i] + p) / q).floor();
            let next_p = term * q - p;
            let next_q = self.q_before[i] + term * (p - next_p);
            let stop = Step { p, q, next_p, next_q }.is_middle()
                | ((p == self.goal_p[i]) & (q == self.goal_q[i]));
            self.p[i] = if stop { p } else { next_p };
            self.q[i] = if stop { q } else { next_q };
            self.q_before[i] = if stop { self.q_before[i] } else { q };
            self.idle[i] = self.idle[i] + T::of(stop.into());
        }
    }

    #[inline(always)]
    fn load(&mut self, i: usize, Walk { start, goal }: &Walk) {
        [self.root[i], self.p[i], self.q[i]] = [T::of(start.root), T::of(start.p), T::of(start.q)];
        [self.q_before[i], self.goal_p[i], self.goal_q[i]] =
            [T::of(start.q_before), T::of(goal.0), T::of(goal.1)];
    }

    #[inline(always)]
    fn state(&self, i: usize) -> WordRecurrence {
        let [root, p, q, q_before] =
            [self.root[i].whole(), self.p[i].whole(), self.q[i].whole(), self.q_before[i].whole()];
        WordRecurrence { root, p, q, q_before }
    }
}

/// Refills each lane as its walk ends, so that lanes stay busy however unequal the walks are.
#[inline(always)]
fn in_lanes<T: Lane>(walks: &[Walk], effort: &Effort) -> Result<Vec<Stop>> {
    let zero = [T::of(0); LANES];
    let one = [T::of(1); LANES];
    // An empty lane sits at the fixed point of √2.
    let mut lanes =
        Lanes { root: one, p: one, q: one, q_before: one, goal_p: zero, goal_q: zero, idle: zero };
    let mut stops = vec![Stop::Goal(0); walks.len()];
    // For each lane, its walk and the clock when that began.
    let mut tenants = [(0, 0); LANES];
    let mut clock = 0u64;
    let mut next = 0;
    let mut busy = 0u64;
    loop {
        while busy != u64::MAX && next < walks.len() {
            let lane = busy.trailing_ones() as usize;
            lanes.load(lane, &walks[next]);
            tenants[lane] = (next, clock);
            busy |= 1 << lane;
            next += 1;
        }
        if busy == 0 {
            return Ok(stops);
        }
        lanes.idle = zero;
        for _ in 0..BURST {
            lanes.step();
        }
        clock += BURST;
        effort.check()?;
        let mut stopped =
            (0..LANES).fold(0, |mask, i| mask | u64::from(lanes.idle[i] > zero[i]) << i) & busy;
        busy ^= stopped;
        while stopped != 0 {
            let lane = stopped.trailing_zeros() as usize;
            let (walk, began) = tenants[lane];
            let steps = clock - began - lanes.idle[lane].whole() as u64;
            stops[walk] = stop_at(lanes.state(lane), steps).unwrap_or(Stop::Goal(2 * steps));
            stopped &= stopped - 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::walk::Recurrence;

    /// Walks of up to 300 steps for roots just under `2^bits`, with the largest remainders too.
    fn walks(bits: u32) -> Vec<Walk> {
        let mut random = fastrand::Rng::with_seed(bits.into());
        let walk = |_| {
            let root = (1i128 << bits) - random.i128(1..9);
            let excess = if random.bool() {
                random.i128(1..=2 * root)
            } else {
                2 * root - random.i128(0..9)
            };
            let mut state = Recurrence::of_square_root(&BigInt::from(root * root + excess));
            state.step();
            let start = state.to_words().unwrap();
            let mut goal = start;
            for _ in 0..random.u32(..300) {
                goal.step();
            }
            Walk { start, goal: (goal.p, goal.q) }
        };
        (0..700).map(walk).collect()
    }

    #[test]
    fn every_instruction_set_is_exact_up_to_the_edge_of_its_lanes() {
        let effort = Effort::default();
        let plain = |walks: &[Walk]| -> Vec<_> {
            walks.iter().map(|walk| walk.scalar(999).unwrap()).collect()
        };
        for set in Instructions::available() {
            let narrow = walks(f32::ROOT_BITS);
            let wide = walks(f64::ROOT_BITS);
            assert_eq!(set.run::<f32>(&narrow, &effort).unwrap(), plain(&narrow), "{set:?}");
            assert_eq!(set.run::<f64>(&wide, &effort).unwrap(), plain(&wide), "{set:?}");
        }
        for bits in [6, 22, 23, 25, 51, 52, 54, 61] {
            assert_eq!(run(&walks(bits), &effort).unwrap(), plain(&walks(bits)), "{bits} bits");
        }
    }
}
