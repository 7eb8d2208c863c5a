//! The rules that work off a disequation between sums. `S` and `T` are sums, `u` and `v` are rigid.
//!
//! ```text
//!   C ∨ U + S ≉ U + T             C ∨ u + S ≉ v + T
//!   ─────────────────  cancel     ─────────────────  pair
//!       C ∨ S ≉ T                 C ∨ u ≉ v ∨ S ≉ T
//!
//!   C ∨ u + S ≉ x + T                     C ∨ u + S ≉ x + T
//!   ──────────────────  assign    ───────────────────────────────  assign
//!   (C ∨ S ≉ T){x → u}            (C ∨ S ≉ x' + T){x → u + x'}
//!
//!                     C ∨ x + S ≉ y + T
//!   ─────────────────────────────────────────────────────  split: only variables; pieces may be missing
//!   (C ∨ S ≉ r + s ∨ T ≉ q + s){x → p + q, y → p + r}
//! ```
//!
//! Every premise stays, since `+` need not be cancellative. A rule that instantiates also cancels
//! what it has placed: its conclusion would otherwise be subsumed by its premise. The new pairs go
//! through the theory's unification, like those of any inference.

use std::ops::ControlFlow;

use delsup_core::{Focus, Literal, Rule, Shape, Terms};

use crate::sum::{cancel, operator};
use crate::theories::depth;
use crate::unify::eager::Enumeration;
use crate::unify::steps::{Branch, Reach, branches, unify};
use crate::unify::{Pairs, Sums};

/// The steps that `ac_discharge` spends on looking for a unifier.
const DISCHARGE_FUEL: u64 = 5000;

pub(crate) fn is_between_sums(terms: &Terms, literal: Literal) -> bool {
    let [left, right] = literal.sides();
    !literal.positive
        && left != right
        && operator(terms, left).is_some()
        && terms.head(left) == terms.head(right)
}

/// The sums in focus, without their common summands, and whether they had any.
fn sums(premise: &Focus<'_>) -> Option<(Sums, bool)> {
    let (terms, literal) = (premise.terms(), premise.literal());
    let [mut left, mut right] = literal.sides().map(|side| terms.copy_arguments(side));
    cancel(&mut left, &mut right);
    let cancelled = left.len() < terms.arity(literal.left);
    Some((Sums { symbol: operator(terms, literal.left)?, sides: [left, right] }, cancelled))
}

/// Takes common summands out of a disequation between sums.
pub fn ac_cancel() -> Rule {
    Rule::inference("ac_cancel", "takes common summands out of a disequation", |premise| {
        if let Some((_, true)) = sums(premise) {
            let (literal, reach) = (premise.literal(), Reach::of(depth(premise)));
            unify(premise, Pairs::from_slice(&[(literal.left, literal.right)]), reach);
        }
    })
    .only_if(is_between_sums)
}

fn branching(
    name: &'static str,
    about: &'static str,
    takes: impl Fn(&Branch) -> bool + Send + Sync + 'static,
) -> Rule {
    Rule::inference(name, about, move |premise| {
        let Some((sums, false)) = sums(premise) else { return };
        let reach = Reach::of(depth(premise).saturating_sub(1));
        for branch in branches(premise.terms(), &sums, false).into_iter().filter(&takes) {
            premise.attempt(|unifier| {
                let pairs = branch.pairs(unifier, &sums);
                unify(unifier, pairs, reach);
            });
        }
    })
    .only_if(is_between_sums)
}

/// Equates two rigid summands.
pub fn ac_pair() -> Rule {
    branching("ac_pair", "equates a rigid summand with one of the other side", |branch| {
        matches!(branch, Branch::Pair { .. })
    })
}

/// Puts a rigid summand into a variable.
pub fn ac_assign() -> Rule {
    branching("ac_assign", "puts a rigid summand into a variable of the other side", |branch| {
        matches!(branch, Branch::Assign { .. })
    })
}

/// Splits two variables into the parts that they share.
pub fn ac_split() -> Rule {
    branching(
        "ac_split",
        "splits two variables of opposite sides into the parts that they share",
        |branch| matches!(branch, Branch::Split(_)),
    )
}

/// [`ac_split`] under the super-0 restriction.
pub(crate) fn minimal_split() -> Rule {
    branching(
        "ac_split",
        "equates each of two variables with one part of the other side",
        |branch| matches!(branch, Branch::Split(pieces) if pieces.iter().filter(|&&it| it).count() == 2),
    )
}

/// Decompose for free symbols. The pairs of arguments go through the theory's unification.
pub fn decompose() -> Rule {
    Rule::inference(
        "decompose",
        "turns f(s) != f(t) into constraints on the arguments",
        |premise| {
            let (literal, reach) = (premise.literal(), Reach::of(depth(premise)));
            unify(premise, Pairs::from_slice(&[(literal.left, literal.right)]), reach);
        },
    )
    .only_if(|terms, Literal { left, right, positive, .. }| {
        !positive
            && left != right
            && terms.same_top(left, right)
            && terms.shape(left) == Shape::Free
    })
}

/// Whether it has no other theory's symbol, so that a unifier leaves no constraint.
fn is_pure(terms: &Terms, literal: Literal) -> bool {
    let mut is_pure = true;
    for side in literal.sides() {
        terms.walk(side, |term| {
            is_pure &= matches!(terms.shape(term), Shape::Free | Shape::Ac);
            is_pure && !terms.is_syntactic(term)
        });
    }
    is_pure
}

/// If no other literal has its variables, a constraint needs only one unifier. The rest of the
/// clause then subsumes it.
pub fn ac_discharge() -> Rule {
    Rule::shortcut(
        "ac_discharge",
        "deletes a solvable constraint whose variables are its own",
        |premise| {
            let (terms, literal) = (premise.terms(), premise.literal());
            let mut is_shared = false;
            for side in literal.sides() {
                terms.walk(side, |term| {
                    let mut others = premise.others().flat_map(Literal::sides);
                    is_shared = is_shared
                        || (terms.as_variable(term))
                            .is_some_and(|variable| others.any(|it| terms.occurs(variable, it)));
                    !is_shared && !terms.is_ground(term)
                });
            }
            if !is_shared && is_pure(terms, literal) {
                let found = &mut |unifier: &mut delsup_core::Unifier<'_>| {
                    unifier.emit();
                    ControlFlow::Break(())
                };
                let pairs = Pairs::from_slice(&[(literal.left, literal.right)]);
                let _ = Enumeration { fuel: DISCHARGE_FUEL, is_minimal: false, found }
                    .solve(premise, pairs);
            }
        },
    )
    .only_if(|terms, literal| literal.constraint && is_between_sums(terms, literal))
}
