//! The rules beyond superposition and factoring.

pub(crate) mod boolean;
pub(crate) mod choice;
pub(crate) mod clausify;
pub(crate) mod constraints;
pub(crate) mod definitions;
pub(crate) mod extensionality;
pub(crate) mod induction;
pub(crate) mod injectivity;
pub(crate) mod predicates;

use delsup_core::{Focus, Literal, Term};

/// Concludes the other literals and these.
fn conclude(premise: &mut Focus<'_>, literals: impl IntoIterator<Item = Literal>) {
    premise.attempt(|unifier| {
        literals.into_iter().for_each(|literal| unifier.add(literal));
        unifier.emit();
    });
}

/// Concludes the instance of the whole premise in which `variable` is `value`.
fn instantiate(premise: &mut Focus<'_>, variable: Term, value: Term) {
    premise.branch(|premise| {
        if premise.bind(variable, value) {
            conclude(premise, [premise.literal()]);
        }
    });
}
