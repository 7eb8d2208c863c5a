//! The steps of Huet's procedure, as inferences on an eligible negative literal.
//!
//! ```text
//!   C ∨ x s̄ ≉ f t̄                            C ∨ x s̄ ≉ f t̄
//!   ─────────────────────────────  Imitate   ──────────────────────────────  Project
//!   (C ∨ x s̄ ≉ f t̄){x → λȳ. f (z̄ ȳ)}         (C ∨ x s̄ ≉ f t̄){x → λȳ. yᵢ (z̄ ȳ)}
//! ```
//!
//! The premise would subsume such an instance, so the literal is decomposed in the same step.

use delsup_core::{Literal, Rule, Term, Terms, Unifier};
use rustc_hash::FxHashMap;

use crate::lambda::{body, clash, close, is_flex, is_rigid, pattern_arguments};
use crate::theory::depth;
use crate::unify::branch::Step;
use crate::unify::{Goals, Options};

/// How many sides of a disequation are flex. Atoms are left to the rules for predicates.
pub(crate) fn flex_sides(terms: &Terms, literal: Literal) -> Option<usize> {
    let is_open = !literal.positive && !literal.is_atom() && literal.left != literal.right;
    let flex = |side: &Term| is_flex(terms, body(terms, *side));
    is_open.then(|| literal.sides().into_iter().filter(flex).count())
}

/// A flex-flex literal that Bind has no most general solution for.
pub(crate) fn is_postponed(terms: &Terms, literal: Literal) -> bool {
    let is_pattern = |side| pattern_arguments(terms, body(terms, side)).is_some();
    let binds = |side, other| terms.as_variable(side).is_some_and(|it| !terms.occurs(it, other));
    let [left, right] = literal.sides();
    flex_sides(terms, literal) == Some(2)
        && !(binds(left, right) || binds(right, left) || (is_pattern(left) && is_pattern(right)))
}

/// The literal in focus as a problem, in which nothing is lost for lack of depth.
fn goals(options: Options, literal: Literal) -> Goals {
    Goals::new(Options { delay: true, ..options.with_any_clashes() }, literal.left, literal.right)
}

pub(crate) fn decompose(options: Options) -> Rule {
    let about = "decomposes a rigid pair, solves its patterns and delays the rest";
    Rule::inference("decompose", about, move |premise| {
        goals(options, premise.literal()).solve(premise, 0);
    })
    .only_if(|terms, literal| flex_sides(terms, literal) == Some(0))
}

pub(crate) fn bind(options: Options) -> Rule {
    Rule::inference("bind", "solves x != t, where x may have bound arguments", move |premise| {
        let mut goals = goals(options, premise.literal());
        if goals.simplify(premise) && !premise.substitution().is_empty() {
            goals.finish(premise);
        }
    })
    .only_if(|terms, literal| flex_sides(terms, literal) > Some(0))
}

pub(crate) fn imitate(options: Options) -> Rule {
    branching("imitate", "gives x in x s != f t the head f", Step::Imitate, options)
}

pub(crate) fn project(options: Options) -> Rule {
    branching("project", "has x in x s != f t return an argument", Step::Project, options)
}

pub(crate) fn curry(options: Options) -> Rule {
    branching("curry", "solves x s != f t u by x = f t and s = u", Step::Curry, options)
}

pub(crate) fn generalise(options: Options) -> Rule {
    branching("generalise", "solves x s != t by abstracting each s in t", Step::Generalise, options)
}

fn branching(name: &'static str, about: &'static str, step: Step, options: Options) -> Rule {
    Rule::inference(name, about, move |premise| {
        let (mut goals, depth) = (goals(options, premise.literal()), depth(premise));
        let is_stuck = goals.simplify(premise) && premise.substitution().is_empty();
        let [pair] = &goals.hard[..] else { return };
        // At depth 0 the calculus is the paper's, which has only Imitate and Project.
        if !is_stuck || !is_rigid(premise.terms(), pair.right) || (step.cost() == 0 && depth == 0) {
            return;
        }
        step.each(premise, pair, &mut |unifier: &mut Unifier<'_>, pairs| {
            let left = unifier.apply(pair.left);
            // Superposition may yet make a projected argument equal to the other side.
            if step == Step::Project
                && clash(unifier.terms(), left, pair.right)
                && (pair.binders.is_empty() || !unifier.dare())
            {
                pair.delay(unifier);
                unifier.emit();
            } else {
                goals.after(0, pairs).solve(unifier, depth);
            }
        });
    })
    .only_if(|terms, literal| flex_sides(terms, literal) == Some(1))
}

/// A clause of nothing but flex-flex literals is false where each head is a constant function.
pub(crate) fn flex_flex() -> Rule {
    Rule::shortcut("flex_flex", "refutes a clause of flex-flex literals", |premise| {
        let (clause, _) = premise.clause();
        if clause.iter().any(|&literal| flex_sides(premise.terms(), literal) != Some(2)) {
            return;
        }
        let mut elements = FxHashMap::default();
        for side in clause.iter().flat_map(|literal| literal.sides()) {
            let terms = premise.terms_mut();
            let variable = terms.prefix(body(terms, side), 0);
            let (binders, sort) = terms.signature().uncurry(terms.ty(variable));
            let element = *elements.entry(sort).or_insert_with(|| premise.fresh(sort));
            let constant = close(premise.terms_mut(), &binders, element);
            if premise.resolve(variable) == variable {
                premise.bind(variable, constant);
            }
        }
        premise.drop_others();
        premise.emit();
    })
    .only_if(|terms, literal| flex_sides(terms, literal) == Some(2))
}
