//! Clauses under construction, and what it takes to justify them.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::graph::Edge;
use crate::logic::{Arguments, Literal, Term};

type Literals = SmallVec<[Literal; 4]>;

/// A clause over the variables of its formula.
#[derive(Clone, Debug, Default)]
pub(super) struct Draft {
    pub(super) literals: Literals,
    /// Empty, unless the clause is being built for a proof.
    pub(super) uses: Vec<Use>,
    /// The [`Visit`] of the formula or the half of a definition that it is a clause of.
    pub(super) root: usize,
}

/// A formula that a clause draws on, with values for some of its universal variables.
#[derive(Clone, Debug)]
pub(super) struct Use {
    pub(super) source: Source,
    pub(super) bindings: Vec<(u32, Term)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Source {
    /// The formula that is being clausified.
    Formula,
    /// The [`Lemma`] with this number.
    Lemma(usize),
}

impl Source {
    pub(super) fn lemma(self) -> Option<usize> {
        match self {
            Self::Formula => None,
            Self::Lemma(number) => Some(number),
        }
    }
}

/// A definition or some Skolem symbols, before they are written out.
#[derive(Clone, Debug)]
pub(super) struct Lemma {
    /// The defined formula, or the existential one.
    pub(super) body: Edge,
    /// A term for each free variable of the body, in their order.
    pub(super) values: Arguments,
    /// The defined atom, or a witness for each existential variable. Their arguments are the
    /// variables of `values`.
    pub(super) introduced: Arguments,
    /// For an existential formula, each [`Visit`] that gave it these witnesses.
    pub(super) visits: Vec<usize>,
}

/// How a formula's clauses came about.
#[derive(Debug, Default)]
pub(super) struct Trace {
    /// The graph's cuts come first.
    pub(super) lemmas: Vec<Lemma>,
    /// The whole formula comes first, and parents come before their children.
    pub(super) visits: Vec<Visit>,
}

/// An occurrence of a subformula. An equivalence has four children, and a name has none.
#[derive(Debug)]
pub(super) struct Visit {
    pub(super) edge: Edge,
    /// The whole formula has none, and neither has a half of a definition.
    pub(super) parent: Option<usize>,
    pub(super) children: Vec<usize>,
    /// The lemma with its witnesses.
    pub(super) lemma: Option<usize>,
    /// For a half of a definition, that lemma.
    pub(super) defines: Option<usize>,
}

impl Draft {
    pub(super) fn unit(literal: Literal) -> Self {
        Self { literals: Literals::from_slice(&[literal]), ..Self::default() }
    }

    pub(super) fn extend(&mut self, other: &Self) {
        self.literals.extend_from_slice(&other.literals);
        self.uses.extend_from_slice(&other.uses);
    }
}

/// Drops repeated literals, tautologies and repeated clauses.
pub(super) fn tidy(drafts: &mut Vec<Draft>) {
    let key = |literal: &Literal| {
        let (left, right) = (literal.left, literal.right);
        Literal::new(literal.positive, left.max(right), left.min(right))
    };
    let several = drafts.len() > 1;
    let mut clauses = FxHashSet::default();
    drafts.retain_mut(|draft| {
        let mut keys: Literals = draft.literals.iter().map(key).collect();
        keys.sort_unstable();
        keys.dedup();
        if keys.iter().any(|literal| literal.positive && literal.left == literal.right)
            || keys.windows(2).any(|pair| pair[0].same_sides(pair[1]))
        {
            return false;
        }
        if keys.len() < draft.literals.len() {
            let mut seen = FxHashSet::default();
            draft.literals.retain(|literal| seen.insert(key(literal)));
        }
        !several || clauses.insert(keys)
    });
}
