//! What must hold of a case. Each check returns early with any verdict but a pass.

mod agreement;
mod completeness;
mod lifting;
mod soundness;

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::str::FromStr;

use delsup_core::Plugin;

use super::higher;
use super::specimen::Specimen;
use super::trial::{Counts, Subject};

/// A claim about a calculus that one case can refute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Property {
    /// Every derived clause is true in a finite model of the problem.
    Soundness,
    /// An unsatisfiable problem is not saturated without the empty clause.
    Completeness,
    /// The theory's own rules solve equations that have a unifier.
    Constraints,
    /// Each ground inference from instances of the clauses is covered by a non-ground one.
    Lifting,
    /// No other theory gives the opposite verdict.
    Agreement,
}

impl Property {
    /// Every property, with those whose counterexamples say most first.
    pub const ALL: &'static [Self] =
        &[Self::Soundness, Self::Completeness, Self::Constraints, Self::Lifting, Self::Agreement];

    /// Its name in reports, in files and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Soundness => "soundness",
            Self::Completeness => "completeness",
            Self::Constraints => "constraints",
            Self::Lifting => "lifting",
            Self::Agreement => "agreement",
        }
    }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Property {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::ALL.iter().copied().find(|property| property.name() == text).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|property| property.name()).collect();
            format!("`{text}` is not one of {}", names.join(", "))
        })
    }
}

/// What one case showed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The property holds of it.
    Passed,
    /// It showed nothing, for this reason.
    Inconclusive(&'static str),
    /// The property says nothing of this theory on this case, for this reason.
    NotApplicable(&'static str),
    /// The property fails. The text says how.
    Failed(String),
}

/// Tests a case. A panic in the theory or in the prover is a failure like any other.
pub(super) fn check(
    subject: Subject<'_>,
    peers: &[Plugin],
    case: &Specimen,
    counts: &mut Counts,
) -> Verdict {
    let checked = catch_unwind(AssertUnwindSafe(|| match case {
        Specimen::HigherOrder(case) => higher::check(subject, case, counts),
        Specimen::FirstOrder(case) => match case.property {
            Property::Soundness => soundness::check(subject, case, counts),
            Property::Completeness | Property::Constraints => {
                completeness::check(subject, case, counts)
            }
            Property::Lifting => lifting::check(subject, case, counts),
            Property::Agreement => agreement::check(subject, peers, case, counts),
        },
    }));
    match checked {
        Ok(result) => result.err().unwrap_or(Verdict::Passed),
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
            Verdict::Failed(format!("The search panics: {text}"))
        }
    }
}
