//! Runs provers.
//!
//! Each job has a supervisor: a small process between the runner and the prover. It holds the
//! limits, and outlives a runner that is killed for just long enough to end the prover too.

mod answer;
mod family;
mod job;
mod seen;
mod stream;
mod supervisor;
mod trial;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc;
use std::thread;

use job::Job;
use serde::{Deserialize, Serialize};
pub use supervisor::supervise;

use super::{Error, Identity, Limits, Pair, Run, Setup};

/// What a supervisor is to run. The two may be of different releases, so a new field needs a default.
#[derive(Serialize, Deserialize)]
pub(super) struct Request {
    pub(super) program: PathBuf,
    pub(super) arguments: Vec<OsString>,
    /// The problem, for `$DELSUP_FILE`.
    pub(super) file: OsString,
    /// For `$TPTP`, which a cluster may not pass on.
    pub(super) library: Option<PathBuf>,
    pub(super) limits: Limits,
    pub(super) dialect: Dialect,
    /// Its two streams are kept under this name, with `.out` and `.err`.
    pub(super) output: Option<PathBuf>,
    /// The runner's folder for the run, which the supervisor deletes if the runner is killed.
    pub(super) scratch: Option<PathBuf>,
}

impl Request {
    pub(super) fn new(
        program: &Path,
        arguments: Vec<OsString>,
        limits: Limits,
        dialect: Dialect,
    ) -> Self {
        let (file, library, output, scratch) = Default::default();
        Self {
            program: program.to_owned(),
            arguments,
            file,
            library,
            limits,
            dialect,
            output,
            scratch,
        }
    }
}

/// What a supervisor answers.
#[derive(Serialize, Deserialize)]
struct Reply {
    run: Result<Run, String>,
    /// Whether every process has gone, so that the supervisor can take another request.
    is_clean: bool,
}

/// How to read the program's output.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) enum Dialect {
    Szs,
    Json,
    /// The first line is taken as the status.
    Version,
}

/// Runs provers on problems as child processes, under limits.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Runner {
    program: PathBuf,
    pub(super) limits: Limits,
    pub(super) jobs: NonZeroUsize,
    /// Stored texts of laws, by the names of their files.
    #[serde(default)]
    pub(super) recalled: BTreeMap<String, String>,
    /// The commands of stored provers.
    #[serde(default)]
    pub(super) commands: Vec<String>,
    #[serde(default)]
    pub(super) checks: bool,
    /// The folder above `output`.
    #[serde(default)]
    pub(super) keeps: Option<PathBuf>,
}

impl Runner {
    /// `program` is `delsup`, or any binary whose `main` is `delsup::main`. It supervises every
    /// run, and its theories are the ones compared.
    pub fn new(program: impl Into<PathBuf>, limits: Limits) -> Self {
        let (program, jobs) = (program.into(), NonZeroUsize::MIN);
        let (recalled, commands, checks, keeps) = Default::default();
        Self { program, limits, jobs, recalled, commands, checks, keeps }
    }

    /// Lets entrants name a file of laws that is gone, if one of these provers has its text. Their
    /// commands may enter again, even with what is now refused as a slip.
    #[must_use]
    pub fn recalling(mut self, provers: &[Identity]) -> Self {
        let laws = provers.iter().flat_map(|prover| prover.laws.clone());
        self.recalled.extend(laws.filter(|(name, _)| !Path::new(name).exists()));
        self.commands.extend(provers.iter().map(|prover| prover.command.clone()));
        self
    }

    /// How many runs go side by side. The default is one.
    #[must_use]
    pub fn jobs(self, jobs: NonZeroUsize) -> Self {
        Self { jobs, ..self }
    }

    /// Has the checker verify each proof of a theory or a variant, after its run and outside the
    /// limits. One that does not pass becomes `NotVerified`.
    #[must_use]
    pub fn check(self, checks: bool) -> Self {
        Self { checks, ..self }
    }

    /// Keeps what each run prints, below `folder/output`.
    #[must_use]
    pub fn keep_output(self, folder: &Path) -> Self {
        Self { keeps: Some(std::path::absolute(folder).unwrap_or(folder.to_owned())), ..self }
    }

    /// This machine, and the commit of the program.
    pub fn setup(&self) -> Setup {
        Setup::here(&self.program, self.jobs.get())
    }

    pub(super) fn program(&self) -> &Path {
        &self.program
    }

    /// Starts the pairs in order, and hands over each result as it comes. After an error, from
    /// `finished` too, it starts no more.
    pub fn run(
        &self,
        pairs: &[Pair<'_>],
        mut finished: impl FnMut(Run) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let next = &AtomicUsize::new(0);
        thread::scope(|scope| {
            // With no buffer, a job starts nothing new until its last result has been taken.
            let (sender, results) = mpsc::sync_channel(0);
            for _ in 0..self.jobs.get().min(pairs.len()) {
                let sender = sender.clone();
                scope.spawn(move || {
                    let mut job = Job::new(self);
                    while let Some(&pair) = pairs.get(next.fetch_add(1, SeqCst))
                        && sender.send(job.run(pair)).is_ok()
                    {}
                });
            }
            drop(sender);
            results.into_iter().try_for_each(|run| finished(run?))
        })
    }

    /// Makes one run.
    pub fn run_one(&self, pair: Pair<'_>) -> Result<Run, Error> {
        Job::new(self).run(pair)
    }

    /// The first line that a program prints, after its arguments and `--version`.
    pub(super) fn version_of(&self, call: &[PathBuf]) -> Result<Option<String>, Error> {
        let [program, arguments @ ..] = call else { return Ok(None) };
        let arguments = arguments.iter().map(Into::into).chain(["--version".into()]).collect();
        let request = Request::new(program, arguments, Limits::new(2.0, 2048)?, Dialect::Version);
        let run = Job::new(self).ask(request)?;
        Ok(run.reason.is_none().then_some(run.status))
    }
}
