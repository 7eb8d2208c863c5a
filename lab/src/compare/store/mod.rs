//! Keeps results in a file that only grows, and that a kill cannot spoil.

mod lines;

use std::collections::{HashMap, HashSet};
use std::fs::{self, File, TryLockError};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use lines::{Line, Settings};
use serde::Serialize;

use super::error::cannot;
use super::{Entrant, Error, Identity, Limits, Pair, ProblemFile, Run};

const RESULTS: &str = "results.jsonl";
const PARTS: &str = "parts";

/// A folder's `results.jsonl`, with at most one result for each prover and problem.
///
/// It is locked while it is open. Writers that work side by side each have a [part](Self::part).
#[derive(Debug)]
pub struct Store {
    path: PathBuf,
    /// `None` while lines are read in, and for a store that is only read.
    file: Option<File>,
    any_build: bool,
    limits: Option<Limits>,
    provers: Vec<Identity>,
    runs: Vec<Run>,
    /// For each problem, its digest and the provers that have a result.
    done: HashMap<String, (String, HashSet<String>)>,
}

impl Store {
    /// Opens or creates a folder's results. It waits up to `patience` for another writer to end.
    pub fn open(folder: &Path, patience: Duration) -> Result<Self, Error> {
        Self::open_file(folder.join(RESULTS), patience)
    }

    /// Opens or creates the results of one writer among many, for [`gather`](Self::gather).
    pub fn part(folder: &Path, name: &str) -> Result<Self, Error> {
        Self::open_file(folder.join(PARTS).join(format!("{name}.jsonl")), Duration::from_secs(2))
    }

    /// Reads a file of results, or a folder's, and leaves it as it is. Additions stay in memory.
    pub fn read(source: &Path) -> Result<Self, Error> {
        let path = if source.is_dir() { source.join(RESULTS) } else { source.to_owned() };
        let bytes = fs::read(&path).map_err(cannot("read", &path))?;
        Ok(Self::load(path, &bytes)?.0)
    }

    fn open_file(path: PathBuf, patience: Duration) -> Result<Self, Error> {
        let folder = path.parent().unwrap_or(&path);
        fs::create_dir_all(folder).map_err(cannot("create", folder))?;
        let file = File::options().read(true).append(true).create(true).open(&path);
        let mut file = file.map_err(cannot("open", &path))?;
        let began = Instant::now();
        // Some cluster file systems have no locks. That is no reason to refuse them.
        while matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
            if began.elapsed() >= patience {
                return Err(Error::Input(format!(
                    "another comparison is writing {}",
                    path.display()
                )));
            }
            thread::sleep(Duration::from_millis(20));
        }
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).map_err(cannot("read", &path))?;
        let (store, repaired) = Self::load(path, &bytes)?;
        if let Some(text) = repaired {
            // Only what differs is written again: after a kill, nothing but the torn line goes.
            let kept = bytes.iter().zip(text.as_bytes()).take_while(|(a, b)| a == b).count();
            let repair =
                file.set_len(kept as u64).and_then(|()| file.write_all(&text.as_bytes()[kept..]));
            repair.map_err(cannot("write", &store.path))?;
        }
        Ok(Self { file: Some(file), ..store })
    }

    fn load(path: PathBuf, bytes: &[u8]) -> Result<(Self, Option<String>), Error> {
        let parsed = lines::parse(&path, bytes)?;
        let (provers, runs, done) = Default::default();
        let mut store =
            Self { path, file: None, any_build: true, limits: None, provers, runs, done };
        for (line, number) in parsed.lines {
            let taken = match line {
                Line::Settings(settings) => store.admit(settings.limits, &settings.provers),
                Line::Run(run) => store.append(run),
            };
            taken.map_err(|it| Error::Input(format!("{}:{number}: {it}", store.path.display())))?;
        }
        Ok((store.any_build(false), parsed.repaired))
    }

    /// Whether a prover's results may come from different builds of its program.
    #[must_use]
    pub fn any_build(self, any_build: bool) -> Self {
        Self { any_build, ..self }
    }

    /// The limits, once provers have entered.
    pub fn limits(&self) -> Option<Limits> {
        self.limits
    }

    /// The provers, in the order in which they entered.
    pub fn provers(&self) -> &[Identity] {
        &self.provers
    }

    /// The results, in the order in which they came.
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// Records the settings of the runs to come, unless they differ from the stored ones.
    pub fn enter(&mut self, limits: Limits, entrants: &[Entrant]) -> Result<(), Error> {
        self.admit(limits, &entrants.iter().map(|it| it.identity().clone()).collect::<Vec<_>>())
    }

    fn admit(&mut self, limits: Limits, provers: &[Identity]) -> Result<(), Error> {
        match self.limits {
            Some(Limits { seconds, .. }) if seconds != limits.seconds => {
                return self
                    .refuse(format!("its time limit is {seconds} s, not {} s", limits.seconds));
            }
            Some(Limits { memory_mib: stored, .. }) if stored != limits.memory_mib => {
                let wanted = limits.memory_mib;
                return self.refuse(format!("its memory limit is {stored} MiB, not {wanted} MiB"));
            }
            _ => {}
        }
        let mut joining = Vec::new();
        for prover @ Identity { name, command, .. } in provers {
            match self.provers.iter().chain(&joining).find(|known| known.name == *name) {
                Some(Identity { command: stored, .. }) if stored != command => {
                    return self.refuse(format!("its `{name}` is `{stored}`, not `{command}`"));
                }
                Some(known) if known.laws != prover.laws => {
                    let both = known.laws.keys().chain(prover.laws.keys());
                    let file = { both }.find(|&it| known.laws.get(it) != prover.laws.get(it));
                    let file = file.map_or("", String::as_str);
                    return self.refuse(format!("its `{name}` had other laws in {file}"));
                }
                Some(known) if known.build != prover.build && !self.any_build => {
                    return self.refuse(format!(
                        "its `{name}` is another build, or has another schedule file; \
                        `--any-build` accepts that"
                    ));
                }
                Some(_) => {}
                None => joining.push(prover.clone()),
            }
        }
        if !joining.is_empty() {
            self.write(&Settings::new(limits, joining.clone()))?;
            self.limits = Some(limits);
            self.provers.extend(joining);
        }
        Ok(())
    }

    /// The pairs that have no result yet, problem by problem.
    pub fn missing<'a>(
        &self,
        entrants: &'a [Entrant],
        problems: &'a [ProblemFile],
    ) -> Result<Vec<Pair<'a>>, Error> {
        let mut pairs = Vec::new();
        for problem in problems {
            for entrant in entrants {
                if !self.has(&problem.name, &problem.digest, &entrant.identity().name)? {
                    pairs.push((entrant, problem));
                }
            }
        }
        Ok(pairs)
    }

    pub(super) fn has(&self, problem: &str, digest: &str, prover: &str) -> Result<bool, Error> {
        match self.done.get(problem) {
            Some((stored, _)) if stored != digest => {
                self.refuse(format!("its problem `{problem}` had another text"))
            }
            known => Ok(known.is_some_and(|(_, provers)| provers.contains(prover))),
        }
    }

    /// Adds a result of a prover that has entered. Of two for one pair, the first stands.
    pub fn append(&mut self, run: Run) -> Result<(), Error> {
        if !self.provers.iter().any(|prover| prover.name == run.prover) {
            return Err(Error::Input(format!("no settings name the prover `{}`", run.prover)));
        }
        if !self.has(&run.problem, &run.digest, &run.prover)? {
            self.write(&run)?;
            let entry = self.done.entry(run.problem.clone());
            entry
                .or_insert_with(|| (run.digest.clone(), HashSet::new()))
                .1
                .insert(run.prover.clone());
            self.runs.push(run);
        }
        Ok(())
    }

    /// Adds the results that it lacks from another file, or from another folder and its parts.
    pub fn merge(&mut self, source: &Path) -> Result<(), Error> {
        let other = Self::read(source)?;
        other
            .runs
            .iter()
            .try_for_each(|it| self.has(&it.problem, &it.digest, &it.prover).map(drop))?;
        other.limits.map_or(Ok(()), |limits| self.admit(limits, &other.provers))?;
        other.runs.into_iter().try_for_each(|run| self.append(run))?;
        if source.is_dir() { self.gather_from(source) } else { Ok(()) }
    }

    /// Merges its folder's parts, even those that are still being written.
    pub fn gather(&mut self) -> Result<(), Error> {
        self.gather_from(&self.folder())
    }

    fn gather_from(&mut self, folder: &Path) -> Result<(), Error> {
        parts(folder).iter().try_for_each(|part| self.merge(part))
    }

    /// Gathers, and then deletes the parts named `prefix` or `prefix-…`. Their writers must
    /// have ended.
    pub fn retire_parts(&mut self, prefix: &str) -> Result<(), Error> {
        self.gather()?;
        self.file.iter().try_for_each(File::sync_data).map_err(cannot("write", &self.path))?;
        let is_meant = |part: &&PathBuf| {
            let name = part.file_stem().unwrap_or_default().to_string_lossy();
            name.strip_prefix(prefix).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
        };
        for part in parts(&self.folder()).iter().filter(is_meant) {
            fs::remove_file(part).map_err(cannot("delete", part))?;
        }
        Ok(())
    }

    pub(super) fn folder(&self) -> PathBuf {
        self.path.with_file_name(".")
    }

    /// One call of `write` for each line, with no buffer: what has returned survives a kill.
    fn write(&mut self, line: &impl Serialize) -> Result<(), Error> {
        let Some(file) = &mut self.file else { return Ok(()) };
        let text = serde_json::to_string(line).map_err(io::Error::from);
        text.and_then(|text| file.write_all((text + "\n").as_bytes()))
            .map_err(cannot("write", &self.path))
    }

    fn refuse<T>(&self, reason: String) -> Result<T, Error> {
        Err(Error::Mismatch { file: self.path.clone(), reason })
    }
}

fn parts(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder.join(PARTS)).into_iter().flatten().flatten();
    let mut parts: Vec<_> = entries.map(|entry| entry.path()).collect();
    parts.retain(|part| part.extension().is_some_and(|extension| extension == "jsonl"));
    parts.sort();
    parts
}
