//! Type constructors and polymorphic symbols. A term has only instances: each is a symbol of its
//! own, so nothing that reasons needs to know of them.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Signature, Symbol, SymbolKind, Type, TypeKind};
use crate::logic::with_stack;

/// The type of a polymorphic symbol.
#[derive(Clone, Debug)]
pub(crate) struct Scheme {
    pub(crate) variables: Vec<Type>,
    pub(crate) ty: Type,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Polymorphism {
    /// Each with its arity.
    constructors: BTreeMap<Arc<str>, usize>,
    schemes: FxHashMap<Arc<str>, Scheme>,
    instances: FxHashMap<(Arc<str>, Arc<[Type]>), Symbol>,
}

impl Signature {
    /// The types at which a symbol is an instance of the polymorphic one with its
    /// [name](Self::name). Any other symbol has none.
    pub fn type_arguments(&self, symbol: Symbol) -> &[Type] {
        &self.symbols[symbol.index()].type_arguments
    }

    pub(crate) fn is_polymorphic(&self) -> bool {
        !self.polymorphism.constructors.is_empty() || !self.polymorphism.schemes.is_empty()
    }

    pub(crate) fn constructors(&self) -> &BTreeMap<Arc<str>, usize> {
        &self.polymorphism.constructors
    }

    pub(crate) fn add_constructor(&mut self, name: &str, arity: usize) {
        self.reserve(name);
        Arc::make_mut(&mut self.polymorphism).constructors.insert(name.into(), arity);
    }

    pub(crate) fn scheme(&self, name: &str) -> Option<&Scheme> {
        self.polymorphism.schemes.get(name)
    }

    pub(crate) fn add_scheme(&mut self, name: &str, scheme: Scheme) {
        self.reserve(name);
        Arc::make_mut(&mut self.polymorphism).schemes.insert(name.into(), scheme);
    }

    /// The instance of a polymorphic symbol, which is added if it is new. The caller has counted the types.
    pub(crate) fn instance(&mut self, name: &str, types: &[Type]) -> Symbol {
        let (name, scheme) =
            self.polymorphism.schemes.get_key_value(name).expect("the symbol is polymorphic");
        let key = (Arc::clone(name), Arc::from(types));
        if let Some(&symbol) = self.polymorphism.instances.get(&key) {
            return symbol;
        }
        let Scheme { variables, ty } = scheme.clone();
        let ty = self.substitute(ty, &variables, types);
        let symbol = self.push(Arc::clone(&key.0), SymbolKind::Input, ty);
        self.symbols[symbol.index()].type_arguments = Arc::clone(&key.1);
        Arc::make_mut(&mut self.polymorphism).instances.insert(key, symbol);
        symbol
    }

    /// A type with `values` for `variables`. Of a variable that is listed twice, the last counts.
    pub(crate) fn substitute(&mut self, ty: Type, variables: &[Type], values: &[Type]) -> Type {
        if let Some(place) = variables.iter().rposition(|&variable| variable == ty) {
            return values[place];
        }
        let kind = self.type_kind(ty).clone();
        self.rebuild(&kind, |this, part| this.substitute(part, variables, values)).unwrap_or(ty)
    }

    /// The type that is written as `ty` is in another signature.
    pub(crate) fn adopt_type(&mut self, theirs: &Self, ty: Type) -> Type {
        let kind = theirs.type_kind(ty);
        match theirs.number_sort(ty) {
            Some(numbers) => self.numbers(numbers),
            None if ty <= Type::INDIVIDUAL => ty,
            None => self
                .rebuild(kind, |this, part| this.adopt_type(theirs, part))
                .unwrap_or_else(|| self.intern(kind.clone())),
        }
    }

    /// A type of this kind with other parts, if it has any.
    pub(super) fn rebuild(
        &mut self,
        kind: &TypeKind,
        mut change: impl FnMut(&mut Self, Type) -> Type,
    ) -> Option<Type> {
        let mut change = |part| with_stack(|| change(self, part));
        let kind = match kind {
            &TypeKind::Arrow(from, to) => TypeKind::Arrow(change(from), change(to)),
            TypeKind::Applied(name, parts) => {
                TypeKind::Applied(Arc::clone(name), parts.iter().copied().map(change).collect())
            }
            _ => return None,
        };
        Some(self.intern(kind))
    }

    /// Gives each applied constructor and each instance a plain name of its own, as it does a namesake.
    pub(crate) fn make_names_plain(&mut self) {
        self.rename_namesakes();
        for ty in self.types() {
            if let TypeKind::Applied(name, _) = self.type_kind(ty) {
                let name = self.fresh_name(&format!("{name}_"));
                self.types[ty.index()] = TypeKind::Sort(name.into());
            }
        }
        self.symbols.iter_mut().for_each(|it| it.type_arguments = Arc::default());
        self.polymorphism = Arc::default();
    }
}

impl TypeKind {
    /// The types that it is made of.
    pub(crate) fn parts(&self) -> Vec<Type> {
        match self {
            &Self::Arrow(from, to) => vec![from, to],
            Self::Applied(_, parts) => parts.to_vec(),
            Self::Sort(_) | Self::Variable(_) => Vec::new(),
        }
    }
}
