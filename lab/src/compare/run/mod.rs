//! Runs provers.
//!
//! Each run has a supervisor: a small process between the runner and the prover. It holds the
//! limits, and outlives a runner that is killed for just long enough to end the prover too.

mod answer;
mod family;
mod supervisor;

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::num::NonZeroUsize;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc;
use std::thread;

use serde::{Deserialize, Serialize};
pub use supervisor::supervise;

use super::error::cannot;
use super::{Error, Limits, Pair, Run};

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
}

impl Runner {
    /// `program` is `delsup`, or any binary whose `main` is `delsup::main`. It supervises every
    /// run, and its theories are the ones compared.
    pub fn new(program: impl Into<PathBuf>, limits: Limits) -> Self {
        Self { program: program.into(), limits, jobs: NonZeroUsize::MIN }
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
                    while let Some(&pair) = pairs.get(next.fetch_add(1, SeqCst))
                        && sender.send(self.run_one(pair)).is_ok()
                    {}
                });
            }
            drop(sender);
            results.into_iter().try_for_each(|run| finished(run?))
        })
    }

    /// Makes one run.
    pub fn run_one(&self, (entrant, problem): Pair<'_>) -> Result<Run, Error> {
        Ok(Run {
            problem: problem.name.clone(),
            prover: entrant.identity().name.clone(),
            expected: problem.expected.clone(),
            digest: problem.digest.clone(),
            ..self.ask(&entrant.request(&self.program, &problem.path, self.limits))?
        })
    }

    pub(super) fn version_of(&self, program: &Path) -> Result<Option<String>, Error> {
        let run = self.ask(&Request {
            program: program.to_owned(),
            arguments: vec!["--version".into()],
            file: OsString::new(),
            limits: Limits::new(2.0, 2048)?,
            dialect: Dialect::Version,
        })?;
        Ok(run.reason.is_none().then_some(run.status))
    }

    fn ask(&self, request: &Request) -> Result<Run, Error> {
        let converse = || {
            let mut command = Command::new(&self.program);
            // In a group of its own, it is spared a signal that is meant for the runner's group.
            command.arg("compare-run").process_group(0);
            let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
            let line = serde_json::to_string(request)? + "\n";
            let mut reply = String::new();
            // Its input stays open until it has replied: the end of input means "stop".
            if let (Some(input), Some(output)) = (&mut child.stdin, &mut child.stdout) {
                let _ = input.write_all(line.as_bytes());
                let _ = output.read_to_string(&mut reply);
            }
            let end = child.wait()?;
            let reply: Result<Run, String> = serde_json::from_str(&reply)
                .map_err(|_| io::Error::other(format!("its supervisor was stopped ({end})")))?;
            reply.map_err(io::Error::other)
        };
        converse().map_err(cannot("run", &request.program))
    }
}
