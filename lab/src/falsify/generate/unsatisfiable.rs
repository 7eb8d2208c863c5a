//! Problems with ground instances that have no model.

use super::vary::{Generality, scramble, with_another_instance};
use super::{Dice, World};
use crate::falsify::case::Clause;
use crate::falsify::laws::equation;
use crate::falsify::oracle::is_unsatisfiable;
use crate::falsify::syntax::{BOOL, Literal, Term, variables};

type Ground = Vec<Literal>;

pub(super) fn clauses(dice: &mut Dice<'_>, world: &World, scale: usize) -> Vec<Clause> {
    let generality = Generality::draw(dice);
    if dice.chance(25)
        && let Some(clauses) = by_search(dice, world, generality)
    {
        return clauses;
    }
    let steps = dice.between(2, scale + 1);
    let ground = by_construction(dice, world, steps);
    let general = ground.iter().map(|one| generality.apply(dice, &world.signature, one)).collect();
    if world.laws.is_empty() { minimal(general) } else { general }
}

/// Draws clauses until some instances are unsatisfiable, and keeps a minimal set of those.
fn by_search(dice: &mut Dice<'_>, world: &World, generality: Generality) -> Option<Vec<Clause>> {
    let mut clauses = Vec::new();
    while !is_refuted(&clauses) {
        if clauses.len() >= 24 {
            return None;
        }
        for _ in 0..4 {
            let mut ground = world.clause(dice);
            ground.retain(|literal| !literal.is_reflexive());
            if !ground.is_empty() {
                let clause = generality.apply(dice, &world.signature, &ground);
                clauses.push(with_another_instance(dice, world, &clause));
            }
        }
    }
    Some(minimal(clauses).iter().map(|one| one.map(|term| scramble(dice, world, term))).collect())
}

fn is_refuted(clauses: &[Clause]) -> bool {
    is_unsatisfiable(&clauses.iter().flat_map(Clause::ground).collect::<Vec<_>>(), &[])
}

/// Drops each instance that the others can do without, so that no easy proof hides a missing
/// inference.
fn minimal(mut clauses: Vec<Clause>) -> Vec<Clause> {
    for index in (0..clauses.len()).rev() {
        for instance in (0..clauses[index].instances.len()).rev() {
            let values = clauses[index].instances.remove(instance);
            if !is_refuted(&clauses) {
                clauses[index].instances.insert(instance, values);
            }
        }
    }
    clauses.retain(|clause| !clause.instances.is_empty());
    clauses
}

/// Builds a refutation backwards: each step replaces a clause by premises that entail it.
pub(super) fn by_construction(dice: &mut Dice<'_>, world: &World, steps: usize) -> Vec<Ground> {
    let mut clauses = vec![Vec::new()];
    for _ in 0..steps {
        let conclusion = clauses.swap_remove(dice.below(clauses.len()));
        for premise in premises(dice, world, conclusion) {
            let mut premise: Ground =
                premise.iter().map(|one| one.map(|side| scramble(dice, world, side))).collect();
            dice.shuffle(&mut premise);
            clauses.push(premise);
        }
    }
    clauses
}

fn premises(dice: &mut Dice<'_>, world: &World, mut clause: Ground) -> Vec<Ground> {
    // The opposites of the literals of a law's instance contradict each other.
    let law = dice.any(world.laws.iter().filter(|law| equation(law).is_none()));
    if let Some(law) = law.filter(|_| dice.chance(30)) {
        let values: Vec<_> =
            variables(law).iter().map(|&(_, sort)| world.term(dice, sort)).collect();
        let opposites = law.iter().map(|it| vec![it.negated().map(|side| side.instance(&values))]);
        return share(dice, clause, opposites);
    }
    let chosen = dice.any(0..clause.len());
    match (dice.below(10), chosen) {
        // Superposition.
        (0..=2, Some(index)) => {
            let mut literal = clause.remove(index);
            let side = dice.below(2);
            let equation = unrewrite(dice, world, &mut literal.sides[side]);
            share(dice, clause, [vec![literal], equation.into_iter().collect()])
        }
        // Factoring.
        (3, Some(index)) => {
            clause.push(clause[index].clone());
            vec![clause]
        }
        // Congruence: f(s) ≉ f(t) entails s ≉ t.
        (4, Some(index)) if !clause[index].positive => {
            let sides = &mut clause[index].sides;
            *sides = world.wrap(dice, sides).unwrap_or_else(|| sides.clone());
            vec![clause]
        }
        // Equality resolution.
        (5, _) => {
            let term = world.any_term(dice);
            clause.push(Literal::new(false, term.clone(), term));
            vec![clause]
        }
        // A critical pair: one term is rewritten in two ways.
        (6, _) => {
            let peak = world.compound(dice);
            let mut sides = [0, 1].map(|_| scramble(dice, world, &peak));
            let equations = sides.each_mut().map(|side| unrewrite(dice, world, side));
            clause.push(Literal { positive: false, sides });
            equations.into_iter().flatten().map(|equation| vec![equation]).chain([clause]).collect()
        }
        // Resolution, at times with a factoring on each side.
        _ => {
            let literal = world.literal(dice);
            let copies = if dice.chance(15) { 2 } else { 1 };
            share(dice, clause, [vec![literal.negated(); copies], vec![literal; copies]])
        }
    }
}

/// Replaces a subterm of `term`, and gives the equation that undoes that. An atom may have none.
fn unrewrite(dice: &mut Dice<'_>, world: &World, term: &mut Term) -> Option<Literal> {
    let parts = term.subterms().enumerate();
    let (position, old) =
        dice.any(parts.filter(|(_, one)| world.signature.sort_of(one) != BOOL))?;
    let (old, new) = (old.clone(), world.partner(dice, old));
    *term = term.replace_at(position, &new);
    Some(Literal::new(true, new, old))
}

/// Deals the literals of `rest` to the premises that are not empty. Some go to both.
fn share(
    dice: &mut Dice<'_>,
    rest: Ground,
    premises: impl IntoIterator<Item = Ground>,
) -> Vec<Ground> {
    let mut premises: Vec<_> = premises.into_iter().filter(|one| !one.is_empty()).collect();
    for literal in rest {
        let taker = dice.below(premises.len());
        for (index, premise) in premises.iter_mut().enumerate() {
            if index == taker || dice.chance(35) {
                premise.push(literal.clone());
            }
        }
    }
    premises
}

/// A clause of disequations, with an instance in which each has equal sides modulo the laws.
pub(super) fn unifiable(dice: &mut Dice<'_>, world: &World) -> Clause {
    let pair = |dice: &mut Dice<'_>| {
        let term = world.compound(dice);
        let mut sides = [term.clone(), term];
        if sides[0].size() <= 5 && dice.chance(50) {
            sides = world.wrap(dice, &sides).unwrap_or(sides);
        }
        Literal::new(false, scramble(dice, world, &sides[0]), scramble(dice, world, &sides[1]))
    };
    let ground: Ground = (0..*dice.pick(&[1, 1, 1, 2, 2])).map(|_| pair(dice)).collect();
    let generality = Generality { inner: *dice.pick(&[10, 20, 30]), sides: 0 };
    generality.apply(dice, &world.signature, &ground)
}
