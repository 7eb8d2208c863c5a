//! Random cases, as a proptest strategy.
//!
//! Clauses begin ground, over a few shared terms, so that they overlap. Variables come last.
//!
//! | module | its job |
//! |---|---|
//! | `dice` | random choices |
//! | `configuration` | the strategy and the settings |
//! | `world` | a signature, and the ground terms and clauses over it |
//! | `vary` | terms that are equal modulo the laws, and clauses that are more general |
//! | `satisfiable` | a finite model, and clauses that are true in it |
//! | `unsatisfiable` | clauses whose instances have no model; equations with a unifier |
//! | `pairs` | pairs of terms, for the properties that need no search |
//! | `axioms` | clauses that extensionality and ground joinability apply to |

mod axioms;
pub(super) mod configuration;
mod dice;
mod pairs;
mod satisfiable;
#[cfg(test)]
mod tests;
mod unsatisfiable;
mod vary;
mod world;

use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::Property;
use super::case::{Case, Clause};
use super::laws::{Laws, equation};
use super::shrink::Shrinker;
pub(super) use dice::Dice;
use world::World;

/// The cases of one property.
#[derive(Debug)]
pub(super) struct Cases<'a> {
    pub(super) property: Property,
    pub(super) laws: &'a Laws,
    pub(super) peers: &'a [String],
}

impl Cases<'_> {
    /// The case with this number. It depends on no other case.
    pub(super) fn nth(&self, seed: u64, number: u64) -> Case {
        self.new_tree(&mut runner(seed, number)).expect("no case is rejected").current()
    }
}

/// The source of one case's random choices.
pub(super) fn runner(seed: u64, number: u64) -> TestRunner {
    let mut key = [0; 32];
    key[..8].copy_from_slice(&seed.to_le_bytes());
    key[8..16].copy_from_slice(&number.to_le_bytes());
    TestRunner::new_with_rng(Config::default(), TestRng::from_seed(RngAlgorithm::ChaCha, &key))
}

impl Strategy for Cases<'_> {
    type Tree = Shrinker;
    type Value = Case;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let (dice, property) = (&mut Dice(runner), self.property);
        let configuration = configuration::draw(dice, property, !self.laws.clauses.is_empty());
        let mut world = World::draw(dice, self.laws);
        // The bare calculus drops nothing, so only small problems end within a budget.
        let scale = if configuration.simplify { 5 } else { 3 };
        let (mut model, mut peer) = (None, None);
        let mut clauses = match property {
            Property::Soundness => {
                let model = model.insert(satisfiable::model(dice, &world));
                let mut clauses = satisfiable::clauses(dice, &world, model, scale);
                if configuration.simplify && configuration.strategy.extensionality {
                    clauses.extend(axioms::extensionality(dice, &world, model));
                }
                clauses
            }
            Property::Completeness | Property::Proofs => {
                let joins = configuration.simplify && configuration.strategy.joinability;
                let special =
                    (joins && dice.chance(30)).then(|| axioms::permutation(dice, &mut world));
                special.flatten().unwrap_or_else(|| unsatisfiable::clauses(dice, &world, scale))
            }
            Property::Constraints => vec![unsatisfiable::unifiable(dice, &world)],
            Property::Lifting => {
                // Lifting is of the instances that stay normal, so terms are only rearranged.
                let laws = world.laws.clone();
                world.laws.retain(|law| {
                    equation(law).is_some_and(|it| it.sides[0].is_permutation_of(&it.sides[1]))
                });
                let clauses = overlapping(dice, &world);
                world.laws = laws;
                clauses
            }
            Property::Ordering | Property::Index | Property::NormalForms | Property::Matching => {
                model = property.needs_model().then(|| satisfiable::model(dice, &world));
                vec![pairs::draw(dice, &world)]
            }
            Property::Agreement => {
                peer = (!self.peers.is_empty()).then(|| dice.pick(self.peers).clone());
                borderline(dice, &world, scale)
            }
        };
        dice.shuffle(&mut clauses);
        // A strategy may add equations that name parts of a goal, and constraints are to get no help.
        let may_be_goal = property != Property::Constraints;
        clauses.iter_mut().for_each(|clause| clause.goal = dice.chance(25) && may_be_goal);
        let World { signature, laws, .. } = world;
        Ok(Shrinker::new(Case { property, signature, laws, clauses, model, peer, configuration }))
    }
}

/// Clauses with many ground inferences among their instances.
fn overlapping(dice: &mut Dice<'_>, world: &World) -> Vec<Clause> {
    let mut ground = unsatisfiable::by_construction(dice, world, 2);
    let more = if world.laws.is_empty() { 0 } else { 2 };
    ground.extend((0..dice.between(2, 4) + more).map(|_| world.clause(dice)));
    let mut clauses = Vec::new();
    for literals in ground {
        let generality = vary::Generality { inner: 30, sides: 20 };
        let mut clause = generality.apply(dice, &world.signature, &literals);
        if dice.chance(40) {
            clause = vary::with_another_instance(dice, world, &clause);
        }
        clauses.push(clause);
    }
    clauses
}

/// An unsatisfiable problem with a small change, which may have made it satisfiable.
fn borderline(dice: &mut Dice<'_>, world: &World, scale: usize) -> Vec<Clause> {
    let mut clauses = unsatisfiable::clauses(dice, world, scale);
    let changed = dice.below(clauses.len());
    let literals = &mut clauses[changed].literals;
    let index = dice.below(literals.len());
    match dice.below(3) {
        0 => literals[index] = literals[index].negated(),
        1 => literals[index] = world.literal(dice),
        _ => literals.push(world.literal(dice)),
    }
    clauses.iter().map(|clause| Clause::new(&clause.literals, &[])).collect()
}
