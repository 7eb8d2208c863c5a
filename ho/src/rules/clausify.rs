//! Clausification during the search, one connective at a time.
//!
//! ```text
//!   C ∨ (a ∨ b)      C ∨ (a ∧ b)      C ∨ ∀p      C ∨ ∃p           C ∨ a
//!   ═══════════     ═════════════     ═══════     ════════════     ══════════════════════
//!    C ∨ a ∨ b      C ∨ a   C ∨ b     C ∨ p x     C ∨ p (sk x̄)     C ∨ d x̄     ¬d x̄ ∨ a
//! ```

use delsup_core::{Focus, Literal, Logical, Rule, Term, Terms, Type};

use super::conclude;
use crate::lambda::{clash, open};
use crate::logic::{connective, is_equivalence, not, unsigned};

/// Beyond this many clauses, distribution gives way to a name.
const MAX_PRODUCT: u32 = 12;

/// What a literal says at its top.
#[derive(Clone, Copy)]
enum Shape {
    Same(Literal),
    Either([Literal; 2]),
    Both([Literal; 2]),
    /// It holds of every element of the type.
    Every(Type),
    Some(Type),
}

fn shape(terms: &Terms, literal: Literal) -> Option<Shape> {
    let (constant, sign) = (connective(terms, literal)?, literal.positive);
    let argument = |place| terms.argument(literal.left, place);
    let binary = |first, is_disjunction| {
        let parts = [Literal::atom(first, argument(0)), Literal::atom(sign, argument(1))];
        if is_disjunction { Shape::Either(parts) } else { Shape::Both(parts) }
    };
    let quantified = |ty, every| if every { Shape::Every(ty) } else { Shape::Some(ty) };
    Some(match constant {
        Logical::Not => Shape::Same(Literal::atom(!sign, argument(0))),
        Logical::Equal(_) => Shape::Same(Literal::new(sign, argument(0), argument(1))),
        Logical::Or => binary(sign, sign),
        Logical::And => binary(sign, !sign),
        Logical::Implies => binary(!sign, sign),
        Logical::Forall(ty) => quantified(ty, sign),
        Logical::Exists(ty) => quantified(ty, !sign),
        _ => return None,
    })
}

/// Replaces the quantified literal in focus by its instance.
fn conclude_at(premise: &mut Focus<'_>, element: Term) {
    let Literal { left, positive, .. } = premise.literal();
    let terms = premise.terms_mut();
    let instance = terms.apply(terms.argument(left, 0), &[element]);
    conclude(premise, [Literal::atom(positive, instance)]);
}

pub(crate) fn flatten() -> Rule {
    let about = "opens a negation, a disjunction, an equation or a universal quantifier";
    Rule::simplification("flatten", about, |premise| {
        match shape(premise.terms(), premise.literal()) {
            Some(Shape::Same(literal)) => conclude(premise, [literal]),
            Some(Shape::Either(parts)) => conclude(premise, parts),
            Some(Shape::Every(ty)) => {
                let variable = premise.fresh(ty);
                premise.witness(variable);
                conclude_at(premise, variable);
            }
            _ => {}
        }
    })
    .only_if(|terms, literal| connective(terms, literal).is_some())
}

pub(crate) fn exists() -> Rule {
    Rule::simplification("exists", "puts a Skolem term for an existential variable", |premise| {
        let literal = premise.literal();
        let terms = premise.terms_mut();
        let Some(Shape::Some(ty)) = shape(terms, literal) else { return };
        let mut predicate = terms.argument(literal.left, 0);
        if !literal.positive {
            let body = open(terms, predicate, ty);
            let body = not(terms, body);
            predicate = terms.lambda(ty, body);
        }
        let element = premise.skolem(predicate);
        conclude_at(premise, element);
    })
    .only_if(|terms, literal| connective(terms, literal).is_some())
    .when_chosen()
}

pub(crate) fn conjuncts() -> Rule {
    Rule::simplification("conjuncts", "makes a clause for each part of a conjunction", |premise| {
        let mut pending = vec![premise.literal()];
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(literal) = pending.pop() {
            match shape(premise.terms(), literal) {
                _ if !seen.insert(literal) => {}
                Some(Shape::Both([first, second])) => pending.extend([second, first]),
                _ => conclude(premise, [literal]),
            }
        }
    })
    .only_if(|terms, literal| matches!(shape(terms, literal), Some(Shape::Both(_))))
    .when_chosen()
}

fn split_equivalence(premise: &mut Focus<'_>) {
    let Literal { left, right, positive, .. } = premise.literal();
    for sign in [false, true] {
        conclude(premise, [Literal::atom(sign, left), Literal::atom(sign != positive, right)]);
    }
}

pub(crate) fn bool_ext() -> Rule {
    let about = "reads an equation between formulas as an equivalence";
    Rule::inference("bool_ext", about, split_equivalence).only_if(is_equivalence)
}

/// A constraint that may have a unifier stays, since Imitate can build a formula that it asks for.
fn is_plain_equivalence(terms: &Terms, literal: Literal) -> bool {
    is_equivalence(terms, literal)
        && literal.left != literal.right
        && (!literal.constraint || clash(terms, literal.left, literal.right))
}

pub(crate) fn iff() -> Rule {
    Rule::shortcut("iff", "replaces an equation between formulas by two clauses", split_equivalence)
        .only_if(is_plain_equivalence)
        .when_chosen()
}

/// Roughly how many clauses a literal makes. Only the first few parts are looked at.
fn clause_count(terms: &Terms, literal: Literal, fuel: &mut u32) -> u32 {
    let Some(rest) = fuel.checked_sub(1) else { return 1 };
    *fuel = rest;
    let mut count = |literal| clause_count(terms, literal, fuel);
    if is_equivalence(terms, literal) {
        let [a, b] = [false, true].map(|sign| {
            let right = count(Literal::atom(sign != literal.positive, literal.right));
            count(Literal::atom(sign, literal.left)).saturating_mul(right)
        });
        return a.saturating_add(b);
    }
    match shape(terms, literal) {
        Some(Shape::Same(literal)) => count(literal),
        Some(Shape::Either([a, b])) => count(a).saturating_mul(count(b)),
        Some(Shape::Both([a, b])) => count(a).saturating_add(count(b)),
        Some(Shape::Every(_) | Shape::Some(_)) => {
            let body = crate::lambda::body(terms, terms.argument(literal.left, 0));
            let is_formula = terms.ty(body) == Type::BOOL;
            if is_formula { count(Literal::atom(literal.positive, body)) } else { 1 }
        }
        None => 1,
    }
}

pub(crate) fn name() -> Rule {
    Rule::shortcut("name", "names a formula that would multiply out to many clauses", |premise| {
        let literal = premise.literal();
        let count = |literal| clause_count(premise.terms(), literal, &mut 300);
        let (own, others) =
            (count(literal), premise.others().map(count).fold(1, u32::saturating_mul));
        // Neither holds of a name's own definition, which has one other literal.
        let multiplies =
            others > 1 && own >= others.min(3) && own.saturating_mul(others) > MAX_PRODUCT;
        let copies = own > 2 * MAX_PRODUCT && premise.others().count() > 1;
        if multiplies || copies {
            let formula = unsigned(premise.terms_mut(), literal);
            let name = Literal::atom(literal.positive, premise.name(formula));
            conclude(premise, [name]);
            premise.drop_others();
            conclude(premise, [name.negated(), literal]);
        }
    })
    .only_if(|terms, it| connective(terms, it).is_some() || is_plain_equivalence(terms, it))
    .when_chosen()
}
