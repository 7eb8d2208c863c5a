//! What `sbatch` is asked for.

use std::path::Path;
use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use super::queue::{Submission, setting};
use super::task::Plan;
use super::{SLURM, Slurm, call, job_name};
use crate::compare::error::cannot;
use crate::compare::{Entrant, Error, Pair, shell};
use crate::journal::Journal;

/// Slurm's default `MaxArraySize` allows no more.
const MOST_TASKS: usize = 1000;
/// By default a task has about this many seconds of work, if every run times out.
const TASK_SECONDS: f64 = 600.0;
/// What is allowed for a shuffle, or for a check.
const EXTRA_SECONDS: f64 = 2.0;

impl Slurm {
    pub(super) fn submit(
        &self,
        folder: &Path,
        entrants: &[Entrant],
        pairs: &[Pair<'_>],
    ) -> Result<(), Error> {
        let (limits, jobs) = (self.runner.limits, self.runner.jobs.get());
        let extras =
            u8::from(self.runner.checks) + u8::from(pairs.iter().any(|it| it.1.repeat > 0));
        let run_seconds = limits.seconds + 1.0 + EXTRA_SECONDS * f64::from(extras);
        let wanted =
            (pairs.len() as f64 * run_seconds / jobs as f64 / TASK_SECONDS).ceil() as usize;
        let size = pairs.len().div_ceil(self.tasks.map_or(wanted.clamp(1, MOST_TASKS), Into::into));

        let (submission, setup) = (Submission::create(folder)?, self.runner.setup());
        for (task, chunk) in pairs.chunks(size).enumerate() {
            Plan::new(folder, &self.runner, &setup, entrants, chunk)
                .write(&submission.plan(task))?;
        }
        let script = submission.0.join("job.sh");
        let [program, plans] =
            [self.runner.program(), &submission.0].map(|it| shell::quote(&it.to_string_lossy()));
        let text =
            format!("#!/bin/sh\nexec {program} compare-task {plans} \"$SLURM_ARRAY_TASK_ID\"\n");
        fs::write(&script, text).map_err(cannot("write", &script))?;

        let mut sbatch = Command::new("sbatch");
        sbatch.args([
            "--parsable".to_owned(),
            format!("--array=0-{}", pairs.len().div_ceil(size) - 1),
            format!("--cpus-per-task={jobs}"),
            format!(
                "--output={}/%A_%a.log",
                folder.join(SLURM).to_string_lossy().replace('%', "%%")
            ),
        ]);
        sbatch.args(self.defaults((size.div_ceil(jobs) as f64 * run_seconds / 60.0).ceil() + 2.0));
        sbatch.args(&self.options).arg(format!("--job-name={}", job_name(folder))).arg(script);
        let file = submission.reply_file();
        let reply = Journal::open(&file, Duration::ZERO).map_err(cannot("open", &file))?;
        // After a failure the submission stays, since the controller may have taken the job even so.
        call(sbatch.stdout(reply.share().map_err(cannot("open", &file))?)).map(drop)
    }

    /// An option overrides the environment, and some exclude others. So these give way to both.
    fn defaults(&self, minutes: f64) -> Vec<String> {
        let is_given = |options: &str, variables: &str| {
            // The `=` tells `--mem 1G` from `--mem-bind`.
            self.options()
                .any(|given| options.split(' ').any(|it| format!("{given}=").starts_with(it)))
                || variables.split(' ').any(|it| env::var_os(it).is_some_and(|it| !it.is_empty()))
        };
        let mut defaults = Vec::new();
        if !is_given("-t --time=", "SBATCH_TIMELIMIT") {
            defaults.push(format!("--time={minutes}"));
        }
        // Slurm's CPUs are hyperthreads, and two runs on one core slow each other down.
        let threads = "--hint --threads-per-core --ntasks-per-core --extra-node-info -B";
        if !is_given(threads, "SBATCH_HINT SLURM_HINT SBATCH_THREADS_PER_CORE") {
            defaults.push("--hint=nomultithread".to_owned());
        }
        let memory = "SBATCH_MEM_PER_NODE SBATCH_MEM_PER_CPU SBATCH_MEM_PER_GPU";
        if !is_given("--mem= --mem-per-", memory) && self.allots_memory() {
            // Limits are sampled, so a prover may overshoot a little before it is killed.
            let each = self.runner.limits.memory_mib as usize + 512;
            defaults.push(format!("--mem={}M", each.saturating_mul(self.runner.jobs.get())));
        }
        defaults
    }

    fn options(&self) -> impl Iterator<Item = &str> {
        self.options.iter().filter_map(|option| option.to_str())
    }

    /// A cluster that does not allot memory may not know how much it has, and then refuses `--mem`.
    fn allots_memory(&self) -> bool {
        let mut options = self.options();
        let named = std::iter::from_fn(|| {
            Some(match options.next()? {
                "-M" | "--clusters" | "--cluster" => options.next(),
                it => ["-M", "--clusters=", "--cluster="]
                    .iter()
                    .find_map(|start| it.strip_prefix(start)),
            })
        });
        let clusters = named.flatten().last().map(str::to_owned);
        let clusters = clusters.or_else(|| {
            ["SBATCH_CLUSTERS", "SLURM_CLUSTERS"].iter().find_map(|it| env::var(it).ok())
        });
        let first = clusters.as_deref().and_then(|it| it.split(',').next());
        setting("SelectTypeParameters", first).is_some_and(|it| it.contains("MEMORY"))
    }
}
