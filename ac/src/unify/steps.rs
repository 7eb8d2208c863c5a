//! AC unification in small steps. Each looks at one summand, and asks where it goes.
//!
//! Every solution of the sums solves some branch, and the pairs of a branch are then proper parts
//! of the sums. So the steps reach every solution, though they need not end where there is none.

use delsup_core::{Arguments, Term, Terms, Unifier};
use smallvec::SmallVec;

use super::{Pairs, Sums, settle};
use crate::sum::{counted, remove};

/// One way in which two sums may be equal. Terms are given with the side that they are on first.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Branch {
    /// A rigid summand equals a rigid summand of the other side.
    Pair { side: usize, rigid: Term, other: Term },
    /// A rigid summand is the whole of a variable of the other side, or a part of it.
    Assign { side: usize, rigid: Term, variable: Term, whole: bool },
    /// All summands are variables. The first on each side and the two rests overlap in four pieces:
    /// first with first, first with rest, rest with first, rest with rest. These say which exist.
    Split([bool; 4]),
}

type Branches = SmallVec<[Branch; 8]>;

/// The ways to leave pieces out so that each of the four parts still has one.
const SPLITS: [u8; 7] = [0b1001, 0b0110, 0b1011, 0b1101, 0b0111, 0b1110, 0b1111];

/// How far an inference unifies.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// The branching steps.
    pub(crate) depth: u32,
    /// Whether it keeps to the super-0 restriction, and leaves out the splits that add pieces to another.
    pub(crate) is_minimal: bool,
}

impl Reach {
    pub(crate) fn of(depth: u32) -> Self {
        Self { depth, is_minimal: false }
    }
}

/// The branches of the summand that has the fewest. Rigid summands go first.
pub(crate) fn branches(terms: &Terms, sums: &Sums, is_minimal: bool) -> Branches {
    let (mut best, mut branches) = (None::<Branches>, Branches::new());
    for side in [0, 1] {
        for (rigid, _) in counted(&sums.sides[side]).filter(|&(term, _)| !terms.is_variable(term)) {
            branches.clear();
            let is_beaten = |count| best.as_ref().is_some_and(|best| best.len() <= count);
            for (other, _) in counted(&sums.sides[1 - side]) {
                if is_beaten(branches.len()) {
                    break;
                } else if let Some(index) = terms.as_variable(other) {
                    if !terms.occurs(index, rigid) {
                        branches.push(Branch::Assign { side, rigid, variable: other, whole: true });
                        branches.push(Branch::Assign {
                            side,
                            rigid,
                            variable: other,
                            whole: false,
                        });
                    }
                } else if terms.head(rigid) == terms.head(other)
                    && !(terms.is_ground(rigid) && terms.is_ground(other))
                {
                    branches.push(Branch::Pair { side, rigid, other });
                }
            }
            if !is_beaten(branches.len()) {
                best = Some(std::mem::take(&mut branches));
            }
        }
    }
    best.unwrap_or_else(|| {
        let splits =
            SPLITS.map(|bits| Branch::Split([0, 1, 2, 3].map(|piece| bits >> piece & 1 == 1)));
        splits[..if is_minimal { 2 } else { SPLITS.len() }].into()
    })
}

impl Branch {
    /// The pairs that make the sums equal in this way.
    pub(crate) fn pairs(self, unifier: &mut Unifier<'_>, sums: &Sums) -> Pairs {
        let mut sides = sums.sides.each_ref().map(|side| Arguments::from_slice(side));
        let ty = unifier.terms().ty(sides[0][0]);
        let add = |unifier: &mut Unifier<'_>, summands: &[Term]| {
            unifier.terms_mut().join(sums.symbol, summands)
        };
        let pair = match self {
            Self::Pair { side, rigid, other }
            | Self::Assign { side, rigid, variable: other, whole: true } => {
                remove(&mut sides[side], rigid);
                remove(&mut sides[1 - side], other);
                (other, rigid)
            }
            Self::Assign { side, rigid, variable, whole: false } => {
                let remainder = unifier.fresh(ty);
                remove(&mut sides[side], rigid);
                remove(&mut sides[1 - side], variable);
                sides[1 - side].push(remainder);
                (variable, add(unifier, &[rigid, remainder]))
            }
            Self::Split(exists) => {
                let pieces = exists.map(|exists| exists.then(|| unifier.fresh(ty)));
                let parts = [&sides[0][1..], &sides[1][1..], &sides[0][..1], &sides[1][..1]];
                let pairs = parts.into_iter().zip([[2, 3], [1, 3], [0, 1], [0, 2]]).map(
                    |(part, its_pieces)| {
                        let its_pieces: Arguments =
                            its_pieces.into_iter().filter_map(|piece| pieces[piece]).collect();
                        (add(unifier, part), add(unifier, &its_pieces))
                    },
                );
                return pairs.collect();
            }
        };
        Pairs::from_slice(&[(add(unifier, &sides[0]), add(unifier, &sides[1])), pair])
    }
}

/// Takes up to `depth` branching steps, delays what is left, and emits each outcome.
pub(crate) fn unify(unifier: &mut Unifier<'_>, pairs: Pairs, reach: Reach) {
    let Some(mut hard) = settle(unifier, pairs) else { return };
    let all = hard.iter().map(|sums| branches(unifier.terms(), sums, reach.is_minimal)).enumerate();
    let Some((place, branches)) = all.min_by_key(|(_, branches)| branches.len()) else {
        return unifier.emit();
    };
    let Some(depth) = reach.depth.checked_sub(u32::from(branches.len() > 1)) else {
        for sums in hard {
            let (left, right) = sums.pair(unifier);
            unifier.delay(left, right);
        }
        return unifier.emit();
    };
    let sums = hard.remove(place);
    let rest: Pairs = hard.iter().map(|sums| sums.pair(unifier)).collect();
    for branch in branches {
        if unifier.tick() {
            unifier.attempt(|unifier| {
                let mut pairs = branch.pairs(unifier, &sums);
                pairs.insert_from_slice(0, &rest);
                unify(unifier, pairs, Reach { depth, ..reach });
            });
        }
    }
}
