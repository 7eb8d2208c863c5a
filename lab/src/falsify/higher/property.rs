//! What must hold of a search on a higher-order case.

use delsup_core::{Derived, Terms};

use super::case::{Case, Clause};
use super::model::Model;
use super::read;
use super::show::closed;
use super::term::{Head, Term};
use crate::falsify::show::join;
use crate::falsify::trial::{Counts, OUT_OF_BUDGET, Subject, TOO_LARGE, Trial};
use crate::falsify::{Property, Verdict};

const TOO_COSTLY: &str = "a clause has too many instances to evaluate";
const SKIPPED: &str = "a clause was skipped: its new symbols have too many meanings";

pub(in crate::falsify) fn check(
    subject: Subject<'_>,
    case: &Case,
    counts: &mut Counts,
) -> Result<(), Verdict> {
    let text = case.to_thf();
    let budget = subject.budget.div_ceil(if case.model.is_some() { 16 } else { 1 });
    let subject = Subject { budget, ..subject };
    let mut trial = Trial::on_text(subject, &text, case.property, &case.configuration, counts)?;
    match &case.model {
        Some(model) => soundness(trial, case, model),
        None if case.property == Property::Proofs => trial.proves(&text),
        None => completeness(trial, case),
    }
}

fn soundness(mut trial: Trial<'_, ()>, case: &Case, model: &Model) -> Result<(), Verdict> {
    if case.clauses.iter().any(|clause| model.satisfies(&clause.body, &[]) != Some(true)) {
        return Err(Verdict::Inconclusive("the model does not satisfy the problem"));
    }
    let failure = |words: &str| {
        let tables: String = case.tables().iter().map(|line| format!("\n    {line}")).collect();
        Verdict::Failed(format!(
            "The problem is true in the standard model with |$i| = {} and these tables:{tables}\n\
             But {words}",
            model.individuals
        ))
    };
    trial.derives_only_truths(&[OUT_OF_BUDGET], |terms, it| judge(model, terms, it), failure)
}

/// What is wrong with a conclusion, or else any reason why it could not be judged.
fn judge(model: &Model, terms: &Terms, derived: &Derived) -> Result<Option<&'static str>, String> {
    let assumptions: Option<Vec<_>> =
        derived.assumes.iter().map(|guess| read::clause(terms, guess)).collect();
    let (Some(clause), Some(assumptions)) = (read::clause(terms, &derived.literals), assumptions)
    else {
        return Ok(Some(TOO_LARGE));
    };
    let rule = derived.rule;
    if !clause.is_well_typed(&[]) {
        return Err(format!(
            "the rule {rule} derives a clause with a type error, or a bound variable outside its λ."
        ));
    }
    let is_new = |(head, _): &(&Head, _)| matches!(head, Head::Introduced(_));
    match model.satisfies(&clause, &assumptions) {
        Some(true) => Ok(None),
        Some(false) => Err(format!(
            "the rule {rule} derives a clause that is false in it:\n    {}",
            closed(&Clause::new(clause, &[]).body)
        )),
        None if clause.heads().iter().any(is_new) => Ok(Some(SKIPPED)),
        None => Ok(Some(TOO_COSTLY)),
    }
}

fn completeness(mut trial: Trial<'_, ()>, case: &Case) -> Result<(), Verdict> {
    if trial.refutes()? {
        return trial.proof().map(drop);
    }
    if !case.is_unsatisfiable() {
        return Err(Verdict::Inconclusive("the instances are not shown to be unsatisfiable"));
    }
    let line = |term: Term| format!("\n    {term}");
    let values = case.clauses.iter().flat_map(|clause| clause.values.iter().enumerate());
    let values = join(values.map(|(index, value)| format!("X{index} = {value}")), ", ");
    let instances: String = case.clauses.iter().map(Clause::instance).map(line).collect();
    let terms = trial.search.terms();
    let active = trial.search.active().map(|literals| match read::clause(terms, literals) {
        Some(clause) => line(Clause::new(clause, &[]).body),
        None => format!("\n    {}", terms.show_clause(literals)),
    });
    let active: String = active.collect();
    let left = if active.is_empty() { "no clause left." } else { "these clauses left:" };
    let values = if values.is_empty() { values } else { format!(" for {values}") };
    Err(Verdict::Failed(format!(
        "The problem is unsatisfiable, because its instances{values} are:{instances}\n\
         But the search saturates without the empty clause, with {left}{active}"
    )))
}
