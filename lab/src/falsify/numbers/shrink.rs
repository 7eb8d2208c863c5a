//! The smaller cases near one. The oracle confirms every step, so a step need not keep a case valid.

use super::case::Case;
use super::term::{Clause, Term};

pub(in crate::falsify) fn neighbours(case: &Case) -> Vec<Case> {
    let mut found = Vec::new();
    for (index, clause) in case.clauses.iter().enumerate() {
        let mut replace = |by: Option<Clause>| {
            let mut clauses = case.clauses.clone();
            clauses.splice(index..=index, by);
            found.push(case.with_clauses(clauses));
        };
        replace(None);
        for place in 0..clause.0.len() {
            replace(Some(Clause([&clause.0[..place], &clause.0[place + 1..]].concat())));
        }
        for from in clause.subterms() {
            stand_ins(from).iter().for_each(|to| replace(Some(clause.replace(from, to))));
        }
    }
    for from in case.clauses.iter().flat_map(Clause::subterms) {
        let everywhere = |to| case.clauses.iter().map(|it| it.replace(from, &to)).collect();
        found.extend(stand_ins(from).into_iter().map(|to| case.with_clauses(everywhere(to))));
    }
    found.retain(|near| near.measure() < case.measure());
    found.sort_by_cached_key(Case::measure);
    found.dedup();
    let plainer = case.configuration.plainer().map(|it| Case { configuration: it, ..case.clone() });
    plainer.chain(found).collect()
}

fn stand_ins(term: &Term) -> Vec<Term> {
    let Some(sort) = term.sort.filter(|_| !term.arguments.is_empty()) else { return Vec::new() };
    let inner = term.subterms().into_iter().skip(1).filter(|it| it.sort == term.sort);
    inner.cloned().chain([0, 1].map(|it| Term::value(it, sort))).collect()
}
