//! `delsup clausify`.

use std::mem::ManuallyDrop;

use delsup_core::Outcome;

use super::output::Output;
use super::watchdog::{Limits, Watchdog};
use super::{input, report};

#[derive(clap::Args)]
pub(super) struct Options {
    #[command(flatten)]
    source: input::Source,
    #[command(flatten)]
    limits: Limits,
}

pub(super) fn run(Options { source, limits }: Options) -> u8 {
    let name = input::name(&source.file);
    let mut watchdog = Watchdog::new(&limits, None);
    let deadline = watchdog.deadline();
    let text = watchdog.run(move || {
        let problem = ManuallyDrop::new(source.read(false).map_err(Outcome::from)?.0);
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
