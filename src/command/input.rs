//! The problem that a subcommand works on.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use delsup_core::Problem;
use delsup_tptp::{Error, Status};

const STANDARD_INPUT: &str = "stdin";

/// Reads a file, or standard input for `-`. Includes are also looked for under `$TPTP`.
pub(super) fn read(file: &Path) -> Result<Problem, Error> {
    let root = std::env::var_os("TPTP").filter(|root| !root.is_empty()).map(PathBuf::from);
    if file != "-" {
        return Problem::read(file, root.as_deref());
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map_err(|error| {
        Error::new(Status::InputError, format!("cannot read standard input: {error}"))
    })?;
    Problem::from_bytes(STANDARD_INPUT, &bytes, root.as_deref())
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
