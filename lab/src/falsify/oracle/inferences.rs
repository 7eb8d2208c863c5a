//! The ground inferences that the paper's Lemma 3 must lift: GSup, GEqFact and GEqRes.
//!
//! Two kinds are redundant, and are left out: superposition at or below a variable, and an
//! inference whose conclusion has `s ≈ s`.

use std::cmp::Ordering;

use super::Total;
use crate::falsify::syntax::{Literal, Term, except};

/// A ground instance of a clause, which inherits the clause's selection.
pub(crate) struct Instance<'a> {
    /// The clause's place in the problem.
    pub(crate) clause: usize,
    pub(crate) general: &'a [Literal],
    pub(crate) selected: &'a [usize],
    pub(crate) literals: Vec<Literal>,
}

pub(crate) struct Inference<'a> {
    pub(crate) rule: &'static str,
    /// Superposition lists the equation first.
    pub(crate) premises: Vec<&'a Instance<'a>>,
    /// Any one of these will do.
    pub(crate) conclusions: Vec<Vec<Literal>>,
    /// The greatest size of a term that a constraint may still ask to unify.
    pub(crate) leeway: usize,
}

impl Instance<'_> {
    fn is_eligible(&self, order: &dyn Total, index: usize, strictly: bool) -> bool {
        if !self.selected.is_empty() {
            return self.selected.contains(&index);
        }
        let mut others = self.literals.iter().enumerate().filter(|&(other, _)| other != index);
        others.all(|(_, other)| match order.literals(other, &self.literals[index]) {
            Ordering::Equal => !strictly,
            order => order.is_lt(),
        })
    }

    /// Each literal whose sides differ, with the index of its greater side.
    fn oriented(&self, order: &dyn Total) -> Vec<Oriented<'_>> {
        let unequal = self.literals.iter().enumerate().filter(|(_, one)| !order.is_reflexive(one));
        let oriented = unequal.map(|(index, Literal { positive, sides })| {
            let side = usize::from(order.terms(&sides[0], &sides[1]).is_lt());
            let (greater, smaller) = (&sides[side], &sides[1 - side]);
            Oriented { index, positive: *positive, side, greater, smaller }
        });
        oriented.collect()
    }
}

struct Oriented<'a> {
    index: usize,
    positive: bool,
    side: usize,
    greater: &'a Term,
    smaller: &'a Term,
}

pub(crate) fn inferences<'a>(order: &dyn Total, all: &'a [Instance<'a>]) -> Vec<Inference<'a>> {
    let mut found = Vec::new();
    for premise in all {
        resolve(order, premise, &mut found);
        factor(order, premise, &mut found);
        for from in
            all.iter().filter(|from| order.clauses(&from.literals, &premise.literals).is_lt())
        {
            superpose(order, from, premise, &mut found);
        }
    }
    let is_tautology =
        |clause: &Vec<Literal>| clause.iter().any(|l| l.positive && order.is_reflexive(l));
    found.retain(|inference| !inference.conclusions.iter().any(is_tautology));
    found
}

fn resolve<'a>(order: &dyn Total, premise: &'a Instance<'a>, found: &mut Vec<Inference<'a>>) {
    for (index, literal) in premise.literals.iter().enumerate() {
        if !literal.positive
            && order.is_reflexive(literal)
            && premise.is_eligible(order, index, false)
        {
            found.push(Inference {
                rule: "equality resolution",
                premises: vec![premise],
                conclusions: vec![except(&premise.literals, index)],
                // Otherwise the premise would count as its own conclusion.
                leeway: literal.sides[0].size() - 1,
            });
        }
    }
}

fn factor<'a>(order: &dyn Total, premise: &'a Instance<'a>, found: &mut Vec<Inference<'a>>) {
    let mut equations = premise.oriented(order);
    equations.retain(|literal| literal.positive);
    for eligible in equations.iter().filter(|one| premise.is_eligible(order, one.index, false)) {
        for other in &equations {
            if other.index == eligible.index || order.terms(other.greater, eligible.greater).is_ne()
            {
                continue;
            }
            let differ = Literal::new(false, eligible.smaller.clone(), other.smaller.clone());
            // The paper keeps the eligible literal, and textbooks keep the other.
            let conclusions = [other.index, eligible.index]
                .map(|lost| [except(&premise.literals, lost), vec![differ.clone()]].concat());
            found.push(Inference {
                rule: "equality factoring",
                premises: vec![premise],
                conclusions: conclusions.into(),
                leeway: other.greater.size(),
            });
        }
    }
}

fn superpose<'a>(
    order: &dyn Total,
    from: &'a Instance<'a>,
    into: &'a Instance<'a>,
    found: &mut Vec<Inference<'a>>,
) {
    let is_active = |one: &Oriented<'_>| one.positive && from.is_eligible(order, one.index, true);
    let Some(equation) = from.oriented(order).into_iter().find(is_active) else { return };
    for target in into.oriented(order) {
        if !into.is_eligible(order, target.index, target.positive) {
            continue;
        }
        // Walks the ground side in step with the general one, and jumps over what variables hold.
        let ground: Vec<_> = target.greater.subterms().collect();
        let mut position = 0;
        for general in into.general[target.index].sides[target.side].subterms() {
            if general.symbol().is_none() {
                position += ground[position].size();
                continue;
            }
            if order.terms(ground[position], equation.greater).is_eq() {
                let mut conclusion = into.literals.clone();
                conclusion[target.index].sides[target.side] =
                    target.greater.replace_at(position, equation.smaller);
                conclusion.extend(except(&from.literals, equation.index));
                found.push(Inference {
                    rule: "superposition",
                    premises: vec![from, into],
                    conclusions: vec![conclusion],
                    leeway: order.overlap(target.greater, position),
                });
            }
            position += 1;
        }
    }
}
