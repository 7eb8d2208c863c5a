//! A decision procedure's view of a search.

use super::Context;
use crate::calculus::strategy::Stop;
use crate::logic::{Literal, Term, Terms};
use crate::record::Certificate;

/// An instance of a clause of a [`Decision`]: its place, and the values of its variables.
pub type Citation = (usize, Vec<(u32, Term)>);

/// Why a procedure's conclusion holds.
pub(crate) enum Ground {
    Premises(Vec<Citation>),
    Certified(Certificate),
}

/// Many clauses at once, for a [procedure](crate::Rule::decision) that may refute or satisfy them.
///
/// Its conclusions are numbered on from the clauses, and may be premises of later ones. Core works
/// out which guesses of splitting each depends on. Terms last until the procedure returns.
pub struct Decision<'a> {
    pub(crate) context: &'a mut Context,
    pub(crate) clauses: &'a [&'a [Literal]],
    pub(crate) stated: usize,
    pub(crate) is_first: bool,
    pub(crate) allowance: u64,
    /// The search has reached its limit of inferences once its clock shows more ticks.
    pub(crate) last_tick: u64,
    pub(crate) findings: Findings,
}

#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) conclusions: Vec<(Vec<Literal>, Ground)>,
    pub(crate) kept: Vec<usize>,
    pub(crate) has_model: bool,
}

impl<'a> Decision<'a> {
    /// The terms.
    pub fn terms(&self) -> &Terms {
        &self.context.terms
    }

    /// The terms, to add to.
    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.context.terms
    }

    /// The clauses that the search began with, and then those that are active or guessed now.
    pub fn clauses(&self) -> &'a [&'a [Literal]] {
        self.clauses
    }

    /// How many of the clauses the search began with.
    pub fn stated(&self) -> usize {
        self.stated
    }

    /// Whether no clause has been given yet.
    pub fn is_first(&self) -> bool {
        self.is_first
    }

    /// How many [ticks](Self::tick) are its fair share of the search. It may take more.
    pub fn allowance(&self) -> u64 {
        self.allowance
    }

    /// Counts a small step, and says whether the search goes on. Under a limit of inferences, all
    /// turns together have 200 such steps for each.
    #[inline]
    pub fn tick(&mut self) -> bool {
        if self.context.clock.ticks() > self.last_tick {
            self.context.clock.halt(Stop::OutOfInferences);
        }
        self.context.clock.tick()
    }

    /// Concludes what instances of some clauses entail, and gives its number.
    pub fn conclude(&mut self, clause: Vec<Literal>, premises: Vec<Citation>) -> usize {
        self.push(clause, Ground::Premises(premises))
    }

    /// The same for a clause that is true in arithmetic.
    pub fn certify(&mut self, clause: Vec<Literal>, certificate: Certificate) -> usize {
        self.push(clause, Ground::Certified(certificate))
    }

    fn push(&mut self, clause: Vec<Literal>, ground: Ground) -> usize {
        self.findings.conclusions.push((clause, ground));
        self.clauses.len() + self.findings.conclusions.len() - 1
    }

    /// Hands a conclusion to the search. To refute the clauses is to keep the empty one.
    pub fn keep(&mut self, conclusion: usize) {
        self.findings.kept.push(conclusion);
    }

    /// Says that the [stated](Self::stated) clauses have a model. The search then ends, and counts
    /// as saturated unless it left something of the problem out.
    pub fn satisfy(&mut self) {
        self.findings.has_model = true;
    }
}
