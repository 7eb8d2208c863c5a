//! Unification, in a search or while a file is loaded.
//!
//! | module | its job |
//! |---|---|
//! | `shapes` | unifiers modulo A and C alone, under which terms stay normal |
//! | `narrowing` | unifiers modulo all the laws, a step at a time |

mod narrowing;
mod shapes;

use std::ops::ControlFlow;

use delsup_core::{Literal, Term, Terms, Unifier};
pub(crate) use narrowing::{Goal, Narrowing};
pub(crate) use shapes::Shapes;

/// Where terms are built, and work is counted.
pub(crate) trait Host {
    /// How often a repeated variable is split when a word meets a rule, before the rest is left.
    const SPLITS: usize;

    fn bank(&mut self) -> &mut Terms;

    fn go_on(&mut self) -> ControlFlow<()>;

    /// Runs work whose reductions no proof should cite.
    fn aside<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        work(self)
    }
}

impl Host for Unifier<'_> {
    const SPLITS: usize = 3;

    fn bank(&mut self) -> &mut Terms {
        self.terms_mut()
    }

    fn go_on(&mut self) -> ControlFlow<()> {
        if self.tick() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    fn aside<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        self.attempt(work)
    }
}

/// A host outside any search.
pub(crate) struct Bench {
    pub(crate) terms: Terms,
    pub(crate) fuel: u64,
}

impl Host for Bench {
    const SPLITS: usize = 8;

    fn bank(&mut self) -> &mut Terms {
        &mut self.terms
    }

    fn go_on(&mut self) -> ControlFlow<()> {
        self.fuel = self.fuel.saturating_sub(1);
        if self.fuel > 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

/// A substitution, and the pairs that it has not yet made equal.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    /// No value has a variable that is bound.
    pub(crate) values: Vec<(Term, Term)>,
    pub(crate) pairs: Vec<(Term, Term)>,
    /// No variable has this index, or a greater one.
    pub(crate) next: u32,
}

impl Outcome {
    /// Binds the variables, leaves the pairs as constraints, and draws the conclusion.
    pub(crate) fn emit(&self, unifier: &mut Unifier<'_>) {
        unifier.attempt(|unifier| {
            while unused(unifier) + 1 < self.next {}
            if self.values.iter().all(|&(it, value)| it == value || unifier.bind(it, value)) {
                self.pairs.iter().for_each(|&(s, t)| unifier.add(Literal::constraint(s, t)));
                unifier.emit();
            }
        });
    }
}

/// An index from which on no variable is in use.
pub(crate) fn unused(unifier: &mut Unifier<'_>) -> u32 {
    let fresh = unifier.fresh(delsup_core::Type::INDIVIDUAL);
    unifier.terms().as_variable(fresh).unwrap_or_default()
}

/// The variables of some terms, each with itself as its value.
pub(crate) fn identity(terms: &mut Terms, of: impl IntoIterator<Item = Term>) -> Vec<(Term, Term)> {
    let variables = terms.variables(of).into_iter();
    variables.map(|(index, ty)| terms.variable(index, ty)).map(|it| (it, it)).collect()
}

/// The normal form of a term, with `by` added to the index of each variable.
pub(crate) fn shifted(terms: &mut Terms, term: Term, by: u32) -> Term {
    terms.rebuild_with(term, |terms, variable| {
        terms.variable(terms.as_variable(variable).unwrap_or_default() + by, terms.ty(variable))
    })
}
