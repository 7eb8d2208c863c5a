//! The theory `ho-eager`.

use delsup_core::{
    Declined, Literal, Rule, Setup, Term, Terms, TheoryOption, UnificationTheory, Unifier,
};

use crate::Delayed;
use crate::theory::depth;
use crate::unify::eager::Bounds;
use crate::unify::{Goals, Options};

/// What only `ho-delayed` has.
const OF_DELAY: [&str; 7] =
    ["decompose", "bind", "imitate", "project", "curry", "generalise", "delay"];

/// `ho-eager`: the baseline for [`Delayed`], with which it shares all but unification. An inference
/// enumerates unifiers, and the later ones come in a stream that takes turns with the passive clauses.
#[derive(Clone, Debug)]
pub struct Eager {
    shared: Delayed,
    bounds: Bounds,
}

impl Default for Eager {
    fn default() -> Self {
        Self { shared: Delayed::default(), bounds: Bounds { parts: 4, batch: 4, solid: true } }
    }
}

impl Eager {
    fn unification(&self) -> Options {
        Options { delay: false, ..self.shared.options }
    }
}

impl UnificationTheory for Eager {
    fn name(&self) -> &str {
        "ho-eager"
    }

    fn about(&self) -> &str {
        "higher-order superposition, in which inferences enumerate unifiers"
    }

    fn base(&self) -> Option<&dyn UnificationTheory> {
        Some(&self.shared)
    }

    fn options(&self) -> Vec<TheoryOption> {
        vec![
            TheoryOption::choice(
                "parts",
                "how many parts a stream of unifiers has",
                &["4", "1", "2", "8"],
            ),
            TheoryOption::choice(
                "batch",
                "how many unifiers of one cost a part has",
                &["4", "1", "2", "16"],
            ),
        ]
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        let number =
            |name, default| setup.option(name).and_then(|it| it.parse().ok()).unwrap_or(default);
        let (parts, batch) =
            (number("parts", self.bounds.parts), number("batch", self.bounds.batch));
        self.bounds = Bounds { parts, batch, solid: setup.is_on("solid") };
        self.shared.prepare(setup)
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        if self.shared.needs_goals(unifier, left, right) {
            Goals::new(self.unification(), left, right).enumerate(
                unifier,
                depth(unifier),
                self.bounds,
            );
        }
    }

    fn rules(&self) -> Vec<Rule> {
        let (options, bounds) = (self.unification().with_any_clashes(), self.bounds);
        let eq_res = Rule::inference("eq_res", "unifies the sides of s != t", move |premise| {
            let ([left, right], depth) = (premise.literal().sides(), depth(premise));
            Goals::new(options, left, right).enumerate(premise, depth, bounds);
        });
        let mut rules = vec![
            eq_res.only_if(|_, it| !it.positive && !it.is_atom() && it.left != it.right),
            Rule::switch("imitate", "gives x in x s = f t the head f"),
            Rule::switch("project", "has x in x s = f t return an argument"),
            Rule::switch("curry", "solves x s = f t u by x = f t and s = u"),
            Rule::switch("generalise", "solves x s = t by abstracting each s in t"),
            Rule::switch(
                "solid",
                "solves pairs in full whose variables have ground or bound arguments",
            ),
        ];
        rules.extend(
            self.shared.rules().into_iter().filter(|it| !OF_DELAY.contains(&it.info().name)),
        );
        rules
    }

    fn guards(&self, _: &Terms, _: Literal) -> bool {
        false
    }
}
