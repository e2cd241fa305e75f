//! Fuzzing by mutation: good samples are damaged at random, and each reader must either read the
//! result or refuse it with a cause. The tour's reader is fuzzed beside the explorer's tests.

pub mod mutator;
mod readers;
