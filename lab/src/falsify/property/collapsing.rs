//! Instances of a conclusion in which a law makes a term collapse. `x ⊕ a ⊕ c` has the instance `c`,
//! but no law leads from `c` back to `a ⊕ a ⊕ c`, so the classes of the ground terms cannot show it.

use crate::falsify::syntax::{Literal, Signature, Term, renumbered, sides, variables};
use crate::falsify::trial::Trial;

/// How many instances of one conclusion are tried.
const MAX_INSTANCES: usize = 20_000;
/// The same for all the conclusions of a case.
pub(super) const IN_ALL: usize = 10 * MAX_INSTANCES;

/// Whether values from the `pool` take `general` to a submultiset of `ground` in normal form, apart
/// from literals `t ≉ t` of up to `leeway` symbols. `None` if there are too many to try.
pub(super) fn covers(
    trial: &mut Trial<'_>,
    signature: &Signature,
    [general, ground]: [&[Literal]; 2],
    pool: &[&Term],
    (leeway, tries_left): (usize, &mut usize),
) -> Option<bool> {
    let built: Vec<_> = sides(general).map(|side| trial.build(side)).collect();
    if !built.iter().any(|&side| trial.search.terms().may_reduce(side))
        && sides(ground).all(|side| trial.is_normal(side))
    {
        return Some(false);
    }
    let general = renumbered(general);
    let of_sort = |(_, sort)| pool.iter().filter(|it| signature.sort_of(it) == sort).collect();
    let choices: Vec<Vec<_>> = variables(&general).into_iter().map(of_sort).collect();
    let count = choices.iter().fold(1, |count: usize, it| count.saturating_mul(it.len()));
    let mut normal = |literal: &Literal, values: &[Term]| {
        let mut sides = literal.sides.each_ref().map(|side| trial.build(&side.instance(values)));
        sides.sort_unstable();
        let is_spare =
            sides[0] == sides[1] && trial.search.terms().size(sides[0]) as usize <= leeway;
        ((literal.positive, sides), is_spare && !literal.positive)
    };
    let wanted: Vec<_> = ground.iter().map(|literal| normal(literal, &[]).0).collect();
    let most = MAX_INSTANCES.min(*tries_left);
    let is_covered = (0..count.min(most)).any(|mut number| {
        *tries_left -= 1;
        let value = |choice: &Vec<&&Term>| {
            let place = number % choice.len();
            number /= choice.len();
            Term::clone(choice[place])
        };
        let (values, mut unused) = (Vec::from_iter(choices.iter().map(value)), wanted.clone());
        general.iter().all(|literal| {
            let (instance, is_spare) = normal(literal, &values);
            let place = unused.iter().position(|&it| it == instance);
            place.map(|place| unused.swap_remove(place)).is_some() || is_spare
        })
    });
    (is_covered || count <= most).then_some(is_covered)
}
