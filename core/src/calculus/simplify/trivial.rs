//! What needs no other clause: repeated literals and tautologies.

use rustc_hash::FxHashMap;

use super::{Draft, Fate, Scope};
use crate::logic::Literal;
use crate::record::RuleId;

/// Longer clauses use a hash table, so that the cost stays linear.
const SHORT: usize = 24;

pub(super) fn simplify(scope: &mut Scope<'_>, draft: &mut Draft) -> Fate {
    let literals = &mut draft.literals;
    let length = literals.len();
    let mut signs = FxHashMap::default();
    let (mut kept, mut is_tautology) = (0, false);
    for index in 0..length {
        let literal = literals[index];
        let sign = |literal: &Literal| 1u8 << u8::from(literal.positive);
        let seen = if length <= SHORT {
            let twins = literals[..kept].iter().filter(|other| other.same_sides(literal));
            twins.fold(0, |signs, twin| signs | sign(twin))
        } else {
            let key = (literal.left.min(literal.right), literal.left.max(literal.right));
            let seen = signs.entry(key).or_insert(0);
            std::mem::replace(seen, *seen | sign(&literal))
        };
        is_tautology |=
            seen | sign(&literal) == 3 || (literal.positive && literal.left == literal.right);
        if seen & sign(&literal) == 0 || !scope.rules.is_on(RuleId::DUPLICATE) {
            literals[kept] = literal;
            kept += 1;
        }
    }
    literals.truncate(kept);
    if is_tautology && scope.rules.is_on(RuleId::TAUTOLOGY) {
        scope.delete(draft, RuleId::TAUTOLOGY)
    } else if kept < length {
        scope.note(draft, RuleId::DUPLICATE, Vec::new())
    } else {
        Fate::Unchanged
    }
}
