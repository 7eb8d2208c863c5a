//! Higher-order cases: the calculus survives them, and does not with a fault.

use delsup_core::{Declined, Head, Rule, Setup, Term, UnificationTheory, Unifier};
use delsup_ho::Delayed;
use delsup_lab::falsify::{Falsifier, Property};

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
fn the_calculus_survives_and_says_what_was_left_out() {
    let report = Falsifier::new(Delayed::default()).cases(200).run().unwrap();
    assert!(report.counterexample.is_none() && report.total().passed > 140, "{report}");
    assert!(report.rules["imitate"] > 0 && report.notes.len() == 1, "{report}");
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
