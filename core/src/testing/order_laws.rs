//! One suite of laws for every term ordering.

use std::cmp::Ordering::{self, Equal, Greater};

use super::random::{Random, functions};
use crate::calculus::order::TermOrder;
use crate::logic::{Matching, Term, Terms, Type};

/// Asserts the laws of a simplification ordering on `cases` random triples of first-order terms.
///
/// The laws are: only a term equals itself; antisymmetry; transitivity; totality on ground terms;
/// the subterm property; stability under substitution; compatibility with contexts; and that
/// `$true` is below every atom. What it says of [ascending](TermOrder::compare_ascending) variables
/// must hold in such instances. Terms are built over the signature of `terms`, in the normal forms
/// of its [normalisers](Terms::set_normaliser).
///
/// ```
/// use delsup_core::{OrderKind, Precedence, Problem, testing::assert_order_laws};
///
/// let mut problem = Problem::parse("cnf(symbols, axiom, p(f(a, g(b)))).")?;
/// let mut order = OrderKind::Lpo.build(Precedence::default());
/// assert_order_laws(problem.terms_mut(), &mut *order, 1, 200);
/// # Ok::<(), delsup_tptp::Error>(())
/// ```
pub fn assert_order_laws(terms: &mut Terms, order: &mut dyn TermOrder, seed: u64, cases: usize) {
    let sorts: Vec<_> = functions(terms).iter().map(|&it| terms.signature().result(it)).collect();
    let sorts: Vec<_> = sorts.into_iter().filter(|&sort| sort != Type::BOOL).collect();
    assert!(!sorts.is_empty(), "the signature has no function or constant to build terms from");
    let mut laws = Laws { terms, order, random: Random::new(seed) };
    for _ in 0..cases {
        let (sort, open) = (laws.random.pick(&sorts), laws.random.below(3) > 0);
        let [s, u] = [3, 2].map(|depth| laws.random.term(laws.terms, sort, depth, open));
        let t = laws.random.neighbour(laws.terms, s);
        let ground = laws.random.instances(laws.terms, [s, t, u], false);
        for [s, t, u] in [[s, t, u], ground] {
            laws.of_one(s);
            for [s, t, u] in [[s, t, u], [t, u, s], [u, s, t]] {
                laws.of_three(s, t, u);
                laws.of_three(t, s, u);
            }
        }
        laws.of_ascending(s, t);
    }
}

struct Laws<'a> {
    terms: &'a mut Terms,
    order: &'a mut dyn TermOrder,
    random: Random,
}

impl Laws<'_> {
    fn compare(&mut self, left: Term, right: Term) -> Option<Ordering> {
        self.order.compare(self.terms, left, right)
    }

    fn require(&self, holds: bool, law: &str, witnesses: &[Term]) {
        let show = |&term: &Term| self.terms.show(term).to_string();
        let witnesses = || witnesses.iter().map(show).collect::<Vec<_>>().join("\n  ");
        assert!(holds, "the ordering breaks {law} on\n  {}", witnesses());
    }

    fn require_greater(&mut self, [left, right]: [Term; 2], law: &str, because: &[Term]) {
        let holds = self.compare(left, right) == Some(Greater);
        self.require(holds, law, &[because, &[left, right]].concat());
    }

    fn of_one(&mut self, term: Term) {
        let is_equal = self.compare(term, term) == Some(Equal);
        self.require(is_equal, "reflexivity of equality", &[term]);
        for argument in self.terms.arguments(term).to_vec() {
            self.require_greater([term, argument], "the subterm property", &[]);
        }
        // A flattened term also has each shorter list of its arguments as a subterm.
        let Some(symbol) = self.terms.symbol(term) else { return };
        if self.terms.arity(term) > self.terms.signature().parameters(symbol).len() {
            for place in 0..self.terms.arity(term) {
                let mut arguments = self.terms.arguments(term).to_vec();
                arguments.remove(place);
                let part = self.terms.app(symbol, &arguments);
                self.require_greater([term, part], "the subterm property", &[]);
            }
        }
    }

    fn of_ascending(&mut self, s: Term, t: Term) {
        let Some(claim) = self.order.compare_ascending(self.terms, s, t) else { return };
        let mut variables = self.terms.variables([s, t]);
        variables.sort_unstable();
        let mut values: Vec<_> = variables
            .iter()
            .map(|&(_, sort)| self.random.term(self.terms, sort, 2, false))
            .collect();
        values.sort_by(|&a, &b| self.order.compare(self.terms, a, b).unwrap_or(Equal));
        let fits = variables.iter().zip(&values).all(|(&(_, sort), &it)| self.terms.ty(it) == sort);
        if fits && values.windows(2).all(|pair| pair[0] != pair[1]) {
            let mut matching = Matching::default();
            variables.iter().zip(&values).for_each(|(&(index, _), &it)| matching.set(index, it));
            let [left, right] = [s, t].map(|term| matching.apply(self.terms, term));
            let holds = self.compare(left, right) == Some(claim);
            self.require(holds, "stability under ascending substitution", &[s, t, left, right]);
        }
    }

    fn of_three(&mut self, s: Term, t: Term, u: Term) {
        let (forth, back) = (self.compare(s, t), self.compare(t, s));
        self.require(forth == back.map(Ordering::reverse), "antisymmetry", &[s, t]);
        self.require((forth == Some(Equal)) == (s == t), "identity of equal terms", &[s, t]);
        let is_ground = self.terms.is_ground(s) && self.terms.is_ground(t);
        self.require(!is_ground || forth.is_some(), "totality on ground terms", &[s, t]);
        if forth != Some(Greater) {
            return;
        }
        if self.compare(t, u) == Some(Greater) {
            self.require_greater([s, u], "transitivity", &[t]);
        }
        for open in [false, true] {
            let instances = self.random.instances(self.terms, [s, t], open);
            self.require_greater(instances, "stability under substitution", &[s, t]);
        }
        let symbol = self.random.pick(&functions(self.terms));
        let mut arguments = self.random.arguments(self.terms, symbol, 1, !is_ground);
        for place in 0..arguments.len() {
            if self.terms.ty(arguments[place]) == self.terms.ty(s) {
                let wrapped = [s, t].map(|term| {
                    arguments[place] = term;
                    self.terms.app(symbol, &arguments)
                });
                self.require_greater(wrapped, "compatibility with contexts", &[s, t]);
                if self.terms.ty(wrapped[1]) == Type::BOOL {
                    self.require_greater([wrapped[1], Term::TRUE], "minimality of $true", &[]);
                }
            }
        }
    }
}
