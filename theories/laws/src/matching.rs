//! Matching modulo A and C. Normal forms depend on it, so unlike the matching that simplifies
//! clauses it tries every share of a sum.

use delsup_core::{Arguments, Shape, Symbol, Term, Terms, with_stack};
use smallvec::SmallVec;

/// Variables with their values.
pub(crate) type Values = SmallVec<[(Term, Term); 8]>;

type Next<'a> = &'a mut dyn FnMut(&mut Match<'_>) -> bool;

/// A search for a matcher. The variables of targets are constants, even where patterns share them.
pub(crate) struct Match<'a> {
    terms: &'a mut Terms,
    values: Values,
    fuel: u64,
}

pub(crate) fn value(values: &[(Term, Term)], variable: Term) -> Option<Term> {
    values.iter().find(|it| it.0 == variable).map(|it| it.1)
}

/// The normal form of an instance.
pub(crate) fn instance(terms: &mut Terms, term: Term, values: &[(Term, Term)]) -> Term {
    terms.rebuild_with(term, |_, variable| value(values, variable).unwrap_or(variable))
}

/// Takes each of `part` out of `whole`, and says whether all were there.
pub(crate) fn subtract(whole: &mut Arguments, part: &[Term]) -> bool {
    let mut remove = |term| whole.iter().position(|it| it == term).map(|at| whole.remove(at));
    part.iter().all(|term| remove(term).is_some())
}

impl<'a> Match<'a> {
    pub(crate) fn new(terms: &'a mut Terms) -> Self {
        Self { terms, values: Values::new(), fuel: u64::MAX }
    }

    /// Whether a matcher is found before the fuel is spent.
    pub(crate) fn holds_within(mut self, pairs: &[(Term, Term)], fuel: &mut u64) -> bool {
        self.fuel = *fuel;
        let holds = self.pairs(pairs, &mut |_| true);
        *fuel = self.fuel;
        holds
    }

    /// A matcher that takes each pattern to its target.
    pub(crate) fn all(mut self, pairs: &[(Term, Term)]) -> Option<Values> {
        self.pairs(pairs, &mut |_| true).then_some(self.values)
    }

    /// A matcher that takes `pattern` to the term that its top symbol would make of `targets`.
    pub(crate) fn top(mut self, pattern: Term, targets: &[Term]) -> Option<Values> {
        self.arguments(pattern, targets, &mut |_| true).then_some(self.values)
    }

    fn pairs(&mut self, pairs: &[(Term, Term)], next: Next<'_>) -> bool {
        let Some((&(pattern, target), rest)) = pairs.split_first() else { return next(self) };
        self.term(pattern, target, &mut |this| this.pairs(rest, next))
    }

    fn term(&mut self, pattern: Term, target: Term, next: Next<'_>) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        if self.terms.is_ground(pattern) {
            return pattern == target && next(self);
        }
        if self.terms.is_variable(pattern) {
            return match value(&self.values, pattern) {
                Some(known) => known == target && next(self),
                None => self.bind(pattern, target, next),
            };
        }
        self.fuel > 0
            && self.terms.symbol(pattern) == self.terms.symbol(target)
            && self.terms.size(pattern) <= self.terms.size(target)
            && {
                let targets = Arguments::from_slice(self.terms.arguments(target));
                with_stack(|| self.arguments(pattern, &targets, next))
            }
    }

    fn bind(&mut self, variable: Term, value: Term, next: Next<'_>) -> bool {
        self.values.push((variable, value));
        let is_accepted = self.terms.ty(variable) == self.terms.ty(value) && next(self);
        if !is_accepted {
            self.values.pop();
        }
        is_accepted
    }

    fn arguments(&mut self, pattern: Term, targets: &[Term], next: Next<'_>) -> bool {
        let Some(symbol) = self.terms.symbol(pattern) else { return false };
        let patterns = Arguments::from_slice(self.terms.arguments(pattern));
        match self.terms.signature().shape(symbol) {
            Shape::Ac => self.sum(symbol, patterns, Arguments::from_slice(targets), next),
            Shape::Associative => self.word(symbol, [&patterns, targets], &[], next),
            shape => {
                let mut pairs: Values =
                    patterns.iter().copied().zip(targets.iter().copied()).collect();
                // Those that leave no choice narrow the choices of the others.
                pairs.sort_by_key(|&(pattern, _)| !self.terms.is_syntactic(pattern));
                self.pairs(&pairs, next)
                    || (shape == Shape::Commutative
                        && self
                            .pairs(&[(patterns[0], targets[1]), (patterns[1], targets[0])], next))
            }
        }
    }

    /// `stretches` are what the variables among the earlier letters cover. They become terms only at
    /// the end, since to build one is to match every rule onto it.
    fn word(
        &mut self,
        symbol: Symbol,
        [patterns, targets]: [&[Term]; 2],
        stretches: &[(Term, &[Term])],
        next: Next<'_>,
    ) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        let Some((&first, rest)) = patterns.split_first() else {
            return targets.is_empty() && self.stretches(symbol, stretches, next);
        };
        if patterns.len() > targets.len() || self.fuel == 0 {
            return false;
        }
        if !self.terms.is_variable(first) {
            let go_on = &mut |this: &mut Match<'_>| {
                this.word(symbol, [rest, &targets[1..]], stretches, next)
            };
            return self.term(first, targets[0], go_on);
        }
        let (room, earlier) =
            (targets.len() - rest.len(), stretches.iter().find(|it| it.0 == first));
        (if rest.is_empty() { room } else { 1 }..=room).any(|length| {
            let (stretch, others) = targets.split_at(length);
            earlier.is_none_or(|it| it.1 == stretch)
                && value(&self.values, first)
                    .is_none_or(|it| self.terms.parts(symbol, &it) == stretch)
                && self.word(
                    symbol,
                    [rest, others],
                    &[stretches, &[(first, stretch)]].concat(),
                    next,
                )
        })
    }

    fn stretches(&mut self, symbol: Symbol, stretches: &[(Term, &[Term])], next: Next<'_>) -> bool {
        let differs = |&(variable, stretch): &(Term, &[Term])| {
            value(&self.values, variable).is_some_and(|it| self.terms.parts(symbol, &it) != stretch)
        };
        !stretches.iter().any(differs) && {
            let join = |&(variable, stretch): &(Term, &[Term])| {
                (variable, self.terms.join(symbol, stretch))
            };
            let pairs: Values = stretches.iter().map(join).collect();
            self.pairs(&pairs, next)
        }
    }

    fn sum(
        &mut self,
        symbol: Symbol,
        mut patterns: Arguments,
        mut targets: Arguments,
        next: Next<'_>,
    ) -> bool {
        let mut fits = true;
        patterns.retain(|&mut pattern| {
            let known =
                value(&self.values, pattern).or(self.terms.is_ground(pattern).then_some(pattern));
            fits = fits
                && known.is_none_or(|it| subtract(&mut targets, self.terms.parts(symbol, &it)));
            known.is_none()
        });
        if !fits || patterns.len() > targets.len() {
            return false;
        }
        // Variables are sorted last.
        match patterns.first() {
            None => targets.is_empty() && next(self),
            Some(&first) if self.terms.is_variable(first) => {
                self.share(symbol, &patterns, &targets, next)
            }
            Some(&first) => (0..targets.len()).any(|at| {
                (at == 0 || targets[at - 1] != targets[at])
                    && self.term(first, targets[at], &mut |this| {
                        let mut others = targets.clone();
                        others.remove(at);
                        this.sum(symbol, Arguments::from_slice(&patterns[1..]), others, next)
                    })
            }),
        }
    }

    /// Tries the shares of the variable that occurs most often, from the largest down.
    fn share(
        &mut self,
        symbol: Symbol,
        variables: &[Term],
        targets: &[Term],
        next: Next<'_>,
    ) -> bool {
        let Some(copies) = variables.chunk_by(Term::eq).max_by_key(|it| it.len()) else {
            return false;
        };
        let others: Arguments = variables.iter().copied().filter(|&it| it != copies[0]).collect();
        let groups: SmallVec<[_; 8]> = targets.chunk_by(Term::eq).collect();
        let most = |at: usize| groups[at].len() / copies.len();
        let mut counts: SmallVec<[_; 8]> = (0..groups.len()).map(most).collect();
        while let Some(first) = counts.iter().position(|&count| count > 0) {
            self.fuel = self.fuel.saturating_sub(1);
            let taken = || groups.iter().zip(&counts);
            let share: Arguments =
                taken().flat_map(|(group, &count)| &group[..count]).copied().collect();
            let rest: Arguments = taken()
                .flat_map(|(group, &count)| &group[count * copies.len()..])
                .copied()
                .collect();
            if others.len() <= rest.len() && others.is_empty() == rest.is_empty() {
                let share = self.terms.join(symbol, &share);
                let go_on = &mut |this: &mut Match<'_>| {
                    this.sum(symbol, others.clone(), rest.clone(), next)
                };
                if self.bind(copies[0], share, go_on) {
                    return true;
                }
            }
            if others.is_empty() || self.fuel == 0 {
                break;
            }
            counts[first] -= 1;
            (0..first).for_each(|at| counts[at] = most(at));
        }
        false
    }
}
