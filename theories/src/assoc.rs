//! Delayed unification modulo associativity. `a·x ≈ x·a` has infinitely many unifiers, so no
//! inference could list them.

use delsup_ac::{first_letters, has_few_unifiers};
use delsup_core::{Completeness, Literal, Rule, Term, Terms, UnificationTheory, Unifier};
use delsup_fo::{bind, refl_del, var_elim};

/// Superposition modulo associativity.
#[derive(Clone, Copy, Debug, Default)]
pub struct Assoc;

impl UnificationTheory for Assoc {
    fn name(&self) -> &str {
        "assoc"
    }

    fn about(&self) -> &str {
        "superposition modulo associativity, in which words that repeat a variable are delayed"
    }

    fn completeness(&self) -> Completeness {
        Completeness::Conjectured
    }

    fn laws(&self) -> Vec<&str> {
        vec!["f(f(X,Y),Z) = f(X,f(Y,Z))"]
    }

    fn absorbs(&self) -> bool {
        true
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        let terms = unifier.terms();
        let ends = has_few_unifiers(terms, left, right);
        let letters = terms.size(left).saturating_add(terms.size(right));
        let steps = if ends { letters } else { unifier.depth().unwrap_or(1) };
        unifier.stepwise(left, right, steps, first_letters);
    }

    fn rules(&self) -> Vec<Rule> {
        let about = "unifies the first letters of two words, or takes f(s) != f(t) apart";
        let own = Rule::unification("decompose", about, |unifier, s, t| Assoc.unify(unifier, s, t));
        vec![own, bind(), refl_del(), var_elim()]
    }

    /// An equation between words also applies at the start, at the end and inside a longer word.
    fn extend(
        &self,
        terms: &mut Terms,
        _: &[Literal],
        sides: [Term; 2],
        fresh: u32,
    ) -> Vec<[Term; 2]> {
        delsup_ac::word_extensions(terms, sides, fresh)
    }
}
