//! Why a clause is true in arithmetic. `docs/proofs.md` says how the checker verifies each kind.

use crate::logic::{Number, Operation, Term};

/// Why a clause is true in arithmetic, in a form that takes no search to verify.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Certificate {
    /// The negations of its literals add up to a falsehood, as in Farkas's lemma.
    Sum(Vec<Multiple>),
    /// It has an equation `s ≈ t`. The first sum rules out `s > t`, and the second `s < t`.
    Cases([Vec<Multiple>; 2]),
    /// It follows from the definition of an operation, at these arguments.
    Meaning(Operation, Vec<Term>),
}

/// One summand of a [`Certificate`]: a number times the negations of some of the clause's literals.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Multiple {
    /// It must be positive, unless one of the negations is an equation.
    pub coefficient: Number,
    /// The places of the literals.
    pub literals: Vec<usize>,
    /// A further factor, which needs such an equation too.
    pub factor: Option<Term>,
}

impl Multiple {
    /// A multiple with no further factor.
    pub fn new(coefficient: Number, literals: impl Into<Vec<usize>>) -> Self {
        Self { coefficient, literals: literals.into(), factor: None }
    }
}

impl Certificate {
    /// The name of the rule of a step that has it.
    pub(crate) fn rule(&self) -> &'static str {
        match self {
            Self::Sum(_) => "farkas",
            Self::Cases(_) => "trichotomy",
            Self::Meaning(..) => "meaning",
        }
    }

    pub(crate) fn terms(&self) -> Vec<Term> {
        self.clone().terms_mut().into_iter().map(|term| *term).collect()
    }

    pub(crate) fn terms_mut(&mut self) -> Vec<&mut Term> {
        let sums = match self {
            Self::Meaning(_, arguments) => return arguments.iter_mut().collect(),
            Self::Sum(sum) => std::slice::from_mut(sum),
            Self::Cases(sums) => sums,
        };
        sums.iter_mut().flatten().filter_map(|it| it.factor.as_mut()).collect()
    }
}
