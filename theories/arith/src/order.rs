//! KBO and LPO, in which a sum is as great as its greatest summand.
//!
//! Sums compare as multisets of monomials, and monomials as multisets of atoms. An inequality is as
//! great as its sum. On the greater side, only a summand counts that no instance can cancel.

use std::cmp::Ordering;

use delsup_core::{
    Operation, OrderKind, PathOrder, Precedence, Term, TermOrder, Terms, with_stack,
};
use smallvec::SmallVec;

use crate::normal::{is_linear, summands};
use crate::polynomial::factors;

/// A comparison that needs more steps than this has no answer.
const STEPS: u32 = 10_000;

pub(crate) struct BySummands {
    kind: OrderKind,
    /// It agrees on the terms that have no operation.
    plain: Box<dyn TermOrder>,
    precedence: Precedence,
    steps_left: u32,
}

/// A weight in which each variable counts 1, and how often each variable adds what it weighs more.
#[derive(Default)]
struct Weight {
    least: u64,
    variables: SmallVec<[(Term, u32); 4]>,
}

impl Weight {
    fn of_numeral() -> Self {
        Self { least: 1, ..Self::default() }
    }

    fn join(&mut self, other: Self, join: fn(u64, u64) -> u64) {
        self.least = join(self.least, other.least);
        for (variable, count) in other.variables {
            match self.variables.iter_mut().find(|it| it.0 == variable) {
                Some(own) => own.1 = join(own.1.into(), count.into()) as u32,
                None => self.variables.push((variable, count)),
            }
        }
    }

    fn covers(&self, other: &Self) -> bool {
        let has =
            |&(x, count): &(Term, u32)| self.variables.iter().any(|it| it.0 == x && it.1 >= count);
        self.least >= other.least && other.variables.iter().all(has)
    }
}

fn is_product(terms: &Terms, term: Term) -> bool {
    terms.operation(term) == Some(Operation::Product)
}

/// The sum of an inequality in normal form, and any other term as it is.
fn content(terms: &Terms, term: Term) -> Term {
    match terms.operation(term) {
        Some(Operation::Less | Operation::LessEq)
            if terms.value(terms.argument(term, 0)).is_some() =>
        {
            terms.argument(term, 1)
        }
        _ => term,
    }
}

/// The one summand of a sum that is no numeral, if it has just one.
fn only_monomial(terms: &Terms, sum: Term) -> Option<Term> {
    let mut all = summands(terms, &sum).map(|it| it.0).filter(|&it| terms.value(it).is_none());
    all.next().filter(|_| all.next().is_none())
}

impl BySummands {
    pub(crate) fn new(kind: OrderKind, precedence: Precedence) -> Self {
        Self { kind, plain: kind.build(precedence.clone()), precedence, steps_left: 0 }
    }

    fn step(&mut self) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        Some(())
    }

    /// Whether a monomial of a sum is there in every instance.
    fn survives(&mut self, terms: &Terms, sum: Term, monomial: Term) -> bool {
        let is_rigid = |it: Term| terms.is_ground(it) || terms.keeps_top(it);
        terms.is_ground(sum)
            || summands(terms, &sum).all(|(other, _)| {
                let are_apart = terms.is_ground(other) && terms.is_ground(monomial)
                    || is_rigid(other) && is_rigid(monomial) && !terms.same_top(other, monomial);
                other == monomial || are_apart || self.greater(terms, monomial, other)
            })
    }

    /// The least that an instance weighs if `is_lower`, and otherwise the most.
    fn weigh(&mut self, terms: &Terms, term: Term, is_lower: bool) -> Option<Weight> {
        self.step()?;
        if terms.is_variable(term) {
            return Some(Weight { least: 1, variables: [(term, 1)].into_iter().collect() });
        }
        if terms.is_ground(term) && terms.is_syntactic(term) {
            return Some(Weight { least: terms.weight(term).into(), ..Weight::default() });
        }
        let part = |this: &mut Self, it| with_stack(|| this.weigh(terms, it, is_lower));
        let mut weight = Weight::of_numeral();
        if is_linear(terms, term) {
            let only = only_monomial(terms, term);
            for (monomial, _) in summands(terms, &term) {
                if !is_lower {
                    weight.join(part(self, monomial)?, Ord::max);
                } else if only == Some(monomial) || self.survives(terms, term, monomial) {
                    weight = std::cmp::max_by_key(weight, part(self, monomial)?, |it| it.least);
                }
            }
            return Some(weight);
        }
        let arguments = terms.arguments(term);
        weight.least = match terms.operation(term) {
            Some(Operation::Product) => 0,
            _ => arguments
                .iter()
                .try_fold(terms.weight(term), |own, &it| own.checked_sub(terms.weight(it)))?
                .into(),
        };
        for &argument in arguments {
            weight.join(part(self, argument)?, u64::saturating_add);
        }
        Some(weight)
    }

    fn by_summands(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        let all = |term| SmallVec::<[_; 8]>::from_iter(summands(terms, term));
        let (mut lefts, mut rights) = (all(&left), all(&right));
        lefts.retain(|it| {
            rights.iter().position(|other| other == it).map(|at| rights.remove(at)).is_none()
        });
        lefts.retain(|it| self.survives(terms, left, it.0));
        let is_below = |&(low, few): &(Term, Option<Term>)| {
            lefts.iter().any(|&(high, many)| match (high == low, many, few) {
                (true, Some(many), Some(few)) => self.greater(terms, many, few),
                (true, many, _) => many.is_some(),
                (false, ..) => self.greater(terms, high, low),
            })
        };
        !lefts.is_empty() && rights.iter().all(is_below)
    }

    fn by_factors(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        let Some((lefts, rights)) = factors(terms, left).zip(factors(terms, right)) else {
            return false;
        };
        let [lefts, rights] = self.unshared(terms, &lefts, &rights);
        self.dominates(terms, &lefts, &rights)
    }

    fn by_heads(&mut self, terms: &Terms, left: Term, right: Term) -> Option<bool> {
        if is_linear(terms, left) || is_linear(terms, right) {
            return Some(self.by_summands(terms, left, right));
        }
        let f = terms.symbol(left)?;
        if self.kind == OrderKind::Kbo || terms.is_variable(right) {
            let (lower, upper) = (self.weigh(terms, left, true)?, self.weigh(terms, right, false)?);
            if !lower.covers(&upper) || lower.least > upper.least || terms.is_variable(right) {
                return Some(lower.covers(&upper) && lower.least > upper.least);
            }
        }
        if is_product(terms, left) || is_product(terms, right) {
            return Some(self.by_factors(terms, left, right));
        }
        let tops = self.precedence.with_numerals(terms.signature(), f, terms.symbol(right)?);
        let (lefts, rights) = (terms.arguments(left), terms.arguments(right));
        Some(match (self.kind, tops) {
            (OrderKind::Kbo, Ordering::Equal) => {
                let at = self.first_difference(terms, lefts, rights)?;
                self.greater(terms, lefts[at], rights[at])
            }
            (OrderKind::Kbo, _) => tops.is_gt(),
            _ => self.by_path(terms, left, right, tops),
        })
    }
}

impl PathOrder for BySummands {
    fn greater(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        if left == right || self.step().is_none() {
            false
        } else if terms.is_syntactic(left) && terms.is_syntactic(right) {
            self.plain.compare(terms, left, right) == Some(Ordering::Greater)
        } else {
            with_stack(|| self.by_heads(terms, left, right)) == Some(true)
        }
    }
}

impl TermOrder for BySummands {
    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        let sums = [left, right].map(|it| content(terms, it));
        if sums[0] == sums[1] {
            let by_kind = (sums[0] != left).cmp(&(sums[1] != right));
            return Some(by_kind.then(terms.symbol(left).cmp(&terms.symbol(right))));
        }
        if sums.iter().all(|&it| terms.is_syntactic(it)) {
            return self.plain.compare(terms, sums[0], sums[1]);
        }
        self.steps_left = STEPS;
        self.either_way(terms, sums[0], sums[1])
    }

    fn compare_ascending(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        if [left, right].iter().all(|&it| terms.is_syntactic(it) && content(terms, it) == it) {
            return self.plain.compare_ascending(terms, left, right);
        }
        self.compare(terms, left, right)
    }
}
