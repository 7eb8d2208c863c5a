//! Turns what a prover did into its result.

use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

use signal_hook::consts::{SIGHUP, SIGINT, SIGKILL, SIGTERM};

use super::answer::Answer;
use super::{Dialect, Request, family};
use crate::compare::Run;
use crate::compare::record::{Verdict, microseconds};

/// Time past the limit in which a prover may stop by itself and print its statistics.
const GRACE: f64 = 0.25;

/// What has been seen of a run. Times are seconds from its start.
#[derive(Default)]
pub(super) struct Seen {
    answer: Option<(Answer, f64)>,
    retracted: Option<String>,
    pub(super) complaint: Option<String>,
    pub(super) end: Option<(ExitStatus, f64)>,
    /// The status and the reason, if a limit ended it.
    pub(super) halt: Option<(&'static str, &'static str)>,
    pub(super) cpu_seconds: f64,
    pub(super) peak_bytes: u64,
}

const OUT_OF_TIME: (&str, &str) = ("Timeout", "killed at the time limit");
const OUT_OF_MEMORY: (&str, &str) = ("MemoryOut", "killed at the memory limit");

impl Seen {
    /// A portfolio may give up many times before it answers, so the first definite status stands.
    pub(super) fn hear(&mut self, answer: Answer, seconds: f64, dialect: Dialect) {
        let earlier = self.answer.as_ref().map(|(earlier, _)| Verdict::of(&earlier.status));
        match (earlier, Verdict::of(&answer.status)) {
            (Some(_), _) if dialect == Dialect::Version => {}
            (Some(Some(first)), Some(second)) if first != second => {
                self.retracted = Some(answer.status);
            }
            (Some(Some(_)), _) => {}
            _ => self.answer = Some((answer, seconds)),
        }
    }

    pub(super) fn check_limits(&mut self, request: &Request, seconds: f64) {
        let resident = family::resident_bytes();
        self.peak_bytes = self.peak_bytes.max(resident);
        if resident > u64::from(request.limits.memory_mib) << 20 {
            self.halt = Some(OUT_OF_MEMORY);
        } else if seconds > request.limits.seconds + GRACE {
            self.halt = Some(OUT_OF_TIME);
        }
    }

    pub(super) fn was_signalled(&self) -> bool {
        // A shell reports its child's signal as an exit code.
        let signal = self.end.and_then(|(end, _)| end.signal().or(end.code().map(|it| it - 128)));
        let reason = self.answer.as_ref().and_then(|(answer, _)| answer.reason.as_deref());
        self.halt.is_none()
            && (matches!(signal, Some(SIGHUP | SIGINT | SIGKILL | SIGTERM))
                || reason.is_some_and(|reason| reason.starts_with("interrupted")))
    }

    pub(super) fn conclude(self, request: &Request, now: f64) -> Run {
        let limit = request.limits.seconds;
        let seconds = self.end.map_or(now, |(_, seconds)| seconds);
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
        let has_failed = self.end.is_none_or(|(status, _)| !status.success());
        let (status, reason) = match (self.retracted, self.halt) {
            (Some(other), _) => ("Error", Some(format!("it said {} and {other}", answer.status))),
            _ if is_definite && answered > limit => {
                run.late = Some(answer.status.clone());
                ("Timeout", Some(format!("{} came after the time limit", answer.status)))
            }
            (_, halt) if is_definite => {
                if seconds > limit {
                    run.seconds = microseconds(answered);
                }
                let mishap = halt.map(|(_, reason)| reason.to_owned());
                (&*answer.status, mishap.or(has_failed.then_some(ending)))
            }
            (_, Some((status, reason))) => (status, Some(reason.to_owned())),
            _ if answer.status.is_empty() => {
                let status = if seconds >= limit { "Timeout" } else { "Error" };
                (status, Some(format!("no SZS status; {ending}")))
            }
            _ if request.dialect == Dialect::Version => {
                (&*answer.status, has_failed.then_some(ending))
            }
            _ => (&*answer.status, answer.reason),
        };
        Run { status: status.to_owned(), reason, ..run }
    }
}
