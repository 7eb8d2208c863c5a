//! Demodulation.
//!
//! ```text
//!   l ≈ r     C[lσ]
//!   ═══════════════   lσ ≻ rσ, and C[lσ] ≻ (l ≈ r)σ
//!   l ≈ r     C[rσ]
//! ```
//!
//! The second condition can fail only at the top of a positive literal.

use std::cmp::Ordering;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::equation::Equation;
use super::sketch::{Paths, Sieve};
use super::{Draft, Fate, Scope};
use crate::calculus::index::Tree;
use crate::calculus::infer::{Clause, ClauseId};
use crate::calculus::theory::Context;
use crate::logic::{Literal, Matching, Shape, Symbol, Term, Terms, with_stack};
use crate::record::{Aid, Assumptions, Instance, Reason, RecordId, RuleId};

/// A sum stays as it is if it would grow beyond this. A chain of `a ≈ b + b` doubles it in each step.
const MAX_SUMMANDS: usize = 1 << 12;

#[derive(Clone, Copy)]
struct Cached {
    normal: Term,
    at: u32,
    /// What the equations assume that lead to it.
    relied: Assumptions,
}

impl Cached {
    const NOTHING: Self = Self { normal: Term::NONE, at: 0, relied: Assumptions::NONE };
}

/// What rules an equation out without a look at it.
#[derive(Clone, Copy)]
struct Entry {
    /// Its place among the equations.
    place: u32,
    date: u32,
    paths: Paths,
}

#[derive(Default)]
pub(super) struct Rewriter {
    equations: Vec<Equation>,
    tree: Tree<Entry>,
    /// It advances whenever the equations change.
    now: u32,
    /// By term.
    cache: Vec<Cached>,
    /// For each symbol, when the last equation came that has it at the top.
    latest: Vec<u32>,
    /// The same for equations with no symbol at the top.
    latest_flexible: u32,
    has_unoriented: bool,
    matching: Matching,
    candidates: Vec<u32>,
}

/// The rewriting of one clause.
struct Pass<'a, 'b> {
    rewriter: &'a mut Rewriter,
    scope: &'a mut Scope<'b>,
    /// If there is one, no other clause's equations are used.
    only: Option<ClauseId>,
    /// On record, cached normal forms will not do, since their instances are not known.
    record: Option<(Vec<Instance>, FxHashMap<Term, Term>)>,
}

impl Rewriter {
    pub(super) fn insert(
        &mut self,
        context: &mut Context,
        clause: &Clause,
        readings: &[[Term; 2]],
    ) {
        if !clause.literals[0].positive || clause.literals[0].is_atom() {
            return;
        }
        let theory = Arc::clone(&context.theory);
        for &[left, right] in readings {
            let order = context.order.terms(&context.terms, left, right);
            let terms = &mut context.terms;
            let is_closed = terms.variables([left, right]).len() == terms.variables([left]).len();
            if order.is_some_and(Ordering::is_le) || !is_closed {
                continue;
            }
            let extension = theory.extend(terms, &clause.literals, [left, right], clause.variables);
            for [left, right] in [[left, right]].into_iter().chain(extension) {
                // An instance that collapses need not keep the order.
                let is_steady = terms.is_steady(left) && terms.is_steady(right);
                let oriented = order.is_some()
                    && (is_steady
                        || (terms.signature().only_decreases() && !terms.is_collapsible(left)));
                let equation = Equation::new(terms, clause.id, [left, right], oriented);
                self.has_unoriented |= !equation.oriented;
                self.now += 1;
                let (place, now) = (self.equations.len() as u32, self.now);
                let entry = Entry { place, date: now, paths: Paths::of_pattern(terms, &[left]) };
                self.equations.push(equation);
                self.tree.dated_entry(terms, &[left], now).push(entry);
                if let Some(symbol) =
                    terms.symbol(left).filter(|&it| terms.signature().keeps_top(it))
                {
                    self.latest.resize(self.latest.len().max(symbol.index() + 1), 0);
                    self.latest[symbol.index()] = now;
                } else {
                    self.latest_flexible = now;
                }
            }
        }
    }

    /// The equations of the clause that was inserted last.
    pub(super) fn equations_of(&self, clause: ClauseId) -> impl Iterator<Item = &Equation> {
        self.equations.iter().rev().take_while(move |equation| equation.clause == clause)
    }

    pub(super) fn before_collection(&mut self, roots: &mut Vec<Term>) {
        self.cache.clear();
        roots.extend(self.equations.iter().flat_map(|equation| [equation.left, equation.right]));
    }

    pub(super) fn bytes(&self) -> usize {
        self.tree.bytes() + size_of_val(&self.cache[..])
    }

    pub(super) fn rewrite(&mut self, scope: &mut Scope<'_>, draft: &mut Draft) -> Fate {
        if self.equations.is_empty() || !scope.rules.is_on(RuleId::DEMODULATION) {
            return Fate::Unchanged;
        }
        // On record a polynomial takes far longer, and most turn out to be zero.
        if scope.context.terms.signature().passes_over_any()
            && draft.record.is_some_and(|it| is_new(scope, it))
        {
            let (mut trial, relied) = (Draft { record: None, ..draft.clone() }, scope.log.relied);
            Pass { rewriter: self, scope, only: None, record: None }.clause(&mut trial);
            let is_true = |it: &Literal| it.positive && it.left == it.right;
            if trial.literals.iter().any(is_true) && scope.rules.is_on(RuleId::TAUTOLOGY) {
                return scope.delete(draft, RuleId::TAUTOLOGY);
            }
            scope.log.relied = relied;
        }
        let record = draft.record.map(|_| Default::default());
        Pass { rewriter: self, scope, only: None, record }.clause(draft)
    }

    pub(super) fn forget_normal_forms(&mut self) {
        self.now += 1;
    }

    pub(super) fn is_empty(&self) -> bool {
        self.equations.is_empty()
    }

    pub(super) fn has_unoriented(&self) -> bool {
        self.has_unoriented
    }

    /// One unrecorded step at the top of `term`, to a result that is `allowed`.
    pub(super) fn step(
        &mut self,
        scope: &mut Scope<'_>,
        term: Term,
        allowed: impl FnMut(&mut Context, Term) -> bool,
    ) -> Option<Term> {
        Pass { rewriter: self, scope, only: None, record: None }.step(term, 0, allowed)
    }

    pub(super) fn reduces(&mut self, scope: &mut Scope<'_>, term: Term) -> bool {
        Pass { rewriter: self, scope, only: None, record: None }.normalise(term, 0) != term
    }

    /// Rewrites an active clause by another. All the equations would include its own.
    pub(super) fn rewrite_by(
        &mut self,
        scope: &mut Scope<'_>,
        draft: &mut Draft,
        by: ClauseId,
    ) -> Fate {
        Pass { rewriter: self, scope, only: Some(by), record: Some(Default::default()) }
            .clause(draft)
    }
}

/// Whether a clause descends from none that was active. An old normal form may come from that one, and
/// would show the clause to follow from itself.
fn is_new(scope: &Scope<'_>, mut record: RecordId) -> bool {
    while let Reason::Simplified(rule, premises) = &scope.log.get(record).reason
        && scope.rules.is_own(*rule)
        && let Some(first) = premises.first()
    {
        record = first.record;
    }
    matches!(scope.log.get(record).reason, Reason::Generated(_))
}

/// The symbol of a sum that is passed over and has different summands. The copies of each are
/// rewritten together, so that a step need not build the whole sum again.
#[inline]
fn sum_of_multiples(terms: &Terms, term: Term) -> Option<Symbol> {
    let is_sum = terms.is_passed_over(term) && terms.shape(term) == Shape::Ac;
    terms
        .symbol(term)
        .filter(|_| is_sum && terms.arguments(term).first() != terms.arguments(term).last())
}

impl Pass<'_, '_> {
    fn clause(mut self, draft: &mut Draft) -> Fate {
        let mut changed = false;
        if self.record.is_some() {
            self.scope.context.terms.record_uses();
        }
        for index in 0..draft.literals.len() {
            let before = draft.literals[index];
            if before.positive && !before.is_atom() {
                self.equation(&mut draft.literals, index);
            } else if !self.scope.context.is_guarded(before) {
                draft.literals[index] = before.map(|side| self.normalise(side, 0));
            } else if !self.scope.context.is_sealed(before) {
                draft.literals[index] = before.map(|side| self.normalise_arguments(side, 0));
            }
            changed |= draft.literals[index] != before;
        }
        let mut instances = Vec::new();
        if let Some((recorded, _)) = self.record {
            let uses = self.scope.context.terms.take_uses().into_iter().map(Aid::Input);
            instances = recorded;
            if let Some(first) = instances.first_mut() {
                first.aids.extend(uses);
            }
        }
        if !changed {
            return Fate::Unchanged;
        }
        self.scope.note(draft, RuleId::DEMODULATION, instances)
    }

    fn equation(&mut self, literals: &mut [Literal], index: usize) {
        let context = &self.scope.context;
        if context.bold && (context.incompleteness.is_some() || context.is_higher_order) {
            literals[index] = literals[index].map(|side| self.normalise(side, 0));
            return;
        }
        let mut changed = true;
        while changed && self.scope.context.clock.tick() {
            literals[index] = literals[index].map(|side| self.normalise_arguments(side, 0));
            let [left, right] = literals[index].sides();
            changed = [(left, right), (right, left)].into_iter().any(|(side, other)| {
                let result = self.step(side, 0, |context, result| {
                    let used = [Literal::new(true, side, result)];
                    context.order.greater(&context.terms, other, result)
                        || context.order.clauses(&context.terms, literals, &used)
                            == Some(Ordering::Greater)
                        || context.dare()
                });
                result.map(|result| literals[index] = Literal::new(true, result, other)).is_some()
            });
        }
    }

    #[inline]
    fn normalise_arguments(&mut self, term: Term, depth: u32) -> Term {
        let terms = &self.scope.context.terms;
        if terms.arity(term) == 0 {
            return term;
        }
        let mut arguments = terms.copy_arguments(term);
        if let Some(sum) = sum_of_multiples(terms, term) {
            let terms = &mut self.scope.context.terms;
            arguments = arguments.chunk_by(Term::eq).map(|it| terms.join(sum, it)).collect();
        }
        let mut changed = false;
        for argument in &mut arguments {
            let before = *argument;
            // Rewriting makes a recursion deeper than its term, so this counts its own levels.
            *argument = if depth < 32 {
                self.normalise(before, depth + 1)
            } else {
                with_stack(|| self.normalise(before, depth))
            };
            changed |= *argument != before;
        }
        if !changed {
            return term;
        }
        let terms = &mut self.scope.context.terms;
        let normal = terms.with_arguments(term, &arguments);
        if terms.arity(normal) > MAX_SUMMANDS.max(terms.arity(term)) { term } else { normal }
    }

    fn normalise(&mut self, original: Term, depth: u32) -> Term {
        let outer = std::mem::take(&mut self.scope.log.relied);
        let mut term = original;
        while !self.scope.context.terms.is_variable(term) {
            let cached = self.rewriter.cache.get(term.index()).copied().unwrap_or(Cached::NOTHING);
            if cached.at == self.rewriter.now && (cached.normal == term || self.record.is_none()) {
                self.scope.log.rely_on(cached.relied);
                term = cached.normal;
                break;
            }
            if let Some(&known) = self.record.as_ref().and_then(|(_, known)| known.get(&term)) {
                term = known;
                break;
            }
            if self.record.is_none()
                && self.is_head_start(term, cached)
                && self.scope.context.clock.tick()
            {
                term = cached.normal;
                continue;
            }
            let inner = self.normalise_arguments(term, depth);
            let is_by_parts = sum_of_multiples(&self.scope.context.terms, inner).is_some();
            if is_by_parts && inner != term && self.scope.context.clock.tick() {
                term = inner;
                continue;
            }
            let was_normal_at = if inner == term && cached.normal == term { cached.at } else { 0 };
            let is_news = !is_by_parts && self.latest_for(inner) > was_normal_at;
            let next = is_news.then(|| self.step(inner, was_normal_at, |_, _| true));
            let Some(next) = next.flatten() else {
                term = inner;
                self.remember(term, term);
                break;
            };
            term = next;
        }
        if term != original {
            self.remember(original, term);
        }
        self.scope.log.rely_on(outer);
        term
    }

    /// Whether an old normal form is a polynomial, which is dear to reach again.
    #[inline]
    fn is_head_start(&self, term: Term, cached: Cached) -> bool {
        let terms = &self.scope.context.terms;
        ![term, Term::NONE].contains(&cached.normal)
            && terms.signature().passes_over_any()
            && cached.relied == Assumptions::NONE
            && terms.is_ground(term)
    }

    /// When the last equation came that may apply at the top of `term`.
    #[inline]
    fn latest_for(&self, term: Term) -> u32 {
        let symbol = self.scope.context.terms.symbol(term);
        let latest = symbol.and_then(|symbol| self.rewriter.latest.get(symbol.index()));
        latest.copied().unwrap_or(0).max(self.rewriter.latest_flexible)
    }

    #[inline]
    fn remember(&mut self, term: Term, normal: Term) {
        if let Some((_, known)) = &mut self.record {
            known.insert(term, normal);
        }
        if self.only.is_none() && (self.record.is_none() || term == normal) {
            let cache = &mut self.rewriter.cache;
            if cache.len() <= term.index() {
                cache.resize(self.scope.context.terms.capacity() + 1024, Cached::NOTHING);
            }
            let relied = if term == normal { Assumptions::NONE } else { self.scope.log.relied };
            cache[term.index()] = Cached { normal, at: self.rewriter.now, relied };
        }
    }

    /// One step at the top of `term` to a result that is `allowed`, by an equation from after `since`.
    #[inline]
    fn step(
        &mut self,
        term: Term,
        since: u32,
        mut allowed: impl FnMut(&mut Context, Term) -> bool,
    ) -> Option<Term> {
        let Rewriter { equations, tree, candidates, matching, .. } = &mut *self.rewriter;
        // Proofs reason about closed terms only.
        if self.scope.context.terms.loose(term) > 0 {
            return None;
        }
        candidates.clear();
        let (terms, key) = (&self.scope.context.terms, [term]);
        let mut sieve = Sieve::new(terms, &key);
        tree.generalisations_since(terms, &key, since, |entries| {
            let new = &entries[entries.partition_point(|it| it.date <= since)..];
            sieve.sift(new, |it| it.paths, |it| candidates.push(it.place));
        });
        let uses = self.scope.context.terms.uses_mark();
        for equation in candidates.iter().map(|&place| &equations[place as usize]) {
            if self.scope.clauses.is_active(equation.clause)
                && self.only.is_none_or(|only| only == equation.clause)
                && self.scope.context.clock.tick()
                && let Some(result) = equation.apply(self.scope.context, matching, term)
                && allowed(self.scope.context, result)
            {
                if let Some((instances, _)) = &mut self.record {
                    instances.push(self.scope.instance(equation.clause, matching));
                }
                self.scope.rely_on(equation.clause);
                return Some(result);
            }
            self.scope.context.terms.forget_uses(uses);
        }
        None
    }
}
