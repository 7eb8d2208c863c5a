//! Normal forms and matchers: what the theory takes to be equal is equal under the laws.

use delsup_tptp::Tree;

use super::soundness::describe;
use crate::falsify::Verdict;
use crate::falsify::case::Case;
use crate::falsify::oracle::{Model, Truth, are_equal};
use crate::falsify::show::join;
use crate::falsify::store::declarations;
use crate::falsify::syntax::{Literal, Term, renumbered};
use crate::falsify::trial::{Trial, UNREADABLE};

/// How many matchers of one pair are looked at.
const MAX_MATCHERS: usize = 16;
/// The checker's budget for one equation.
const CHECKING: u64 = 200_000;

/// Fails with `claim` if the terms are shown to differ, and says whether they are shown to be equal.
fn judge(
    case: &Case,
    [left, right]: [&Term; 2],
    claim: impl Fn() -> String,
) -> Result<bool, Verdict> {
    let equation = [Literal::new(true, left.clone(), right.clone())];
    let refutes = |model: &&Model| {
        matches!(model.truth(&case.signature, &equation), Truth::False(_))
            && case.laws.iter().all(|law| model.truth(&case.signature, law) == Truth::True)
    };
    if let Some(model) = case.model.as_ref().filter(refutes) {
        let (claim, model) = (claim(), describe(case, model, &equation));
        return Err(Verdict::Failed(format!(
            "{claim}\nBut they differ in this model of the laws:{model}"
        )));
    }
    match are_equal([left, right], &case.laws) {
        Some(false) => {
            Err(Verdict::Failed(format!("{}\nBut the laws do not make them equal.", claim())))
        }
        verdict => Ok(verdict.is_some() || is_checked(case, &equation)),
    }
}

/// Whether the checker finds that a clause follows from the laws. It can compute in groups and rings,
/// where equality saturation would have to guess how a term grows before it shrinks.
fn is_checked(case: &Case, clause: &[Literal]) -> bool {
    let claim = case.signature.quantified(&renumbered(clause));
    let laws = case.laws.iter().map(|law| case.signature.quantified(law));
    let (mut problem, mut proof) =
        (declarations(&case.signature), "% delsup proof format 2\n".to_owned());
    for (number, formula) in [format!("~({claim})")].into_iter().chain(laws).enumerate() {
        problem += &format!("tff(a{number}, axiom, {formula}).\n");
        proof += &format!("tff(a{number}, axiom, {formula}, file('laws',a{number})).\n");
    }
    let laws = join((1..=case.laws.len()).map(|number| format!("a{number}")), ",");
    proof += &format!("tff(claim, plain, {claim}, inference(laws,[status(thm)],[{laws}])).\n");
    proof += "tff(end, plain, $false, inference(denied,[status(thm)],[claim,a0])).";
    let check =
        || delsup_check::Proof::parse(&proof)?.budget(CHECKING).check(&Tree::parse(&problem)?);
    check().is_ok()
}

fn conclude(is_shown: bool) -> Result<(), Verdict> {
    is_shown.then_some(()).ok_or(Verdict::Inconclusive("two terms are not shown to be equal"))
}

pub(super) fn normal_forms(trial: &mut Trial<'_>, case: &Case) -> Result<(), Verdict> {
    let mut is_shown = true;
    for (general, ground) in case.pairs() {
        for term in general.iter().chain(&ground) {
            let normal = trial.normal_form(term)?;
            let [before, after] = [term, &normal].map(|it| case.signature.term(it));
            is_shown &= judge(case, [term, &normal], || {
                format!("The normal form of {before} is {after}.")
            })?;
        }
    }
    conclude(is_shown)
}

pub(super) fn matching(trial: &mut Trial<'_>, case: &Case) -> Result<(), Verdict> {
    let mut is_shown = true;
    for ([s, t], [ground_s, ground_t]) in case.pairs() {
        for (pattern, target) in [(s, t), (s, &ground_t), (t, &ground_s)] {
            let (from, to) = (trial.build(pattern), trial.build(target));
            let (pattern, target) = (trial.normal_form(pattern)?, trial.normal_form(target)?);
            let mut instances = Vec::new();
            trial.search.matchers(from, to, |terms, matching| {
                let (reader, mut is_read) = (trial.bridge.reader(terms), true);
                let instance = pattern.map(&mut |term| {
                    let &Term::Variable(index, _) = term else { return None };
                    let value = reader.term(matching.get(index as u32)?);
                    is_read &= value.is_some();
                    value
                });
                instances.push(is_read.then_some(instance));
                instances.len() < MAX_MATCHERS
            });
            for instance in instances {
                let instance = instance.ok_or(Verdict::Inconclusive(UNREADABLE))?;
                let [from, by, to] =
                    [&pattern, &instance, &target].map(|it| case.signature.term(it));
                let claim = || format!("The theory matches {from} onto {to}, as {by}.");
                is_shown &= judge(case, [&instance, &target], claim)?;
            }
        }
    }
    conclude(is_shown)
}
