//! What must hold of a search on an arithmetic case.

use delsup_core::{Derived, Plugin, Terms};

use super::case::Case;
use super::model::Model;
use super::range::{BOUND, counter, is_valid};
use super::term::Clause;
use crate::falsify::show::join;
use crate::falsify::trial::{
    Counts, OUT_OF_BUDGET, Subject, TOO_LARGE, Trial, UNREADABLE, accepts,
};
use crate::falsify::{Property, Verdict};

/// Whether a theory takes on a problem with a sum and a comparison.
pub(in crate::falsify) fn is_accepted_by(plugin: &Plugin) -> bool {
    accepts(plugin, "tff(c, axiom, ![X: $int]: $less(X, $sum(X, 1))).")
}

pub(in crate::falsify) fn check(
    subject: Subject<'_>,
    case: &Case,
    counts: &mut Counts,
) -> Result<(), Verdict> {
    let text = case.to_tff();
    let budget = subject.budget.div_ceil(if case.model.is_some() { 8 } else { 1 });
    let subject = Subject { budget, ..subject };
    let mut trial = Trial::on_text(subject, &text, case.property, &case.configuration, counts)?;
    match &case.model {
        Some(model) => soundness(trial, case, model),
        None if case.property == Property::Proofs => trial.proves(&text),
        None if trial.refutes()? => trial.proof().map(drop),
        None if case.is_unsatisfiable() => Err(Verdict::Failed(format!(
            "The problem is unsatisfiable, because it is false for all integers from -{BOUND} to {BOUND}.\n\
             But the search ends without the empty clause."
        ))),
        None => Err(Verdict::Inconclusive("the problem is not shown to be unsatisfiable")),
    }
}

fn soundness(mut trial: Trial<'_, ()>, case: &Case, model: &Model) -> Result<(), Verdict> {
    if !case.clauses.iter().all(|clause| is_valid(model, clause)) {
        return Err(Verdict::Inconclusive("the model does not satisfy the problem"));
    }
    let failure = |words: &str| {
        let tables: String = case.tables().iter().map(|line| format!("\n    {line}")).collect();
        let tables = if tables.is_empty() {
            ".".to_owned()
        } else {
            format!(" with these periodic tables:{tables}")
        };
        Verdict::Failed(format!("The problem is true in arithmetic{tables}\nBut {words}"))
    };
    trial.derives_only_truths(
        &[OUT_OF_BUDGET, TOO_LARGE],
        |terms, it| judge(model, terms, it),
        failure,
    )
}

/// What is wrong with a conclusion, or else any reason why it could not be judged.
fn judge(model: &Model, terms: &Terms, derived: &Derived) -> Result<Option<&'static str>, String> {
    let assumptions: Option<Vec<_>> =
        derived.assumes.iter().map(|it| Clause::read(terms, it)).collect();
    let (Some(clause), Some(assumptions)) = (Clause::read(terms, &derived.literals), assumptions)
    else {
        return Ok(Some(UNREADABLE));
    };
    let values = counter(model, &clause)
        .filter(|_| assumptions.iter().all(|it| counter(model, it).is_none()));
    let Some(values) = values else { return Ok(None) };
    if !assumptions.iter().all(|it| is_valid(model, it)) {
        return Ok(Some("a case of a split is not shown to be true or false"));
    }
    let values = join(values.iter().map(|(variable, value)| format!("{variable} = {value}")), ", ");
    let values = if values.is_empty() { values } else { format!(" for {values}") };
    Err(format!("the rule {} derives a clause that is false{values}:\n    {clause}", derived.rule))
}
