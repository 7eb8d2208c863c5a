//! Condensation.
//!
//! ```text
//!   C ∨ L
//!   ═════   (C ∨ L)σ is C, as a set
//!     C
//! ```
//!
//! Only substitutions that take `L` to another literal, and change no other, are tried.

use super::subsume::MAX_LENGTH;
use super::{Draft, Fate, Scope};
use crate::logic::{Literal, Matching};
use crate::record::{Instance, RuleId};

pub(super) fn simplify(scope: &mut Scope<'_>, draft: &mut Draft) -> Fate {
    let (terms, literals) = (&scope.context.terms, &draft.literals);
    if literals.len() > MAX_LENGTH || !scope.rules.is_on(RuleId::CONDENSATION) {
        return Fate::Unchanged;
    }
    let mut matching = Matching::default();
    let mut merges = |place: usize, onto: &Literal| {
        let literal = literals[place];
        let is_elsewhere = |variable| {
            let others = literals.iter().enumerate().filter(|&(index, _)| index != place);
            others.flat_map(|(_, other)| other.sides()).any(|side| terms.occurs(variable, side))
        };
        matching.undo(0);
        // On a disequation this could be Bind's work, which delayed calculi must do themselves.
        literal.positive == onto.positive
            && (literal.positive || literal.is_atom())
            && !literal.same_as(*onto)
            && matching.extend(terms, literal.left, onto.left)
            && matching.extend(terms, literal.right, onto.right)
            && matching.bindings().all(|(variable, value)| {
                terms.as_variable(value) == Some(variable) || !is_elsewhere(variable)
            })
    };
    let found = (0..literals.len()).find(|&place| literals.iter().any(|onto| merges(place, onto)));
    let (Some(place), Some(record)) = (found, draft.record) else { return Fate::Unchanged };
    draft.literals.remove(place);
    let premise = Instance { bindings: matching.bindings().collect(), ..Instance::whole(record) };
    draft.record = Some(scope.log.simplified(RuleId::CONDENSATION, &draft.literals, vec![premise]));
    scope.changed(draft, RuleId::CONDENSATION)
}
