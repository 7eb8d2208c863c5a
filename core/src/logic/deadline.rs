//! When long work must stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// A time limit, and a switch that another thread can throw. Clones share the switch.
#[derive(Clone, Debug, Default)]
pub struct Deadline {
    at: Option<Instant>,
    /// Its own switch is the last.
    switches: Vec<Arc<AtomicBool>>,
}

/// The [`Deadline`] has passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the time limit was reached")]
pub struct OutOfTime;

impl Deadline {
    /// A deadline that passes at `at`, or with `None` only when it is cancelled.
    pub fn new(at: Option<Instant>) -> Self {
        Self::default().within(at)
    }

    /// A deadline that passes with this one, or at `at`. Cancelling it leaves this one alone.
    #[must_use]
    pub fn within(&self, at: Option<Instant>) -> Self {
        let mut switches = self.switches.clone();
        switches.push(Arc::default());
        Self { at: self.at.into_iter().chain(at).min(), switches }
    }

    /// When it passes, unless it is cancelled first.
    pub fn instant(&self) -> Option<Instant> {
        self.at
    }

    /// Makes it pass now. The default deadline never passes, and ignores this.
    pub fn cancel(&self) {
        if let Some(switch) = self.switches.last() {
            switch.store(true, Ordering::Relaxed);
        }
    }

    /// Whether it has passed. This reads the clock, so inner loops ask only now and then.
    pub fn has_passed(&self) -> bool {
        self.switches.iter().any(|switch| switch.load(Ordering::Relaxed))
            || self.at.is_some_and(|at| Instant::now() >= at)
    }

    /// An error if it has passed.
    pub fn check(&self) -> Result<(), OutOfTime> {
        if self.has_passed() { Err(OutOfTime) } else { Ok(()) }
    }
}
