//! Ground joinability, by Martin and Nipkow's test.
//!
//! ```text
//!   C ∨ s ≈ t
//!   ═════════   however the variables' values are ordered, unit equations rewrite s and t to one term
//! ```
//!
//! It deletes the permutations that commutativity and its like give without end.

use super::rewrite::Rewriter;
use super::{Draft, Fate, Scope};
use crate::logic::{Arguments, Matching, Term, Terms, Type};
use crate::record::RuleId;

/// Five variables can be ordered in 541 ways.
const MAX_VARIABLES: usize = 5;
const MAX_SIZE: u32 = Terms::SMALL / 2;
/// The rewrite steps of one case.
const STEPS: u32 = 200;

pub(super) fn simplify(rewriter: &mut Rewriter, scope: &mut Scope<'_>, draft: &Draft) -> Fate {
    if !rewriter.has_unoriented() || !scope.rules.is_on(RuleId::JOINABILITY) {
        return Fate::Unchanged;
    }
    for literal in draft.literals.iter().filter(|literal| literal.positive && !literal.is_atom()) {
        let (terms, sides) = (&scope.context.terms, literal.sides());
        if !sides.iter().all(|&side| terms.is_syntactic(side) && terms.size(side) <= MAX_SIZE) {
            continue;
        }
        let (variables, relied) = (terms.variables(sides), scope.log.relied);
        if !(2..=MAX_VARIABLES).contains(&variables.len()) {
            continue;
        }
        let mut joiner = Joiner { rewriter, scope, sides, steps_left: 0, has_dared: false };
        joiner.scope.context.order.is_ascending = true;
        let is_joinable = joiner.every_case(&variables, &mut Vec::new());
        let has_dared = joiner.has_dared;
        scope.context.order.is_ascending = false;
        if is_joinable && (!has_dared || scope.context.dare()) {
            return scope.delete(draft, RuleId::JOINABILITY);
        }
        scope.log.relied = relied;
        scope.context.forget_helpers();
    }
    Fate::Unchanged
}

struct Joiner<'a, 'b> {
    rewriter: &'a mut Rewriter,
    scope: &'a mut Scope<'b>,
    sides: [Term; 2],
    steps_left: u32,
    /// Whether a step used an instance that may not be below the clause.
    has_dared: bool,
}

impl Joiner<'_, '_> {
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
        self.steps_left = STEPS;
        left == right || self.normalise(left, Some(right)) == self.normalise(right, Some(left))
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
}
