//! What every part of one search works with.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::calculus::order::Order;
use crate::calculus::strategy::Stop;
use crate::calculus::theory::{Audience, Found, Introduced, Streaming, UnificationTheory, Unifier};
use crate::logic::{Deadline, Literal, Matching, Substitution, Term, Terms};
use crate::record::{Aid, Instance, RecordId};

pub(crate) struct Context {
    pub(crate) terms: Terms,
    pub(crate) order: Order,
    /// For the slow paths. Superposition and factoring call the theory directly.
    pub(crate) theory: Arc<dyn UnificationTheory>,
    pub(crate) solution: Solution,
    pub(crate) introduced: Introduced,
    pub(crate) streaming: Streaming,
    pub(crate) clock: Clock,
    pub(crate) unification_depth: Option<u32>,
    /// Whether the strategy allows simplification beyond the paper's redundancy.
    pub(crate) bold: bool,
    /// The first thing that the search has left out.
    pub(crate) incompleteness: Option<String>,
    /// Whether saturation proves nothing even if the search leaves nothing out.
    pub(crate) is_higher_order: bool,
    /// Whether the clause that is being matched onto has a sealed constraint.
    pub(crate) is_by_shape: bool,
    pub(crate) audience: Option<Box<Audience>>,
}

/// The unifier and the literals that the present inference has gathered so far.
#[derive(Default)]
pub(crate) struct Solution {
    pub(crate) substitution: Substitution,
    /// The substitution is not yet applied to these.
    pub(crate) literals: Vec<Literal>,
    pub(crate) next_variable: u32,
    pub(crate) aids: Vec<Aid>,
    /// Whether the conclusion lacks the literals that are out of focus.
    pub(crate) drops_others: bool,
}

/// Tells inner loops when to stop.
pub(crate) struct Clock {
    deadline: Deadline,
    ticks: u64,
    work_limit: u64,
    pub(crate) stop: Option<Stop>,
}

impl Clock {
    pub(crate) fn new(deadline: Deadline) -> Self {
        Self { deadline, ticks: 0, work_limit: u64::MAX, stop: None }
    }

    pub(crate) fn limited_to(self, work: Option<u64>) -> Self {
        Self { work_limit: work.unwrap_or(u64::MAX), ..self }
    }

    /// Counts a small piece of work, and says whether to go on.
    #[inline]
    pub(crate) fn tick(&mut self) -> bool {
        self.ticks = self.ticks.wrapping_add(1);
        if self.ticks.is_multiple_of(128) {
            self.read();
        }
        self.stop.is_none()
    }

    pub(crate) fn ticks(&self) -> u64 {
        self.ticks
    }

    pub(crate) fn read(&mut self) {
        if self.deadline.has_passed() {
            self.halt(Stop::OutOfTime);
        } else if self.ticks > self.work_limit {
            self.halt(Stop::OutOfInferences);
        }
    }

    pub(crate) fn halt(&mut self, stop: Stop) {
        self.stop.get_or_insert(stop);
    }
}

impl Context {
    pub(crate) fn lose_completeness(&mut self, reason: &str) {
        self.incompleteness.get_or_insert_with(|| reason.to_owned());
    }

    #[inline]
    pub(crate) fn is_sealed(&self, literal: Literal) -> bool {
        literal.constraint && self.theory.seals(&self.terms, literal)
    }

    #[inline]
    pub(crate) fn is_guarded(&self, literal: Literal) -> bool {
        literal.constraint && (self.theory.guards(&self.terms, literal) || self.is_sealed(literal))
    }

    /// The ways in which the theory reads one literal of a clause, each from left to right.
    pub(crate) fn readings(
        &mut self,
        clause: &[Literal],
        index: usize,
    ) -> SmallVec<[[Term; 2]; 2]> {
        let (theory, [left, right]) = (Arc::clone(&self.theory), clause[index].sides());
        let mut unifier = Unifier { context: self, found: &mut |_| {} };
        let own = theory.readings(&mut unifier.focus(clause, index, 0));
        own.map_or([[left, right], [right, left]].into(), SmallVec::from_vec)
    }

    /// Whether `general` may stand for `specific` in a subsumption. No equation reaches into a sealed
    /// constraint, so it does not make up for an ordinary literal.
    #[inline]
    pub(crate) fn may_cover(&self, general: Literal, specific: Literal) -> bool {
        specific.positive || !self.is_sealed(general) || self.is_sealed(specific)
    }

    /// Runs `work`, which matches onto a clause that may have a sealed constraint.
    #[inline]
    pub(crate) fn match_onto<R>(
        &mut self,
        has_sealed: bool,
        work: impl FnOnce(&mut Self) -> R,
    ) -> R {
        self.is_by_shape = has_sealed;
        let result = work(self);
        self.is_by_shape = false;
        result
    }

    /// Whether a simplification may go beyond the paper's redundancy. Ask only when it is about to.
    pub(crate) fn dare(&mut self) -> bool {
        if self.bold {
            self.lose_completeness("a simplification went beyond the calculus's redundancy");
        }
        self.bold
    }

    /// The instance under the substitution, of literals renamed apart by `offset`.
    pub(crate) fn instance(
        &mut self,
        record: RecordId,
        literals: &[Literal],
        offset: u32,
    ) -> Instance {
        let variables = self.terms.variables(literals.iter().flat_map(|literal| literal.sides()));
        let binding = |(index, ty)| {
            let variable = self.terms.variable(index, ty);
            (index - offset, self.apply(variable))
        };
        let bindings = variables.into_iter().map(binding).collect();
        let aids = self.solution.aids.clone().into_iter();
        Instance { record, bindings, aids: aids.map(|aid| aid.map(|it| self.apply(it))).collect() }
    }

    #[inline]
    pub(crate) fn apply(&mut self, term: Term) -> Term {
        self.solution.substitution.apply(&mut self.terms, term)
    }

    /// Tries each matcher of a list of pairs on `found`, until it accepts one. Only then do the
    /// bindings stay.
    #[inline]
    pub(crate) fn match_pairs(
        &mut self,
        matching: &mut Matching,
        pairs: &[(Term, Term)],
        found: &mut dyn FnMut(&mut Self, &mut Matching) -> bool,
    ) -> bool {
        let mark = matching.mark();
        let mut rest = pairs;
        let mut matched = true;
        while let Some((&(pattern, target), others)) = rest.split_first()
            && self.terms.is_syntactic(pattern)
            && matched
        {
            matched = matching.extend(&self.terms, pattern, target);
            rest = others;
        }
        matched = matched
            && if rest.is_empty() {
                found(self, matching)
            } else {
                self.match_modulo(matching, rest, found)
            };
        if !matched {
            matching.undo(mark);
        }
        matched
    }

    fn match_modulo(
        &mut self,
        matching: &mut Matching,
        pairs: &[(Term, Term)],
        found: &mut dyn FnMut(&mut Self, &mut Matching) -> bool,
    ) -> bool {
        let theory = Arc::clone(&self.theory);
        let (pattern, target) = pairs[0];
        let next: &mut Found<'_> =
            &mut |matcher| matcher.context.match_pairs(matcher.matching, &pairs[1..], found);
        self.clock.tick()
            && theory.matches(
                &mut crate::calculus::theory::Matcher { context: self, matching },
                pattern,
                target,
                next,
            )
    }
}
