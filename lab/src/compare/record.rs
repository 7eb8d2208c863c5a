//! What is stored about a comparison. A field added here needs a default.

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::Error;
use super::szs::{self, Verdict};

/// The limits of each run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Limits {
    /// Wall-clock time.
    pub seconds: f64,
    /// The resident memory of all the prover's processes together.
    pub memory_mib: u32,
    /// The processor time of all of them together.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cpu_seconds: Option<f64>,
}

impl Limits {
    /// Limits of a millisecond or more, and of at most a million seconds.
    pub fn new(seconds: f64, memory_mib: u32) -> Result<Self, Error> {
        let seconds = time("time", seconds)?;
        if memory_mib == 0 {
            return Err(Error::Input("the memory limit must be at least 1 MiB".to_owned()));
        }
        Ok(Self { seconds, memory_mib, cpu_seconds: None })
    }

    /// The same with a limit on processor time, in the same range.
    pub fn cpu(self, seconds: impl Into<Option<f64>>) -> Result<Self, Error> {
        let cpu_seconds = seconds.into().map(|seconds| time("CPU", seconds)).transpose()?;
        Ok(Self { cpu_seconds, ..self })
    }

    /// The time that a prover has on one core of its own.
    pub(super) fn least(self) -> f64 {
        self.seconds.min(self.cpu_seconds.unwrap_or(f64::INFINITY))
    }
}

impl fmt::Display for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} s", self.seconds)?;
        self.cpu_seconds.iter().try_for_each(|it| write!(f, ", {it} s of processor time"))?;
        write!(f, " and {} MiB", self.memory_mib)
    }
}

fn time(kind: &str, seconds: f64) -> Result<f64, Error> {
    if !(0.001..=1e6).contains(&seconds) {
        let reason = format!("the {kind} limit must be from 0.001 to 1000000 s, not {seconds}");
        return Err(Error::Input(reason));
    }
    // Whole microseconds come back from JSON exactly.
    Ok(microseconds(seconds))
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

pub(super) fn microseconds(seconds: f64) -> f64 {
    (seconds * 1e6).round() / 1e6
}

/// Which prover gave a result.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Identity {
    /// Its name in results and tables.
    pub name: String,
    /// An outside prover's command, or `prove` and a theory's options.
    pub command: String,
    /// The first line that its program prints for `--version`.
    pub version: Option<String>,
    /// A digest of its program, of what that is seen to run, and of a schedule file that it names.
    pub build: String,
    /// The text of each file of laws that it names. Its runs use these, and not the files.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub laws: BTreeMap<String, String>,
}

impl Identity {
    /// Whether it is a theory or a variant, and no outside prover.
    pub fn is_ours(&self) -> bool {
        self.command.split(' ').next() == Some("prove") && !self.command.contains("{file}")
    }
}

/// What one prover did on one problem.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// The problem's name.
    pub problem: String,
    /// The prover's name.
    pub prover: String,
    /// The SZS status. A crash is an `Error`, and a hang is a `Timeout`.
    pub status: String,
    /// Wall-clock time.
    pub seconds: f64,
    /// User and system time of all the prover's processes.
    pub cpu_seconds: f64,
    /// The most resident memory that they held.
    pub peak_mib: f64,
    /// Inferences by rule. Outside provers have none.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub rules: BTreeMap<String, u64>,
    /// Why there is no answer, or what went wrong after it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// An answer that came after the time limit. It solves nothing, but can still be wrong.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub late: Option<String>,
    /// The `Status` in the problem's header.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expected: Option<String>,
    /// A digest of the problem's file, without its includes.
    pub digest: String,
    /// A digest of its includes, if it has some and they were found.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub includes: Option<String>,
    /// The problem's file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub path: Option<PathBuf>,
    /// Which shuffle of the problem it had, or 0 for the problem as it is written.
    #[serde(default, skip_serializing_if = "is_default")]
    pub repeat: u32,
    /// Why it had the problem as it is written, in place of a shuffle.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unshuffled: Option<String>,
    /// Whether it ran out of time after waiting for a processor, so that the result says little.
    #[serde(default, skip_serializing_if = "is_default")]
    pub starved: bool,
    /// Whether its proof passed, if that was checked. If not, the status is `NotVerified`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub checked: Option<bool>,
    /// The file with its standard output, below the comparison's folder.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub output: Option<String>,
    /// The machine's name.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub host: Option<String>,
    /// The machine's load average when the run ended.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub load: Option<f64>,
    /// When it ended, in seconds since 1970.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ended: Option<u64>,
}

impl Run {
    /// Whether it gave a definite answer in time, and one that the problem's header allows.
    pub fn is_solved(&self) -> bool {
        let expected = self.expected.as_deref().and_then(Verdict::of);
        Verdict::of(&self.status).is_some_and(|it| Verdict::agree(expected.into_iter().chain([it])))
    }

    /// Whether it crashed, could not read its input, or gave a proof that did not pass.
    pub fn is_error(&self) -> bool {
        szs::is_error(&self.status)
    }

    /// Whether it is a refutation whose proof was not checked.
    pub fn is_unchecked(&self) -> bool {
        self.checked.is_none() && Verdict::of(&self.status).is_some_and(Verdict::is_refutation)
    }

    /// The definite answer, even if it was late.
    pub(super) fn claim(&self) -> Option<(&str, Verdict)> {
        let status = self.late.as_deref().unwrap_or(&self.status);
        Verdict::of(status).map(|verdict| (status, verdict))
    }
}
