//! A theory that says little loses no proof by it.

use super::*;

fn is(terms: &Terms, term: Term, name: &str) -> bool {
    terms.symbol(term).is_some_and(|symbol| terms.signature().name(symbol) == name)
}

/// It takes the first clause for its own, and says nothing else.
fn absorbing() -> Sketch {
    let prepare = Arc::new(|setup: &mut Setup<'_>| {
        setup.absorb(0);
        Ok(())
    });
    Sketch { prepare, ..sketch() }
}

#[test]
fn the_default_index_offers_a_partner_with_another_top() {
    let unify = |unifier: &mut Unifier<'_>, left, right| {
        let [left, right] = [left, right].map(|side| {
            let terms = unifier.terms_mut();
            let inner = terms.map_arguments(side, |terms, it| match *terms.arguments(it) {
                [first, second] if is(terms, it, "f") && is(terms, second, "e") => first,
                _ => it,
            });
            terms.with_arguments(side, &inner)
        });
        fo::Eager.unify(unifier, left, right);
    };
    assert!(refutes(Sketch { unify, ..absorbing() }, &[UNIT, "p(f(X,e))", "~p(g(a))"]));
}

/// Unification with abstraction, for a theory in which `one` and `two` are equal.
fn abstracting() -> Sketch {
    let evaluate = Rule::inference("evaluate", "", |premise| {
        let [left, right] = premise.literal().sides();
        let is_number = |side| ["one", "two"].iter().any(|name| is(premise.terms(), side, name));
        if premise.disequation().is_some() && is_number(left) && is_number(right) {
            premise.emit();
        }
    });
    let unify = |unifier: &mut Unifier<'_>, left, right| fo::Delayed.unify(unifier, left, right);
    Sketch { unify, rules: [fo::Delayed.rules(), vec![evaluate]].concat(), ..sketch() }
}

#[test]
fn an_abstraction_is_no_clash_and_either_premise_may_be_the_larger() {
    for precedence in ["declared", "frequent", "rare"] {
        for clauses in [["p(one)", "~p(two)"], ["~p(one)", "p(two)"], ["g(two) = a", "g(one) != a"]]
        {
            let found = search(abstracting(), &cnf(&clauses), &format!("precedence={precedence}"));
            assert!(found.is_some(), "{clauses:?} {precedence}");
        }
    }
}

#[test]
fn a_predicate_that_the_theory_may_know_is_not_pure() {
    let never = Rule::simplification("never", "", |premise| premise.emit())
        .only_if(|terms, literal| literal.positive && is(terms, literal.left, "never"));
    let theory = Sketch { rules: vec![never], ..sketch() };
    assert!(search(theory, &cnf(&["never(a)"]), "purity=on").is_some());
}

#[test]
fn a_term_that_may_collapse_is_incomparable_unless_the_theory_narrows() {
    let order = |plugin: Plugin| {
        let mut search = start(plugin, &[C, A, UNIT, "f(X,f(Y,a)) = g(a)"], "default").unwrap();
        let [left, right] = search.passive().pop().unwrap()[0].sides();
        search.compare(left, right)
    };
    let prepare = Arc::new(|setup: &mut Setup<'_>| {
        let f = setup.terms().signature().find("f").unwrap();
        setup.terms_mut().set_reduction(f, |_, _| None);
        Ok(())
    });
    assert_eq!(order(Sketch { prepare, ..sketch() }.into()), None);
    assert_eq!(order(named("acu")), Some(std::cmp::Ordering::Greater));
}

#[test]
fn a_normaliser_that_only_flattens_keeps_the_order_of_its_arguments() {
    let prepare = Arc::new(|setup: &mut Setup<'_>| {
        let f = setup.terms().signature().find("f").unwrap();
        setup.terms_mut().set_normaliser(f, |terms, f, arguments| {
            *arguments = arguments.iter().flat_map(|it| terms.parts(f, it)).copied().collect();
        });
        Ok(())
    });
    let mut search =
        start(Sketch { prepare, ..sketch() }, &["f(a,b) = f(b,a)"], "default").unwrap();
    let [left, right] = search.passive()[0][0].sides();
    assert_eq!(search.terms().shape(left), Shape::Associative);
    assert!(search.compare(left, right).is_some_and(std::cmp::Ordering::is_ne));
}

#[test]
fn a_higher_order_problem_hides_no_shortcut_and_is_none() {
    let problem = Problem::parse("thf(a, axiom, ![P: $i > $o, X: $i]: (P @ X)).").unwrap();
    let start =
        |strategy: &str| Prover::new().strategy(strategy.parse().unwrap()).start(&problem).unwrap();
    assert!(start("default").shortcut_taken().is_some() && !start("default").has_left_out());
    assert!(start("selection=any-specific").has_left_out());
}

#[test]
fn a_theory_with_only_a_name_and_rules_is_standard_superposition() {
    falsify::Falsifier::new(Silent).cases(500).assert_survives();
}
