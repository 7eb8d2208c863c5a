//! Runs the simplifications that a theory brings along.

use super::{Draft, Fate, Scope};
use crate::calculus::variable_bound;
use crate::context::{Context, Solution};
use crate::search::Instance;
use crate::theory::{RuleKind, Stage};

/// Applies the first rule that has conclusions.
pub(super) fn simplify(scope: &mut Scope<'_>, spare: &mut Solution, draft: &mut Draft) -> Fate {
    let mut conclusions = Vec::new();
    let mut variables = None;
    let stage = if draft.record.is_some() { Stage::Chosen } else { Stage::Glance };
    for (id, rule) in scope.rules.own.iter().filter(|(_, rule)| stage <= rule.until) {
        let RuleKind::Simplification(run, _) = &rule.kind else { continue };
        let (clause, context) = (&draft.literals[..], &mut *scope.context);
        for index in 0..clause.len() {
            if !(rule.filter)(&context.terms, clause[index]) {
                continue;
            }
            let conclude = &mut |context: &mut Context| {
                let mut literals = Vec::with_capacity(clause.len());
                context.append_kept(clause, index, &mut literals);
                context.append_solution(&mut literals);
                let record = draft.record.map(|record| {
                    let premise = Instance::under_solution(context, record, clause, 0);
                    scope.log.simplified(*id, &literals, vec![premise])
                });
                conclusions.push(Draft { literals, record });
            };
            let variables =
                *variables.get_or_insert_with(|| variable_bound(&context.terms, clause));
            std::mem::swap(&mut context.solution, spare);
            context.solve(variables, conclude, |mut unifier| {
                run(&mut unifier.focus(clause, index, 0))
            });
            std::mem::swap(&mut context.solution, spare);
            if conclusions.len() > 1 {
                return Fate::Split(conclusions);
            }
            if let Some(conclusion) = conclusions.pop() {
                *draft = conclusion;
                return Fate::Changed;
            }
        }
    }
    Fate::Unchanged
}
