//! Arguments that an equation can be solved for, as `x ⊕ y ≈ z` is by `x ≈ z ⊕ y`.
//!
//! If `f(g(y,z), y) = z` and `g(y, f(x,y)) = x` both follow from the laws, then `f(x,y) ≈ z` and
//! `x ≈ g(y,z)` have the same solutions. One unifier then stands for all that narrowing would list.

use delsup_core::{Arguments, Symbol, Term, Terms, with_stack};

use crate::matching::instance;
use crate::system::{System, is_flat};

#[derive(Clone, Debug)]
pub(crate) struct Inverse {
    pub(crate) symbol: Symbol,
    pub(crate) place: usize,
    /// A variable for each argument, but at `place` for the result.
    pub(crate) parameters: Vec<Term>,
    pub(crate) value: Term,
}

impl Inverse {
    /// The inverse that a variant shows, if it does: `symbol` takes these `arguments` to `result`.
    pub(crate) fn of_variant(
        terms: &mut Terms,
        (symbol, place): (Symbol, usize),
        arguments: &[Term],
        result: Term,
    ) -> Option<Self> {
        let mut parameters = arguments.to_vec();
        let value = std::mem::replace(&mut parameters[place], result);
        let all = || parameters.iter().copied();
        let are_distinct = all().all(|it| terms.is_variable(it))
            && terms.variables(all()).len() == parameters.len()
            && terms.variables(all().chain([value])).len() == parameters.len();
        are_distinct.then_some(())?;
        let unused = terms.variables(all()).iter().map(|it| it.0 + 1).max()?;
        let mut general = parameters.clone();
        general[place] = terms.variable(unused, terms.ty(value));
        let image = terms.app(symbol, &general);
        (instance(terms, value, &[(result, image)]) == general[place]).then_some(Self {
            symbol,
            place,
            parameters,
            value,
        })
    }
}

impl System {
    /// What the argument at `place` must be, for `symbol` to take the `arguments` to `result`.
    pub(crate) fn solve_for(
        &self,
        terms: &mut Terms,
        (symbol, place): (Symbol, usize),
        arguments: &[Term],
        result: Term,
    ) -> Option<Term> {
        let undo = |terms: &mut Terms, place: usize, values: &[Term]| {
            let inverse =
                self.inverses.iter().find(|it| (it.symbol, it.place) == (symbol, place))?;
            let values: Vec<_> =
                inverse.parameters.iter().copied().zip(values.iter().copied()).collect();
            Some(instance(terms, inverse.value, &values))
        };
        if !is_flat(terms, symbol) {
            let mut values = Arguments::from_slice(arguments);
            values[place] = result;
            return undo(terms, place, &values);
        }
        let (before, after, mut result) = (&arguments[..place], &arguments[place + 1..], result);
        if !before.is_empty() {
            let before = terms.join(symbol, before);
            result = undo(terms, 1, &[before, result])?;
        }
        if !after.is_empty() {
            let after = terms.join(symbol, after);
            result = undo(terms, 0, &[result, after])?;
        }
        Some(result)
    }

    pub(crate) fn has_inverse(&self, symbol: Symbol) -> bool {
        self.inverses.iter().any(|inverse| inverse.symbol == symbol)
    }

    /// A variable of `side` and its value, if that is all that `side ≈ other` says.
    pub(crate) fn isolate(
        &self,
        terms: &mut Terms,
        side: Term,
        other: Term,
    ) -> Option<(Term, Term)> {
        if let Some(index) = terms.as_variable(side) {
            return (!terms.occurs(index, other)).then_some((side, other));
        }
        let symbol = terms.symbol(side).filter(|&top| self.has_inverse(top))?;
        let arguments = Arguments::from_slice(terms.arguments(side));
        // Variables are sorted last.
        (0..arguments.len()).rev().find_map(|place| {
            let part = arguments[place];
            let may_lead_on = terms.symbol(part).is_none_or(|top| self.has_inverse(top));
            (may_lead_on && !terms.is_ground(part)).then_some(())?;
            let value = self.solve_for(terms, (symbol, place), &arguments, other)?;
            with_stack(|| self.isolate(terms, part, value))
        })
    }
}
