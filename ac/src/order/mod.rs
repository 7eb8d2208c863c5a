//! AC-compatible orderings, as Yamada, Winkler, Hirokawa and Middeldorp define them in *AC-KBO
//! Revisited*. The two share their way of comparing two sums.

mod kbo;
mod rpo;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use delsup_core::{Arguments, OrderKind, Precedence, Symbol, Term, TermOrder, Terms};

/// A comparison that needs more steps than this has no answer.
const STEPS: u32 = 4000;

pub(crate) fn ordering(kind: OrderKind, precedence: Precedence) -> Box<dyn TermOrder> {
    let steps = Steps { precedence, left: 0 };
    match kind {
        OrderKind::Lpo => Box::new(Both(rpo::Rpo(steps))),
        _ => Box::new(Both(kbo::Kbo::new(steps))),
    }
}

struct Steps {
    precedence: Precedence,
    left: u32,
}

impl Steps {
    fn take(&mut self) -> bool {
        self.left = self.left.saturating_sub(1);
        self.left > 0
    }
}

/// A strict ordering. Each case is monotone in its recursive calls, so a `false` for lack of steps
/// is safe.
trait Strict: Send + Sized {
    fn steps(&mut self) -> &mut Steps;

    fn greater(&mut self, terms: &Terms, left: Term, right: Term) -> bool;

    /// The multiset extension, for lists with no common member.
    fn dominates(&mut self, terms: &Terms, left: &[Term], right: &[Term]) -> bool {
        !left.is_empty()
            && right.iter().all(|&right| left.iter().any(|&left| self.greater(terms, left, right)))
    }

    /// Compares two sums with no common summand: by the summands whose heads are above `symbol`,
    /// then by length, then by the other summands. A variable on the right may become any of these.
    fn sum_greater(
        &mut self,
        terms: &Terms,
        symbol: Symbol,
        left: &[Term],
        right: &[Term],
    ) -> bool {
        let precedence = &self.steps().precedence;
        let rank = |term: &Term| terms.symbol(*term).map(|head| precedence.compare(head, symbol));
        let part = |terms: &[Term], wanted: &[Option<Ordering>]| -> Arguments {
            terms.iter().filter(|term| wanted.contains(&rank(term))).copied().collect()
        };
        let left_big = part(left, &[Some(Ordering::Greater)]);
        let right_big = part(right, &[Some(Ordering::Greater), None]);
        let left_small = part(left, &[Some(Ordering::Less)]);
        if !left_big.is_empty() || !right_big.is_empty() {
            return self.dominates(terms, &left_big, &right_big);
        }
        left.len() > right.len()
            || (left.len() == right.len() && self.dominates(terms, &left_small, right))
    }
}

struct Both<S>(S);

impl<S: Strict> TermOrder for Both<S> {
    fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
        let mut greater = |left, right| {
            self.0.steps().left = STEPS;
            self.0.greater(terms, left, right)
        };
        if left == right {
            Some(Ordering::Equal)
        } else if greater(left, right) {
            Some(Ordering::Greater)
        } else {
            greater(right, left).then_some(Ordering::Less)
        }
    }
}
