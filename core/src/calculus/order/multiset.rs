//! The multiset extension of a partial order.

use std::cmp::Ordering;

use smallvec::SmallVec;

/// Compares two multisets: after `same` members have cancelled, one is greater if each member of
/// the other is below one of its own.
pub fn compare_multisets<T>(
    left: &[T],
    right: &[T],
    same: impl Fn(&T, &T) -> bool,
    mut compare: impl FnMut(&T, &T) -> Option<Ordering>,
) -> Option<Ordering> {
    // Each member comes with whether it is below one on the other side.
    let mut rights: SmallVec<[(&T, bool); 8]> =
        right.iter().map(|member| (member, false)).collect();
    let mut lefts: SmallVec<[(&T, bool); 8]> = SmallVec::new();
    for member in left {
        match rights.iter().position(|(other, _)| same(member, other)) {
            Some(index) => drop(rights.swap_remove(index)),
            None => lefts.push((member, false)),
        }
    }
    if lefts.is_empty() || rights.is_empty() {
        return Some(lefts.len().cmp(&rights.len()));
    }
    for (left, left_below) in &mut lefts {
        for (right, right_below) in &mut rights {
            // By transitivity, what a dominated member dominates is dominated anyway.
            if !*left_below && !*right_below {
                match compare(left, right) {
                    Some(Ordering::Greater) => *right_below = true,
                    Some(Ordering::Less) => *left_below = true,
                    _ => {}
                }
            }
        }
    }
    if rights.iter().all(|&(_, below)| below) {
        Some(Ordering::Greater)
    } else {
        lefts.iter().all(|&(_, below)| below).then_some(Ordering::Less)
    }
}
