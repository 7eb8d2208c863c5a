//! Runs the simplifications that a theory brings along.

use super::{Draft, Fate, Scope};
use crate::calculus::infer::variable_bound;
use crate::calculus::theory::{Context, RuleKind, Rules, Solution, Stage};
use crate::logic::Literal;
use crate::record::RuleId;

pub(super) fn simplify(scope: &mut Scope<'_>, spare: &mut Solution, draft: &mut Draft) -> Fate {
    let stage = if draft.record.is_some() { Stage::Chosen } else { Stage::Glance };
    let Scope { context, rules, log, .. } = scope;
    let clause = &draft.literals[..];
    let mut conclusions =
        first_conclusions(context, spare, (rules, stage), clause, |context, rule, literals| {
            let record = draft.record.map(|record| {
                let premise = context.instance(record, clause, 0);
                log.simplified(rule, &literals, vec![premise])
            });
            (rule, Draft { literals, record, serial: draft.serial })
        });
    if let [(rule, _), _, ..] = conclusions[..] {
        return Fate::Split(rule, conclusions.into_iter().map(|it| it.1).collect());
    }
    conclusions.pop().map_or(Fate::Unchanged, |(rule, conclusion)| {
        *draft = conclusion;
        scope.changed(draft, rule)
    })
}

/// The conclusions of the first rule that has any at this stage, as `conclude` makes them. The rules
/// work on the `spare` solution, since an inference may be under way.
#[inline]
pub(crate) fn first_conclusions<C>(
    context: &mut Context,
    spare: &mut Solution,
    (rules, stage): (&Rules, Stage),
    clause: &[Literal],
    mut conclude: impl FnMut(&mut Context, RuleId, Vec<Literal>) -> C,
) -> Vec<C> {
    let (mut conclusions, mut variables) = (Vec::new(), None);
    for (id, rule) in rules.own.iter().filter(|(_, rule)| stage <= rule.until) {
        let RuleKind::Simplification(run, _) = &rule.kind else { continue };
        for index in 0..clause.len() {
            if !rule.takes(&context.terms, clause[index]) {
                continue;
            }
            let found = &mut |context: &mut Context| {
                let mut literals = Vec::with_capacity(clause.len());
                context.append_kept(clause, index, &mut literals);
                context.append_solution(&mut literals);
                conclusions.push(conclude(context, *id, literals));
            };
            let variables =
                *variables.get_or_insert_with(|| variable_bound(&context.terms, clause));
            std::mem::swap(&mut context.solution, spare);
            context.solve(
                variables,
                found,
                |mut unifier| run(&mut unifier.focus(clause, index, 0)),
            );
            std::mem::swap(&mut context.solution, spare);
            if !conclusions.is_empty() {
                return conclusions;
            }
        }
    }
    conclusions
}
