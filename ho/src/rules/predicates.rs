//! Atoms with a variable at the head. Unification cannot invent the connectives of its value.
//!
//! ```text
//!   C ∨ ¬p s̄₁ ∨ … ∨ ¬p s̄ₖ
//!   ═══════════════════════════════   Leibniz: in C, p is only the head of positive literals
//!   C{p → λȳ. ȳ = s̄₁ ∨ … ∨ ȳ = s̄ₖ}
//! ```
//!
//! That is the least `p` that makes the negative literals false, so the instance is as strong as
//! its premise. The same goes with the signs turned round.

use delsup_core::{Arguments, Focus, Head, Literal, Logical, Rule, Term, Terms, Type};

use super::instantiate;
use crate::lambda::{abstract_over, argument_types, bound_variables, close, is_flex};
use crate::logic::{disjunction, equal, join, signed, truth};
use crate::unify::branch::saturate;

/// Each instance has fresh predicate variables, so only clauses this near the input get them.
const NARROW_GENERATIONS: u32 = 3;
const WIDE_GENERATIONS: u32 = 1;
/// Limits on the literals that `comprehend` abstracts.
const MAX_LITERALS: usize = 4;
const MAX_SIZE: u32 = 200;

pub(super) fn is_flex_atom(terms: &Terms, literal: Literal) -> bool {
    literal.is_atom() && is_flex(terms, literal.left)
}

/// The variable at the head of the literal in focus, unless an earlier atom has it too.
pub(super) fn first_use(premise: &mut Focus<'_>) -> Option<Term> {
    let ((clause, index), atom) = (premise.clause(), premise.literal().left);
    let terms = premise.terms_mut();
    let is_twin = |it: &Literal| it.is_atom() && terms.head(it.left) == terms.head(atom);
    (!clause[..index].iter().any(is_twin)).then(|| terms.prefix(atom, 0))
}

/// The predicate that makes these literals of one sign false, and is otherwise as it is in theirs.
fn falsifier(terms: &mut Terms, like: Term, positive: bool, literals: &[Literal]) -> Term {
    let binders = argument_types(terms, like);
    let parameters = bound_variables(terms, &binders);
    let mut tuples = Arguments::new();
    for literal in literals {
        let equation = |at| equal(terms, parameters[at], terms.argument(literal.left, at));
        let equations: Arguments = (0..binders.len()).map(equation).collect();
        tuples.push(join(terms, Logical::And, &equations));
    }
    let listed = join(terms, Logical::Or, &tuples);
    let body = signed(terms, !positive, listed);
    close(terms, &binders, body)
}

pub(crate) fn leibniz() -> Rule {
    Rule::shortcut("leibniz", "eliminates a variable that is only the head of atoms", |premise| {
        let (literal, (clause, _)) = (premise.literal(), premise.clause());
        let Some(variable) = first_use(premise) else { return };
        if variable == literal.left {
            return instantiate(premise, variable, truth(!literal.positive));
        }
        let terms = premise.terms_mut();
        let head @ Head::Variable(index) = terms.head(variable) else { return };
        let mut by_sign = [Vec::new(), Vec::new()];
        for &literal in clause {
            let is_use = literal.is_atom() && terms.head(literal.left) == head;
            let parts = if is_use { terms.arguments(literal.left) } else { &literal.sides() };
            if parts.iter().any(|&part| terms.occurs(index, part)) {
                return;
            }
            by_sign[usize::from(literal.positive)].extend(is_use.then_some(literal));
        }
        let positive = by_sign[1].len() < by_sign[0].len();
        let value = falsifier(terms, literal.left, positive, &by_sign[usize::from(positive)]);
        instantiate(premise, variable, value);
    })
    .only_if(is_flex_atom)
}

/// Instantiates a predicate variable with each of the `heads` that its parameters suggest, applied
/// to unknowns.
fn substitute(premise: &mut Focus<'_>, heads: impl Fn(&mut Terms, &[Term]) -> Vec<(bool, Term)>) {
    let Some(variable) = first_use(premise) else { return };
    let binders = argument_types(premise.terms(), premise.literal().left);
    let parameters = bound_variables(premise.terms_mut(), &binders);
    for (positive, head) in heads(premise.terms_mut(), &parameters) {
        premise.branch(|premise| {
            let body = saturate(premise, head, &parameters);
            let terms = premise.terms_mut();
            let body = signed(terms, positive, body);
            let value = close(terms, &binders, body);
            instantiate(premise, variable, value);
        });
    }
}

/// Negation, and the atoms and literals over the parameters alone.
fn narrow_heads(terms: &mut Terms, parameters: &[Term]) -> Vec<(bool, Term)> {
    let mut atoms = Vec::new();
    for (place, &parameter) in parameters.iter().enumerate() {
        let ty = terms.ty(parameter);
        atoms.extend((terms.signature().uncurry(ty).1 == Type::BOOL).then_some(parameter));
        for &other in &parameters[..place] {
            atoms.extend((terms.ty(other) == ty).then(|| equal(terms, other, parameter)));
        }
    }
    let literals = atoms.into_iter().flat_map(|atom| [(true, atom), (false, atom)]);
    literals.chain([(true, terms.logical(Logical::Not, &[]))]).collect()
}

pub(crate) fn prim_subst() -> Rule {
    let about = "tries constants, negation and equations for a predicate variable";
    Rule::inference("prim_subst", about, |premise| {
        let (literal, is_young) = (premise.literal(), premise.generation() <= NARROW_GENERATIONS);
        if !is_young && !premise.others().all(|other| is_flex(premise.terms(), other.left)) {
            return;
        }
        substitute(premise, |_, _| vec![(true, Term::TRUE), (true, Term::FALSE)]);
        if is_young {
            substitute(premise, narrow_heads);
        }
        let terms = premise.terms_mut();
        let value = falsifier(terms, literal.left, literal.positive, &[literal]);
        let variable = terms.prefix(literal.left, 0);
        instantiate(premise, variable, value);
    })
    .only_if(is_flex_atom)
    .anywhere()
}

/// The binary connectives, and equality and the quantifiers at the types that the parameters have
/// or take.
fn wide_heads(terms: &mut Terms, parameters: &[Term]) -> Vec<(bool, Term)> {
    let mut types: Vec<_> = parameters.iter().map(|&parameter| terms.ty(parameter)).collect();
    types.extend(types.clone().into_iter().flat_map(|ty| terms.signature().uncurry(ty).0));
    types.sort_unstable();
    types.dedup();
    let typed = |&ty: &Type| {
        let equal = Logical::Equal(ty);
        [(true, equal), (false, equal), (true, Logical::Forall(ty)), (true, Logical::Exists(ty))]
    };
    let constants = [(true, Logical::And), (true, Logical::Or)];
    let constants = constants.into_iter().chain(types.iter().flat_map(typed));
    constants.map(|(positive, constant)| (positive, terms.logical(constant, &[]))).collect()
}

pub(crate) fn wide_subst() -> Rule {
    let about = "tries the binary connectives and the quantifiers for a predicate variable";
    Rule::inference("wide_subst", about, |premise| {
        if premise.generation() <= WIDE_GENERATIONS {
            substitute(premise, wide_heads);
        }
    })
    .only_if(is_flex_atom)
    .anywhere()
}

/// For `p s̄` in a clause, the predicates that the rigid literals state of `s̄`: each alone and all
/// together, with either sign.
pub(crate) fn comprehend() -> Rule {
    let about = "tries the clause's other literals for a predicate variable";
    Rule::inference("comprehend", about, |premise| {
        let atom = premise.literal().left;
        let size = |literal: Literal| literal.sides().map(|side| premise.terms().size(side));
        let is_small = |&it: &Literal| size(it).iter().all(|&size| size <= MAX_SIZE);
        let rigid = premise.others().filter(|&other| !is_flex_atom(premise.terms(), other));
        let rigid: Vec<_> = rigid.filter(is_small).collect();
        if premise.generation() > WIDE_GENERATIONS || rigid.len() > MAX_LITERALS {
            return;
        }
        let arguments = Arguments::from_slice(premise.terms().arguments(atom));
        let variable = premise.terms_mut().prefix(atom, 0);
        let together = (rigid.len() > 1).then_some(&rigid[..]);
        for literals in rigid.chunks(1).chain(together) {
            let formula = disjunction(premise.terms_mut(), literals);
            if arguments.iter().any(|&argument| premise.terms().contains(formula, argument)) {
                for positive in [true, false] {
                    let body = signed(premise.terms_mut(), positive, formula);
                    let value = abstract_over(premise.terms_mut(), &arguments, body);
                    instantiate(premise, variable, value);
                }
            }
        }
    })
    .only_if(is_flex_atom)
    .anywhere()
}
