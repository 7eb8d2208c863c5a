//! Terms of one bank in another, which knows their symbols by name or by number.

use rustc_hash::FxHashMap;

use super::{
    Arguments, Head, Logical, Shape, Signature, Symbol, SymbolKind, Term, Terms, Type, TypeKind,
};
use crate::logic::{Literal, with_stack};

/// Copies clauses from one bank to another.
pub(crate) struct Importer<'a> {
    from: &'a Terms,
    /// By the index of a type, and of a symbol, of `from`.
    types: Vec<Option<Type>>,
    symbols: Vec<Option<Symbol>>,
    copies: FxHashMap<Term, Option<Term>>,
}

impl<'a> Importer<'a> {
    /// Only the first `known` symbols of `to` count. Each search numbers later ones in its own way.
    pub(crate) fn new(from: &'a Terms, to: &mut Terms, known: usize) -> Self {
        let (theirs, ours) = (from.signature(), to.signature_mut());
        let types = types(theirs, ours);
        // A Skolem symbol of one problem is an input symbol of the text of its proof.
        let class = |kind: SymbolKind| (!kind.is_word()).then_some(kind);
        let key = |it| {
            let all = [ours.type_arguments(it), &[ours.symbol_type(it)]].concat();
            ((ours.name(it).to_owned(), class(ours.kind(it)), all), it)
        };
        let by_name: FxHashMap<_, _> = ours.symbols().take(known).map(key).collect();
        let image = |symbol| match theirs.kind(symbol) {
            SymbolKind::Logical(constant) => {
                Some(ours.logical(retyped(constant, |ty| types[ty.index()])?))
            }
            SymbolKind::Numeral | SymbolKind::Arithmetic(_) if ours.has_numerals() => {
                ours.adopt_number(theirs, symbol)
            }
            kind => {
                let all = [theirs.type_arguments(symbol), &[theirs.symbol_type(symbol)]].concat();
                let all = all.iter().map(|ty| types[ty.index()]).collect::<Option<_>>()?;
                by_name.get(&(theirs.name(symbol).to_owned(), class(kind), all)).copied()
            }
        };
        let symbols = theirs.symbols().map(image).collect();
        Self { from, types, symbols, copies: FxHashMap::default() }
    }

    /// For two banks that agree on their first `known` symbols. `to` gets a new symbol for each later one,
    /// unless that is no Skolem symbol, definition, numeral or operation, or `to` lacks a sort.
    pub(crate) fn extending(from: &'a Terms, to: &mut Terms, known: usize) -> Option<Self> {
        let (theirs, ours) = (from.signature(), to.signature_mut());
        let types = Some(types(theirs, ours)).filter(|types| !types.contains(&None))?;
        let mut image = |symbol: Symbol| match theirs.kind(symbol) {
            _ if symbol.index() < known => Some(symbol),
            kind @ (SymbolKind::Skolem | SymbolKind::Definition) => {
                let prefix = theirs.name(symbol).trim_end_matches(|it: char| it.is_ascii_digit());
                Some(ours.fresh(prefix, kind, &[], types[theirs.symbol_type(symbol).index()]?))
            }
            _ => ours.adopt_number(theirs, symbol),
        };
        let symbols = theirs.symbols().map(|it| image(it).map(Some)).collect::<Option<_>>()?;
        Some(Self { from, types, symbols, copies: FxHashMap::default() })
    }

    /// The image of a symbol, for an importer that is [extending](Self::extending).
    pub(crate) fn symbol(&self, symbol: Symbol) -> Symbol {
        self.symbols[symbol.index()].expect("each symbol has an image")
    }

    /// The same for a term.
    pub(crate) fn copy(&mut self, to: &mut Terms, term: Term) -> Term {
        self.term(to, term).expect("each symbol and each sort has an image")
    }

    /// A clause in the normal form of `to`, unless that lacks one of its symbols.
    pub(crate) fn clause(&mut self, to: &mut Terms, literals: &[Literal]) -> Option<Vec<Literal>> {
        let copy = |literal: &Literal| {
            let (left, right) = (self.term(to, literal.left)?, self.term(to, literal.right)?);
            Some(Literal::new(literal.positive, left, right))
        };
        literals.iter().map(copy).collect()
    }

    fn term(&mut self, to: &mut Terms, term: Term) -> Option<Term> {
        if let Some(&copy) = self.copies.get(&term) {
            return copy;
        }
        let from = self.from;
        let copy = with_stack(|| {
            let head = match from.head(term) {
                Head::Symbol(symbol) => Head::Symbol(self.symbols[symbol.index()]?),
                head => head,
            };
            let arguments = from.arguments(term).iter().map(|&it| self.term(to, it));
            let mut arguments: Arguments = arguments.collect::<Option<_>>()?;
            let ty = self.types[from.ty(term).index()]?;
            // A flat sum stands for a nest to the right, which `to` may not flatten.
            while from.shape(term) != Shape::Free
                && matches!(head, Head::Symbol(it) if to.signature().parameters(it).len() == 2)
                && let [_, .., left, right] = arguments[..]
            {
                arguments.truncate(arguments.len() - 2);
                arguments.push(to.build(head.pack(), ty, &[left, right]));
            }
            Some(to.build(head.pack(), ty, &arguments))
        });
        self.copies.insert(term, copy);
        copy
    }
}

/// The image of each type, where sorts are known by name.
fn types(theirs: &Signature, ours: &mut Signature) -> Vec<Option<Type>> {
    let mut types: Vec<Option<Type>> = Vec::new();
    // The parts of a type are older than the type.
    for ty in theirs.types() {
        let numbers = theirs.number_sort(ty);
        types.push(match theirs.type_kind(ty) {
            _ if ty <= Type::INDIVIDUAL => Some(ty),
            _ if numbers.is_some() => {
                numbers.filter(|_| ours.has_numerals()).map(|sort| ours.numbers(sort))
            }
            TypeKind::Sort(name) => ours.find_sort(name),
            kind => {
                let is_known = kind.parts().iter().all(|part| types[part.index()].is_some());
                let image = |_: &mut _, part: Type| types[part.index()].unwrap_or(part);
                is_known
                    .then(|| ours.rebuild(kind, image).unwrap_or_else(|| ours.intern(kind.clone())))
            }
        });
    }
    types
}

fn retyped(constant: Logical, image: impl Fn(Type) -> Option<Type>) -> Option<Logical> {
    Some(match constant {
        Logical::Not | Logical::And | Logical::Or | Logical::Implies => constant,
        Logical::Equal(ty) => Logical::Equal(image(ty)?),
        Logical::Forall(ty) => Logical::Forall(image(ty)?),
        Logical::Exists(ty) => Logical::Exists(image(ty)?),
        Logical::Choice(ty) => Logical::Choice(image(ty)?),
        Logical::Description(ty) => Logical::Description(image(ty)?),
    })
}
