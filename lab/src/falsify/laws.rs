//! The Horn clauses that a theory builds in.

use delsup_core::{Problem, UnificationTheory};

use super::Error;
use super::bridge::Reader;
use super::syntax::{Literal, Signature, Term, renumbered};

pub(super) type Law = Vec<Literal>;

/// A theory's laws, over a signature of its vocabulary and their placeholder symbols.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Laws {
    pub(super) signature: Signature,
    pub(super) clauses: Vec<Law>,
}

impl Laws {
    pub(super) fn of(theory: &dyn UnificationTheory) -> Result<Self, Error> {
        Self::read(theory, theory.laws())
    }

    /// Its laws, and then its other sets of laws.
    pub(super) fn all_of(theory: &dyn UnificationTheory) -> Result<Vec<Self>, Error> {
        let sets = [theory.laws()].into_iter().chain(theory.other_laws());
        sets.map(|texts| Self::read(theory, texts)).collect()
    }

    fn read(theory: &dyn UnificationTheory, texts: Vec<&str>) -> Result<Self, Error> {
        let mut problem =
            Problem::parse(theory.vocabulary()).map_err(|it| Error::Vocabulary(it.to_string()))?;
        if let Some(formula) = problem.formulas().first() {
            return Err(Error::Vocabulary(format!("`{}` is not a declaration", formula.name)));
        }
        let (_, signature) = Reader::with_signature(problem.terms()).map_err(Error::Vocabulary)?;
        let mut laws = Self { signature, clauses: Vec::new() };
        for law in texts {
            let error = |cause: String| Error::Law { law: law.to_owned(), cause };
            let clause = problem.parse_clause(law).map_err(|cause| error(cause.to_string()))?;
            let (reader, signature) = Reader::with_signature(problem.terms()).map_err(error)?;
            let clause = reader.clause(&clause).ok_or_else(|| error("it is too large".into()))?;
            if !is_horn(&clause) {
                return Err(error("it is not a Horn clause".to_owned()));
            }
            laws.clauses.push(renumbered(&clause));
            laws.signature = signature;
        }
        Ok(laws)
    }
}

/// Whether it has a literal, and at most one positive one.
pub(super) fn is_horn(clause: &[Literal]) -> bool {
    !clause.is_empty() && clause.iter().filter(|literal| literal.positive).count() <= 1
}

/// The one literal of a law that is an equation between terms.
pub(super) fn equation(law: &[Literal]) -> Option<&Literal> {
    law.first().filter(|it| law.len() == 1 && it.positive && it.sides[1] != Term::TRUE)
}

/// Each equation in each direction that introduces no variable.
pub(super) fn rewrites(laws: &[Law]) -> impl Iterator<Item = (&Term, &Term)> {
    let directions = laws.iter().filter_map(|law| equation(law)).flat_map(Literal::directions);
    directions.filter(|(from, to)| to.variables().all(|new| from.variables().any(|old| old == new)))
}

/// What a rule makes of the part of `term` at a position, if it applies there.
pub(super) fn rewrite(
    signature: &Signature,
    (from, to): (&Term, &Term),
    term: &Term,
    position: usize,
) -> Option<Term> {
    let (part, mut values) = (term.subterms().nth(position)?, Vec::new());
    let applies =
        signature.sort_of(part) == signature.sort_of(from) && matches(from, part, &mut values);
    let mut value = |term: &Term| Some(values.iter().find(|pair| pair.0 == term)?.1.clone());
    applies.then(|| term.replace_at(position, &to.map(&mut value)))
}

fn matches<'a>(pattern: &'a Term, term: &'a Term, values: &mut Vec<(&'a Term, &'a Term)>) -> bool {
    if pattern.symbol().is_some() {
        let mut pairs = pattern.arguments().iter().zip(term.arguments());
        return pattern.symbol() == term.symbol() && pairs.all(|(s, t)| matches(s, t, values));
    }
    values.push((pattern, term));
    values.iter().all(|&(variable, value)| variable != pattern || value == term)
}
