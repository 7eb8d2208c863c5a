//! Runs a theory's own simplifications on the problem, before the strategy looks at its clauses.

use rustc_hash::FxHashSet;

use super::{Instance, Log, RecordId};
use crate::calculus::variable_bound;
use crate::context::Context;
use crate::rules::Rules;
use crate::theory::RuleKind;
use crate::{Content, InputClause, Literal, Premise, Step};

/// After this many steps on one of the problem's clauses, the rest is left to the search.
const MAX_STEPS: usize = 4000;

/// What the clauses simplify to. Each keeps the role and the source of its ancestor.
pub(super) fn preprocess(
    context: &mut Context,
    rules: &Rules,
    log: &mut Log,
    clauses: Vec<InputClause>,
) -> Vec<InputClause> {
    let mut done = Vec::new();
    for clause in clauses {
        let (mut pending, mut seen) = (vec![clause], FxHashSet::default());
        while let Some(clause) = pending.pop() {
            let is_true = |literal: &Literal| literal.positive && literal.left == literal.right;
            if clause.literals.iter().any(is_true) || !seen.insert(clause.literals.clone()) {
                continue;
            }
            context.clock.read();
            let goes_on = seen.len() <= MAX_STEPS && context.clock.stop.is_none();
            match goes_on.then(|| step(context, rules, log, &clause)).flatten() {
                Some(conclusions) => pending.extend(conclusions.into_iter().rev()),
                None => done.push(clause),
            }
        }
    }
    done
}

/// The conclusions of the first rule that has any.
fn step(
    context: &mut Context,
    rules: &Rules,
    log: &mut Log,
    premise: &InputClause,
) -> Option<Vec<InputClause>> {
    let clause = &premise.literals[..];
    let variables = variable_bound(&context.terms, clause);
    let mut conclusions = Vec::new();
    for (id, rule) in &rules.own {
        let RuleKind::Simplification(run, _) = &rule.kind else { continue };
        for index in 0..clause.len() {
            if !(rule.filter)(&context.terms, clause[index]) {
                continue;
            }
            let conclude = &mut |context: &mut Context| {
                let mut literals = Vec::new();
                context.append_kept(clause, index, &mut literals);
                context.append_solution(&mut literals);
                let Instance { bindings, aids, .. } =
                    Instance::under_solution(context, RecordId(0), clause, 0);
                context.introduced.state_axioms(&mut context.terms, log);
                let premises = vec![Premise { step: premise.step, bindings }];
                let origin = context.introduced.origin(rules.name(*id), premises, aids);
                let step = log.lemma(Step { content: Content::Clause(literals.clone()), origin });
                log.count(*id);
                conclusions.push(InputClause { literals, step, ..*premise });
            };
            context.solve(variables, conclude, |mut it| run(&mut it.focus(clause, index, 0)));
            if !conclusions.is_empty() {
                return Some(conclusions);
            }
        }
    }
    None
}
