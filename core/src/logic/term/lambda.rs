//! λ-terms: nameless, β-normal and η-short, with all of a head's arguments in one node.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Arguments, Head, Term, Terms, Type};
use crate::logic::with_stack;

/// A term that is larger than this as a tree may be a small graph, so the work on it is remembered.
const REMEMBERED: u32 = 128;

/// What has become of each such term, below so many binders.
type Done = FxHashMap<(Term, u32), Term>;

impl Terms {
    /// A variable bound by the `index`-th λ above it, counting from 0.
    pub fn bound(&mut self, index: u32, ty: Type) -> Term {
        self.intern(Head::Bound(index).pack(), ty, &[])
    }

    /// Abstracts the bound variable 0, of type `parameter`, in `body`.
    pub fn lambda(&mut self, parameter: Type, body: Term) -> Term {
        let result = self.ty(body);
        let ty = self.signature.arrow(&[parameter], result);
        self.abstraction(ty, body)
    }

    pub(super) fn abstraction(&mut self, ty: Type, body: Term) -> Term {
        if let Some((&last, rest)) = self.arguments(body).split_last()
            && !matches!(self.head(body), Head::Lambda | Head::Bound(0))
            && self.head(last) == Head::Bound(0)
            && self.arity(last) == 0
            && !self.is_flattened(body)
            && !rest.iter().any(|&argument| self.has_loose(argument, 0))
        {
            let rest = Arguments::from_slice(rest);
            let function = self.intern(self.head_code(body), ty, &rest);
            return self.shift(function, -1, 0);
        }
        self.intern(Head::Lambda.pack(), ty, &[body])
    }

    /// Whether the de Bruijn index `index` points out of `term`.
    pub fn has_loose(&self, term: Term, index: u32) -> bool {
        self.finds_loose(term, index, &mut FxHashSet::default())
    }

    fn finds_loose(&self, term: Term, index: u32, seen: &mut FxHashSet<(Term, u32)>) -> bool {
        if self.loose(term) <= index
            || (self.size(term) > REMEMBERED && !seen.insert((term, index)))
        {
            return false;
        }
        let head = self.head(term);
        let inner = index + u32::from(head == Head::Lambda);
        head == Head::Bound(index)
            || with_stack(|| {
                self.arguments(term).iter().any(|&term| self.finds_loose(term, inner, seen))
            })
    }

    /// The type of a term's head, before its arguments. An abstraction is its own head.
    pub fn head_type(&self, term: Term) -> Type {
        match self.head(term) {
            Head::Symbol(symbol) => self.signature.symbol_type(symbol),
            Head::Lambda => self.ty(term),
            Head::Variable(_) | Head::Bound(_) => {
                let arguments = self.arguments(term).iter().rev();
                arguments
                    .fold(self.ty(term), |to, &from| self.signature.known_arrow(self.ty(from), to))
            }
        }
    }

    /// Whether a binary symbol has more than two arguments, which currying cannot take off.
    pub(crate) fn is_flattened(&self, term: Term) -> bool {
        self.arity(term) > 2
            && self.symbol(term).is_some_and(|it| self.signature.parameters(it).len() == 2)
    }

    /// The head of an application, with only its first `count` arguments. For a flat sum, that is a λ.
    pub fn prefix(&mut self, term: Term, count: usize) -> Term {
        if self.is_flattened(term) {
            let (ty, dropped) = (self.ty(term), (self.arity(term) - count) as u32);
            let mut all = Arguments::from_slice(&self.arguments(term)[..count]);
            all.iter_mut().for_each(|it| *it = self.shift(*it, dropped as i32, 0));
            all.extend((0..dropped).rev().map(|index| self.bound(index, ty)));
            let body = self.build(self.head_code(term), ty, &all);
            return (0..dropped).fold(body, |body, _| self.lambda(ty, body));
        }
        let (kept, dropped) = self.arguments(term).split_at(count);
        let kept = Arguments::from_slice(kept);
        let dropped: Vec<Type> = dropped.iter().map(|&term| self.ty(term)).collect();
        let result = self.ty(term);
        let ty = self.signature.arrow(&dropped, result);
        self.intern(self.head_code(term), ty, &kept)
    }

    /// Applies a function to arguments of the right types, and reduces the result.
    pub fn apply(&mut self, mut function: Term, mut arguments: &[Term]) -> Term {
        while let Some((&first, rest)) = arguments.split_first() {
            if self.head(function) != Head::Lambda {
                let mut all = Arguments::from_slice(self.arguments(function));
                all.extend_from_slice(arguments);
                let ty = arguments.iter().fold(self.ty(function), |ty, _| {
                    self.signature.split_arrow(ty).expect("only a function has arguments").1
                });
                return self.build(self.head_code(function), ty, &all);
            }
            function = self.instantiate(self.argument(function, 0), first, 0, &mut Done::default());
            arguments = rest;
        }
        function
    }

    /// Adds `by` to each de Bruijn index that points `cutoff` or more binders out of `term`.
    pub fn shift(&mut self, term: Term, by: i32, cutoff: u32) -> Term {
        if by == 0 { term } else { self.shifted(term, by, cutoff, &mut Done::default()) }
    }

    /// Does some `work` on a term that has an index of `depth` or more, and at most once on a large one.
    #[inline]
    fn once(
        &mut self,
        (term, depth): (Term, u32),
        done: &mut Done,
        work: impl FnOnce(&mut Self, &mut Done) -> Term,
    ) -> Term {
        let is_large = self.size(term) > REMEMBERED;
        if self.loose(term) <= depth {
            return term;
        } else if is_large && let Some(&known) = done.get(&(term, depth)) {
            return known;
        }
        let result = work(self, done);
        if is_large {
            done.insert((term, depth), result);
        }
        result
    }

    fn shifted(&mut self, term: Term, by: i32, cutoff: u32, done: &mut Done) -> Term {
        self.once((term, cutoff), done, |terms, done| {
            let (head, cutoff) = match terms.head(term) {
                Head::Bound(index) if index >= cutoff => {
                    (Head::Bound(index.saturating_add_signed(by)), cutoff)
                }
                Head::Lambda => (Head::Lambda, cutoff + 1),
                head => (head, cutoff),
            };
            let arguments =
                terms.map_arguments(term, |terms, it| terms.shifted(it, by, cutoff, done));
            terms.intern(head.pack(), terms.ty(term), &arguments)
        })
    }

    /// Removes the binder `depth` levels above `term`, and puts `value` in its variable's place.
    fn instantiate(&mut self, term: Term, value: Term, depth: u32, done: &mut Done) -> Term {
        self.once((term, depth), done, |terms, done| {
            let head = terms.head(term);
            let inner = depth + u32::from(head == Head::Lambda);
            let arguments =
                terms.map_arguments(term, |terms, it| terms.instantiate(it, value, inner, done));
            match head {
                Head::Bound(index) if index == depth => {
                    let value = terms.shift(value, depth as i32, 0);
                    with_stack(|| terms.apply(value, &arguments))
                }
                Head::Bound(index) if index > depth => {
                    terms.intern(Head::Bound(index - 1).pack(), terms.ty(term), &arguments)
                }
                _ => terms.with_arguments(term, &arguments),
            }
        })
    }
}

#[test]
fn a_body_that_is_a_small_graph_is_reduced_as_one() {
    let (mut terms, i) = (Terms::default(), Type::INDIVIDUAL);
    let [pair, a] = [&[i, i][..], &[]]
        .map(|it| terms.signature_mut().declare("s", super::SymbolKind::Input, it, i));
    let doubled = |terms: &mut Terms, leaf| (0..100).fold(leaf, |it, _| terms.app(pair, &[it, it]));
    let (a, inner, outer) = (terms.app(a, &[]), terms.bound(0, i), terms.bound(1, i));
    let [body, far, wanted] = [inner, outer, a].map(|leaf| doubled(&mut terms, leaf));
    assert!(terms.shift(body, 1, 0) == far && !terms.has_loose(far, 0));
    let function = terms.lambda(i, body);
    assert_eq!(terms.apply(function, &[a]), wanted);
}
