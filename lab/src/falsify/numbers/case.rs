//! One arithmetic test, and the oracle for its unsatisfiability.

use std::collections::BTreeMap;

use delsup_core::{Number, NumberSort};

use super::model::Model;
use super::range::{self, BOUND};
use super::term::{Clause, Head, Term, name_of};
use crate::falsify::Property;
use crate::falsify::case::Configuration;
use crate::falsify::show::join;

/// The oracle tries every value of at most so many constants.
const MAX_CONSTANTS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub(in crate::falsify) struct Case {
    pub(in crate::falsify) property: Property,
    pub(in crate::falsify) clauses: Vec<Clause>,
    /// For soundness.
    pub(super) model: Option<Model>,
    pub(in crate::falsify) configuration: Configuration,
}

/// The unit clauses that keep a constant in its small range.
pub(super) fn bounds(constant: &Term) -> impl Iterator<Item = Clause> {
    range::escapes(constant).into_iter().map(|(sign, atom)| Clause(vec![(!sign, atom)]))
}

impl Case {
    /// Each uninterpreted symbol, with a term that it heads.
    pub(super) fn symbols(&self) -> BTreeMap<&str, &Term> {
        let terms = self.clauses.iter().flat_map(Clause::subterms);
        let symbols = terms.filter_map(|it| match &it.head {
            Head::Symbol(name) => Some((&**name, it)),
            _ => None,
        });
        symbols.collect()
    }

    /// The same settings, with as much of the model as the new clauses need.
    pub(super) fn with_clauses(&self, clauses: Vec<Clause>) -> Self {
        let (mut case, mut model) = (Self { clauses, ..self.clone() }, self.model.clone());
        let used = case.symbols();
        model.iter_mut().for_each(|it| it.tables.retain(|name, _| used.contains_key(&**name)));
        case.model = model;
        case
    }

    /// What shrinking makes smaller: the clauses, and then their symbols.
    pub(in crate::falsify) fn measure(&self) -> (usize, usize) {
        (self.clauses.len(), self.clauses.iter().flat_map(Clause::subterms).count())
    }

    pub(in crate::falsify) fn listing(&self) -> String {
        self.clauses.iter().map(|clause| format!("\n    {clause}")).collect()
    }

    pub(in crate::falsify) fn to_tff(&self) -> String {
        let declare = |(name, term): (&str, &Term)| {
            let from = join(term.arguments.iter().map(|it| name_of(it.sort).to_owned()), " * ");
            let from = match term.arguments.len() {
                0 => from,
                1 => format!("{from} > "),
                _ => format!("({from}) > "),
            };
            format!("tff({name}_type, type, {name}: {from}{}).\n", name_of(term.sort))
        };
        let state =
            |(it, number): (&Clause, _)| format!("tff(c{number}, axiom, {}).\n", it.closed());
        self.symbols()
            .into_iter()
            .map(declare)
            .chain(self.clauses.iter().zip(1..).map(state))
            .collect()
    }

    /// Whether its symbols are a few integers with bounds, and no values within those satisfy it.
    pub(super) fn is_unsatisfiable(&self) -> bool {
        let symbols = self.symbols();
        let is_bounded = |it: &&Term| {
            it.arguments.is_empty()
                && it.sort == Some(NumberSort::Integer)
                && bounds(it).all(|bound| self.clauses.contains(&bound))
        };
        let may_be_unknown = |it: &Term| match (&it.head, it.arguments.last().map(|by| &by.head)) {
            (Head::Operation(name), Some(divisor))
                if name.starts_with("$quo") || name.starts_with("$rem") =>
            {
                !matches!(divisor, Head::Value(by) if !by.is_zero())
            }
            _ => false,
        };
        let width = 2 * BOUND + 1;
        let fails = |mut choice: i32| {
            let mut model = Model::default();
            for &name in symbols.keys() {
                model.tables.insert(name.to_owned(), vec![Number::from(choice % width - BOUND)]);
                choice /= width;
            }
            self.clauses.iter().rev().any(|clause| range::counter(&model, clause).is_some())
        };
        symbols.len() <= MAX_CONSTANTS
            && symbols.values().all(is_bounded)
            && !self.clauses.iter().flat_map(Clause::subterms).any(may_be_unknown)
            && (0..width.pow(symbols.len() as u32)).all(fails)
    }
}
