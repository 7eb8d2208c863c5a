//! The equalities between numbers that follow by computing with polynomials.
//!
//! Each class is an atom, and its members are equal. An equation that is linear in some atom is solved
//! for it. Any other removes one monomial from the later ones.

use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use super::closure::Closure;
use super::graph::Graph;
use crate::arithmetic::{Atom, Monomial, Polynomial};
use crate::budget::Budget;
use crate::failure::Verdict;
use crate::term::Terms;

/// Merges the numbers that are equal as polynomials. False if the equations have no solution.
pub(super) fn equate(terms: &Terms, graph: &Graph, closure: &mut Closure<'_>) -> Verdict<bool> {
    let budget = &terms.budget;
    let numbers = graph.vertices.iter().enumerate().filter(|it| terms.sort(it.1.term).is_number());
    let mut values = vec![Polynomial::default(); graph.vertices.len()];
    let (mut system, mut first, mut opaque) = (System::default(), FxHashMap::default(), Vec::new());
    for (at, vertex) in numbers.clone() {
        let (class, mut own) =
            (closure.class(at), terms.value(vertex.term).cloned().map(Polynomial::constant));
        if let Some(operation) = terms.operation(vertex.term) {
            let arguments = Vec::from_iter(vertex.arguments.iter().map(|&it| &values[it]));
            own = Polynomial::of(operation, &arguments, budget)?;
            opaque.extend(own.is_none().then_some((at, operation)));
        }
        values[at] =
            own.unwrap_or_else(|| Polynomial::atom(Atom::new(class, terms.sort(vertex.term))));
        let leader: usize = *first.entry(class).or_insert(at);
        if leader != at && !system.add(values[at].minus(&values[leader], budget)?, budget)? {
            return Ok(false);
        }
    }
    // The equations may give an operation arguments at which it has a value.
    for (at, operation) in opaque {
        let arguments =
            graph.vertices[at].arguments.iter().map(|&it| system.reduce(&values[it], budget));
        let arguments = arguments.collect::<Verdict<Vec<_>>>()?;
        if let Some(value) = Polynomial::of(operation, &Vec::from_iter(&arguments), budget)?
            && !system.add(values[at].minus(&value, budget)?, budget)?
        {
            return Ok(false);
        }
    }
    let mut holders = FxHashMap::default();
    for (at, vertex) in numbers {
        let key = (terms.sort(vertex.term), system.reduce(&values[at], budget)?);
        closure.merge(*holders.entry(key).or_insert(at), at)?;
    }
    Ok(true)
}

#[derive(Default)]
struct System {
    /// No value has an atom that has a value.
    solved: FxHashMap<Atom, Polynomial>,
    /// Polynomials that are 0, each with a monomial that no later one has.
    rows: Vec<(Monomial, Polynomial)>,
}

impl System {
    fn reduce(&self, polynomial: &Polynomial, budget: &Budget) -> Verdict<Polynomial> {
        let mut reduced = substitute(polynomial, &self.solved, budget)?;
        budget.spend(self.rows.len())?;
        for (monomial, row) in &self.rows {
            if let Some(factor) = reduced.0.get(monomial).map(|it| -it / &row.0[monomial]) {
                reduced = reduced.plus(&factor, row, budget)?;
            }
        }
        Ok(reduced)
    }

    /// Says that a polynomial is 0. False if it cannot be.
    fn add(&mut self, polynomial: Polynomial, budget: &Budget) -> Verdict<bool> {
        let mut pending = vec![polynomial];
        while let Some(next) = pending.pop() {
            let mut row = self.reduce(&next, budget)?;
            budget.spend(row.0.len())?;
            let Some(greatest) = row.0.keys().max_by_key(|it| it.len()).cloned() else { continue };
            let mut inside = Vec::from_iter(row.0.keys().filter(|it| it.len() > 1).flatten());
            inside.sort_unstable();
            let is_free = |it: &&Monomial| it.len() == 1 && inside.binary_search(&&it[0]).is_err();
            match row.0.keys().rfind(is_free).cloned() {
                _ if greatest.is_empty() => return Ok(false),
                None => self.rows.push((greatest, row)),
                Some(atom) => {
                    let factor = RBig::NEG_ONE / row.0.remove(&atom).unwrap_or(RBig::ONE);
                    let value = Polynomial::default().plus(&factor, &row, budget)?;
                    let new = FxHashMap::from_iter([(atom[0], value)]);
                    for old in self.solved.values_mut() {
                        *old = substitute(old, &new, budget)?;
                    }
                    self.solved.extend(new);
                    pending.extend(self.rows.drain(..).map(|it| it.1));
                }
            }
        }
        Ok(true)
    }
}

fn substitute(
    polynomial: &Polynomial,
    values: &FxHashMap<Atom, Polynomial>,
    budget: &Budget,
) -> Verdict<Polynomial> {
    let mut result = Polynomial::default();
    for (monomial, coefficient) in &polynomial.0 {
        let kept = monomial.iter().copied().filter(|it| !values.contains_key(it)).collect();
        let mut product = Polynomial([(kept, RBig::ONE)].into());
        for value in monomial.iter().filter_map(|it| values.get(it)) {
            product = product.times(value, budget)?;
        }
        result = result.plus(coefficient, &product, budget)?;
    }
    Ok(result)
}
