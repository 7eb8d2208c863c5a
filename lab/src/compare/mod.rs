//! Comparisons of provers. Running, storing and reporting are separate, and each works alone.
//!
//! | to | use |
//! |---|---|
//! | say who takes part | [`Entrant`] |
//! | find the problems | [`ProblemFile::collect`], or [`collect_warning`](ProblemFile::collect_warning) |
//! | take a part of them, or shuffle them | [`Selection`], [`Shard`], [`ProblemFile::repeated`] |
//! | run pairs of the two | [`Runner`], or [`Slurm`] on a cluster |
//! | keep, resume and merge results | [`Store`] |
//! | count them, test their differences, and write tables and plots | [`Report`] |
//!
//! ```no_run
//! use delsup_lab::compare::{Entrant, Limits, ProblemFile, Runner};
//!
//! let runner = Runner::new("target/release/delsup", Limits::new(5.0, 2048)?);
//! let lpo = Entrant::variant("lpo", "--strategy order=lpo", &runner)?;
//! let problems = ProblemFile::collect(&["benchmarks/fo.txt"], Some("TPTP".as_ref()))?;
//! let pairs: Vec<_> = problems.iter().map(|problem| (&lpo, problem)).collect();
//! runner.run(&pairs, |run| {
//!     println!("{} {} {:.2}", run.problem, run.status, run.cpu_seconds);
//!     Ok(())
//! })?;
//! # Ok::<(), delsup_lab::compare::Error>(())
//! ```

mod entrant;
mod error;
mod header;
mod list;
mod problems;
mod program;
mod record;
mod report;
mod run;
mod selection;
mod setup;
mod shard;
mod shell;
mod slurm;
mod store;
mod szs;
mod texts;

pub use entrant::Entrant;
pub use error::Error;
pub use problems::ProblemFile;
pub(crate) use problems::stem;
pub use record::{Identity, Limits, Run};
pub use report::{Breakdown, Difference, Report, Score};
pub use run::{Runner, supervise};
pub use selection::{Ratings, Selection};
pub use setup::Setup;
pub use shard::Shard;
pub use slurm::Slurm;
pub use store::Store;

/// One run that is still to be made.
pub type Pair<'a> = (&'a Entrant, &'a ProblemFile);
