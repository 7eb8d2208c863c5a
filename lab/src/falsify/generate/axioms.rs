//! Clauses of the shapes that some rules wait for, and that chance seldom gives.

use super::{Dice, World};
use crate::falsify::case::Clause;
use crate::falsify::oracle::{Model, Truth};
use crate::falsify::syntax::{BOOL, INDIVIDUAL, Literal, Term};

/// A clause `x ≈ y ∨ …` with only atoms besides, which is true in the model.
pub(super) fn extensionality(dice: &mut Dice<'_>, world: &World, model: &Model) -> Option<Clause> {
    let variables = [0, 1].map(|index| Term::Variable(index, INDIVIDUAL));
    let draw = |dice: &mut Dice<'_>| {
        let mut literals = vec![Literal { positive: true, sides: variables.clone() }];
        for _ in 0..2 {
            let predicates = world.signature.declared().filter(|(_, one)| one.result == BOOL);
            let (predicate, symbol) = dice.any(predicates)?;
            let argument = |&sort| match sort {
                INDIVIDUAL => dice.pick(&variables).clone(),
                _ => world.term(dice, sort),
            };
            let atom = Term::App(predicate, symbol.parameters.iter().map(argument).collect());
            literals.push(Literal::new(dice.chance(50), atom, Term::TRUE));
        }
        Some(literals)
    };
    let mut drawn = (0..8).filter_map(|_| draw(dice));
    let literals = drawn.find(|literals| model.truth(&world.signature, literals) == Truth::True)?;
    Some(Clause::new(&literals, &[]))
}

/// Commutativity, an equation that may or may not follow from it, and the denial of an instance of
/// that equation. To delete the equation wrongly is to saturate.
pub(super) fn permutation(dice: &mut Dice<'_>, world: &mut World) -> Option<Vec<Clause>> {
    let f = world.signature.declare("f", vec![INDIVIDUAL; 2], INDIVIDUAL);
    let variable = |index| Term::Variable(index, INDIVIDUAL);
    let values: Vec<_> = (0..3).map(|_| world.term(dice, INDIVIDUAL)).collect();
    let mut leaves = [0, 1, dice.below(3), dice.below(3)].map(variable);
    let mut side = |dice: &mut Dice<'_>| {
        leaves.swap(1, *dice.pick(&[1, 1, 2]));
        let mut sum = |mut pair: Vec<Term>, swaps| {
            pair.swap(0, usize::from(dice.chance(swaps)));
            Term::App(f, pair)
        };
        let halves = vec![sum(leaves[..2].to_vec(), 50), sum(leaves[2..].to_vec(), 50)];
        sum(halves, 15)
    };
    let equation = Clause::new(&[Literal::new(true, side(dice), side(dice))], &[values]);
    let denial = Some(equation.ground().next()?[0].negated()).filter(|it| !it.is_reflexive())?;
    let swapped = [[0, 1], [1, 0]].map(|pair| Term::App(f, pair.map(variable).into()));
    let law = Clause::new(&[Literal { positive: true, sides: swapped }], &[]);
    Some(vec![law, equation, Clause::new(&[denial], &[Vec::new()])])
}
