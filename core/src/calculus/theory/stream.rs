//! Unifiers that come in parts, while the search goes on.

use super::{Context, Unifier};
use crate::record::Number;

#[derive(Default)]
pub(crate) struct Streaming {
    /// The part that the inferences at hand are to give. It is 0 unless they are being resumed.
    pub(crate) part: u32,
    /// The latest part that any inference has given.
    pub(crate) last_part: u32,
    /// Whether a stream is running, and whether the last one has more to give.
    is_open: bool,
    pub(crate) has_more: bool,
    /// The premises of the inferences that have more.
    pub(crate) suspended: Vec<[Number; 2]>,
}

impl Streaming {
    /// A resumed inference has drawn all its other conclusions already.
    #[inline]
    pub(super) fn admits(&self) -> bool {
        self.part == 0 || self.is_open
    }

    /// Follows each call of the theory, with the premises that it was for.
    #[inline]
    pub(crate) fn note<I: IntoIterator<Item = [Number; 2]>>(
        &mut self,
        premises: impl FnOnce() -> I,
    ) {
        if std::mem::take(&mut self.has_more) {
            self.suspended.extend(premises());
        }
    }
}

impl Unifier<'_> {
    /// Gives outcomes lazily. `part` [emits](Self::emit) those of the part with its number, and says
    /// whether more follow.
    ///
    /// The inference gets part 0. For each later part core makes it again, from the start, when its
    /// turn comes: such streams take turns with the passive clauses. It is for
    /// [`unify`](crate::UnificationTheory::unify) and for inferences, and not for simplifications.
    pub fn stream(&mut self, part: impl FnOnce(&mut Self, u32) -> bool) {
        let Context { streaming, .. } = &mut *self.context;
        let (number, was_open) = (streaming.part, std::mem::replace(&mut streaming.is_open, true));
        let has_more = self.attempt(|unifier| part(unifier, number));
        self.context.streaming.has_more |= has_more;
        self.context.streaming.is_open = was_open;
    }
}
