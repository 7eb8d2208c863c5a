//! The theories for arithmetic, and the falsifier's cases for them.

use delsup::arith::{Arith, looks_idle};
use delsup::falsify::{Counterexample, Falsifier, Property, Verdict};
use delsup::tptp::Tree;
use delsup::*;

const TYPES: &str = "tff(a, type, a: $int). tff(b, type, b: $int). tff(f, type, f: $int > $int).
    tff(p, type, p: $int > $o). tff(g, type, g: $int > $i).";

fn clauses(problem: &Problem) -> ClauseSet {
    problem.clausify(&Deadline::default()).unwrap()
}

/// Each outcome for two numbers below a symbol, as the values of the variables and the constraints.
fn outcomes(abstraction: &str, sides: [&str; 2]) -> Vec<String> {
    let mut problem = Problem::parse(TYPES).unwrap();
    let [left, right] = sides.map(|it| format!("g({it})"));
    let (sides, _) = problem.parse_terms(&[&left, &right]).unwrap();
    let strategy = format!("arith.abstraction={abstraction}").parse().unwrap();
    let search =
        Plugin::from(Arith::default()).start(&clauses(&problem), &strategy, &Settings::default());
    let mut found = Vec::new();
    search.unwrap().unify(sides[0], sides[1], |terms, it| {
        let values = Vec::from_iter(it.bindings.iter().map(|it| terms.show(it.1).to_string()));
        found.push(format!("{}; {}", values.join(" "), terms.show_clause(&it.constraints)));
        true
    });
    found
}

#[test]
fn unification_solves_what_it_can_and_leaves_the_least_constraint() {
    let usual = |left, right| outcomes("interpreted", [left, right]);
    assert_eq!(usual("$sum(X,1)", "3"), ["2; $false"]);
    assert_eq!(usual("$sum(f(X),a)", "$sum(a,f(b))"), ["b; $false"]);
    assert_eq!(usual("$sum(a,$sum(X,Y))", "$sum(b,a)"), ["X0 X1; b != $sum(X0,X1)"]);
    for (left, right) in
        [("$sum(X,1)", "X"), ("$product(2,X)", "3"), ("$sum(a,1)", "a"), ("1", "2")]
    {
        assert_eq!(usual(left, right), [""; 0], "{left} and {right}");
    }
}

#[test]
fn each_kind_of_abstraction_takes_more_pairs_than_the_last() {
    let pairs = [["$sum(X,1)", "3"], ["$sum(a,1)", "b"], ["a", "b"]];
    for (abstraction, count) in [("off", 0), ("least", 1), ("interpreted", 2), ("all", 3)] {
        let met = pairs.map(|it| !outcomes(abstraction, it).is_empty());
        assert_eq!(met, [0, 1, 2].map(|at| at < count), "{abstraction}");
    }
}

#[test]
fn the_rules_prove_something_without_the_ground_solver() {
    for (rule, goal) in [
        ("normalise", "$less($product(2,a),7) => $lesseq(a,3)"),
        ("solve", "p(3) => ?[X: $int]: (p(X) & $product(2,X) = 6)"),
        ("eliminate", "$lesseq(a,b) => ?[X: $int]: ($lesseq(a,X) & $lesseq(X,b))"),
        ("chain", "(![X: $int]: $lesseq(a,f(X)) & $lesseq(f(0),b)) => $lesseq(a,b)"),
        ("cancel", "?[X: $int]: $lesseq(f(a),f(X))"),
        ("define", "$lesseq(0,$remainder_e(a,3))"),
        ("signs", "($lesseq(0,a) & $lesseq(0,b)) => $lesseq(0,$product(a,b))"),
    ] {
        let tree = Tree::parse(&format!("{TYPES} tff(goal, conjecture, {goal}).")).unwrap();
        let prover = Prover::new().theory("arith").strategy("without=ground".parse().unwrap());
        let outcome = prover.inference_limit(500).prove(&Problem::from_syntax(&tree).unwrap());
        let proof = outcome.unwrap().proof.unwrap_or_else(|| panic!("no proof of {goal}"));
        assert!(proof.rules().any(|it| it == rule), "{rule}:\n{}", proof.text());
        check::Proof::parse(&proof.tstp().to_string()).unwrap().check(&tree).unwrap();
    }
}

#[test]
fn a_limit_of_inferences_ends_a_matching_loop() {
    let text = format!("{TYPES} tff(up, axiom, ![X: $int]: $less(f(X),f(f(X)))).");
    let prover = Prover::new().theory("arith-instances").strategy(Strategy::default());
    let outcome = prover.inference_limit(100).prove(&Problem::parse(&text).unwrap()).unwrap();
    assert!(outcome.reason.unwrap().contains("inference"), "{}", outcome.status);
}

#[test]
fn people_get_infix_signs() {
    let left = "$product($sum(a,1),$difference(b,$sum(a,-2)))";
    let formula = format!("$greater({left},$sum($product(-2,b),$uminus($product(b,-1))))");
    let text = format!("{TYPES} tff(one, axiom, {formula}). tff(two, axiom, ~{formula}).");
    let proof = Prover::new().prove(&Problem::parse(&text).unwrap()).unwrap().proof.unwrap();
    let (text, shown) = (proof.text().to_string(), "¬(−2·b + (−b·(-1)) < (a + 1)·(b − (a − 2)))");
    assert!(text.contains(shown), "{text}");
}

#[test]
fn arithmetic_is_idle_if_the_goal_has_no_link_to_it() {
    let is_idle = |goal: &str| {
        let axioms = "tff(one, axiom, $less(a,f(a))). tff(two, axiom, q => r).";
        looks_idle(&clauses(
            &Problem::parse(&format!("{TYPES}{axioms} tff(c, conjecture, {goal}).")).unwrap(),
        ))
    };
    assert_eq!(["r", "f(a) != a", "$less(0,b)"].map(is_idle), [true, false, false]);
}

#[test]
fn each_theory_survives() {
    for name in ["arith", "arith-instances", "arith-axioms", "ho-arith"] {
        let plugin = Registry::builtin().get(name).unwrap().clone();
        Falsifier::new(plugin).cases(if name == "arith" { 400 } else { 120 }).assert_survives();
    }
}

/// `arith`, with one more rule that goes first.
#[derive(Clone)]
struct Faulty(Arith, Rule);

impl UnificationTheory for Faulty {
    fn name(&self) -> &str {
        "faulty"
    }

    fn base(&self) -> Option<&dyn UnificationTheory> {
        Some(&self.0)
    }

    fn base_mut(&mut self) -> Option<&mut dyn UnificationTheory> {
        Some(&mut self.0)
    }

    fn rules(&self) -> Vec<Rule> {
        [vec![self.1.clone()], self.0.rules()].concat()
    }
}

/// Concludes `s + 1 ≤ t` from `s < t`, with no certificate, in the sorts that pass a test.
fn tightening(fits: fn(NumberSort) -> bool) -> Falsifier {
    let rule = Rule::simplification("tighten", "tightens a strict bound", move |premise| {
        let (literal, terms) = (premise.literal(), premise.terms_mut());
        if literal.positive && terms.operation(literal.left) == Some(Operation::Less) {
            let [below, above] = [0, 1].map(|at| terms.argument(literal.left, at));
            let Some(sort) = terms.number_sort(below).filter(|&it| fits(it)) else { return };
            let one = terms.number(&Number::ONE, sort);
            let next = terms.operate(Operation::Sum, &[below, one]);
            let tight = terms.operate(Operation::LessEq, &[next, above]);
            premise.add(Literal::atom(true, tight));
            premise.emit();
        }
    });
    Falsifier::new(Faulty(Arith::default(), rule))
}

/// The failure is small, and fails again from its file, though `arith` passes there.
#[track_caller]
fn caught(falsifier: Falsifier, property: Property) -> String {
    let found =
        falsifier.clone().properties(&[property]).cases(150).run().unwrap().counterexample.unwrap();
    let text = found.to_tptp();
    assert!(
        text.starts_with("%$ delsup-counterexample: 3\n") && found.clause_count() <= 8,
        "{text}"
    );
    let stored = Counterexample::from_tptp("stored.p", &text).unwrap();
    assert!(matches!(falsifier.replay(&stored).unwrap(), Verdict::Failed(_)), "{text}");
    if !text.contains("%$ without") {
        assert_eq!(
            Falsifier::new(Arith::default()).replay(&stored).unwrap(),
            Verdict::Passed,
            "{text}"
        );
    }
    text
}

#[test]
fn the_falsifier_tells_a_false_step_from_one_that_only_lacks_its_certificate() {
    let text = caught(tightening(|it| it != NumberSort::Integer), Property::Soundness);
    assert!(text.contains("the rule tighten derives a clause that is false"), "{text}");
    let sound = tightening(|it| it == NumberSort::Integer);
    sound.clone().properties(&[Property::Soundness]).cases(150).assert_survives();
    assert!(caught(sound, Property::Proofs).contains("The checker rejects"));
}

#[test]
fn the_falsifier_misses_the_rules_for_bounds() {
    let falsifier = Falsifier::new(Arith::default()).without("ground").without("chain");
    assert!(caught(falsifier.budget(200), Property::Completeness).contains("from -3 to 3"));
}

#[test]
fn a_stored_model_must_fit_its_clauses() {
    let error = |table: &str, clause: &str| {
        let fields = "delsup-counterexample: 3, theory: arith, property: soundness, budget: 9, \
                      strategy: default, simplify: true, logic: arithmetic";
        let fields: String =
            fields.split(", ").chain([table]).map(|it| format!("%$ {it}\n")).collect();
        let text = format!("{fields}{TYPES} tff(c1, axiom, {clause}).");
        Counterexample::from_tptp("stored.p", &text)
            .err()
            .map(|it| it.to_string())
            .unwrap_or_default()
    };
    assert_eq!(error("table: p 0 1 0", "p(1)"), "");
    assert!(
        error("table: p 0 2 0", "p(1)")
            .contains("stored.p:8: in `table`, `p` needs a table of length 3")
    );
    assert!(error("table: a 1/2", "a = 1").contains("of integers"));
    assert!(error("table: a 1/0", "a = 1").contains("of integers"));
    assert!(error("table: a 1", "a = b").contains("for `b`"));
    assert!(
        error("table: a 1", "g(a) = g(1)").contains("`c1` is not a small clause about numbers")
    );
}
