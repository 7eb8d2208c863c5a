//! The inferences with the laws. `l → r` is a rule, and unifiers are modulo A and C.
//!
//! ```text
//!   C ∨ s[u] ≉ t                   C ∨ s ≉ t
//!   ───────────────  narrow        ─────────  narrow      σ unifies u with l, or else s with t
//!   (C ∨ s[r] ≉ t)σ                   Cσ
//!
//!   C ∨ s ≈ t                      C ∨ L[u]
//!   ───────────────  overlap       ───────────  variant
//!   (C ∨ l[t] ≈ r)σ                (C ∨ L[r])σ
//! ```
//!
//! In `overlap`, `s` meets a part of `l`, or in a sum or a word the two share some of their parts.
//! `variant` lays open the subterms of `L` that exist only once a rule has applied. It runs only if an
//! equation of the problem could rewrite those.

use std::ops::ControlFlow::Continue;

use delsup_core::{Focus, Literal, Shape, Term, Terms, UnificationTheory, Unifier};

use crate::matching::{instance, subtract};
use crate::system::{Rewrite, inner_parts};
use crate::theory::Laws;
use crate::unify::{Narrowing, Outcome, Shapes, shifted, unused};

/// Whether a pair has no symbol that a rule or a law other than AC is about.
pub(crate) fn is_plain(terms: &Terms, sides: [Term; 2]) -> bool {
    let mut is_plain = true;
    for side in sides {
        terms.walk(side, |term| {
            is_plain &=
                terms.is_steady(term) && matches!(terms.shape(term), Shape::Free | Shape::Ac);
            is_plain && !terms.is_syntactic(term)
        });
    }
    is_plain
}

pub(crate) fn is_between_plain_sums(terms: &Terms, literal: Literal) -> bool {
    let [left, right] = literal.sides();
    !literal.positive
        && left != right
        && terms.shape(left) == Shape::Ac
        && terms.head(left) == terms.head(right)
        && is_plain(terms, literal.sides())
}

impl Laws {
    /// Whether a disequation is for `narrow`, and not for `decompose`.
    pub(crate) fn needs_narrowing(&self, terms: &Terms, pair: (Term, Term)) -> bool {
        !self.system.comes_apart(terms, pair) && !self.system.to_narrow(terms, pair).is_empty()
    }

    pub(crate) fn narrow(&self, premise: &mut Focus<'_>) {
        let pair = premise.disequation().filter(|(left, right)| left != right);
        if let Some(pair) = pair.filter(|&pair| self.needs_narrowing(premise.terms(), pair)) {
            let steps = Self::depth(premise).max(1);
            self.work_off(premise, pair, steps);
        }
    }

    pub(crate) fn variant(&self, premise: &mut Focus<'_>) {
        let literal = premise.literal();
        if !self.draws_variants || literal.constraint {
            return;
        }
        let sides: Vec<_> = greater_sides(premise).into_iter().map(|[side, _]| side).collect();
        let (redexes, next) = (self.system.redexes(premise.terms(), &sides), unused(premise));
        premise.add(literal);
        let emit = &mut |unifier: &mut Unifier<'_>, outcome: &Outcome| outcome.emit(unifier);
        let _ =
            Narrowing { host: &mut **premise, system: &self.system }.narrow(&redexes, next, emit);
    }

    pub(crate) fn overlap(&self, premise: &mut Focus<'_>) {
        for sides in greater_sides(premise) {
            let (clause, fresh) = (premise.clause().0, unused(premise));
            // An extension has two variables at most.
            unused(premise);
            let extensions = self.extend(premise.terms_mut(), clause, sides, fresh);
            for rule in &self.system.rules {
                for &extension in &extensions {
                    premise
                        .attempt(|unifier| self.overlap_at_top(unifier, sides[0], extension, rule));
                }
                let parts = inner_parts(premise.terms(), rule.left);
                for part in parts.into_iter().filter(|_| rule.contexts.is_empty()) {
                    for &sides in [sides].iter().chain(&extensions) {
                        premise.attempt(|unifier| self.overlap_inside(unifier, sides, rule, part));
                    }
                }
            }
        }
    }

    fn overlap_inside(
        &self,
        unifier: &mut Unifier<'_>,
        [s, t]: [Term; 2],
        rule: &Rewrite,
        part: Term,
    ) {
        if unifier.terms().ty(s) != unifier.terms().ty(part) {
            return;
        }
        let by = unused(unifier);
        while unused(unifier) < by + rule.width(unifier.terms()) {}
        cite(unifier, rule, by);
        let terms = unifier.terms_mut();
        let (part, right) = (shifted(terms, part, by), shifted(terms, rule.right, by));
        let arguments = terms.map_arguments(rule.left, |terms, argument| {
            let argument = shifted(terms, argument, by);
            terms.replace(argument, part, t)
        });
        let left = terms.app(rule.symbol, &arguments);
        unifier.add(Literal::new(true, left, right));
        // A unifier modulo the laws can be so general that the law no longer shows in the conclusion.
        self.by_shapes(unifier, s, part);
        if !self.draws_variants && unifier.terms().may_reduce(s) {
            self.unify(unifier, s, part);
        }
    }

    /// `side` is the equation's own side, and `[s, t]` its extension.
    fn overlap_at_top(
        &self,
        unifier: &mut Unifier<'_>,
        side: Term,
        [s, t]: [Term; 2],
        rule: &Rewrite,
    ) {
        if unifier.terms().symbol(s) != Some(rule.symbol) {
            return;
        }
        let by = unused(unifier);
        cite(unifier, rule, by);
        let terms = unifier.terms_mut();
        let (arguments, right) = (terms.arguments(s).to_vec(), shifted(terms, rule.right, by));
        let contexts: Vec<_> = rule.contexts.iter().map(|&it| shifted(terms, it, by)).collect();
        unifier.add(Literal::new(true, t, right));
        let found = &mut |unifier: &mut Unifier<'_>, outcome: Outcome| {
            let terms = unifier.terms_mut();
            let side = instance(terms, side, &outcome.values);
            let holds = |whole: Term, part: Term| {
                let (whole, part) =
                    (terms.parts(rule.symbol, &whole), terms.parts(rule.symbol, &part));
                if terms.signature().shape(rule.symbol) == Shape::Ac {
                    return subtract(&mut whole.into(), part);
                }
                whole.windows(part.len()).any(|window| window == part)
            };
            // Inside the value of a variable the two do not overlap. With a context in common, they
            // repeat a smaller overlap.
            let mut own = outcome.values.iter().filter(|it| terms.as_variable(it.0) >= Some(by));
            if own.all(|&(it, value)| {
                !holds(value, side) && (!contexts.contains(&it) || holds(side, value))
            }) {
                outcome.emit(unifier);
            }
            Continue(())
        };
        let _ = Shapes { host: unifier, system: &self.system, found }.with_rule(
            &arguments,
            &[],
            rule,
            by,
        );
    }
}

/// Each side of the literal that is not below the other, with the other.
fn greater_sides(premise: &mut Focus<'_>) -> Vec<[Term; 2]> {
    let [left, right] = premise.literal().sides();
    let mut sides = vec![[left, right], [right, left]];
    sides.retain(|&[side, other]| premise.compare(side, other).is_none_or(|order| order.is_gt()));
    sides
}

/// Cites the law of a rule whose variables are shifted.
fn cite(unifier: &mut Unifier<'_>, rule: &Rewrite, by: u32) {
    if let Some((step, variables)) = &rule.stated {
        let binding = |&(index, own): &(u32, Term)| (index, shifted(unifier.terms_mut(), own, by));
        let bindings = variables.iter().map(binding).collect();
        unifier.cite(*step, bindings);
    }
}
