//! Whether a job is still alive. That `squeue` does not list it proves nothing.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use super::{SLURM, call};
use crate::compare::Error;
use crate::compare::error::cannot;
use crate::journal::{Journal, is_held};

const ENDING: &str = "job";
/// The states that a job does not leave.
const FINAL: &str = "BOOT_FAIL CANCELLED COMPLETED DEADLINE FAILED NODE_FAIL OUT_OF_MEMORY \
    PREEMPTED REVOKED TIMEOUT";

/// The folder of one call of `sbatch`, with its script, its plans and its reply.
pub(super) struct Submission(pub(super) PathBuf);

impl Submission {
    pub(super) fn create(folder: &Path) -> Result<Self, Error> {
        let path = folder.join(SLURM).join(format!("{:012x}.{ENDING}", fastrand::u64(..1 << 48)));
        fs::create_dir_all(&path).map_err(cannot("create", &path))?;
        let submission = Self(path);
        let (file, cluster) = (submission.cluster_file(), setting("ClusterName", None));
        fs::write(&file, cluster.unwrap_or_default()).map_err(cannot("write", &file))?;
        Ok(submission)
    }

    pub(super) fn all(folder: &Path) -> Vec<Self> {
        let entries = fs::read_dir(folder.join(SLURM)).into_iter().flatten().flatten();
        let paths = entries.map(|entry| entry.path());
        paths
            .filter(|it| it.extension().is_some_and(|it| it == ENDING) && it.is_dir())
            .map(Self)
            .collect()
    }

    pub(super) fn delete(self) -> Result<(), Error> {
        fs::remove_dir_all(&self.0).map_err(cannot("delete", &self.0))
    }

    /// A task deletes its plan when it has done it all.
    pub(super) fn plan(&self, task: usize) -> PathBuf {
        self.0.join(format!("plan-{task}.json"))
    }

    fn has_plans(&self) -> bool {
        let mut entries = fs::read_dir(&self.0).into_iter().flatten().flatten();
        entries.any(|entry| entry.file_name().to_string_lossy().starts_with("plan-"))
    }

    /// `sbatch` writes to it and shares its lock, so a kill of ours does not lose the job's number.
    pub(super) fn reply_file(&self) -> PathBuf {
        self.0.join("reply")
    }

    /// The name of the cluster that `sbatch` was called on.
    fn cluster_file(&self) -> PathBuf {
        self.0.join("cluster")
    }

    fn is_live(&self, name: &str) -> Result<bool, Error> {
        let file = self.reply_file();
        let reply = match Journal::open(&file, Duration::ZERO).and_then(|mut it| it.read()) {
            Err(error) if is_held(&error) => return Ok(true),
            read => read.map_err(cannot("read", &file))?,
        };
        let reply = String::from_utf8_lossy(&reply);
        let (id, named) = reply.lines().rev().find_map(job).unzip();
        // Clusters may share their files, and this may be another one.
        let origin = fs::read_to_string(self.cluster_file()).unwrap_or_default();
        let has_moved = || setting("ClusterName", None).is_some_and(|here| here != origin);
        let cluster =
            named.flatten().or_else(|| (!origin.is_empty() && has_moved()).then_some(&origin));
        if is_queued(name, cluster)? {
            return Ok(true);
        }
        let Some(id) = id.filter(|_| self.has_plans()) else { return Ok(false) };
        match call(query("scontrol", cluster).args(["--oneliner", "show", "job", id])) {
            Ok(tasks) if tasks.contains("JobState=") => Ok(tasks.lines().any(|task| {
                let field = |key| task.split(' ').find_map(|word| word.strip_prefix(key));
                field("JobName=") == Some(name)
                    && field("JobState=")
                        .is_some_and(|state| FINAL.split(' ').all(|it| it != state))
            })),
            // The controller forgets a job some minutes after its end.
            Err(Error::Slurm(reason)) if reason.contains("Invalid job id") => Ok(false),
            other => Err(Error::Slurm(format!(
                "cannot tell whether job {id} has ended: {}. If it has, delete {}",
                other.map_or_else(|it| it.to_string(), |_| "scontrol gives no state".to_owned()),
                self.0.display()
            ))),
        }
    }
}

pub(super) fn is_live(name: &str, submissions: &[Submission]) -> Result<bool, Error> {
    if submissions.is_empty() {
        return is_queued(name, None);
    }
    submissions.iter().try_fold(false, |is, submission| Ok(is || submission.is_live(name)?))
}

fn is_queued(name: &str, cluster: Option<&str>) -> Result<bool, Error> {
    let mut squeue = query("squeue", cluster);
    let listed = call(
        squeue.args(["--all", "--noheader", "--me", "--format=%i"]).arg(format!("--name={name}")),
    )?;
    // A cluster that is named gets a heading.
    Ok(listed.lines().any(|line| line.trim_start().starts_with(|c: char| c.is_ascii_digit())))
}

/// A value in a cluster's configuration.
pub(super) fn setting(key: &str, cluster: Option<&str>) -> Option<String> {
    let settings = call(query("scontrol", cluster).args(["show", "config"])).ok()?;
    let (_, value) =
        settings.lines().filter_map(|it| it.split_once('=')).find(|it| it.0.trim() == key)?;
    Some(value.trim().to_owned())
}

/// A command that none of the user's defaults narrows or sends elsewhere.
fn query(program: &str, cluster: Option<&str>) -> Command {
    let mut command = Command::new(program);
    for (variable, _) in env::vars_os() {
        let name = variable.to_string_lossy();
        if ["SQUEUE_", "SCONTROL_", "SLURM_CLUSTERS"].iter().any(|it| name.starts_with(it)) {
            command.env_remove(variable);
        }
    }
    command.args(cluster.map(|cluster| format!("--clusters={cluster}")));
    command
}

/// The number and the cluster in a line from `sbatch`. A site's wrapper may not pass `--parsable` on.
fn job(line: &str) -> Option<(&str, Option<&str>)> {
    let line = line.trim().trim_start_matches("Submitted batch job ");
    let parts = line.split_once(';').or_else(|| line.split_once(" on cluster "));
    let (id, cluster) = parts.map_or((line, None), |(id, cluster)| (id, Some(cluster)));
    id.parse::<u64>().is_ok().then_some((id, cluster))
}
