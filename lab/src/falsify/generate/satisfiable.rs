//! Problems that have a finite model, because the model comes first.

use super::vary::{Generality, scramble};
use super::{Dice, World};
use crate::falsify::case::Clause;
use crate::falsify::oracle::{Model, Truth, UNKNOWN};
use crate::falsify::syntax::{INDIVIDUAL, Literal, except};

/// A random model of the laws.
pub(super) fn model(dice: &mut Dice<'_>, world: &World) -> Model {
    let mut sizes = vec![2];
    sizes.extend(world.signature.sorts[1..].iter().map(|_| *dice.pick(&[1, 2, 2, 2, 3, 3, 3])));
    loop {
        let mut model = Model { sizes: sizes.clone(), tables: vec![vec![1], vec![0]] };
        let mut open = Vec::new();
        for (index, symbol) in world.signature.declared() {
            let cells = 0..model.cells(&symbol.parameters);
            model.tables.push(if index < world.first_free {
                open.extend(cells.clone().map(|cell| (index, cell)));
                vec![UNKNOWN; cells.len()]
            } else {
                cells.map(|_| dice.below(sizes[symbol.result].into()) as u8).collect()
            });
        }
        // Equations always hold of one element. Other laws may not, and the property then says so.
        let shrinkable = (INDIVIDUAL..sizes.len()).find(|&sort| sizes[sort] > 1);
        let laws: Vec<_> = world.laws.iter().map(Vec::as_slice).collect();
        let is_filled =
            model.fill(&world.signature, &laws, &open, &mut 2_000, &mut |it| dice.shuffle(it));
        let Some(sort) = shrinkable.filter(|_| !is_filled) else {
            model.tables.iter_mut().flatten().filter(|cell| **cell == UNKNOWN).for_each(|c| *c = 0);
            return model;
        };
        sizes[sort] -= 1;
    }
}

/// Clauses that are true in the model, and mostly only just: a slip then gives a false one.
pub(super) fn clauses(
    dice: &mut Dice<'_>,
    world: &World,
    model: &Model,
    scale: usize,
) -> Vec<Clause> {
    let is_true = |clause: &[Literal]| model.truth(&world.signature, clause) == Truth::True;
    let (wanted, generality) = (dice.between(2, scale), Generality::draw(dice));
    let mut clauses = Vec::new();
    for _ in 0..20 * wanted {
        let ground: Vec<_> = world.clause(dice);
        let ground: Vec<_> =
            ground.iter().map(|one| one.map(|side| scramble(dice, world, side))).collect();
        let mut literals = generality.apply(dice, &world.signature, &ground).literals;
        if !is_true(&literals) {
            let index = dice.below(literals.len());
            literals[index] = literals[index].negated();
        }
        if !is_true(&literals) || literals.iter().any(|one| one.positive && one.is_reflexive()) {
            continue;
        }
        // A spare literal that is false in the model hides nothing, so it may stay.
        for index in (0..literals.len()).rev() {
            if !is_true(&[literals[index].negated()]) && is_true(&except(&literals, index)) {
                literals.remove(index);
            }
        }
        clauses.push(Clause::new(&literals, &[]));
        if clauses.len() == wanted {
            break;
        }
    }
    clauses
}
