//! For each property that looks at one part of a theory, a fault that no other property sees.

use std::cmp::Ordering;

use delsup::falsify::{Counterexample, Falsifier, Property, Verdict};

use super::*;

/// A default run catches the fault by `property`, and one of all the others does not.
#[track_caller]
fn only(property: Property, theory: Sketch) {
    let falsifier = Falsifier::new(theory);
    let report = falsifier.run().unwrap();
    let found = report.counterexample.as_ref().unwrap_or_else(|| panic!("{report}"));
    assert_eq!(found.property(), property, "{report}");
    let stored = Counterexample::from_tptp("stored", &found.to_tptp()).unwrap();
    assert!(matches!(falsifier.replay(&stored).unwrap(), Verdict::Failed(_)), "{stored}");
    let others: Vec<_> = Property::ALL.iter().copied().filter(|&it| it != property).collect();
    falsifier.properties(&others).assert_survives();
}

/// Bind, which substitutes by itself, so that the proof names the wrong instance.
#[test]
fn a_sound_step_with_the_wrong_bindings() {
    let bind = Rule::inference("bind", "", |premise| {
        let Some((left, right)) = premise.disequation() else { return };
        let others = premise.others();
        let instance = premise.attempt(|unifier| {
            let is_bound = unifier.bind(left, right);
            is_bound.then(|| Vec::from_iter(others.map(|it| it.map(|side| unifier.apply(side)))))
        });
        if let Some(literals) = instance {
            premise.drop_others();
            literals.into_iter().for_each(|literal| premise.add(literal));
            premise.emit();
        }
    });
    let mut theory = commutative();
    theory.rules[1] = bind;
    only(Property::Proofs, theory);
}

/// It has no answer where the weights are equal.
struct Timid(Box<dyn TermOrder>);

impl TermOrder for Timid {
    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        let is_close = terms.size(left) > 4 && terms.size(left) == terms.size(right);
        self.0.compare(terms, left, right).filter(|order| order.is_eq() || !is_close)
    }
}

#[test]
fn an_ordering_that_is_not_total() {
    only(Property::Ordering, Sketch { ordering: |order| Box::new(Timid(order)), ..commutative() });
}

/// The law stays in the problem, and makes up for the partners that are lost.
#[test]
fn an_index_that_hides_a_partner() {
    let unify = |unifier: &mut Unifier<'_>, left, right| {
        unifier.attempt(|unifier| fo::Eager.unify(unifier, left, right));
        let terms = unifier.terms();
        let name = |term| terms.symbol(term).map(|it| terms.signature().name(it));
        if name(left) == Some("f") && name(terms.argument(left, 1)) == Some("e") {
            fo::Eager.unify(unifier, terms.argument(left, 0), right);
        }
    };
    let index: fn() -> Box<dyn PartnerIndex> = || Box::new(TopSymbolIndex::default());
    only(Property::Index, Sketch { laws: vec![UNIT], unify, index: Some(index), ..sketch() });
}

/// Any function on up to three elements does the same in eight steps as in two.
#[test]
fn a_normal_form_that_is_right_in_every_small_model() {
    let prepare = Arc::new(|setup: &mut Setup<'_>| {
        setup.require_first_order()?;
        if let Some(next) = setup.terms().signature().find("next") {
            setup.terms_mut().set_reduction(next, move |terms, arguments| {
                let below = |&term: &Term| {
                    (terms.symbol(term) == Some(next)).then(|| terms.argument(term, 0))
                };
                let tower: Vec<_> = std::iter::successors(Some(arguments[0]), below).collect();
                (tower.len() == 8).then(|| tower[5])
            });
            setup.terms_mut().set_narrowed(next);
        }
        Ok(())
    });
    let vocabulary = "tff(next, type, next: $i > $i).";
    only(Property::NormalForms, Sketch { prepare, vocabulary, ..sketch() });
}

/// The wrong matcher comes after the right ones, and a search seldom wants a second.
#[test]
fn a_matcher_that_is_wrong() {
    let matches: Match = |at, pattern, target, found| {
        let mut count = 0;
        at.by_shape(pattern, target, &mut |at| {
            count += 1;
            found(at)
        }) || (count > 1 && at.terms().size(target) > 8 && found(at))
    };
    only(Property::Matching, Sketch { matches, ..commutative() });
}

#[test]
fn lifting_is_tested_modulo_the_laws() {
    let unify = |unifier: &mut Unifier<'_>, left, right| fo::Delayed.unify(unifier, left, right);
    let falsifier =
        Falsifier::new(Sketch { unify, ..commutative() }).properties(&[Property::Lifting]);
    assert!(falsifier.run().unwrap().counterexample.is_some());
}

#[test]
fn a_named_symbol_and_its_sort_are_in_the_problems() {
    let rash = Rule::inference("rash", "", |premise| {
        let terms = premise.terms();
        if terms
            .symbol(premise.literal().left)
            .is_some_and(|it| terms.signature().name(it) == "plus")
        {
            premise.emit();
        }
    });
    let theory = Sketch { rules: [fo::Eager.rules(), vec![rash]].concat(), ..sketch() };
    Falsifier::new(theory.clone()).cases(200).assert_survives();
    let vocabulary = "tff(nat, type, nat: $tType). tff(plus, type, plus: (nat * nat) > nat).";
    let report = Falsifier::new(Sketch { vocabulary, ..theory }).cases(200).run().unwrap();
    assert!(report.counterexample.is_some(), "{report}");
    let typed = Sketch { vocabulary, laws: vec!["plus(X,Y) = plus(Y,X)"], ..commutative() };
    Falsifier::new(typed).cases(500).assert_survives();
    let error =
        Falsifier::new(Sketch { vocabulary: "cnf(a, axiom, p).", ..sketch() }).run().unwrap_err();
    assert!(error.to_string().contains("`a` is not a declaration"), "{error}");
}

#[test]
fn a_switch_is_not_expected_to_fire() {
    let rules = [fo::Eager.rules(), vec![Rule::switch("early", "")]].concat();
    let report = Falsifier::new(Sketch { rules, ..sketch() }).cases(50).run().unwrap();
    assert!(!report.rules.contains_key("early") && !report.warnings().concat().contains("early"));
}
