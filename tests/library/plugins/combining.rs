//! Several theories as one, and one as a variant of another.

use delsup::testing::calculus;

use super::*;

const G: &str = "g(X,Y) = g(Y,X)";

fn rule_names(plugin: &Plugin) -> Vec<&'static str> {
    plugin.rules().iter().skip(4).map(|rule| rule.name).collect()
}

#[test]
fn a_shared_rule_runs_once_and_namesakes_are_qualified() {
    let both = named("comm+assoc");
    assert_eq!(rule_names(&both), ["comm.decompose", "bind", "refl_del", "assoc.decompose"]);
    assert_eq!(rule_names(&named("fo-delayed+fo-fingerprint")), ["decompose", "bind", "refl_del"]);
    assert!(rule_names(&named("fo-delayed+fo-bind")).contains(&"fo-bind.decompose"));
    calculus(both).rule("bind").on(["p(X) | [X != a]"]).gives(["p(a)"]);
}

#[test]
fn a_namesake_is_switched_off_by_either_name() {
    let problem = Problem::parse(&cnf(&[C, "f(X,a) != f(b,a)"])).unwrap();
    let status = |rule| {
        let prover =
            Prover::new().theory("comm+assoc").without(rule).without("subsumption_resolution");
        prover.strategy(Strategy::default()).prove(&problem).unwrap().status
    };
    let statuses = ["assoc.decompose", "comm.decompose", "decompose"].map(status);
    assert_eq!(statuses, [Status::Unsatisfiable, Status::GaveUp, Status::GaveUp]);
}

#[test]
fn two_rules_of_one_theory_cannot_have_one_name() {
    let twice = Sketch { rules: vec![fo::bind(), fo::bind()], ..sketch() };
    assert!(start(twice.clone(), &["p"], "default").unwrap_err().to_string().contains("`bind`"));
    assert_eq!(
        falsify::Falsifier::new(twice).run().unwrap_err(),
        falsify::Error::Namesakes("bind")
    );
}

#[test]
fn a_symbol_that_both_claim_goes_to_the_first() {
    for (name, shape, left) in
        [("ac-delayed+comm", Shape::Ac, 0), ("comm+ac-delayed", Shape::Commutative, 1)]
    {
        let search = start(named(name), &[C, A, G], "default").unwrap();
        let signature = search.terms().signature();
        let shapes = ["f", "g"].map(|name| signature.shape(signature.find(name).unwrap()));
        assert_eq!((shapes, search.passive_count()), ([shape, Shape::Commutative], left));
    }
}

#[test]
fn completeness_is_at_most_conjectured_and_names_must_exist() {
    assert_eq!(named("fo-eager+fo-bind").completeness(), Completeness::Conjectured);
    assert_eq!(named("comm+ho-delayed").completeness(), Completeness::Incomplete);
    assert_eq!(named("comm+assoc+chaining").name(), "comm+assoc+chaining");
    assert_eq!(Registry::builtin().get("comm+asoc").unwrap_err().nearest(), Some("assoc"));
}

#[test]
fn each_part_reaches_the_terms_below_anothers() {
    let problem = [
        G,
        A,
        "~r(X,Y) | ~r(Y,Z) | r(X,Z)",
        "r(a, g(f(X,c), b))",
        "r(g(b, f(a,f(b,c))), d)",
        "~r(a,d)",
    ];
    for name in ["chaining+comm+assoc", "assoc+comm+chaining", "fo-eager+comm+assoc+chaining"] {
        assert!(proof(named(name), &cnf(&problem)).unwrap().rules().any(|rule| rule == "chain"));
    }
    assert!(refutes(named("acu+comm"), &[C, A, UNIT, G, "p(g(f(X,h(Y)), b))", "~p(g(b, h(a)))"]));
}

/// `ac-delayed`, and a normaliser that sorts the arguments of `g`.
#[derive(Clone, Default)]
struct Mixed(ac::Delayed);

impl UnificationTheory for Mixed {
    fn name(&self) -> &str {
        "mixed"
    }

    fn base(&self) -> Option<&dyn UnificationTheory> {
        Some(&self.0)
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        self.0.prepare(setup)?;
        for found in setup.find_laws(&[G])? {
            let g = found.symbol("g").unwrap();
            if !setup.terms().signature().is_normalised(g) {
                setup.absorb(found.axioms()[0]);
                setup.terms_mut().set_normaliser(g, |terms, _, arguments| {
                    arguments.sort_by(|&a, &b| terms.compare_structure(a, b));
                });
            }
        }
        Ok(())
    }

    fn rules(&self) -> Vec<Rule> {
        let swap = Rule::unification("swap", "", |unifier, s, t| Comm.unify(unifier, s, t));
        [self.0.rules(), vec![swap]].concat()
    }
}

#[test]
fn only_a_symbol_with_both_laws_is_a_sum() {
    let problem = |last| [C, A, G, "p(g(X,a)) | q(X)", "~p(g(Y,b))", last];
    assert!(!refutes(Mixed::default(), &problem("~q(g(b,c))")));
    assert!(refutes(Mixed::default(), &problem("~q(b)")));
}

/// `ho-delayed`, with commutativity built in.
#[derive(Clone, Default)]
struct Higher(ho::Delayed);

impl UnificationTheory for Higher {
    fn name(&self) -> &str {
        "higher"
    }

    fn base(&self) -> Option<&dyn UnificationTheory> {
        Some(&self.0)
    }

    fn base_mut(&mut self) -> Option<&mut dyn UnificationTheory> {
        Some(&mut self.0)
    }

    fn laws(&self) -> Vec<&str> {
        vec![C]
    }

    fn absorbs(&self) -> bool {
        true
    }

    fn rules(&self) -> Vec<Rule> {
        self.0.rules()
    }
}

#[test]
fn a_variant_of_the_higher_order_theory_has_checked_proofs() {
    let text = "thf(m, type, m: $i > $i > $i). thf(a, type, a: $i). thf(b, type, b: $i).
        thf(law, axiom, ![X: $i, Y: $i]: ((m @ X @ Y) = (m @ Y @ X))).
        thf(goal, conjecture, ![P: $i > $o]: ((P @ (m @ a @ b)) => (P @ (m @ b @ a)))).";
    let proof = proof(Higher::default(), text).unwrap();
    assert!(
        proof.logic() == Logic::HigherOrder && proof.rules().all(|rule| rule != "demodulation")
    );
}
