//! Delayed unification modulo commutativity.

use delsup::fo::{bind, refl_del};
use delsup::{Completeness, Rule, Shape, Term, UnificationTheory, Unifier, Ways};

/// Superposition modulo commutativity, with one step of unification in each inference.
#[derive(Clone, Copy, Debug, Default)]
pub struct Comm;

/// The arguments of a commutative symbol pair off in either order.
fn pairings(unifier: &mut Unifier<'_>, left: Term, right: Term) -> Option<Ways> {
    let [s, t] = unifier.terms().operands(Shape::Commutative, left, right)?;
    Some(vec![vec![(s[0], t[0]), (s[1], t[1])], vec![(s[0], t[1]), (s[1], t[0])]])
}

impl UnificationTheory for Comm {
    fn name(&self) -> &str {
        "my-comm"
    }

    fn about(&self) -> &str {
        "superposition modulo commutativity, with one step of unification in each inference"
    }

    fn completeness(&self) -> Completeness {
        Completeness::Conjectured
    }

    fn laws(&self) -> Vec<&str> {
        vec!["f(X,Y) = f(Y,X)"]
    }

    fn absorbs(&self) -> bool {
        true
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        unifier.stepwise(left, right, unifier.depth().unwrap_or(1), pairings);
    }

    fn rules(&self) -> Vec<Rule> {
        let about = "turns f(s) != f(t) into constraints on the arguments, in each order";
        let own = Rule::unification("decompose", about, |unifier, s, t| Comm.unify(unifier, s, t));
        vec![own, bind(), refl_del()]
    }
}
