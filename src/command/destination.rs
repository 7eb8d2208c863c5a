//! A file that an option names for output.

use std::fs::{self, OpenOptions};
use std::io::ErrorKind;
use std::path::Path;

/// Fails if the file cannot be written, or is one of the `others`. It is for before a long search,
/// and leaves the file as it is.
pub(super) fn try_out(file: &Path, others: &[&Path]) -> Result<(), String> {
    let is_same = |other: &&Path| {
        let both = file.canonicalize().ok().zip(other.canonicalize().ok());
        *other == file || both.is_some_and(|(ours, theirs)| ours == theirs && ours.is_file())
    };
    if others.iter().any(is_same) {
        return Err(format!("cannot write {}: the run has another use for it", file.display()));
    }
    let tried = match OpenOptions::new().write(true).create_new(true).open(file) {
        Ok(_) => fs::remove_file(file),
        Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error),
        Err(_) if file.is_file() || file.is_dir() => {
            OpenOptions::new().append(true).open(file).map(drop)
        }
        // To open a named pipe is to start its reader.
        Err(_) => Ok(()),
    };
    tried.map_err(|cause| format!("cannot write {}: {cause}", file.display()))
}

/// Writes the file, or says on standard error why it cannot. The answer is whether it did.
pub(super) fn write(file: &Path, text: &str) -> bool {
    let complain =
        |cause: &_| super::output::error(format_args!("cannot write {}: {cause}", file.display()));
    fs::write(file, text).inspect_err(complain).is_ok()
}
