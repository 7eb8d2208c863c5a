//! Why a comparison cannot go on. What a prover does wrong is a result, and never an error.

use std::io;
use std::path::{Path, PathBuf};

/// Why a comparison cannot go on.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A prover, a problem, a list or a stored line is not usable.
    #[error("{0}")]
    Input(String),
    /// The results would not be comparable with those already stored.
    #[error("cannot mix results in {}: {reason}", file.display())]
    Mismatch {
        /// The stored results.
        file: PathBuf,
        /// What differs.
        reason: String,
    },
    /// The system refused something.
    #[error("cannot {action} {}: {cause}", path.display())]
    System {
        /// A verb, such as `read`.
        action: &'static str,
        /// The file or the program.
        path: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
    /// A Slurm command failed.
    #[error("{0}")]
    Slurm(String),
}

/// For `map_err`: says what was being done, and to which file.
pub(super) fn cannot(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |cause| Error::System { action, path: path.to_owned(), cause }
}
