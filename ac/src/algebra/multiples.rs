//! Superposition from an equation whose maximal summand cannot stand alone.
//!
//! ```text
//!   D ∨ n·u + s ≈ 0      C ∨ m·w[v] + t ⋈ 0
//!   ───────────────────────────────────────────   sum_sup: u and v unify to (σ, CS)
//!   (C ∨ D ∨ a·(m·w[v] + t) − b·w[n·u + s] ⋈ 0 ∨ CS) σ
//! ```
//!
//! - `u` and `w[v]` are maximal summands, and `w` is a product around `v`, or nothing. Two words may
//!   also overlap at their ends.
//! - Into an equation, `a` and `b` leave the coefficient 0, or the greatest common divisor of `m` and `n`.
//! - Into a disequation, or into a sum below a free symbol, `a` is 1 and the least remainder is left.
//!
//! Nothing is divided. In a monoid the conclusion has each summand on the side where it is positive.

use delsup_core::{Literal, Rule, Shape, Term, Terms, Unifier};
use num_integer::{ExtendedGcd, Integer};

use super::combination::{Combination, Summand, quotient, scaled};
use super::solve::maximal;
use super::{Algebra, Algebras};
use crate::sum::remove;
use crate::theories::depth;

/// The equation `n·u + s ≈ 0`, with `n > 0`, and the literal that it goes into.
struct Meeting<'a> {
    algebras: &'a Algebras,
    algebra: &'a Algebra,
    equation: Combination,
    u: Term,
    n: i64,
    into: Literal,
}

impl Algebra {
    /// The maximal summands that superposition does not reach by isolating them.
    fn bound_summands(&self, at: &mut Unifier<'_>, literal: Literal) -> Combination {
        let all = self.difference(at.terms(), literal.sides());
        let is_bound = |&(_, n): &Summand| {
            n.abs() > 1 || (!self.is_group() && all.iter().filter(|it| it.1 * n > 0).count() > 1)
        };
        if !all.iter().any(is_bound) {
            return Combination::new();
        }
        maximal(at, &all).into_iter().filter(is_bound).collect()
    }

    /// The monomial `whole` with `hole` in one place of the factor `part`, for each such place.
    fn contexts(&self, terms: &mut Terms, whole: Term, part: Term, hole: Term) -> Vec<Term> {
        let Some(product) =
            terms.symbol(whole).filter(|_| whole != part && self.is_product(terms, whole))
        else {
            return Vec::from_iter((whole == part).then_some(hole));
        };
        let (factors, run) =
            (terms.arguments(whole).to_vec(), terms.parts(product, &part).to_vec());
        let mut found = Vec::new();
        for at in 0..factors.len() {
            let (before, from) = factors.split_at(at);
            for inner in terms.descend(whole, |terms| self.contexts(terms, from[0], part, hole)) {
                found.push(terms.app(product, &[before, &[inner], &from[1..]].concat()));
            }
            if terms.shape(whole) == Shape::Associative && from.starts_with(&run) {
                found.push(terms.app(product, &[before, &[hole], &from[run.len()..]].concat()));
            }
        }
        let mut rest = factors[..].into();
        if terms.shape(whole) == Shape::Ac && run.iter().all(|&it| remove(&mut rest, it)) {
            found.push(terms.app(product, &[&rest[..], &[hole]].concat()));
        }
        found.dedup();
        found
    }

    /// The instance of a combination, multiplied in each way that takes `part` to `whole`.
    fn lifted(
        &self,
        at: &mut Unifier<'_>,
        all: &[Summand],
        [part, whole]: [Term; 2],
    ) -> Vec<Combination> {
        let (hole, part, whole) = (at.fresh(at.terms().ty(part)), at.apply(part), at.apply(whole));
        let contexts = self.contexts(at.terms_mut(), whole, part, hole);
        let lift = |context| {
            let mut lifted = Combination::new();
            for &(monomial, count) in all {
                let value = at.apply(monomial);
                let value = at.terms_mut().replace(context, hole, value);
                lifted.extend(scaled(self.summands(at.terms(), &value), count));
            }
            lifted
        };
        let mut all: Vec<_> = contexts.into_iter().map(lift).collect();
        all.dedup();
        all
    }
}

impl Meeting<'_> {
    /// Calls `found` for each way in which `u` is a factor of `monomial`, or if it `sticks_out`, of a
    /// longer word that the two make up. It gives that monomial too.
    fn overlaps(
        &self,
        at: &mut Unifier<'_>,
        monomial: Term,
        sticks_out: bool,
        found: &mut dyn FnMut(&mut Unifier<'_>, Term),
    ) {
        let ty = at.terms().ty(monomial);
        let variables =
            [(); 4].map(|()| at.fresh(ty)).map(|it| at.terms().as_variable(it).unwrap_or(0));
        let [us, ws] = [(self.u, variables[0]), (monomial, variables[2])].map(|(it, fresh)| {
            let words = self.algebra.in_words(at.terms_mut(), [it; 2], fresh);
            Vec::from_iter(words.into_iter().map(|it| it[0]))
        });
        let mut pairs = Vec::new();
        if at.terms().is_ground(self.u) && at.terms().is_ground(monomial) {
            found(at, monomial);
        } else {
            self.algebra.each_factor(at.terms(), monomial, |factor| {
                let sources =
                    us.iter().chain([&self.u]).filter(|_| !at.terms().is_variable(factor));
                pairs.extend(sources.map(|&u| ((u, factor), monomial)));
            });
        }
        // A word goes on to the right and the other to the left, or the other way round.
        let ends = us.iter().zip(ws.iter().take(2).rev()).filter(|_| sticks_out);
        pairs.extend(ends.map(|(&u, &w)| ((u, w), w)));
        for (pair, whole) in pairs {
            self.algebras.unify(at, pair, depth(at), &mut |at| {
                let [u, w, all] = [self.u, monomial, whole].map(|it| at.apply(it));
                let size = |it| at.terms().size(it);
                if size(all) <= size(u).saturating_add(size(w)) {
                    found(at, whole);
                }
            });
        }
    }

    /// Concludes that `a` times the target less `b` times the equation is zero, or is not.
    fn conclude(
        &self,
        at: &mut Unifier<'_>,
        (a, target): (i64, &[Summand]),
        (b, equation): (i64, &[Summand]),
    ) {
        let all = scaled(target.iter().copied(), a).chain(scaled(equation.iter().copied(), -b));
        let all = self.algebra.gather(at.terms(), all);
        if all.is_empty() && self.into.positive {
            return;
        }
        let Some(mut literal) = self.algebra.literal(at.terms_mut(), self.into.positive, &all)
        else {
            return at.give_up_completeness("a sum grew too long");
        };
        literal.constraint = self.into.constraint;
        at.attempt(|at| {
            at.add(literal);
            at.emit();
        });
    }

    fn at_top(&self, at: &mut Unifier<'_>, target: &[Summand], (w, m): Summand) {
        let ExtendedGcd { gcd, x, y } = i64::extended_gcd(&m, &self.n);
        let mut factors = vec![(self.n / gcd, m / gcd)];
        factors.extend((gcd < self.n.min(m.abs())).then_some((x, -y)));
        if !self.into.positive {
            factors = Vec::from_iter(Some((1, quotient(m, self.n))).filter(|it| it.1 != 0));
        }
        self.overlaps(at, w, self.into.positive, &mut |at, whole| {
            for equation in self.algebra.lifted(at, &self.equation, [self.u, whole]) {
                for target in self.algebra.lifted(at, target, [w, whole]) {
                    factors
                        .iter()
                        .for_each(|&(a, b)| self.conclude(at, (a, &target), (b, &equation)));
                }
            }
        });
    }

    /// A variable of a disequation may hold the copies of `u` that make the equation apply.
    fn at_variable(&self, at: &mut Unifier<'_>, target: &[Summand], (x, m): Summand) {
        let copies = self.n / m.gcd(&self.n);
        at.attempt(|at| {
            let rest = at.fresh(at.terms().ty(x));
            let value =
                self.algebra.build(at.terms_mut(), [(rest, 1), (self.u, copies)].into_iter());
            if copies < self.n && at.bind(x, value) {
                for target in self.algebra.lifted(at, target, [self.u; 2]) {
                    self.conclude(at, (1, &target), (m * copies / self.n, &self.equation));
                }
            }
        });
    }

    fn below_symbols(&self, at: &mut Unifier<'_>, monomial: Term) {
        let (terms, mut sums) = (at.terms(), Vec::new());
        terms.walk(monomial, |it| {
            let is_own = terms.ty(it) == terms.ty(self.u) && !self.algebra.is_monomial(terms, it);
            sums.extend((is_own && !sums.contains(&it)).then_some(it));
            true
        });
        for sum in sums {
            if !at.terms().is_ground(sum) {
                at.give_up_completeness(
                    "a multiple was not superposed into the variables of a sum",
                );
            }
            for (w, m) in self.algebra.summands(at.terms(), &sum).collect::<Combination>() {
                let times = quotient(m, self.n);
                if times == 0 {
                    continue;
                }
                self.overlaps(at, w, false, &mut |at, _| {
                    for equation in self.algebra.lifted(at, &self.equation, [self.u, w]) {
                        let all =
                            scaled(equation.into_iter().collect::<Vec<_>>().into_iter(), -times);
                        let less = self.algebra.build(at.terms_mut(), all.chain([(sum, 1)]));
                        let literal = self.into.map(|side| at.terms_mut().replace(side, sum, less));
                        at.attempt(|at| {
                            at.add(literal);
                            at.emit();
                        });
                    }
                });
            }
        }
    }

    fn draw(&self, at: &mut Unifier<'_>) {
        let (terms, mut monomials) = (at.terms(), self.into.sides().to_vec());
        if terms.ty(self.into.left) == terms.ty(self.u) {
            let target = self.algebra.difference(terms, self.into.sides());
            let maximal = maximal(at, &target);
            for &summand in &maximal {
                match at.terms().is_variable(summand.0) {
                    true if self.into.positive => {}
                    true => self.at_variable(at, &target, summand),
                    false => self.at_top(at, &target, summand),
                }
            }
            monomials = maximal.into_iter().map(|it| it.0).collect();
        }
        if self.algebra.is_group() {
            monomials.into_iter().for_each(|monomial| self.below_symbols(at, monomial));
        }
    }
}

/// Its keys are the zeros, so each such equation meets every eligible literal.
pub(super) fn sum_sup(algebras: Algebras) -> Rule {
    let [first, second] = [algebras.clone(), algebras.clone()];
    Rule::binary(
        "sum_sup",
        "superposes from n*u + s = t into a summand",
        move |premise| {
            let literal = premise.literal();
            let algebra =
                first.in_focus(premise).filter(|it| literal.positive && !it.withholds(premise));
            let algebra = algebra.filter(|it| !it.bound_summands(premise, literal).is_empty());
            Vec::from_iter(algebra.map(|it| it.zero))
        },
        move |premise| {
            let is_withheld = second.in_focus(premise).is_some_and(|it| it.withholds(premise));
            second.0.iter().filter(|_| !is_withheld).map(|it| it.zero).collect()
        },
        move |at, [(from, zero), (into, _)]| {
            let Some(algebra) = algebras.of(at.terms(), zero) else { return };
            let all = algebra.difference(at.terms(), from.sides());
            for (u, n) in algebra.bound_summands(at, from) {
                let equation = scaled(all.iter().copied(), n.signum()).collect();
                Meeting { algebras: &algebras, algebra, equation, u, n: n.abs(), into }.draw(at);
            }
        },
    )
    .however_instantiated()
}
