//! A solver for ground clauses over numbers and uninterpreted symbols, which gives derivations.
//!
//! It is CDCL with congruence closure and the simplex method. All else waits for a full assignment,
//! and is then a new bound to branch on or a lemma that the assignment breaks.
//!
//! | module | its job |
//! |---|---|
//! | `sat`, `activity` | the assignment, the watched clauses, and which variable is decided next |
//! | `congruence`, `forest` | which terms are equal, and why |
//! | `connectives` | the formulas inside higher-order terms |
//! | `simplex`, `delta` | whether bounds on sums have a rational solution |
//! | `solver`, `search` | from literals to atoms, and the search for an assignment |
//! | `integers` | what to branch on, where an integer has a fraction as its value |
//! | `model`, `evaluate` | the values of the relevant terms, and whether they satisfy the problem |
//! | `products`, `basis` | lemmas about products, from bounds and from equations |
//! | `proof` | the refutation as steps |

mod activity;
mod basis;
mod congruence;
mod connectives;
mod delta;
mod evaluate;
mod forest;
mod integers;
mod model;
mod products;
mod proof;
mod sat;
mod search;
mod simplex;
mod solver;

use delsup_core::{Decision, Literal, Rule, Terms};

pub(crate) use model::{Key, Model, Values, apply};
pub(crate) use sat::Lit;
pub(crate) use solver::{Meter, Solver};

use crate::comparison::is_comparison;

pub(crate) enum Answer {
    Refuted,
    /// It has passed every test if it `is_settled`. Otherwise lemmas against it have been added.
    Model(Box<Model>),
    OutOfFuel,
}

pub(crate) fn is_ground(terms: &Terms, clause: &[Literal]) -> bool {
    clause.iter().flat_map(|it| it.sides()).all(|side| terms.is_ground(side))
}

pub(crate) fn rule() -> Rule {
    Rule::decision("ground", "refutes or satisfies the ground clauses", |decision| {
        let (terms, clauses) = (decision.terms(), decision.clauses());
        let is_whole = clauses[..decision.stated()].iter().all(|it| is_ground(terms, it));
        let has_numbers = |clause: &[Literal]| clause.iter().any(|&it| is_comparison(terms, it));
        let is_needed =
            is_whole || clauses.iter().any(|it| is_ground(terms, it) && has_numbers(it));
        if clauses.iter().all(|_| decision.tick()) && is_needed {
            // A ground problem that it cannot decide may still have a proof by the other rules.
            let shares = if is_whole && decision.is_first() { 1 << 10 } else { 1 };
            decide(decision, shares, is_whole);
        }
    })
}

fn decide(decision: &mut Decision<'_>, shares: u64, is_whole: bool) {
    let fuel = shares * decision.allowance();
    let mut solver = Solver::new(decision, fuel);
    match solver.solve(u32::MAX) {
        Answer::Refuted => solver.conclude(),
        Answer::Model(model) => solver.claim_model(&model, is_whole),
        Answer::OutOfFuel => {}
    }
}

impl Solver<'_, '_> {
    /// Searches for a model. After `patience` rounds of lemmas it gives one that is not settled.
    pub(crate) fn solve(&mut self, mut patience: u32) -> Answer {
        let mut branches = 0;
        loop {
            if !self.search() {
                return if self.refutation.is_some() { Answer::Refuted } else { Answer::OutOfFuel };
            }
            let may_branch = branches < patience.saturating_mul(8);
            if may_branch && self.branch(branches) {
                branches += 1;
                continue;
            }
            let mut model = self.model();
            let mut lemmas = self.disagreements(&model, false);
            if !lemmas.is_empty() && self.products.is_empty() && self.simplex.spread(&mut self.dice)
            {
                model = self.model();
                lemmas = self.disagreements(&model, false);
            }
            if lemmas.is_empty() {
                lemmas = self.product_lemmas(&model);
                lemmas.extend(self.disagreements(&model, true));
                patience = patience.saturating_sub(2);
            }
            self.backtrack(0);
            let count = lemmas.into_iter().filter(|lemma| self.add_lemma(lemma.clone())).count();
            patience = patience.saturating_sub(1);
            model.is_settled = count == 0 && may_branch;
            if count == 0 || patience == 0 {
                return Answer::Model(model.into());
            }
        }
    }

    /// Tells the search of a model of the `is_whole` problem, if evaluation confirms it.
    pub(crate) fn claim_model(&mut self, model: &Model, is_whole: bool) {
        let decision = &*self.meter.decision;
        if is_whole && evaluate::satisfies(self, model, &decision.clauses()[..decision.stated()]) {
            self.meter.decision.satisfy();
        }
    }
}
