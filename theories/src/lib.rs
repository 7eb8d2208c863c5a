//! The plugins of delsup by name, and their schedules.
//!
//! | module | its job |
//! |---|---|
//! | `registry` | plugins by name: [`Registry`] |
//! | `names` | the nearest name to a mistyped one: [`UnknownName`] |
//! | `schedules` | the theory and the schedule that suit a problem: [`Class`] |

mod comm;
mod names;
mod registry;
mod schedules;

pub use comm::Comm;
pub use names::UnknownName;
pub use registry::Registry;
pub use schedules::Class;
