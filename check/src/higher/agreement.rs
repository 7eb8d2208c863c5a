//! Functions that are equal because of equations that apply below their λs.
//!
//! Congruence needs closed terms. But `λy. g (F y)` equals `λy. g (h y y)` if `F = λy. h y y`, and that
//! is how a unifier with constraints makes two terms equal.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Operator;
use crate::deep;
use crate::failure::Verdict;
use crate::signature::Sort;
use crate::term::{Term, Terms};

/// Equations between the closed functions of some facts, which follow from those facts.
pub(super) fn agreements(terms: &mut Terms, facts: &[Term]) -> Verdict<Vec<Term>> {
    let (equations, mut found) = (stated_equations(terms, facts)?, Vec::new());
    let functions = if equations.is_empty() { Vec::new() } else { closed_functions(terms, facts)? };
    let mut judge = Judge { terms, equations, binders: Vec::new(), known: FxHashMap::default() };
    for (at, &left) in functions.iter().enumerate() {
        judge.terms.budget.spend(at)?;
        for &right in &functions[..at] {
            if judge.agree(left, right)? {
                found.push(judge.terms.logical(Operator::Equal, &[left, right])?);
            }
        }
    }
    Ok(found)
}

/// The equations that the facts assert outright, in both orientations.
fn stated_equations(terms: &Terms, facts: &[Term]) -> Verdict<Vec<[Term; 2]>> {
    let (mut pending, mut equations): (Vec<_>, _) =
        (facts.iter().map(|&it| (it, true)).collect(), Vec::new());
    while let Some((formula, holds)) = pending.pop() {
        terms.budget.spend(1)?;
        match (terms.operator(formula), terms.arguments(formula)) {
            (Some(Operator::Not), &[body]) => pending.push((body, !holds)),
            (Some(Operator::And), parts) if holds => {
                pending.extend(parts.iter().map(|&it| (it, true)))
            }
            (Some(Operator::Equal), &[left, right]) if holds => {
                equations.extend([[left, right], [right, left]])
            }
            _ => {}
        }
    }
    Ok(equations)
}

fn closed_functions(terms: &Terms, facts: &[Term]) -> Verdict<Vec<Term>> {
    let (mut pending, mut seen, mut functions) = (facts.to_vec(), FxHashSet::default(), Vec::new());
    while let Some(term) = pending.pop() {
        terms.budget.spend(1)?;
        if seen.insert(term) {
            pending.extend(terms.arguments(term).iter());
            functions
                .extend((terms.loose(term) == 0 && terms.domain(term).is_some()).then_some(term));
        }
    }
    Ok(functions)
}

struct Judge<'a, 't> {
    terms: &'a mut Terms<'t>,
    equations: Vec<[Term; 2]>,
    /// The types of the λs that have been opened, outermost first.
    binders: Vec<Sort>,
    known: FxHashMap<(Term, Term, usize), bool>,
}

impl Judge<'_, '_> {
    /// If it says yes, the terms are equal whatever their loose variables stand for.
    fn agree(&mut self, left: Term, right: Term) -> Verdict<bool> {
        if left == right || self.terms.sort(left) != self.terms.sort(right) {
            return Ok(left == right);
        }
        self.terms.budget.spend(8)?;
        let key = (left, right, self.binders.len());
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        let agrees = deep(|| self.compare(left, right))?;
        self.known.insert(key, agrees);
        Ok(agrees)
    }

    fn compare(&mut self, left: Term, right: Term) -> Verdict<bool> {
        if let Some(domain) = self.terms.domain(left) {
            let (left, right) = (self.terms.opened(left)?, self.terms.opened(right)?);
            self.binders.push(domain);
            let agrees = self.agree(left, right);
            self.binders.pop();
            return agrees;
        }
        for at in 0..self.equations.len() {
            if self.is_instance([left, right], self.equations[at], 0)? {
                return Ok(true);
            }
        }
        self.agree_in_parts(left, right)
    }

    /// Whether they have one head, and their arguments agree.
    fn agree_in_parts(&mut self, left: Term, right: Term) -> Verdict<bool> {
        let (lefts, rights) = (self.terms.arguments(left), self.terms.arguments(right));
        if left == right || lefts.is_empty() || self.terms.head(left) != self.terms.head(right) {
            return Ok(left == right);
        }
        if self.terms.operator(left) == Some(Operator::Apply) {
            return Ok(self.agree(lefts[1], rights[1])?
                && deep(|| self.agree_in_parts(lefts[0], rights[0]))?);
        }
        for (&left, &right) in lefts.iter().zip(rights.iter()) {
            if !self.agree(left, right)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether `equation` gives `pair`, when it is applied to some of the binders from `next` on.
    fn is_instance(&mut self, pair: [Term; 2], equation: [Term; 2], next: usize) -> Verdict<bool> {
        self.terms.budget.spend(1 + self.binders.len())?;
        let Some(domain) = self.terms.domain(equation[0]) else { return Ok(pair == equation) };
        for at in next..self.binders.len() {
            if self.binders[at] == domain {
                let variable = self.terms.index((self.binders.len() - 1 - at) as u32, domain)?;
                let applied = [
                    self.terms.apply(equation[0], variable)?,
                    self.terms.apply(equation[1], variable)?,
                ];
                if deep(|| self.is_instance(pair, applied, at + 1))? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
