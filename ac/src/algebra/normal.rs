//! The reductions that keep terms as polynomials.

use delsup_core::{Arguments, Shape, Symbol, Term, Terms};

use super::combination::{Combination, scaled};
use super::laws::Stated;
use super::{Algebra, Coefficients};
use crate::sum::counted;

/// A product stays as it is if it would have more summands, and no rule concludes a longer sum.
pub(super) const MAX_SUMMANDS: usize = 1 << 12;
/// A longer open sum is taken to have instances that collapse.
const SHORT: usize = 8;

type Reduce = fn(&Algebra, &mut Terms, Symbol, &mut Arguments) -> Option<Term>;
type MayReduce = fn(&Algebra, &Terms, &[Term]) -> bool;

impl Algebra {
    /// Gives the symbols of a structure their normal forms.
    pub(super) fn install(terms: &mut Terms, stated: &Stated) -> Self {
        let &Stated { sum, zero, negation, coefficients, .. } = stated;
        let products = stated.products.iter().map(|it| it.0).collect();
        let (zero, (names, equations)) = (terms.app(zero, &[]), Default::default());
        let this = Self {
            sum,
            zero,
            negation,
            coefficients,
            products,
            instantiates: false,
            names,
            equations,
        };
        this.claim(terms, (sum, Shape::Ac), Self::add, Self::may_collapse);
        for symbol in negation.iter().map(|&it| (it, Shape::Interpreted)) {
            this.claim(terms, symbol, Self::negate, Self::may_distribute);
        }
        for &product in &stated.products {
            this.claim(terms, product, Self::multiply, Self::may_distribute);
        }
        if this.is_group() {
            negation.into_iter().chain([sum]).for_each(|it| terms.set_passed_over(it));
        }
        this
    }

    fn claim(
        &self,
        terms: &mut Terms,
        (symbol, shape): (Symbol, Shape),
        reduce: Reduce,
        may: MayReduce,
    ) {
        let [one, other] = [self.clone(), self.clone()];
        terms.set_shape(symbol, shape);
        terms.set_reduction(symbol, move |terms, arguments| reduce(&one, terms, symbol, arguments));
        terms.set_decreasing(symbol, move |terms, arguments| may(&other, terms, arguments));
        // In a ring nearly every open term may collapse, and `linearise` draws those instances.
        if !self.products.is_empty() {
            terms.set_narrowed(symbol);
        }
    }

    fn add(&self, terms: &mut Terms, _: Symbol, summands: &mut Arguments) -> Option<Term> {
        let mut counts: Vec<(Term, u32)> = Vec::new();
        let place =
            |of: Term, all: &[Term]| all.binary_search_by(|&it| terms.compare_structure(it, of));
        let cancels = |(summand, count): (Term, u32)| match self.negated(terms, summand) {
            Some(monomial) => place(monomial, summands).is_ok(),
            None => summand == self.zero || (count > 1 && self.coefficients == Coefficients::Bits),
        };
        if !counted(summands).any(cancels) {
            return None;
        }
        counts.extend(counted(summands).filter(|it| it.0 != self.zero));
        for at in 0..counts.len() {
            let opposite = self.negated(terms, counts[at].0).and_then(|monomial| {
                counts.binary_search_by(|it| terms.compare_structure(it.0, monomial)).ok()
            });
            if let Some(other) = opposite {
                let common = counts[at].1.min(counts[other].1);
                counts[at].1 -= common;
                counts[other].1 -= common;
            } else if self.coefficients == Coefficients::Bits {
                counts[at].1 %= 2;
            }
        }
        *summands = counts.iter().flat_map(|it| std::iter::repeat_n(it.0, it.1 as usize)).collect();
        (summands.len() < 2).then(|| summands.pop().unwrap_or(self.zero))
    }

    fn negate(&self, terms: &mut Terms, _: Symbol, arguments: &mut Arguments) -> Option<Term> {
        if self.coefficients == Coefficients::Bits {
            return Some(arguments[0]);
        }
        if self.is_monomial(terms, arguments[0]) {
            return None;
        }
        let negated: Combination = scaled(self.summands(terms, &arguments[0]), -1).collect();
        Some(self.build(terms, negated.into_iter()))
    }

    fn multiply(
        &self,
        terms: &mut Terms,
        product: Symbol,
        factors: &mut Arguments,
    ) -> Option<Term> {
        if factors.contains(&self.zero) {
            return Some(self.zero);
        }
        let lengths = factors.iter().map(|it| terms.parts(self.sum, it).len());
        if factors.iter().all(|&it| self.is_monomial(terms, it))
            || lengths.fold(1, usize::saturating_mul) > MAX_SUMMANDS
        {
            return None;
        }
        let sums: Vec<Combination> =
            factors.iter().map(|it| self.summands(terms, it).collect()).collect();
        let (mut choice, mut all) = (vec![0; sums.len()], Combination::new());
        loop {
            let chosen = || sums.iter().zip(&choice).map(|(sum, &at)| sum[at]);
            let monomial = terms.app(product, &chosen().map(|it| it.0).collect::<Arguments>());
            all.push((monomial, chosen().map(|it| it.1).product()));
            let Some(place) = (0..sums.len()).find(|&it| choice[it] + 1 < sums[it].len()) else {
                return Some(self.build(terms, all.into_iter()));
            };
            choice[..place].fill(0);
            choice[place] += 1;
        }
    }

    /// Whether an instance of one of the arguments may be no monomial.
    fn may_distribute(&self, terms: &Terms, arguments: &[Term]) -> bool {
        arguments.iter().any(|&it| !terms.keeps_top(it))
    }

    /// Whether summands may vanish or merge in an instance.
    fn may_collapse(&self, terms: &Terms, summands: &[Term]) -> bool {
        let monomials = || counted(summands).map(|it| self.negated(terms, it.0).unwrap_or(it.0));
        let may_merge = |(at, one): (usize, Term)| {
            monomials().take(at).any(|other| terms.head(one) == terms.head(other))
        };
        self.may_distribute(terms, summands)
            || monomials().count() > SHORT
            || monomials().enumerate().any(may_merge)
    }
}
