//! Random problems: true in a model, unsatisfiable on a small range, or likely to have a proof.

use delsup_core::NumberSort::{Integer, Rational, Real};
use delsup_core::{Number, NumberSort};

use super::case::{Case, bounds};
use super::model::{Model, PERIOD};
use super::range::{escapes, is_valid, unsettled};
use super::term::{Clause, Head, Sort, Term};
use crate::falsify::Property;
use crate::falsify::generate::{Dice, configuration};

const DIVISIONS: [&str; 6] =
    ["$quotient_e", "$quotient_t", "$quotient_f", "$remainder_e", "$remainder_t", "$remainder_f"];
const COMPARISONS: [&str; 6] = ["=", "=", "$less", "$lesseq", "$greater", "$greatereq"];

pub(in crate::falsify) fn draw(dice: &mut Dice<'_>, property: Property) -> Case {
    let mut configuration = configuration::draw(dice, property, false);
    // No table would say what the names mean.
    configuration.strategy.name_goal = false;
    let mut case = Case { property, clauses: Vec::new(), model: None, configuration };
    let sort = *dice.pick(&[Integer, Integer, Integer, Rational, Real]);
    let mut draw =
        Draw { is_linear: dice.chance(40), dice, sort, variables: 0, has_functions: true };
    match property {
        Property::Soundness => draw.satisfiable(&mut case),
        Property::Completeness => draw.bounded(&mut case),
        _ if draw.dice.chance(60) => draw.planted(&mut case),
        _ => case.clauses = (0..10).map(|_| draw.clause(0)).collect(),
    }
    case.with_clauses(case.clauses.clone())
}

struct Draw<'a, 'b> {
    dice: &'a mut Dice<'b>,
    /// The sort of the variables and the symbols. Terms reach the others by coercion.
    sort: NumberSort,
    variables: usize,
    has_functions: bool,
    /// Whether each product and quotient has a numeral on its right.
    is_linear: bool,
}

impl Draw<'_, '_> {
    fn number(&mut self, sort: NumberSort) -> Number {
        let reach = *self.dice.pick(&[1, 2, 3, 3, 7]);
        let whole = Number::from(self.dice.between(0, 2 * reach)) - Number::from(reach);
        whole / Number::from(if sort == Integer { 1 } else { *self.dice.pick(&[1, 1, 1, 2, 3]) })
    }

    fn apply(&mut self, (name, arity): (&str, usize), sort: Sort, depth: usize) -> Term {
        let arguments = (0..arity).map(|_| self.term(self.sort, depth)).collect();
        Term { head: Head::Symbol(name.into()), sort, arguments }
    }

    fn term(&mut self, sort: NumberSort, depth: usize) -> Term {
        let (roll, below) = (self.dice.below(100), depth.saturating_sub(1));
        if sort != self.sort && roll < 60 || depth > 0 && roll < 4 {
            let from =
                if sort == self.sort { *self.dice.pick(&NumberSort::ALL) } else { self.sort };
            let name = ["$to_int", "$to_rat", "$to_real"][sort as usize];
            // The rational of a real is unknown, unless the real is shown to be one.
            let from =
                if self.is_linear && (from, sort) == (Real, Rational) { Integer } else { from };
            return Term::operation(name, Some(sort), [self.term(from, below)]);
        }
        if depth == 0 || self.dice.chance(20) {
            return match self.dice.below(10) {
                _ if sort != self.sort => Term::value(self.number(sort), sort),
                0..5 if self.variables > 0 => {
                    Term::leaf(Head::Variable(self.dice.below(self.variables) as u32), sort)
                }
                0..7 => {
                    let name = *self.dice.pick(&["a", "a", "b", "b", "c"]);
                    self.apply((name, 0), Some(sort), 0)
                }
                _ => Term::value(self.number(sort), sort),
            };
        }
        let name = match self.dice.below(20) {
            0..5 if self.has_functions && sort == self.sort => {
                let symbol = *self.dice.pick(&[("f", 1), ("f", 1), ("f", 1), ("g", 2)]);
                return self.apply(symbol, Some(sort), below);
            }
            0..10 => "$sum",
            10..12 => "$difference",
            12..16 => "$product",
            16 if sort != Integer => "$quotient",
            16 | 17 => *self.dice.pick(&DIVISIONS),
            _ => {
                let name = *self.dice.pick(&[
                    "$abs",
                    "$uminus",
                    "$floor",
                    "$ceiling",
                    "$truncate",
                    "$round",
                ]);
                return Term::operation(name, Some(sort), [self.term(sort, below)]);
            }
        };
        let right = match name {
            "$sum" | "$difference" => self.term(sort, below),
            _ if self.is_linear || self.dice.chance(40) => {
                let by = Some(self.number(sort)).filter(|it| !it.is_zero());
                Term::value(by.unwrap_or(2.into()), sort)
            }
            _ => self.term(sort, below),
        };
        Term::operation(name, Some(sort), [self.term(sort, below), right])
    }

    fn atom(&mut self) -> Term {
        let sort = if self.dice.chance(8) { *self.dice.pick(&NumberSort::ALL) } else { self.sort };
        let depth = self.dice.between(1, 2);
        match self.dice.below(20) {
            0..6 if self.has_functions => {
                let symbol = *self.dice.pick(&[("p", 1), ("p", 1), ("q", 2)]);
                self.apply(symbol, None, depth)
            }
            6 if sort != Integer => {
                let name = *self.dice.pick(&["$is_int", "$is_int", "$is_rat"]);
                Term::operation(name, None, [self.term(sort, depth)])
            }
            _ => {
                let name = *self.dice.pick(&COMPARISONS);
                Term::operation(name, None, [self.term(sort, depth), self.term(sort, depth - 1)])
            }
        }
    }

    fn clause(&mut self, variables: usize) -> Clause {
        self.variables = variables;
        let length =
            *self.dice.pick(&[1, 1, 1, 2, 2]) + usize::from(variables > 0 && self.dice.chance(50));
        let clause = Clause((0..length).map(|_| (self.dice.chance(50), self.atom())).collect());
        self.variables = 0;
        clause
    }

    fn satisfiable(&mut self, case: &mut Case) {
        let mut model = Model::default();
        for (name, arity) in [("a", 0), ("b", 0), ("c", 0), ("f", 1), ("g", 2), ("p", 1), ("q", 2)]
        {
            let cell =
                |_| if name < "p" { self.number(self.sort) } else { self.dice.below(2).into() };
            model.tables.insert(name.into(), (0..PERIOD.pow(arity)).map(cell).collect());
        }
        let wanted = self.dice.between(3, 7);
        for _ in 0..80 {
            let variables = *self.dice.pick(&[0, 1, 1, 1, 2, 2]);
            let mut clause = self.clause(variables);
            while let Some(variable) = unsettled(&clause) {
                clause.0.extend(escapes(variable));
            }
            // Ground clauses are true far more often, and would crowd the others out.
            let is_welcome = !clause.variables().is_empty() || self.dice.chance(50);
            if case.clauses.len() < wanted && is_welcome && is_valid(&model, &clause) {
                case.clauses.push(clause);
            }
        }
        case.model = Some(model);
    }

    /// Linear clauses about a few small integers, until none of their values is left.
    fn bounded(&mut self, case: &mut Case) {
        (self.sort, self.is_linear, self.has_functions) = (Integer, true, false);
        case.clauses = ["a", "b", "c"]
            .iter()
            .flat_map(|&it| Vec::from_iter(bounds(&self.apply((it, 0), Some(Integer), 0))))
            .collect();
        while !case.is_unsatisfiable() {
            let alone = case.with_clauses([&case.clauses[..6], &[self.clause(0)]].concat());
            // A clause that is false by itself would mostly end the case too soon.
            if !alone.is_unsatisfiable() || self.dice.chance(10) {
                case.clauses.extend(alone.clauses.last().cloned());
            }
        }
    }

    /// A clause, and the denial of an instance in which some terms are put in other ways.
    fn planted(&mut self, case: &mut Case) {
        let variables = self.dice.between(1, 2);
        let clause = self.clause(variables);
        let mut instance = clause.clone();
        for variable in clause.variables() {
            instance = instance.replace(variable, &self.term(self.sort, 1));
        }
        case.clauses.push(clause);
        for name in ["d", "e"] {
            let parts = instance.subterms().filter(|it| it.sort == Some(self.sort));
            let Some(part) = self.dice.any(parts).cloned() else { break };
            let (new, shift) = (self.apply((name, 0), part.sort, 0), self.term(self.sort, 0));
            let plus = |it: &Term| Term::operation("$sum", it.sort, [it.clone(), shift.clone()]);
            let links: &[_] =
                if self.dice.chance(50) { &["="] } else { &["$lesseq", "$greatereq"] };
            let link = |&name| {
                Clause(vec![(true, Term::operation(name, None, [plus(&part), new.clone()]))])
            };
            case.clauses.extend(links.iter().map(link));
            instance =
                instance.replace(&part, &Term::operation("$difference", part.sort, [new, shift]));
        }
        case.clauses.extend(instance.0.into_iter().map(|(sign, atom)| Clause(vec![(!sign, atom)])));
    }
}
