//! Why tuning cannot go on.

use std::io;
use std::path::PathBuf;

/// Why tuning cannot go on.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An option, a schedule or a stored line is not usable.
    #[error("{0}")]
    Input(String),
    /// The file of trials cannot be read or written.
    #[error("cannot use {}: {cause}", path.display())]
    System {
        /// The file.
        path: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
    /// A search contradicts what is known of a problem.
    #[error("CONTRADICTION on {problem}: `{slice}` gives the opposite of its known status")]
    Contradiction {
        /// The problem's name.
        problem: String,
        /// The theory and the strategy.
        slice: String,
    },
}
