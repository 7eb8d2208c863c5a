//! Runs provers.
//!
//! Each job has a supervisor: a small process between the runner and the prover. It holds the
//! limits, and outlives a runner that is killed for just long enough to end the prover too.

mod answer;
mod family;
mod seen;
mod supervisor;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Write};
use std::num::NonZeroUsize;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc;
use std::thread;

use serde::{Deserialize, Serialize};
pub use supervisor::supervise;

use super::error::cannot;
use super::{Error, Identity, Limits, Pair, Run};

/// What a supervisor is to run.
#[derive(Serialize, Deserialize)]
pub(super) struct Request {
    pub(super) program: PathBuf,
    pub(super) arguments: Vec<OsString>,
    /// The problem, for `$DELSUP_FILE`.
    pub(super) file: OsString,
    pub(super) limits: Limits,
    pub(super) dialect: Dialect,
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
}

impl Runner {
    /// `program` is `delsup`, or any binary whose `main` is `delsup::main`. It supervises every
    /// run, and its theories are the ones compared.
    pub fn new(program: impl Into<PathBuf>, limits: Limits) -> Self {
        Self { program: program.into(), limits, jobs: NonZeroUsize::MIN, recalled: BTreeMap::new() }
    }

    /// Lets entrants name a file of laws that is gone, if one of these provers has its text.
    #[must_use]
    pub fn recalling(mut self, provers: &[Identity]) -> Self {
        let laws = provers.iter().flat_map(|prover| prover.laws.clone());
        self.recalled.extend(laws.filter(|(name, _)| !Path::new(name).exists()));
        self
    }

    /// How many runs go side by side. The default is one.
    #[must_use]
    pub fn jobs(self, jobs: NonZeroUsize) -> Self {
        Self { jobs, ..self }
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
                    let mut supervisor = None;
                    while let Some(&pair) = pairs.get(next.fetch_add(1, SeqCst))
                        && sender.send(self.run_under(&mut supervisor, pair)).is_ok()
                    {
                    }
                });
            }
            drop(sender);
            results.into_iter().try_for_each(|run| finished(run?))
        })
    }

    /// Makes one run.
    pub fn run_one(&self, pair: Pair<'_>) -> Result<Run, Error> {
        self.run_under(&mut None, pair)
    }

    fn run_under(
        &self,
        supervisor: &mut Option<Supervisor>,
        (entrant, problem): Pair<'_>,
    ) -> Result<Run, Error> {
        Ok(Run {
            problem: problem.name.clone(),
            prover: entrant.identity().name.clone(),
            expected: problem.expected.clone(),
            digest: problem.digest.clone(),
            ..self.ask(supervisor, &entrant.request(&self.program, &problem.path, self.limits))?
        })
    }

    pub(super) fn version_of(&self, program: &Path) -> Result<Option<String>, Error> {
        let run = self.ask(
            &mut None,
            &Request {
                program: program.to_owned(),
                arguments: vec!["--version".into()],
                file: OsString::new(),
                limits: Limits::new(2.0, 2048)?,
                dialect: Dialect::Version,
            },
        )?;
        Ok(run.reason.is_none().then_some(run.status))
    }

    /// Starting a supervisor costs more than a short run, so it is kept in `idle` for the next.
    fn ask(&self, idle: &mut Option<Supervisor>, request: &Request) -> Result<Run, Error> {
        let supervisor = idle.take().map_or_else(|| Supervisor::start(&self.program), Ok);
        let mut supervisor = supervisor.map_err(cannot("run", &self.program))?;
        let reply = supervisor.ask(request).map_err(cannot("run", &request.program))?;
        *idle = reply.is_clean.then_some(supervisor);
        reply.run.map_err(io::Error::other).map_err(cannot("run", &request.program))
    }
}

/// The runner's end of a supervisor. The end of its input, however that comes, tells it to stop.
struct Supervisor(Child);

impl Supervisor {
    fn start(program: &Path) -> io::Result<Self> {
        let mut command = Command::new(program);
        // In a group of its own, it is spared a signal that is meant for the runner's group.
        command.arg("compare-run").process_group(0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().map(Self)
    }

    fn ask(&mut self, request: &Request) -> io::Result<Reply> {
        let (line, mut reply) = (serde_json::to_string(request)? + "\n", String::new());
        if let (Some(input), Some(output)) = (&mut self.0.stdin, &mut self.0.stdout) {
            let _ = input.write_all(line.as_bytes());
            let _ = BufReader::new(output).read_line(&mut reply);
        }
        serde_json::from_str(&reply).or_else(|_| {
            Err(io::Error::other(format!("its supervisor was stopped ({})", self.0.wait()?)))
        })
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        // This closes its input first.
        let _ = self.0.wait();
    }
}
