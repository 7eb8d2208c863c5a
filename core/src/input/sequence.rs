//! Building several formulas, when any may fail.

use delsup_tptp::Error;

use crate::Formula;

/// Collects formulas, or returns the first error.
///
/// The error may come when the stack is nearly used up, and the formulas before it may be deep, so
/// they are taken apart without recursion.
pub(super) fn all(
    results: impl ExactSizeIterator<Item = Result<Formula, Error>>,
) -> Result<Vec<Formula>, Error> {
    let mut formulas = Vec::with_capacity(results.len());
    for result in results {
        match result {
            Ok(formula) => formulas.push(formula),
            Err(error) => {
                discard(formulas);
                return Err(error);
            }
        }
    }
    Ok(formulas)
}

fn discard(mut pending: Vec<Formula>) {
    // The copies keep the parts alive, so each turn frees one node.
    while let Some(formula) = pending.pop() {
        pending.extend_from_slice(match &formula {
            Formula::Constant(_) | Formula::Literal(_) => &[],
            Formula::And(parts) | Formula::Or(parts) => parts,
            Formula::Implies(parts) | Formula::Iff(parts) => &parts[..],
            Formula::Not(body) | Formula::Forall(_, body) | Formula::Exists(_, body) => {
                std::slice::from_ref(&**body)
            }
        });
    }
}
