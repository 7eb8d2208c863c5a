//! The trials so far, by candidate and problem. Each is also a line of a file, so that tuning resumes.

use std::collections::{BTreeMap, HashMap};
use std::fs::{File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use delsup_core::{Plugin, Strategy};
use serde::{Deserialize, Serialize};

use super::trial::Trial;
use super::{Error, Sample};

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
    #[serde(flatten)]
    trial: Trial,
}

pub(super) struct Table {
    pub(super) candidates: Vec<Candidate>,
    /// By candidate, and then by problem.
    pub(super) trials: Vec<Vec<Option<Trial>>>,
    names: Vec<String>,
    /// By theory.
    laws: HashMap<String, Laws>,
    path: PathBuf,
    file: File,
}

impl Table {
    /// Lines about other problems or other theories stay in the file, and are passed over.
    pub(super) fn open(
        path: &Path,
        samples: &[Sample],
        theories: &[Plugin],
    ) -> Result<Self, Error> {
        let failed = |cause| Error::System { path: path.to_owned(), cause };
        let (file, text) = open_whole_lines(path).map_err(failed)?;
        let names: Vec<_> = samples.iter().map(|sample| sample.name.clone()).collect();
        let places: HashMap<_, _> = samples.iter().map(|it| &it.name[..]).zip(0..).collect();
        let (candidates, trials) = Default::default();
        let laws = theories.iter().map(|plugin| {
            let sources =
                plugin.sources().into_iter().map(|(name, text)| (name.into(), text.into()));
            (plugin.name().to_owned(), sources.collect())
        });
        let mut table =
            Self { candidates, trials, names, laws: laws.collect(), path: path.to_owned(), file };
        for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()) {
            let fault = |cause| Error::Input(format!("{}:{number}: {cause}", path.display()));
            let (Line { problem, laws, trial, .. }, candidate) = read_line(line).map_err(fault)?;
            if let Some(&problem) = places.get(&problem[..])
                && let Some(present) = table.laws.get(&candidate.theory)
            {
                if *present != laws {
                    let theory = candidate.theory;
                    return Err(fault(format!("{theory} had other laws; tune in another folder")));
                }
                let row: usize = table.row(candidate);
                table.trials[row][problem] = Some(trial);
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
        let (problem, strategy) = (self.names[problem].clone(), strategy.to_string());
        let laws = self.laws.get(theory).cloned().unwrap_or_default();
        let line =
            Line { version: VERSION, problem, theory: theory.clone(), strategy, laws, trial };
        let text = serde_json::to_string(&line).expect("a line has only text and numbers") + "\n";
        let written = self.file.write_all(text.as_bytes());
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
fn open_whole_lines(path: &Path) -> io::Result<(File, String)> {
    let open = || -> io::Result<File> {
        let file = OpenOptions::new().read(true).append(true).create(true).open(path)?;
        file.try_lock().map_err(|_| io::Error::other("another run is tuning in this folder"))?;
        Ok(file)
    };
    let (mut file, mut bytes) = (open()?, Vec::new());
    file.read_to_end(&mut bytes)?;
    let mut text = delsup_tptp::decode(&bytes);
    let last = text.rfind('\n').map_or(0, |end| end + 1);
    match serde_json::from_str::<serde_json::Value>(&text[last..]) {
        Err(error) if error.is_eof() => text.truncate(last),
        _ => text.push('\n'),
    }
    if text.as_bytes() != bytes {
        let mended = path.with_extension("mended");
        std::fs::write(&mended, &text)?;
        std::fs::rename(mended, path)?;
        file = open()?;
    }
    Ok((file, text))
}
