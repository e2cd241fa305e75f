//! How hard to try, when to stop, and how far along the work is.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use super::{Error, ErrorKind, Result, limits};

/// The budget of a computation and the means to cancel it. Clones share the cancellation.
///
/// ```
/// use contfrac::{Effort, ErrorKind, Expansion};
///
/// let effort = Effort::default();
/// effort.cancel();
/// let mut gamma = Expansion::new(&"gamma".parse()?);
/// assert_eq!(gamma.term(1_000_000, &effort).unwrap_err().kind(), ErrorKind::Cancelled);
/// # Ok::<(), contfrac::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Effort {
    budget: u64,
    shared: Arc<Shared>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    stage: Mutex<&'static str>,
    done: AtomicU64,
    total: AtomicU64,
}

/// A snapshot of long work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub stage: &'static str,
    pub done: u64,
    /// Zero when the end is not known.
    pub total: u64,
}

impl Default for Effort {
    fn default() -> Self {
        Self::with_budget(limits::DEFAULT_BUDGET)
    }
}

impl Effort {
    /// Spends up to `digits` on a question that precision may never settle, such as whether a
    /// value is an integer, before it answers "undecided". The default is 20,000 and the most
    /// is 10,000,000.
    pub fn with_budget(digits: u64) -> Self {
        Self { budget: digits.min(limits::MAX_DIGITS), shared: Arc::default() }
    }

    /// Makes every computation that was given this effort, or a clone, end soon.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    pub(crate) fn budget_digits(&self) -> u64 {
        self.budget
    }

    pub(crate) fn budget_bits(&self) -> u64 {
        self.budget * 3322 / 1000 + 1
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.shared.cancelled.load(Relaxed) {
            return Err(Error::new(ErrorKind::Cancelled, "cancelled"));
        }
        Ok(())
    }

    pub(crate) fn begin(&self, stage: &'static str, total: u64) {
        *self.shared.stage.lock().unwrap_or_else(PoisonError::into_inner) = stage;
        self.shared.done.store(0, Relaxed);
        self.shared.total.store(total, Relaxed);
    }

    /// Counts work done in the current stage, and polls for cancellation.
    pub(crate) fn advance(&self, amount: u64) -> Result<()> {
        self.shared.done.fetch_add(amount, Relaxed);
        self.check()
    }

    pub(crate) fn progress(&self) -> Progress {
        Progress {
            stage: *self.shared.stage.lock().unwrap_or_else(PoisonError::into_inner),
            done: self.shared.done.load(Relaxed),
            total: self.shared.total.load(Relaxed),
        }
    }
}
