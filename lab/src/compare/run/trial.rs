//! Tries an outside command before a comparison relies on it.

use std::fs;

use super::job::Job;
use super::{Request, Runner};
use crate::compare::entrant::refuse;
use crate::compare::error::cannot;
use crate::compare::{Entrant, Error, Limits, ProblemFile};

/// A prover need not read every dialect.
const TINY: [&str; 3] = [
    "cnf(one, axiom, f(a) = b).\ncnf(other, negated_conjecture, f(a) != b).\n",
    "fof(one, axiom, f(a) = b).\nfof(other, conjecture, f(a) = b).\n",
    "thf(p_type, type, p: $o).\nthf(one, axiom, p).\nthf(other, conjecture, p).\n",
];
/// It may also read none of them, and yet the problems that it is meant for.
const REAL: usize = 3;
const SECONDS: f64 = 5.0;

impl Runner {
    /// Fails if an outside prover ends in an error on each of three tiny problems, and then on the
    /// first three of `problems`. It stops at the first other result, and keeps none.
    pub fn try_out(&self, entrant: &Entrant, problems: &[ProblemFile]) -> Result<(), Error> {
        if entrant.identity().is_ours() {
            return Ok(());
        }
        // With less time, a slip might pass for a timeout.
        let limits = Limits { seconds: SECONDS, cpu_seconds: None, ..self.limits };
        let (mut job, mut files, mut first) = (Job::new(self), Vec::new(), None);
        for (text, number) in TINY.iter().zip(1..) {
            let file = job.scratch()?.join(format!("trial-{number}.p"));
            fs::write(&file, text).map_err(cannot("write", &file))?;
            files.push((file, None));
        }
        files.extend(problems.iter().take(REAL).map(|it| (it.path.clone(), it.library.clone())));
        for (file, library) in files {
            let run = job.ask(Request { library, ..entrant.request(self, &file, limits) })?;
            if !run.is_error() {
                return Ok(());
            }
            first.get_or_insert(run.reason.unwrap_or(run.status));
        }
        let first = first.unwrap_or_default();
        let reason =
            format!("its trials all end in an error, so nothing is stored. The first: {first}");
        Err(refuse(&entrant.identity().name, &reason))
    }
}
