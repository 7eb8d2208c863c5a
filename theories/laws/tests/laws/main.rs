//! Calculi from files of laws.

mod loading;
mod maude;
mod rules;
mod unification;

use delsup_core::{Deadline, Plugin, Problem, Search, Settings, Strategy, Term};
use delsup_laws::Laws;

const COMMUTATIVE: &str = "f(X,Y) = f(Y,X)";
const ASSOCIATIVE: &str = "f(f(X,Y),Z) = f(X,f(Y,Z))";
const XOR: [&str; 4] = [COMMUTATIVE, ASSOCIATIVE, "f(X,e) = X", "f(X,X) = e"];
const APPEND: [&str; 2] = ["app(nil,Y) = Y", "app(cons(X,Y),Z) = cons(X,app(Y,Z))"];
const INVOLUTION: [&str; 1] = ["f(f(X)) = X"];
const PAIRS: [&str; 2] = ["fst(pair(X,Y)) = X", "snd(pair(X,Y)) = Y"];

/// One law to a line, named `l1`, `l2` and so on.
fn file(laws: &[&str]) -> String {
    laws.iter().zip(1..).map(|(law, number)| format!("cnf(l{number}, axiom, {law}).\n")).collect()
}

#[track_caller]
fn load(laws: &[&str]) -> Laws {
    Laws::parse("test.laws", &file(laws)).unwrap_or_else(|refusal| panic!("{refusal}"))
}

/// A search that has the laws built in, the terms, and the names of their variables.
fn start(text: &str, depth: u32, terms: &[&str]) -> (Search, Vec<Term>, Vec<String>) {
    let mut problem = Problem::parse(text).unwrap();
    let (terms, names) = problem.parse_terms(terms).unwrap();
    let mut settings = Settings::default();
    (settings.simplify, settings.unification_depth) = (false, Some(depth));
    let clauses = problem.clausify(&Deadline::default()).unwrap();
    let plugin = Plugin::new(Laws::parse("test.laws", text).unwrap());
    (plugin.start(&clauses, &Strategy::default(), &settings).unwrap(), terms, names)
}
