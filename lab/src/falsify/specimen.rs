//! A case of any logic, as a run and a stored counterexample see it.

use super::case::{Case, Configuration};
use super::{Property, higher, numbers, shrink};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Specimen {
    FirstOrder(Case),
    HigherOrder(higher::Case),
    Arithmetic(numbers::Case),
}

impl Specimen {
    pub(super) fn property(&self) -> Property {
        match self {
            Self::FirstOrder(case) => case.property,
            Self::HigherOrder(case) => case.property,
            Self::Arithmetic(case) => case.property,
        }
    }

    pub(super) fn configuration(&self) -> &Configuration {
        match self {
            Self::FirstOrder(case) => &case.configuration,
            Self::HigherOrder(case) => &case.configuration,
            Self::Arithmetic(case) => &case.configuration,
        }
    }

    pub(super) fn configuration_mut(&mut self) -> &mut Configuration {
        match self {
            Self::FirstOrder(case) => &mut case.configuration,
            Self::HigherOrder(case) => &mut case.configuration,
            Self::Arithmetic(case) => &mut case.configuration,
        }
    }

    pub(super) fn peer(&self) -> Option<&String> {
        match self {
            Self::FirstOrder(case) => case.peer.as_ref(),
            Self::HigherOrder(_) | Self::Arithmetic(_) => None,
        }
    }

    pub(super) fn clause_count(&self) -> usize {
        match self {
            Self::FirstOrder(case) => case.clauses.len(),
            Self::HigherOrder(case) => case.clauses.len(),
            Self::Arithmetic(case) => case.clauses.len(),
        }
    }

    pub(super) fn listing(&self) -> String {
        match self {
            Self::FirstOrder(case) => case.signature.listing(case.problem()),
            Self::HigherOrder(case) => case.listing(),
            Self::Arithmetic(case) => case.listing(),
        }
    }

    /// Orders cases by how much there is to read.
    pub(super) fn measure(&self) -> impl Ord + use<> {
        match self {
            Self::FirstOrder(case) => (case.clauses.len(), None, Some(shrink::measure(case))),
            Self::HigherOrder(case) => (case.clauses.len(), Some(case.measure()), None),
            Self::Arithmetic(case) => (case.clauses.len(), Some(case.measure()), None),
        }
    }

    pub(super) fn shrunk(mut self, mut fails: impl FnMut(&Self) -> bool) -> Self {
        loop {
            let neighbours: Vec<_> = match self {
                Self::FirstOrder(case) => {
                    let fails = |it: &Case| fails(&Self::FirstOrder(it.clone()));
                    return Self::FirstOrder(shrink::shrink(case, fails));
                }
                Self::HigherOrder(ref it) => {
                    higher::neighbours(it).into_iter().map(Self::HigherOrder).collect()
                }
                Self::Arithmetic(ref it) => {
                    numbers::neighbours(it).into_iter().map(Self::Arithmetic).collect()
                }
            };
            let Some(smaller) = neighbours.into_iter().find(&mut fails) else { return self };
            self = smaller;
        }
    }
}
