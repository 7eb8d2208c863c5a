//! The `delsup` command, from the outside.

mod cases;
mod check;
#[cfg(target_os = "linux")]
mod compare;
mod falsify;
#[cfg(target_os = "linux")]
mod limits;
mod options;
mod output;
mod run;
mod unify;
