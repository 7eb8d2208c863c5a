//! The predicate that a formula defines.

use crate::logic::{Formula, Literal, Symbol, Terms};

/// The predicate `p`, if the formula is `∀x. p(x) ↔ φ` with no `p` in `φ`.
pub(super) fn defined_predicate(terms: &Terms, mut formula: &Formula) -> Option<Symbol> {
    let mut bound = 0;
    while let Formula::Forall(variables, body) = formula {
        (bound, formula) = (bound + variables.len(), body);
    }
    let Formula::Iff(sides) = formula else { return None };
    [(&sides[0], &sides[1]), (&sides[1], &sides[0])].into_iter().find_map(|(head, body)| {
        let &Formula::Literal(head) = head else { return None };
        let arguments = terms.arguments(head.left);
        let is_general = arguments.len() == bound
            && arguments.iter().all(|&argument| terms.is_variable(argument))
            && terms.variables([head.left]).len() == bound;
        predicate(terms, head).filter(|&symbol| is_general && !mentions(terms, body, symbol))
    })
}

/// The predicate of an atom, unless it is a truth value.
pub(crate) fn predicate(terms: &Terms, literal: Literal) -> Option<Symbol> {
    terms.symbol(literal.left).filter(|&symbol| literal.is_atom() && symbol > Symbol::FALSE)
}

fn mentions(terms: &Terms, formula: &Formula, symbol: Symbol) -> bool {
    let mut pending = vec![formula];
    while let Some(formula) = pending.pop() {
        match formula {
            Formula::Literal(literal) if predicate(terms, *literal) == Some(symbol) => return true,
            Formula::Constant(_) | Formula::Literal(_) => {}
            Formula::Not(body) | Formula::Forall(_, body) | Formula::Exists(_, body) => {
                pending.push(body)
            }
            Formula::And(parts) | Formula::Or(parts) => pending.extend(parts.iter()),
            Formula::Implies(parts) | Formula::Iff(parts) => pending.extend(parts.iter()),
        }
    }
    false
}
