//! New symbols.

use crate::logic::{Symbol, SymbolKind, Term, Terms, Type};

/// Where new symbols come from.
#[derive(Clone, Copy, Debug)]
pub(super) enum Fresh {
    /// They are added to the signature.
    Declare,
    /// An earlier run over the same formula added them, from this index on.
    Recall(u32),
}

impl Fresh {
    /// A new predicate, applied to `parameters`.
    pub(super) fn definition(&mut self, terms: &mut Terms, parameters: &[Term]) -> Term {
        self.apply(terms, ("def", SymbolKind::Definition), parameters, Type::BOOL)
    }

    /// A new function into `ty`, applied to `parameters`.
    pub(super) fn skolem(&mut self, terms: &mut Terms, parameters: &[Term], ty: Type) -> Term {
        self.apply(terms, ("sk", SymbolKind::Skolem), parameters, ty)
    }

    fn apply(
        &mut self,
        terms: &mut Terms,
        (prefix, kind): (&str, SymbolKind),
        parameters: &[Term],
        result: Type,
    ) -> Term {
        let symbol = match self {
            Self::Declare => {
                let types: Vec<Type> = parameters.iter().map(|&term| terms.ty(term)).collect();
                terms.signature_mut().fresh(prefix, kind, &types, result)
            }
            Self::Recall(next) => Symbol(std::mem::replace(next, *next + 1)),
        };
        terms.app(symbol, parameters)
    }
}
