//! Why an inference is not made, and why a search misses a proof.
//!
//! Both answers come from [observing](delsup_core::Observer) the real search. They display as text,
//! and serialise as the JSON of `delsup explain --json`.
//!
//! ```
//! use delsup_core::{Deadline, Obstacle, Plugin, Problem, Settings, Strategy};
//! use delsup_lab::explain::Meeting;
//!
//! let problem = Problem::parse("cnf(a, axiom, f(a) = b). cnf(b, axiom, p(f(c))).")?;
//! let clauses = problem.clausify(&Deadline::default())?;
//! let theory = Plugin::new(delsup_fo::Eager);
//! let mut search = theory.start(&clauses, &Strategy::default(), &Settings::default())?;
//! let meeting = Meeting::of(&mut search, &clauses, &[0, 1]);
//! assert!(meeting.attempts.iter().any(|it| it.obstacle == Some(Obstacle::NotOffered)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | module | its job |
//! |---|---|
//! | `meeting` | each overlap of one or two clauses: [`Meeting`] |
//! | `history` | what became of a clause: [`Change`] |
//! | `reference`, `plain` | another search's proof, and its clauses without that search's own symbols: [`Reference`] |
//! | `watch` | looks out for those clauses: [`Watch`] |
//! | `miss` | the first that the search never has, and why: [`Miss`] |
//! | `text` | all of that in words |

mod history;
mod meeting;
mod miss;
mod plain;
mod reference;
mod text;
mod watch;

pub use history::{Change, ChangeKind};
pub use meeting::{Attempt, Meeting, Premise, Spot};
pub use miss::{Cause, Miss, Missing, Sighting};
pub use reference::Reference;
pub use watch::Watch;

/// A clause or a term is cut after this many bytes.
fn naming() -> delsup_core::Naming {
    delsup_core::Naming::default().cut_at(2_000)
}
