//! The criteria that need to know how a chosen clause was inferred.
//!
//! A passive clause keeps only its premises. Few are ever chosen, so the inference is made again then.

use super::replay::{Repeated, Replay};
use super::state::State;
use crate::calculus::infer::{ClauseId, Infer};
use crate::calculus::simplify::Scope;
use crate::logic::{Matching, Term};
use crate::record::{Assumptions, Lineage, Reason, RecordId, RuleId};

impl State {
    /// The inference from which a clause comes by rewriting alone, with its rule.
    fn origin(&mut self, theory: &dyn Infer, mut record: RecordId) -> Option<(RuleId, Repeated)> {
        let made = loop {
            match &self.log.get(record).reason {
                Reason::Generated(made) => break *made,
                Reason::Simplified(RuleId::DEMODULATION | RuleId::AC_SORT, by) => {
                    record = by[0].record
                }
                _ => return None,
            }
        };
        let Self { context, plan, log, active, .. } = self;
        let (literals, selector) = (log.get(record).literals.clone(), &active.selector);
        let repeated = context.unobserved(|context| {
            Replay { theory, context, plan, selector, log }.replay(made, &literals)
        });
        Some((made.rule, repeated?))
    }

    /// Whether a chosen equation is deleted, since its sides are connected below its peak.
    pub(super) fn is_connected(
        &mut self,
        theory: &dyn Infer,
        record: RecordId,
        lineage: Lineage,
    ) -> bool {
        let is_asked = self.plan.strategy.connectedness && self.plan.allows(RuleId::CONNECTEDNESS);
        let stated = self.log.get(record);
        if !(is_asked
            && stated.assumes == Assumptions::NONE
            && self.active.simplifier.may_connect(&self.context, &stated.literals))
        {
            return false;
        }
        let Some((RuleId::SUP, Repeated { peak: Some(peak), .. })) = self.origin(theory, record)
        else {
            return false;
        };
        let draft = self.draft(record, lineage);
        let Self { context, plan, log, active, .. } = self;
        let scope = &mut Scope { context, rules: &plan.rules, clauses: &active.clauses, log };
        active.simplifier.connects(scope, &draft, peak)
    }

    /// Notes the subterms of a given clause that its unifier brought in, or those of its ancestors.
    pub(super) fn mark_substituted(&mut self, theory: &dyn Infer, given: ClauseId) {
        let Some((_, repeated)) = self.origin(theory, self.active.clauses[given].record) else {
            return;
        };
        let (terms, mut values) = (&mut self.context.terms, Vec::<Term>::new());
        for instance in repeated.instances {
            let mut matching = Matching::default();
            instance.bindings.iter().for_each(|&(index, value)| matching.set(index, value));
            let premise = self.active.clauses.iter().find(|it| it.record == instance.record);
            let inherited = premise.iter().flat_map(|premise| &premise.substituted);
            values.extend(inherited.map(|&term| matching.apply(terms, term)));
            values.extend(instance.bindings.iter().map(|it| it.1));
        }
        let clause = &mut self.active.clauses[given];
        terms.walk_all(values, |term| {
            let mut sides = clause.literals.iter().flat_map(|literal| literal.sides());
            if !terms.is_variable(term)
                && !clause.substituted.contains(&term)
                && sides.any(|it| terms.contains(it, term))
            {
                clause.substituted.push(term);
            }
            true
        });
    }
}
