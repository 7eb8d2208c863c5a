//! Subsumption and subsumption resolution between two clauses.
//!
//! ```text
//!   D     Dσ ∨ C          D ∨ L     Dσ ∨ C ∨ ¬Lσ
//!   ════════════          ══════════════════════
//!        D                  D ∨ L     Dσ ∨ C
//! ```
//!
//! Subsumption is on multisets: on sets, a clause would delete its own factors.

use smallvec::SmallVec;

use crate::calculus::theory::Context;
use crate::logic::{Literal, Matching};

/// The problem is NP-complete, so a search ends with "no" after this many steps.
const STEPS: u32 = 4000;
/// Longer clauses neither subsume nor are subsumed, except by units.
pub(super) const MAX_LENGTH: usize = 128;

/// How one clause simplifies another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Subsumes,
    /// The literal with this index can go.
    Resolves(usize),
}

/// A literal of the specific clause that a literal of the general one matches on its own.
#[derive(Clone, Copy)]
struct Choice {
    index: u8,
    swapped: bool,
    opposite: bool,
}

struct Row {
    literal: Literal,
    choices: SmallVec<[Choice; 5]>,
}

fn try_choice(
    context: &mut Context,
    matching: &mut Matching,
    (general, specific): (Literal, Literal),
    swapped: bool,
    found: &mut dyn FnMut(&mut Context, &mut Matching) -> bool,
) -> bool {
    let [left, right] = if swapped { [specific.right, specific.left] } else { specific.sides() };
    context.match_pairs(matching, &[(general.left, left), (general.right, right)], found)
}

/// Compares two clauses of at most [`MAX_LENGTH`] literals. The matcher stays in `matching`.
pub(super) fn compare(
    context: &mut Context,
    matching: &mut Matching,
    general: &[Literal],
    specific: &[Literal],
    [may_subsume, may_resolve]: [bool; 2],
) -> Option<Verdict> {
    matching.undo(0);
    let mut rows = SmallVec::<[Row; 8]>::new();
    for &literal in general {
        let mut choices = SmallVec::new();
        for (index, &other) in specific.iter().enumerate() {
            let opposite = literal.positive != other.positive;
            if literal.is_atom() != other.is_atom()
                || (opposite && !may_resolve)
                || !context.may_cover(literal, other)
            {
                continue;
            }
            for swapped in [false, true].into_iter().take(2 - usize::from(literal.is_atom())) {
                if try_choice(context, matching, (literal, other), swapped, &mut |_, _| true) {
                    matching.undo(0);
                    choices.push(Choice { index: index as u8, swapped, opposite });
                }
            }
        }
        if choices.is_empty() {
            return None;
        }
        rows.push(Row { literal, choices });
    }
    rows.sort_by_key(|row| row.choices.len());
    let mut search = Search { specific, steps_left: STEPS, resolved: None };
    if may_subsume && general.len() <= specific.len() && search.subsume(context, matching, &rows, 0)
    {
        return Some(Verdict::Subsumes);
    }
    let can_resolve = rows.iter().any(|row| row.choices.iter().any(|choice| choice.opposite));
    let resolves = can_resolve && search.resolve(context, matching, &rows, 0, None);
    search.resolved.filter(|_| resolves).map(|index| Verdict::Resolves(index.into()))
}

struct Search<'a> {
    specific: &'a [Literal],
    steps_left: u32,
    resolved: Option<u8>,
}

impl Search<'_> {
    fn descend(
        &mut self,
        context: &mut Context,
        matching: &mut Matching,
        (row, choice): (&Row, &Choice),
        rest: impl Fn(&mut Self, &mut Context, &mut Matching) -> bool,
    ) -> bool {
        let pair = (row.literal, self.specific[usize::from(choice.index)]);
        self.steps_left > 0
            && try_choice(context, matching, pair, choice.swapped, &mut |context, matching| {
                self.steps_left = self.steps_left.saturating_sub(1);
                context.clock.tick() && rest(self, context, matching)
            })
    }

    /// `used` has a bit for each literal of the specific clause that is taken.
    fn subsume(
        &mut self,
        context: &mut Context,
        matching: &mut Matching,
        rows: &[Row],
        used: u128,
    ) -> bool {
        let Some((row, rows)) = rows.split_first() else { return true };
        row.choices.iter().filter(|choice| !choice.opposite && used >> choice.index & 1 == 0).any(
            |choice| {
                self.descend(context, matching, (row, choice), |this, context, matching| {
                    this.subsume(context, matching, rows, used | 1 << choice.index)
                })
            },
        )
    }

    /// Literals may share their image, but none that keeps its sign may have the `resolved` one.
    fn resolve(
        &mut self,
        context: &mut Context,
        matching: &mut Matching,
        rows: &[Row],
        used: u128,
        resolved: Option<u8>,
    ) -> bool {
        let Some((row, rows)) = rows.split_first() else {
            self.resolved = resolved;
            return resolved.is_some();
        };
        row.choices.iter().any(|choice| {
            let (used, now) = match choice.opposite {
                true => (used, Some(choice.index)),
                false => (used | 1 << choice.index, resolved),
            };
            (resolved.is_none() || now == resolved)
                && now.is_none_or(|index| used >> index & 1 == 0)
                && self.descend(context, matching, (row, choice), |this, context, matching| {
                    this.resolve(context, matching, rows, used, now)
                })
        })
    }
}
