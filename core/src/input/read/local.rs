//! Names that are bound inside a term: by λ, by a quantifier or by `$let`.

use delsup_tptp::{Expr, Kind};
use rustc_hash::FxHashMap;

use crate::logic::{Term, Terms, Type};

/// Whether a name is a variable's, and its spelling. `X` and `'X'` are two names.
type Key<'t> = (bool, &'t str);

/// Each value is kept with the number of binders around it, so that it can move below more.
#[derive(Default)]
pub(super) struct Locals<'t> {
    values: FxHashMap<Key<'t>, Vec<(Term, u32)>>,
    depth: u32,
}

fn key(name: Expr<'_>) -> Key<'_> {
    (matches!(name.kind(), Kind::Variable(_)), name.spelling().unwrap_or_default())
}

impl<'t> Locals<'t> {
    /// Goes below a binder of `variable`.
    pub(super) fn enter(&mut self, terms: &mut Terms, variable: Expr<'t>, ty: Type) {
        self.depth += 1;
        self.define(variable, terms.bound(0, ty));
    }

    /// Leaves the innermost binder, which is that of `variable`.
    pub(super) fn leave(&mut self, variable: Expr<'t>) {
        self.depth -= 1;
        self.forget(variable);
    }

    pub(super) fn define(&mut self, name: Expr<'t>, value: Term) {
        self.values.entry(key(name)).or_default().push((value, self.depth));
    }

    pub(super) fn forget(&mut self, name: Expr<'t>) {
        self.values.get_mut(&key(name)).and_then(Vec::pop);
    }

    pub(super) fn has(&self, name: Expr<'t>) -> bool {
        self.values.get(&key(name)).is_some_and(|values| !values.is_empty())
    }

    /// What a variable or a word stands for here.
    pub(super) fn get(&self, terms: &mut Terms, name: Expr<'t>) -> Option<Term> {
        let &(value, depth) = self.values.get(&key(name))?.last()?;
        Some(terms.shift(value, (self.depth - depth) as i32, 0))
    }
}
