//! The prover's terms as the oracles' own.

use delsup_core as prover;
use delsup_core::{Literal, Logical, Symbol, SymbolKind, Terms};

use super::term::{Head, Operator, Term, Type};
use crate::falsify::bridge::{MAX_SIZE, size};

/// Nothing is read that is very large, or has a sort or an operator that models lack.
pub(super) fn clause(terms: &Terms, literals: &[Literal]) -> Option<Term> {
    let literal = |literal: &Literal| {
        let left = term(terms, literal.left)?;
        let is_atom = literal.right == prover::Term::TRUE;
        let atom = if is_atom { left } else { left.equals(term(terms, literal.right)?) };
        Some(if literal.positive { atom } else { atom.not() })
    };
    let literals = (size(terms, literals) <= MAX_SIZE).then_some(literals)?;
    Some(Term::any(literals.iter().map(literal).collect::<Option<Vec<_>>>()?))
}

pub(super) fn term(terms: &Terms, theirs: prover::Term) -> Option<Term> {
    let theirs = (terms.size(theirs) <= MAX_SIZE).then_some(theirs)?;
    let arguments = terms.arguments(theirs).iter().map(|&argument| term(terms, argument));
    let mut arguments: Vec<_> = arguments.collect::<Option<_>>()?;
    let ty = ty(terms, terms.head_type(theirs))?;
    let head = match terms.head(theirs) {
        prover::Head::Lambda => return Some(Term::lambda(ty.split()?.0, arguments.pop()?)),
        prover::Head::Variable(index) => Head::Free(index as usize),
        prover::Head::Bound(index) => Head::Bound(index as usize),
        prover::Head::Symbol(symbol) => head(terms, symbol)?,
    };
    Some(Term::App(head, ty, arguments))
}

fn head(terms: &Terms, symbol: Symbol) -> Option<Head> {
    Some(Head::Logical(match terms.signature().kind(symbol) {
        SymbolKind::Input => return Some(Head::Constant(terms.signature().name(symbol).into())),
        SymbolKind::Skolem | SymbolKind::Definition => {
            return Some(Head::Introduced(symbol.index()));
        }
        SymbolKind::Truth if symbol == Symbol::TRUE => Operator::True,
        SymbolKind::Truth => Operator::False,
        SymbolKind::Logical(Logical::Not) => Operator::Not,
        SymbolKind::Logical(Logical::And) => Operator::And,
        SymbolKind::Logical(Logical::Or) => Operator::Or,
        SymbolKind::Logical(Logical::Implies) => Operator::Implies,
        SymbolKind::Logical(Logical::Equal(_)) => Operator::Equal,
        SymbolKind::Logical(Logical::Forall(_)) => Operator::Forall,
        SymbolKind::Logical(Logical::Exists(_)) => Operator::Exists,
        SymbolKind::Logical(Logical::Choice(_)) => Operator::Choice,
        SymbolKind::Logical(Logical::Description(_)) => Operator::Description,
        _ => return None,
    }))
}

fn ty(terms: &Terms, theirs: prover::Type) -> Option<Type> {
    match terms.signature().split_arrow(theirs) {
        Some((from, to)) => Some(ty(terms, from)?.to(&ty(terms, to)?)),
        None if theirs == prover::Type::BOOL => Some(Type::Bool),
        None => (theirs == prover::Type::INDIVIDUAL).then_some(Type::Individual),
    }
}
