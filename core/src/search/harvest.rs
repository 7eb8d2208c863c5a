//! The lemmas of a search that has ended without an answer.

use rustc_hash::FxHashMap;

use super::Search;
use super::replay::Replay;
use super::state::State;
use crate::calculus::infer::Clause;
use crate::input::{InputClause, Lemma};
use crate::logic::{Literal, Logic, Role, Term, Terms};
use crate::record::{Assumptions, Content, Log, Origin, Premise, Reason, Step, StepId};

/// Unit clauses over the problem's own symbols, and how they were derived.
pub(super) struct Harvest {
    pub(super) terms: Terms,
    /// How many of the symbols the search started with.
    pub(super) symbols: usize,
    /// How many steps it started with. Its own are numbered from there.
    pub(super) first_step: usize,
    pub(super) steps: Vec<Step>,
    /// The lightest first.
    pub(super) lemmas: Vec<Lemma>,
}

/// By the name of each of the goal's terms, the term and the steps that say so.
struct Names(FxHashMap<Term, (Term, Vec<StepId>)>);

impl Names {
    /// Each definition is over the names of earlier ones.
    fn new(terms: &mut Terms, definitions: &[InputClause]) -> Self {
        let mut this = Self(FxHashMap::default());
        for InputClause { literals, step, .. } in definitions {
            let ([flat, name], mut steps) = (literals[0].sides(), vec![*step]);
            let term = this.unfold(terms, flat, &mut steps);
            this.0.insert(name, (term, steps));
        }
        this
    }

    fn unfold(&self, terms: &mut Terms, term: Term, used: &mut Vec<StepId>) -> Term {
        if let Some((term, steps)) = self.0.get(&term) {
            used.extend(steps);
            return *term;
        }
        let arguments = terms.map_arguments(term, |terms, it| self.unfold(terms, it, used));
        terms.with_arguments(term, &arguments)
    }

    /// A step that states the literal of `step` without names.
    fn restate(&self, terms: &mut Terms, log: &mut Log, step: StepId, literal: Literal) -> StepId {
        let mut used = Vec::new();
        let unfolded = literal.map(|side| self.unfold(terms, side, &mut used));
        if used.is_empty() {
            return step;
        }
        used.sort_unstable();
        used.dedup();
        let variables = terms.variables(literal.sides()).into_iter();
        let bindings = variables.map(|(index, ty)| (index, terms.variable(index, ty))).collect();
        let premises = [Premise { step, bindings }].into_iter();
        let premises = premises.chain(used.into_iter().map(Premise::whole)).collect();
        let origin = Origin::inference("unfolding", premises);
        log.lemma(Step { content: Content::Clause(vec![unfolded]), origin })
    }
}

impl Search {
    /// Up to `count` of the lightest active unit clauses that the problem does not state itself.
    pub(super) fn harvest(&mut self, count: u32, problem_steps: usize) -> Option<Harvest> {
        let (theory, symbols) = (&*self.theory, self.symbols);
        let State { context, plan, log, active, splitter, .. } = &mut *self.state;
        if count == 0 || !plan.rules.simplify || plan.logic > Logic::ManySorted {
            return None;
        }
        let names = Names::new(&mut context.terms, &plan.goal_names);
        let mut weigh = |clause: &Clause| {
            let &[literal] = &clause.literals[..] else { return None };
            let is_stated = matches!(log.get(clause.record).reason, Reason::Input(it) if it.index() < problem_steps);
            let terms = &mut context.terms;
            let size = |terms: &Terms, [left, right]: [Term; 2]| {
                terms.size(left).saturating_add(terms.size(right))
            };
            if is_stated
                || literal.constraint
                || clause.assumes != Assumptions::NONE
                || size(terms, literal.sides()) > Terms::SMALL
            {
                return None;
            }
            let sides = literal.sides().map(|side| names.unfold(terms, side, &mut Vec::new()));
            let is_own = terms.symbols(sides).iter().all(|it| it.index() < symbols);
            (is_own && sides[0] != sides[1]).then(|| size(terms, sides))
        };
        let units = active.clauses.oldest_first().into_iter();
        let mut units = Vec::from_iter(units.filter_map(|it| Some((weigh(it)?, it))));
        units.sort_by_key(|it| it.0);
        units.truncate(count as usize);
        let roots = Vec::from_iter(units.iter().map(|it| it.1.record));
        context.unobserved(|context| {
            let mut replay = Replay { theory, context, plan, selector: &active.selector, log };
            let step_of = replay.derive(&roots, splitter)?;
            let lemma = |&(_, unit): &(_, &Clause)| {
                let (terms, literal) = (&mut replay.context.terms, unit.literals[0]);
                let step = names.restate(terms, replay.log, step_of[&unit.record], literal);
                let clause = InputClause { literals: vec![], step, role: Role::Axiom, source: 0 };
                Lemma { clause, lineage: unit.lineage }
            };
            let lemmas = units.iter().map(lemma).collect();
            let first_step = replay.log.inputs.len();
            let (terms, steps) = replay.cited();
            Some(Harvest { terms, symbols, first_step, steps, lemmas })
        })
    }
}
