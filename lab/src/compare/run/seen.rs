//! Turns what a prover did into its result.

use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

use signal_hook::consts::{SIGHUP, SIGINT, SIGKILL, SIGTERM};

use super::answer::Answer;
use super::family::{Ended, Family};
use super::{Dialect, Request};
use crate::compare::record::microseconds;
use crate::compare::szs::{self, Verdict};
use crate::compare::{Limits, Run};

/// Time past a limit in which a prover may stop by itself and print its statistics.
const GRACE: f64 = 0.25;
/// A run is starved if it was kept waiting for this part of its time, and for so many seconds.
const STARVED: (f64, f64) = (0.15, 0.1);
/// If we could not look for this long, the whole job was suspended.
const SUSPENDED: f64 = 1.0;
/// Where the system does not tell who waits, a prover with a smaller part of a core was asleep.
const ASLEEP: f64 = 0.05;

/// What has been seen of a run. Times are seconds from its start.
#[derive(Default)]
pub(super) struct Seen {
    answer: Option<(Answer, f64)>,
    /// The processor time at the first look after the answer.
    cpu_at_answer: Option<f64>,
    retracted: Option<String>,
    pub(super) complaint: Option<String>,
    pub(super) end: Option<(ExitStatus, f64)>,
    /// The status and the reason, if a limit ended it.
    pub(super) halt: Option<(&'static str, &'static str)>,
    /// The processor time of the processes that have ended.
    reaped: f64,
    cpu_seconds: f64,
    peak_bytes: u64,
    /// The time of the last look, and whether the prover then wanted a processor.
    looked: (f64, Option<bool>),
    /// How long it has wanted one.
    wanted: f64,
}

const OUT_OF_TIME: (&str, &str) = ("Timeout", "killed at the time limit");
const OUT_OF_CPU: (&str, &str) = ("Timeout", "killed at the limit on processor time");
const OUT_OF_MEMORY: (&str, &str) = ("MemoryOut", "killed at the memory limit");

impl Seen {
    /// A portfolio may give up many times before it answers, so the first definite status stands.
    pub(super) fn hear(&mut self, answer: Answer, seconds: f64, dialect: Dialect) {
        let earlier = self.answer.as_ref().map(|(earlier, _)| earlier);
        match (earlier.map(|it| Verdict::of(&it.status)), Verdict::of(&answer.status)) {
            (Some(_), _) if dialect == Dialect::Version => {}
            (Some(Some(first)), Some(second)) if !Verdict::agree([first, second]) => {
                self.retracted = Some(answer.status);
            }
            (Some(Some(_)), _) => {}
            _ if answer.is_hint && earlier.is_some_and(|it| !it.is_hint) => {}
            _ => (self.answer, self.cpu_at_answer) = (Some((answer, seconds)), None),
        }
    }

    /// `leader` is the time, if it is the prover's first process that has ended.
    pub(super) fn bury(&mut self, ended: &Ended, leader: Option<f64>) {
        self.reaped += ended.cpu_seconds;
        self.cpu_seconds = self.cpu_seconds.max(self.reaped);
        self.peak_bytes = self.peak_bytes.max(ended.peak_bytes);
        self.end = leader.map(|seconds| (ended.status, seconds)).or(self.end);
    }

    pub(super) fn look(&mut self, family: &mut Family, limits: Limits, seconds: f64) {
        let memory_limit = u64::from(limits.memory_mib) << 20;
        let usage = family.usage(self.reaped, memory_limit);
        self.wait(seconds, usage.wants_processor);
        self.peak_bytes = self.peak_bytes.max(usage.resident_bytes);
        self.cpu_seconds = self.cpu_seconds.max(usage.cpu_seconds);
        self.cpu_at_answer.get_or_insert(self.cpu_seconds);
        if usage.resident_bytes > memory_limit {
            self.halt = Some(OUT_OF_MEMORY);
        } else if limits.cpu_seconds.is_some_and(|limit| self.cpu_seconds > limit + GRACE) {
            self.halt = Some(OUT_OF_CPU);
        } else if seconds > limits.seconds + GRACE {
            self.halt = Some(OUT_OF_TIME);
        }
    }

    /// Accounts for the time since the last look.
    fn wait(&mut self, seconds: f64, wants_processor: Option<bool>) {
        let gap = (seconds - self.looked.0).max(0.0);
        if wants_processor == Some(true) || gap > SUSPENDED {
            self.wanted += gap;
        }
        self.looked = (seconds, wants_processor);
    }

    fn was_starved(&mut self, limits: Limits, seconds: f64) -> bool {
        let ((part, least), wants_processor) = (STARVED, self.looked.1);
        self.wait(seconds, wants_processor);
        let is_awake = wants_processor.is_none() && self.cpu_seconds > ASLEEP * seconds;
        let wanted = if is_awake { seconds } else { self.wanted };
        wanted.min(limits.least()) - self.cpu_seconds
            > least.max(part * seconds.min(limits.least()))
    }

    pub(super) fn was_signalled(&self) -> bool {
        // A shell reports its child's signal as an exit code.
        let signal = self.end.and_then(|(end, _)| end.signal().or(end.code().map(|it| it - 128)));
        let reason = self.answer.as_ref().and_then(|(answer, _)| answer.reason.as_deref());
        self.halt.is_none()
            && (matches!(signal, Some(SIGHUP | SIGINT | SIGKILL | SIGTERM))
                || reason.is_some_and(|reason| reason.starts_with("interrupted")))
    }

    pub(super) fn conclude(mut self, request: &Request, now: f64) -> Run {
        let limits = request.limits;
        let seconds = self.end.map_or(now, |(_, seconds)| seconds);
        let was_starved = self.was_starved(limits, seconds);
        let ending = self.end.map_or("no exit".to_owned(), |(status, _)| status.to_string());
        let ending = self.complaint.iter().fold(ending, |ending, line| format!("{ending}: {line}"));
        let mut run = Run {
            seconds: microseconds(seconds),
            cpu_seconds: microseconds(self.cpu_seconds),
            peak_mib: (self.peak_bytes as f64 / f64::from(1 << 20) * 10.0).round() / 10.0,
            ..Run::default()
        };
        let (answer, answered) = self.answer.unwrap_or_default();
        run.rules = answer.rules;
        let is_definite = Verdict::of(&answer.status).is_some();
        let failure = self.end.is_none_or(|(status, _)| !status.success()).then_some(&ending);
        let cpu_at_answer = self.cpu_at_answer.unwrap_or(self.cpu_seconds);
        let is_past =
            |wall, cpu| wall >= limits.seconds || limits.cpu_seconds.is_some_and(|it| cpu > it);
        let (status, reason) = match (self.retracted, self.halt) {
            (Some(other), _) => ("Error", Some(format!("it said {} and {other}", answer.status))),
            _ if is_definite && is_past(answered, cpu_at_answer) => {
                run.late = Some(answer.status.clone());
                ("Timeout", Some(format!("{} came after the time limit", answer.status)))
            }
            (_, halt) if is_definite => {
                if is_past(seconds, self.cpu_seconds) {
                    (run.seconds, run.cpu_seconds) =
                        (microseconds(answered), microseconds(cpu_at_answer));
                }
                (&*answer.status, halt.map(|(_, reason)| reason.to_owned()).or(failure.cloned()))
            }
            (_, Some((status, reason))) => (status, Some(reason.to_owned())),
            _ if answer.status.is_empty() => {
                let status = if is_past(seconds, self.cpu_seconds) { "Timeout" } else { "Error" };
                (status, Some(format!("no SZS status; {ending}")))
            }
            _ if request.dialect == Dialect::Version || szs::is_error(&answer.status) => {
                (&*answer.status, answer.reason.or(failure.cloned()))
            }
            _ => (&*answer.status, answer.reason),
        };
        run.status = status.to_owned();
        // A prover may watch the clock itself, and have another word for giving up near its end.
        let is_open = Verdict::of(status).is_none() && !run.is_error() && status != "MemoryOut";
        let is_out_of_time = szs::is_timeout(status) || is_open && seconds > 0.8 * limits.least();
        run.starved = was_starved && is_out_of_time;
        let starvation = || {
            format!("starved: it had a processor for {:.2} s of {seconds:.2} s", run.cpu_seconds)
        };
        Run { reason: run.starved.then(starvation).or(reason), ..run }
    }
}
