//! The smaller cases near one. The oracle confirms every step, so a step need not keep a case valid.

use super::case::{Case, Clause};
use super::term::{Head, Term, Type};

pub(in crate::falsify) fn neighbours(case: &Case) -> Vec<Case> {
    let mut found = Vec::new();
    for (index, clause) in case.clauses.iter().enumerate() {
        let mut replace = |by: Option<Clause>| {
            let mut clauses = case.clauses.clone();
            clauses.splice(index..=index, by);
            found.push(case.with_clauses(clauses));
        };
        replace(None);
        for body in smaller(&clause.body) {
            replace(Some(Clause::new(body, &clause.values)));
        }
        for (place, value) in clause.values.iter().enumerate() {
            let fixed = clause.body.instance(&|index, _| (index == place).then(|| value.clone()));
            replace(Some(Clause::new(fixed, &clause.values)));
        }
    }
    // A unifier survives only a change that is made to both sides and to the values.
    let terms = || case.clauses.iter().flat_map(|one| one.values.iter().chain([&one.body]));
    let mut changes = Vec::new();
    for from in terms().flat_map(Term::subterms).filter(|term| term.ty() == Type::Individual) {
        changes.extend(stand_ins(from).into_iter().map(|to| (from, to)));
    }
    for (from, to) in changes {
        let change = |clause: &Clause| {
            let values: Vec<_> = clause.values.iter().map(|it| it.replace(from, &to)).collect();
            Clause::new(clause.body.replace(from, &to), &values)
        };
        found.push(case.with_clauses(case.clauses.iter().map(change).collect()));
    }
    found.retain(|near| {
        let mut terms = near.clauses.iter().flat_map(|one| one.values.iter().chain([&one.body]));
        near.measure() < case.measure() && terms.all(|term| term.is_well_typed(&[]))
    });
    found.sort_by_cached_key(Case::measure);
    found.dedup();
    let plainer = case.configuration.plainer().map(|it| Case { configuration: it, ..case.clone() });
    let aimless = case.has_goal.then(|| Case { has_goal: false, ..case.clone() });
    plainer.chain(aimless).chain(found).collect()
}

/// The term with one subterm replaced. A disjunction that gives way to a side drops a literal.
fn smaller(term: &Term) -> Vec<Term> {
    let mut found = stand_ins(term);
    for (place, child) in term.children().iter().enumerate() {
        found.extend(smaller(child).into_iter().map(|new| {
            let mut children = term.children().to_vec();
            children[place] = new;
            term.with_children(children)
        }));
    }
    found
}

fn stand_ins(term: &Term) -> Vec<Term> {
    let ty = term.ty();
    let inner = term.subterms().into_iter().skip(1).filter(|inner| inner.ty() == ty);
    let constant = (ty == Type::Individual).then(|| Term::leaf(Head::Constant("a".into()), &ty));
    inner.cloned().chain(constant).collect()
}
