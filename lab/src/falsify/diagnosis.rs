//! Why the search of a counterexample misses a proof that another search finds.

use delsup_core::{ClauseSet, Plugin};

use super::Property;
use super::bridge::Bridge;
use super::case::{Case, Clause, Configuration};
use super::specimen::Specimen;
use super::trial::{Counts, Ending, Subject, Trial, clausified};
use crate::explain::{Miss, Reference, Watch};

/// The search that is to find the proof gets this many times the budget.
const GENEROSITY: u64 = 10;

/// There is none unless the property is about missing a proof, and some calculus finds one.
///
/// The nearer that calculus is to the one under test, the less of the answer is about their other
/// differences. So the theory with all its rules goes first, and a proof from the instances last.
pub(super) fn miss(subject: Subject<'_>, peers: &[Plugin], case: &Specimen) -> Option<Miss> {
    use Property::{Agreement, Completeness, Constraints};
    if !matches!(case.property(), Completeness | Constraints | Agreement) {
        return None;
    }
    let (problem, instances) = (clauses(case)?, instances(case).as_ref().and_then(clauses));
    let own = case.configuration();
    let mut plain = own.clone();
    plain.strategy.options.clear();
    let provers = [(subject.plugin, own)].into_iter().chain(peers.iter().map(|it| (it, &plain)));
    let mut tries = [&problem].into_iter().chain(&instances).flat_map(|clauses| {
        provers.clone().map(move |(plugin, configuration)| (plugin, configuration, clauses))
    });
    let reference = tries.find_map(|(plugin, configuration, clauses)| {
        let budget = subject.budget.saturating_mul(GENEROSITY);
        proof(Subject { plugin, without: &[], budget }, configuration, clauses)
    })?;
    let counts = &mut Counts::new();
    let mut trial = Trial::on(subject, problem.clone(), case.property(), own, (), counts).ok()?;
    let watch = Watch::start(&mut trial.search, reference);
    let _ = trial.run(|_, ()| Ok(()));
    Some(watch.finish(&mut trial.search)).filter(|miss| miss.missing.is_some())
}

fn proof(
    subject: Subject<'_>,
    configuration: &Configuration,
    clauses: &ClauseSet,
) -> Option<Reference> {
    let counts = &mut Counts::new();
    let trial =
        Trial::on(subject, clauses.clone(), Property::Completeness, configuration, (), counts);
    let mut trial = trial.ok()?;
    let is_refuted = trial.run(|_, ()| Ok(())).is_ok_and(|ending| ending == Ending::Refuted);
    Reference::of(&trial.search.proof().filter(|_| is_refuted)?).ok()
}

fn clauses(case: &Specimen) -> Option<ClauseSet> {
    match case {
        Specimen::FirstOrder(case) => {
            let (bridge, terms) = Bridge::new(&case.signature);
            Some(bridge.clauses(terms, case))
        }
        Specimen::HigherOrder(case) => clausified(&case.to_thf()).ok(),
        Specimen::Arithmetic(case) => clausified(&case.to_tff()).ok(),
    }
}

/// The case with the instances that make it unsatisfiable, in place of its clauses, if it has any.
fn instances(case: &Specimen) -> Option<Specimen> {
    Some(match case {
        Specimen::FirstOrder(case) => {
            let clauses = case.ground().iter().map(|literals| Clause::new(literals, &[])).collect();
            Specimen::FirstOrder(Case { clauses, ..case.clone() })
        }
        Specimen::HigherOrder(case) => Specimen::HigherOrder(case.instances()),
        Specimen::Arithmetic(_) => return None,
    })
}
