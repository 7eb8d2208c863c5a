//! Standard models: a few individuals, two truth values, and all functions.
//!
//! An element of a type is a number. A function's digits, lowest first, are its values.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::term::{Head, Operator, Term, Type};

/// How many subterms may be evaluated to judge one formula.
const FUEL: u32 = 40_000;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Model {
    pub(super) individuals: u64,
    pub(super) values: BTreeMap<Arc<str>, u64>,
}

impl Model {
    /// How many elements a type has, if they can be numbered.
    pub(super) fn size(&self, ty: &Type) -> Option<u64> {
        match ty.split() {
            Some((from, to)) => self.size(to)?.checked_pow(self.size(from)?.try_into().ok()?),
            None => Some(if *ty == Type::Bool { 2 } else { self.individuals }),
        }
    }

    /// How many tuples of arguments a symbol has.
    pub(super) fn cells(&self, ty: &Type) -> Option<u64> {
        ty.parameters().try_fold(1, |cells: u64, one| cells.checked_mul(self.size(one)?))
    }

    /// A constant's values on all arguments, in lexicographic order.
    pub(super) fn table(&self, name: &str, ty: &Type) -> Option<Vec<u64>> {
        let (value, base) = (*self.values.get(name)?, self.size(ty.sort())?);
        (0..self.cells(ty)?).map(|cell| digit(value, base, cell)).collect()
    }

    /// Whether some meaning of the introduced symbols makes the clause true or an assumption
    /// false. Each formula is closed on its own. There is no answer if that takes too long.
    pub(super) fn satisfies(&self, clause: &Term, assumptions: &[Term]) -> Option<bool> {
        let mut introduced = Vec::new();
        for head in assumptions.iter().chain([clause]).flat_map(Term::heads) {
            if matches!(head.0, Head::Introduced(_)) && !introduced.contains(&head) {
                introduced.push(head);
            }
        }
        let mut run = Evaluation { model: self, given: Vec::new(), bound: Vec::new(), fuel: FUEL };
        run.finds(&introduced, &mut |run| {
            for assumption in assumptions {
                if !run.holds(assumption)? {
                    return Some(true);
                }
            }
            run.holds(clause)
        })
    }
}

fn digit(number: u64, base: u64, place: u64) -> Option<u64> {
    Some(number / base.checked_pow(place.try_into().ok()?)? % base)
}

struct Evaluation<'a> {
    model: &'a Model,
    /// The values of free variables and introduced symbols.
    given: Vec<(&'a Head, u64)>,
    bound: Vec<u64>,
    fuel: u32,
}

impl<'a> Evaluation<'a> {
    /// Whether some values of the heads pass the test.
    fn finds(
        &mut self,
        heads: &[(&'a Head, &Type)],
        test: &mut dyn FnMut(&mut Self) -> Option<bool>,
    ) -> Option<bool> {
        let [(head, ty), rest @ ..] = heads else { return test(self) };
        for value in 0..self.model.size(ty)? {
            self.given.push((head, value));
            let found = self.finds(rest, test)?;
            self.given.pop();
            if found {
                return Some(true);
            }
        }
        Some(false)
    }

    fn holds(&mut self, formula: &'a Term) -> Option<bool> {
        let mut variables = formula.heads();
        variables.retain(|(head, _)| matches!(head, Head::Free(_)));
        Some(!self.finds(&variables, &mut |run| Some(run.value(formula)? == 0))?)
    }

    fn value(&mut self, term: &Term) -> Option<u64> {
        self.fuel = self.fuel.checked_sub(1)?;
        let (head, ty, arguments) = match term {
            Term::App(head, ty, arguments) => (head, ty, arguments),
            Term::Lambda(parameter, body) => {
                return self.tabulate(parameter, &body.ty(), &mut |run, argument| {
                    run.bound.push(argument);
                    let value = run.value(body);
                    run.bound.pop();
                    value
                });
            }
        };
        let function = match head {
            Head::Constant(name) => *self.model.values.get(name)?,
            Head::Bound(index) => *self.bound.iter().rev().nth(*index)?,
            Head::Free(_) | Head::Introduced(_) => self.given.iter().find(|it| it.0 == head)?.1,
            Head::Logical(Operator::Or) if arguments.len() == 2 => {
                let is_settled = self.value(&arguments[0])? == 1;
                return if is_settled { Some(1) } else { self.value(&arguments[1]) };
            }
            Head::Logical(operator) => {
                let values: Option<Vec<_>> = arguments.iter().map(|one| self.value(one)).collect();
                return self.logical(*operator, ty, &values?);
            }
        };
        arguments.iter().zip(1..).try_fold(function, |function, (argument, count)| {
            digit(function, self.model.size(ty.after(count))?, self.value(argument)?)
        })
    }

    fn tabulate(
        &mut self,
        from: &Type,
        to: &Type,
        value: &mut dyn FnMut(&mut Self, u64) -> Option<u64>,
    ) -> Option<u64> {
        let base = self.model.size(to)?;
        (0..self.model.size(from)?).rev().try_fold(0, |high: u64, argument| {
            high.checked_mul(base)?.checked_add(value(self, argument)?)
        })
    }

    fn logical(&mut self, operator: Operator, ty: &Type, arguments: &[u64]) -> Option<u64> {
        self.fuel = self.fuel.checked_sub(1)?;
        let truth = match (operator, arguments) {
            (Operator::True, _) => true,
            (Operator::False, _) => false,
            (Operator::Not, [operand]) => *operand == 0,
            (Operator::And, [left, right]) => left & right == 1,
            (Operator::Or, [left, right]) => left | right == 1,
            (Operator::Implies, [left, right]) => left <= right,
            (Operator::Equal, [left, right]) => left == right,
            (Operator::Forall, [set]) => set + 1 == self.model.size(ty.split()?.0)?,
            (Operator::Exists, [set]) => *set != 0,
            (Operator::Choice | Operator::Description, [set, rest @ ..]) => {
                // Description promises nothing of a larger set, and here it does not even choose.
                let chooses = *set != 0 && (operator == Operator::Choice || set.is_power_of_two());
                let chosen = if chooses { set.trailing_zeros().into() } else { 0 };
                return rest.iter().zip(2..).try_fold(chosen, |function, (&argument, count)| {
                    digit(function, self.model.size(ty.after(count))?, argument)
                });
            }
            _ => {
                let (from, to) = ty.after(arguments.len()).split()?;
                return self.tabulate(from, to, &mut |run, next| {
                    run.logical(operator, ty, &[arguments, &[next]].concat())
                });
            }
        };
        Some(truth.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_function_has_a_fixed_point_only_among_one_individual() {
        let i = Type::Individual;
        let x = Term::leaf(Head::Bound(0), &i);
        let has_fixed_point = |head| {
            let fixes = Term::leaf(head, &i.to(&i)).apply(x.clone()).equals(x.clone());
            Term::formula(Operator::Exists, vec![Term::lambda(&i, fixes)])
        };
        for individuals in 1..=3 {
            let model = Model { individuals, values: BTreeMap::new() };
            let all = model.satisfies(&has_fixed_point(Head::Free(0)), &[]);
            assert_eq!(all, Some(individuals == 1));
            let some_lacks = model.satisfies(&has_fixed_point(Head::Introduced(0)).not(), &[]);
            assert_eq!(some_lacks, Some(individuals > 1));
        }
    }
}
