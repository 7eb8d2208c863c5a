//! What the closed terms of a step mean, as ground clauses. Each clause is valid.
//!
//! To the ground solver every λ-term is uninterpreted, and a formula `A` is the equation `A = ⊤`.
//! Congruence reaches below λ. That is sound because every equation is between closed terms.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Operator;
use super::simplify::Simplified;
use crate::failure::Verdict;
use crate::ground::{self, Laws};
use crate::signature::Sort;
use crate::term::{Head, Term, Terms};

/// Whether closed formulas contradict each other, given instances at the witnesses.
pub(super) fn contradict(
    terms: &mut Terms,
    facts: &[Term],
    witnesses: &[Term],
    laws: &Laws,
) -> Verdict<bool> {
    let mut meaning = Meaning {
        terms,
        clauses: facts.to_vec(),
        pending: facts.iter().copied().collect(),
        seen: FxHashSet::default(),
        simplified: Simplified::default(),
        arguments: FxHashMap::default(),
        general: Vec::new(),
        applied: FxHashSet::default(),
    };
    let two_values = meaning.equal(Terms::TRUE, Terms::FALSE)?;
    meaning.clause(&[two_values], &[])?;
    meaning.explain()?;
    // Only the step's own terms get instances, so that this ends.
    for term in std::mem::take(&mut meaning.general) {
        meaning.specialise(term, witnesses)?;
    }
    meaning.explain()?;
    ground::is_unsatisfiable(meaning.terms, &meaning.clauses, laws)
}

struct Meaning<'a, 't> {
    terms: &'a mut Terms<'t>,
    clauses: Vec<Term>,
    /// Outer terms come first, so that the solver splits on them first.
    pending: VecDeque<Term>,
    seen: FxHashSet<Term>,
    simplified: Simplified,
    /// What each closed function is applied to.
    arguments: FxHashMap<Term, Vec<Term>>,
    /// Closed terms that have instances.
    general: Vec<Term>,
    /// Equations between functions, with an argument and the place of the next witness.
    applied: FxHashSet<(Term, Term, Option<usize>)>,
}

impl Meaning<'_, '_> {
    /// Says that if all the conditions hold, then one of the consequences does.
    fn clause(&mut self, conditions: &[Term], consequences: &[Term]) -> Verdict<()> {
        let mut parts = conditions.to_vec();
        for &consequence in consequences {
            parts.push(self.terms.not(consequence)?);
        }
        let counterexample = self.terms.connect(Head::And, &parts)?;
        self.clauses.push(self.terms.not(counterexample)?);
        Ok(())
    }

    /// The same for one consequence, where the terms may be new.
    fn lemma(&mut self, conditions: &[Term], consequence: Term) -> Verdict<()> {
        self.pending.extend(conditions.iter().chain([&consequence]));
        self.clause(conditions, &[consequence])
    }

    fn equal(&mut self, left: Term, right: Term) -> Verdict<Term> {
        self.terms.connect(Head::Equal, &[left, right])
    }

    fn explain(&mut self) -> Verdict<()> {
        while let Some(term) = self.pending.pop_front() {
            self.terms.budget.spend(4)?;
            if matches!(term, Terms::TRUE | Terms::FALSE) || !self.seen.insert(term) {
                continue;
            }
            self.pending.extend(self.terms.arguments(term).iter());
            if self.terms.loose(term) == 0 {
                self.closed(term)?;
            }
        }
        Ok(())
    }

    fn closed(&mut self, term: Term) -> Verdict<()> {
        // The term itself stays, since congruence may need its shape.
        let simple = self.terms.simplify(term, &mut self.simplified)?;
        if simple != term {
            let same = self.equal(term, simple)?;
            self.clauses.push(same);
            self.pending.push_back(simple);
        }
        match (self.terms.operator(term), self.terms.arguments(term)) {
            (Some(Operator::Apply), &[function, argument]) => {
                self.arguments.entry(function).or_default().push(argument);
            }
            (Some(Operator::Not), &[body]) => {
                self.clause(&[term, body], &[])?;
                self.clause(&[], &[term, body])?;
            }
            (Some(Operator::And), &[left, right]) => {
                self.clause(&[left, right], &[term])?;
                self.clause(&[term], &[left])?;
                self.clause(&[term], &[right])?;
            }
            (Some(Operator::Equal), &[left, right]) => {
                let equation = self.equal(left, right)?;
                self.clause(&[term], &[equation])?;
                self.clause(&[equation], &[term])?;
                if self.terms.sort(left) == Sort::BOOL {
                    self.clause(&[term, left], &[right])?;
                    self.clause(&[term, right], &[left])?;
                    self.clause(&[left, right], &[term])?;
                    self.clause(&[], &[left, right, term])?;
                }
                self.general.extend(self.terms.domain(left).map(|_| term));
            }
            (Some(Operator::Forall | Operator::Choice | Operator::Description), _) => {
                self.general.push(term);
            }
            _ => {}
        }
        if self.terms.sort(term) == Sort::BOOL {
            let fails = self.equal(term, Terms::FALSE)?;
            self.clause(&[], &[term, fails])?;
        }
        Ok(())
    }

    fn specialise(&mut self, term: Term, witnesses: &[Term]) -> Verdict<()> {
        let function = self.terms.arguments(term)[0];
        let domain = self.terms.domain(function).expect("only functions have instances");
        if let Some([left, right]) = self.terms.operands(Operator::Equal, term) {
            let sides = [self.terms.opened(left)?, self.terms.opened(right)?];
            let body = self.terms.logical(Operator::Equal, &sides)?;
            let pointwise = self.forall(domain, body)?;
            self.lemma(&[pointwise], term)?;
            self.lemma(&[term], pointwise)?;
            return self.apply_sides(term, witnesses, 0..witnesses.len());
        }
        for &witness in witnesses {
            self.terms.budget.spend(1)?;
            if self.terms.sort(witness) != domain {
                continue;
            }
            let instance = self.terms.apply(function, witness)?;
            match self.terms.operator(term) {
                Some(Operator::Choice) => {
                    let chosen = self.terms.apply(function, term)?;
                    self.lemma(&[instance], chosen)?;
                }
                Some(Operator::Description) => {
                    let (other, holds) =
                        (self.terms.index(0, domain)?, self.terms.opened(function)?);
                    let same = self.terms.logical(Operator::Equal, &[other, witness])?;
                    let body = self.terms.implication(holds, same)?;
                    let unique = self.forall(domain, body)?;
                    let described = self.terms.logical(Operator::Equal, &[term, witness])?;
                    self.lemma(&[instance, unique], described)?;
                }
                _ => self.lemma(&[term], instance)?,
            }
        }
        Ok(())
    }

    fn forall(&mut self, domain: Sort, body: Term) -> Verdict<Term> {
        let predicate = self.terms.lambda(domain, body)?;
        self.terms.logical(Operator::Forall, &[predicate])
    }

    /// `f = g → f t = g t`, where the step has `f t` or `g t`, or `t` is a witness in `next`. A
    /// result that is a function is applied again, to the witness after `t`.
    fn apply_sides(
        &mut self,
        equation: Term,
        witnesses: &[Term],
        next: std::ops::Range<usize>,
    ) -> Verdict<()> {
        let Some(sides) = self.terms.operands::<2>(Operator::Equal, equation) else {
            return Ok(());
        };
        let used = sides.iter().filter_map(|side| self.arguments.get(side)).flatten();
        let listed = next.filter_map(|at| Some((*witnesses.get(at)?, Some(at + 1))));
        let arguments: Vec<_> = used.map(|&it| (it, None)).chain(listed).collect();
        for (argument, next) in arguments {
            self.terms.budget.spend(4)?;
            if self.terms.domain(sides[0]) != Some(self.terms.sort(argument))
                || !self.applied.insert((equation, argument, next))
            {
                continue;
            }
            let left = self.terms.apply(sides[0], argument)?;
            let right = self.terms.apply(sides[1], argument)?;
            let results = self.terms.logical(Operator::Equal, &[left, right])?;
            self.lemma(&[equation], results)?;
            let next = next.map_or(0..0, |at| at..at + 1);
            crate::deep(|| self.apply_sides(results, witnesses, next))?;
        }
        Ok(())
    }
}
