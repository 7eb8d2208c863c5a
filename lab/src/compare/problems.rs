//! Finds problems in files, folders and lists.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use delsup_tptp::{decode, find_problem};
use serde::{Deserialize, Serialize};

use super::Error;
use super::error::cannot;
use super::header::Header;
use super::list::{Row, rows};
use super::record::is_default;
use super::szs::Verdict;
use super::texts::Texts;

const PROBLEMS: &[&str] = &["p", "tptp"];
const LISTS: &[&str] = &["txt", "tsv", "csv", "list", "lst"];

/// A problem in a comparison.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ProblemFile {
    /// The file's name without `.p`, after as many folders as tell it from the others.
    /// [`Store::plan`](super::Store::plan) changes it to the name that a folder has for the problem.
    pub name: String,
    /// The file, as an absolute path.
    pub path: PathBuf,
    /// The `Status` in its header.
    pub expected: Option<String>,
    pub(super) digest: String,
    /// A digest of its includes, if it has some and they are known.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) includes: Option<String>,
    #[serde(flatten)]
    pub(super) header: Header,
    /// Where its includes are looked for, if they are not beside it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) library: Option<PathBuf>,
    /// Which shuffle of the file is meant, or 0 for the file as it is written.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(super) repeat: u32,
}

impl ProblemFile {
    /// The problems in files, folders and lists, each once, in order of name. Names that are no
    /// files are looked for in the library at `tptp`.
    pub fn collect(sources: &[impl AsRef<Path>], tptp: Option<&Path>) -> Result<Vec<Self>, Error> {
        Self::collect_warning(sources, tptp, drop)
    }

    /// The same, and tells `warn` of each title or total that it passes over in a list, and of the
    /// first include that is not found.
    pub fn collect_warning(
        sources: &[impl AsRef<Path>],
        tptp: Option<&Path>,
        mut warn: impl FnMut(String),
    ) -> Result<Vec<Self>, Error> {
        let mut found = Found { tptp, paths: Vec::new(), seen: HashSet::new() };
        for source in sources.iter().map(AsRef::as_ref) {
            let path = found.resolve(source, Path::new(""));
            let path = path.ok_or_else(|| Error::Input(found.not_found(source)))?;
            if has_extension(&path, LISTS) && !path.is_dir() {
                found.list(&path, &mut warn)?;
            } else {
                found.add(&path)?;
            }
        }
        if found.paths.is_empty() {
            let reason = "there are no problems: folders are searched for `.p` and `.tptp` files";
            return Err(Error::Input(reason.to_owned()));
        }
        let named = names(&found.paths).into_iter().zip(found.paths);
        let mut texts = Texts::default();
        let problems = named.map(|(name, path)| texts.read(name, path, tptp));
        let mut problems = problems.collect::<Result<Vec<_>, _>>()?;
        if let Some((name, path)) = texts.lost {
            let (name, path) = (name.escape_debug(), path.display());
            let hint = if tptp.is_none() { "; set $TPTP to the library's folder" } else { "" };
            warn(format!("{path} includes `{name}`, which is not found{hint}"));
        }
        problems.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(problems)
    }

    /// Whether its header says that the axioms and the negated conjecture have a model, or have none.
    pub fn is_satisfiable(&self) -> Option<bool> {
        let verdict =
            Verdict::of(self.expected.as_deref()?).filter(|&it| it != Verdict::Opposed)?;
        Some(verdict == Verdict::HasModel)
    }

    /// Each problem in `repeats` shuffles, pass by pass. With 0, each as it is written.
    ///
    /// A shuffle depends only on its number and the problem's text, so all provers get the same.
    pub fn repeated(problems: &[Self], repeats: u32) -> Vec<Self> {
        let pass = |repeat| problems.iter().map(move |it| Self { repeat, ..it.clone() });
        passes(repeats).flat_map(pass).collect()
    }
}

/// The numbers of the passes that make so many repeats.
pub(super) fn passes(repeats: u32) -> std::ops::RangeInclusive<u32> {
    repeats.min(1)..=repeats
}

/// A problem's name without its folders. No other problem in a call can change it.
pub(crate) fn stem(name: &str) -> &str {
    name.rsplit('/').next().unwrap_or(name)
}

/// The last `depth` parts of a path, as a problem's name.
pub(super) fn tail(path: &Path, depth: usize) -> String {
    let tail: PathBuf = path.iter().skip(path.iter().count().saturating_sub(depth)).collect();
    let tail = tail.to_string_lossy();
    tail.strip_suffix(".p").unwrap_or(&tail).to_owned()
}

struct Found<'a> {
    tptp: Option<&'a Path>,
    paths: Vec<PathBuf>,
    /// Files and folders by their real paths, so that links neither repeat nor loop.
    seen: HashSet<PathBuf>,
}

impl Found<'_> {
    fn add(&mut self, path: &Path) -> Result<(), Error> {
        if !path.is_file() && !path.is_dir() {
            let reason = format!("{} is neither a regular file nor a folder", path.display());
            return Err(Error::Input(reason));
        }
        if !self.seen.insert(fs::canonicalize(path).map_err(cannot("read", path))?) {
            return Ok(());
        }
        if path.is_file() {
            self.paths.push(std::path::absolute(path).map_err(cannot("read", path))?);
            return Ok(());
        }
        let entries = fs::read_dir(path).and_then(|it| it.map(|entry| Ok(entry?.path())).collect());
        let mut entries: Vec<_> = entries.map_err(cannot("read", path))?;
        entries.sort();
        let is_hidden =
            |it: &Path| it.file_name().is_some_and(|it| it.as_encoded_bytes()[0] == b'.');
        entries.retain(|it| !is_hidden(it) && (it.is_dir() || has_extension(it, PROBLEMS)));
        entries.iter().try_for_each(|entry| self.add(entry))
    }

    fn list(&mut self, list: &Path, warn: &mut impl FnMut(String)) -> Result<(), Error> {
        let text = decode(&fs::read(list).map_err(cannot("read", list))?);
        let (name, beside) = (list.display(), list.parent().unwrap_or(Path::new("")));
        let rows = rows(&text, |entry| self.resolve(Path::new(entry), beside));
        let is_empty = !rows.iter().any(|(_, row)| matches!(row, Row::Problem(_)));
        for (line, row) in rows {
            match row {
                Row::Problem(path) => self.add(&path)?,
                Row::Remark(what, text) => {
                    warn(format!("{name}:{line}: `{text}` is read as a {what}, and is no problem"))
                }
                Row::Unknown(entry) if entry.is_empty() => {
                    return Err(Error::Input(format!("{name}:{line}: this row names no problem")));
                }
                Row::Unknown(entry) => {
                    let reason = self.not_found(Path::new(&entry));
                    return Err(Error::Input(format!("{name}:{line}: {reason}")));
                }
            }
        }
        if is_empty {
            Err(Error::Input(format!("the list {name} names no problem")))
        } else {
            Ok(())
        }
    }

    fn resolve(&self, entry: &Path, beside: &Path) -> Option<PathBuf> {
        let own = [beside.join(entry), entry.to_owned()].into_iter().find(|it| it.exists());
        own.or_else(|| find_problem(entry, self.tptp?)).filter(|_| !entry.as_os_str().is_empty())
    }

    fn not_found(&self, entry: &Path) -> String {
        let shown =
            |it: char| if it.is_control() { it.escape_debug().collect() } else { it.to_string() };
        let entry = entry.to_string_lossy();
        let (is_coloured, entry) =
            (entry.contains('\x1b'), entry.chars().map(shown).collect::<String>());
        match self.tptp {
            _ if is_coloured => {
                format!("`{entry}` has a terminal colour code (U+001B): save it without colours")
            }
            Some(root) => format!("`{entry}` is no file, and is not in {}", root.display()),
            None => format!("`{entry}` is no file; set $TPTP to find the library's problems"),
        }
    }
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|it| extensions.iter().any(|known| it.eq_ignore_ascii_case(known)))
}

/// The shortest tail of each path that no other path has.
fn names(paths: &[PathBuf]) -> Vec<String> {
    let mut names = vec![None; paths.len()];
    let deepest = paths.iter().map(|path| path.iter().count()).max().unwrap_or(0);
    for depth in 1..=deepest {
        let tails: Vec<_> = paths.iter().map(|path| tail(path, depth)).collect();
        let mut uses = HashMap::<&str, usize>::new();
        tails.iter().for_each(|tail| *uses.entry(tail).or_default() += 1);
        for (name, tail) in names.iter_mut().zip(&tails).filter(|(_, it)| uses[it.as_str()] == 1) {
            name.get_or_insert_with(|| tail.clone());
        }
    }
    let whole = |(name, path): (Option<_>, &PathBuf)| name.unwrap_or(path.display().to_string());
    names.into_iter().zip(paths).map(whole).collect()
}
