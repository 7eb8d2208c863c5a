//! One task of a job array, on its node.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io, slice};

use serde::{Deserialize, Serialize};

use super::queue::Submission;
use super::{SLURM, Slurm};
use crate::compare::error::cannot;
use crate::compare::texts::Texts;
use crate::compare::{Entrant, Error, Pair, ProblemFile, Runner, Setup, Store};

/// The work of one task.
#[derive(Serialize, Deserialize)]
pub(super) struct Plan {
    folder: PathBuf,
    runner: Runner,
    /// With the commit, since a node may have no git.
    setup: Setup,
    entrants: Vec<Entrant>,
    pairs: Vec<(usize, ProblemFile)>,
}

impl Plan {
    pub(super) fn new(
        folder: &Path,
        runner: &Runner,
        setup: &Setup,
        entrants: &[Entrant],
        pairs: &[Pair<'_>],
    ) -> Self {
        let numbered = pairs.iter().filter_map(|&(entrant, problem)| {
            let place = entrants.iter().position(|it| it.identity() == entrant.identity())?;
            Some((place, problem.clone()))
        });
        let (folder, runner, setup) = (folder.to_owned(), runner.clone(), setup.clone());
        Self { folder, runner, setup, entrants: entrants.to_vec(), pairs: numbered.collect() }
    }

    pub(super) fn write(&self, file: &Path) -> Result<(), Error> {
        let text = serde_json::to_vec(self).map_err(io::Error::from);
        text.and_then(|it| fs::write(file, it)).map_err(cannot("write", file))
    }
}

impl Slurm {
    /// The body of the hidden subcommand `compare-task`, which the job's script starts.
    #[doc(hidden)]
    pub fn run_task(folder: &Path, task: usize) -> Result<(), Error> {
        let file = Submission(folder.to_owned()).plan(task);
        let submission = folder.file_stem().unwrap_or_default().display();
        let plan = fs::read(&file).and_then(|bytes| Ok(serde_json::from_slice(&bytes)?));
        let Plan { folder, runner, setup, entrants, pairs } =
            plan.map_err(cannot("read", &file))?;
        entrants.iter().try_for_each(Entrant::confirm_build)?;
        let mut part = Store::part(&folder, &format!("{SLURM}-{submission}-{task}"))?;
        part.enter(runner.limits, &entrants)?;
        part.describe(setup.on_this_machine())?;
        // A task that Slurm has requeued goes on where it was.
        let (mut missing, mut texts) = (Vec::new(), Texts::default());
        let mut confirmed = HashSet::new();
        for (at, problem) in &pairs {
            // The job may have waited for days.
            if confirmed.insert(&problem.path) {
                texts.confirm(problem)?;
            }
            let entrant = entrants.get(*at..=*at).unwrap_or_default();
            missing.extend(part.missing(entrant, slice::from_ref(problem))?);
        }
        runner.run(&missing, |run| part.append(run))?;
        fs::remove_file(&file).map_err(cannot("delete", &file))
    }
}
