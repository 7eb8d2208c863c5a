//! What the connectives mean, where an instance of a higher-order clause has them inside its terms.
//! A quantified formula stays an atom.

use delsup_core::{Literal, Logical, Term, Terms, Type};

/// Valid clauses that tie a formula to its operands.
pub(super) fn meaning(terms: &Terms, formula: Term) -> Vec<Vec<Literal>> {
    let atom = Literal::atom;
    let (yes, no) = (atom(true, formula), atom(false, formula));
    // The formula has this sign just if one of two literals holds.
    let either = |sign: Literal, [one, other]: [Literal; 2]| {
        vec![
            vec![sign.negated(), one, other],
            vec![sign, one.negated()],
            vec![sign, other.negated()],
        ]
    };
    let just_if = |literal: Literal| vec![vec![no, literal], vec![yes, literal.negated()]];
    match (terms.as_logical(formula), terms.arguments(formula)) {
        (Some(Logical::Not), &[a]) => just_if(atom(false, a)),
        (Some(Logical::Or), &[a, b]) => either(yes, [atom(true, a), atom(true, b)]),
        (Some(Logical::And), &[a, b]) => either(no, [atom(false, a), atom(false, b)]),
        (Some(Logical::Implies), &[a, b]) => either(yes, [atom(false, a), atom(true, b)]),
        (Some(Logical::Equal(Type::BOOL)), &[a, b]) => {
            let signs = [[false, false], [false, true], [true, false], [true, true]];
            signs.map(|[x, y]| vec![atom(x == y, formula), atom(x, a), atom(y, b)]).into()
        }
        (Some(Logical::Equal(_)), &[a, b]) => just_if(Literal::new(true, a, b)),
        _ => Vec::new(),
    }
}
