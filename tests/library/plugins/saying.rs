//! Laws, normal forms, citations, rules with two premises, and numerals.

use super::*;

/// The names that each structure gives to some placeholders.
fn found(laws: &[&str], placeholders: &str, clauses: &[&str]) -> Vec<String> {
    let set = Problem::parse(&cnf(clauses)).unwrap().clausify(&Deadline::default()).unwrap();
    let names = |structure: &Structure| {
        let symbols = placeholders.split(' ').filter_map(|name| structure.symbol(name));
        symbols.map(|it| set.terms().signature().name(it)).collect::<Vec<_>>().join(" ")
    };
    set.find_laws(laws).unwrap().iter().map(names).collect()
}

#[test]
fn laws_are_found_under_any_names_and_in_any_arrangement() {
    let clauses =
        ["A = m(A,one)", "k(B,nil) = B", "m(one,A) = A", "w(one,A) = A", "w(A,B) = w(B,A)"];
    assert_eq!(found(&[UNIT], "f e", &clauses), ["m one", "k nil"]);
    assert_eq!(found(&[UNIT, "f(e,X) = X"], "f e", &clauses), ["m one"]);
    assert_eq!(found(&[UNIT, C], "f e", &clauses), ["w one"]);
    assert_eq!(found(&[UNIT, "g(X,Y) = g(Y,X)"], "f g", &clauses), ["m", "k", "w"]);
    let transitive = ["~r(X,Y) | ~r(Y,Z) | r(X,Z)"];
    assert_eq!(found(&transitive, "r", &["lt(A,C) | ~lt(B,C) | ~lt(A,B)"]), ["lt"]);
    for near_miss in [
        "lt(C,A) | ~lt(B,C) | ~lt(A,B)",
        "le(A,C) | ~lt(B,C) | ~lt(A,B)",
        "lt(A,A) | ~lt(B,A) | ~lt(A,B)",
    ] {
        assert_eq!(found(&transitive, "r", &[near_miss]), [""; 0]);
    }
    assert_eq!(found(&["g(h(X)) = X"], "g h", &["i(i(X)) = X"]), [""; 0]);
}

#[test]
fn a_law_that_cannot_be_read_is_named() {
    let theory = Sketch { laws: vec!["f(X"], absorbs: true, ..sketch() };
    assert!(start(theory, &["p"], "default").unwrap_err().to_string().contains("f(X"));
}

/// A theory that keeps `f` reduced by one law, which it has core absorb or cites by itself.
fn reducing(
    law: &'static str,
    cites: bool,
    reduce: fn(&mut Terms, &Structure, &Arguments) -> Option<Term>,
) -> Sketch {
    let prepare = Arc::new(move |setup: &mut Setup<'_>| {
        for found in setup.find_laws(&[law])? {
            let (f, place) = (found.symbol("f").unwrap(), found.axioms()[0]);
            let step = setup.clauses()[place].step;
            if cites {
                setup.set_aside(place)
            } else {
                setup.absorb(place)
            }
            setup.terms_mut().set_reduction(f, move |terms, arguments| {
                reduce(terms, &found, arguments).inspect(|_| terms.cite(step))
            });
        }
        Ok(())
    });
    Sketch { prepare, ..sketch() }
}

#[test]
fn a_normal_form_may_collapse_keep_data_and_build_terms() {
    for cites in [false, true] {
        let involution = reducing("f(f(X)) = X", cites, |terms, found, arguments| {
            (terms.symbol(arguments[0]) == found.symbol("f"))
                .then(|| terms.argument(arguments[0], 0))
        });
        assert!(refutes(
            involution.clone(),
            &["X = i(i(X))", "p(i(X)) | q(X)", "~q(i(a))", "~p(a)"]
        ));
        assert!(!refutes(involution, &["X = i(i(X))", "p(i(a))", "~p(a)"]));
        let idempotence = reducing("f(X,X) = X", cites, |_, _, it| (it[0] == it[1]).then(|| it[0]));
        assert!(refutes(idempotence, &["m(X,X) = X", "b = a", "m(a,m(b,a)) != a"]));
        // The variable is lost, and the constant is nowhere else.
        let nilpotence = reducing("f(X,X) = e", cites, |terms, found, it| {
            (it[0] == it[1]).then(|| terms.app(found.symbol("e").unwrap(), &[]))
        });
        assert!(refutes(nilpotence, &["m(X,X) = nil", "p(m(X,X))", "~p(m(a,a))"]));
    }
}

/// Offers no partner at all.
struct Blind;

impl PartnerIndex for Blind {
    fn insert(&mut self, _: &Terms, _: Term) {}

    fn partners(&self, _: &Terms, _: Term, _: &mut Vec<Term>) {}
}

#[test]
fn a_binary_rule_has_constraints_and_may_have_its_own_index() {
    let chain = || {
        let keys = |place| {
            move |premise: &mut Focus<'_>| {
                vec![premise.terms().argument(premise.literal().left, place)]
            }
        };
        Rule::binary("chain", "", keys(1), keys(0), |unifier, [(first, _), (second, _)]| {
            let terms = unifier.terms_mut();
            let atom = terms.with_arguments(
                first.left,
                &[terms.argument(first.left, 0), terms.argument(second.left, 1)],
            );
            unifier.add(Literal::atom(true, atom));
            unifier.emit();
        })
    };
    let unify = |unifier: &mut Unifier<'_>, left, right| fo::Delayed.unify(unifier, left, right);
    let rule =
        |rule| testing::calculus(Sketch { unify, rules: vec![rule], ..sketch() }).rule("chain");
    let premises = ["r(a,g(X))", "r(g(b),c)"];
    rule(chain()).on(premises).gives(["r(a,c) | [X != b]"]);
    rule(chain().indexed_by(|| Box::new(Blind))).on(premises).gives_nothing();
}

/// It knows that different numerals differ.
#[derive(Clone)]
struct Counting;

impl UnificationTheory for Counting {
    fn name(&self) -> &str {
        "counting"
    }

    fn interprets_numerals(&self) -> bool {
        true
    }

    fn rules(&self) -> Vec<Rule> {
        let differ =
            Rule::simplification("differ", "", |it| it.emit()).only_if(|terms, literal| {
                let kind = |side| terms.symbol(side).map(|it| terms.signature().kind(it));
                literal.positive
                    && literal.left != literal.right
                    && literal.sides().map(kind) == [Some(SymbolKind::Numeral); 2]
            });
        [fo::Eager.rules(), vec![differ]].concat()
    }
}

#[test]
fn only_a_theory_that_interprets_numerals_sees_them() {
    let typed = "tff(f, type, f: $int > $int). tff(a, axiom, ![X: $int]: f(X) = X).
                 tff(b, axiom, f(+12345678901234567890123) = -7).";
    for text in [typed, &cnf(&["1 = 2 | p", "~p"])] {
        assert!(proof(Counting, text).unwrap().rules().any(|rule| rule == "differ"));
        let problem = Problem::from_syntax_with_numerals(&Tree::parse(text).unwrap()).unwrap();
        let outcome = Prover::new().theory("fo-eager").prove(&problem).unwrap();
        assert_eq!(outcome.status, Status::Inappropriate);
    }
    assert!(!refutes(Counting, &["a = -0", "a = +0", "'0' != 0"]));
    let read = |text| Problem::from_syntax_with_numerals(&Tree::parse(text).unwrap());
    assert!(read("cnf(a, axiom, p(1/2)).").unwrap_err().to_string().contains("only integers"));
    for text in ["tff(a, axiom, 1/2 = 1/3).", "tff(a, axiom, $sum(1,1) = 2)."] {
        let outcome = Prover::new().plugin(Plugin::from(Counting)).prove(&read(text).unwrap());
        assert_eq!(outcome.unwrap().status, Status::Inappropriate, "{text}");
    }
}
