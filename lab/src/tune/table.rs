//! The trials so far, by candidate and problem. Each is also a line of a file, so that tuning resumes.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs, io};

use delsup_core::{Plugin, Strategy};
use serde::{Deserialize, Serialize};

use super::trial::Trial;
use super::{Error, Sample};
use crate::compare::stem;
use crate::digest::digest;
use crate::journal::{Journal, is_held};

/// Long enough for a run that was just killed to let go of the file.
const PATIENCE: Duration = Duration::from_millis(500);
/// It goes up when a field is removed or changes its meaning.
const VERSION: u32 = 1;

/// What may become a slice of the schedule.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Candidate {
    pub(super) theory: String,
    pub(super) strategy: Strategy,
}

/// The texts that a theory was made from, by the names of their files.
type Laws = BTreeMap<String, String>;

#[derive(Serialize, Deserialize)]
struct Line {
    version: u32,
    problem: String,
    theory: String,
    strategy: String,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    laws: Laws,
    /// Of the problem's clauses, and of the program. Older lines have neither.
    digest: Option<String>,
    build: Option<String>,
    #[serde(flatten)]
    trial: Trial,
}

/// The trials in a file that cannot be taken as they are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stored {
    /// Passed over, since their problems have changed.
    pub of_changed_problems: usize,
    /// Passed over, since they are of another build.
    pub of_other_builds: usize,
    /// Used, though they record neither their problem's clauses nor their build.
    pub unverified: usize,
}

pub(super) struct Table {
    pub(super) candidates: Vec<Candidate>,
    /// By candidate, and then by problem.
    pub(super) trials: Vec<Vec<Option<Trial>>>,
    pub(super) stored: Stored,
    /// The name and the digest of each problem.
    names: Vec<(String, String)>,
    build: String,
    /// By theory.
    laws: HashMap<String, Laws>,
    path: PathBuf,
    file: Journal,
}

impl Table {
    /// Lines about other problems or other theories stay in the file, and are passed over.
    pub(super) fn open(
        path: &Path,
        samples: &[Sample],
        theories: &[Plugin],
        any_build: bool,
    ) -> Result<Self, Error> {
        let (file, text) = open_whole_lines(path)?;
        let names: Vec<_> = samples.iter().map(|it| (it.name.clone(), it.digest())).collect();
        let places: HashMap<_, _> = samples.iter().map(|it| &it.name[..]).zip(0..).collect();
        let (candidates, trials, stored) = Default::default();
        let laws = theories.iter().map(|plugin| {
            let sources =
                plugin.sources().into_iter().map(|(name, text)| (name.into(), text.into()));
            (plugin.name().to_owned(), sources.collect())
        });
        let (laws, build) = (laws.collect(), build()?);
        let mut table =
            Self { candidates, trials, stored, names, build, laws, path: path.to_owned(), file };
        let lines = read_lines(path, &text)?;
        // A line that does not say is taken to be like the first that does.
        let first_build = lines.iter().find_map(|(line, ..)| line.build.as_ref());
        let digests = lines
            .iter()
            .rev()
            .filter_map(|(line, ..)| Some((&line.problem, line.digest.as_ref()?)));
        let first_digests: HashMap<_, _> = digests.collect();
        for (line, candidate, number) in &lines {
            let known = places.get(&line.problem[..]).zip(table.laws.get(&candidate.theory));
            let Some((&problem, laws)) = known else { continue };
            if *laws != line.laws {
                let (path, theory) = (path.display(), &candidate.theory);
                return Err(Error::Input(format!(
                    "{path}:{number}: {theory} had other laws; tune in another folder"
                )));
            }
            let (_, digest): &(_, String) = &table.names[problem];
            let stored_digest = line.digest.as_ref().or(first_digests.get(&line.problem).copied());
            if !any_build
                && line.build.as_ref().or(first_build).is_some_and(|it| *it != table.build)
            {
                table.stored.of_other_builds += 1;
            } else if stored_digest.is_some_and(|stored| stored != digest) {
                table.stored.of_changed_problems += 1;
            } else {
                table.stored.unverified += usize::from(line.build.is_none());
                let row = table.row(candidate.clone());
                table.trials[row][problem] = Some(line.trial);
            }
        }
        Ok(table)
    }

    /// The place of a candidate, which may be new.
    pub(super) fn row(&mut self, candidate: Candidate) -> usize {
        self.candidates.iter().rposition(|known| *known == candidate).unwrap_or_else(|| {
            self.candidates.push(candidate);
            self.trials.push(vec![None; self.names.len()]);
            self.trials.len() - 1
        })
    }

    pub(super) fn record(&mut self, row: usize, problem: usize, trial: Trial) -> Result<(), Error> {
        self.trials[row][problem] = Some(trial);
        let Candidate { theory, strategy } = &self.candidates[row];
        let ((problem, digest), strategy) = (self.names[problem].clone(), strategy.to_string());
        let (digest, build) = (Some(digest), Some(self.build.clone()));
        let laws = self.laws.get(theory).cloned().unwrap_or_default();
        let line = Line {
            version: VERSION,
            problem,
            theory: theory.clone(),
            strategy,
            laws,
            digest,
            build,
            trial,
        };
        let text = serde_json::to_string(&line).expect("a line has only text and numbers") + "\n";
        let written = self.file.append(&text);
        written.map_err(|cause| Error::System { path: self.path.clone(), cause })
    }

    /// How many candidates solve a problem, and how many were tried on it.
    pub(super) fn tally(&self, problem: usize) -> (usize, usize) {
        let tried = || self.trials.iter().filter_map(|row| row[problem]);
        (tried().filter_map(Trial::solved_in).count(), tried().count())
    }
}

fn read_line(text: &str) -> Result<(Line, Candidate), String> {
    let line: Line = serde_json::from_str(text).map_err(|error| {
        // The parser sees one line at a time, so its line number would mislead.
        let cause = error.to_string().replace(" at line 1 column ", " at column ");
        format!("not a trial: {cause}; mend or delete the line")
    })?;
    if line.version != VERSION {
        return Err(format!(
            "the format is version {}, and this program reads {VERSION}",
            line.version
        ));
    }
    if line.trial.seconds < 0.0 {
        return Err("a time cannot be negative".to_owned());
    }
    let strategy = line.strategy.parse::<Strategy>().map_err(|error| error.to_string())?;
    let candidate = Candidate { theory: line.theory.clone(), strategy };
    Ok((line, candidate))
}

/// Opens a file to append to, and gives its text. A last line that a kill has cut short is removed,
/// and a file that an editor has encoded anew is put back into UTF-8.
fn open_whole_lines(path: &Path) -> Result<(Journal, String), Error> {
    let open = || {
        let mut journal = Journal::open(path, PATIENCE)?;
        let bytes = journal.read()?;
        let mut text = delsup_tptp::decode(&bytes);
        let last = text.rfind('\n').map_or(0, |end| end + 1);
        match serde_json::from_str::<serde_json::Value>(&text[last..]) {
            Err(error) if error.is_eof() => text.truncate(last),
            _ => text.push('\n'),
        }
        if text.as_bytes() != bytes {
            journal.rewrite(&bytes, &text)?;
        }
        Ok((journal, text))
    };
    open().map_err(|cause: io::Error| {
        let busy = || io::Error::other(format!("another run is tuning in this folder: {cause}"));
        Error::System { path: path.to_owned(), cause: is_held(&cause).then(busy).unwrap_or(cause) }
    })
}

fn read_lines(path: &Path, text: &str) -> Result<Vec<(Line, Candidate, usize)>, Error> {
    let lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    let read = lines.map(|(line, number)| match read_line(line) {
        Ok((line, candidate)) => Ok((line, candidate, number)),
        Err(cause) => Err(Error::Input(format!("{}:{number}: {cause}", path.display()))),
    });
    read.collect()
}

/// The problems that a file has trials on, whatever their build: by name, and by [`mark`].
pub(super) fn tried(path: &Path) -> Result<HashSet<String>, Error> {
    if !path.exists() {
        return Ok(HashSet::new());
    }
    let lines = read_lines(path, &open_whole_lines(path)?.1)?.into_iter();
    let keys = |Line { problem, digest, .. }| {
        digest.map(|it| mark(&problem, &it)).into_iter().chain([problem])
    };
    Ok(lines.flat_map(|(line, ..)| keys(line)).collect())
}

/// What stays of a problem when other problems in the call change its name.
pub(super) fn mark(name: &str, digest: &str) -> String {
    format!("{} {digest}", stem(name))
}

/// A digest of the running program, which has the theories in it.
fn build() -> Result<String, Error> {
    let path = env::current_exe()
        .map_err(|it| Error::Input(format!("cannot find this program's own file: {it}")))?;
    fs::read(&path).map(|bytes| digest(&bytes)).map_err(|cause| Error::System { path, cause })
}
