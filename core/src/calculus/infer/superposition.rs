//! Sup and VSup.
//!
//! ```text
//!   D' ∨ t ≈ t'     C' ∨ s[u] ⋈ s'
//!   ───────────────────────────────   the theory unifies t and u to (σ, CS)
//!   (C' ∨ D' ∨ s[t'] ⋈ s' ∨ CS) σ
//! ```
//!
//! - `u` is no variable. The rule is VSup if `t` is one.
//! - `t ≈ t'` is strictly σ-eligible.
//! - `s[u] ⋈ s'` is σ-eligible, and strictly so if it is positive.
//! - `tσ ⋠ t'σ`, `s[u]σ ⋠ s'σ` and `Cσ ⋠ Dσ`.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::clause::Side;
use super::extension::{is_inside_variable, share_an_end};
use super::{Clause, Generator, Output};
use crate::calculus::theory::{Context, Rules, UnificationTheory};
use crate::logic::{Literal, Occurrence, Term, Terms};
use crate::record::RuleId;

/// In a side that is larger than this as a tree, all occurrences are replaced at once.
const MAX_SIZE_BY_POSITION: u32 = 1 << 12;

impl<T: UnificationTheory> Generator<'_, T> {
    /// `given` is renamed apart.
    pub(super) fn superpose(&self, context: &mut Context, given: &Clause, output: &mut Output<'_>) {
        let mut overlap =
            Overlap { rules: self.rules, simultaneous: self.liberties.simultaneous, output };
        let mut partners = Vec::new();
        for side in &given.sides {
            if side.positive {
                self.partners.into.index.partners(&context.terms, side.term, &mut partners);
            }
            for target in partners.drain(..) {
                if !self.partners.into.is_worth_unifying(&context.terms, self.clauses, target) {
                    continue;
                }
                self.unify(context, given, side.term, target, &mut |context| {
                    if overlap.output.sink.blocks(context, [side.term, target]) {
                        return;
                    }
                    for place in self.partners.into.of(target) {
                        if let Some(into) = self.clauses.get(place.clause) {
                            let into = (into, &into.sides[place.side as usize]);
                            overlap.conclude(context, (given, side), into, target);
                        }
                    }
                });
            }
            // Two extensions overlap in the same way from either side, and have done so above.
            if side.is_extended() {
                continue;
            }
            for target in self.partners.targets(&context.terms, side) {
                self.partners.from.index.partners(&context.terms, target, &mut partners);
                for source in partners.drain(..) {
                    if !self.partners.from.is_worth_unifying(&context.terms, self.clauses, source) {
                        continue;
                    }
                    self.unify(context, given, source, target, &mut |context| {
                        if overlap.output.sink.blocks(context, [source, target]) {
                            return;
                        }
                        for place in self.partners.from.of(source) {
                            if let Some(from) = self.clauses.get(place.clause)
                                && from.id != given.id
                            {
                                let from = (from, &from.sides[place.side as usize]);
                                overlap.conclude(context, from, (given, side), target);
                            }
                        }
                    });
                }
            }
        }
    }

    /// `newest` is the premise whose variables have the greatest indices.
    #[inline]
    pub(super) fn unify(
        &self,
        context: &mut Context,
        newest: &Clause,
        left: Term,
        right: Term,
        found: &mut dyn FnMut(&mut Context),
    ) {
        if context.terms.ty(left) == context.terms.ty(right) && context.clock.tick() {
            context.solve(newest.variables, found, |mut unifier| {
                self.theory.unify(&mut unifier, left, right);
            });
        }
    }
}

struct Overlap<'a, 'b> {
    rules: &'a Rules,
    simultaneous: bool,
    output: &'a mut Output<'b>,
}

type Premise<'a> = (&'a Clause, &'a Side);

/// A superposition that is about to be made.
pub(crate) struct Rewrite<'a> {
    pub(crate) from: Premise<'a>,
    pub(crate) into: Premise<'a>,
    pub(crate) target: Term,
}

impl Overlap<'_, '_> {
    fn conclude(
        &mut self,
        context: &mut Context,
        from: Premise<'_>,
        into: Premise<'_>,
        target: Term,
    ) {
        let rule = if context.terms.is_variable(from.1.term) { RuleId::VSUP } else { RuleId::SUP };
        let allowed = self.rules.is_on(rule)
            && (!into.1.is_extended()
                || (from.1.is_extended() && !share_an_end(&context.terms, [from.1, into.1])))
            && context.clock.tick()
            && !(self.rules.simplify && is_inside_variable(context, from.1, target))
            && !self.output.sink.declines(context, &Rewrite { from, into, target })
            && side_conditions_hold(context, from, into, target);
        if !allowed {
            return;
        }
        let replacement = (target, context.apply(from.1.other));
        let side = into.1.term;
        if self.simultaneous || context.terms.size(side) > MAX_SIZE_BY_POSITION {
            return self.build(context, rule, from, into, replacement, Occurrence::All);
        }
        for earlier in 0..occurrences(&context.terms, side, target) {
            self.build(context, rule, from, into, replacement, Occurrence::After(earlier));
        }
    }

    fn build(
        &mut self,
        context: &mut Context,
        rule: RuleId,
        (from, from_side): Premise<'_>,
        (into, side): Premise<'_>,
        replacement: (Term, Term),
        mut which: Occurrence,
    ) {
        let literals = &mut self.output.literals;
        literals.clear();
        let mut replace = |term| {
            let Context { terms, solution, .. } = &mut *context;
            solution.substitution.apply_replacing(terms, term, replacement, &mut which)
        };
        let (left, right) = (replace(side.term), replace(side.other));
        // Resolution leaves `$true ≉ $true`, which only the bare calculus keeps for ReflDel.
        let resolved = self.rules.simplify && !side.positive && [left, right] == [Term::TRUE; 2];
        for (index, &literal) in into.literals.iter().enumerate() {
            if index != side.literal as usize {
                literals.push(literal.map(&mut replace));
            } else if !resolved {
                let constraint = literal.constraint;
                literals.push(Literal { constraint, ..Literal::new(side.positive, left, right) });
            }
        }
        context.append_others(&from.literals, from_side.literal as usize, literals);
        self.output.finish(context, rule, &[from, into]);
    }
}

fn side_conditions_hold(
    context: &mut Context,
    (from, from_side): Premise<'_>,
    (into, into_side): Premise<'_>,
    target: Term,
) -> bool {
    if !(from_side.stays_above(context)
        && into_side.stays_above(context)
        && from.stays_eligible(context, from_side.literal as usize, true)
        && into.stays_eligible(context, into_side.literal as usize, into_side.positive))
    {
        return false;
    }
    // If tσ is uσ, the literal that is rewritten is then above the maximal literal of Dσ.
    let is_above = context.solution.literals.is_empty()
        && from_side.oriented
        && (!into_side.positive || into_side.term != target);
    // An extended literal is above any other with the same side, and a selected equation is no
    // measure of its clause.
    if is_above || from_side.is_extended() || from.selected {
        return true;
    }
    // Where the ordering does not see that tσ equals uσ, either premise may be the larger.
    if context.solution.literals.iter().any(|&it| context.theory.abstracts(&context.terms, it)) {
        return true;
    }
    let mut instance = |clause: &Clause| -> SmallVec<[Literal; 8]> {
        clause.literals.iter().map(|&literal| context.apply_literal(literal)).collect()
    };
    let (into, from) = (instance(into), instance(from));
    !context.order.clauses(&context.terms, &into, &from).is_some_and(Ordering::is_le)
}

fn occurrences(terms: &Terms, term: Term, part: Term) -> u32 {
    let mut count = 0;
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        if term == part {
            count += 1;
        } else if terms.size(term) > terms.size(part) {
            pending.extend_from_slice(terms.arguments(term));
        }
    }
    count
}
