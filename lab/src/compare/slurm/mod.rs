//! Runs a comparison as a Slurm job array.
//!
//! The missing pairs are dealt into plans, one for each task, and each task writes a part. Each
//! submission has plans and parts of its own, so a job that was taken for ended spoils nothing.

mod queue;
mod request;
mod task;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{fs, thread};

use queue::Submission;

use super::error::cannot;
use super::{Entrant, Error, ProblemFile, Runner, Store};
use crate::digest::digest;

/// How many failures of Slurm's commands in a row are put down to a busy controller.
const RETRIES: u32 = 5;
/// The folder for logs and submissions, and the start of the names of parts.
const SLURM: &str = "slurm";

/// Makes a store's missing runs on a Slurm cluster. The nodes must see the same files.
#[derive(Clone, Debug)]
pub struct Slurm {
    runner: Runner,
    tasks: Option<NonZeroUsize>,
    options: Vec<OsString>,
}

impl Slurm {
    /// Each task uses `runner`, and gets one core for each of its jobs.
    pub fn new(runner: Runner) -> Self {
        Self { runner, tasks: None, options: Vec::new() }
    }

    /// The most tasks in the array.
    #[must_use]
    pub fn tasks(self, tasks: NonZeroUsize) -> Self {
        Self { tasks: Some(tasks), ..self }
    }

    /// An option for `sbatch`, such as `--partition=long`. It overrides ours.
    #[must_use]
    pub fn option(mut self, option: impl Into<OsString>) -> Self {
        self.options.push(option.into());
        self
    }

    /// Follows the folder's job if it has one. Then submits what is missing, follows that, and
    /// merges. `progress` hears how many results are new. What tasks failed to do stays missing.
    pub fn run(
        &self,
        store: &mut Store,
        entrants: &[Entrant],
        problems: &[ProblemFile],
        mut progress: impl FnMut(usize),
    ) -> Result<(), Error> {
        let folder = fs::canonicalize(store.folder()).map_err(cannot("read", &store.folder()))?;
        follow(store, &folder, &mut progress)?;
        let pairs = store.missing(entrants, problems)?;
        if pairs.is_empty() {
            return Ok(());
        }
        self.submit(&folder, entrants, &pairs)?;
        follow(store, &folder, &mut progress)
    }
}

/// Gathers until every job of the folder is known to have ended, and only then clears up.
fn follow(store: &mut Store, folder: &Path, progress: &mut impl FnMut(usize)) -> Result<(), Error> {
    let (began, mut failures) = (Instant::now(), 0);
    loop {
        let submissions = Submission::all(folder);
        let is_live = queue::is_live(&job_name(folder), &submissions)
            .and_then(|is_live| Ok(is_live || store.is_being_written(SLURM)?));
        let before = store.runs().len();
        match is_live {
            Ok(false) => store.retire_parts(SLURM)?,
            _ => store.gather()?,
        }
        progress(store.runs().len() - before);
        match is_live {
            Ok(false) => return submissions.into_iter().try_for_each(Submission::delete),
            Ok(true) => failures = 0,
            Err(Error::Slurm(_)) if failures < RETRIES => failures += 1,
            Err(error) => return Err(error),
        }
        // A long job is asked after less often, to spare the controller.
        let pause = began.elapsed() / 20;
        thread::sleep(pause.clamp(Duration::from_millis(250), Duration::from_secs(30)));
    }
}

/// A job is named after its folder, so that it is found even if its number was never recorded.
fn job_name(folder: &Path) -> String {
    format!("delsup-{}", digest(folder.as_os_str().as_encoded_bytes()))
}

fn call(command: &mut Command) -> Result<String, Error> {
    let program = PathBuf::from(command.get_program());
    let output = command.output().map_err(cannot("run", &program))?;
    let text = |bytes| String::from_utf8_lossy(bytes).trim().to_owned();
    if output.status.success() {
        return Ok(text(&output.stdout));
    }
    let said = [text(&output.stderr), text(&output.stdout)].join(" ");
    Err(Error::Slurm(format!("{} failed: {}", program.display(), said.trim())))
}
