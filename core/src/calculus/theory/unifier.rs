//! The state of one inference's unification.

use std::cmp::Ordering;

use crate::calculus::theory::{Context, Focus};
use crate::logic::{Literal, Substitution, Term, Terms, Type};

/// A substitution and constraints under construction. [`emit`](Self::emit) hands them to core.
///
/// Core undoes whatever a theory leaves behind, so only a choice needs [`attempt`](Self::attempt).
pub struct Unifier<'a> {
    pub(crate) context: &'a mut Context,
    pub(crate) found: &'a mut dyn FnMut(&mut Context),
}

impl Context {
    /// Runs `work` on an empty solution whose fresh variables start at `next_variable`.
    #[inline]
    pub(crate) fn solve(
        &mut self,
        next_variable: u32,
        found: &mut dyn FnMut(&mut Context),
        work: impl FnOnce(Unifier<'_>),
    ) {
        self.solution.next_variable = next_variable;
        let uses = self.terms.uses_mark();
        work(Unifier { context: self, found });
        self.terms.forget_uses(uses);
        self.solution.substitution.undo(0);
        self.solution.literals.clear();
        self.solution.aids.clear();
        self.solution.drops_others = false;
    }
}

impl Unifier<'_> {
    /// A rule's view of one literal of `clause`.
    pub(crate) fn focus<'a>(
        &'a mut self,
        clause: &'a [Literal],
        index: usize,
        generation: u32,
    ) -> Focus<'a> {
        let unifier = Unifier { context: self.context, found: self.found };
        Focus { unifier, clause, index, generation }
    }

    /// The terms.
    #[inline]
    pub fn terms(&self) -> &Terms {
        &self.context.terms
    }

    /// The terms, to add to.
    #[inline]
    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.context.terms
    }

    /// The bindings so far.
    pub fn substitution(&self) -> &Substitution {
        &self.context.solution.substitution
    }

    /// Follows bindings while `term` is a bound variable.
    #[inline]
    pub fn resolve(&self, term: Term) -> Term {
        self.context.solution.substitution.resolve(&self.context.terms, term)
    }

    /// The instance of a term under the bindings so far, in normal form.
    #[inline]
    pub fn apply(&mut self, term: Term) -> Term {
        self.context.solution.substitution.apply(&mut self.context.terms, term)
    }

    /// Binds whichever side is an unbound variable to the other. It fails if neither is, if the
    /// types differ, or if the variable occurs in the other side.
    #[inline]
    pub fn bind(&mut self, left: Term, right: Term) -> bool {
        let (left, right) = (self.resolve(left), self.resolve(right));
        let Context { terms, solution, .. } = &mut *self.context;
        let (variable, value) = if terms.is_variable(left) { (left, right) } else { (right, left) };
        solution.substitution.bind(terms, variable, value)
    }

    /// Unifies two terms syntactically and in full, or changes nothing.
    #[inline]
    pub fn solve(&mut self, left: Term, right: Term) -> bool {
        self.context.solution.substitution.unify(&self.context.terms, left, right)
    }

    /// Leaves `left ≉ right` as a constraint.
    #[inline]
    pub fn delay(&mut self, left: Term, right: Term) {
        self.add(Literal::constraint(left, right));
    }

    /// Leaves each pair of arguments as a constraint.
    pub fn delay_arguments(&mut self, left: Term, right: Term) {
        for index in 0..self.terms().arity(left) {
            self.delay(self.terms().argument(left, index), self.terms().argument(right, index));
        }
    }

    /// Adds a literal to the conclusion. Core applies the final substitution to it.
    #[inline]
    pub fn add(&mut self, literal: Literal) {
        self.context.solution.literals.push(literal);
    }

    /// A variable that occurs in no premise.
    pub fn fresh(&mut self, ty: Type) -> Term {
        let index = self.context.solution.next_variable;
        self.context.solution.next_variable += 1;
        self.context.terms.variable(index, ty)
    }

    /// Draws the conclusion for the present bindings and constraints, if the side conditions hold.
    #[inline]
    pub fn emit(&mut self) {
        if self.tick() && self.context.streaming.admits() {
            (self.found)(self.context);
        }
    }

    /// Runs one alternative, and then takes back its bindings, constraints and fresh variables.
    pub fn attempt<R>(&mut self, alternative: impl FnOnce(&mut Self) -> R) -> R {
        let solution = &self.context.solution;
        let (mark, literals) = (solution.substitution.mark(), solution.literals.len());
        let (next_variable, aids) = (solution.next_variable, solution.aids.len());
        let (drops_others, uses) = (solution.drops_others, self.context.terms.uses_mark());
        let result = crate::logic::with_stack(|| alternative(self));
        self.context.terms.forget_uses(uses);
        let solution = &mut self.context.solution;
        solution.substitution.undo(mark);
        solution.literals.truncate(literals);
        solution.aids.truncate(aids);
        (solution.next_variable, solution.drops_others) = (next_variable, drops_others);
        result
    }

    /// Counts a step, and says whether to go on. A long enumeration must stop when it says no.
    #[inline]
    pub fn tick(&mut self) -> bool {
        self.context.clock.tick()
    }

    /// How many branching steps to take before the rest is delayed, if the user or the strategy said.
    pub fn depth(&self) -> Option<u32> {
        self.context.unification_depth
    }

    /// Compares two terms in the search's ordering.
    pub fn compare(&mut self, left: Term, right: Term) -> Option<Ordering> {
        self.context.order.terms(&self.context.terms, left, right)
    }

    /// Whether the strategy is bold, and so allows outcomes to be left out that completeness may
    /// need. Ask only when about to: after a yes, saturation proves nothing.
    pub fn dare(&mut self) -> bool {
        if self.context.bold {
            self.give_up_completeness("unification left outcomes out");
        }
        self.context.bold
    }

    /// Says that the theory has left out solutions, so that saturation will prove nothing.
    pub fn give_up_completeness(&mut self, reason: &str) {
        self.context.lose_completeness(reason);
    }
}
