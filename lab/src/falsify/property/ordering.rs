//! What core assumes of an ordering. It may assume no more: none is compatible with a group's laws.

use std::cmp::Ordering;

use crate::falsify::Verdict;
use crate::falsify::bridge::MAX_SIZE;
use crate::falsify::case::Case;
use crate::falsify::laws::{Law, rewrite, rewrites};
use crate::falsify::syntax::Term;
use crate::falsify::trial::{Trial, UNREADABLE};

struct Judge<'a, 'b> {
    trial: &'a mut Trial<'b>,
    case: &'a Case,
    /// The absorbed laws that only rearrange a term, as A and C do.
    permutations: Vec<(&'a Term, &'a Term)>,
}

pub(super) fn check(trial: &mut Trial<'_>, case: &Case) -> Result<(), Verdict> {
    let stated = case.laws.iter().zip(&trial.clauses.clauses()[case.clauses.len()..]);
    let absorbed = stated.filter(|(_, clause)| trial.search.builds_in(clause.step));
    let absorbed: Vec<Law> = absorbed.map(|(law, _)| law.clone()).collect();
    let permutations =
        rewrites(&absorbed).filter(|(from, to)| from.is_permutation_of(to)).collect();
    let mut judge = Judge { trial, case, permutations };
    let (general, ground): (Vec<_>, Vec<_>) = case.pairs().unzip();
    let terms: Vec<_> = general.into_iter().flatten().zip(ground.as_flattened()).collect();
    for &(s, ground_s) in &terms {
        judge.ignores_rearranging(ground_s)?;
        for &(t, ground_t) in &terms {
            let order = judge.is_total(ground_s, ground_t)?;
            judge.is_stable([s, t], [ground_s, ground_t])?;
            for &(_, other) in terms.iter().filter(|_| order.is_gt()) {
                judge.is_monotone([ground_s, ground_t], other)?;
            }
        }
    }
    Ok(())
}

impl Judge<'_, '_> {
    fn compare(&mut self, left: &Term, right: &Term) -> Option<Ordering> {
        let (left, right) = (self.trial.build(left), self.trial.build(right));
        self.trial.search.compare(left, right)
    }

    /// Fails unless `holds`, and shows what the ordering says of each pair.
    fn require(&mut self, holds: bool, law: &str, pairs: &[[&Term; 2]]) -> Result<(), Verdict> {
        if holds {
            return Ok(());
        }
        // An ordering may give up on normal forms that have grown huge.
        let built: Vec<_> = pairs.as_flattened().iter().map(|it| self.trial.build(it)).collect();
        if built.iter().any(|&term| self.trial.search.terms().size(term) > MAX_SIZE) {
            return Err(Verdict::Inconclusive(UNREADABLE));
        }
        let mut text = format!("The ordering is not {law}:");
        for &[left, right] in pairs {
            let words = match self.compare(left, right) {
                Some(Ordering::Greater) => "is above",
                Some(Ordering::Less) => "is below",
                Some(Ordering::Equal) => "equals",
                None => "is incomparable with",
            };
            let [left, right] = [left, right].map(|side| self.case.signature.term(side));
            text += &format!("\n    {left} {words} {right}");
        }
        Err(Verdict::Failed(text))
    }

    fn is_total(&mut self, s: &Term, t: &Term) -> Result<Ordering, Verdict> {
        let (order, is_same) = (self.compare(s, t), self.trial.build(s) == self.trial.build(t));
        let holds = order.is_some_and(|order| order.is_eq() == is_same)
            && self.compare(t, s) == order.map(Ordering::reverse);
        self.require(holds, "total on ground normal forms", &[[s, t], [t, s]])?;
        Ok(order.unwrap_or(Ordering::Equal))
    }

    fn is_stable(&mut self, [s, t]: [&Term; 2], [left, right]: [&Term; 2]) -> Result<(), Verdict> {
        let order = self.compare(s, t);
        let holds = order.is_none()
            || self.compare(left, right) == order
            || ![s, t, left, right].iter().all(|term| self.trial.is_normal(term));
        self.require(holds, "stable under substitution", &[[s, t], [left, right]])
    }

    fn ignores_rearranging(&mut self, term: &Term) -> Result<(), Verdict> {
        let signature = &self.case.signature;
        for rule in self.permutations.clone() {
            for other in (0..term.size()).filter_map(|at| rewrite(signature, rule, term, at)) {
                let holds = self.compare(term, &other) == Some(Ordering::Equal);
                self.require(holds, "compatible with the laws", &[[term, &other]])?;
            }
        }
        Ok(())
    }

    /// The greater term stays so below a symbol of the laws, where flattening may move its parts.
    fn is_monotone(&mut self, [s, t]: [&Term; 2], other: &Term) -> Result<(), Verdict> {
        let signature = &self.case.signature;
        let sorts = [s, t].map(|term| signature.sort_of(term));
        let mut symbols: Vec<_> = self.permutations.iter().filter_map(|it| it.0.symbol()).collect();
        symbols.dedup();
        symbols.retain(|&it| {
            signature.symbols[it].parameters == sorts && sorts == [signature.sort_of(other); 2]
        });
        for (symbol, place) in symbols.into_iter().flat_map(|it| [(it, 0), (it, 1)]) {
            let [left, right] = [s, t].map(|term| {
                let mut arguments = vec![other.clone(); 2];
                arguments[place] = term.clone();
                Term::App(symbol, arguments)
            });
            let holds = self.compare(&left, &right) == Some(Ordering::Greater)
                || ![&left, &right].iter().all(|term| self.trial.is_normal(term));
            self.require(
                holds,
                "compatible with the laws in a context",
                &[[s, t], [&left, &right]],
            )?;
        }
        Ok(())
    }
}
