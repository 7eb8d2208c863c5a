//! Clauses under construction, and what it takes to justify them.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::graph::Edge;
use crate::{Arguments, Literal, Term};

type Literals = SmallVec<[Literal; 4]>;

/// A clause over the variables of its formula.
#[derive(Clone, Debug, Default)]
pub(super) struct Draft {
    pub(super) literals: Literals,
    /// Empty, unless the clause is being built for a proof.
    pub(super) uses: Vec<Use>,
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

/// A definition or a Skolem axiom, before it is written out.
#[derive(Clone, Debug)]
pub(super) struct Lemma {
    /// The defined formula, or the existential one.
    pub(super) body: Edge,
    /// A term for each free variable of the body, in their order.
    pub(super) values: Arguments,
    /// The defined atom, or a witness for each existential variable. Their arguments are the
    /// variables of `values`.
    pub(super) introduced: Arguments,
}

impl Draft {
    pub(super) fn unit(literal: Literal) -> Self {
        Self { literals: Literals::from_slice(&[literal]), uses: Vec::new() }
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
