//! A few values of each variable, which settle a clause if the variables have these forms.
//!
//! - A *guarded* variable has literals that hold unless it is a small integer.
//! - A *periodic* one reaches atoms only through tables.
//! - One more may be *linear*. Each comparison then changes its sign once in each residue class, so
//!   it is enough to look around those roots.

use delsup_core::{Number, NumberSort};

use super::model::{Model, PERIOD, Values, floor};
use super::term::{Clause, Head, Term};

/// No small integer is further from 0.
pub(super) const BOUND: i32 = 3;
/// How many values of all variables together are tried for one clause.
const MAX_TRIES: u32 = 3_000;

/// The literals of which one holds unless a term is a small integer.
pub(super) fn escapes(term: &Term) -> Vec<(bool, Term)> {
    let sort = term.sort.expect("only numbers have ranges");
    let beyond =
        |name, limit| (true, Term::operation(name, None, [term.clone(), Term::value(limit, sort)]));
    let fraction = (false, Term::operation("$is_int", None, [term.clone()]));
    let fraction = (sort != NumberSort::Integer).then_some(fraction);
    [beyond("$less", -BOUND), beyond("$greater", BOUND)].into_iter().chain(fraction).collect()
}

/// Whether a term's cell depends only on the cell of `x`.
fn keeps_period(term: &Term, x: &Term) -> bool {
    let is_ring =
        matches!(term.head, Head::Operation("$sum" | "$difference" | "$product" | "$uminus"));
    term == x
        || degree(term, x) == Some(0)
        || is_ring
            && term.sort == Some(NumberSort::Integer)
            && term.arguments.iter().all(|it| keeps_period(it, x))
}

/// The degree in `x`, if the term is a polynomial for each cell of `x`.
fn degree(term: &Term, x: &Term) -> Option<u32> {
    let degrees = || term.arguments.iter().map(|it| degree(it, x)).collect::<Option<Vec<_>>>();
    match &term.head {
        Head::Variable(_) | Head::Value(_) => Some(u32::from(term == x)),
        Head::Symbol(_) => term.arguments.iter().all(|it| keeps_period(it, x)).then_some(0),
        Head::Operation("$product") => Some(degrees()?.into_iter().sum()),
        Head::Operation(
            "$sum" | "$difference" | "$uminus" | "$to_real" | "=" | "$less" | "$lesseq"
            | "$greater" | "$greatereq",
        ) => degrees()?.into_iter().max(),
        Head::Operation(_) => degrees()?.into_iter().all(|it| it == 0).then_some(0),
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Guarded,
    Periodic,
    Other,
    Linear,
}

fn form(clause: &Clause, x: &Term) -> Form {
    let degrees: Option<Vec<_>> = clause.0.iter().map(|(_, atom)| degree(atom, x)).collect();
    match degrees.and_then(|all| all.into_iter().max()) {
        _ if escapes(x).iter().all(|it| clause.0.contains(it)) => Form::Guarded,
        Some(0) => Form::Periodic,
        Some(1) => Form::Linear,
        _ => Form::Other,
    }
}

fn plan(clause: &Clause) -> Vec<(Form, &Term)> {
    let mut plan = Vec::from_iter(clause.variables().into_iter().map(|x| (form(clause, x), x)));
    plan.sort_by_key(|it| it.0);
    plan
}

/// A variable whose range is not settled by a few values, if there is one.
pub(super) fn unsettled(clause: &Clause) -> Option<&Term> {
    let mut plan = plan(clause);
    plan.pop_if(|it| it.0 == Form::Linear);
    plan.into_iter().find(|it| it.0 > Form::Periodic).map(|it| it.1)
}

struct Walk<'a> {
    model: &'a Model,
    clause: &'a Clause,
    values: Values<'a>,
    tries_left: u32,
}

impl<'a> Walk<'a> {
    fn finds_false(&mut self, plan: &[(Form, &'a Term)]) -> bool {
        let [(form, x), ref rest @ ..] = *plan else {
            self.tries_left -= 1;
            return !self.model.holds(self.clause, &self.values);
        };
        let points = match form {
            Form::Guarded => (-BOUND..=BOUND).map(Number::from).collect(),
            Form::Periodic => (0..PERIOD).map(Number::from).collect(),
            Form::Linear if rest.is_empty() => around(self.roots(x), x),
            _ => around(vec![Number::ZERO], x),
        };
        points.into_iter().any(|point| {
            self.values.push((x, point));
            let is_found = self.tries_left > 0 && self.finds_false(rest);
            self.values.pop_if(|_| !is_found);
            is_found
        })
    }

    fn roots(&self, x: &'a Term) -> Vec<Number> {
        let mut roots = vec![Number::ZERO];
        for (_, atom) in self.clause.0.iter().filter(|it| degree(&it.1, x) == Some(1)) {
            let gap = |at: u8| {
                let values = [&self.values[..], &[(x, at.into())]].concat();
                self.model.value(&atom.arguments[0], &values)
                    - self.model.value(&atom.arguments[1], &values)
            };
            for start in 0..PERIOD {
                let slope = (gap(start + PERIOD) - gap(start)) / Number::from(PERIOD);
                roots.extend((!slope.is_zero()).then(|| Number::from(start) - gap(start) / slope));
            }
        }
        roots
    }
}

/// The integers near some roots. In a dense sort also the roots, and a point in each gap.
fn around(roots: Vec<Number>, x: &Term) -> Vec<Number> {
    let reach = i32::from(PERIOD) + 1;
    let near =
        |root: &Number| Vec::from_iter((-reach..=reach).map(|it| floor(root) + Number::from(it)));
    let mut points = Vec::from_iter(roots.iter().flat_map(near));
    let is_dense = x.sort != Some(NumberSort::Integer);
    points.extend(roots.into_iter().filter(|_| is_dense));
    points.sort();
    points.dedup();
    let gaps = points.windows(2).filter(|_| is_dense).map(|it| (&it[0] + &it[1]) / Number::from(2));
    [gaps.collect(), points].concat()
}

/// The values that falsify a clause, or else whether the walk came to its end.
fn walk<'a>(model: &'a Model, clause: &'a Clause) -> Result<bool, Values<'a>> {
    let mut walk = Walk { model, clause, values: Vec::new(), tries_left: MAX_TRIES };
    if walk.finds_false(&plan(clause)) { Err(walk.values) } else { Ok(walk.tries_left > 0) }
}

/// Some values that falsify a clause.
pub(super) fn counter<'a>(model: &'a Model, clause: &'a Clause) -> Option<Values<'a>> {
    walk(model, clause).err()
}

/// Whether a clause is shown to hold for all numbers.
pub(super) fn is_valid(model: &Model, clause: &Clause) -> bool {
    unsettled(clause).is_none() && walk(model, clause) == Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outside(sort: NumberSort, factor: i32, low: i32, high: i32) -> Clause {
        let x = Term::leaf(Head::Variable(0), sort);
        let scaled = Term::operation("$product", Some(sort), [Term::value(factor, sort), x]);
        let bound =
            |name, by| (true, Term::operation(name, None, [scaled.clone(), Term::value(by, sort)]));
        Clause(vec![bound("$lesseq", low), bound("$greatereq", high)])
    }

    #[test]
    fn a_narrow_gap_far_from_zero_is_found() {
        let model = Model::default();
        assert!(is_valid(&model, &outside(NumberSort::Integer, 7, 700, 707)));
        assert!(!is_valid(&model, &outside(NumberSort::Integer, 7, 700, 708)));
        assert!(!is_valid(&model, &outside(NumberSort::Rational, 7, 701, 702)));
        assert!(is_valid(&model, &outside(NumberSort::Rational, 7, 701, 701)));
    }
}
