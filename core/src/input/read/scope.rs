//! What a variable means.

use delsup_tptp::{Error, Expr, Status};
use rustc_hash::FxHashMap;

use crate::logic::{Term, Terms, Type};

/// The variables of one formula. Each binding gets the next index.
#[derive(Default)]
pub(super) struct Scope<'t> {
    visible: FxHashMap<&'t str, Term>,
    /// The bindings in force, outermost first, each with the one that it hides.
    open: Vec<(&'t str, Option<Term>)>,
    /// Every binding so far, by index.
    all: Vec<(&'t str, Term)>,
}

impl<'t> Scope<'t> {
    pub(super) fn bind(&mut self, terms: &mut Terms, name: &'t str, ty: Type) -> Term {
        let variable = terms.variable(self.all.len() as u32, ty);
        self.open.push((name, self.visible.insert(name, variable)));
        self.all.push((name, variable));
        variable
    }

    /// Ends the innermost `count` bindings.
    pub(super) fn unbind(&mut self, count: usize) {
        for (name, hidden) in self.open.drain(self.open.len() - count..).rev() {
            match hidden {
                Some(variable) => self.visible.insert(name, variable),
                None => self.visible.remove(name),
            };
        }
    }

    /// Starts the next formula, in time that does not depend on the largest formula so far.
    pub(super) fn reset(&mut self) {
        self.unbind(self.open.len());
        self.all.clear();
    }

    pub(super) fn get(&self, name: &str) -> Option<Term> {
        self.visible.get(name).copied()
    }

    pub(super) fn all(&self) -> &[(&'t str, Term)] {
        &self.all
    }

    /// The name of each binding so far, by index.
    pub(super) fn names(&self) -> Vec<String> {
        self.all.iter().map(|&(name, _)| name.to_owned()).collect()
    }

    pub(super) fn unbound(&self, variable: Expr<'_>) -> Error {
        let why = if self.all.iter().any(|&(name, _)| Some(name) == variable.spelling()) {
            "it is outside its quantifier, whose body ends at the first binary connective that \
             is not in brackets"
        } else {
            "quantify it, or start it with a small letter if it is a constant"
        };
        variable.error(Status::InputError, format!("the variable `{variable}` is unbound: {why}"))
    }
}
