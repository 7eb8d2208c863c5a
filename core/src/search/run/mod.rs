//! From a schedule of searches to one answer.
//!
//! | module | its job |
//! |---|---|
//! | `schedule` | which strategies to try, and their shares of the time |
//! | `timetable` | which slice starts next, and for how long |
//! | `attempt` | one slice's search, on a thread of its own |
//! | `lemmas` | what the attempts hand on to later ones |
//! | `runner` | starts the attempts, and stops at the first answer |
//! | `outcome`, `status` | the answer |

mod attempt;
mod lemmas;
mod outcome;
mod runner;
mod schedule;
mod status;
mod timetable;

pub use attempt::Progress;
pub use outcome::Outcome;
pub use runner::Runner;
pub use schedule::{Schedule, ScheduleError, Slice};
pub use status::Status;
