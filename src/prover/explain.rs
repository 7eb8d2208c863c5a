//! The prover's answers to "why not?".

use std::sync::{Arc, Mutex, PoisonError};

use delsup_core::{ClauseSet, Literal, Plugin, Problem, Role, Status};
use delsup_lab::explain::{Meeting, Miss, Reference, Watch};
use delsup_tptp::Error;

use super::{Prover, StartError};

/// Why there is no explanation.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExplainError {
    /// A clause cannot be read, or the proof is of another problem.
    #[error(transparent)]
    Input(#[from] Error),
    /// The search cannot be set up.
    #[error(transparent)]
    Start(#[from] StartError),
    /// No search of the schedule started. This is the status of the run, and its reason.
    #[error("{1}")]
    NoSearch(Status, String),
}

impl Prover {
    /// Lists each overlap of two clauses, with its conclusion or what stops it. For one clause it
    /// lists the theory's rules, factoring, and the clause's overlaps with itself.
    ///
    /// The clauses are in [CNF syntax, with constraints in brackets](Problem::parse_marked_clause).
    /// `axioms` declares symbols and states laws; its other clauses simplify. Without it, a theory
    /// from a file has its own laws. The strategy is that of [`start`](Self::start).
    ///
    /// ```
    /// use delsup::{Obstacle, Prover};
    ///
    /// let meeting = Prover::new().theory("fo-eager").explain("f(X) = X | ~q(X)", Some("p(f(a))"), None)?;
    /// assert_eq!(meeting.attempts[0].obstacle, Some(Obstacle::NotEligible));
    /// println!("{meeting}");
    /// # Ok::<(), delsup::ExplainError>(())
    /// ```
    pub fn explain(
        &self,
        clause: &str,
        other: Option<&str>,
        axioms: Option<&Problem>,
    ) -> Result<Meeting, ExplainError> {
        self.validate().map_err(StartError::from)?;
        let (mut problem, mut extra) = match self.named().flatten().next() {
            Some(plugin) => background(plugin, axioms.cloned())?,
            None => (axioms.cloned().unwrap_or_default(), Vec::new()),
        };
        let mut names = Vec::new();
        for text in [clause].into_iter().chain(other) {
            let (literals, own) = problem.parse_marked_clause(text)?;
            // A clause set numbers variables by their first occurrences.
            let variables = problem.terms().variables(literals.iter().flat_map(|it| it.sides()));
            let known = variables.iter().map_while(|&(index, _)| own.get(index as usize).cloned());
            names.push(known.collect());
            extra.push(literals);
        }
        let settings = self.settings_from_now();
        let axioms = self.clausify(&problem, &settings.deadline).map_err(StartError::from)?;
        let clauses = extended(&axioms, extra);
        let premises = Vec::from_iter((clauses.clauses().len() - names.len()..).zip(names));
        Ok(Meeting::with_names(&mut self.start_on(&clauses, &settings)?, &clauses, &premises))
    }

    /// Runs the schedule as [`prove`](Self::prove) does, and watches for each clause of a proof of
    /// the same problem. The answer is about the search that refutes it, or else has most of them.
    ///
    /// ```
    /// use delsup::explain::{Cause, Reference};
    /// use delsup::{Problem, Prover};
    ///
    /// let problem = Problem::parse("cnf(a, axiom, p(X, a)). cnf(b, axiom, ~p(b, Y)).")?;
    /// let proof = Prover::new().prove(&problem)?.proof.unwrap();
    /// let broken = Prover::new().theory("fo-delayed").without("bind").strategy(Default::default());
    /// let miss = broken.explain_miss(&problem, Reference::of(&proof)?)?;
    /// assert!(miss.to_string().contains("the rule is switched off: `bind`"));
    /// assert_eq!(miss.missing.unwrap().cause, Cause::NotGenerated);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn explain_miss(&self, problem: &Problem, proof: Reference) -> Result<Miss, ExplainError> {
        proof.fits(problem)?;
        let (proof, best) = (Arc::new(proof), Arc::new(Mutex::new(None::<Miss>)));
        let shared = Arc::clone(&best);
        let watched = self.clone().around(move |search| {
            let (watch, best) = (Watch::start(search, Arc::clone(&proof)), Arc::clone(&shared));
            move |search| {
                let (miss, merit) =
                    (watch.finish(search), |it: &Miss| (it.missing.is_none(), it.had));
                let mut best = best.lock().unwrap_or_else(PoisonError::into_inner);
                if best.as_ref().is_none_or(|best| merit(best) < merit(&miss)) {
                    *best = Some(miss);
                }
            }
        });
        let outcome = watched.prove(problem).map_err(StartError::from)?;
        let best = best.lock().unwrap_or_else(PoisonError::into_inner).take();
        best.ok_or_else(|| {
            ExplainError::NoSearch(outcome.status, outcome.reason.unwrap_or_default())
        })
    }
}

/// The problem that single questions to a theory are read in, and laws that it lacks. A theory from
/// a file brings its own.
pub(crate) fn background(
    plugin: &Plugin,
    axioms: Option<Problem>,
) -> Result<(Problem, Vec<Vec<Literal>>), Error> {
    let own: String = plugin.sources().iter().map(|(_, text)| *text).collect();
    let mut problem = axioms.map_or_else(|| Problem::parse(&own), Ok)?;
    let mut laws = Vec::new();
    if problem.formulas().is_empty() && !own.is_empty() {
        let all = plugin.theory().laws().into_iter().map(|law| problem.parse_clause(law));
        laws = all.collect::<Result<_, _>>()?;
    }
    Ok((problem, laws))
}

/// The clauses of a set, and then some more over its terms.
pub(crate) fn extended(set: &ClauseSet, more: Vec<Vec<Literal>>) -> ClauseSet {
    let own = set.clauses().iter().map(|clause| (clause.role, clause.literals.clone()));
    let more = more.into_iter().map(|literals| (Role::Axiom, literals));
    ClauseSet::from_clauses(set.terms().clone(), own.chain(more))
}
