//! Evaluation. It shares only the type of numbers with the prover.

use std::collections::BTreeMap;

use delsup_core::{Number, NumberSort};

use super::term::{Clause, Head, Term};

/// A table sees only the floor of each argument, modulo this.
pub(super) const PERIOD: u8 = 3;

/// Each variable with its value.
pub(super) type Values<'a> = Vec<(&'a Term, Number)>;

/// The first argument varies slowest in a table. True is 1 and false is 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Model {
    pub(super) tables: BTreeMap<String, Vec<Number>>,
}

pub(super) fn floor(x: &Number) -> Number {
    x.floor().into()
}

fn ceiling(x: &Number) -> Number {
    -floor(&-x)
}

fn truncate(x: &Number) -> Number {
    if *x < Number::ZERO { ceiling(x) } else { floor(x) }
}

fn round(x: &Number) -> Number {
    let two = Number::from(2);
    let raised = x + Number::ONE / &two;
    let is_odd_tie = raised.is_int() && !(&raised / two).is_int();
    floor(&raised) - Number::from(u8::from(is_odd_tie))
}

fn cell(x: &Number) -> usize {
    (1..PERIOD)
        .find(|&it| ((floor(x) - Number::from(it)) / Number::from(PERIOD)).is_int())
        .map_or(0, usize::from)
}

/// A quotient or a remainder. By zero each has a function of its own, which obeys no law.
fn divide(name: &str, sort: Option<NumberSort>, x: &Number, y: &Number) -> Number {
    if y.is_zero() {
        let offset = Number::from(name.bytes().map(u32::from).sum::<u32>() % 7);
        return x * x
            - offset / Number::from(if sort == Some(NumberSort::Integer) { 1 } else { 2 });
    }
    let quotient = match name.rsplit('_').next() {
        Some("e") if *y < Number::ZERO => ceiling(&(x / y)),
        Some("e" | "f") => floor(&(x / y)),
        Some("t") => truncate(&(x / y)),
        _ => x / y,
    };
    if name.starts_with("$remainder") { x - y * quotient } else { quotient }
}

impl Model {
    pub(super) fn value(&self, term: &Term, values: &Values<'_>) -> Number {
        let arguments = Vec::from_iter(term.arguments.iter().map(|it| self.value(it, values)));
        let truth = |it: bool| Number::from(u8::from(it));
        let name = match &term.head {
            Head::Variable(_) => {
                return values
                    .iter()
                    .find(|it| it.0 == term)
                    .expect("each variable has a value")
                    .1
                    .clone();
            }
            Head::Value(value) => return value.clone(),
            Head::Symbol(name) => {
                let place =
                    arguments.iter().fold(0, |high, it| high * usize::from(PERIOD) + cell(it));
                return self.tables[name][place].clone();
            }
            Head::Operation(name) => *name,
        };
        match (name, &arguments[..]) {
            ("$sum", all) => all.iter().fold(Number::ZERO, |sum, it| sum + it),
            ("$product", all) => all.iter().fold(Number::ONE, |product, it| product * it),
            ("$true" | "$is_rat", _) => truth(true),
            ("$false", _) => truth(false),
            ("=", [x, y]) => truth(x == y),
            ("$less", [x, y]) | ("$greater", [y, x]) => truth(x < y),
            ("$lesseq", [x, y]) | ("$greatereq", [y, x]) => truth(x <= y),
            ("$is_int", [x]) => truth(floor(x) == *x),
            ("$uminus", [x]) => -x,
            ("$abs", [x]) if *x < Number::ZERO => -x,
            ("$difference", [x, y]) => x - y,
            ("$floor" | "$to_int", [x]) => floor(x),
            ("$ceiling", [x]) => ceiling(x),
            ("$truncate", [x]) => truncate(x),
            ("$round", [x]) => round(x),
            ("$abs" | "$to_rat" | "$to_real", [x]) => x.clone(),
            (_, [x, y]) => divide(name, term.sort, x, y),
            _ => panic!("{name} has {} arguments", arguments.len()),
        }
    }

    pub(super) fn holds(&self, clause: &Clause, values: &Values<'_>) -> bool {
        clause.0.iter().any(|(sign, atom)| self.value(atom, values).is_zero() != *sign)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotients_and_roundings_are_those_of_tptp() {
        let of =
            |name, x: i32, y: i32| divide(name, Some(NumberSort::Integer), &x.into(), &y.into());
        let row = |name| [(7, 2), (-7, 2), (7, -2), (-7, -2)].map(|(x, y)| of(name, x, y));
        assert_eq!(row("$quotient_e"), [3, -4, -3, 4].map(Number::from));
        assert_eq!(row("$quotient_t"), [3, -3, -3, 3].map(Number::from));
        assert_eq!(row("$remainder_f"), [1, 1, -1, -1].map(Number::from));
        let halves = [-3, -1, 1, 3, 5].map(|it| round(&(Number::from(it) / Number::from(2))));
        assert_eq!(halves, [-2, 0, 0, 2, 2].map(Number::from));
    }
}
