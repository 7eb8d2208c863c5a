//! Changes that keep what is known of a clause: rewriting by the laws, and generalisation.

use super::{Dice, World};
use crate::falsify::case::Clause;
use crate::falsify::laws::{rewrite, rewrites};
use crate::falsify::syntax::{BOOL, Literal, Signature, Term};

/// A term that is equal to `term` modulo the laws.
pub(super) fn scramble(dice: &mut Dice<'_>, world: &World, term: &Term) -> Term {
    let rewrites: Vec<_> = rewrites(&world.laws).collect();
    let (mut term, size) = (term.clone(), term.size());
    for _ in 0..if rewrites.is_empty() { 0 } else { 3 * size } {
        let (rule, position) = (*dice.pick(&rewrites), dice.below(term.size()));
        let next = rewrite(&world.signature, rule, &term, position);
        // A law such as `f(X,e) = X` can make a term grow for ever.
        term = next.filter(|next| next.size() <= size + 4).unwrap_or(term);
    }
    term
}

/// The chances, in percent, that a term gives way to a variable.
#[derive(Clone, Copy)]
pub(super) struct Generality {
    pub(super) inner: usize,
    /// For a whole side of a positive equation. Such a variable overlaps with everything.
    pub(super) sides: usize,
}

impl Generality {
    pub(super) fn draw(dice: &mut Dice<'_>) -> Self {
        Self { inner: *dice.pick(&[5, 15, 25, 40]), sides: *dice.pick(&[0, 0, 0, 3, 15]) }
    }

    /// A clause that has `ground` as its one instance.
    pub(super) fn apply(
        self,
        dice: &mut Dice<'_>,
        signature: &Signature,
        ground: &[Literal],
    ) -> Clause {
        let mut values: Vec<Term> = Vec::new();
        let mut generalise = |side: &Term, positive: bool| {
            side.map(&mut |term| {
                let sort = Some(signature.sort_of(term)).filter(|&sort| sort != BOOL)?;
                let known = dice.any((0..values.len()).filter(|&index| values[index] == *term));
                let chance = match (positive && std::ptr::eq(term, side), known) {
                    (true, None) => self.sides,
                    (true, Some(_)) => self.sides + 25,
                    (false, None) => self.inner,
                    (false, Some(_)) => 65,
                };
                dice.chance(chance).then(|| {
                    let index = known.filter(|_| dice.chance(70)).unwrap_or_else(|| {
                        values.push(term.clone());
                        values.len() - 1
                    });
                    Term::Variable(index, sort)
                })
            })
        };
        let literals: Vec<_> =
            ground.iter().map(|one| one.map(|side| generalise(side, one.positive))).collect();
        Clause::new(&literals, &[values])
    }
}

pub(super) fn with_another_instance(dice: &mut Dice<'_>, world: &World, clause: &Clause) -> Clause {
    let values = clause.instances[0].iter();
    let values = values.map(|value| world.term(dice, world.signature.sort_of(value))).collect();
    Clause::new(&clause.literals, &[&clause.instances[..], &[values]].concat())
}
