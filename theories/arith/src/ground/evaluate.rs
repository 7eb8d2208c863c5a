//! Whether a model satisfies the problem, by evaluation. This trusts nothing of the search.
//!
//! The first term to ask for a function's value at some arguments settles it, so each symbol is a
//! function whatever the model says. A quotient by zero is one more such function.

use delsup_core::{Head, Literal, Number, NumberSort, Operation, Term, Type, with_stack};
use rustc_hash::FxHashMap;

use super::model::{Key, Model, Values};
use super::solver::Solver;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Value {
    Number(Number),
    Element(Key),
}

struct Structure<'a, 'b, 'c> {
    solver: &'a Solver<'b, 'c>,
    model: &'a Model,
    tables: FxHashMap<(Head, Vec<Value>), Value>,
    known: FxHashMap<Term, Option<Value>>,
}

pub(super) fn satisfies(solver: &Solver<'_, '_>, model: &Model, clauses: &[&[Literal]]) -> bool {
    let (tables, known) = Default::default();
    let mut structure = Structure { solver, model, tables, known };
    model.relevant.iter().for_each(|&node| _ = structure.value(solver.entry(node).term));
    let mut holds = |literal: &Literal| match literal.sides().map(|side| structure.value(side)) {
        [Some(left), Some(right)] => (left == right) == literal.positive,
        _ => false,
    };
    clauses.iter().all(|clause| clause.iter().any(&mut holds))
}

impl Structure<'_, '_, '_> {
    /// `None` if the model leaves it open.
    fn value(&mut self, term: Term) -> Option<Value> {
        if !self.known.contains_key(&term) {
            let value = with_stack(|| self.work_out(term));
            self.known.insert(term, value);
        }
        self.known[&term].clone()
    }

    fn work_out(&mut self, term: Term) -> Option<Value> {
        let terms = self.solver.terms();
        if let Some(number) = terms.value(term) {
            return Some(Value::Number(number.clone()));
        }
        let arguments: Vec<_> =
            terms.arguments(term).iter().map(|&it| self.value(it)).collect::<Option<_>>()?;
        let is_by_zero = arguments.get(1) == Some(&Value::Number(Number::ZERO));
        match terms.operation(term).map(|it| operate(it, &arguments)) {
            Some(None) if is_by_zero => {}
            Some(value) => return value,
            None => {}
        }
        let place = (terms.head(term), arguments);
        if !self.tables.contains_key(&place) {
            let key = (*self.model.keys.get(*self.solver.nodes.get(&term)?)?)?;
            let value = match (terms.number_sort(term), self.model.values.number(key)) {
                (Some(NumberSort::Integer), Some(number)) if !number.is_int() => return None,
                (Some(_), number) => Value::Number(number?.clone()),
                (None, _) if terms.ty(term) == Type::BOOL => {
                    Value::Element(Values::truth(key == Values::truth(true)))
                }
                (None, _) => Value::Element(key),
            };
            self.tables.insert(place.clone(), value);
        }
        self.tables.get(&place).cloned()
    }
}

fn operate(operation: Operation, arguments: &[Value]) -> Option<Value> {
    let numbers =
        arguments.iter().map(|it| if let Value::Number(it) = it { Some(it) } else { None });
    let numbers: Vec<_> = numbers.collect::<Option<_>>()?;
    match operation.holds(&numbers) {
        Some(holds) => Some(Value::Element(Values::truth(holds))),
        None => super::model::apply(operation, &numbers).map(Value::Number),
    }
}
