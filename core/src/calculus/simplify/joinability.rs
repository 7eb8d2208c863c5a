//! Ground joinability, by Martin and Nipkow's test, and Twee's connectedness.
//!
//! ```text
//!   C ∨ s ≈ t
//!   ═════════   however the variables' values are ordered, unit equations rewrite s and t to one term
//! ```
//!
//! It deletes the permutations that commutativity and its like give without end. A critical pair needs
//! only one order of the variables, if each term on the way is below its peak in all orders.

use super::rewrite::Rewriter;
use super::{Draft, Fate, Scope, Simplifier};
use crate::calculus::infer::variable_bound;
use crate::calculus::theory::Context;
use crate::logic::{Arguments, Literal, Matching, Term, Terms, Type};
use crate::record::{Assumptions, RuleId};

/// Five variables can be ordered in 541 ways.
const MAX_VARIABLES: usize = 5;
const MAX_SIZE: u32 = Terms::SMALL / 2;
/// The rewrite steps of one case.
const STEPS: u32 = 200;

fn is_tried(terms: &Terms, literal: Literal) -> bool {
    let is_plain = |&side: &Term| terms.is_syntactic(side) && terms.size(side) <= MAX_SIZE;
    literal.positive && !literal.is_atom() && literal.sides().iter().all(is_plain)
}

pub(super) fn simplify(rewriter: &mut Rewriter, scope: &mut Scope<'_>, draft: &Draft) -> Fate {
    if !rewriter.has_unoriented() || !scope.rules.is_on(RuleId::JOINABILITY) {
        return Fate::Unchanged;
    }
    for &literal in &draft.literals {
        if !is_tried(&scope.context.terms, literal) {
            continue;
        }
        let sides = literal.sides();
        let relied = scope.log.relied;
        let abstracted = abstracted(&mut scope.context.terms, sides);
        for sides in [sides].into_iter().chain(abstracted) {
            let variables = scope.context.terms.variables(sides);
            if !(2..=MAX_VARIABLES).contains(&variables.len()) {
                continue;
            }
            let mut joiner = Joiner::new(rewriter, scope, sides, None);
            let is_joinable = joiner.every_case(&variables, &mut Vec::new());
            if is_joinable && (!joiner.has_dared || scope.context.dare()) {
                return scope.delete(draft, RuleId::JOINABILITY);
            }
            scope.log.relied = relied;
            scope.context.forget_helpers();
        }
    }
    Fate::Unchanged
}

/// The equation with a new variable for each greatest compound term that both sides have below another
/// symbol, if there is one. Its cases compare that term with the variables, where the ordering cannot.
fn abstracted(terms: &mut Terms, mut sides: [Term; 2]) -> Option<[Term; 2]> {
    let mut shared = Vec::new();
    terms.walk(sides[0], |parent| {
        let is_shared = |&it: &Term| {
            !terms.is_variable(it)
                && terms.head(it) != terms.head(parent)
                && terms.contains(sides[1], it)
        };
        let is_open = !shared.contains(&parent);
        shared
            .extend(terms.arguments(parent).iter().copied().filter(|it| is_open && is_shared(it)));
        is_open
    });
    shared.sort_by_key(|&it| !terms.size(it));
    let bound = variable_bound(terms, &[Literal::new(true, sides[0], sides[1])]);
    for (&term, index) in shared.iter().zip(bound..) {
        let variable = terms.variable(index, terms.ty(term));
        sides = sides.map(|side| terms.replace(side, term, variable));
    }
    (!shared.is_empty()).then_some(sides)
}

impl Simplifier {
    /// Whether a clause is one that [`connects`](Self::connects) may delete.
    pub(crate) fn may_connect(&self, context: &Context, literals: &[Literal]) -> bool {
        context.bold
            && self.rewriter.has_unoriented()
            && matches!(literals, &[it] if is_tried(&context.terms, it))
    }

    /// Whether the sides of a unit clause rewrite to one term by steps that stay below `peak`, with the
    /// variables in their order or in the reverse one. It then counts as deleted.
    pub(crate) fn connects(&mut self, scope: &mut Scope<'_>, draft: &Draft, peak: Term) -> bool {
        let sides = draft.literals[0].sides();
        let variables = scope.context.terms.variables([peak, sides[0], sides[1]]);
        let mut classes = Vec::from_iter(variables.into_iter().map(|it| vec![it]));
        let is_connected = (0..2).any(|_| {
            classes.reverse();
            scope.log.relied = Assumptions::NONE;
            scope.context.forget_helpers();
            Joiner::new(&mut self.rewriter, scope, sides, Some(peak)).joins(&classes)
                && scope.log.relied == Assumptions::NONE
        });
        is_connected
            && scope.context.dare()
            && matches!(scope.delete(draft, RuleId::CONNECTEDNESS), Fate::Redundant)
    }
}

struct Joiner<'a, 'b> {
    rewriter: &'a mut Rewriter,
    scope: &'a mut Scope<'b>,
    sides: [Term; 2],
    /// If there is one, each side stays below it in all instances.
    peak: Option<Term>,
    steps_left: u32,
    /// Whether a step used an instance that may not be below the clause.
    has_dared: bool,
}

impl<'a, 'b> Joiner<'a, 'b> {
    fn new(
        rewriter: &'a mut Rewriter,
        scope: &'a mut Scope<'b>,
        sides: [Term; 2],
        peak: Option<Term>,
    ) -> Self {
        Self { rewriter, scope, sides, peak, steps_left: 0, has_dared: false }
    }

    /// `classes` holds the variables that are placed so far: equal ones together, the least first.
    fn every_case(
        &mut self,
        unplaced: &[(u32, Type)],
        classes: &mut Vec<Vec<(u32, Type)>>,
    ) -> bool {
        let Some((&variable, rest)) = unplaced.split_first() else { return self.joins(classes) };
        let apart = (0..=classes.len()).all(|place| {
            classes.insert(place, vec![variable]);
            let joins = self.every_case(rest, classes);
            classes.remove(place);
            joins
        });
        apart
            && (0..classes.len()).all(|place| {
                classes[place].push(variable);
                let joins = classes[place][0].1 != variable.1 || self.every_case(rest, classes);
                classes[place].pop();
                joins
            })
    }

    fn joins(&mut self, classes: &[Vec<(u32, Type)>]) -> bool {
        let (terms, mut ranks) = (&mut self.scope.context.terms, Matching::default());
        for (class, rank) in classes.iter().zip(0..) {
            class.iter().for_each(|&(index, ty)| ranks.set(index, terms.variable(rank, ty)));
        }
        let [left, right] = self.sides.map(|side| ranks.apply(terms, side));
        let peak = self.peak.map(|peak| ranks.apply(terms, peak));
        self.steps_left = STEPS;
        self.scope.context.order.is_ascending = true;
        let joins = match peak {
            _ if left == right => true,
            Some(peak) => self.descend(left, peak) == self.descend(right, peak),
            None => self.normalise(left, Some(right)) == self.normalise(right, Some(left)),
        };
        self.scope.context.order.is_ascending = false;
        joins
    }

    /// `other` is the opposite side, if `term` is a whole side that has not been rewritten.
    fn normalise(&mut self, term: Term, other: Option<Term>) -> Term {
        let terms = &self.scope.context.terms;
        if terms.is_variable(term) || terms.size(term) > Terms::SMALL || !terms.is_syntactic(term) {
            return term;
        }
        let mut arguments = Arguments::from_slice(terms.arguments(term));
        arguments.iter_mut().for_each(|argument| *argument = self.normalise(*argument, None));
        let inner = self.scope.context.terms.with_arguments(term, &arguments);
        let bound = other.filter(|_| inner == term);
        let mut dares = false;
        let result = self.rewriter.step(self.scope, inner, |context, result| {
            dares =
                bound.is_some_and(|other| !context.order.greater(&context.terms, other, result));
            !dares || context.bold
        });
        let Some(result) = result.filter(|_| self.steps_left > 0) else { return inner };
        self.steps_left -= 1;
        self.has_dared |= dares;
        crate::logic::with_stack(|| self.normalise(result, None))
    }

    /// Rewrites a side one step at a time, for as long as the whole stays below the peak.
    fn descend(&mut self, mut side: Term, peak: Term) -> Term {
        while self.steps_left > 0 {
            let mut parts = Vec::new();
            self.scope.context.terms.walk(side, |part| {
                parts.extend((!self.scope.context.terms.is_variable(part)).then_some(part));
                true
            });
            let mut next = side;
            let mut rewrites = |part| {
                let is_below = |context: &mut Context, result| {
                    next = context.terms.replace(side, part, result);
                    context.order.is_ascending = false;
                    let is_below = context.order.greater(&context.terms, peak, next);
                    context.order.is_ascending = true;
                    is_below
                };
                self.rewriter.step(self.scope, part, is_below).is_some()
            };
            if !parts.into_iter().rev().any(&mut rewrites) {
                break;
            }
            (side, self.steps_left) = (next, self.steps_left - 1);
        }
        side
    }
}
