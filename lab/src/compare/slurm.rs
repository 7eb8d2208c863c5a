//! Runs a comparison as a Slurm job array.
//!
//! The missing pairs are dealt into plans, one for each task, and each task writes a part. The
//! job is named after its folder, so a command that was interrupted finds it again.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs, io, thread};

use serde::{Deserialize, Serialize};

use super::digest::digest;
use super::error::cannot;
use super::{Entrant, Error, Pair, ProblemFile, Runner, Store, shell};

/// Slurm's default `MaxArraySize` allows no more.
const MOST_TASKS: usize = 1000;
/// By default a task has about this many seconds of work, if every run times out.
const TASK_SECONDS: f64 = 600.0;
/// How many failures of `squeue` in a row are put down to a busy controller.
const RETRIES: u32 = 5;

/// Makes a store's missing runs on a Slurm cluster. The nodes must see the same files.
#[derive(Clone, Debug)]
pub struct Slurm {
    runner: Runner,
    tasks: Option<NonZeroUsize>,
    options: Vec<OsString>,
}

/// The work of one task.
#[derive(Serialize, Deserialize)]
struct Plan {
    runner: Runner,
    entrants: Vec<Entrant>,
    pairs: Vec<(usize, ProblemFile)>,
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
        let name = format!("--name=delsup-{}", digest(folder.as_os_str().as_encoded_bytes()));
        let queue =
            || call(Command::new("squeue").args(["--noheader", "--me", "--format=%i", &name]));
        let mut follow = |store: &mut Store| {
            let (began, mut failures) = (Instant::now(), 0);
            loop {
                let (queued, before) = (queue(), store.runs().len());
                store.gather()?;
                progress(store.runs().len() - before);
                match queued {
                    Ok(tasks) if tasks.is_empty() => return store.retire_parts("slurm"),
                    Ok(_) => failures = 0,
                    Err(Error::Slurm(_)) if failures < RETRIES => failures += 1,
                    Err(error) => return Err(error),
                }
                // A long job is asked after less often, to spare the controller.
                let pause = began.elapsed() / 20;
                thread::sleep(pause.clamp(Duration::from_millis(250), Duration::from_secs(30)));
            }
        };
        follow(store)?;
        let pairs = store.missing(entrants, problems)?;
        if pairs.is_empty() {
            return Ok(());
        }
        self.submit(&folder, &name.replace("--name", "--job-name"), entrants, &pairs)?;
        follow(store)
    }

    fn submit(
        &self,
        folder: &Path,
        name: &str,
        entrants: &[Entrant],
        pairs: &[Pair<'_>],
    ) -> Result<(), Error> {
        let (limits, jobs) = (self.runner.limits, self.runner.jobs.get());
        let run_seconds = limits.seconds + 1.0;
        let wanted =
            (pairs.len() as f64 * run_seconds / jobs as f64 / TASK_SECONDS).ceil() as usize;
        let tasks = self.tasks.map_or(wanted.clamp(1, MOST_TASKS), NonZeroUsize::get);
        let size = pairs.len().div_ceil(tasks);

        let scratch = folder.join("slurm");
        fs::create_dir_all(&scratch).map_err(cannot("create", &scratch))?;
        for (task, chunk) in pairs.chunks(size).enumerate() {
            let numbered = chunk.iter().filter_map(|&(entrant, problem)| {
                let place = entrants.iter().position(|it| it.identity() == entrant.identity())?;
                Some((place, problem.clone()))
            });
            let (runner, entrants) = (self.runner.clone(), entrants.to_vec());
            let plan = Plan { runner, entrants, pairs: numbered.collect() };
            let (text, file) = (serde_json::to_vec(&plan), plan_file(folder, task));
            text.map_err(io::Error::from)
                .and_then(|it| fs::write(&file, it))
                .map_err(cannot("write", &file))?;
        }
        let script = scratch.join("job.sh");
        let [program, out] =
            [self.runner.program(), folder].map(|it| shell::quote(&it.to_string_lossy()));
        let text =
            format!("#!/bin/sh\nexec {program} compare-task {out} \"$SLURM_ARRAY_TASK_ID\"\n");
        fs::write(&script, text).map_err(cannot("write", &script))?;

        let minutes = (size.div_ceil(jobs) as f64 * run_seconds / 60.0).ceil() + 2.0;
        let mut sbatch = Command::new("sbatch");
        sbatch.args([
            format!("--array=0-{}", pairs.len().div_ceil(size) - 1),
            format!("--cpus-per-task={jobs}"),
            format!("--time={minutes}"),
            format!("--output={}/%A_%a.log", scratch.to_string_lossy().replace('%', "%%")),
        ]);
        let names_memory = |option: &OsString| option.to_string_lossy().starts_with("--mem");
        if !self.options.iter().any(names_memory)
            && env::var_os("SBATCH_MEM_PER_NODE").is_none()
            && allots_memory()
        {
            // Limits are sampled, so a prover may overshoot a little before it is killed.
            sbatch
                .arg(format!("--mem={}M", (limits.memory_mib as usize + 512).saturating_mul(jobs)));
        }
        call(sbatch.args(&self.options).arg(name).arg(script)).map(drop)
    }

    /// The body of the hidden subcommand `compare-task`, which the job's script starts.
    #[doc(hidden)]
    pub fn run_task(folder: &Path, task: usize) -> Result<(), Error> {
        let file = plan_file(folder, task);
        let plan = fs::read(&file).and_then(|bytes| Ok(serde_json::from_slice(&bytes)?));
        let Plan { runner, entrants, pairs } = plan.map_err(cannot("read", &file))?;
        entrants.iter().try_for_each(Entrant::confirm_build)?;
        let mut part = Store::part(folder, &format!("slurm-{task}"))?;
        part.enter(runner.limits, &entrants)?;
        // A task that Slurm has requeued goes on where it was.
        let mut missing = Vec::new();
        for (entrant, problem) in pairs.iter().filter_map(|(at, it)| Some((entrants.get(*at)?, it)))
        {
            fs::metadata(&problem.path).map_err(cannot("read", &problem.path))?;
            if !part.has(&problem.name, &problem.digest, &entrant.identity().name)? {
                missing.push((entrant, problem));
            }
        }
        runner.run(&missing, |run| part.append(run))
    }
}

fn plan_file(folder: &Path, task: usize) -> PathBuf {
    folder.join(format!("slurm/plan-{task}.json"))
}

/// A cluster that does not allot memory may not know how much it has, and then refuses `--mem`.
fn allots_memory() -> bool {
    let settings = call(Command::new("scontrol").args(["show", "config"])).unwrap_or_default();
    settings.lines().any(|line| line.starts_with("SelectTypeParameters") && line.contains("MEMORY"))
}

fn call(command: &mut Command) -> Result<String, Error> {
    let program = PathBuf::from(command.get_program());
    let output = command.output().map_err(cannot("run", &program))?;
    let text = |bytes| String::from_utf8_lossy(bytes).trim().to_owned();
    if output.status.success() {
        return Ok(text(&output.stdout));
    }
    Err(Error::Slurm(format!("{} failed: {}", program.display(), text(&output.stderr))))
}
