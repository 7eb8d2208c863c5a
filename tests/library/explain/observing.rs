//! What an observer is told adds up, and it changes nothing.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex};

use delsup::{Event, Obstacle, Problem, Search, View};

use super::prover;

const PROBLEM: &str = "
    cnf(a, axiom, m(m(X,Y),Z) = m(X,m(Y,Z))). cnf(b, axiom, m(e,X) = X). cnf(c, axiom, m(i(X),X) = e).
    cnf(d, axiom, p(X) | q(Y) | r(a)). cnf(e, axiom, ~p(m(X,a)) | ~r(X)). cnf(f, axiom, ~q(i(X)) | s(X) | t(Y)).
    cnf(g, axiom, ~s(a) | ~t(b)). cnf(h, axiom, ~u(X) | ~u(Y) | u(k(X,Y))). cnf(i, axiom, u(a)).";

/// Where each clause is, by the events alone.
#[derive(Default)]
struct Ledger {
    active: BTreeSet<u32>,
    known: BTreeSet<u32>,
    counts: BTreeMap<&'static str, u64>,
    obstacles: Vec<Obstacle>,
}

impl Ledger {
    fn note(&mut self, event: &Event<'_>) {
        match *event {
            Event::Entered { clause, .. } => assert!(self.known.insert(clause)),
            Event::Concluded { clause, rule, places, .. } => {
                assert!(self.known.insert(clause));
                assert!(places.iter().all(|place| self.active.contains(&place.clause)));
                *self.counts.entry(rule).or_default() += 1;
            }
            Event::Activated { clause, counts, .. } => {
                assert!(self.known.contains(&clause) && self.active.insert(clause));
                assert_eq!(self.active.len(), counts[0]);
            }
            Event::Simplified { clause, by, .. } | Event::Deleted { clause, by, .. } => {
                assert!(by.iter().all(|helper| self.active.contains(helper)));
                self.active.remove(&clause);
            }
            Event::Dropped { clause, .. } => _ = self.active.remove(&clause),
            Event::Refused { obstacle, .. } if !self.obstacles.contains(&obstacle) => {
                self.obstacles.push(obstacle)
            }
            _ => {}
        }
    }
}

fn start(theory: &str, strategy: &str) -> Search {
    let prover = prover(theory, strategy).inference_limit(20_000).memory_limit(2 << 20);
    prover.time_limit(None).start(&Problem::parse(PROBLEM).unwrap()).unwrap()
}

#[test]
fn the_events_account_for_the_active_clauses_and_the_inferences() {
    let mut obstacles = Vec::new();
    for theory in ["fo-eager", "fo-delayed", "assoc"] {
        for strategy in
            ["default", "split=early,blocking=on", "queues=1size,prune=100,joinability=on"]
        {
            let (mut plain, mut observed) = (start(theory, strategy), start(theory, strategy));
            let ledger = Arc::new(Mutex::new(Ledger::default()));
            let shared = Arc::clone(&ledger);
            observed.observe(move |_: &mut View<'_>, event: &Event<'_>| {
                shared.lock().unwrap().note(event)
            });
            assert_eq!(plain.run(), observed.run());
            let (ledger, statistics) = (ledger.lock().unwrap(), observed.statistics());
            assert_eq!(plain.statistics().rules, statistics.rules);
            assert_eq!(ledger.active.len(), observed.active_count());
            assert_eq!(ledger.counts.values().sum::<u64>(), statistics.generated);
            assert_eq!(ledger.counts["sup"], statistics.rules["sup"]);
            obstacles.extend(ledger.obstacles.iter().copied());
        }
    }
    // Only a long search comes to prune.
    assert!(obstacles.contains(&Obstacle::Pruned), "{obstacles:?}");
}
