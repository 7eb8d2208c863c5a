//! `delsup clausify`.

use std::mem::ManuallyDrop;
use std::path::PathBuf;

use delsup_core::Outcome;

use super::output::Output;
use super::watchdog::{Limits, Watchdog};
use super::{input, report};

#[derive(clap::Args)]
pub(super) struct Options {
    /// The TPTP problem; `-` reads standard input
    file: PathBuf,
    #[command(flatten)]
    limits: Limits,
}

pub(super) fn run(Options { file, limits }: Options) -> u8 {
    let name = input::name(&file);
    let mut watchdog = Watchdog::new(&limits, None);
    let deadline = watchdog.deadline();
    let text = watchdog.run(move || {
        let problem = ManuallyDrop::new(input::read(&file).map_err(Outcome::from)?);
        let clauses = ManuallyDrop::new(problem.clausify(&deadline).map_err(Outcome::from)?);
        Ok::<_, Box<Outcome>>(clauses.to_string())
    });
    let halt = watchdog.halt();
    drop(watchdog);

    let mut out = Output::default();
    let failure = match (text, halt) {
        (Ok(Ok(text)), _) => {
            out.write(text);
            return out.finish(0);
        }
        (Err(halt), _) | (_, Some(halt)) => halt.into(),
        (Ok(Err(failure)), None) => *failure,
    };
    report::verdict(&mut out, &failure, &name);
    out.finish(report::exit_code(failure.status))
}
