//! Runs a theory's own simplifications on the problem, before the strategy looks at its clauses.

use rustc_hash::FxHashSet;

use crate::calculus::simplify::first_conclusions;
use crate::calculus::theory::{Context, Rules, Solution, Stage};
use crate::input::InputClause;
use crate::logic::Literal;
use crate::record::{Content, Instance, Log, Premise, RecordId, Step};

/// After this many steps on one of the problem's clauses, the rest is left to the search.
const MAX_STEPS: usize = 4000;

/// What the clauses simplify to. Each keeps the role and the source of its ancestor.
pub(in crate::search) fn preprocess(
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
    let conclude = |context: &mut Context, rule, literals: Vec<Literal>| {
        let Instance { bindings, aids, .. } = context.instance(RecordId(0), clause, 0);
        context.introduced.state_axioms(&mut context.terms, log);
        let premises = vec![Premise { step: premise.step, bindings }];
        let record = (&mut context.terms, &mut *log);
        let origin = context.introduced.origin(record, rules.name(rule), premises, aids);
        let step = log.lemma(Step { content: Content::Clause(literals.clone()), origin });
        log.count(rule);
        InputClause { literals, step, ..*premise }
    };
    let (spare, when) = (&mut Solution::default(), (rules, Stage::Preprocessing));
    Some(first_conclusions(context, spare, when, clause, conclude)).filter(|all| !all.is_empty())
}
