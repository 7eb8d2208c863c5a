//! From the solver's learnt clauses to a derivation. Each follows from earlier clauses by unit
//! propagation; working back from the empty clause finds the ones that are needed, and their premises.

use super::Guess;

pub(super) struct Lemma {
    pub(super) clause: Vec<Guess>,
    /// Places among the given clauses followed by the lemmas.
    pub(super) premises: Vec<usize>,
}

/// The lemmas that lead to the empty clause, which is the last.
pub(super) fn derive(given: &[Vec<Guess>], learnt: &[Vec<Guess>]) -> Option<Vec<Lemma>> {
    let clauses: Vec<_> = given.iter().chain(learnt).cloned().chain([Vec::new()]).collect();
    let mut premises = vec![None; clauses.len()];
    let mut needed = vec![false; clauses.len()];
    *needed.last_mut()? = true;
    let mut propagator = Propagator::new(clauses);
    for place in (given.len()..needed.len()).rev() {
        if needed[place] {
            let used = propagator.refute_negation(place)?;
            used.iter().for_each(|&premise| needed[premise] = true);
            premises[place] = Some(used);
        }
    }
    let mut places: Vec<usize> = (0..needed.len()).collect();
    let mut lemmas = Vec::new();
    for (place, (clause, premises)) in propagator.clauses.into_iter().zip(premises).enumerate() {
        if let Some(premises) = premises {
            places[place] = given.len() + lemmas.len();
            lemmas.push(Lemma {
                clause,
                premises: premises.into_iter().map(|old| places[old]).collect(),
            });
        }
    }
    Some(lemmas)
}

struct Propagator {
    /// The first two literals of each are watched.
    clauses: Vec<Vec<Guess>>,
    /// The clauses with fewer than two literals.
    short: Vec<usize>,
    watchers: Vec<Vec<usize>>,
    /// For each true literal, the clause that implied it, if one did.
    reasons: Vec<Option<Option<usize>>>,
    trail: Vec<Guess>,
}

impl Propagator {
    fn new(clauses: Vec<Vec<Guess>>) -> Self {
        let literals =
            clauses.iter().flatten().map(|guess| 2 * guess.name() + 2).max().unwrap_or(0);
        let (mut watchers, mut short) = (vec![Vec::new(); literals], Vec::new());
        for (place, clause) in clauses.iter().enumerate() {
            match clause[..] {
                [one, other, ..] => {
                    [one, other].iter().for_each(|guess| watchers[guess.index()].push(place))
                }
                _ => short.push(place),
            }
        }
        Self { clauses, short, watchers, reasons: vec![None; literals], trail: Vec::new() }
    }

    fn is_true(&self, guess: Guess) -> bool {
        self.reasons[guess.index()].is_some()
    }

    fn assign(&mut self, guess: Guess, reason: Option<usize>) {
        if !self.is_true(guess) {
            self.reasons[guess.index()] = Some(reason);
            self.trail.push(guess);
        }
    }

    /// The earlier clauses that contradict the negation of the clause at `limit`.
    fn refute_negation(&mut self, limit: usize) -> Option<Vec<usize>> {
        for guess in self.clauses[limit].clone() {
            self.assign(!guess, None);
        }
        let used = self.conflict(limit).map(|conflict| {
            let (mut used, mut next) = (vec![conflict], 0);
            while let Some(&place) = used.get(next) {
                let reasons =
                    self.clauses[place].iter().map(|&guess| self.reasons[(!guess).index()].take());
                used.extend(reasons.flatten().flatten());
                next += 1;
            }
            used
        });
        for guess in self.trail.drain(..) {
            self.reasons[guess.index()] = None;
        }
        used
    }

    fn conflict(&mut self, limit: usize) -> Option<usize> {
        for index in 0..self.short.partition_point(|&place| place < limit) {
            let place = self.short[index];
            match self.clauses[place].first() {
                Some(&guess) if !self.is_true(!guess) => self.assign(guess, Some(place)),
                _ => return Some(place),
            }
        }
        let (mut next, mut conflict) = (0, None);
        while let Some(&guess) = self.trail.get(next).filter(|_| conflict.is_none()) {
            let mut watchers = std::mem::take(&mut self.watchers[(!guess).index()]);
            // Limits only fall, so later clauses can go for good.
            watchers.retain(|&place| {
                place < limit && (conflict.is_some() || self.visit(place, !guess, &mut conflict))
            });
            self.watchers[(!guess).index()] = watchers;
            next += 1;
        }
        conflict
    }

    /// Deals with a clause whose watched literal is `falsified`, and says whether it stays watched.
    fn visit(&mut self, place: usize, falsified: Guess, conflict: &mut Option<usize>) -> bool {
        if self.clauses[place][0] == falsified {
            self.clauses[place].swap(0, 1);
        }
        let clause = &self.clauses[place];
        let other = clause[0];
        if let Some(free) = (2..clause.len()).find(|&index| !self.is_true(!clause[index])) {
            self.watchers[clause[free].index()].push(place);
            self.clauses[place].swap(1, free);
            return false;
        }
        if self.is_true(!other) {
            *conflict = Some(place);
        } else {
            self.assign(other, Some(place));
        }
        true
    }
}
