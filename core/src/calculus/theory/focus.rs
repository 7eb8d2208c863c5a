//! A rule's view of its premise.

use std::ops::{Deref, DerefMut};

use super::Unifier;
use crate::logic::{Literal, Term};
use crate::record::Aid;

/// A premise with one literal in focus.
///
/// Each [`emit`](Unifier::emit) concludes the other literals and the added ones, under the
/// substitution. The literal in focus is gone unless the rule adds it again.
pub struct Focus<'a> {
    pub(crate) unifier: Unifier<'a>,
    pub(crate) clause: &'a [Literal],
    pub(crate) index: usize,
    pub(crate) generation: u32,
}

impl<'a> Focus<'a> {
    /// The literal in focus.
    #[inline]
    pub fn literal(&self) -> Literal {
        self.clause[self.index]
    }

    /// The sides of the literal in focus, if it is negative.
    #[inline]
    pub fn disequation(&self) -> Option<(Term, Term)> {
        let literal = self.literal();
        (!literal.positive).then_some((literal.left, literal.right))
    }

    /// The premise's other literals.
    pub fn others(&self) -> impl Iterator<Item = Literal> + use<'a> {
        self.clause[..self.index].iter().chain(&self.clause[self.index + 1..]).copied()
    }

    /// Whether one of the other literals is a constraint that the theory
    /// [guards](crate::UnificationTheory::guards).
    pub fn has_guarded(&self) -> bool {
        self.others().any(|other| self.unifier.context.is_guarded(other))
    }

    /// All the premise's literals, and the place of the one in focus.
    pub fn clause(&self) -> (&'a [Literal], usize) {
        (self.clause, self.index)
    }

    /// In an inference, the length of the premise's longest chain of inferences. Otherwise 0.
    pub fn generation(&self) -> u32 {
        self.generation
    }

    /// Leaves the other literals out, so that the conclusion is just what the rule adds.
    pub fn drop_others(&mut self) {
        self.unifier.context.solution.drops_others = true;
    }

    /// Cites a further instance of the premise, in which `value` stands for `variable`, and gives
    /// that instance of the literal in focus. The substitution then applies to `value`.
    pub fn again(&mut self, variable: Term, value: Term) -> Literal {
        let variables = self.terms().variables(self.clause.iter().flat_map(|it| it.sides()));
        let terms = self.terms_mut();
        let binding = |(index, ty)| {
            let own = terms.variable(index, ty);
            (index, if own == variable { value } else { own })
        };
        let bindings = variables.into_iter().map(binding).collect();
        self.unifier.context.solution.aids.push(Aid::Again(bindings));
        self.literal().map(|side| self.terms_mut().replace(side, variable, value))
    }

    /// Runs one alternative as [`Unifier::attempt`] does, with the premise still in view.
    pub fn branch<R>(&mut self, alternative: impl FnOnce(&mut Focus<'_>) -> R) -> R {
        let (clause, index, generation) = (self.clause, self.index, self.generation);
        self.unifier.attempt(|unifier| alternative(&mut unifier.focus(clause, index, generation)))
    }

    /// Whether the strategy allows a simplification that may lose completeness. Ask only when
    /// about to make one: after a yes, saturation proves nothing.
    pub fn dare(&mut self) -> bool {
        self.unifier.context.dare()
    }
}

impl<'a> Deref for Focus<'a> {
    type Target = Unifier<'a>;

    fn deref(&self) -> &Unifier<'a> {
        &self.unifier
    }
}

impl DerefMut for Focus<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.unifier
    }
}
