//! Matching modulo a theory, with backtracking.

use smallvec::SmallVec;

use crate::calculus::theory::Context;
use crate::logic::{Head, Matching, Shape, Symbol, Term, Terms};

/// What to do with a matcher. It returns true to accept it and end the search.
pub type Found<'a> = dyn FnMut(&mut Matcher<'_>) -> bool + 'a;

/// A matching problem under way. Its methods keep their bindings only if they return true.
pub struct Matcher<'a> {
    pub(crate) context: &'a mut Context,
    pub(crate) matching: &'a mut Matching,
}

impl Matcher<'_> {
    /// The terms.
    pub fn terms(&self) -> &Terms {
        &self.context.terms
    }

    /// The terms, to add to.
    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.context.terms
    }

    /// The bindings so far.
    pub fn matching(&self) -> &Matching {
        self.matching
    }

    /// Whether the target is a [sealed](crate::UnificationTheory::seals) constraint, or stands beside one.
    /// An instance in which a reduction applies is then no match.
    pub fn is_by_shape(&self) -> bool {
        self.context.is_by_shape
    }

    /// Counts a step, and says whether the search still has time.
    pub fn tick(&mut self) -> bool {
        self.context.clock.tick()
    }

    /// Matches each pattern onto its target, modulo the theory.
    pub fn pairs(&mut self, pairs: &[(Term, Term)], found: &mut Found<'_>) -> bool {
        crate::logic::with_stack(|| {
            self.context.match_pairs(self.matching, pairs, &mut |context, matching| {
                found(&mut Matcher { context, matching })
            })
        })
    }

    /// Matches modulo the law of a commutative or an associative symbol on top, and any other pair by
    /// its [`arguments`](Self::arguments).
    pub fn by_shape(&mut self, pattern: Term, target: Term, found: &mut Found<'_>) -> bool {
        let terms = self.terms();
        if terms.is_ground(pattern) {
            return self.arguments(pattern, target, found);
        }
        if let Some([words, targets]) = terms.operands(Shape::Associative, pattern, target)
            && let Some(symbol) = terms.symbol(pattern)
        {
            return self.words(symbol, &words, &targets, found);
        }
        let operands = terms.operands(Shape::Commutative, pattern, target);
        let swapped =
            operands.and_then(|[patterns, targets]| match (&patterns[..], &targets[..]) {
                (&[a, b], &[c, d]) if a != b && c != d => Some([(a, d), (b, c)]),
                _ => None,
            });
        self.arguments(pattern, target, found) || swapped.is_some_and(|it| self.pairs(&it, found))
    }

    /// The first pattern takes each prefix of the targets that it may stand for.
    fn words(
        &mut self,
        symbol: Symbol,
        patterns: &[Term],
        targets: &[Term],
        found: &mut Found<'_>,
    ) -> bool {
        let Some((&first, rest)) = patterns.split_first() else {
            return targets.is_empty() && found(self);
        };
        let room = targets.len().saturating_sub(rest.len());
        let (least, most) = match self.terms().as_variable(first).map(|it| self.matching.get(it)) {
            None => (1, 1),
            Some(Some(value)) => [self.terms().parts(symbol, &value).len(); 2].into(),
            Some(None) if rest.is_empty() => (room.max(1), room),
            Some(None) => (1, room),
        };
        let known = rest.iter().take_while(|&&it| self.terms().is_ground(it)).count();
        let fits = |&length: &usize| targets[length..].starts_with(&rest[..known]);
        (least..=most.min(room)).filter(fits).any(|length| {
            let prefix = self.terms_mut().join(symbol, &targets[..length]);
            self.tick()
                && self.pairs(&[(first, prefix)], &mut |matcher| {
                    matcher.words(symbol, rest, &targets[length..], found)
                })
        })
    }

    /// Matches two terms with one rigid head argument by argument, modulo the theory.
    pub fn arguments(&mut self, pattern: Term, target: Term, found: &mut Found<'_>) -> bool {
        let terms = self.terms();
        if terms.is_ground(pattern) {
            return pattern == target && found(self);
        }
        if !terms.same_top(pattern, target) || matches!(terms.head(pattern), Head::Variable(_)) {
            return false;
        }
        let pairs = terms.arguments(pattern).iter().zip(terms.arguments(target));
        let mut pairs: SmallVec<[_; 4]> =
            pairs.map(|(&pattern, &target)| (pattern, target)).collect();
        // Syntactic pairs leave no choice, and their bindings narrow the others'.
        pairs.sort_by_key(|&(pattern, _)| !terms.is_syntactic(pattern));
        self.pairs(&pairs, found)
    }
}
