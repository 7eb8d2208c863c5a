//! The index offers each partner that `unify` accepts.
//!
//! One step of unification also accepts pairs that clash further down, which an index may rule out.
//! So a pair counts if an outcome has no constraint, if the laws make its instances equal, or if
//! `unify` lets its tops differ.

use crate::falsify::Verdict;
use crate::falsify::case::Case;
use crate::falsify::oracle::are_equal;
use crate::falsify::syntax::Term;
use crate::falsify::trial::Trial;

/// How many outcomes of one pair are looked at.
const MAX_OUTCOMES: usize = 16;

pub(super) fn check(trial: &mut Trial<'_>, case: &Case) -> Result<(), Verdict> {
    for ([left, right], ground) in case.pairs() {
        let offset = left.variables().map(|(index, _)| index + 1).max().unwrap_or(0);
        let right = &right.map(&mut |term| match *term {
            Term::Variable(index, sort) => Some(Term::Variable(index + offset, sort)),
            Term::App(..) => None,
        });
        let (s, t) = (trial.build(left), trial.build(right));
        if trial.search.offers(s, t) && trial.search.offers(t, s) {
            continue;
        }
        let (mut outcomes, mut is_solved) = (0, false);
        trial.search.unify(s, t, |_, outcome| {
            (outcomes, is_solved) = (outcomes + 1, outcome.constraints.is_empty());
            !is_solved && outcomes < MAX_OUTCOMES
        });
        let tops_differ = trial.search.terms().head(s) != trial.search.terms().head(t);
        let are_equal = || are_equal(ground.each_ref(), &case.laws) == Some(true);
        if outcomes > 0 && (is_solved || tops_differ || are_equal()) {
            let [left, right] = [left, right].map(|side| case.signature.term(side));
            return Err(Verdict::Failed(format!(
                "The theory unifies {left} with {right}, but its index does not offer each to the other."
            )));
        }
    }
    Ok(())
}
