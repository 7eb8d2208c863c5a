//! Connectives and quantifiers as symbols, for formulas that stand inside higher-order terms.

use super::{Signature, Symbol, SymbolKind, Term, Terms, Type};

/// A logical constant. Those with a type are a family, with one symbol for each type `τ`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Logical {
    /// `$o > $o`.
    Not,
    /// `$o > $o > $o`.
    And,
    /// `$o > $o > $o`.
    Or,
    /// `$o > $o > $o`.
    Implies,
    /// `τ > τ > $o`. On `$o` it is equivalence.
    Equal(Type),
    /// `(τ > $o) > $o`.
    Forall(Type),
    /// `(τ > $o) > $o`.
    Exists(Type),
    /// `(τ > $o) > τ`: something with the property, if anything has it.
    Choice(Type),
    /// `(τ > $o) > τ`: the one thing with the property, if just one has it.
    Description(Type),
}

impl Signature {
    pub(crate) fn has_logicals(&self) -> bool {
        !self.logicals.is_empty()
    }

    /// The symbol of a logical constant, which is added if it is new.
    pub fn logical(&mut self, constant: Logical) -> Symbol {
        if let Some(&symbol) = self.logicals.get(&constant) {
            return symbol;
        }
        let truth = Type::BOOL;
        let (name, parameters, result) = match constant {
            Logical::Not => ("~", vec![truth], truth),
            Logical::And => ("&", vec![truth; 2], truth),
            Logical::Or => ("|", vec![truth; 2], truth),
            Logical::Implies => ("=>", vec![truth; 2], truth),
            Logical::Equal(ty) => ("=", vec![ty; 2], truth),
            Logical::Forall(ty) => ("!!", vec![self.arrow(&[ty], truth)], truth),
            Logical::Exists(ty) => ("??", vec![self.arrow(&[ty], truth)], truth),
            Logical::Choice(ty) => ("@@+", vec![self.arrow(&[ty], truth)], ty),
            Logical::Description(ty) => ("@@-", vec![self.arrow(&[ty], truth)], ty),
        };
        let symbol = self.declare(name, SymbolKind::Logical(constant), &parameters, result);
        self.logicals.insert(constant, symbol);
        symbol
    }
}

impl Terms {
    /// A logical constant applied to some or all of its arguments.
    pub fn logical(&mut self, constant: Logical, arguments: &[Term]) -> Term {
        let symbol = self.signature.logical(constant);
        self.app(symbol, arguments)
    }

    /// The logical constant at the top of a term, if there is one.
    #[inline]
    pub fn as_logical(&self, term: Term) -> Option<Logical> {
        match self.signature.kind(self.symbol(term)?) {
            SymbolKind::Logical(constant) => Some(constant),
            _ => None,
        }
    }
}
