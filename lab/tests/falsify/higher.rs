//! Higher-order cases: the calculus survives them, and does not with a fault.

use delsup_core::{Declined, Head, Logic, Role, Rule, Setup, Term, UnificationTheory, Unifier};
use delsup_ho::{Delayed, Eager};
use delsup_lab::falsify::{Counterexample, Falsifier, Property, Verdict};

use super::caught;

/// A theory that takes any problem, and has one rule.
#[derive(Clone)]
struct Only(Rule);

impl UnificationTheory for Only {
    fn name(&self) -> &str {
        "faulty"
    }

    fn prepare(&mut self, _: &mut Setup<'_>) -> Result<(), Declined> {
        Ok(())
    }

    fn unify(&self, _: &mut Unifier<'_>, _: Term, _: Term) {}

    fn rules(&self) -> Vec<Rule> {
        vec![self.0.clone()]
    }
}

fn only(property: Property, falsifier: Falsifier) -> Falsifier {
    falsifier.properties(&[property]).cases(300)
}

#[test]
fn the_calculus_survives_and_each_of_its_rules_fires() {
    let report = Falsifier::new(Delayed::default()).run().unwrap();
    assert!(report.counterexample.is_none() && report.total().passed > 4500, "{report}");
    assert!(
        report.tallies[&Property::Completeness].passed > 900 && report.notes.is_empty(),
        "{report}"
    );
    let own = Vec::from_iter(Delayed::default().rules().iter().map(Rule::info));
    assert!(own.iter().all(|it| it.is_switch || report.rules[it.name] > 0), "{report}");
}

#[test]
fn the_baseline_survives_and_says_what_was_left_out() {
    let report = Falsifier::new(Eager::default()).cases(400).run().unwrap();
    assert!(report.counterexample.is_none() && report.total().passed > 280, "{report}");
    assert!(report.rules["eq_res"] > 0 && report.notes.len() == 1, "{report}");
}

/// Naming a goal's terms adds equations, and the baseline claims no completeness modulo those.
#[test]
fn a_unification_problem_has_no_goal() {
    #[derive(Clone, Default)]
    struct Shy(Delayed, bool);
    impl UnificationTheory for Shy {
        fn name(&self) -> &str {
            "shy"
        }
        fn base(&self) -> Option<&dyn UnificationTheory> {
            Some(&self.0)
        }
        fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
            self.1 = has_higher_order_goal(setup);
            self.0.prepare(setup)
        }
        fn rules(&self) -> Vec<Rule> {
            if self.1 { Vec::new() } else { self.0.rules() }
        }
    }
    let falsifier = || Falsifier::new(Shy::default());
    let report = only(Property::Constraints, falsifier()).run().unwrap();
    assert!(report.counterexample.is_none() && report.total().passed > 280, "{report}");
    caught(&only(Property::Completeness, falsifier()));
}

fn has_higher_order_goal(setup: &Setup<'_>) -> bool {
    let has_goal = setup.clauses().iter().any(|it| it.role == Role::NegatedConjecture);
    has_goal && setup.logic() == Logic::HigherOrder
}

#[test]
fn completeness_needs_superposition_into_flex_terms() {
    let found = caught(&only(
        Property::Completeness,
        Falsifier::new(Delayed::default()).without("flex_sup"),
    ));
    assert!(found.clause_count() <= 3 && found.to_tptp().contains("thf("), "{found}");
}

/// The rule is right for axioms, so only a case with a goal shows its fault, also once it is stored.
#[test]
fn a_counterexample_keeps_its_goal() {
    #[derive(Clone, Default)]
    struct Aimless(bool);
    impl UnificationTheory for Aimless {
        fn name(&self) -> &str {
            "aimless"
        }
        fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
            self.0 = has_higher_order_goal(setup);
            Ok(())
        }
        fn rules(&self) -> Vec<Rule> {
            let is_on = self.0;
            vec![Rule::inference("drop", "drops any literal", move |it| {
                _ = is_on.then(|| it.emit())
            })]
        }
    }
    let falsifier = only(Property::Soundness, Falsifier::new(Aimless::default()));
    let text = caught(&falsifier).to_tptp();
    assert!(text.contains("counterexample: 4") && text.contains("negated_conjecture"), "{text}");
    let stored = Counterexample::from_tptp("stored.p", &text).unwrap();
    assert!(matches!(falsifier.replay(&stored).unwrap(), Verdict::Failed(_)));
}

#[test]
fn imitate_and_project_are_each_needed() {
    for rule in ["imitate", "project"] {
        let falsifier = Falsifier::new(Delayed::default()).without(rule);
        let found = caught(&only(Property::Constraints, falsifier));
        assert!(found.clause_count() == 1 && found.to_tptp().contains("thf("), "{found}");
    }
}

#[test]
fn an_applied_variable_is_not_always_solvable() {
    let rule = Rule::inference("drop", "drops x s != t", |premise| {
        let Some((left, right)) = premise.disequation() else { return };
        let terms = premise.terms();
        let is_flex = |side| matches!(terms.head(side), Head::Variable(_)) && terms.arity(side) > 0;
        if is_flex(left) || is_flex(right) {
            premise.emit();
        }
    });
    let found = caught(&only(Property::Soundness, Falsifier::new(Only(rule))));
    assert!(found.to_string().contains("standard model"), "{found}");
}
