//! The AC theories, from the outside.
//!
//! `tree`, `random` and `maude` are the oracles and the generators. They share no code with the crate.

mod algebra;
mod criteria;
mod detection;
mod matching;
mod maude;
mod order;
mod random;
mod rules;
mod tree;
mod unification;

use delsup_ac::{Delayed, Eager};
use delsup_core::testing::{Calculus, calculus};
use delsup_core::{Deadline, Plugin, Problem, Search, Settings, Strategy};

/// In every test, `f` and `m` are AC.
const LAWS: [&str; 4] = [
    "f(X,Y) = f(Y,X)",
    "f(f(X,Y),Z) = f(X,f(Y,Z))",
    "m(X,Y) = m(Y,X)",
    "m(m(X,Y),Z) = m(X,m(Y,Z))",
];

fn theories() -> [Plugin; 2] {
    [Eager::default().into(), Delayed::default().into()]
}

fn modulo_ac(theory: impl Into<Plugin>) -> Calculus {
    calculus(theory).modulo(LAWS)
}

fn laws() -> Problem {
    Problem::parse(&LAWS.map(|law| format!("cnf(law, axiom, {law}).")).concat()).unwrap()
}

fn start(theory: impl Into<Plugin>, problem: &Problem, depth: Option<u32>) -> Search {
    let mut settings = Settings::default();
    settings.unification_depth = depth;
    let clauses = problem.clausify(&Deadline::default()).unwrap();
    theory.into().start(&clauses, &Strategy::default(), &settings).unwrap()
}
