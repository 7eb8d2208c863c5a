//! The problem that a subcommand works on.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use delsup_core::{Problem, Schedule};
use delsup_tptp::{Error, Tree};

const STANDARD_INPUT: &str = "stdin";

/// Reads a file, or standard input for `-`. Includes are also looked for under `$TPTP`.
pub(super) fn read(file: &Path) -> Result<Problem, Error> {
    Problem::from_syntax(&syntax(file)?)
}

/// The same, without giving the text a meaning.
pub(super) fn syntax(file: &Path) -> Result<Tree, Error> {
    let root = library();
    if file != "-" {
        return Tree::read(file, root.as_deref());
    }
    let (name, bytes) = bytes(file)?;
    Tree::from_bytes(&name, &bytes, root.as_deref())
}

/// The folder that `$TPTP` names.
pub(super) fn library() -> Option<PathBuf> {
    std::env::var_os("TPTP").filter(|root| !root.is_empty()).map(PathBuf::from)
}

/// The schedule in a file.
pub(super) fn schedule(file: &Path) -> Result<Schedule, String> {
    let name = file.display();
    let bytes = std::fs::read(file).map_err(|error| format!("`{name}` cannot be read: {error}"))?;
    delsup_tptp::decode(&bytes).parse().map_err(|error| format!("{name}: {error}"))
}

/// What errors call a file, and its contents.
pub(super) fn bytes(file: &Path) -> Result<(String, Vec<u8>), Error> {
    if file != "-" {
        let name = file.display().to_string();
        let bytes = std::fs::read(file).map_err(|error| Error::unreadable(&name, &error))?;
        return Ok((name, bytes));
    }
    let mut bytes = Vec::new();
    io::stdin()
        .read_to_end(&mut bytes)
        .map_err(|error| Error::unreadable("standard input", &error))?;
    Ok((STANDARD_INPUT.to_owned(), bytes))
}

/// The name for the status line, which is needed even if the file cannot be read.
pub(super) fn name(file: &Path) -> String {
    if file == "-" {
        return STANDARD_INPUT.to_owned();
    }
    let name = file.file_name().unwrap_or(file.as_os_str()).to_string_lossy();
    // A line break in the name would split the status line.
    name.strip_suffix(".p").unwrap_or(&name).replace(char::is_control, "_")
}
