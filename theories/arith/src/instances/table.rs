//! The relevant terms of a model, by their symbols and their values.

use delsup_core::{Head, Symbol, Term, Type};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::ground::{Key, Model, Solver};

/// An element of the model, with the best term that is known to be equal to where it was found.
#[derive(Clone, Copy)]
pub(super) struct Element {
    pub(super) key: Key,
    pub(super) term: Term,
    pub(super) generation: u32,
}

/// A symbol at some elements. No two have the same keys.
pub(super) struct Application {
    pub(super) arguments: SmallVec<[Element; 3]>,
    pub(super) generation: u32,
}

/// Which applications of a symbol are wanted.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Filter {
    All,
    Value(Key),
    Argument(usize, Key),
}

#[derive(Default)]
pub(super) struct Table {
    pub(super) applications: Vec<Application>,
    /// Each list is oldest first.
    lists: FxHashMap<(Symbol, Filter), SmallVec<[u32; 4]>>,
    values: FxHashMap<(Symbol, SmallVec<[Key; 3]>), Key>,
    ground: FxHashMap<Term, Key>,
    sorts: FxHashMap<Type, Vec<Element>>,
}

impl Table {
    pub(super) fn new(solver: &mut Solver<'_, '_>, model: &Model) -> Self {
        solver.meter.spend(3 * model.relevant.len());
        let (terms, mut table) = (solver.terms(), Self::default());
        let mut nodes = model.relevant.clone();
        nodes.sort_by_key(|&it| (solver.entry(it).generation, terms.size(solver.entry(it).term)));
        let (mut best, mut listed) = (vec![None; model.keys.len()], FxHashSet::default());
        for (&node, key) in nodes.iter().filter_map(|it| Some((it, model.keys[*it]?))) {
            let entry = solver.entry(node);
            let own = Element { key, term: entry.term, generation: entry.generation };
            best[model.roots[node]].get_or_insert(own);
            table.ground.insert(entry.term, key);
            if listed.insert(key) {
                table.sorts.entry(terms.ty(entry.term)).or_default().push(own);
            }
        }
        for (entry, key) in nodes.iter().filter_map(|&it| Some((solver.entry(it), model.keys[it]?)))
        {
            let Head::Symbol(symbol) = entry.head else { continue };
            let arguments: SmallVec<[_; 3]> =
                entry.arguments.iter().filter_map(|&it| best[model.roots[it]]).collect();
            let keys = arguments.iter().map(|it| it.key);
            if arguments.is_empty()
                || table.values.insert((symbol, keys.clone().collect()), key).is_some()
            {
                continue;
            }
            let by_arguments = keys.enumerate().map(|(at, key)| Filter::Argument(at, key));
            for filter in [Filter::All, Filter::Value(key)].into_iter().chain(by_arguments) {
                table
                    .lists
                    .entry((symbol, filter))
                    .or_default()
                    .push(table.applications.len() as u32);
            }
            table.applications.push(Application { arguments, generation: entry.generation });
        }
        table
    }

    pub(super) fn list(&self, symbol: Symbol, filter: Filter) -> &[u32] {
        self.lists.get(&(symbol, filter)).map_or(&[], |it| it)
    }

    pub(super) fn value(&self, symbol: Symbol, keys: SmallVec<[Key; 3]>) -> Option<Key> {
        self.values.get(&(symbol, keys)).copied()
    }

    pub(super) fn of_ground(&self, term: Term) -> Option<Key> {
        self.ground.get(&term).copied()
    }

    /// Oldest first.
    pub(super) fn of_sort(&self, ty: Type) -> &[Element] {
        self.sorts.get(&ty).map_or(&[], |it| it)
    }
}
