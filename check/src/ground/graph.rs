//! The terms of a ground problem, numbered with arguments first.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::clauses::Literal;
use super::laws::Laws;
use super::linear::Linear;
use super::sums::Sums;
use crate::deep;
use crate::failure::Verdict;
use crate::term::{Head, Term, Terms};

pub(super) type Arguments = SmallVec<[usize; 3]>;

pub(super) struct Vertex {
    pub(super) term: Term,
    pub(super) head: Head,
    pub(super) arguments: Arguments,
    pub(super) commutes: bool,
    /// The number of symbols in the term, as far as that can be counted.
    pub(super) size: u64,
}

/// Which procedures a problem is tried with.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Means {
    /// Those that compute with polynomials, and those for other C and AC symbols.
    Arithmetic,
    All,
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) vertices: Vec<Vertex>,
    pub(super) equations: Vec<(Literal, [usize; 2])>,
    /// One for each AC symbol that occurs.
    pub(super) sums: Vec<Sums>,
    /// One for each group, cancellative monoid or ring.
    pub(super) algebras: Vec<Linear>,
    /// Every law in both directions, unless all are C or AC.
    pub(super) rules: Vec<[Term; 2]>,
    /// Whether some vertex is an operation of arithmetic.
    pub(super) has_operations: bool,
    numbers: FxHashMap<Term, usize>,
}

impl Graph {
    pub(super) fn new(
        terms: &Terms,
        equations: &[(Literal, [Term; 2])],
        laws: &Laws,
        means: Means,
    ) -> Verdict<Self> {
        let mut graph = Self::default();
        for &(literal, sides) in equations {
            let sides = sides.map(|side| graph.add(terms, side, laws));
            graph.equations.push((literal, sides));
        }
        if means == Means::All && !laws.are_decided(terms) {
            graph.rules = laws.directions(terms).into_iter().map(|(rule, _)| rule).collect();
        }
        let mut symbols = Vec::new();
        for algebra in laws.algebras(terms) {
            symbols.extend((means == Means::Arithmetic).then_some(algebra.sum));
            graph.algebras.push(Linear::new(&graph, algebra, &terms.budget)?);
        }
        for head in graph.vertices.iter().map(|it| it.head).filter(|&it| laws.is_ac(it)) {
            terms.budget.spend(symbols.len())?;
            if !symbols.contains(&head) {
                symbols.push(head);
                graph.sums.push(Sums::new(&graph, head, &terms.budget)?);
            }
        }
        Ok(graph)
    }

    fn add(&mut self, terms: &Terms, term: Term, laws: &Laws) -> usize {
        if let Some(&known) = self.numbers.get(&term) {
            return known;
        }
        let arguments: Arguments =
            deep(|| terms.arguments(term).iter().map(|&it| self.add(terms, it, laws)).collect());
        let size = arguments.iter().map(|&it| self.vertices[it].size).fold(1, u64::saturating_add);
        let head = terms.head(term);
        self.has_operations |= terms.operation(term).is_some();
        self.numbers.insert(term, self.vertices.len());
        self.vertices.push(Vertex {
            term,
            head,
            arguments,
            commutes: laws.is_commutative(head),
            size,
        });
        self.vertices.len() - 1
    }
}
