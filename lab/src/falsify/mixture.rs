//! Which cases a theory gets besides the first-order ones.

use delsup_core::Plugin;

use super::generate::{Dice, runner};
use super::specimen::Specimen;
use super::{Property, higher, numbers};

/// A theory that accepts another logic gets one first-order case in this many.
const FIRST_ORDER_EVERY: u64 = 4;
const NO_PROBE: &str = "the theory does not claim to be complete, so higher-order completeness is \
                        tested only with --property completeness";

type Draw = fn(&mut Dice<'_>, Property) -> Specimen;

pub(super) struct Mixture {
    kinds: Vec<(Draw, Property)>,
    /// On any property that is held back.
    pub(super) notes: Vec<&'static str>,
}

impl Mixture {
    pub(super) fn new(
        plugin: &Plugin,
        properties: &[Property],
        is_completeness_named: bool,
    ) -> Self {
        let mut mixture = Self { kinds: Vec::new(), notes: Vec::new() };
        if plugin.is_higher_order() {
            let probes =
                is_completeness_named || plugin.theory().claims_higher_order_completeness();
            let draw: Draw = |dice, it| Specimen::HigherOrder(higher::draw(dice, it));
            for &property in properties.iter().filter(|it| it.has_higher_order_cases()) {
                match property {
                    Property::Completeness if !probes => mixture.notes.push(NO_PROBE),
                    _ => mixture.kinds.push((draw, property)),
                }
            }
        }
        if numbers::is_accepted_by(plugin) {
            let draw: Draw = |dice, it| Specimen::Arithmetic(numbers::draw(dice, it));
            let chosen = properties.iter().filter(|it| it.has_arithmetic_cases());
            mixture.kinds.extend(chosen.map(|&property| (draw, property)));
        }
        mixture
    }

    /// The case with this number, or else its number among the first-order ones.
    pub(super) fn nth(&self, seed: u64, number: u64) -> Result<Specimen, u64> {
        if self.kinds.is_empty() {
            return Err(number);
        }
        if number.is_multiple_of(FIRST_ORDER_EVERY) {
            return Err(number / FIRST_ORDER_EVERY);
        }
        let turn = number - number / FIRST_ORDER_EVERY;
        let (draw, property) = self.kinds[(turn % self.kinds.len() as u64) as usize];
        Ok(draw(&mut Dice(&mut runner(seed, number)), property))
    }
}
