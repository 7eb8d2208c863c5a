//! Superpositions that are redundant before their conclusions are built.
//!
//! If a unit equation rewrites the value of a variable, the premise's instance follows from a
//! smaller instance of the same premise. That is the paper's redundancy. Only a bold strategy does so
//! modulo a theory, or for any proper part of the overlap, which is the rule `prime`.

use super::{Scope, Simplifier};
use crate::logic::{Arguments, Shape, Term};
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
        let rule = if is_safe || (by_value && scope.context.dare()) {
            RuleId::BLOCKING
        } else if scope.context.bold
            && scope.rules.is_on(RuleId::PRIME)
            && self.is_composite(scope, target)
        {
            scope.context.dare();
            RuleId::PRIME
        } else {
            return false;
        };
        // A guess may be withdrawn, and the inference would then be missing.
        let is_blocked = scope.log.relied == Assumptions::NONE;
        if is_blocked {
            scope.log.count(rule);
        }
        is_blocked
    }

    /// Whether a unit equation rewrites an argument of the overlap, or the inside of a word.
    fn is_composite(&mut self, scope: &mut Scope<'_>, target: Term) -> bool {
        let overlap = scope.context.apply(target);
        let terms = &mut scope.context.terms;
        let mut parts = Arguments::from_slice(terms.arguments(overlap));
        if let (Shape::Associative, Some(symbol), [_, inside @ .., _]) =
            (terms.shape(overlap), terms.symbol(overlap), &parts[..])
            && inside.len() > 1
        {
            parts.push(terms.app(symbol, inside));
        }
        parts.into_iter().any(|part| self.rewriter.reduces(scope, part))
    }
}
