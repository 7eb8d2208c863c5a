//! Typed formulas, before clausification.

use std::sync::Arc;

use crate::{Literal, Term};

/// A formula over the terms of a [`Terms`](crate::Terms) bank. Cloning it takes constant time.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Formula {
    /// `$true` or `$false`.
    Constant(bool),
    /// An atom, an equation, or the negation of one.
    Literal(Literal),
    /// Negation.
    Not(Arc<Formula>),
    /// The conjunction of any number of formulas.
    And(Arc<[Formula]>),
    /// The disjunction of any number of formulas.
    Or(Arc<[Formula]>),
    /// The first implies the second.
    Implies(Arc<[Formula; 2]>),
    /// Equivalence.
    Iff(Arc<[Formula; 2]>),
    /// Universal quantification over variables, given as terms.
    Forall(Arc<[Term]>, Arc<Formula>),
    /// Existential quantification over variables, given as terms.
    Exists(Arc<[Term]>, Arc<Formula>),
}

impl Formula {
    /// The sides of its literals, and the variables of its binders.
    pub(crate) fn terms(&self) -> Vec<Term> {
        let (mut terms, mut pending) = (Vec::new(), vec![self]);
        while let Some(formula) = pending.pop() {
            match formula {
                Self::Constant(_) => {}
                Self::Literal(literal) => terms.extend(literal.sides()),
                Self::Not(body) => pending.push(body),
                Self::And(parts) | Self::Or(parts) => pending.extend(parts.iter()),
                Self::Implies(sides) | Self::Iff(sides) => pending.extend(sides.iter()),
                Self::Forall(variables, body) | Self::Exists(variables, body) => {
                    terms.extend_from_slice(variables);
                    pending.push(body);
                }
            }
        }
        terms
    }
}
