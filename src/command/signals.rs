//! Turns signals into flags that the watchdog reads.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

use delsup_core::Status;
use signal_hook::{consts, flag};

const CAUGHT: &[(i32, Status, &str)] = &[
    (consts::SIGINT, Status::GaveUp, "interrupted by SIGINT"),
    (consts::SIGTERM, Status::GaveUp, "interrupted by SIGTERM"),
    #[cfg(unix)]
    (consts::SIGXCPU, Status::Timeout, "the system's limit on processor time was reached"),
];

// Values of the flag past those of `CAUGHT`, which count from 1.
const ALLOCATION_FAILED: usize = CAUGHT.len() + 1;
const ABORTED: usize = CAUGHT.len() + 2;

pub(super) const PLEASE_REPORT: &str = "delsup or a plugin failed internally. This is a bug: \
    please report it, with the problem, the command and the message above.";

/// The signal handlers. Once this is dropped, signals end the process as usual.
pub(super) struct Signals {
    received: Arc<AtomicUsize>,
    released: Arc<AtomicBool>,
}

impl Signals {
    pub(super) fn catch() -> Self {
        let signals = Self { received: Arc::default(), released: Arc::default() };
        // Where handlers cannot be set, a signal just ends the process.
        let _ = signals.register();
        signals
    }

    fn register(&self) -> io::Result<()> {
        for (&(signal, ..), value) in CAUGHT.iter().zip(1..) {
            flag::register_conditional_default(signal, Arc::clone(&self.released))?;
            flag::register_usize(signal, Arc::clone(&self.received), value)?;
        }
        self.delay_aborts()
    }

    /// Rust aborts when an allocation fails, as it may under `ulimit -v`, or a stack overflows.
    /// The aborting thread is held in its handler, so that the watchdog can report first.
    #[allow(unsafe_code)]
    fn delay_aborts(&self) -> io::Result<()> {
        let received = Arc::clone(&self.received);
        let hold = move || {
            let no_memory = io::Error::last_os_error().kind() == io::ErrorKind::OutOfMemory;
            received.store(if no_memory { ALLOCATION_FAILED } else { ABORTED }, SeqCst);
            std::thread::sleep(std::time::Duration::from_secs(2));
        };
        // SAFETY: the handler reads `errno`, uses atomics and sleeps. It neither allocates nor locks.
        unsafe { signal_hook::low_level::register(consts::SIGABRT, hold) }.map(drop)
    }

    /// The status and the reason that a signal calls for, if one came.
    pub(super) fn received(&self, resident: usize) -> Option<(Status, &'static str)> {
        match self.received.load(SeqCst) {
            0 => None,
            ABORTED if could_grow(resident) => Some((Status::Error, PLEASE_REPORT)),
            ABORTED | ALLOCATION_FAILED => {
                Some((Status::MemoryOut, "the system has no more memory to give"))
            }
            value => Some((CAUGHT[value - 1].1, CAUGHT[value - 1].2)),
        }
    }
}

/// Whether the largest vector could have doubled. Printing a backtrace overwrites `errno`, so
/// that alone does not tell a failed allocation from a bug.
fn could_grow(resident: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let granted = probe.try_reserve_exact(resident.saturating_mul(2).max(256 << 20)).is_ok();
    // An unused allocation might be optimised away.
    std::hint::black_box(&probe);
    granted
}

impl Drop for Signals {
    fn drop(&mut self) {
        self.released.store(true, SeqCst);
    }
}
