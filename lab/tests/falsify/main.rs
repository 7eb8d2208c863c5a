//! The falsifier as a plugin's author uses it.

mod commutative;
mod files;
mod higher;
mod planted;

use std::num::NonZeroUsize;

use delsup_core::Plugin;
use delsup_fo::{Bind, Delayed, Eager, Fingerprint};
use delsup_lab::falsify::{Counterexample, Error, Falsifier, Property, Verdict};

/// The counterexample of a run that must have one. It must fail again after a trip through a file.
#[track_caller]
fn caught(falsifier: &Falsifier) -> Counterexample {
    let report = falsifier.run().unwrap();
    let found = report.counterexample.clone().unwrap_or_else(|| panic!("{report}"));
    let stored = Counterexample::from_tptp("stored", &found.to_tptp()).unwrap();
    assert_eq!(stored, found);
    let Ok(Verdict::Failed(explanation)) = falsifier.replay(&stored) else { panic!("{found}") };
    assert!(found.to_string().contains(&explanation), "{found}");
    found
}

#[test]
fn the_first_order_theories_survive() {
    for plugin in [Plugin::new(Eager), Delayed.into(), Fingerprint.into(), Bind.into()] {
        let report = Falsifier::new(plugin).cases(1_000).seed(1).run().unwrap();
        assert!(report.counterexample.is_none() && report.warnings().is_empty(), "{report}");
        assert!(report.total().passed > 900, "{report}");
        assert_eq!(report.rules.contains_key("clash"), report.theory != "fo-eager", "{report}");
    }
}

#[test]
fn each_rule_is_needed() {
    for rule in ["sup", "vsup", "eq_fact", "veq_fact", "decompose", "bind", "refl_del"] {
        let found = caught(&Falsifier::new(Delayed).without(rule));
        assert!(found.clause_count() <= 4, "{found}");
    }
}

#[test]
fn the_report_does_not_depend_on_the_threads() {
    let falsifier = Falsifier::new(Delayed).without("decompose").cases(300);
    let run = |jobs| falsifier.clone().jobs(NonZeroUsize::new(jobs).unwrap()).run().unwrap();
    assert_eq!(run(1), run(3));
    assert_ne!(run(1).rules, falsifier.clone().seed(1).run().unwrap().rules);
}

#[test]
fn a_case_beyond_its_budget_is_no_pass() {
    let falsifier = Falsifier::new(Delayed).properties(&[Property::Completeness]).cases(100);
    let report = falsifier.budget(1).run().unwrap();
    assert!(report.total().inconclusive > 50 && report.total().failed == 0, "{report}");
    assert!(report.to_string().contains("warning: most cases of completeness were inconclusive"));
}

#[test]
fn a_rule_that_never_fires_is_warned_of() {
    let falsifier = Falsifier::new(Delayed).properties(&[Property::Constraints]).cases(100);
    let warnings = falsifier.without("vsup").run().unwrap().warnings().join("\n");
    assert!(warnings.contains("the rule sup never fired"), "{warnings}");
    assert!(!warnings.contains("bind") && !warnings.contains("vsup"), "{warnings}");
}

#[test]
fn an_unknown_rule_is_refused() {
    let error = Falsifier::new(Eager).without("bind").run().unwrap_err();
    assert!(matches!(error, Error::UnknownRule { .. }) && error.to_string().contains("eq_res"));
}

#[test]
#[should_panic(expected = "Counterexample to")]
fn an_assertion_shows_the_counterexample() {
    Falsifier::new(Delayed).without("bind").cases(100).assert_survives();
}
