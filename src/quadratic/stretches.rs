//! One long period, cut into stretches that are walked in lanes and threads.
//!
//! Giant steps only choose where stretches begin. Each stretch is walked step by step until it
//! meets the next or a point of symmetry, so the count is exact wherever they land.

use rayon::prelude::*;

use super::ideal::Ideal;
use super::lanes::{self, Stop, Walk};
use crate::expansion::WordRecurrence;
use crate::kernel::{Effort, Result};

/// Steps in a stretch of the first round.
const FIRST_STRIDE: u64 = 512;
/// Rounds double the stride this many times; the last round's overshoot stays a few milliseconds.
const DOUBLINGS: u32 = 6;
const WALKS_PER_TASK: usize = 256;

/// Half steps from `start` to the next point of symmetry, unless that is over about `limit`.
pub fn to_symmetry(start: WordRecurrence, limit: u64, effort: &Effort) -> Result<Option<u64>> {
    let giant = |a, b| Ideal::product(a, b).1.reduce(|_| ());
    let radicand = i128::from(start.p).pow(2) + i128::from(start.q) * i128::from(start.q_before);
    let mut stride = WordRecurrence::principal(radicand as u128);
    for _ in 0..FIRST_STRIDE {
        stride.step();
    }
    let mut here = start;
    let mut half_steps = 0;
    for round in 0.. {
        let mut next_walk = || {
            let start = here;
            here = giant(here, stride);
            Walk { start, goal: (here.p, here.q) }
        };
        // Short periods end in the first rounds, which stay on this thread.
        let tasks = if round < 3 { 1 } else { 2 * rayon::current_num_threads() };
        let walks: Vec<_> = (0..tasks * WALKS_PER_TASK).map(|_| next_walk()).collect();
        let stops = walks.par_chunks(WALKS_PER_TASK).map(|walks| lanes::run(walks, effort));
        for stop in stops.collect::<Result<Vec<_>>>()?.concat() {
            match stop {
                Stop::Goal(count) => half_steps += count,
                Stop::Symmetry(count) => return Ok(Some(half_steps + count)),
            }
        }
        if half_steps > limit {
            break;
        }
        if round < DOUBLINGS {
            stride = giant(stride, stride);
        }
    }
    Ok(None)
}
