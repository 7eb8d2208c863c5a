//! Schulz's fingerprint index: a trie over what terms have at a few fixed positions.

use super::{PartnerIndex, Top};
use crate::logic::{Term, Terms};

const POSITIONS: [&[usize]; 8] = [&[], &[0], &[1], &[2], &[0, 0], &[0, 1], &[1, 0], &[1, 1]];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Feature {
    /// Instances may have anything at the position, or lack it.
    Unknown,
    Variable,
    /// No instance has the position.
    Absent,
    Symbol(Top),
}

impl Feature {
    fn at(terms: &Terms, mut term: Term, position: &[usize]) -> Self {
        for &index in position {
            match Top::of(terms, term) {
                Some(top) if index < top.arity as usize => term = terms.argument(term, index),
                Some(top) if top.arity as usize == terms.arity(term) => return Self::Absent,
                _ => return Self::Unknown,
            }
        }
        Top::of(terms, term).map_or(Self::Variable, Self::Symbol)
    }

    fn may_unify(self, other: Self) -> bool {
        match (self.min(other), self.max(other)) {
            (Self::Unknown, _) => true,
            (Self::Variable, other) => other != Self::Absent,
            (one, other) => one == other,
        }
    }
}

/// Partners are the terms that do not clash with the query at eight positions near the top.
#[derive(Debug, Default)]
pub struct FingerprintIndex {
    /// Sorted by feature.
    children: Vec<(Feature, FingerprintIndex)>,
    terms: Vec<Term>,
}

impl FingerprintIndex {
    fn collect(&self, features: &[Feature], found: &mut Vec<Term>) {
        let Some((&feature, rest)) = features.split_first() else {
            return found.extend_from_slice(&self.terms);
        };
        let mut scanned = &self.children[..];
        if let Feature::Symbol(_) | Feature::Absent = feature {
            if let Ok(index) = scanned.binary_search_by_key(&feature, |child| child.0) {
                scanned[index].1.collect(rest, found);
            }
            scanned = &scanned[..scanned.partition_point(|child| child.0 < Feature::Absent)];
        }
        for (_, child) in scanned.iter().filter(|child| child.0.may_unify(feature)) {
            child.collect(rest, found);
        }
    }
}

impl PartnerIndex for FingerprintIndex {
    fn insert(&mut self, terms: &Terms, term: Term) {
        let mut node = self;
        for position in POSITIONS {
            let feature = Feature::at(terms, term, position);
            let place = node.children.binary_search_by_key(&feature, |child| child.0);
            let index = place.unwrap_or_else(|index| {
                node.children.insert(index, (feature, Self::default()));
                index
            });
            node = &mut node.children[index].1;
        }
        node.terms.push(term);
    }

    fn partners(&self, terms: &Terms, query: Term, found: &mut Vec<Term>) {
        self.collect(&POSITIONS.map(|position| Feature::at(terms, query, position)), found);
    }
}
