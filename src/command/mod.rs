//! The command.
//!
//! | module | its job |
//! |---|---|
//! | `prove`, `check`, `unify`, `explain`, `clausify`, `falsify`, `compare`, `tune`, `theories`, `completions` | one subcommand each |
//! | `configuration` | the options that set a prover up |
//! | `input`, `destination` | the problem's file and its name, and files for output |
//! | `watchdog`, `signals` | hold the limits, whatever the work is doing |
//! | `progress` | the live line on a terminal |
//! | `report`, `output` | what is printed, and how |

mod check;
mod clausify;
#[cfg(unix)]
mod compare;
mod completions;
mod configuration;
mod destination;
mod explain;
mod falsify;
mod input;
mod output;
mod progress;
mod prove;
mod report;
mod signals;
mod theories;
#[cfg(unix)]
mod tune;
mod unify;
mod watchdog;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use delsup_core::{Outcome, Status};
use delsup_theories::{Registry, UnknownName};

/// A saturation prover in which unification is part of the calculus.
#[derive(Parser)]
#[command(version, after_help = "A file with no command is proved, as with `prove`.")]
enum Command {
    /// Prove a TPTP problem
    Prove(Box<prove::Options>),
    /// Check a saved proof against its problem
    Check(check::Options),
    /// Print a theory's unifiers of two terms, and the constraints that it leaves
    Unify(unify::Options),
    /// Say why two clauses do not meet, or why a search misses a proof
    Explain(Box<explain::Options>),
    /// Print a problem's clauses as TPTP
    Clausify(clausify::Options),
    /// Look for a small counterexample to a theory's soundness or completeness
    Falsify(falsify::Options),
    /// Run theories and other provers on many problems, and report
    #[cfg(unix)]
    Compare(Box<compare::Options>),
    /// Learn a schedule for a theory from problems
    #[cfg(unix)]
    Tune(Box<tune::Options>),
    /// List each theory with its rules and its completeness, or show a file of laws
    Theories(theories::Options),
    /// Print a script that makes a shell complete these commands
    Completions(completions::Options),
}

/// The whole `delsup` command, over the theories of `registry`.
///
/// It takes over the process: it reads the arguments, handles signals, and leaves threads running
/// and memory unfreed. Return its result from your own `main`:
///
/// ```no_run
/// # use delsup::fo::Bind as MyTheory;
/// use delsup::{Plugin, Registry};
///
/// #[global_allocator]
/// static ALLOCATOR: delsup::Allocator = delsup::Allocator;
///
/// fn main() -> std::process::ExitCode {
///     delsup::main(Registry::builtin().register(Plugin::new(MyTheory)))
/// }
/// ```
pub fn main(registry: Registry) -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().collect();
    // These are no part of `Command`, or its hints and completions would offer them.
    #[cfg(unix)]
    if let Ok(helper) = compare::Helper::try_parse_from(&arguments) {
        return ExitCode::from(compare::help(&helper));
    }
    let arguments = with_subcommand(arguments);
    ExitCode::from(match Command::try_parse_from(&arguments) {
        Ok(Command::Prove(options)) => prove::run(*options, registry),
        Ok(Command::Check(options)) => check::run(&options),
        Ok(Command::Unify(options)) => unify::run(options, registry),
        Ok(Command::Explain(options)) => explain::run(*options, registry),
        Ok(Command::Clausify(options)) => clausify::run(options),
        Ok(Command::Falsify(options)) => falsify::run(&options, &registry),
        #[cfg(unix)]
        Ok(Command::Compare(options)) => compare::run(&options),
        #[cfg(unix)]
        Ok(Command::Tune(options)) => tune::run(&options, registry),
        Ok(Command::Theories(options)) => theories::run(&options, &registry),
        Ok(Command::Completions(options)) => {
            completions::run(&options, Command::command(), &registry)
        }
        Err(error) => refuse(&error, &arguments),
    })
}

/// Puts `prove` first, unless the arguments start with a subcommand or with a slip for one.
fn with_subcommand(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let Some(first) = arguments.get(1) else {
        arguments.extend(input::is_piped().then(|| "prove".into()));
        return arguments;
    };
    let (command, word) = (Command::command(), first.to_string_lossy());
    let names = || command.get_subcommands().map(clap::Command::get_name).chain(["help"]);
    let is_named = names().chain(["-h", "--help", "-V", "--version"]).any(|name| name == word);
    let is_slip = || {
        word.chars().all(char::is_alphabetic)
            && !Path::new(first).exists()
            && UnknownName::new("command", &word, names()).nearest().is_some()
    };
    if !is_named && !is_slip() {
        arguments.insert(1, "prove".into());
    }
    arguments
}

/// Prints help, or a fault in the arguments. Even then `prove` owes a harness its status line.
fn refuse(error: &clap::Error, arguments: &[OsString]) -> u8 {
    let _ = error.print();
    if matches!(error.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion) {
        return 0;
    }
    if let [_, subcommand, rest @ ..] = arguments
        && subcommand == "prove"
    {
        let file = rest.iter().map(Path::new).rfind(|path| path.is_file());
        let name = file.map_or_else(|| "unknown".to_owned(), input::name);
        output::Output::default().write(if rest.iter().any(|word| word == "--json") {
            let outcome = Outcome::unanswered(Status::InputError, error);
            report::json(&outcome, &name, &report::Texts::default(), &report::Usage::default())
        } else {
            report::status_line(Status::InputError, &name)
        });
    }
    report::exit_code(Status::InputError)
}

#[test]
fn the_options_are_consistent() {
    Command::command().debug_assert();
}
