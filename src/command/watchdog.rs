//! Holds the limits in every phase.
//!
//! The work runs on another thread. The main thread only watches it and prints, so there is one
//! status line however the work ends, even if it never looks at its deadline.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use delsup_core::{Deadline, Outcome, Status};

use super::progress::Meter;
use super::report::Usage;
use super::signals::{PLEASE_REPORT, Signals};

const STACK_BYTES: usize = 128 << 20;
const TICK: Duration = Duration::from_millis(10);
/// How long stopped work may take to hand in what it has.
const GRACE: Duration = Duration::from_millis(50);

/// The limits of a subcommand.
#[derive(clap::Args)]
pub(super) struct Limits {
    /// Wall-clock limit for all phases together; `inf` is no limit
    #[arg(short, long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    #[arg(allow_negative_numbers = true)]
    time_limit: Duration,
    /// Limit on resident memory
    #[arg(long, value_name = "MIB", default_value_t = 2048)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    memory_limit: u32,
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, such as 5 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl Limits {
    /// The same with more time.
    pub(super) fn extended(&self, by: Duration) -> Self {
        Self { time_limit: self.time_limit.saturating_add(by), ..*self }
    }

    pub(super) fn end_from_now(&self) -> Option<Instant> {
        Instant::now().checked_add(self.time_limit)
    }

    pub(super) fn memory_bytes(&self) -> usize {
        (self.memory_limit as usize).saturating_mul(1 << 20)
    }
}

/// Why work was stopped.
#[derive(Clone, Copy)]
pub(super) struct Halt {
    pub(super) status: Status,
    pub(super) reason: &'static str,
}

const OUT_OF_TIME: Halt = Halt { status: Status::Timeout, reason: "the time limit was reached" };
const OUT_OF_MEMORY: Halt =
    Halt { status: Status::MemoryOut, reason: "the memory limit was reached" };

impl From<Halt> for Outcome {
    fn from(halt: Halt) -> Self {
        Self::unanswered(halt.status, halt.reason)
    }
}

pub(super) struct Watchdog {
    began: Instant,
    deadline: Deadline,
    memory_limit: usize,
    peak_memory: Option<usize>,
    signals: Signals,
    /// The first limit or signal, and when its grace ends.
    halt: Option<(Halt, Instant)>,
    meter: Option<Meter>,
}

impl Watchdog {
    /// Starts the clock, and catches signals until it is dropped.
    pub(super) fn new(limits: &Limits, meter: Option<Meter>) -> Self {
        let began = Instant::now();
        Self {
            began,
            deadline: Deadline::new(began.checked_add(limits.time_limit)),
            memory_limit: limits.memory_bytes(),
            peak_memory: None,
            signals: Signals::catch(),
            halt: None,
            meter,
        }
    }

    /// Passes at the time limit, and at any other reason to stop.
    pub(super) fn deadline(&self) -> Deadline {
        self.deadline.clone()
    }

    /// Why the deadline was made to pass, if it was.
    pub(super) fn halt(&self) -> Option<Halt> {
        self.halt.map(|(halt, _)| halt)
    }

    /// Gives the result of `work`, or abandons it.
    pub(super) fn run<T: Send + 'static>(
        &mut self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Halt> {
        let (sender, receiver) = mpsc::channel();
        let thread = thread::Builder::new().name("work".to_owned()).stack_size(STACK_BYTES);
        thread.spawn(move || drop(sender.send(work()))).map_err(|_| OUT_OF_MEMORY)?;
        let result = loop {
            match receiver.recv_timeout(TICK) {
                Ok(result) => break Ok(result),
                Err(RecvTimeoutError::Disconnected) => {
                    break Err(Halt { status: Status::Error, reason: PLEASE_REPORT });
                }
                Err(RecvTimeoutError::Timeout) => self.look(),
            }
            if let Some((halt, end)) = self.halt
                && Instant::now() >= end
            {
                break Err(halt);
            }
        };
        if let Some(meter) = &mut self.meter {
            meter.clear();
        }
        result
    }

    fn look(&mut self) {
        let (now, resident) = (Instant::now(), self.measure());
        if let Some(meter) = &mut self.meter {
            meter.show(now - self.began, resident);
        }
        let halt = if let Some((status, reason)) = self.signals.received(resident.unwrap_or(0)) {
            (Halt { status, reason }, now + GRACE)
        } else if resident.is_some_and(|bytes| bytes > self.memory_limit) {
            // Waiting long would let it grow further.
            (OUT_OF_MEMORY, now + TICK)
        } else if let Some(limit) = self.deadline.instant().filter(|&limit| now >= limit) {
            (OUT_OF_TIME, limit + GRACE)
        } else {
            return;
        };
        self.deadline.cancel();
        self.halt.get_or_insert(halt);
    }

    fn measure(&mut self) -> Option<usize> {
        let resident = memory_stats::memory_stats().map(|memory| memory.physical_mem);
        self.peak_memory = self.peak_memory.max(resident);
        resident
    }

    /// Stops watching, and says what was used.
    pub(super) fn finish(mut self) -> Usage {
        self.measure();
        let peak_mib = self.peak_memory.map(|bytes| bytes.div_ceil(1 << 20));
        Usage { time: self.began.elapsed(), peak_mib }
    }
}
