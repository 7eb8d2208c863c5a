//! Observers, and the explanations that rest on them.

mod agreement;
mod meetings;
mod misses;
mod observing;

use delsup::fo::Eager;
use delsup::{PartnerIndex, Prover, Rule, Term, Terms, UnificationTheory};

fn prover(theory: &str, strategy: &str) -> Prover {
    Prover::new().theory(theory).strategy(strategy.parse().unwrap())
}

/// Standard superposition with one fault.
#[derive(Clone, Copy)]
enum Faulty {
    /// Its index offers only the query itself.
    Index,
    /// It deletes a clause if an active one is as long, and has the same symbol first.
    Deletion,
}

#[derive(Default)]
struct Exact(Vec<Term>);

impl PartnerIndex for Exact {
    fn insert(&mut self, _: &Terms, term: Term) {
        self.0.push(term);
    }

    fn partners(&self, _: &Terms, query: Term, found: &mut Vec<Term>) {
        found.extend(self.0.iter().filter(|&&term| term == query));
    }
}

impl UnificationTheory for Faulty {
    fn name(&self) -> &str {
        "faulty"
    }

    fn base(&self) -> Option<&dyn UnificationTheory> {
        Some(&Eager)
    }

    fn partner_index(&self) -> Box<dyn PartnerIndex> {
        match self {
            Self::Index => Box::new(Exact::default()),
            Self::Deletion => Eager.partner_index(),
        }
    }

    fn rules(&self) -> Vec<Rule> {
        let greedy = Rule::deletion("greedy", "", |terms, active, chosen| {
            matches!((active, chosen), ([one], [other])
                if one.positive == other.positive && terms.same_top(one.left, other.left))
        });
        Eager.rules().into_iter().chain(matches!(self, Self::Deletion).then_some(greedy)).collect()
    }
}

impl Faulty {
    fn prover(self) -> Prover {
        Prover::new().plugin(self.into()).strategy(Default::default())
    }
}
