//! Typed formulas, before clausification.

use std::sync::Arc;

use crate::logic::{Literal, Term, Terms, with_stack};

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
    pub fn terms(&self) -> Vec<Term> {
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

    /// Maps the same terms, from left to right. A binder loses each variable that becomes
    /// something else.
    pub(crate) fn map(
        &self,
        terms: &mut Terms,
        map: &mut impl FnMut(&mut Terms, Term) -> Term,
    ) -> Self {
        let mut inside = |part: &Self| with_stack(|| part.map(terms, map));
        match self {
            Self::Constant(_) => self.clone(),
            Self::Literal(literal) => Self::Literal(literal.map(|side| map(terms, side))),
            Self::Not(body) => Self::Not(Arc::new(inside(body))),
            Self::And(parts) => Self::And(parts.iter().map(inside).collect()),
            Self::Or(parts) => Self::Or(parts.iter().map(inside).collect()),
            Self::Implies(sides) => Self::Implies(Arc::new(sides.each_ref().map(inside))),
            Self::Iff(sides) => Self::Iff(Arc::new(sides.each_ref().map(inside))),
            Self::Forall(variables, body) | Self::Exists(variables, body) => {
                let mut variables: Vec<_> = variables.iter().map(|&it| map(terms, it)).collect();
                variables.retain(|&it| terms.is_variable(it));
                let body = with_stack(|| body.map(terms, map));
                match self {
                    Self::Exists(..) if !variables.is_empty() => {
                        Self::Exists(variables.into(), Arc::new(body))
                    }
                    _ => body.closed_over(&variables),
                }
            }
        }
    }

    /// Itself under a universal quantifier, unless there are no variables.
    pub(crate) fn closed_over(self, variables: &[Term]) -> Self {
        if variables.is_empty() { self } else { Self::Forall(variables.into(), Arc::new(self)) }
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
