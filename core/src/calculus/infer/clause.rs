//! Active clauses, with what is known of their eligible literals.

use std::cmp::Ordering;
use std::sync::Arc;

use slotmap::Key as _;
use smallvec::SmallVec;

use super::ClauseId;
use super::binary::Key;
use crate::calculus::theory::Context;
use crate::logic::{Head, Literal, Term, Terms};
use crate::record::{Activation, Assumptions, Lineage, Log, Number, RecordId};

/// Symmetries are not looked for among more variables than this.
const MAX_TWINS: u32 = 10;

impl Lineage {
    pub(crate) fn of_conclusion(premises: &[&Clause]) -> Self {
        premises.iter().map(|premise| premise.lineage).fold(Self::default(), |all, one| Self {
            depth: all.depth.max(one.depth.saturating_add(1)),
            distance: all.distance.max(one.distance),
            from_goal: all.from_goal || one.from_goal,
            is_guessed: all.is_guessed || one.is_guessed,
            ..all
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
    /// If both sides stand in a context that the theory extends them by, the term without it.
    pub(crate) extends: Option<Term>,
}

#[derive(Clone, Debug)]
pub(crate) struct Clause {
    pub(crate) id: ClauseId,
    pub(crate) number: Number,
    pub(crate) record: RecordId,
    pub(crate) lineage: Lineage,
    pub(crate) assumes: Assumptions,
    pub(crate) literals: Vec<Literal>,
    /// The selected literals, or else the maximal ones.
    pub(crate) eligible: SmallVec<[u32; 4]>,
    pub(crate) selected: bool,
    pub(crate) sides: SmallVec<[Side; 1]>,
    pub(super) keys: Vec<Key>,
    /// In a basic search, the subterms that unifiers have brought in.
    pub(crate) substituted: Vec<Term>,
    /// If the search asks for them, the pairs of variables whose exchange leaves it as it is.
    pub(super) twins: Vec<[Term; 2]>,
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
    /// A recorded clause that is about to become active. Nothing in it is eligible yet.
    pub(crate) fn new(terms: &Terms, log: &Log, record: RecordId, lineage: Lineage) -> Self {
        let (literals, assumes) = (log.get(record).literals.clone(), log.get(record).assumes);
        Self {
            id: ClauseId::null(),
            number: Number(log.activations.len() as u32),
            record,
            lineage,
            assumes,
            variables: variable_bound(terms, &literals),
            literals,
            eligible: SmallVec::new(),
            selected: false,
            sides: SmallVec::new(),
            keys: Vec::new(),
            substituted: Vec::new(),
            twins: Vec::new(),
            offset: 0,
            given_offset: 0,
        }
    }

    pub(crate) fn activation(&self) -> Activation {
        let &Self { record, lineage, selected, given_offset: offset, .. } = self;
        let eligible = self.eligible.clone();
        Activation { record, lineage, eligible, selected, offset, is_retired: false }
    }

    /// The clause as it was when it became active.
    pub(crate) fn recall(context: &mut Context, log: &Log, number: Number) -> Self {
        let Activation { record, lineage, eligible, selected, offset: given_offset, .. } =
            log.activation(number).clone();
        let plain = Self::new(&context.terms, log, record, lineage);
        let mut clause = Self { number, eligible, selected, given_offset, ..plain };
        clause.orient(context);
        clause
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
            if context.is_sealed(self.literals[index as usize]) {
                continue;
            }
            let positive = self.literals[index as usize].positive;
            for [term, other] in context.readings(&self.literals, index as usize) {
                let order = context.order.terms(&context.terms, term, other);
                if order.is_some_and(Ordering::is_le) || term == Term::TRUE {
                    continue;
                }
                let oriented = order.is_some();
                let side = Side { literal: index, positive, term, other, oriented, extends: None };
                self.sides.push(side);
                if !positive {
                    continue;
                }
                for [term, other] in
                    theory.extend(&mut context.terms, &self.literals, [term, other], fresh)
                {
                    if context.terms.is_passed_over(term) {
                        continue;
                    }
                    self.sides.push(Side { term, other, extends: Some(side.term), ..side });
                    let bound = variable_bound(&context.terms, &[Literal::new(true, term, other)]);
                    self.variables = self.variables.max(fresh + 1).max(bound);
                }
            }
        }
    }

    pub(crate) fn find_twins(&mut self, terms: &mut Terms) {
        let sides = Vec::from_iter(self.literals.iter().flat_map(|literal| literal.sides()));
        if sides.iter().any(|&side| !terms.is_syntactic(side)) && self.variables <= MAX_TWINS {
            self.twins = terms.exchangeable(&sides, |images| images == sides);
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
            side.extends = side.extends.map(&mut shift);
        }
        let keys = copy.keys.iter_mut().map(|key| &mut key.term);
        for term in keys.chain(&mut copy.substituted).chain(copy.twins.as_flattened_mut()) {
            *term = shift(*term);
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
    #[inline]
    pub(crate) fn is_extended(&self) -> bool {
        self.extends.is_some()
    }

    /// Whether superposition goes from it.
    #[inline]
    pub(crate) fn is_source(&self, terms: &Terms) -> bool {
        self.positive && !terms.is_passed_over(self.term)
    }

    /// Whether `term σ ⋠ other σ`, for the context's substitution.
    #[inline]
    pub(crate) fn stays_above(&self, context: &mut Context) -> bool {
        self.oriented || {
            let (term, other) = (context.apply(self.term), context.apply(self.other));
            !context.order.at_most(&context.terms, term, other)
        }
    }
}
