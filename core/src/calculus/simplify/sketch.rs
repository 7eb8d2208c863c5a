//! A few bits about a term that all its instances share, to rule matches out before they are tried.
//!
//! Each bit stands for paths from the top. Below a symbol that a theory has claimed a path does not say
//! which argument it enters, but it counts how many arguments are alike. That is what filters sums,
//! whose arguments the trees cannot read.

use crate::logic::{Shape, Term, Terms};

const LEVELS: u32 = 4;
/// Later arguments are left out, or not counted.
const WIDTH: usize = 8;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Paths([u64; 2]);

fn step(path: u32, label: u32) -> u32 {
    (path ^ label.rotate_left(11)).wrapping_mul(0x9e37_79b1).rotate_left(7)
}

impl Paths {
    /// The paths of a pattern that the trees cannot filter. Others need none.
    pub(super) fn of_pattern(terms: &Terms, sides: &[Term]) -> Self {
        if sides.iter().all(|&side| terms.is_syntactic(side)) {
            Self::default()
        } else {
            Self::of(terms, sides)
        }
    }

    pub(super) fn of(terms: &Terms, sides: &[Term]) -> Self {
        let mut paths = Self::default();
        for (place, &side) in sides.iter().enumerate() {
            paths.add(terms, side, place as u32);
        }
        paths
    }

    /// Adds the paths of a term, each after `prefix`.
    pub(super) fn add(&mut self, terms: &Terms, term: Term, prefix: u32) {
        self.add_levels(terms, term, prefix, LEVELS);
    }

    fn set(&mut self, path: u32) {
        self.0[(path >> 6 & 1) as usize] |= 1 << (path % 64);
    }

    fn add_levels(&mut self, terms: &Terms, term: Term, path: u32, levels: u32) {
        let Some(symbol) = terms.symbol(term).filter(|_| levels > 0 && terms.keeps_top(term))
        else {
            return;
        };
        let (here, arguments) = (step(path, symbol.0), terms.arguments(term));
        self.set(here);
        if terms.shape(term) == Shape::Free {
            for (place, &argument) in arguments.iter().enumerate().take(WIDTH) {
                self.add_levels(terms, argument, here.wrapping_add(place as u32), levels - 1);
            }
            return;
        }
        for (place, &argument) in arguments.iter().enumerate() {
            self.add_levels(terms, argument, here, levels - 1);
            if (2..WIDTH).contains(&place) {
                self.set(step(here, !(place as u32)));
            }
            let head = terms.symbol(argument);
            let alike = arguments[..place]
                .iter()
                .filter(|&&other| terms.symbol(other) == head)
                .take(WIDTH)
                .count();
            if let Some(head) = head.filter(|_| alike > 0) {
                self.set(step(step(here, head.0), !(alike as u32)));
            }
        }
    }

    #[inline]
    pub(super) fn within(self, other: Self) -> bool {
        (self.0[0] & !other.0[0]) | (self.0[1] & !other.0[1]) == 0
    }
}

/// Picks out the patterns that may match onto some targets.
pub(super) struct Sieve<'a> {
    terms: &'a Terms,
    targets: &'a [Term],
    /// Those of the targets, once they have been worth working out.
    paths: Option<Paths>,
}

impl<'a> Sieve<'a> {
    #[inline]
    pub(super) fn new(terms: &'a Terms, targets: &'a [Term]) -> Self {
        Self { terms, targets, paths: None }
    }

    #[inline]
    pub(super) fn sift<T>(
        &mut self,
        candidates: &[T],
        paths: impl Fn(&T) -> Paths,
        keep: impl FnMut(&T),
    ) {
        let &mut Self { terms, targets, .. } = self;
        if candidates.len() > 2 && targets.iter().any(|&target| !terms.is_syntactic(target)) {
            self.paths.get_or_insert_with(|| Paths::of(terms, targets));
        }
        let fits = |it: &&T| self.paths.is_none_or(|targets| paths(it).within(targets));
        candidates.iter().filter(fits).for_each(keep);
    }
}

#[cfg(test)]
mod tests;
