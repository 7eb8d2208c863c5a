//! Walks over terms. Large terms are walked as graphs, so sharing never costs exponential time.

use std::cmp::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Arguments, Head, Symbol, Term, Terms};
use crate::logic::with_stack;

/// A copy of a list. A short one is copied in place, where `from_slice` would call `memcpy`.
#[inline]
fn copy(terms: &[Term]) -> Arguments {
    const NONE: Term = Term::NONE;
    let first = match *terms {
        [a] => [a, NONE, NONE, NONE],
        [a, b] => [a, b, NONE, NONE],
        [a, b, c] => [a, b, c, NONE],
        [a, b, c, d] => [a, b, c, d],
        _ => return Arguments::from_slice(terms),
    };
    let [a, b, c, d] = first;
    Arguments::from_buf_and_len([a, b, c, d, NONE, NONE, NONE, NONE], terms.len())
}

impl Terms {
    /// The arguments, as a list that does not borrow the bank.
    #[inline]
    pub fn copy_arguments(&self, term: Term) -> Arguments {
        copy(self.arguments(term))
    }

    /// Terms up to this size are walked as trees, which is faster than remembering them.
    pub(crate) const SMALL: u32 = 128;

    /// The results of `map` on each argument, with enough stack for it to recurse.
    #[inline]
    pub fn map_arguments(
        &mut self,
        term: Term,
        mut map: impl FnMut(&mut Self, Term) -> Term,
    ) -> Arguments {
        let mut arguments = self.copy_arguments(term);
        self.descend(term, |terms| {
            for argument in &mut arguments {
                *argument = map(terms, *argument);
            }
        });
        arguments
    }

    /// Visits `term` and its subterms, parents first and from left to right. It enters a term if
    /// `visit` returns true. A subterm that occurs several times may be visited only once.
    #[inline]
    pub fn walk(&self, term: Term, visit: impl FnMut(Term) -> bool) {
        self.walk_unseen(term, &mut FxHashSet::default(), visit);
    }

    /// Walks over each of `roots`. What large ones share is visited only once in all.
    pub(crate) fn walk_all(
        &self,
        roots: impl IntoIterator<Item = Term>,
        mut visit: impl FnMut(Term) -> bool,
    ) {
        let mut seen = FxHashSet::default();
        roots.into_iter().for_each(|root| self.walk_unseen(root, &mut seen, &mut visit));
    }

    fn walk_unseen(
        &self,
        term: Term,
        seen: &mut FxHashSet<Term>,
        mut visit: impl FnMut(Term) -> bool,
    ) {
        let large = self.size(term) > Self::SMALL;
        let mut pending = smallvec::SmallVec::<[Term; 32]>::new();
        pending.push(term);
        while let Some(term) = pending.pop() {
            if (!large || seen.insert(term)) && visit(term) {
                pending.extend(self.arguments(term).iter().rev().copied());
            }
        }
    }

    /// Whether the free variable with this index occurs in `term`.
    pub fn occurs(&self, index: u32, term: Term) -> bool {
        if self.variable_mask(term) & 1 << (index % 32) == 0 {
            return false;
        }
        let mut found = false;
        self.walk(term, |term| {
            found |= self.head(term) == Head::Variable(index);
            !found && self.variable_mask(term) & 1 << (index % 32) != 0
        });
        found
    }

    /// Whether `part` is `term` or one of its subterms.
    pub fn contains(&self, term: Term, part: Term) -> bool {
        let mut found = false;
        self.walk(term, |term| {
            found |= term == part;
            !found && self.size(term) >= self.size(part)
        });
        found
    }

    /// The free variables of some terms, each once, in the order of their first occurrence.
    pub fn variables(&self, terms: impl IntoIterator<Item = Term>) -> Vec<(u32, super::Type)> {
        let mut variables = Vec::new();
        let mut seen = FxHashSet::default();
        self.walk_all(terms, |term| {
            if let Head::Variable(index) = self.head(term)
                && seen.insert(index)
            {
                variables.push((index, self.head_type(term)));
            }
            !self.is_ground(term)
        });
        variables
    }

    /// The variables that are arguments of `symbol` in some terms, each once.
    pub fn variables_under(
        &self,
        symbol: Symbol,
        terms: impl IntoIterator<Item = Term>,
    ) -> Vec<Term> {
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        self.walk_all(terms, |term| {
            if self.symbol(term) == Some(symbol) {
                let arguments = self.arguments(term).iter();
                found.extend(arguments.filter(|&&it| self.is_variable(it) && seen.insert(it)));
            }
            !self.is_ground(term)
        });
        found
    }

    /// The symbols of some terms, apart from `$true`.
    pub(crate) fn symbols(&self, terms: impl IntoIterator<Item = Term>) -> FxHashSet<Symbol> {
        let mut symbols = FxHashSet::default();
        self.walk_all(terms, |term| {
            symbols.extend(self.symbol(term).filter(|&symbol| symbol != Symbol::TRUE));
            true
        });
        symbols
    }

    /// Replaces each free variable, given as a term, by a closed term of its type.
    pub fn substitute(&mut self, term: Term, value: impl FnMut(&mut Self, Term) -> Term) -> Term {
        self.substitute_remembering(term, &mut FxHashMap::default(), value)
    }

    /// The same, for one of several terms that share subterms and get the same values.
    pub(crate) fn substitute_remembering(
        &mut self,
        term: Term,
        memo: &mut FxHashMap<Term, Term>,
        mut value: impl FnMut(&mut Self, Term) -> Term,
    ) -> Term {
        self.transform(term, memo, &mut |terms, term| {
            if terms.is_ground(term) {
                return Some(term);
            }
            terms.is_variable(term).then(|| value(terms, term))
        })
    }

    /// The pairs of variables, the lesser index first, whose exchange takes some terms to images that
    /// pass a test.
    pub fn exchangeable(
        &mut self,
        terms: &[Term],
        is_same: impl Fn(&[Term]) -> bool,
    ) -> Vec<[Term; 2]> {
        let (mut variables, mut found) = (self.variables(terms.iter().copied()), Vec::new());
        variables.sort_unstable();
        for (at, &(second, ty)) in variables.iter().enumerate() {
            for &(first, _) in variables[..at].iter().filter(|it| it.1 == ty) {
                let [x, y] = [first, second].map(|index| self.variable(index, ty));
                let swap = |_: &mut Self, it| {
                    if it == x {
                        y
                    } else if it == y {
                        x
                    } else {
                        it
                    }
                };
                let images = Vec::from_iter(terms.iter().map(|&term| self.substitute(term, swap)));
                found.extend(is_same(&images).then_some([x, y]));
            }
        }
        found
    }

    /// Replaces every occurrence of `from` by `to`. Both are closed.
    pub fn replace(&mut self, term: Term, from: Term, to: Term) -> Term {
        self.transform(term, &mut FxHashMap::default(), &mut |terms, term| {
            if term == from {
                Some(to)
            } else {
                (terms.size(term) < terms.size(from)).then_some(term)
            }
        })
    }

    /// Builds a term again, so that it is normal under the present shapes and reductions.
    pub fn rebuild(&mut self, term: Term) -> Term {
        self.transform(term, &mut FxHashMap::default(), &mut |terms, term| {
            terms.is_syntactic(term).then_some(term)
        })
    }

    /// The normal form of an instance of a term that need not be normal itself.
    pub fn rebuild_with(
        &mut self,
        term: Term,
        mut value: impl FnMut(&mut Self, Term) -> Term,
    ) -> Term {
        self.transform(term, &mut FxHashMap::default(), &mut |terms, term| {
            if terms.is_variable(term) {
                return Some(value(terms, term));
            }
            (terms.is_ground(term) && terms.is_syntactic(term)).then_some(term)
        })
    }

    /// Rebuilds a term from the top, down to the subterms for which `decide` has a result. It also
    /// decides on the head of an applied variable.
    fn transform(
        &mut self,
        term: Term,
        memo: &mut FxHashMap<Term, Term>,
        decide: &mut impl FnMut(&mut Self, Term) -> Option<Term>,
    ) -> Term {
        if let Some(result) = decide(self, term) {
            return result;
        }
        let large = self.size(term) > Self::SMALL;
        if large && let Some(&result) = memo.get(&term) {
            return result;
        }
        let arguments = self.map_arguments(term, |terms, term| terms.transform(term, memo, decide));
        let result = if matches!(self.head(term), Head::Variable(_)) && !arguments.is_empty() {
            let variable = self.prefix(term, 0);
            let function = decide(self, variable).unwrap_or(variable);
            self.apply(function, &arguments)
        } else {
            self.with_arguments(term, &arguments)
        };
        if large {
            memo.insert(term, result);
        }
        result
    }

    /// A total order on terms that depends only on their structure, for sorting arguments.
    ///
    /// Larger terms come first, and variables come after constants.
    pub fn compare_structure(&self, left: Term, right: Term) -> Ordering {
        if left == right {
            return Ordering::Equal;
        }
        let key = |term| (!self.size(term), self.head_code(term), self.arity(term), self.ty(term));
        key(left).cmp(&key(right)).then_with(|| {
            let mut pairs = self.arguments(left).iter().zip(self.arguments(right));
            pairs.find(|(left, right)| left != right).map_or(Ordering::Equal, |(&left, &right)| {
                if self.is_deep(left) {
                    with_stack(|| self.compare_structure(left, right))
                } else {
                    self.compare_structure(left, right)
                }
            })
        })
    }
}
