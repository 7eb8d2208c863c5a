//! What a folder holds beside its results: the parts that writers fill side by side, and the
//! results as they were before some were forgotten.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::Store;
use super::lines::{Settings, text_of};
use crate::compare::error::cannot;
use crate::compare::{Error, Run};
use crate::journal::{Journal, is_held};

const PARTS: &str = "parts";
const EARLIER: &str = "earlier";

impl Store {
    /// Opens or creates the results of one writer among many, for [`gather`](Self::gather).
    pub fn part(folder: &Path, name: &str) -> Result<Self, Error> {
        Self::open_file(folder.join(PARTS).join(format!("{name}.jsonl")), Duration::from_secs(2))
    }

    /// Adds what it lacks from another file, or from another folder and its parts.
    pub fn merge(&mut self, source: &Path) -> Result<(), Error> {
        let mut other = Self::read(source)?.any_build(self.any_build);
        if source.is_dir() {
            other.gather()?;
        }
        let mut problems = other.problems().to_vec();
        problems.iter().try_for_each(|problem| self.find(problem).map(drop))?;
        let Some(limits) = other.limits else { return Ok(()) };
        self.admit(limits, &other.provers)?;
        self.expect(&mut problems, other.passes.iter().copied())?;
        self.take_runs(other)
    }

    /// Merges its folder's parts, even those that are still being written.
    pub fn gather(&mut self) -> Result<(), Error> {
        files(&self.folder().join(PARTS)).iter().try_for_each(|part| self.gather_part(part))
    }

    fn gather_part(&mut self, path: &Path) -> Result<(), Error> {
        let mut part = match Self::read(path) {
            // Its writer has gathered it, and deleted it.
            Err(_) if !path.exists() => return Ok(()),
            read => read?,
        };
        let gathered = self.gathered_earlier()?;
        part.runs.retain(|run| !gathered.contains(&mark(run)));
        part.provers.retain(|prover| part.runs.iter().any(|run| run.prover == prover.name));
        part.limits.map_or(Ok(()), |limits| self.admit(limits, &part.provers))?;
        self.take_runs(part)
    }

    fn take_runs(&mut self, other: Self) -> Result<(), Error> {
        other.setups.into_iter().try_for_each(|setup| self.describe(setup))?;
        other.runs.into_iter().try_for_each(|run| self.append(run))
    }

    /// Gathers, and then deletes the parts named `prefix` or `prefix-…`. A part that is still open
    /// for writing stays.
    pub fn retire_parts(&mut self, prefix: &str) -> Result<(), Error> {
        self.gather()?;
        for path in self.parts(prefix) {
            let Some(part) = lock(&path)? else { continue };
            // Its writer may have added to it, and ended, since it was read.
            self.gather_part(&path)?;
            self.journal.iter().try_for_each(Journal::sync).map_err(cannot("write", &self.path))?;
            part.delete().map_err(cannot("delete", &path))?;
        }
        Ok(())
    }

    /// Whether one of those parts is open for writing.
    pub(in crate::compare) fn is_being_written(&self, prefix: &str) -> Result<bool, Error> {
        self.parts(prefix).iter().try_fold(false, |is, path| Ok(is || lock(path)?.is_none()))
    }

    fn parts(&self, prefix: &str) -> Vec<PathBuf> {
        let mut parts = files(&self.folder().join(PARTS));
        parts.retain(|part| {
            let name = part.file_stem().unwrap_or_default().to_string_lossy();
            name.strip_prefix(prefix).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
        });
        parts
    }

    /// Takes results out, so that they are missing, and says how many. The file is first copied
    /// into the folder `earlier`.
    pub fn forget(&mut self, is_meant: impl FnMut(&Run) -> bool) -> Result<usize, Error> {
        self.remove(&[], is_meant)
    }

    /// Takes provers out with their results, in the same way.
    pub fn drop_provers(&mut self, names: &[String]) -> Result<usize, Error> {
        names.iter().try_for_each(|name| self.prover(name).map(drop))?;
        self.remove(names, |run| names.contains(&run.prover))
    }

    fn remove(
        &mut self,
        provers: &[String],
        mut is_meant: impl FnMut(&Run) -> bool,
    ) -> Result<usize, Error> {
        self.gather()?;
        let kept: Vec<_> = self.runs.iter().filter(|run| !is_meant(run)).collect();
        let count = self.runs.len() - kept.len();
        let Some(limits) = self.limits.filter(|_| count + provers.len() > 0) else { return Ok(0) };
        let mut settings = Settings::new(limits);
        settings
            .provers
            .extend(self.provers.iter().filter(|it| !provers.contains(&it.name)).cloned());
        (settings.problems, settings.setups) = (self.problems().to_vec(), self.setups.clone());
        settings.passes.extend(&self.passes);
        let lines = [text_of(&settings)].into_iter().chain(kept.iter().map(text_of));
        let text =
            lines.collect::<std::io::Result<String>>().map_err(cannot("write", &self.path))?;
        // With its last prover, a folder loses its limits too.
        let text = if settings.provers.is_empty() { String::new() } else { text };

        let (store, _) = Self::load(self.path.clone(), text.as_bytes())?;
        let folder = self.folder().join(EARLIER);
        if let Some(journal) = &mut self.journal {
            let old = journal.read().map_err(cannot("read", &self.path))?;
            keep(&folder, &old).map_err(cannot("write into", &folder))?;
            journal.rewrite(&old, &text).map_err(cannot("write", &self.path))?;
        }
        *self = Self { journal: self.journal.take(), any_build: self.any_build, ..store };
        Ok(count)
    }

    /// A result that was forgotten must not come back from a part that still has it.
    fn gathered_earlier(&mut self) -> Result<&HashSet<String>, Error> {
        let marks = match self.earlier.take() {
            Some(marks) => marks,
            None => {
                let mut marks = HashSet::new();
                for file in files(&self.folder().join(EARLIER)) {
                    marks.extend(Self::read(&file)?.runs.iter().map(mark));
                }
                marks
            }
        };
        Ok(self.earlier.insert(marks))
    }
}

/// What tells a run from another of the same prover and problem.
fn mark(run: &Run) -> String {
    let Run { prover, digest, repeat, seconds, cpu_seconds, ended, .. } = run;
    format!("{prover} {digest} {repeat} {seconds} {cpu_seconds} {ended:?}")
}

fn keep(folder: &Path, bytes: &[u8]) -> std::io::Result<()> {
    fs::create_dir_all(folder)?;
    let mut names = (1_u64..).map(|number| folder.join(format!("{number}.jsonl")));
    let mut file = File::create_new(names.find(|name| !name.exists()).unwrap_or_default())?;
    file.write_all(bytes)?;
    file.sync_data()
}

/// Gives nothing if a writer has the part.
fn lock(part: &Path) -> Result<Option<Journal>, Error> {
    match Journal::open(part, Duration::ZERO) {
        Err(error) if is_held(&error) => Ok(None),
        opened => opened.map(Some).map_err(cannot("open", part)),
    }
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut files: Vec<_> = entries.map(|entry| entry.path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "jsonl"));
    files.sort();
    files
}
