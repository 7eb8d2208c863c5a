//! Types and symbols.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::form::Form;
use super::numbers::Numbers;
use super::polymorphism::Polymorphism;
use super::{Logical, Number, Operation};

/// A sort or a function type. Equal types have equal handles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Type(pub(crate) u32);

impl Type {
    /// `$o`, the sort of atoms. No first-order variable has it.
    pub const BOOL: Self = Self(0);
    /// `$i`, the default sort.
    pub const INDIVIDUAL: Self = Self(1);

    /// A dense index, for tables.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a [`Type`] is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TypeKind {
    /// A sort, by its name without quotes.
    Sort(Arc<str>),
    /// Functions from the first type to the second.
    Arrow(Type, Type),
    /// A type constructor with its arguments. It is a sort like any other.
    Applied(Arc<str>, Arc<[Type]>),
    /// A variable in the declaration of a polymorphic symbol. No term of a problem has one in its type.
    Variable(Arc<str>),
}

/// A function or predicate symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(pub(crate) u32);

impl Symbol {
    /// `$true`. The atom `p` is the equation `p ≈ $true`.
    pub const TRUE: Self = Self(0);
    /// `$false`.
    pub const FALSE: Self = Self(1);

    /// A dense index, for tables.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where a symbol comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SymbolKind {
    /// `$true` or `$false`.
    Truth,
    /// The problem.
    Input,
    /// A `"distinct object"` of the problem.
    DistinctObject,
    /// Skolemisation.
    Skolem,
    /// A definition that the prover introduced.
    Definition,
    /// Higher-order logic.
    Logical(Logical),
    /// A number, with its [value](Signature::value). An integer's name is that in decimal.
    Numeral,
    /// An operation on one sort of numbers.
    Arithmetic(Operation),
    /// A number in an untyped problem. It is a distinct object, which its value identifies.
    NumberObject,
}

impl SymbolKind {
    /// Whether it differs from every other such symbol, with no theory to say so.
    pub(crate) fn is_object(self) -> bool {
        matches!(self, Self::DistinctObject | Self::NumberObject)
    }

    /// Whether its name is written as a word, which other symbols may have too.
    pub(crate) fn is_word(self) -> bool {
        matches!(self, Self::Input | Self::Skolem | Self::Definition)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Declaration {
    name: Arc<str>,
    kind: SymbolKind,
    pub(super) type_arguments: Arc<[Type]>,
    parameters: Arc<[Type]>,
    pub(super) result: Type,
    ty: Type,
    pub(super) arity: u32,
    pub(super) weight: u32,
    pub(super) form: Form,
    pub(super) value: Option<Arc<Number>>,
}

/// The types and symbols of a problem.
#[derive(Clone, Debug)]
pub struct Signature {
    pub(super) types: Vec<TypeKind>,
    type_ids: FxHashMap<TypeKind, Type>,
    pub(super) symbols: Vec<Declaration>,
    by_name: FxHashMap<Arc<str>, Symbol>,
    pub(super) logicals: FxHashMap<Logical, Symbol>,
    /// Names that the problem has for something other than a symbol or a sort.
    reserved: FxHashSet<Arc<str>>,
    next_fresh: usize,
    pub(super) numbers: Numbers,
    pub(super) polymorphism: Arc<Polymorphism>,
    /// The symbols that a theory has given a form.
    pub(super) claimed: Vec<Symbol>,
    /// Whether some symbol is associative; associative but not commutative; not free.
    pub(super) has_flat: bool,
    pub(super) has_words: bool,
    pub(super) has_unfree: bool,
}

impl Default for Signature {
    fn default() -> Self {
        let mut signature = Self {
            types: Vec::new(),
            type_ids: FxHashMap::default(),
            symbols: Vec::new(),
            by_name: FxHashMap::default(),
            logicals: FxHashMap::default(),
            reserved: FxHashSet::default(),
            next_fresh: 0,
            numbers: Numbers::default(),
            polymorphism: Arc::default(),
            claimed: Vec::new(),
            has_flat: false,
            has_words: false,
            has_unfree: false,
        };
        signature.built_in_sort("$o");
        signature.built_in_sort("$i");
        for name in ["$true", "$false"] {
            signature.declare(name, SymbolKind::Truth, &[], Type::BOOL);
        }
        signature.by_name.clear();
        signature
    }
}

impl Signature {
    /// The sort with this name, which is added if it is new. It is never `$o` or `$i`.
    pub fn sort(&mut self, name: &str) -> Type {
        self.intern(TypeKind::Sort(name.into()))
    }

    /// The sort with this name, if there is one.
    pub fn find_sort(&self, name: &str) -> Option<Type> {
        self.type_ids.get(&TypeKind::Sort(name.into())).copied()
    }

    /// The curried type of functions from `parameters` to `result`.
    pub fn arrow(&mut self, parameters: &[Type], result: Type) -> Type {
        parameters.iter().rev().fold(result, |to, &from| self.intern(TypeKind::Arrow(from, to)))
    }

    pub(super) fn known_arrow(&self, from: Type, to: Type) -> Type {
        self.type_ids[&TypeKind::Arrow(from, to)]
    }

    pub(crate) fn intern(&mut self, kind: TypeKind) -> Type {
        *self.type_ids.entry(kind).or_insert_with_key(|kind| {
            self.types.push(kind.clone());
            Type(self.types.len() as u32 - 1)
        })
    }

    /// What a type is.
    pub fn type_kind(&self, ty: Type) -> &TypeKind {
        &self.types[ty.index()]
    }

    /// The domain and the range of a function type.
    pub fn split_arrow(&self, ty: Type) -> Option<(Type, Type)> {
        match self.types[ty.index()] {
            TypeKind::Arrow(from, to) => Some((from, to)),
            _ => None,
        }
    }

    /// All the parameters of a curried type, and the sort that it ends in.
    pub fn uncurry(&self, mut ty: Type) -> (Vec<Type>, Type) {
        let mut parameters = Vec::new();
        while let Some((from, to)) = self.split_arrow(ty) {
            parameters.push(from);
            ty = to;
        }
        (parameters, ty)
    }

    /// Every type so far.
    pub fn types(&self) -> impl ExactSizeIterator<Item = Type> + use<> {
        (0..self.types.len() as u32).map(Type)
    }

    /// Adds a symbol, even if another has its name. A function type as `result` adds parameters.
    pub fn declare(
        &mut self,
        name: &str,
        kind: SymbolKind,
        parameters: &[Type],
        result: Type,
    ) -> Symbol {
        let (name, ty): (Arc<str>, _) = (name.into(), self.arrow(parameters, result));
        let symbol = self.push(Arc::clone(&name), kind, ty);
        if kind.is_word() || kind == SymbolKind::Truth {
            self.by_name.entry(name).or_insert(symbol);
        }
        symbol
    }

    /// Adds a symbol that is not found by its name.
    pub(super) fn push(&mut self, name: Arc<str>, kind: SymbolKind, ty: Type) -> Symbol {
        let symbol = Symbol(self.symbols.len() as u32);
        let (parameters, result) = self.uncurry(ty);
        self.symbols.push(Declaration {
            name,
            kind,
            type_arguments: Arc::default(),
            arity: parameters.len() as u32,
            parameters: parameters.into(),
            result,
            ty,
            weight: 1,
            form: Form::default(),
            value: None,
        });
        symbol
    }

    /// Adds a symbol whose name is `prefix` and a number, and is no other symbol's or sort's.
    pub fn fresh(
        &mut self,
        prefix: &str,
        kind: SymbolKind,
        parameters: &[Type],
        result: Type,
    ) -> Symbol {
        let name = self.fresh_name(prefix);
        self.declare(&name, kind, parameters, result)
    }

    pub(crate) fn fresh_name(&mut self, prefix: &str) -> String {
        loop {
            self.next_fresh += 1;
            let name = format!("{prefix}{}", self.next_fresh);
            let is_taken = self.find(&name).is_some() || self.find_sort(&name).is_some();
            if !is_taken && !self.reserved.contains(&*name) {
                return name;
            }
        }
    }

    /// Keeps a name from every [`fresh`](Self::fresh) symbol.
    pub(crate) fn reserve(&mut self, name: &str) {
        self.reserved.insert(name.into());
    }

    /// The symbols that their names do not find: namesakes of earlier ones, and instances.
    pub(crate) fn namesakes(&self) -> impl Iterator<Item = Symbol> {
        self.symbols().filter(|&it| self.kind(it).is_word() && self.find(self.name(it)) != Some(it))
    }

    /// Gives each namesake a name of its own: the old one, `_` and a number.
    pub(super) fn rename_namesakes(&mut self) {
        for symbol in self.namesakes().collect::<Vec<_>>() {
            let name: Arc<str> = self.fresh_name(&format!("{}_", self.name(symbol))).into();
            self.by_name.insert(Arc::clone(&name), symbol);
            self.symbols[symbol.index()].name = name;
        }
    }

    /// The first symbol with this name. Distinct objects, numerals, logical constants and the
    /// instances of polymorphic symbols are not found.
    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.by_name.get(name).copied()
    }

    /// Adds a sort that is not found by name, since the same in quotes is one of the user's.
    pub(super) fn built_in_sort(&mut self, name: &str) -> Type {
        self.types.push(TypeKind::Sort(name.into()));
        Type(self.types.len() as u32 - 1)
    }

    /// Every symbol so far.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + DoubleEndedIterator + use<> {
        (0..self.symbols.len() as u32).map(Symbol)
    }

    /// A symbol's name, without quotes.
    pub fn name(&self, symbol: Symbol) -> &str {
        &self.symbols[symbol.index()].name
    }

    /// Where a symbol comes from.
    #[inline]
    pub fn kind(&self, symbol: Symbol) -> SymbolKind {
        self.symbols[symbol.index()].kind
    }

    /// The types of a symbol's arguments.
    #[inline]
    pub fn parameters(&self, symbol: Symbol) -> &[Type] {
        &self.symbols[symbol.index()].parameters
    }

    /// The sort of a symbol that has all its arguments.
    #[inline]
    pub fn result(&self, symbol: Symbol) -> Type {
        self.symbols[symbol.index()].result
    }

    /// A symbol's curried type.
    pub fn symbol_type(&self, symbol: Symbol) -> Type {
        self.symbols[symbol.index()].ty
    }
}
