//! A theory's own rules with two premises.
//!
//! ```text
//!   C ∨ K     D ∨ L
//!   ─────────────────   the theory unifies a key of K and a key of L to (σ, CS)
//!   (C ∨ D ∨ E ∨ CS) σ
//! ```
//!
//! `K` and `L` are σ-eligible, and the rule adds `E`.

use super::{Clause, Generator, Output, Site};
use crate::calculus::theory::{Context, RuleKind, Rules, UnificationTheory, Unifier};
use crate::logic::Term;
use crate::record::Obstacle;

/// A term by which a literal is a premise of a rule.
#[derive(Clone, Copy, Debug)]
pub(super) struct Key {
    /// The rule's place among the binary ones.
    pub(super) rule: usize,
    /// 0 for the first premise, and 1 for the second.
    pub(super) premise: usize,
    pub(super) literal: usize,
    pub(super) term: Term,
}

impl Clause {
    /// Asks the rules for the keys of the eligible literals.
    pub(crate) fn find_keys(&mut self, context: &mut Context, rules: &Rules) {
        for (place, (_, rule)) in rules.binary().enumerate() {
            let RuleKind::Binary(keys, _) = &rule.kind else { continue };
            for literal in 0..self.literals.len() {
                let is_open = rule.anywhere || self.eligible.contains(&(literal as u32));
                if !is_open || !rule.takes(&context.terms, self.literals[literal]) {
                    continue;
                }
                context.solve(self.variables, &mut |_| {}, |mut unifier| {
                    let focus =
                        &mut unifier.focus(&self.literals, literal, self.lineage.depth.into());
                    for (premise, keys) in keys.iter().enumerate() {
                        let key = |term| Key { rule: place, premise, literal, term };
                        self.keys.extend(keys(focus).into_iter().map(key));
                    }
                    self.variables = self.variables.max(unifier.context.solution.next_variable);
                });
            }
        }
    }
}

impl<T: UnificationTheory> Generator<'_, T> {
    /// `given` is renamed apart.
    pub(super) fn run_binary_rules(
        &self,
        context: &mut Context,
        given: &Clause,
        output: &mut Output<'_>,
    ) {
        let mut partners = Vec::new();
        for key in &given.keys {
            let others = &self.partners.keys[key.rule][1 - key.premise];
            others.index.partners(&context.terms, key.term, &mut partners);
            for place in partners.drain(..).flat_map(|term| others.of(term)) {
                let Some(other) = self.clauses.get(place.clause) else { continue };
                let (ours, theirs) = ((given, key), (other, &other.keys[place.side as usize]));
                match key.premise {
                    0 => self.meet(context, given, [ours, theirs], output),
                    // It has met itself as the first premise.
                    _ if other.id == given.id => {}
                    _ => self.meet(context, given, [theirs, ours], output),
                }
            }
        }
    }

    fn meet(
        &self,
        context: &mut Context,
        given: &Clause,
        premises: [(&Clause, &Key); 2],
        output: &mut Output<'_>,
    ) {
        let Some((id, rule)) = self.rules.binary().nth(premises[0].1.rule) else { return };
        let RuleKind::Binary(_, run) = &rule.kind else { return };
        let sites = || premises.map(|(clause, key)| Site::key(clause, key.literal, key.term));
        let mut conclude = |context: &mut Context| {
            let falls = |&(clause, key): &(&Clause, &Key)| {
                rule.rechecks && !clause.stays_eligible(context, key.literal, false)
            };
            if let culprit @ Some(_) = premises.iter().position(falls) {
                let refusal = (Obstacle::IneligibleInstance, culprit);
                return context.refuse((self.rules, *id), sites, refusal);
            }
            output.literals.clear();
            for (clause, key) in premises {
                context.append_others(&clause.literals, key.literal, &mut output.literals);
            }
            output.finish(context, *id, &premises.map(|premise| premise.0), &sites());
        };
        let met = premises.map(|(clause, key)| (clause.literals[key.literal], key.term));
        let fails = self.unify(context, given, met[0].1, met[1].1, |context| {
            let mut is_idle = true;
            let found = &mut |context: &mut Context| {
                is_idle = false;
                conclude(context);
            };
            Unifier { context, found }.attempt(|unifier| run(unifier, met));
            if is_idle {
                context.refuse((self.rules, *id), sites, (Obstacle::NoConclusion, None));
            }
        });
        context.streaming.note(|| [premises.map(|it| it.0.number)]);
        if fails {
            context.refuse((self.rules, *id), sites, (Obstacle::NoUnifier, None));
        }
    }
}
