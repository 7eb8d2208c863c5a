//! Twee's goal transformation: each ground subterm of the goal gets a constant as its name.
//!
//! Whatever rewrites to a part of the goal then becomes light, and is chosen early.

use rustc_hash::FxHashMap;

use crate::input::InputClause;
use crate::logic::{Formula, Literal, Role, Symbol, SymbolKind, Term, Terms, Type};
use crate::record::{Content, Log, Origin, Premise, Step};

const MAX_NAMES: usize = 64;

/// The equations that define the names, each over the names of its arguments. A term with one of the
/// `spared` symbols on top gets none.
pub(in crate::search) fn name_goal_terms(
    terms: &mut Terms,
    log: &mut Log,
    clauses: &[InputClause],
    spared: &[Symbol],
) -> Vec<InputClause> {
    let mut unnamed = Vec::new();
    for goal in clauses.iter().filter(|clause| clause.role == Role::NegatedConjecture) {
        for side in goal.literals.iter().flat_map(|literal| literal.sides()) {
            terms.walk(side, |term| {
                let is_individual = terms.ty(term) != Type::BOOL
                    && terms.signature().split_arrow(terms.ty(term)).is_none();
                if is_individual
                    && terms.is_ground(term)
                    && terms.arity(term) > 0
                    && terms.symbol(term).is_none_or(|top| !spared.contains(&top))
                    && !terms.is_higher_order(term)
                {
                    unnamed.push((terms.size(term), term, goal.source));
                }
                true
            });
        }
    }
    unnamed.sort_unstable();
    unnamed.dedup_by_key(|&mut (_, term, _)| term);
    let mut names = FxHashMap::default();
    let define = |(_, term, source): (_, Term, _)| {
        let arguments = terms
            .map_arguments(term, |_, argument| names.get(&argument).copied().unwrap_or(argument));
        let (flat, ty) = (terms.with_arguments(term, &arguments), terms.ty(term));
        let symbol = terms.signature_mut().fresh("def", SymbolKind::Definition, &[], ty);
        let (name, any) = (terms.app(symbol, &[]), terms.variable(0, ty));
        names.insert(term, name);
        // To a checker the name is a witness of `∃x. flat ≈ x`.
        let equals = |term| Formula::Literal(Literal::new(true, flat, term));
        let witness = Formula::Implies(
            [Formula::Exists([any].into(), equals(any).into()), equals(name)].into(),
        );
        let step = log.lemma(Step {
            content: Content::Formula(witness),
            origin: Origin::Skolem(vec![symbol]),
        });
        let origin =
            Origin::inference("name_goal", vec![Premise { step, bindings: vec![(0, flat)] }]);
        let literals = vec![Literal::new(true, flat, name)];
        let step = log.lemma(Step { content: Content::Clause(literals.clone()), origin });
        InputClause { literals, step, role: Role::NegatedConjecture, source }
    };
    unnamed.into_iter().take(MAX_NAMES).map(define).collect()
}
