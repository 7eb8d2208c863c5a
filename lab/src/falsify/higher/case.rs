//! One higher-order test, and the oracle for its unsatisfiability.

use std::collections::BTreeMap;

use super::model::Model;
use super::term::{Head, Operator, Term, Type};
use crate::falsify::Property;
use crate::falsify::case::Configuration;

#[derive(Clone, Debug, PartialEq)]
pub(in crate::falsify) struct Clause {
    /// A formula, whose free variables are numbered in the order of their first occurrences.
    pub(super) body: Term,
    /// A closed term for each variable, or nothing if no unifier is planted.
    pub(super) values: Vec<Term>,
}

impl Clause {
    /// Frees the outer universal variables, renumbers, and forgets the values that are not needed.
    pub(super) fn new(mut body: Term, values: &[Term]) -> Self {
        while let Some([property]) = body.operands(Operator::Forall)
            && let Some((ty, _)) = property.ty().split()
        {
            let next = free(&body).iter().map(|(index, _)| index + 1).max().unwrap_or(0);
            body = property.clone().apply(Term::leaf(Head::Free(next), ty));
        }
        let order: Vec<_> = free(&body).iter().map(|(index, _)| *index).collect();
        let values: Option<_> = order.iter().map(|&index| values.get(index).cloned()).collect();
        let body = body.instance(&|index, ty| {
            Some(Term::leaf(Head::Free(order.iter().position(|&old| old == index)?), ty))
        });
        Self { body, values: values.unwrap_or_default() }
    }

    pub(super) fn instance(&self) -> Term {
        self.body.instance(&|index, _| self.values.get(index).cloned())
    }

    fn terms(&self) -> impl Iterator<Item = &Term> {
        [&self.body].into_iter().chain(&self.values)
    }
}

pub(super) fn free(term: &Term) -> Vec<(usize, &Type)> {
    let variables = term.heads().into_iter().filter_map(|(head, ty)| match head {
        Head::Free(index) => Some((*index, ty)),
        _ => None,
    });
    variables.collect()
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::falsify) struct Case {
    pub(in crate::falsify) property: Property,
    pub(in crate::falsify) clauses: Vec<Clause>,
    /// Whether the last clause is a negated conjecture.
    pub(in crate::falsify) has_goal: bool,
    /// For soundness.
    pub(super) model: Option<Model>,
    pub(in crate::falsify) configuration: Configuration,
}

impl Case {
    pub(super) fn constants(&self) -> BTreeMap<&str, &Type> {
        let heads = self.clauses.iter().flat_map(Clause::terms).flat_map(Term::heads);
        let constants = heads.filter_map(|(head, ty)| match head {
            Head::Constant(name) => Some((&**name, ty)),
            _ => None,
        });
        constants.collect()
    }

    /// The same settings, with as much of the model as the new clauses need.
    pub(super) fn with_clauses(&self, clauses: Vec<Clause>) -> Self {
        let (mut case, mut model) = (Self { clauses, ..self.clone() }, self.model.clone());
        let used = case.constants();
        model.iter_mut().for_each(|it| it.values.retain(|name, _| used.contains_key(&**name)));
        case.model = model;
        case
    }

    /// The same with each clause's instance in its place.
    pub(in crate::falsify) fn instances(&self) -> Self {
        self.with_clauses(self.clauses.iter().map(|it| Clause::new(it.instance(), &[])).collect())
    }

    /// What shrinking makes smaller: the clauses, and then their symbols.
    pub(in crate::falsify) fn measure(&self) -> (usize, usize) {
        let terms = self.clauses.iter().flat_map(Clause::terms);
        (self.clauses.len(), terms.map(|term| term.subterms().len()).sum())
    }

    /// Whether some instance has only literals `s ≉ t` whose sides become the same when each
    /// closed equation is applied in turn, from left to right.
    pub(super) fn is_unsatisfiable(&self) -> bool {
        let closed = self.clauses.iter().map(|one| &one.body).filter(|body| body.is_closed());
        let equations: Vec<_> = closed.filter_map(|body| body.operands(Operator::Equal)).collect();
        let rewritten = |term: &Term| {
            equations.iter().fold(term.clone(), |term, sides| term.replace(&sides[0], &sides[1]))
        };
        self.clauses.iter().any(|clause| is_false(&clause.instance(), &rewritten))
    }
}

fn is_false(formula: &Term, rewritten: &dyn Fn(&Term) -> Term) -> bool {
    if let Some(parts) = formula.operands(Operator::Or) {
        return parts.iter().all(|part| is_false(part, rewritten));
    }
    let sides = formula.operands(Operator::Not).and_then(|it| it[0].operands(Operator::Equal));
    sides.is_some_and(|sides| rewritten(&sides[0]) == rewritten(&sides[1]))
}
