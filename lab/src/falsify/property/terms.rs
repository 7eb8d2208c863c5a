//! Normal forms and matchers: what the theory takes to be equal is equal under the laws.

use super::soundness::describe;
use crate::falsify::Verdict;
use crate::falsify::case::Case;
use crate::falsify::oracle::{Model, Truth, are_equal};
use crate::falsify::syntax::{Literal, Term};
use crate::falsify::trial::{Trial, UNREADABLE};

/// How many matchers of one pair are looked at.
const MAX_MATCHERS: usize = 16;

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
        verdict => Ok(verdict.is_some()),
    }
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
