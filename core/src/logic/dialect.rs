//! The roles of formulas, and the logics that they are written in.

/// What a formula is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// Taken as true: `axiom`, `lemma`, `theorem` and their like.
    Axiom,
    /// Taken as true, and likely to define a symbol.
    Definition,
    /// Taken as true, and particular to this problem.
    Hypothesis,
    /// To be proved. Where there are several, all must follow.
    Conjecture,
    /// Taken as true, and what the search should start from.
    NegatedConjecture,
}

/// The least expressive part of TPTP that a problem fits in. Proofs are written in it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Logic {
    /// CNF and FOF.
    #[default]
    Untyped,
    /// TCF, TF0 and TF1.
    ManySorted,
    /// TH0, TH1, and TXF without tuples.
    HigherOrder,
}
