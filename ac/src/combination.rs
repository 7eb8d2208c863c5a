//! Linear combinations of terms, with coefficients of any kind.

use delsup_core::{Term, Terms};
use smallvec::SmallVec;

/// Different terms, each with a coefficient that is not 0.
pub type Combination<C> = SmallVec<[(Term, C); 8]>;

/// Adds up the coefficients of equal terms. `settle` may then reduce each, and says whether it stays.
///
/// The result is in an order that depends only on the terms' structure, so that an inference can be
/// made again.
#[inline]
pub fn gather<C>(
    terms: &Terms,
    summands: impl IntoIterator<Item = (Term, C)>,
    add: impl Fn(&mut C, &C),
    settle: impl Fn(&mut C) -> bool,
) -> Combination<C> {
    let mut all: Combination<C> = summands.into_iter().collect();
    all.sort_by(|one, other| terms.compare_structure(one.0, other.0));
    all.dedup_by(|later, first| {
        (later.0 == first.0).then(|| add(&mut first.1, &later.1)).is_some()
    });
    all.retain(|summand| settle(&mut summand.1));
    all
}
