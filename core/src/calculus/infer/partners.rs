//! Where superposition finds its second premise.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::clause::Side;
use super::extensionality::{disequations, extensional_literal};
use super::{Clause, ClauseId, Clauses};
use crate::calculus::index::PartnerIndex;
use crate::calculus::theory::{Rules, UnificationTheory};
use crate::logic::{Head, Term, Terms};

/// A side of an active clause.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub(super) clause: ClauseId,
    pub(super) side: u32,
}

/// The theory's index of terms, and the sides in which each term occurs.
pub(super) struct Places {
    pub(super) index: Box<dyn PartnerIndex>,
    places: FxHashMap<Term, SmallVec<[Place; 2]>>,
}

impl Places {
    fn insert(&mut self, terms: &Terms, term: Term, place: Place) {
        let places = self.places.entry(term).or_default();
        if places.is_empty() {
            self.index.insert(terms, term);
        }
        places.push(place);
    }

    /// Whether to unify with an indexed term. A theory may take long over one that is stale, but
    /// syntactic unification is cheaper than this test.
    pub(super) fn is_worth_unifying(&self, terms: &Terms, clauses: &Clauses, term: Term) -> bool {
        terms.is_syntactic(term)
            || self.of(term).iter().any(|place| clauses.is_active(place.clause))
    }

    pub(super) fn of(&self, term: Term) -> &[Place] {
        self.places.get(&term).map_or(&[], |places| places)
    }
}

pub(crate) struct Partners {
    /// Sides of positive literals.
    pub(super) from: Places,
    /// Subterms of sides.
    pub(super) into: Places,
    /// For each binary rule, the keys of its two premises. Here `side` is the index of a key.
    pub(super) keys: Vec<[Places; 2]>,
    /// The two premises of extensionality resolution. Here `side` is the index of a literal.
    pub(super) extensional: Vec<Place>,
    pub(super) disequations: Vec<Place>,
    /// Superposition at the top of a positive atom gives only tautologies.
    skips_tautologies: bool,
}

impl Partners {
    pub(crate) fn new(theory: &dyn UnificationTheory, rules: &Rules) -> Self {
        let places = |index: Option<fn() -> _>| Places {
            index: index.map_or_else(|| theory.partner_index(), |index| index()),
            places: FxHashMap::default(),
        };
        Self {
            from: places(None),
            into: places(None),
            keys: rules.binary().map(|(_, rule)| [rule.index; 2].map(places)).collect(),
            extensional: Vec::new(),
            disequations: Vec::new(),
            skips_tautologies: rules.simplify,
        }
    }

    pub(crate) fn insert(&mut self, terms: &Terms, clause: &Clause) {
        let place = |side| Place { clause: clause.id, side };
        self.extensional
            .extend(extensional_literal(terms, clause).map(|index| place(index as u32)));
        self.disequations.extend(disequations(terms, clause).map(place));
        for (key, index) in clause.keys.iter().zip(0..) {
            self.keys[key.rule][key.premise].insert(terms, key.term, place(index));
        }
        for (index, side) in clause.sides.iter().enumerate() {
            let place = place(index as u32);
            if side.is_source(terms) {
                self.from.insert(terms, side.term, place);
            }
            for target in self.targets(terms, side) {
                self.into.insert(terms, target, place);
            }
        }
    }

    /// Takes out the keys that count once, and that an active clause has already.
    pub(crate) fn drop_known_keys(&self, rules: &Rules, clauses: &Clauses, clause: &mut Clause) {
        let once: Vec<_> = rules.binary().map(|(_, rule)| rule.is_once_for_each_key).collect();
        clause.keys.retain(|key| {
            let mut holders = self.keys[key.rule][1].of(key.term).iter();
            !(once[key.rule] && key.premise == 1 && holders.any(|it| clauses.is_active(it.clause)))
        });
    }

    /// The subterms of a side that superposition replaces.
    pub(super) fn targets(&self, terms: &Terms, side: &Side) -> SmallVec<[Term; 16]> {
        subterms(terms, side, self.skips_tautologies && side.positive && side.other == Term::TRUE)
    }

    /// Roughly how many inferences a side would take part in.
    pub(super) fn count(&self, terms: &Terms, side: &Side) -> usize {
        let mut found = Vec::new();
        let mut count = |places: &Places, term| {
            found.clear();
            places.index.partners(terms, term, &mut found);
            found.iter().map(|&term| places.of(term).len()).sum::<usize>()
        };
        let from = if side.positive { count(&self.into, side.term) } else { 0 };
        from + self
            .targets(terms, side)
            .into_iter()
            .map(|term| count(&self.from, term))
            .sum::<usize>()
    }

    fn all(&self) -> impl Iterator<Item = &Places> {
        [&self.from, &self.into].into_iter().chain(self.keys.iter().flatten())
    }

    /// The indexed terms. Some are extensions of retired clauses, which nothing else holds.
    pub(crate) fn roots(&self) -> impl Iterator<Item = Term> {
        self.all().flat_map(|places| places.places.keys().copied())
    }

    pub(crate) fn bytes(&self) -> usize {
        200 * self.all().map(|places| places.places.len()).sum::<usize>()
    }
}

/// The different subterms of a side that superposition may replace: no variable, nothing below a
/// variable, and nothing that a λ above it binds.
#[inline]
pub(super) fn subterms(terms: &Terms, side: &Side, skips_top: bool) -> SmallVec<[Term; 16]> {
    let mut targets = SmallVec::new();
    if side.is_extended() {
        targets.push(side.term);
        return targets;
    }
    let mut seen = FxHashSet::default();
    terms.walk(side.term, |term| {
        if terms.is_variable(term) || !seen.insert(term) {
            return false;
        }
        if terms.loose(term) == 0
            && !(skips_top && term == side.term)
            && !terms.is_passed_over(term)
        {
            targets.push(term);
        }
        !matches!(terms.head(term), Head::Variable(_))
    });
    targets
}
