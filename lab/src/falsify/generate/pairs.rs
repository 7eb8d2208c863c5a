//! Pairs of terms, for the properties that need no search. Each is a disequation of one clause.

use super::vary::{Generality, scramble};
use super::{Dice, World};
use crate::falsify::case::Clause;
use crate::falsify::syntax::{Literal, Term};

/// The oracles reason about every form of a term, so it has no more symbols than this.
const MAX_SIZE: usize = 12;

/// A term, at times in one context several times over, as laws such as an involution's need.
fn tower(dice: &mut Dice<'_>, world: &World) -> Term {
    let mut term = if dice.chance(70) { world.compound(dice) } else { world.any_term(dice) };
    let sort = world.signature.sort_of(&term);
    let hole = Term::Variable(0, sort);
    let Some([context, _]) = world.wrap(dice, &[hole.clone(), hole]) else { return term };
    for _ in 0..*dice.pick(&[0, 0, 0, 1, 1, 2, 3, MAX_SIZE]) {
        let taller = context.instance(std::slice::from_ref(&term));
        if taller.size() <= MAX_SIZE && world.signature.sort_of(&term) == sort {
            term = taller;
        }
    }
    term
}

/// In its instance, the sides of each pair are equal modulo the laws, or nearly so, or unrelated.
pub(super) fn draw(dice: &mut Dice<'_>, world: &World) -> Clause {
    let pair = |dice: &mut Dice<'_>| {
        let term = tower(dice, world);
        let position = dice.below(term.size());
        let part = term.subterms().nth(position).expect("the position is below the size");
        let other = match dice.below(4) {
            0 => term.replace_at(position, &world.partner(dice, part)),
            1 => world.partner(dice, &term),
            _ => term.clone(),
        };
        Literal::new(false, scramble(dice, world, &term), scramble(dice, world, &other))
    };
    let ground: Vec<_> = (0..3).map(|_| pair(dice)).collect();
    Generality { inner: *dice.pick(&[5, 15, 30]), sides: 0 }.apply(dice, &world.signature, &ground)
}
