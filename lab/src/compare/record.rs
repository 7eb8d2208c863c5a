//! What is stored about a comparison. A field added here needs a default.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Error;

/// The limits of each run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Limits {
    /// Wall-clock time.
    pub seconds: f64,
    /// The resident memory of all the prover's processes together.
    pub memory_mib: u32,
}

impl Limits {
    /// Limits of a millisecond or more, and of at most a million seconds.
    pub fn new(seconds: f64, memory_mib: u32) -> Result<Self, Error> {
        if !(0.001..=1e6).contains(&seconds) {
            let reason = format!("the time limit must be from 0.001 to 1000000 s, not {seconds}");
            return Err(Error::Input(reason));
        }
        if memory_mib == 0 {
            return Err(Error::Input("the memory limit must be at least 1 MiB".to_owned()));
        }
        // Whole microseconds come back from JSON exactly.
        Ok(Self { seconds: microseconds(seconds), memory_mib })
    }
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
    /// A digest of its program, and of a schedule file that it names.
    pub build: String,
    /// The text of each file of laws that it names. Its runs use these, and not the files.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub laws: BTreeMap<String, String>,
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
}

impl Run {
    /// Whether it gave a definite answer in time, and one that the problem's header allows.
    pub fn is_solved(&self) -> bool {
        let expected = self.expected.as_deref().and_then(Verdict::of);
        Verdict::of(&self.status).is_some_and(|verdict| expected.is_none_or(|it| it == verdict))
    }

    /// The definite answer, even if it was late.
    pub(super) fn claim(&self) -> Option<(&str, Verdict)> {
        let status = self.late.as_deref().unwrap_or(&self.status);
        Verdict::of(status).map(|verdict| (status, verdict))
    }
}

/// What a definite status says of the axioms with the negated conjecture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Refuted,
    HasModel,
}

impl Verdict {
    pub(super) fn of(status: &str) -> Option<Self> {
        match status {
            "Theorem" | "Unsatisfiable" | "ContradictoryAxioms" | "Tautology" => {
                Some(Self::Refuted)
            }
            "Satisfiable"
            | "CounterSatisfiable"
            | "FinitelySatisfiable"
            | "FinitelyCounterSatisfiable" => Some(Self::HasModel),
            _ => None,
        }
    }
}
