//! `delsup compare`, and the hidden subcommands that it starts.

use std::collections::HashSet;
use std::env;
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use delsup_lab::compare::{Entrant, Error, Limits, Report, Runner, Shard, Slurm, Store, supervise};
use indicatif::{ProgressBar, ProgressStyle};

use super::output::{self, Output};

const CONTRADICTION: u8 = 1;
const REFUSED: u8 = 2;
const UNFINISHED: u8 = 3;

/// Long enough for a comparison that was just killed to let go of its folder.
const PATIENCE: Duration = Duration::from_secs(2);
/// Shards that share a folder take turns to merge and to report.
const SHARD_PATIENCE: Duration = Duration::from_secs(300);

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("provers").multiple(true).requires_all(["problems", "time_limit"]))]
pub(super) struct Options {
    /// Problems, folders of them, and lists (.txt, .tsv, .csv); names are looked for under $TPTP
    #[arg(requires = "provers")]
    problems: Vec<PathBuf>,
    /// Theories to compare; `theories` lists them, and FILE.laws is a file of laws
    #[arg(long, value_name = "A,B", value_delimiter = ',', group = "provers")]
    theory: Vec<String>,
    /// `prove` with other options, such as bare='--theory fo-bind --simplify off'
    #[arg(long, value_name = "NAME=OPTIONS", value_parser = named, group = "provers")]
    variant: Vec<(String, String)>,
    /// An outside prover, such as e='eprover --auto --cpu-limit={whole_time} {file}'
    #[arg(long, value_name = "NAME=COMMAND", value_parser = named, group = "provers")]
    prover: Vec<(String, String)>,
    /// Wall-clock limit of each run
    #[arg(
        short,
        long,
        value_name = "SECONDS",
        allow_negative_numbers = true,
        requires = "provers"
    )]
    time_limit: Option<f64>,
    /// Limit on the resident memory of each run
    #[arg(long, value_name = "MIB", default_value_t = 2048)]
    memory_limit: u32,
    /// The folder for results and reports; with no provers, the reports are just written again
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// How many runs go side by side; with `--slurm`, in each task
    #[arg(short, long, value_name = "N", default_value = "1")]
    jobs: NonZeroUsize,
    /// Run only part I of N, counted from 1
    #[arg(long, value_name = "I/N", requires = "provers", conflicts_with = "slurm")]
    shard: Option<Shard>,
    /// Take in the results of other folders
    #[arg(long, value_name = "DIR", num_args = 1..)]
    merge: Vec<PathBuf>,
    /// Accept stored results from another build of a prover
    #[arg(long)]
    any_build: bool,
    /// Submit the runs as a Slurm job array, follow it and merge the results
    #[arg(long, requires = "provers")]
    slurm: bool,
    /// The most tasks in the array [default: ten minutes of work for each, and at most 1000]
    #[arg(long, value_name = "N", requires = "slurm")]
    slurm_tasks: Option<NonZeroUsize>,
    /// An option for sbatch, such as --sbatch=--partition=long; may be repeated
    #[arg(long, value_name = "OPTION", requires = "slurm", allow_hyphen_values = true)]
    sbatch: Vec<OsString>,
}

#[derive(clap::Parser)]
pub(super) enum Helper {
    /// Supervise runs of a comparison
    CompareRun,
    /// Do one task of a comparison's job array
    CompareTask { folder: PathBuf, task: usize },
}

fn named(text: &str) -> Result<(String, String), &'static str> {
    let parts = text.split_once('=').map(|(name, rest)| (name.to_owned(), rest.to_owned()));
    parts.ok_or("expected a name, then `=`, then the rest in quotes")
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
    let gathered = match options.time_limit {
        Some(seconds) => compare(options, seconds),
        None if options.merge.is_empty() => {
            Store::read(&options.out).and_then(|_| Ok((open(options)?, 0)))
        }
        None => open(options).map(|store| (store, 0)),
    };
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
    options.merge.iter().try_for_each(|source| store.merge(source))?;
    Ok(store)
}

fn entrants(options: &Options, runner: &Runner) -> Result<Vec<Entrant>, Error> {
    let others = options.variant.iter().chain(&options.prover).map(|(name, _)| name);
    let mut names = HashSet::new();
    if let Some(name) = options.theory.iter().chain(others).find(|&name| !names.insert(name)) {
        return Err(Error::Input(format!("two provers are named `{name}`")));
    }
    let theories = options.theory.iter().map(|name| Entrant::theory(name, runner));
    let variants = options.variant.iter().map(|(name, rest)| Entrant::variant(name, rest, runner));
    let outside = options.prover.iter().map(|(name, rest)| Entrant::outside(name, rest, runner));
    theories.chain(variants).chain(outside).collect()
}

/// Makes the runs that the folder lacks. Gives its results, and how many are missing even so.
fn compare(options: &Options, seconds: f64) -> Result<(Store, usize), Error> {
    let limits = Limits::new(seconds, options.memory_limit)?;
    let program = env::current_exe()
        .map_err(|cause| Error::Input(format!("cannot find this program's own file: {cause}")))?;
    let mut runner = Runner::new(program, limits).jobs(options.jobs);
    // A folder that cannot be read is refused below.
    if let Ok(stored) = Store::read(&options.out) {
        runner = runner.recalling(stored.provers());
    }
    let mut problems = super::input::problems(&options.problems)?;
    if let Some(shard) = options.shard {
        problems = shard.select(problems);
    }
    let entrants = entrants(options, &runner)?;

    let mut store = open(options)?;
    let pairs = store.missing(&entrants, &problems)?;
    store.enter(limits, &entrants)?;
    let bar = progress_bar(pairs.len());
    let run_into =
        |store: &mut Store| runner.run(&pairs, |run| store.append(run).map(|()| bar.inc(1)));
    if let Some(name) = options.shard.map(|shard| shard.to_string()) {
        let mut part = Store::part(&options.out, &name)?.any_build(options.any_build);
        drop(store);
        part.enter(limits, &entrants)?;
        run_into(&mut part)?;
        store = open(options)?;
        store.retire_parts(&name)?;
    } else if options.slurm {
        let slurm = options.slurm_tasks.into_iter().fold(Slurm::new(runner.clone()), Slurm::tasks);
        let slurm = options.sbatch.iter().fold(slurm, Slurm::option);
        slurm.run(&mut store, &entrants, &problems, |new| bar.inc(new as u64))?;
    } else {
        run_into(&mut store)?;
    }
    bar.finish_and_clear();
    let missing = store.missing(&entrants, &problems)?.len();
    Ok((store, missing))
}

/// It hides itself unless standard error is a terminal.
fn progress_bar(runs: usize) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} runs, {left} left");
    // Runs take from milliseconds to the whole limit, so the mean of all beats the recent rate.
    let left = |state: &indicatif::ProgressState, out: &mut dyn std::fmt::Write| {
        let ahead = state.len().unwrap_or(0).saturating_sub(state.pos()) as f64;
        let _ = match Duration::try_from_secs_f64(
            state.elapsed().as_secs_f64() * ahead / state.pos() as f64,
        ) {
            Ok(time) => write!(out, "{}", indicatif::HumanDuration(time)),
            Err(_) => write!(out, "unknown time"),
        };
    };
    let bar = ProgressBar::new(runs as u64)
        .with_style(style.expect("the template is valid").with_key("left", left));
    bar.enable_steady_tick(Duration::from_millis(500));
    bar
}

fn report(options: &Options, store: &Store, missing: usize, out: &mut Output) -> Result<u8, Error> {
    let folder = &options.out;
    let limits = store
        .limits()
        .ok_or_else(|| Error::Input(format!("{} has no results", folder.display())))?;
    let report = Report::new(limits, store.provers(), store.runs());
    out.write(&report);
    let contradictions = report.contradictions();
    contradictions.iter().for_each(|it| output::error(format_args!("CONTRADICTION on {it}")));
    report.write(folder)?;
    out.write(format_args!("Report: {}\n", folder.join("report.html").display()));
    if missing > 0 {
        output::error(format_args!(
            "{missing} of the runs did not finish; the logs are in {}, and the same command makes them",
            folder.join("slurm").display()
        ));
    }
    Ok(match (contradictions.is_empty(), missing) {
        (false, _) => CONTRADICTION,
        (true, 0) => 0,
        (true, _) => UNFINISHED,
    })
}
