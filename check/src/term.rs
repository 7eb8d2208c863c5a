//! Terms and formulas as one shared graph. Equal nodes have equal handles.

use std::hash::BuildHasher;

use delsup_tptp::Name;
use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use typed_arena::Arena;

use crate::arithmetic::Numerals;
use crate::arrows::Arrows;
use crate::budget::Budget;
use crate::deep;
use crate::failure::Verdict;
use crate::higher::Operator;
use crate::levels::Levels;
use crate::signature::{Sort, Symbol};

/// The units of work for the memory that a new node takes.
const NODE_COST: usize = 32;

/// A term, or a formula if its sort is [`Sort::BOOL`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    Symbol(Symbol),
    /// A distinct object.
    Object(Symbol),
    /// A number, by the place of its value.
    Numeral(u32),
    /// Its level identifies it. Its name is only for bindings to find it by.
    Variable {
        level: u32,
        name: Option<Name>,
    },
    /// A variable of a canonical form.
    Bound(u32),
    /// A variable of a conclusion or of a binding, read as a new constant.
    Parameter(u32),
    True,
    Equal,
    Not,
    And,
    Iff,
    /// The arguments are the variables, and then the body.
    Forall,
    /// A node of a λ-term, or an operation of arithmetic.
    Higher(Operator),
}

struct Node<'t> {
    head: Head,
    sort: Sort,
    arguments: &'t [Term],
    free: Levels,
    has_binder: bool,
    /// One more than the largest index that points out of a λ-term.
    loose: u32,
}

/// Values for variables, by level.
pub(crate) type Substitution = FxHashMap<u32, Term>;

pub(crate) struct Terms<'t> {
    /// Holds the lists of arguments, so that one can be read while new terms are made.
    arena: &'t Arena<Term>,
    nodes: Vec<Node<'t>>,
    table: HashTable<(u64, Term)>,
    pub(crate) budget: Budget,
    pub(crate) arrows: Arrows,
    pub(crate) numerals: Numerals,
    /// What each map of `normal` and `miniscope` has made of a formula.
    pub(crate) normal: FxHashMap<Term, Term>,
    pub(crate) miniscoped: FxHashMap<Term, Term>,
    pub(crate) canonical: FxHashMap<Term, Term>,
}

impl<'t> Terms<'t> {
    pub(crate) const TRUE: Term = Term(0);
    pub(crate) const FALSE: Term = Term(1);

    pub(crate) fn new(arena: &'t Arena<Term>, budget: Budget, arrows: Arrows) -> Self {
        let (nodes, table, numerals, normal, miniscoped, canonical) = Default::default();
        let mut terms =
            Self { arena, nodes, table, budget, arrows, numerals, normal, miniscoped, canonical };
        terms.intern(Head::True, Sort::BOOL, &[]);
        terms.intern(Head::Not, Sort::BOOL, &[Self::TRUE]);
        terms
    }

    fn node(&self, term: Term) -> &Node<'t> {
        &self.nodes[term.0 as usize]
    }

    pub(crate) fn head(&self, term: Term) -> Head {
        self.node(term).head
    }

    pub(crate) fn sort(&self, term: Term) -> Sort {
        self.node(term).sort
    }

    pub(crate) fn arguments(&self, term: Term) -> &'t [Term] {
        self.node(term).arguments
    }

    /// The arguments of `term`, if it has this head and `N` of them.
    pub(crate) fn split<const N: usize>(&self, head: Head, term: Term) -> Option<[Term; N]> {
        let node = self.node(term);
        node.arguments.try_into().ok().filter(|_| node.head == head)
    }

    /// The variables and the body of a quantified formula.
    pub(crate) fn binder(&self, formula: Term) -> Option<(Vec<Term>, Term)> {
        let node = self.node(formula);
        let (&body, variables) = node.arguments.split_last()?;
        (node.head == Head::Forall).then(|| (variables.to_vec(), body))
    }

    /// The level and the name of a variable.
    pub(crate) fn variable(&self, term: Term) -> Option<(u32, Option<Name>)> {
        match self.head(term) {
            Head::Variable { level, name } => Some((level, name)),
            _ => None,
        }
    }

    pub(crate) fn is_closed(&self, term: Term) -> bool {
        self.node(term).free.is_empty()
    }

    pub(crate) fn loose(&self, term: Term) -> u32 {
        self.node(term).loose
    }

    pub(crate) fn has_binder(&self, term: Term) -> bool {
        self.node(term).has_binder
    }

    pub(crate) fn is_free(&self, variable: Term, term: Term) -> bool {
        self.variable(variable).is_some_and(|(level, _)| self.node(term).free.contains(level))
    }

    pub(crate) fn make(&mut self, head: Head, sort: Sort, arguments: &[Term]) -> Verdict<Term> {
        let before = self.nodes.len();
        let term = self.intern(head, sort, arguments);
        let mut cost = 4 + arguments.len();
        if self.nodes.len() > before {
            let words = arguments.iter().chain([&term]).map(|&it| self.node(it).free.words());
            cost += NODE_COST + 2 * words.sum::<usize>();
        }
        self.budget.spend(cost).map(|()| term)
    }

    fn intern(&mut self, head: Head, sort: Sort, arguments: &[Term]) -> Term {
        let hash = FxBuildHasher.hash_one((head, sort, arguments));
        let same = |&(_, term): &(u64, Term)| {
            let node = self.node(term);
            (node.head, node.sort, node.arguments) == (head, sort, arguments)
        };
        if let Some(&(_, term)) = self.table.find(hash, same) {
            return term;
        }
        let mut free = match head {
            Head::Variable { level, .. } => Levels::only(level),
            _ => Levels::default(),
        };
        arguments.iter().for_each(|&argument| free.add(&self.node(argument).free));
        if let (Head::Forall, [variables @ .., _]) = (head, arguments) {
            variables.iter().filter_map(|&it| self.variable(it)).for_each(|it| free.remove(it.0));
        }
        let has_binder = head == Head::Forall || arguments.iter().any(|&it| self.has_binder(it));
        let inside = || arguments.iter().map(|&it| self.loose(it)).max().unwrap_or(0);
        let loose = match head {
            Head::Higher(Operator::Index(index)) => index + 1,
            Head::Higher(Operator::Lambda(_)) => inside().saturating_sub(1),
            Head::Higher(_) => inside(),
            _ => 0,
        };
        let term = Term(self.nodes.len() as u32);
        let arguments = self.arena.alloc_extend(arguments.iter().copied());
        self.nodes.push(Node { head, sort, arguments, free, has_binder, loose });
        self.table.insert_unique(hash, (hash, term), |entry| entry.0);
        term
    }

    pub(crate) fn connect(&mut self, head: Head, parts: &[Term]) -> Verdict<Term> {
        self.make(head, Sort::BOOL, parts)
    }

    /// No formula has a double negation, since this is the only way to negate.
    pub(crate) fn not(&mut self, formula: Term) -> Verdict<Term> {
        match self.split(Head::Not, formula) {
            Some([body]) => Ok(body),
            None => self.connect(Head::Not, &[formula]),
        }
    }

    pub(crate) fn implies(&mut self, condition: Term, consequence: Term) -> Verdict<Term> {
        let parts = [condition, self.not(consequence)?];
        let counterexample = self.connect(Head::And, &parts)?;
        self.not(counterexample)
    }

    pub(crate) fn forall(&mut self, variables: &[Term], body: Term) -> Verdict<Term> {
        match variables {
            [] => Ok(body),
            _ => self.connect(Head::Forall, &[variables, &[body]].concat()),
        }
    }

    /// Applies `change` to each argument.
    pub(crate) fn map(
        &mut self,
        term: Term,
        mut change: impl FnMut(&mut Self, Term) -> Verdict<Term>,
    ) -> Verdict<Term> {
        let old = self.arguments(term);
        let new = deep(|| old.iter().map(|&it| change(self, it)).collect::<Verdict<Vec<_>>>())?;
        match (self.head(term), &new[..]) {
            (Head::Not, &[body]) => self.not(body),
            (head, _) => self.make(head, self.sort(term), &new),
        }
    }

    /// Binders inside `term` must have higher levels than any in `values`, or in their terms.
    pub(crate) fn substitute(&mut self, term: Term, values: &Substitution) -> Verdict<Term> {
        self.substitute_once(term, values, &mut FxHashMap::default())
    }

    fn substitute_once(
        &mut self,
        term: Term,
        values: &Substitution,
        done: &mut FxHashMap<Term, Term>,
    ) -> Verdict<Term> {
        if self.is_closed(term) {
            return Ok(term);
        }
        if let Some((level, _)) = self.variable(term) {
            return Ok(values.get(&level).copied().unwrap_or(term));
        }
        if let Some(&result) = done.get(&term) {
            return Ok(result);
        }
        let result = self.map(term, |terms, it| terms.substitute_once(it, values, done))?;
        done.insert(term, result);
        Ok(result)
    }

    pub(crate) fn substitution(&self, variables: &[Term], values: &[Term]) -> Substitution {
        let pairs = variables.iter().zip(values);
        pairs.filter_map(|(&variable, &value)| Some((self.variable(variable)?.0, value))).collect()
    }

    /// The symbols that occur in `term`.
    pub(crate) fn symbols(&self, term: Term) -> FxHashSet<Symbol> {
        let (mut pending, mut seen, mut symbols) =
            (vec![term], FxHashSet::default(), FxHashSet::default());
        while let Some(next) = pending.pop() {
            if let Head::Symbol(symbol) = self.head(next) {
                symbols.insert(symbol);
            }
            pending.extend(self.node(next).arguments.iter().filter(|&&it| seen.insert(it)));
        }
        symbols
    }
}
