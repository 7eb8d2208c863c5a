//! Delayed unification modulo commutativity.

use delsup::fo::{bind, refl_del};
use delsup::{
    Arguments, Completeness, Declined, Found, Literal, Matcher, Rule, Setup, Symbol, Term, Terms,
    UnificationTheory, Unifier,
};

/// Superposition modulo commutativity, with one step of unification in each inference.
#[derive(Clone, Copy, Debug, Default)]
pub struct Comm;

/// The symbol `f`, if the clause is `f(x, y) = f(y, x)`.
fn commutes(terms: &Terms, clause: &[Literal]) -> Option<Symbol> {
    let [Literal { left, right, positive: true, .. }] = *clause else { return None };
    let &[x, y] = terms.arguments(left) else { return None };
    let is_law = x != y
        && terms.is_variable(x)
        && terms.is_variable(y)
        && terms.same_top(left, right)
        && terms.arguments(right) == [y, x];
    terms.symbol(left).filter(|_| is_law)
}

/// The normal form of a commutative symbol's arguments.
fn sort(terms: &Terms, _: Symbol, arguments: &mut Arguments) {
    arguments.sort_by(|&a, &b| terms.compare_structure(a, b));
}

/// The ways to pair the arguments of two terms: none if their tops differ, and two if they commute.
fn pairings(terms: &Terms, left: Term, right: Term) -> Vec<Vec<(Term, Term)>> {
    let Some(symbol) = terms.symbol(left).filter(|_| terms.same_top(left, right)) else {
        return Vec::new();
    };
    let (lefts, rights) = (terms.arguments(left), terms.arguments(right));
    let mut ways = vec![lefts.iter().copied().zip(rights.iter().copied()).collect()];
    if terms.signature().is_normalised(symbol) && lefts[0] != lefts[1] && rights[0] != rights[1] {
        ways.push(vec![(lefts[0], rights[1]), (lefts[1], rights[0])]);
    }
    ways
}

/// One step of unification for each pairing. It binds variables, and delays the other pairs.
fn decompose(unifier: &mut Unifier<'_>, left: Term, right: Term) {
    for pairs in pairings(unifier.terms(), left, right) {
        unifier.attempt(|unifier| {
            for (a, b) in pairs {
                if unifier.resolve(a) != unifier.resolve(b) && !unifier.bind(a, b) {
                    unifier.delay(a, b);
                }
            }
            unifier.emit();
        });
    }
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

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        setup.require_first_order()?;
        for (index, clause) in setup.clauses().iter().enumerate() {
            if let Some(symbol) = commutes(setup.terms(), &clause.literals) {
                setup.absorb(index);
                setup.terms_mut().set_normaliser(symbol, sort);
            }
        }
        Ok(())
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        if left == right || unifier.bind(left, right) {
            unifier.emit();
        } else {
            decompose(unifier, left, right);
        }
    }

    fn rules(&self) -> Vec<Rule> {
        let about = "turns f(s) != f(t) into constraints on the arguments, in each order";
        let own = Rule::inference("decompose", about, |premise| {
            if let Some((left, right)) = premise.disequation().filter(|(s, t)| s != t) {
                decompose(premise, left, right);
            }
        });
        vec![own, bind(), refl_del()]
    }

    fn matches(
        &self,
        at: &mut Matcher<'_>,
        pattern: Term,
        target: Term,
        found: &mut Found<'_>,
    ) -> bool {
        pairings(at.terms(), pattern, target).iter().any(|pairs| at.pairs(pairs, found))
    }
}
