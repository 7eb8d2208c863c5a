//! Hash-consed, typed terms. One representation serves first-order terms, sums and λ-terms.

mod bank;
mod collect;
mod form;
mod import;
mod lambda;
mod logical;
mod numbers;
mod operation;
mod polymorphism;
mod signature;
#[cfg(test)]
mod tests;
mod walk;

pub use bank::Terms;
pub use form::{Normaliser, Shape};
pub(crate) use import::Importer;
pub use logical::Logical;
pub use operation::{Number, NumberSort, Operation};
pub(crate) use polymorphism::Scheme;
pub use signature::{Signature, Symbol, SymbolKind, Type, TypeKind};

/// A handle to a term in a [`Terms`] bank. Equal terms have equal handles.
///
/// During a search, a handle is valid until the next given clause is chosen, or for as long as an
/// active clause holds the term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(pub(crate) u32);

impl Term {
    /// `$true`, the right side of every atom.
    pub const TRUE: Self = Self(0);
    /// `$false`.
    pub const FALSE: Self = Self(1);
    /// Marks an empty slot in a table.
    pub(crate) const NONE: Self = Self(u32::MAX);

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A short list of terms.
pub type Arguments = smallvec::SmallVec<[Term; 8]>;

/// What stands at the top of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Head {
    /// A symbol.
    Symbol(Symbol),
    /// A free variable, by its index. Only in higher-order terms does it have arguments.
    Variable(u32),
    /// A variable bound by λ, as a de Bruijn index.
    Bound(u32),
    /// An abstraction. The one argument is the body.
    Lambda,
}

impl Head {
    const PAYLOAD: u32 = (1 << 30) - 1;

    #[inline]
    pub(crate) fn pack(self) -> u32 {
        match self {
            Self::Symbol(symbol) => symbol.0,
            Self::Variable(index) => 1 << 30 | index,
            Self::Bound(index) => 2 << 30 | index,
            Self::Lambda => 3 << 30,
        }
    }

    #[inline]
    pub(crate) fn unpack(code: u32) -> Self {
        match code >> 30 {
            0 => Self::Symbol(Symbol(code)),
            1 => Self::Variable(code & Self::PAYLOAD),
            2 => Self::Bound(code & Self::PAYLOAD),
            _ => Self::Lambda,
        }
    }
}
