//! Typed formulas, before clausification.

use std::sync::Arc;

use crate::{Literal, Term, with_stack};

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

/// A formula may be as deep as the input, and may be dropped on any thread.
impl Drop for Formula {
    fn drop(&mut self) {
        let unshared = match self {
            Self::Constant(_) | Self::Literal(_) => None,
            Self::Not(body) | Self::Forall(_, body) | Self::Exists(_, body) => {
                Arc::get_mut(body).map(std::slice::from_mut)
            }
            Self::And(parts) | Self::Or(parts) => Arc::get_mut(parts),
            Self::Implies(sides) | Self::Iff(sides) => Arc::get_mut(sides).map(|it| &mut it[..]),
        };
        if let Some(parts) = unshared {
            with_stack(|| parts.fill(Self::Constant(true)));
        }
    }
}

#[test]
fn a_deep_formula_is_freed_on_a_small_stack() {
    let innermost = Arc::new(Formula::Constant(true));
    let nest = |inner: Formula, level| match level % 4 {
        0 => Formula::Not(Arc::new(inner)),
        1 => Formula::And([Formula::Constant(false), inner].into()),
        // Both sides share what is below them.
        2 => Formula::Iff(Arc::new([inner.clone(), inner])),
        _ => Formula::Exists([].into(), Arc::new(inner)),
    };
    let deep = (0..200_000).fold(Formula::Not(Arc::clone(&innermost)), nest);
    let thread = std::thread::Builder::new().stack_size(64 << 10);
    thread.spawn(move || drop(deep)).unwrap().join().unwrap();
    assert_eq!(Arc::strong_count(&innermost), 1);
}
