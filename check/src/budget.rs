//! A bound on the work for one step. It counts operations, so a verdict is the same everywhere.

use std::cell::Cell;

use crate::failure::{Fault, Verdict};

/// The units of work that one step may take: some seconds, and about a gigabyte at most.
pub const DEFAULT_BUDGET: u64 = 400_000_000;

pub(crate) struct Budget {
    limit: u64,
    spent: Cell<u64>,
}

impl Budget {
    pub(crate) fn new(limit: u64) -> Self {
        Self { limit, spent: Cell::new(0) }
    }

    pub(crate) fn renew(&self) {
        self.spent.set(0);
    }

    pub(crate) fn spend(&self, units: usize) -> Verdict<()> {
        self.spent.set(self.spent.get().saturating_add(units as u64));
        if self.spent.get() > self.limit { Err(Fault::OverBudget(self.limit)) } else { Ok(()) }
    }
}
