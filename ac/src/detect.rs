//! Finds the symbols that unit clauses make associative and commutative.

use std::collections::BTreeMap;

use delsup_core::{ClauseSet, InputClause, Symbol, Term, Terms};

/// An AC symbol, with the places of its two axioms among the clauses.
pub(crate) struct Detected {
    pub(crate) symbol: Symbol,
    pub(crate) axioms: [usize; 2],
}

/// The symbols for which the clauses have both laws, without conditions.
pub fn ac_symbols(clauses: &ClauseSet) -> Vec<Symbol> {
    detect(clauses.terms(), clauses.clauses()).into_iter().map(|found| found.symbol).collect()
}

pub(crate) fn detect(terms: &Terms, clauses: &[InputClause]) -> Vec<Detected> {
    let mut laws = BTreeMap::<Symbol, [Option<usize>; 2]>::new();
    for (place, clause) in clauses.iter().enumerate() {
        if let [literal] = clause.literals[..]
            && literal.positive
            && let Some(symbol) = terms.symbol(literal.left)
        {
            if is_commutativity(terms, symbol, literal.sides()) {
                laws.entry(symbol).or_default()[0].get_or_insert(place);
            } else if is_associativity(terms, symbol, literal.sides()) {
                laws.entry(symbol).or_default()[1].get_or_insert(place);
            }
        }
    }
    let both = |(symbol, [one, other]): (_, [Option<_>; 2])| {
        Some(Detected { symbol, axioms: [one?, other?] })
    };
    laws.into_iter().filter_map(both).collect()
}

fn operands(terms: &Terms, symbol: Symbol, term: Term) -> Option<[Term; 2]> {
    let is_binary =
        terms.symbol(term) == Some(symbol) && terms.signature().parameters(symbol).len() == 2;
    terms.arguments(term).try_into().ok().filter(|_| is_binary)
}

fn is_commutativity(terms: &Terms, symbol: Symbol, sides: [Term; 2]) -> bool {
    let [Some([x, y]), Some(swapped)] = sides.map(|side| operands(terms, symbol, side)) else {
        return false;
    };
    x != y && terms.is_variable(x) && terms.is_variable(y) && swapped == [y, x]
}

/// Given commutativity, a nest of three variables is known by the one that stands alone. So every
/// equation between nests in which different ones do says what associativity says.
fn is_associativity(terms: &Terms, symbol: Symbol, sides: [Term; 2]) -> bool {
    let nest = |side| {
        let [left, right] = operands(terms, symbol, side)?;
        let (alone, inner) = if terms.is_variable(left) { (left, right) } else { (right, left) };
        let [y, z] = operands(terms, symbol, inner)?;
        let mut all = [alone, y, z];
        all.sort();
        let are_variables = all.iter().all(|&term| terms.is_variable(term));
        (are_variables && all[0] != all[1] && all[1] != all[2]).then_some((alone, all))
    };
    matches!(sides.map(nest), [Some(left), Some(right)] if left.0 != right.0 && left.1 == right.1)
}
