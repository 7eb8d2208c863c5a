//! KBO and LPO on λ-terms.
//!
//! A term is *fluid* if a substitution can change its top: a variable, with or without arguments,
//! or an abstraction that may become an η-redex. Each fluid term counts as a variable of its own,
//! and λ and the bound variables count as symbols. So a comparison holds in every βη-normal instance.

use std::cmp::Ordering;

use delsup_core::{Head, OrderKind, Precedence, Term, TermOrder, Terms, with_stack};
use smallvec::SmallVec;

use crate::lambda::{is_applied_variable, is_flex};

/// A comparison that needs more steps than this has no answer.
const STEPS: u32 = 20_000;

pub(crate) struct LambdaOrder {
    kind: OrderKind,
    precedence: Precedence,
    first_order: Box<dyn TermOrder>,
    steps_left: u32,
}

fn is_fluid(terms: &Terms, term: Term) -> bool {
    is_flex(terms, term)
        || (terms.head(term) == Head::Lambda && !terms.is_ground(term) && may_shorten(terms, term))
}

/// Values are closed, so only β-reduction can move or erase the variable that η looks for.
fn may_shorten(terms: &Terms, abstraction: Term) -> bool {
    let mut reduces = false;
    terms.walk(abstraction, |term| {
        reduces |= is_applied_variable(terms, term) && terms.loose(term) > 0;
        !reduces && !terms.is_ground(term)
    });
    let body = crate::lambda::body(terms, abstraction);
    let ends_open = |&last: &Term| terms.symbol(last).is_none();
    reduces && (is_flex(terms, body) || terms.arguments(body).last().is_some_and(ends_open))
}

impl LambdaOrder {
    pub(crate) fn new(kind: OrderKind, precedence: Precedence) -> Self {
        Self { kind, first_order: kind.build(precedence.clone()), precedence, steps_left: 0 }
    }

    fn step(&mut self) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        Some(())
    }

    /// Symbols are above abstractions, and those above bound variables. Only `$true` and `$false`
    /// are lower still.
    fn heads(&self, terms: &Terms, left: Term, right: Term) -> Ordering {
        let key = |term| {
            let rank = match terms.head(term) {
                Head::Symbol(symbol) if symbol.index() < 2 => (0, self.precedence.rank(symbol)),
                Head::Bound(index) | Head::Variable(index) => (1, index),
                Head::Lambda => (2, 0),
                Head::Symbol(symbol) => (3, self.precedence.rank(symbol)),
            };
            (rank, terms.arity(term), terms.ty(term))
        };
        key(left).cmp(&key(right))
    }

    /// The weight of a term. Each of its fluid parts adds `sign` to its balance.
    fn weigh(
        &mut self,
        terms: &Terms,
        term: Term,
        sign: i32,
        balance: &mut SmallVec<[(Term, i32); 8]>,
    ) -> Option<i64> {
        let (mut weight, mut pending) = (0, SmallVec::<[Term; 16]>::from_slice(&[term]));
        while let Some(term) = pending.pop() {
            self.step()?;
            if is_fluid(terms, term) {
                weight += 1;
                match balance.iter_mut().find(|entry| entry.0 == term) {
                    Some(entry) => entry.1 += sign,
                    None => balance.push((term, sign)),
                }
                continue;
            }
            weight += i64::from(Some(terms.weight(term)).filter(|&it| it < u32::MAX)?);
            for &argument in terms.arguments(term).iter().filter(|&&it| !terms.is_ground(it)) {
                weight -= i64::from(terms.weight(argument));
                pending.push(argument);
            }
        }
        Some(weight)
    }

    fn kbo(&mut self, terms: &Terms, mut left: Term, mut right: Term) -> Option<Ordering> {
        let (mut may_be_greater, mut may_be_less) = (true, true);
        loop {
            let balance = &mut SmallVec::new();
            let weights = [(left, 1), (right, -1)].map(|it| self.weigh(terms, it.0, it.1, balance));
            may_be_greater &= balance.iter().all(|entry| entry.1 >= 0);
            may_be_less &= balance.iter().all(|entry| entry.1 <= 0);
            let by_weight = weights[0]?.cmp(&weights[1]?);
            let verdict = match (is_fluid(terms, left), is_fluid(terms, right)) {
                (true, true) => return None,
                (true, false) => Ordering::Less,
                (false, true) => Ordering::Greater,
                (false, false) => by_weight.then_with(|| self.heads(terms, left, right)),
            };
            match verdict {
                Ordering::Greater => return may_be_greater.then_some(verdict),
                Ordering::Less => return may_be_less.then_some(verdict),
                Ordering::Equal => {
                    let pairs = terms.arguments(left).iter().zip(terms.arguments(right));
                    (left, right) = pairs.map(|(&a, &b)| (a, b)).find(|(a, b)| a != b)?;
                }
            }
        }
    }

    /// Every case is monotone in its recursive calls, so a `false` for lack of steps is safe.
    fn lpo(&mut self, terms: &Terms, left: Term, right: Term) -> bool {
        if left == right || self.step().is_none() || is_fluid(terms, left) {
            return false;
        }
        let (lefts, rights) = (terms.arguments(left), terms.arguments(right));
        let reaches = |this: &mut Self, from: &[Term]| {
            from.iter().any(|&it| it == right || this.lpo(terms, it, right))
        };
        let tops = |this: &mut Self, all: &[Term]| all.iter().all(|&it| this.lpo(terms, left, it));
        with_stack(|| match self.heads(terms, left, right) {
            _ if is_fluid(terms, right) => reaches(self, lefts),
            Ordering::Greater => tops(self, rights),
            Ordering::Less => reaches(self, lefts),
            Ordering::Equal => {
                (0..lefts.len()).find(|&at| lefts[at] != rights[at]).is_some_and(|at| {
                    if self.lpo(terms, lefts[at], rights[at]) {
                        tops(self, &rights[at + 1..])
                    } else {
                        reaches(self, &lefts[at + 1..])
                    }
                })
            }
        })
    }
}

impl TermOrder for LambdaOrder {
    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        // Core's orderings agree with these wherever they have an answer.
        if left == right || !(terms.is_higher_order(left) || terms.is_higher_order(right)) {
            return self.first_order.compare(terms, left, right);
        }
        self.steps_left = STEPS;
        if self.kind != OrderKind::Lpo {
            self.kbo(terms, left, right)
        } else if self.lpo(terms, left, right) {
            Some(Ordering::Greater)
        } else {
            self.lpo(terms, right, left).then_some(Ordering::Less)
        }
    }
}
