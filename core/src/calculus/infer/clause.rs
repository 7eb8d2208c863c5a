//! Active clauses, with what is known of their eligible literals.

use std::cmp::Ordering;
use std::ops::Index;
use std::sync::Arc;

use smallvec::SmallVec;

use super::ClauseId;
use crate::calculus::theory::Context;
use crate::logic::{Head, Literal, Term, Terms};
use crate::record::{Assumptions, RecordId};

/// Where a clause comes from, for clause selection.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lineage {
    /// The length of its longest chain of inferences.
    pub(crate) depth: u16,
    /// The greatest SInE round among its axioms.
    pub(crate) distance: u8,
    pub(crate) from_goal: bool,
    /// Whether it descends from a component that splitting has guessed.
    pub(crate) is_guessed: bool,
}

impl Lineage {
    pub(crate) fn of_conclusion(premises: &[&Clause]) -> Self {
        premises.iter().map(|premise| premise.lineage).fold(Self::default(), |all, one| Self {
            depth: all.depth.max(one.depth.saturating_add(1)),
            distance: all.distance.max(one.distance),
            from_goal: all.from_goal || one.from_goal,
            is_guessed: all.is_guessed || one.is_guessed,
        })
    }
}

/// A side of an eligible literal that is not below the other side.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Side {
    pub(crate) literal: u32,
    pub(crate) positive: bool,
    pub(crate) term: Term,
    pub(crate) other: Term,
    /// Whether it is greater than the other side in every instance.
    pub(crate) oriented: bool,
    /// Whether both sides stand in the context that the theory extends them by.
    pub(crate) extended: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Clause {
    pub(crate) id: ClauseId,
    pub(crate) record: RecordId,
    pub(crate) lineage: Lineage,
    pub(crate) assumes: Assumptions,
    pub(crate) literals: Vec<Literal>,
    /// The selected literals, or else the maximal ones.
    pub(crate) eligible: SmallVec<[u32; 4]>,
    pub(crate) selected: bool,
    pub(crate) sides: SmallVec<[Side; 1]>,
    /// More than the index of any variable, those of extensions too.
    pub(crate) variables: u32,
    /// What was added to each variable's index, to rename it apart.
    pub(crate) offset: u32,
    /// The offset of its copy when it was given.
    pub(crate) given_offset: u32,
}

/// One more than the greatest index of a variable.
pub(crate) fn variable_bound(terms: &Terms, literals: &[Literal]) -> u32 {
    let mut bound = 0;
    for side in literals.iter().flat_map(|literal| literal.sides()) {
        terms.walk(side, |term| {
            if let Head::Variable(index) = terms.head(term) {
                bound = bound.max(index + 1);
            }
            !terms.is_ground(term)
        });
    }
    bound
}

impl Clause {
    /// A clause in which nothing is eligible yet.
    pub(crate) fn new(
        terms: &Terms,
        id: ClauseId,
        record: RecordId,
        lineage: Lineage,
        literals: Vec<Literal>,
    ) -> Self {
        let variables = variable_bound(terms, &literals);
        let (eligible, selected, sides, offset, given_offset) = Default::default();
        Self {
            id,
            record,
            lineage,
            assumes: Assumptions::NONE,
            literals,
            eligible,
            selected,
            sides,
            variables,
            offset,
            given_offset,
        }
    }

    /// Whether its one eligible literal is a constraint.
    pub(crate) fn is_at_constraint(&self) -> bool {
        matches!(self.eligible[..], [index] if self.literals[index as usize].constraint)
    }

    /// Finds the sides of the eligible literals.
    pub(crate) fn orient(&mut self, context: &mut Context) {
        let theory = Arc::clone(&context.theory);
        let fresh = self.variables;
        for &index in &self.eligible {
            let Literal { left, right, positive, .. } = self.literals[index as usize];
            let order = context.order.terms(&context.terms, left, right);
            for (term, other, order) in
                [(left, right, order), (right, left, order.map(Ordering::reverse))]
            {
                if order.is_some_and(Ordering::is_le) || term == Term::TRUE {
                    continue;
                }
                let oriented = order.is_some();
                let side =
                    Side { literal: index, positive, term, other, oriented, extended: false };
                self.sides.push(side);
                if !positive {
                    continue;
                }
                for [term, other] in
                    theory.extend(&mut context.terms, &self.literals, [term, other], fresh)
                {
                    self.sides.push(Side { term, other, extended: true, ..side });
                    self.variables = fresh + 1;
                }
            }
        }
    }

    /// A copy that shares no variable with any clause that was active when this one was given.
    pub(crate) fn renamed_apart(&self, terms: &mut Terms) -> Self {
        let offset = self.given_offset;
        let mut shift = |term| {
            terms.substitute(term, |terms, variable| {
                let index = terms.as_variable(variable).unwrap_or_default();
                terms.variable(index + offset, terms.ty(variable))
            })
        };
        let mut copy = Self { offset, variables: self.variables + offset, ..self.clone() };
        for literal in &mut copy.literals {
            *literal = literal.map(&mut shift);
        }
        for side in &mut copy.sides {
            (side.term, side.other) = (shift(side.term), shift(side.other));
        }
        copy
    }

    /// Whether an eligible literal is σ-eligible, for the context's substitution.
    #[inline]
    pub(crate) fn stays_eligible(
        &self,
        context: &mut Context,
        index: usize,
        strictly: bool,
    ) -> bool {
        if self.selected || self.eligible.len() == 1 {
            return true;
        }
        // A literal that is not maximal is below a maximal one, so only these can be in the way.
        let literal = context.apply_literal(self.literals[index]);
        self.eligible.iter().filter(|&&other| other as usize != index).all(|&other| {
            let other = self.literals[other as usize];
            // Such an atom may become any formula, whose size says nothing about its clauses.
            if other.is_atom() && context.terms.symbol(other.left).is_none() {
                return true;
            }
            let other = context.apply_literal(other);
            match context.order.literals(&context.terms, other, literal) {
                Some(Ordering::Greater) => false,
                Some(Ordering::Equal) => !strictly,
                _ => true,
            }
        })
    }
}

impl Side {
    /// Whether `term σ ⋠ other σ`, for the context's substitution.
    #[inline]
    pub(crate) fn stays_above(&self, context: &mut Context) -> bool {
        self.oriented || {
            let (term, other) = (context.apply(self.term), context.apply(self.other));
            !context.order.at_most(&context.terms, term, other)
        }
    }
}

/// Every clause that has been active.
#[derive(Default)]
pub(crate) struct Clauses {
    all: Vec<Clause>,
    alive: Vec<bool>,
    living: usize,
}

impl Clauses {
    pub(crate) fn next_id(&self) -> ClauseId {
        ClauseId(self.all.len() as u32)
    }

    pub(crate) fn push(&mut self, clause: Clause) {
        self.all.push(clause);
        self.alive.push(true);
        self.living += 1;
    }

    /// Says whether it was active. Indices keep the entries of other clauses, and pass over them.
    pub(crate) fn set_active(&mut self, id: ClauseId, active: bool) -> bool {
        let was_active = std::mem::replace(&mut self.alive[id.0 as usize], active);
        self.living = self.living + usize::from(active) - usize::from(was_active);
        was_active
    }

    #[inline]
    pub(crate) fn is_active(&self, id: ClauseId) -> bool {
        self.alive[id.0 as usize]
    }

    pub(crate) fn active_count(&self) -> usize {
        self.living
    }

    pub(crate) fn active(&self) -> impl Iterator<Item = &Clause> {
        self.all.iter().filter(|clause| self.is_active(clause.id))
    }

    pub(crate) fn all(&self) -> &[Clause] {
        &self.all
    }
}

impl Index<ClauseId> for Clauses {
    type Output = Clause;

    #[inline]
    fn index(&self, id: ClauseId) -> &Clause {
        &self.all[id.0 as usize]
    }
}
