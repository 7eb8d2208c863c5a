//! Digests of problems, and of the files that they include.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use delsup_tptp::{decode, includes};

use super::error::cannot;
use super::header::{self, Header};
use super::{Error, ProblemFile, stem};
use crate::digest::digest;

/// Reads problems. Many may include the same large file, which is read once.
#[derive(Default)]
pub(super) struct Texts {
    /// The digest of each included file, and what it includes in turn.
    included: HashMap<PathBuf, (String, Vec<Result<PathBuf, String>>)>,
    /// The first include that was not found, with its problem.
    pub(super) lost: Option<(String, PathBuf)>,
}

impl Texts {
    pub(super) fn read(
        &mut self,
        name: String,
        path: PathBuf,
        library: Option<&Path>,
    ) -> Result<ProblemFile, Error> {
        if path.to_str().is_none() {
            return Err(Error::Input(format!("the path {} is not UTF-8", path.display())));
        }
        let text = read(&path)?;
        Ok(ProblemFile {
            expected: header::word(&text, "Status").map(str::to_owned),
            digest: text_digest(&text),
            includes: self.includes(&path, &text, library)?,
            header: Header::read(stem(&name), &text),
            library: library.and_then(|it| std::path::absolute(it).ok()),
            repeat: 0,
            name,
            path,
        })
    }

    /// Fails if a problem has changed since it was collected.
    pub(super) fn confirm(&mut self, problem: &ProblemFile) -> Result<(), Error> {
        let now = self.read(String::new(), problem.path.clone(), problem.library.as_deref())?;
        if (&now.digest, &now.includes) == (&problem.digest, &problem.includes) {
            return Ok(());
        }
        Err(Error::Input(format!("{} or one of its includes has changed", problem.path.display())))
    }

    /// A digest of all that a problem includes. There is none if a file is not found, since a
    /// prover may have other places to look.
    fn includes(
        &mut self,
        path: &Path,
        text: &str,
        library: Option<&Path>,
    ) -> Result<Option<String>, Error> {
        let (mut pending, mut seen) = (includes(path, text, library), HashSet::new());
        let mut digests = String::new();
        while let Some(found) = pending.pop() {
            let file = match found {
                Ok(file) => file,
                Err(name) => {
                    self.lost.get_or_insert((name, path.to_owned()));
                    return Ok(None);
                }
            };
            if !seen.insert(fs::canonicalize(&file).map_err(cannot("read", &file))?) {
                continue;
            }
            if !self.included.contains_key(&file) {
                let text = read(&file)?;
                let read = (text_digest(&text), includes(&file, &text, library));
                self.included.insert(file.clone(), read);
            }
            let (digest, further) = &self.included[&file];
            digests += digest;
            pending.extend(further.iter().cloned());
        }
        Ok((!digests.is_empty()).then(|| digest(digests.as_bytes())))
    }
}

fn read(file: &Path) -> Result<String, Error> {
    Ok(decode(&fs::read(file).map_err(cannot("read", file))?))
}

/// Stored digests are of a text in which every space is an ordinary one.
fn text_digest(text: &str) -> String {
    digest(text.replace(['\u{a0}', '\u{2007}', '\u{202f}'], " ").as_bytes())
}
