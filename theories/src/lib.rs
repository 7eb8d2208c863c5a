//! The plugins of delsup by name, and their schedules.
//!
//! | module | its job |
//! |---|---|
//! | `comm`, `assoc`, `acu`, `chaining` | small theories, on the public API alone |
//! | `registry` | plugins by name: [`Registry`] |
//! | `names` | the nearest name to a mistyped one: [`UnknownName`] |
//! | `schedules` | the theory and the schedule that suit a problem: [`Class`] |

mod acu;
mod assoc;
mod chaining;
mod comm;
mod names;
mod registry;
mod schedules;

pub use acu::Acu;
pub use assoc::Assoc;
pub use chaining::Chaining;
pub use comm::Comm;
pub use names::UnknownName;
pub use registry::Registry;
pub use schedules::Class;
