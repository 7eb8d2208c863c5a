//! `delsup compare`, and the hidden subcommands that it starts.

mod options;
mod runs;

use std::path::PathBuf;
use std::time::Duration;

use delsup_lab::compare::{Error, Report, Slurm, Store, supervise};
pub(super) use options::Options;

use super::input;
use super::output::{self, Output};

const CONTRADICTION: u8 = 1;
const REFUSED: u8 = 2;
const UNFINISHED: u8 = 3;

/// Long enough for a comparison that was just killed to let go of its folder.
const PATIENCE: Duration = Duration::from_secs(2);
/// Shards that share a folder take turns to merge and to report.
const SHARD_PATIENCE: Duration = Duration::from_secs(300);

#[derive(clap::Parser)]
pub(super) enum Helper {
    /// Supervise runs of a comparison
    CompareRun,
    /// Do one task of a comparison's job array
    CompareTask { folder: PathBuf, task: usize },
}

pub(super) fn help(helper: &Helper) -> u8 {
    let done = match helper {
        Helper::CompareRun => supervise().map_err(output::error),
        Helper::CompareTask { folder, task } => {
            Slurm::run_task(folder, *task).map_err(output::error)
        }
    };
    done.map_or(UNFINISHED, |()| 0)
}

pub(super) fn run(options: &Options) -> u8 {
    let mut out = Output::default();
    let gathered =
        if options.has_provers() { runs::make(options) } else { stored(options).map(|it| (it, 0)) };
    let code = gathered.and_then(|(store, missing)| report(options, &store, missing, &mut out));
    out.finish(code.unwrap_or_else(|error| {
        output::error(error);
        REFUSED
    }))
}

fn open(options: &Options) -> Result<Store, Error> {
    let patience = if options.shard.is_some() { SHARD_PATIENCE } else { PATIENCE };
    let mut store = Store::open(&options.out, patience)?.any_build(options.any_build);
    store.gather()?;
    Ok(store)
}

fn stored(options: &Options) -> Result<Store, Error> {
    if options.merge.is_empty() && !Store::exists(&options.out) {
        // This fails, and says why.
        Store::read(&options.out)?;
    }
    let mut store = open(options)?;
    edit(options, &mut store)?;
    Ok(store)
}

fn edit(options: &Options, store: &mut Store) -> Result<(), Error> {
    if !options.drop.is_empty() {
        let (count, earlier) = (store.drop_provers(&options.drop)?, options.out.join("earlier"));
        output::warning(format_args!(
            "results dropped: {count}; {} has the file as it was",
            earlier.display()
        ));
    }
    options.merge.iter().try_for_each(|source| store.merge(source))
}

fn report(options: &Options, store: &Store, missing: usize, out: &mut Output) -> Result<u8, Error> {
    let mut selection = options.selection();
    if !options.has_provers() && !options.problems.is_empty() {
        let problems = input::problems(&options.problems)?;
        let names = problems.iter().map(|problem| match store.look_up(problem) {
            Some((name, false)) => Ok(name.to_owned()),
            found => {
                let fault = if found.is_some() {
                    "has changed since it was run"
                } else {
                    "is not in the folder"
                };
                let remedy = "name provers and a limit to run it";
                Err(Error::Input(format!("{} {fault}; {remedy}", problem.path.display())))
            }
        });
        selection.problems = Some(names.collect::<Result<_, _>>()?);
    }
    if store.provers().is_empty() && !options.drop.is_empty() {
        output::warning("no prover is left, and the reports are those from before");
        return Ok(0);
    }
    let report = Report::of(store, &selection)?;
    out.write(&report);
    options.by.iter().for_each(|&by| out.write(format_args!("\n{}", report.breakdown(by))));
    let contradictions = report.contradictions();
    contradictions.iter().for_each(|it| output::error(format_args!("CONTRADICTION on {it}")));
    let folder = options.report.as_ref().unwrap_or(&options.out);
    report.write(folder)?;
    out.write(format_args!("\nReport: {}\n", folder.join("report.html").display()));
    if missing > 0 {
        output::error(format_args!(
            "{missing} of the runs did not finish; the logs are in {}, and the same command makes them",
            options.out.join("slurm").display()
        ));
    }
    Ok(match (contradictions.len() + report.failed_checks(), missing) {
        (1.., _) => CONTRADICTION,
        (0, 0) => 0,
        (0, _) => UNFINISHED,
    })
}
