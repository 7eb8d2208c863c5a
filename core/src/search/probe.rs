//! Single questions to a theory that has seen its problem, as the search would ask them.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{Search, Unification};
use crate::calculus::infer::variable_bound;
use crate::calculus::strategy::Stop;
use crate::calculus::theory::Context;
use crate::logic::{Literal, Matching, Term, Terms};
use crate::record::{RecordId, StepId};

impl Search {
    /// The terms, to build questions with. New ones last until the next step.
    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.state.context.terms
    }

    /// Whether the theory has absorbed or set aside the clause of the problem that has this step.
    pub fn builds_in(&self, step: StepId) -> bool {
        self.state.plan.built_in.contains(&step)
    }

    /// Compares two of the search's terms in its ordering.
    pub fn compare(&mut self, left: Term, right: Term) -> Option<Ordering> {
        self.state.context.order.terms(&self.state.context.terms, left, right)
    }

    /// The pairs of sides as which the theory [reads](crate::UnificationTheory::readings) a unit clause.
    pub fn readings(&mut self, literal: Literal) -> Vec<[Term; 2]> {
        self.state.context.readings(&[literal], 0).into_vec()
    }

    /// Unifies two terms as the theory does in an inference. `found` sees each outcome until it
    /// returns false. The answer is false if the outcomes were cut short.
    pub fn unify(
        &mut self,
        left: Term,
        right: Term,
        mut found: impl FnMut(&Terms, Unification) -> bool,
    ) -> bool {
        let context = &mut self.state.context;
        let pair = [Literal::constraint(left, right).map(|side| context.terms.rebuild(side))];
        let (theory, stop) = (Arc::clone(&context.theory), context.clock.stop.take());
        let variables = variable_bound(&context.terms, &pair);
        let report = &mut |context: &mut Context| {
            let bindings = context.instance(RecordId(0), &pair, 0).bindings;
            let mut constraints = Vec::new();
            context.append_solution(&mut constraints);
            if !found(&context.terms, Unification { bindings, constraints }) {
                context.clock.halt(Stop::OutOfInferences);
            }
        };
        if context.terms.ty(left) == context.terms.ty(right) {
            context.solve(variables, report, |mut unifier| {
                theory.unify(&mut unifier, pair[0].left, pair[0].right)
            });
        }
        std::mem::replace(&mut context.clock.stop, stop).is_none()
    }

    /// Whether the theory's index, with `indexed` in it, offers that as a partner of `query`.
    pub fn offers(&self, indexed: Term, query: Term) -> bool {
        let (mut index, mut found) = (self.state.context.theory.partner_index(), Vec::new());
        index.insert(self.terms(), indexed);
        index.partners(self.terms(), query, &mut found);
        found.contains(&indexed)
    }

    /// Matches two terms as simplification does. `found` sees each matcher until it returns false.
    pub fn matchers(
        &mut self,
        pattern: Term,
        target: Term,
        mut found: impl FnMut(&Terms, &Matching) -> bool,
    ) {
        let (matching, pair) = (&mut Matching::default(), [(pattern, target)]);
        self.state
            .context
            .match_pairs(matching, &pair, &mut |context, it| !found(&context.terms, it));
    }
}
