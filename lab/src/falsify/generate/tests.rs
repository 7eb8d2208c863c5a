use delsup_core::{Rule, Strategy, UnificationTheory, Unifier};

use super::*;
use crate::falsify::oracle::{Truth, is_unsatisfiable};
use crate::falsify::syntax::Term;

struct Stating(&'static [&'static str]);

impl UnificationTheory for Stating {
    fn name(&self) -> &str {
        "stating"
    }

    fn laws(&self) -> Vec<&str> {
        self.0.to_vec()
    }

    fn unify(&self, _: &mut Unifier<'_>, _: delsup_core::Term, _: delsup_core::Term) {}

    fn rules(&self) -> Vec<Rule> {
        Vec::new()
    }
}

const AC: &[&str] = &["f(X,Y) = f(Y,X)", "f(f(X,Y),Z) = f(X,f(Y,Z))"];
const ORDER: &[&str] = &["~r(X,Y) | ~r(Y,Z) | r(X,Z)", "~r(X,X)"];

fn sample(property: Property, laws: &'static [&str]) -> Vec<Case> {
    let laws = &Laws::of(&Stating(laws)).unwrap();
    (0..200).map(|number| Cases { property, laws, peers: &[] }.nth(0, number)).collect()
}

#[test]
fn every_field_of_a_strategy_varies() {
    let cases = sample(Property::Soundness, &[]);
    let texts: Vec<_> =
        cases.iter().map(|case| format!(",{}", case.configuration.strategy)).collect();
    let complaint = "?".parse::<Strategy>().unwrap_err().to_string();
    // A case is one search, and lemmas come from others.
    for key in complaint.split_once("one of ").unwrap().1.split(", ").filter(|&it| it != "lemmas") {
        let varies = texts.iter().any(|text| text.contains(&format!(",{key}=")));
        assert!(varies, "`{key}` never varies: add it to generate/configuration.rs");
    }
}

#[test]
fn models_satisfy_the_clauses_and_the_laws() {
    for laws in [&[], AC, &["f(X,e) = X", "f(X,i(X)) = e"], ORDER] {
        let cases = sample(Property::Soundness, laws);
        for case in &cases {
            let model = case.model.as_ref().unwrap();
            assert!(case.problem().all(|one| model.truth(&case.signature, one) == Truth::True));
        }
        assert!(
            cases.iter().filter(|case| case.model.as_ref().unwrap().sizes[1] == 3).count() > 20
        );
    }
}

#[test]
fn constructed_problems_are_unsatisfiable() {
    for property in [Property::Completeness, Property::Constraints] {
        for case in [&[], AC, ORDER].map(|laws| sample(property, laws)).concat() {
            let problem = case.signature.listing(case.problem());
            assert!(is_unsatisfiable(&case.ground(), &case.laws), "{problem}");
        }
    }
}

#[test]
fn no_instance_is_spare() {
    for case in sample(Property::Completeness, &[]) {
        let ground = case.ground();
        for index in 0..ground.len() {
            assert!(!is_unsatisfiable(&[&ground[..index], &ground[index + 1..]].concat(), &[]));
        }
    }
}

#[test]
fn many_problems_need_the_laws() {
    for (property, laws) in
        [(Property::Completeness, AC), (Property::Constraints, AC), (Property::Completeness, ORDER)]
    {
        let cases = sample(property, laws);
        assert!(cases.iter().filter(|case| !is_unsatisfiable(&case.ground(), &[])).count() > 40);
    }
}

#[test]
fn problems_have_sorts_predicates_and_variable_equations() {
    let cases = sample(Property::Completeness, &[]);
    let literals = || cases.iter().flat_map(|case| case.problem().flatten());
    let variables = |term: &Term| term.variables().collect::<Vec<_>>();
    assert!(literals().any(|one| one.sides[1] == Term::TRUE));
    assert!(literals().any(|one| one.positive && one.sides[0].symbol().is_none()));
    assert!(literals().any(|one| variables(&one.sides[0]).iter().any(|&(_, sort)| sort == 2)));
    assert!(literals().any(|one| variables(&one.sides[0]).windows(2).any(|two| two[0] == two[1])));
}
