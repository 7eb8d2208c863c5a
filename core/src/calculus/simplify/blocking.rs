//! Superpositions that are redundant before their conclusions are built.
//!
//! If a unit equation rewrites the value of a variable, the premise's instance follows from a
//! smaller instance of the same premise. That is the paper's redundancy. Only a bold strategy does so
//! modulo a theory, or for any proper subterm of the overlap, as in prime superposition.

use super::{Scope, Simplifier};
use crate::logic::Term;
use crate::record::{Assumptions, RuleId};

impl Simplifier {
    pub(crate) fn blocks(&mut self, scope: &mut Scope<'_>, [source, target]: [Term; 2]) -> bool {
        // The value of a variable that is a whole side need not be below the equation that rewrites it.
        if self.rewriter.is_empty() || scope.context.terms.is_variable(source) {
            return false;
        }
        scope.log.relied = Assumptions::NONE;
        let by_value = (0..scope.context.solution.substitution.mark()).any(|place| {
            let value = scope.context.apply(scope.context.solution.substitution.value_at(place));
            self.rewriter.reduces(scope, value)
        });
        // The context of an extension is no variable of a premise, and two ways of rewriting one sum
        // could block each other through it. Where instances collapse, a smaller value need not give a
        // smaller instance.
        let terms = &scope.context.terms;
        let is_safe =
            by_value && terms.is_syntactic(source) && !terms.signature().collapses_unseen();
        let is_blocked = is_safe
            || (by_value && scope.context.dare())
            || (scope.context.bold && {
                let overlap = scope.context.apply(target);
                (0..scope.context.terms.arity(overlap)).any(|place| {
                    self.rewriter.reduces(scope, scope.context.terms.argument(overlap, place))
                }) && scope.context.dare()
            });
        // A guess may be withdrawn, and the inference would then be missing.
        let is_blocked = is_blocked && scope.log.relied == Assumptions::NONE;
        if is_blocked {
            scope.log.count(RuleId::BLOCKING);
        }
        is_blocked
    }
}
