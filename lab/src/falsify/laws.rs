//! The equations that a theory builds in.

use delsup_core::{Problem, UnificationTheory};

use super::Error;
use super::bridge::Reader;
use super::syntax::{Literal, Signature, Term, renumbered};

/// A theory's laws, over a signature of their placeholder symbols.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Laws {
    pub(super) signature: Signature,
    pub(super) equations: Vec<Literal>,
}

impl Laws {
    pub(super) fn of(theory: &dyn UnificationTheory) -> Result<Self, Error> {
        let mut problem = Problem::default();
        let mut laws = Self::default();
        for law in theory.laws() {
            let error = |cause: String| Error::Law { law: law.to_owned(), cause };
            let clause = problem.parse_clause(law).map_err(|cause| error(cause.to_string()))?;
            if !matches!(clause[..], [literal] if literal.positive && !literal.is_atom()) {
                return Err(error("it is not a single equation".to_owned()));
            }
            let (reader, signature) = Reader::with_signature(problem.terms()).map_err(error)?;
            let clause = reader.clause(&clause).ok_or_else(|| error("it is too large".into()))?;
            laws.equations.extend(renumbered(&clause));
            laws.signature = signature;
        }
        Ok(laws)
    }
}

/// Each law in each direction that introduces no variable.
pub(super) fn rewrites(laws: &[Literal]) -> impl Iterator<Item = (&Term, &Term)> {
    let directions = laws.iter().flat_map(Literal::directions);
    directions.filter(|(from, to)| to.variables().all(|new| from.variables().any(|old| old == new)))
}
