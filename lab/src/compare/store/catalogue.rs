//! The problems of a folder. A problem is known by its text, its includes and its file's name, so it
//! keeps one name here, whatever a later call or another folder calls it.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::compare::header::Header;
use crate::compare::problems::tail;
use crate::compare::{ProblemFile, Run, stem};

#[derive(Debug, Default)]
pub(super) struct Catalogue {
    pub(super) problems: Vec<ProblemFile>,
    /// For each problem, the longest end of its path that is known, without `.p`.
    tails: Vec<PathBuf>,
    by_stem: HashMap<String, Vec<usize>>,
}

pub(super) enum Found {
    Same(usize),
    /// The problem in this place has been edited since.
    Changed(usize),
    /// With a name that is free.
    New(String),
}

impl Catalogue {
    pub(super) fn find(&self, wanted: &ProblemFile) -> Found {
        let places = self.by_stem.get(stem(&wanted.name)).map_or(&[][..], Vec::as_slice);
        let namesakes = || places.iter().map(|&at| (at, &self.problems[at]));
        let equals = || namesakes().filter(|(_, known)| has_same_text(known, wanted));
        let is_there = |known: &ProblemFile| has_path(known) && known.path == wanted.path;
        let is_alias = |&(at, known): &(usize, &ProblemFile)| {
            self.tails[at].ends_with(&wanted.name)
                || known_tail(wanted).ends_with(&self.tails[at])
                || are_one_file(known, wanted) == Some(true)
        };
        let same = (equals().find(|(_, known)| is_there(known)))
            .or_else(|| equals().find(|(_, known)| known.name == wanted.name))
            .or_else(|| equals().find(is_alias));
        if let Some((at, _)) = same {
            return Found::Same(at);
        }
        // Another text under a known name is another problem only if both files can be seen.
        let was_edited = |(_, known): &(_, &ProblemFile)| {
            is_there(known) || are_one_file(known, wanted).unwrap_or(known.name == wanted.name)
        };
        if let Some((at, _)) = namesakes().find(was_edited) {
            return Found::Changed(at);
        }
        let longer = (2..=wanted.path.iter().count()).map(|depth| tail(&wanted.path, depth));
        let mut names = [wanted.name.clone()].into_iter().chain(longer);
        let free = names.find(|name| namesakes().all(|(_, known)| known.name != *name));
        Found::New(free.unwrap_or_else(|| wanted.path.display().to_string()))
    }

    /// The same for a line of the folder's own file, whose names have been settled.
    pub(super) fn find_by_name(&self, wanted: &ProblemFile) -> Found {
        let mut places = self.by_stem.get(stem(&wanted.name)).into_iter().flatten().copied();
        match places.find(|&at| self.problems[at].name == wanted.name) {
            Some(at) if has_same_text(&self.problems[at], wanted) => Found::Same(at),
            Some(at) => Found::Changed(at),
            None => Found::New(wanted.name.clone()),
        }
    }

    /// Takes in what `told` says of a problem that was looked for. Gives its place, and whether
    /// anything was news.
    pub(super) fn learn(&mut self, found: Found, told: &ProblemFile) -> (usize, bool) {
        let mut entry = ProblemFile { library: None, repeat: 0, ..told.clone() };
        let at = match found {
            Found::New(name) => {
                self.by_stem.entry(stem(&name).to_owned()).or_default().push(self.problems.len());
                self.tails.push(known_tail(told));
                self.problems.push(ProblemFile { name, ..entry });
                return (self.problems.len() - 1, true);
            }
            Found::Changed(at) => at,
            Found::Same(at) => {
                let known = &self.problems[at];
                entry.includes = entry.includes.or_else(|| known.includes.clone());
                entry.expected = entry.expected.or_else(|| known.expected.clone());
                if entry.header.rating.is_none() && known.header != Header::default() {
                    entry.header = known.header.clone();
                }
                if !has_path(told) {
                    entry.path = known.path.clone();
                }
                at
            }
        };
        if has_path(told) || Path::new(&told.name).ends_with(&self.tails[at]) {
            self.tails[at] = known_tail(told);
        }
        entry.name = self.problems[at].name.clone();
        let is_news = self.problems[at] != entry;
        self.problems[at] = entry;
        (at, is_news)
    }
}

/// What a result says of its problem.
pub(super) fn problem_of(run: &Run) -> ProblemFile {
    ProblemFile {
        name: run.problem.clone(),
        path: run.path.clone().unwrap_or_default(),
        expected: run.expected.clone(),
        digest: run.digest.clone(),
        includes: run.includes.clone(),
        repeat: run.repeat,
        ..ProblemFile::default()
    }
}

/// Results of version 1 have none.
fn has_path(problem: &ProblemFile) -> bool {
    !problem.path.as_os_str().is_empty()
}

fn known_tail(problem: &ProblemFile) -> PathBuf {
    if has_path(problem) { tail(&problem.path, usize::MAX).into() } else { (&problem.name).into() }
}

/// Includes that are not known are taken to fit.
fn has_same_text(one: &ProblemFile, other: &ProblemFile) -> bool {
    let includes = one.includes.as_ref().zip(other.includes.as_ref());
    one.digest == other.digest && includes.is_none_or(|(one, other)| one == other)
}

fn are_one_file(one: &ProblemFile, other: &ProblemFile) -> Option<bool> {
    Some(fs::canonicalize(&one.path).ok()? == fs::canonicalize(&other.path).ok()?)
}
