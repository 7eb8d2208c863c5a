//! How a run ends, in the words of the SZS ontology.

use std::fmt;

/// The SZS status of a run. It displays as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The conjectures follow from the axioms.
    Theorem,
    /// There is no conjecture, and the formulas have no model.
    Unsatisfiable,
    /// The conjectures do not follow from the axioms.
    CounterSatisfiable,
    /// There is no conjecture, and the formulas have a model.
    Satisfiable,
    /// The time limit was reached.
    Timeout,
    /// The memory limit was reached.
    MemoryOut,
    /// The search ended without an answer, or was interrupted.
    GaveUp,
    /// The text is not TPTP.
    SyntaxError,
    /// The input is ill-typed.
    TypeError,
    /// The input or an option cannot be read, or has no meaning.
    InputError,
    /// The problem needs a feature that the prover, or the chosen theory, lacks.
    Inappropriate,
    /// The prover itself failed.
    Error,
}

impl Status {
    /// The name in the SZS ontology.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Theorem => "Theorem",
            Self::Unsatisfiable => "Unsatisfiable",
            Self::CounterSatisfiable => "CounterSatisfiable",
            Self::Satisfiable => "Satisfiable",
            Self::Timeout => "Timeout",
            Self::MemoryOut => "MemoryOut",
            Self::GaveUp => "GaveUp",
            Self::SyntaxError => "SyntaxError",
            Self::TypeError => "TypeError",
            Self::InputError => "InputError",
            Self::Inappropriate => "Inappropriate",
            Self::Error => "Error",
        }
    }

    /// Whether the clauses were refuted: `Theorem` or `Unsatisfiable`.
    pub fn is_refutation(self) -> bool {
        matches!(self, Self::Theorem | Self::Unsatisfiable)
    }

    /// Whether the clauses have a model: `CounterSatisfiable` or `Satisfiable`.
    pub fn is_satisfiable(self) -> bool {
        matches!(self, Self::CounterSatisfiable | Self::Satisfiable)
    }

    /// Whether it settles the problem, one way or the other.
    pub fn is_definite(self) -> bool {
        self.is_refutation() || self.is_satisfiable()
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl From<delsup_tptp::Status> for Status {
    fn from(status: delsup_tptp::Status) -> Self {
        match status {
            delsup_tptp::Status::SyntaxError => Self::SyntaxError,
            delsup_tptp::Status::TypeError => Self::TypeError,
            delsup_tptp::Status::Inappropriate => Self::Inappropriate,
            delsup_tptp::Status::MemoryOut => Self::MemoryOut,
            _ => Self::InputError,
        }
    }
}
