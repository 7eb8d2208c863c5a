//! What must hold of a case. Each check returns early with any verdict but a pass.

mod agreement;
mod collapsing;
mod completeness;
mod index;
mod lifting;
mod ordering;
mod soundness;
mod terms;

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::str::FromStr;

use delsup_core::Plugin;

use super::specimen::Specimen;
use super::trial::{Counts, Subject, Trial};
use super::{higher, numbers};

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
    /// Each refutation passes the checker.
    Proofs,
    /// The ordering is total on ground normal forms, compatible with the absorbed A and C laws, and
    /// stable under substitutions that leave both sides normal.
    Ordering,
    /// The index offers each partner that `unify` accepts.
    Index,
    /// A normal form is equal under the laws to what it replaces.
    NormalForms,
    /// Each matcher takes its pattern to its target, under the laws.
    Matching,
}

impl Property {
    /// Every property.
    pub const ALL: &'static [Self] = &[
        Self::Soundness,
        Self::Completeness,
        Self::Constraints,
        Self::Lifting,
        Self::Agreement,
        Self::Proofs,
        Self::Ordering,
        Self::Index,
        Self::NormalForms,
        Self::Matching,
    ];

    /// Its name in reports, in files and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Soundness => "soundness",
            Self::Completeness => "completeness",
            Self::Constraints => "constraints",
            Self::Lifting => "lifting",
            Self::Agreement => "agreement",
            Self::Proofs => "proofs",
            Self::Ordering => "ordering",
            Self::Index => "index",
            Self::NormalForms => "normal-forms",
            Self::Matching => "matching",
        }
    }

    /// Whether its cases may have simplification on. The others are about the bare calculus.
    pub(super) fn simplifies(self) -> bool {
        self.has_higher_order_cases() || self == Self::Agreement
    }

    pub(super) fn has_higher_order_cases(self) -> bool {
        matches!(self, Self::Soundness | Self::Completeness | Self::Constraints | Self::Proofs)
    }

    pub(super) fn has_arithmetic_cases(self) -> bool {
        matches!(self, Self::Soundness | Self::Completeness | Self::Proofs)
    }

    /// Whether its cases come with a finite model of the laws.
    pub(super) fn needs_model(self) -> bool {
        matches!(self, Self::Soundness | Self::NormalForms | Self::Matching)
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
        Specimen::Arithmetic(case) => numbers::check(subject, case, counts),
        Specimen::FirstOrder(case) => match case.property {
            Property::Soundness => soundness::check(subject, case, counts),
            Property::Completeness | Property::Constraints => {
                completeness::check(subject, case, counts)
            }
            Property::Lifting => lifting::check(subject, case, counts),
            Property::Agreement => agreement::check(subject, peers, case, counts),
            Property::Proofs => {
                let mut trial = Trial::start(subject, case, counts)?;
                trial.proves(&trial.clauses.to_tptp())
            }
            Property::Ordering => ordering::check(&mut Trial::start(subject, case, counts)?, case),
            Property::Index => index::check(&mut Trial::start(subject, case, counts)?, case),
            Property::NormalForms => {
                terms::normal_forms(&mut Trial::start(subject, case, counts)?, case)
            }
            Property::Matching => terms::matching(&mut Trial::start(subject, case, counts)?, case),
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
