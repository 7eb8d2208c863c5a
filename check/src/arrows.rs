//! Function types. Equal types have equal handles.

use rustc_hash::FxHashMap;

/// A sort, or in higher-order logic any type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Sort(u32);

impl Sort {
    pub(crate) const BOOL: Self = Self::base(0);
    pub(crate) const INDIVIDUAL: Self = Self::base(1);
    pub(crate) const INTEGER: Self = Self::base(2);
    pub(crate) const RATIONAL: Self = Self::base(3);
    pub(crate) const REAL: Self = Self::base(4);

    pub(crate) fn is_number(self) -> bool {
        matches!(self, Self::INTEGER | Self::RATIONAL | Self::REAL)
    }

    /// Sorts are even, and function types are odd.
    pub(crate) const fn base(number: usize) -> Self {
        Self(2 * number as u32)
    }

    pub(crate) fn number(self) -> usize {
        self.0 as usize / 2
    }
}

#[derive(Default)]
pub(crate) struct Arrows {
    parts: Vec<(Sort, Sort)>,
    handles: FxHashMap<(Sort, Sort), Sort>,
}

impl Arrows {
    pub(crate) fn make(&mut self, domain: Sort, range: Sort) -> Sort {
        *self.handles.entry((domain, range)).or_insert_with(|| {
            self.parts.push((domain, range));
            Sort(2 * self.parts.len() as u32 - 1)
        })
    }

    pub(crate) fn curried(&mut self, domains: &[Sort], range: Sort) -> Sort {
        domains.iter().rev().fold(range, |range, &domain| self.make(domain, range))
    }

    /// The domain and the range of a function type.
    pub(crate) fn split(&self, sort: Sort) -> Option<(Sort, Sort)> {
        (sort.0 % 2 == 1).then(|| self.parts[sort.number()])
    }
}
