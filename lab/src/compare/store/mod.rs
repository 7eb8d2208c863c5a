//! Keeps results in a file that a kill cannot spoil.

mod catalogue;
mod folder;
mod lines;
mod provers;

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use catalogue::{Catalogue, Found, problem_of};
use lines::{Line, Settings, text_of};
use serde::Serialize;

use super::error::cannot;
use super::problems::passes;
use super::{Entrant, Error, Identity, Limits, Pair, ProblemFile, Run, Setup};
use crate::journal::{Journal, is_held};

const RESULTS: &str = "results.jsonl";

/// A folder's `results.jsonl`, with at most one result for each prover, problem and shuffle.
///
/// It is locked while it is open. Writers that work side by side each have a [part](Self::part).
#[derive(Debug, Default)]
pub struct Store {
    path: PathBuf,
    /// `None` while lines are read in, and for a store that is only read.
    journal: Option<Journal>,
    any_build: bool,
    limits: Option<Limits>,
    provers: Vec<Identity>,
    catalogue: Catalogue,
    /// The shuffles that each problem is to be run in.
    passes: BTreeSet<u32>,
    setups: Vec<Setup>,
    runs: Vec<Run>,
    /// The problem's place, the shuffle and the prover of each run.
    done: BTreeSet<(usize, u32, String)>,
    /// The runs in the folder `earlier`, once they are needed.
    earlier: Option<HashSet<String>>,
}

impl Store {
    /// The most shuffles of a problem.
    pub const MOST_REPEATS: u32 = 1000;

    /// Opens or creates a folder's results. It waits up to `patience` for another writer to end.
    pub fn open(folder: &Path, patience: Duration) -> Result<Self, Error> {
        Self::open_file(folder.join(RESULTS), patience)
    }

    /// Whether a folder has a file of results.
    pub fn exists(folder: &Path) -> bool {
        folder.join(RESULTS).exists()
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
        let mut journal = match Journal::open(&path, patience) {
            Err(error) if is_held(&error) => {
                let reason = format!("another comparison is writing {}: {error}", path.display());
                return Err(Error::Input(reason));
            }
            opened => opened.map_err(cannot("open", &path))?,
        };
        let bytes = journal.read().map_err(cannot("read", &path))?;
        let (store, repaired) = Self::load(path, &bytes)?;
        if let Some(text) = repaired {
            journal.rewrite(&bytes, &text).map_err(cannot("write", &store.path))?;
        }
        Ok(Self { journal: Some(journal), ..store })
    }

    fn load(path: PathBuf, bytes: &[u8]) -> Result<(Self, Option<String>), Error> {
        let parsed = lines::parse(&path, bytes)?;
        let mut store = Self { path, any_build: true, ..Self::default() };
        for (line, number) in parsed.lines {
            let taken = match line {
                Line::Settings(settings) => store.settle(settings),
                Line::Run(run) => store.recall(*run),
            };
            taken.map_err(|it| Error::Input(format!("{}:{number}: {it}", store.path.display())))?;
        }
        Ok((store.any_build(false), parsed.repaired))
    }

    fn settle(&mut self, settings: Settings) -> Result<(), Error> {
        self.admit(settings.limits, &settings.provers)?;
        self.limits = Some(settings.limits);
        for problem in &settings.problems {
            self.catalogue
                .learn(self.allow(self.catalogue.find_by_name(problem), problem)?, problem);
        }
        self.expect(&mut [], settings.passes)?;
        settings.setups.into_iter().try_for_each(|setup| self.describe(setup))
    }

    /// In version 1, a second call could give a problem a second name.
    fn recall(&mut self, run: Run) -> Result<(), Error> {
        let problem = problem_of(&run);
        let found = match self.catalogue.find_by_name(&problem) {
            Found::New(_) if run.path.is_none() => self.catalogue.find(&problem),
            found => found,
        };
        self.add(run, found, &problem)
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

    /// The problems that were [planned](Self::plan), or have a result.
    pub fn problems(&self) -> &[ProblemFile] {
        &self.catalogue.problems
    }

    /// The machines and commits that the results come from.
    pub fn setups(&self) -> &[Setup] {
        &self.setups
    }

    /// The results, in the order in which they came.
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    pub(super) fn passes(&self) -> &BTreeSet<u32> {
        &self.passes
    }

    /// Records that every prover is to run on these problems, in so many shuffles or with 0 as they
    /// are written, so that reports can say what is missing. Provers must have entered. Each problem
    /// gets the name that it has in the folder.
    pub fn plan(&mut self, problems: &mut [ProblemFile], repeats: u32) -> Result<(), Error> {
        self.expect(problems, passes(repeats))
    }

    fn expect(
        &mut self,
        problems: &mut [ProblemFile],
        passes: impl IntoIterator<Item = u32>,
    ) -> Result<(), Error> {
        let limits = self.limits.ok_or_else(|| Error::Input("no prover has entered".to_owned()))?;
        let mut settings = Settings::new(limits);
        for pass in passes.into_iter().filter(|pass| !self.passes.contains(pass)) {
            settings.passes.push(check_repeat(pass)?);
        }
        problems.iter().try_for_each(|problem| self.find(problem).map(drop))?;
        for problem in problems {
            let (at, is_news) = self.catalogue.learn(self.find(problem)?, problem);
            problem.name = self.problems()[at].name.clone();
            settings.problems.extend(is_news.then(|| self.problems()[at].clone()));
        }
        self.passes.extend(&settings.passes);
        if settings.problems.len() + settings.passes.len() > 0 {
            self.write(&settings)
        } else {
            Ok(())
        }
    }

    /// Records where the runs to come are made.
    pub fn describe(&mut self, setup: Setup) -> Result<(), Error> {
        let Some(limits) = self.limits.filter(|_| !self.setups.contains(&setup)) else {
            return Ok(());
        };
        let mut settings = Settings::new(limits);
        settings.setups.push(setup);
        self.write(&settings)?;
        self.setups.extend(settings.setups);
        Ok(())
    }

    /// The name that a problem has in the folder, if it is there, and whether it has been edited.
    pub fn look_up(&self, problem: &ProblemFile) -> Option<(&str, bool)> {
        match self.catalogue.find(problem) {
            Found::Same(at) => Some((&self.problems()[at].name, false)),
            Found::Changed(at) => Some((&self.problems()[at].name, true)),
            Found::New(_) => None,
        }
    }

    fn find(&self, problem: &ProblemFile) -> Result<Found, Error> {
        self.allow(self.catalogue.find(problem), problem)
    }

    /// An edited problem takes the place of the old one only if that has no results.
    fn allow(&self, found: Found, problem: &ProblemFile) -> Result<Found, Error> {
        let has_results =
            |at| self.done.range((at, 0, String::new())..).next().is_some_and(|it| it.0 == at);
        match found {
            Found::Changed(at) if has_results(at) => {
                let known = &self.problems()[at];
                let what =
                    if known.digest == problem.digest { "other includes" } else { "another text" };
                let advice = "`--rerun changed` forgets its results";
                self.refuse(format!("its problem `{}` had {what}; {advice}", known.name))
            }
            found => Ok(found),
        }
    }

    /// The pairs that have no result yet, problem by problem.
    pub fn missing<'a>(
        &self,
        entrants: &'a [Entrant],
        problems: &'a [ProblemFile],
    ) -> Result<Vec<Pair<'a>>, Error> {
        let mut pairs = Vec::new();
        for problem in problems {
            let found = self.find(problem)?;
            let lacks =
                |entrant: &&Entrant| !self.has(&found, problem.repeat, &entrant.identity().name);
            pairs.extend(entrants.iter().filter(lacks).map(|entrant| (entrant, problem)));
        }
        Ok(pairs)
    }

    fn has(&self, problem: &Found, repeat: u32, prover: &str) -> bool {
        matches!(*problem, Found::Same(at) if self.done.contains(&(at, repeat, prover.to_owned())))
    }

    /// Adds a result of a prover that has entered. Of two for one pair, the first stands.
    pub fn append(&mut self, run: Run) -> Result<(), Error> {
        let problem = problem_of(&run);
        self.add(run, self.catalogue.find(&problem), &problem)
    }

    fn add(&mut self, mut run: Run, found: Found, problem: &ProblemFile) -> Result<(), Error> {
        if !self.provers.iter().any(|prover| prover.name == run.prover) {
            return Err(Error::Input(format!("no settings name the prover `{}`", run.prover)));
        }
        check_repeat(run.repeat)?;
        let found = self.allow(found, problem)?;
        let is_known = self.has(&found, run.repeat, &run.prover);
        let (at, _) = self.catalogue.learn(found, problem);
        if !is_known {
            run.problem = self.problems()[at].name.clone();
            self.write(&run)?;
            self.done.insert((at, run.repeat, run.prover.clone()));
            self.passes.insert(run.repeat);
            self.runs.push(run);
        }
        Ok(())
    }

    pub(super) fn folder(&self) -> PathBuf {
        self.path.with_file_name(".")
    }

    fn write(&mut self, line: &impl Serialize) -> Result<(), Error> {
        let Some(journal) = &mut self.journal else { return Ok(()) };
        text_of(line).and_then(|text| journal.append(&text)).map_err(cannot("write", &self.path))
    }

    fn refuse<T>(&self, reason: String) -> Result<T, Error> {
        Err(Error::Mismatch { file: self.path.clone(), reason })
    }
}

fn check_repeat(repeat: u32) -> Result<u32, Error> {
    let most = Store::MOST_REPEATS;
    if repeat > most {
        Err(Error::Input(format!("there are at most {most} repeats")))
    } else {
        Ok(repeat)
    }
}
