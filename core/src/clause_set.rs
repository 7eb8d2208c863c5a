//! The clauses that a search starts from.

use std::sync::Arc;

use crate::{Literal, Logic, Role, Step, StepId, Terms};

/// One clause of a problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct InputClause {
    /// The literals. Variables are numbered from 0, without gaps.
    pub literals: Vec<Literal>,
    /// The step that states exactly these literals.
    pub step: StepId,
    /// The role of the formula that it comes from. It is never [`Role::Conjecture`].
    pub role: Role,
    /// Which formula it comes from. Clauses of one formula have one number.
    pub source: u32,
}

/// A problem in clause form, with the steps that lead to each clause.
#[derive(Clone, Debug)]
pub struct ClauseSet {
    pub(crate) logic: Logic,
    pub(crate) terms: Terms,
    pub(crate) steps: Arc<[Step]>,
    pub(crate) clauses: Vec<InputClause>,
}

impl ClauseSet {
    /// The logic of the problem.
    pub fn logic(&self) -> Logic {
        self.logic
    }

    /// The signature and terms.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// The clauses.
    pub fn clauses(&self) -> &[InputClause] {
        &self.clauses
    }
}
