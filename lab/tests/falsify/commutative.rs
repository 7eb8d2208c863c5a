//! A theory with laws: delayed unification modulo commutativity.

use delsup_core::{
    Completeness, Declined, PartnerIndex, Rule, Setup, Symbol, Term, Terms, TopSymbolIndex,
    UnificationTheory, Unifier,
};
use delsup_fo::{Delayed, bind, refl_del};
use delsup_lab::falsify::{Error, Falsifier, Property};

/// Terms are not kept in a normal form: the axioms stay in the problem for superposition, and the
/// rule `commute` solves constraints without them.
#[derive(Clone)]
struct Commutative {
    law: &'static str,
    /// Whether it drops the axioms, as only a theory with normal forms may.
    absorbs: bool,
    /// Whether it takes every binary symbol for commutative.
    is_rash: bool,
    symbols: Vec<Symbol>,
}

const THEORY: Commutative =
    Commutative { law: "f(X,Y) = f(Y,X)", absorbs: false, is_rash: false, symbols: Vec::new() };

fn commuted(terms: &Terms, left: Term, right: Term) -> Option<Symbol> {
    let (&[x, y], &[v, u]) = (terms.arguments(left), terms.arguments(right)) else { return None };
    let is_law = terms.is_variable(x) && terms.is_variable(y) && x != y && (x, y) == (u, v);
    terms.symbol(left).filter(|_| is_law && terms.same_top(left, right))
}

impl UnificationTheory for Commutative {
    fn name(&self) -> &str {
        "commutative"
    }

    fn completeness(&self) -> Completeness {
        Completeness::Conjectured
    }

    fn laws(&self) -> Vec<&str> {
        vec![self.law]
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        setup.require_first_order()?;
        for (index, clause) in setup.clauses().iter().enumerate() {
            if let [literal] = clause.literals[..]
                && literal.positive
                && let Some(symbol) = commuted(setup.terms(), literal.left, literal.right)
            {
                self.symbols.push(symbol);
                if self.absorbs {
                    setup.absorb(index);
                }
            }
        }
        Ok(())
    }

    fn partner_index(&self) -> Box<dyn PartnerIndex> {
        Box::new(TopSymbolIndex::default())
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        Delayed.unify(unifier, left, right);
    }

    fn rules(&self) -> Vec<Rule> {
        let (symbols, is_rash) = (self.symbols.clone(), self.is_rash);
        let commute = Rule::inference("commute", "decomposes crosswise", move |premise| {
            let terms = premise.terms();
            if let Some((left, right)) = premise.disequation()
                && let (&[a, b], &[c, d]) = (terms.arguments(left), terms.arguments(right))
                && terms.same_top(left, right)
                && terms.ty(a) == terms.ty(b)
                && terms.symbol(left).is_some_and(|f| is_rash || symbols.contains(&f))
            {
                premise.delay(a, d);
                premise.delay(b, c);
                premise.emit();
            }
        });
        vec![delsup_fo::decompose(), commute, bind(), refl_del()]
    }
}

#[test]
fn it_is_judged_modulo_its_laws() {
    let report = Falsifier::new(THEORY).cases(500).run().unwrap();
    assert!(report.counterexample.is_none() && report.rules["commute"] > 0, "{report}");
    assert_eq!(report.tallies[&Property::Lifting].not_applicable, 0);
    assert!(report.tallies[&Property::Soundness].passed > 20, "{report}");
}

#[test]
fn its_own_rules_solve_constraints_without_the_axioms() {
    let falsifier = Falsifier::new(Commutative { absorbs: true, ..THEORY });
    let falsifier = falsifier.properties(&[Property::Constraints]).cases(300);
    falsifier.assert_survives();
    let found = super::caught(&falsifier.without("commute"));
    assert!(found.to_tptp().contains("tcf(law_1, axiom"), "{found}");
}

#[test]
fn superposition_needs_the_law_too() {
    let falsifier = Falsifier::new(Commutative { absorbs: true, ..THEORY });
    super::caught(&falsifier.properties(&[Property::Completeness]));
}

#[test]
fn the_laws_hold_only_of_their_symbols() {
    let falsifier = Falsifier::new(Commutative { is_rash: true, ..THEORY });
    super::caught(&falsifier.properties(&[Property::Soundness]).budget(200).cases(20_000));
}

#[test]
fn a_law_must_be_a_horn_clause() {
    for law in ["$false", "p(X) | q(X) | ~r(X)", "f(X", "X = a | X = b"] {
        let error = Falsifier::new(Commutative { law, ..THEORY }).run().unwrap_err();
        assert!(matches!(error, Error::Law { .. }) && error.to_string().contains(law));
    }
}
