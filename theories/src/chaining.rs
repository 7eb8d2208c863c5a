//! Chaining for transitive relations.
//!
//! ```text
//!   C ∨ s < t     D ∨ t' < u
//!   ────────────────────────   σ unifies t and t', and both literals are σ-eligible
//!      (C ∨ D ∨ s < u) σ
//! ```
//!
//! It is resolution with the law, with both its conditions selected and resolved in one step.

use delsup_core::{
    Completeness, Declined, Focus, Literal, Rule, Setup, Symbol, Term, UnificationTheory, Unifier,
};
use delsup_fo::Eager;

/// Standard superposition, with a rule in place of each axiom of transitivity.
#[derive(Clone, Debug, Default)]
pub struct Chaining {
    relations: Vec<Symbol>,
}

impl Chaining {
    /// The key of a positive atom of a transitive relation: its argument at `place`.
    fn key(&self, place: usize) -> impl Fn(&mut Focus<'_>) -> Vec<Term> + use<> {
        let relations = self.relations.clone();
        move |premise| {
            let (terms, Literal { left, positive, .. }) = (premise.terms(), premise.literal());
            let is_link = positive && terms.symbol(left).is_some_and(|it| relations.contains(&it));
            if is_link { vec![terms.argument(left, place)] } else { Vec::new() }
        }
    }
}

fn chain(unifier: &mut Unifier<'_>, [(first, _), (second, _)]: [(Literal, Term); 2]) {
    let terms = unifier.terms_mut();
    if terms.same_top(first.left, second.left) {
        let ends = [terms.argument(first.left, 0), terms.argument(second.left, 1)];
        let atom = terms.with_arguments(first.left, &ends);
        unifier.add(Literal::atom(true, atom));
        unifier.emit();
    }
}

impl UnificationTheory for Chaining {
    fn name(&self) -> &str {
        "chaining"
    }

    fn about(&self) -> &str {
        "standard superposition, with chaining in place of the axioms of transitivity"
    }

    fn completeness(&self) -> Completeness {
        Completeness::Conjectured
    }

    fn base(&self) -> Option<&dyn UnificationTheory> {
        Some(&Eager)
    }

    fn laws(&self) -> Vec<&str> {
        vec!["~r(X,Y) | ~r(Y,Z) | r(X,Z)"]
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        setup.require_first_order()?;
        let found = setup.absorb_laws(&self.laws())?;
        self.relations = found.iter().filter_map(|structure| structure.symbol("r")).collect();
        Ok(())
    }

    fn rules(&self) -> Vec<Rule> {
        let about = "concludes s < u from s < t and t < u";
        let own = Rule::binary("chain", about, self.key(1), self.key(0), chain);
        [Eager.rules(), vec![own]].concat()
    }
}
