//! What a theory has made of a symbol: its shape, and its normal form.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::{fmt, slice};

use super::{Arguments, Head, Signature, Symbol, Term, Terms, Type};

/// How the arguments of a symbol are kept. Orderings, indices and matching follow it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// No theory has claimed the symbol.
    #[default]
    Free,
    /// Its arguments stay in their places, but a term with it on top may equal any other.
    Interpreted,
    /// Its two arguments are sorted.
    Commutative,
    /// A nest of it is one term, with two or more arguments in their order.
    Associative,
    /// A nest of it is one term, with two or more sorted arguments.
    Ac,
    /// A [`Normaliser`] arranges its arguments in some other way.
    Normalised,
}

impl Shape {
    #[inline]
    pub(crate) fn is_flat(self) -> bool {
        matches!(self, Self::Associative | Self::Ac)
    }

    #[inline]
    pub(crate) fn is_unordered(self) -> bool {
        matches!(self, Self::Commutative | Self::Ac | Self::Normalised)
    }
}

/// Puts the arguments of a symbol into a theory's normal form, for instance by sorting them.
///
/// The arguments are normal already. A binary symbol may end with more than two arguments, which
/// stand for a nest to the right. [`Terms::set_reduction`] can do more.
pub type Normaliser = fn(&Terms, Symbol, &mut Arguments);

type Reduce = dyn Fn(&mut Terms, &mut Arguments) -> Option<Term> + Send + Sync;
type MayReduce = dyn Fn(&Terms, &[Term]) -> bool + Send + Sync;

/// A theory's function.
struct Hook<F: ?Sized>(AssertUnwindSafe<Box<F>>);

impl<F: ?Sized> fmt::Debug for Hook<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Hook")
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Form {
    pub(super) shape: Shape,
    /// It takes the place of the shape's own sorting and flattening.
    normaliser: Option<Normaliser>,
    reduction: Option<Arc<Hook<Reduce>>>,
    /// Only a reduction that makes terms smaller has it.
    may_reduce: Option<Arc<Hook<MayReduce>>>,
    pub(super) is_narrowed: bool,
    is_passed_over: bool,
    /// Whether the theory has not called the symbol free.
    is_doubted: bool,
    /// Its theory's place in a combination. No later one changes the form.
    owner: Option<usize>,
}

impl Form {
    #[inline]
    pub(super) fn keeps_top(&self) -> bool {
        self.shape != Shape::Interpreted && self.reduction.is_none()
    }

    #[inline]
    pub(super) fn decreases(&self) -> bool {
        self.may_reduce.is_some()
    }

    /// Whether the reduction may apply to an instance of these arguments.
    #[inline]
    pub(super) fn may_reduce(&self, terms: &Terms, arguments: &[Term]) -> bool {
        self.reduction.is_some()
            && arguments.iter().any(|&it| !terms.is_ground(it))
            && self.may_reduce.as_ref().is_none_or(|test| (test.0.0)(terms, arguments))
    }
}

impl Signature {
    #[inline]
    fn form(&self, symbol: Symbol) -> &Form {
        &self.symbols[symbol.index()].form
    }

    /// How a symbol's arguments are kept.
    #[inline]
    pub fn shape(&self, symbol: Symbol) -> Shape {
        self.form(symbol).shape
    }

    /// The symbols of one shape, other than [`Shape::Free`].
    pub fn with_shape(&self, shape: Shape) -> Vec<Symbol> {
        self.claimed.iter().copied().filter(|&symbol| self.shape(symbol) == shape).collect()
    }

    /// Whether a theory has claimed this symbol, whatever its [`shape`](Self::shape).
    #[inline]
    pub fn is_normalised(&self, symbol: Symbol) -> bool {
        self.shape(symbol) != Shape::Free
    }

    /// Whether the symbol is neither [interpreted](Shape::Interpreted) nor
    /// [reduced](Terms::set_reduction), so that it stays on top in every instance.
    #[inline]
    pub fn keeps_top(&self, symbol: Symbol) -> bool {
        self.form(symbol).keeps_top()
    }

    /// Whether it keeps the top, and the theory [says](crate::UnificationTheory::is_free) that it
    /// does nothing else with it.
    #[inline]
    pub(crate) fn is_free(&self, symbol: Symbol) -> bool {
        self.keeps_top(symbol) && !self.is_doubted(symbol)
    }

    #[inline]
    pub(crate) fn is_doubted(&self, symbol: Symbol) -> bool {
        self.form(symbol).is_doubted
    }

    /// Whether every symbol keeps the top, and the theory [calls it free](crate::UnificationTheory::is_free).
    #[inline]
    pub fn is_all_free(&self) -> bool {
        !self.has_unfree
    }

    #[inline]
    pub(crate) fn has_flat(&self) -> bool {
        self.has_flat
    }

    #[inline]
    pub(crate) fn has_words(&self) -> bool {
        self.has_words
    }

    #[inline]
    pub(crate) fn passes_over_any(&self) -> bool {
        self.claimed.iter().any(|&it| self.form(it).is_passed_over)
    }

    pub(crate) fn has_reductions(&self) -> bool {
        self.claimed.iter().any(|&it| self.form(it).reduction.is_some())
    }

    /// Whether an instance of a clause may collapse without the theory drawing it.
    pub(crate) fn collapses_unseen(&self) -> bool {
        self.claimed
            .iter()
            .any(|&it| self.form(it).reduction.is_some() && !self.form(it).is_narrowed)
    }

    /// Whether a term can lose its top only by a reduction that makes it smaller.
    pub(crate) fn only_decreases(&self) -> bool {
        self.claimed.iter().all(|&it| self.keeps_top(it) || self.form(it).decreases())
    }

    pub(crate) fn doubt(&mut self, symbol: Symbol) {
        self.symbols[symbol.index()].form.is_doubted = true;
        self.has_unfree = true;
    }

    pub(crate) fn owner(&self, symbol: Symbol) -> Option<usize> {
        self.form(symbol).owner
    }

    /// Gives a symbol to a part of a combination, unless an earlier one has it.
    pub(crate) fn give(&mut self, symbol: Symbol, owner: usize) {
        self.symbols[symbol.index()].form.owner.get_or_insert(owner);
    }
}

impl Terms {
    /// Claims a symbol, and keeps its arguments in this shape from now on. In a combination of
    /// theories, this and its like do nothing to a symbol that an earlier theory has claimed.
    ///
    /// Older terms with this symbol are not normal until [`rebuild`](Self::rebuild) has seen them.
    pub fn set_shape(&mut self, symbol: Symbol, shape: Shape) {
        self.reform(symbol, |form| form.shape = shape);
    }

    /// Claims a symbol, and has `reduce` see its arguments whenever a term is built with it.
    ///
    /// They are normal, and in the symbol's shape. `reduce` may change them within that shape, or
    /// give a normal term of the same type to stand for the whole. It must end.
    ///
    /// An instance of an open term may then collapse, so core takes such a term to be incomparable
    /// with any other, unless the theory [narrows](Self::set_narrowed) or the reduction
    /// [decreases](Self::set_decreasing).
    pub fn set_reduction(
        &mut self,
        symbol: Symbol,
        reduce: impl Fn(&mut Self, &mut Arguments) -> Option<Term> + Send + Sync + 'static,
    ) {
        self.reform(symbol, |form| {
            form.reduction = Some(Arc::new(Hook(AssertUnwindSafe(Box::new(reduce)))));
            if form.shape == Shape::Free {
                form.shape = Shape::Interpreted;
            }
        });
    }

    /// Says that this symbol's reduction makes terms smaller, in the ordering that the theory
    /// [requires](crate::Setup::require_order). It applies to no instance of open arguments for
    /// which `may_reduce` is false.
    ///
    /// The indices then read the terms to which it cannot apply. If all reductions are so, a term that
    /// [may reduce](Self::may_reduce) can be below another.
    pub fn set_decreasing(
        &mut self,
        symbol: Symbol,
        may_reduce: impl Fn(&Self, &[Term]) -> bool + Send + Sync + 'static,
    ) {
        self.reform(symbol, |form| {
            form.may_reduce = Some(Arc::new(Hook(AssertUnwindSafe(Box::new(may_reduce)))));
        });
    }

    /// Says that the theory's rules conclude each instance of a clause in which this symbol's
    /// reduction applies. The ordering then need only be stable under the other instances.
    pub fn set_narrowed(&mut self, symbol: Symbol) {
        self.reform(symbol, |form| form.is_narrowed = true);
    }

    /// Keeps superposition from going from or into a term with this claimed symbol on top. It still
    /// goes into the arguments. Of a sum, a step of rewriting may then see only the copies of one summand.
    pub fn set_passed_over(&mut self, symbol: Symbol) {
        self.reform(symbol, |form| form.is_passed_over = true);
    }

    /// Whether superposition [passes over](Self::set_passed_over) the top of a term.
    #[inline]
    pub fn is_passed_over(&self, term: Term) -> bool {
        !self.is_syntactic(term)
            && self.symbol(term).is_some_and(|top| self.signature.form(top).is_passed_over)
    }

    /// Claims a symbol, and keeps its arguments in a normal form from now on. Its shape is what the
    /// normaliser does to variables.
    ///
    /// Older terms with this symbol are not normal until [`rebuild`](Self::rebuild) has seen them.
    pub fn set_normaliser(&mut self, symbol: Symbol, normaliser: Normaliser) {
        self.reform(symbol, |it| (it.shape, it.normaliser) = (Shape::Normalised, Some(normaliser)));
        let (&[from, other], to) =
            (self.signature.parameters(symbol), self.signature.result(symbol))
        else {
            return;
        };
        if from != other {
            return;
        }
        let [x, y, z] = [0, 1, 2].map(|index| self.variable(index, from));
        let [xy, yx, yz] = [[x, y], [y, x], [y, z]].map(|pair| self.app(symbol, &pair));
        let regroups = from == to && self.app(symbol, &[xy, z]) == self.app(symbol, &[x, yz]);
        match (regroups, xy == yx) {
            (true, true) => self.set_shape(symbol, Shape::Ac),
            (true, false) => self.set_shape(symbol, Shape::Associative),
            (false, true) => self.set_shape(symbol, Shape::Commutative),
            (false, false) => {}
        }
    }

    fn reform(&mut self, symbol: Symbol, change: impl FnOnce(&mut Form)) {
        let Signature { symbols, claimed, has_flat, has_words, has_unfree, .. } =
            &mut self.signature;
        let form = &mut symbols[symbol.index()].form;
        if form.owner.is_none() {
            change(form);
            *has_flat |= form.shape.is_flat();
            *has_words |= form.shape == Shape::Associative;
            *has_unfree |= !form.keeps_top();
            claimed.extend((!claimed.contains(&symbol)).then_some(symbol));
            if self.nodes.iter().any(|node| node.head == Head::Symbol(symbol).pack()) {
                self.refresh();
            }
        }
    }

    /// The normal form of a claimed symbol with normal arguments.
    pub(super) fn build_claimed(&mut self, symbol: Symbol, ty: Type, arguments: &[Term]) -> Term {
        let declaration = &self.signature.symbols[symbol.index()];
        let (form, head) = (&declaration.form, Head::Symbol(symbol).pack());
        let is_whole = arguments.len() >= declaration.arity as usize;
        let flattens = is_whole && form.shape.is_flat() && form.normaliser.is_none();
        let mut normal = Arguments::new();
        for &argument in arguments {
            if flattens && self.symbol(argument) == Some(symbol) {
                self.arguments(argument).iter().for_each(|&part| normal.push(part));
            } else {
                normal.push(argument);
            }
        }
        if let Some(normalise) = form.normaliser {
            normalise(self, symbol, &mut normal);
        } else if is_whole && form.shape.is_unordered() {
            normal.sort_unstable_by(|&left, &right| self.compare_structure(left, right));
        }
        let reduction = form.reduction.clone().filter(|_| is_whole);
        let reduced = reduction.and_then(|reduction| (reduction.0.0)(self, &mut normal));
        reduced.unwrap_or_else(|| self.intern(head, ty, &normal))
    }

    /// The shape of the symbol at the top, or else [`Shape::Free`].
    #[inline]
    pub fn shape(&self, term: Term) -> Shape {
        let symbol = self.symbol(term).filter(|_| !self.is_syntactic(term));
        symbol.map_or(Shape::Free, |symbol| self.signature.shape(symbol))
    }

    /// The arguments of two terms, if they have one symbol of this shape at the top.
    pub fn operands(&self, shape: Shape, left: Term, right: Term) -> Option<[Arguments; 2]> {
        let fits = self.symbol(left)? == self.symbol(right)? && self.shape(left) == shape;
        fits.then(|| [left, right].map(|side| self.copy_arguments(side)))
    }

    /// What a term adds to a nest of an associative symbol: its arguments, or itself.
    #[inline]
    pub fn parts<'a>(&'a self, symbol: Symbol, term: &'a Term) -> &'a [Term] {
        if self.symbol(*term) == Some(symbol) {
            self.arguments(*term)
        } else {
            slice::from_ref(term)
        }
    }

    /// The nest of one or more terms under an associative symbol.
    #[inline]
    pub fn join(&mut self, symbol: Symbol, parts: &[Term]) -> Term {
        if let [only] = parts { *only } else { self.app(symbol, parts) }
    }

    /// Runs `build` with no symbol's normal form in force.
    pub(crate) fn verbatim<R>(&mut self, build: impl FnOnce(&mut Self) -> R) -> R {
        let Signature { symbols, claimed, .. } = &mut self.signature;
        let take = |it: &Symbol| (it.index(), std::mem::take(&mut symbols[it.index()].form));
        let forms: Vec<_> = claimed.iter().map(take).collect();
        let result = build(self);
        if !forms.is_empty() {
            forms.into_iter().for_each(|(index, form)| self.signature.symbols[index].form = form);
            self.refresh();
        }
        result
    }
}
