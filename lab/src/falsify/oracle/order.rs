//! The orderings on ground terms, straight from their definitions.

use std::cmp::Ordering;

use crate::falsify::syntax::{Literal, Term};

/// A total ordering on ground terms. Each table is indexed by symbols.
pub(crate) struct GroundOrder {
    /// The precedence.
    pub(crate) ranks: Vec<u32>,
    /// KBO's weights, or `None` for LPO.
    pub(crate) weights: Option<Vec<u32>>,
    /// Whole sides compare by the levels of their heads first.
    pub(crate) levels: Vec<u32>,
}

fn head(term: &Term) -> usize {
    term.symbol().expect("the term is ground")
}

/// An ordering in which any two ground terms compare, and are equal if the theory says so.
pub(crate) trait Total {
    fn terms(&self, left: &Term, right: &Term) -> Ordering;

    /// The most symbols that the theory may unify for an overlap at a position of `side`.
    fn overlap(&self, side: &Term, position: usize) -> usize {
        side.subterms().nth(position).map_or(0, Term::size)
    }

    fn is_reflexive(&self, literal: &Literal) -> bool {
        self.terms(&literal.sides[0], &literal.sides[1]).is_eq()
    }

    /// `s ≈ t` is the multiset `{s, t}`, and `s ≉ t` is `{s, s, t, t}`.
    fn literals(&self, left: &Literal, right: &Literal) -> Ordering {
        let [left, right] = [left, right].map(|literal| {
            literal.sides.iter().cycle().take(if literal.positive { 2 } else { 4 }).collect()
        });
        multisets(left, right, |s, t| self.terms(s, t))
    }

    fn clauses(&self, left: &[Literal], right: &[Literal]) -> Ordering {
        multisets(left.iter().collect(), right.iter().collect(), |a, b| self.literals(a, b))
    }
}

impl Total for GroundOrder {
    fn terms(&self, left: &Term, right: &Term) -> Ordering {
        let level = |term: &Term| (*term != Term::TRUE, self.levels[head(term)]);
        level(left).cmp(&level(right)).then_with(|| match &self.weights {
            _ if left == right => Ordering::Equal,
            Some(weights) => self.kbo(weights, left, right),
            None if self.lpo_greater(left, right) => Ordering::Greater,
            None => Ordering::Less,
        })
    }
}

impl GroundOrder {
    fn kbo(&self, weights: &[u32], left: &Term, right: &Term) -> Ordering {
        let key = |term: &Term| {
            let weight: u32 = term.subterms().map(|part| weights[head(part)]).sum();
            (weight, self.ranks[head(term)])
        };
        key(left).cmp(&key(right)).then_with(|| {
            first_difference(left, right).map_or(Ordering::Equal, |(s, t)| self.kbo(weights, s, t))
        })
    }

    fn lpo_greater(&self, left: &Term, right: &Term) -> bool {
        let wins_at_the_top = || match self.ranks[head(left)].cmp(&self.ranks[head(right)]) {
            Ordering::Equal => {
                first_difference(left, right).is_some_and(|(s, t)| self.lpo_greater(s, t))
            }
            by_precedence => by_precedence.is_gt(),
        };
        left.arguments().iter().any(|part| part == right || self.lpo_greater(part, right))
            || wins_at_the_top()
                && right.arguments().iter().all(|part| self.lpo_greater(left, part))
    }
}

fn first_difference<'a>(left: &'a Term, right: &'a Term) -> Option<(&'a Term, &'a Term)> {
    left.arguments().iter().zip(right.arguments()).find(|(s, t)| s != t)
}

/// Under a total order, multisets compare as their descending sequences do.
fn multisets<T>(
    mut left: Vec<&T>,
    mut right: Vec<&T>,
    compare: impl Fn(&T, &T) -> Ordering,
) -> Ordering {
    left.sort_by(|a, b| compare(b, a));
    right.sort_by(|a, b| compare(b, a));
    let mut pairs = left.iter().zip(&right).map(|(a, b)| compare(a, b));
    pairs.find(|order| order.is_ne()).unwrap_or(left.len().cmp(&right.len()))
}
