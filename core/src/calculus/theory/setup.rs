//! A theory's view of the problem, before a search.

use crate::calculus::strategy::Settings;
use crate::input::InputClause;
use crate::logic::{Logic, Terms};

/// Why a theory does not take a problem on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{reason}")]
pub struct Declined {
    reason: String,
}

impl Declined {
    /// A refusal with its reason.
    pub fn new(reason: impl Into<String>) -> Self {
        Self { reason: reason.into() }
    }
}

/// The clauses that a search is about to start from.
pub struct Setup<'a> {
    pub(crate) terms: &'a mut Terms,
    pub(crate) logic: Logic,
    pub(crate) clauses: &'a [InputClause],
    pub(crate) absorbed: Vec<usize>,
    pub(crate) set_aside: Vec<usize>,
    pub(crate) demoted: Vec<usize>,
    pub(crate) settings: &'a Settings,
}

impl<'a> Setup<'a> {
    /// The logic of the problem.
    pub fn logic(&self) -> Logic {
        self.logic
    }

    /// Declines a problem that is not first-order.
    pub fn require_first_order(&self) -> Result<(), Declined> {
        if self.logic <= Logic::ManySorted {
            Ok(())
        } else {
            Err(Declined::new("the problem is higher-order, and the theory is first-order"))
        }
    }

    /// The clauses, as clausification left them.
    pub fn clauses(&self) -> &'a [InputClause] {
        self.clauses
    }

    /// The terms.
    pub fn terms(&self) -> &Terms {
        self.terms
    }

    /// The terms, for instance to [set a normaliser](Terms::set_normaliser). Core brings the
    /// clauses into the new normal form.
    pub fn terms_mut(&mut self) -> &mut Terms {
        self.terms
    }

    /// Whether neither the settings nor the strategy switch the rule with this name off.
    pub fn is_on(&self, rule: &str) -> bool {
        self.settings.without.iter().all(|off| off != rule)
    }

    /// Whether simplification is on.
    pub fn simplifies(&self) -> bool {
        self.settings.simplify
    }

    /// Takes the clause at `index` out of the search, because a rule stands in for it and
    /// [cites](crate::Unifier::cite) it.
    pub fn set_aside(&mut self, index: usize) {
        self.set_aside.push(index);
    }

    /// Has the heuristics take the clause at `index` for an axiom of its own, and no part of the
    /// goal. It has an effect only if the theory [preprocesses](crate::UnificationTheory::preprocesses).
    pub fn demote(&mut self, index: usize) {
        self.demoted.push(index);
    }

    /// Takes the clause at `index` out of the search, because the theory builds it in. Each step
    /// of a proof that mentions its symbols cites it.
    pub fn absorb(&mut self, index: usize) {
        if index < self.clauses.len() && !self.absorbed.contains(&index) {
            self.absorbed.push(index);
        }
    }
}
