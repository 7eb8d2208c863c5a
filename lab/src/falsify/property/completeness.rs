//! Refutational completeness: an unsatisfiable problem is never saturated.
//!
//! Constraint solving is the special case of one clause `s₁ ≉ t₁ ∨ … ∨ sₙ ≉ tₙ` whose pairs have a
//! unifier. It has no equation to superpose with, so only the theory's own rules apply.

use crate::falsify::case::Case;
use crate::falsify::oracle::is_unsatisfiable;
use crate::falsify::trial::{Counts, Subject, Trial};
use crate::falsify::{Property, Verdict};

pub(super) fn check(subject: Subject<'_>, case: &Case, counts: &mut Counts) -> Result<(), Verdict> {
    let mut trial = Trial::start(subject, case, counts)?;
    if trial.refutes()? {
        return trial.proof().map(drop);
    }
    // Shrinking and editing can make a problem satisfiable, so its construction is not trusted.
    let ground = case.ground();
    if !is_unsatisfiable(&ground, &case.laws) {
        return Err(Verdict::Inconclusive("the instances are not shown to be unsatisfiable"));
    }
    let claim = if case.property == Property::Constraints {
        "Its pairs of sides have a unifier, which gives"
    } else {
        "The problem is unsatisfiable, because these instances are"
    };
    let active = trial.active(case);
    let left = if active.is_empty() { "no clause left." } else { "these clauses left:" };
    Err(Verdict::Failed(format!(
        "{claim}:{}\nBut the search saturates without the empty clause, with {left}{active}",
        case.signature.listing(&ground),
    )))
}
