//! Makes the runs that a folder lacks.

use std::collections::HashSet;
use std::time::Duration;
use std::{env, thread};

use delsup_lab::compare::{Entrant, Error, Limits, ProblemFile, Run, Runner, Slurm, Store};
use indicatif::{ProgressBar, ProgressStyle};

use super::options::{Options, Rerun};
use super::{edit, open};
use crate::command::{input, output};

/// Gives the folder's results, and how many of this call's are missing even so.
pub(super) fn make(options: &Options) -> Result<(Store, usize), Error> {
    let seconds = options.time_limit.or(options.cpu_limit.map(|it| (2.0 * it).clamp(0.001, 1e6)));
    let limits =
        Limits::new(seconds.unwrap_or_default(), options.memory_limit)?.cpu(options.cpu_limit)?;
    let mut problems = options.selection().of(input::problems(&options.problems)?)?;
    // A new folder is made only once the provers are known to work.
    let stored = Store::exists(&options.out).then(|| open(options)).transpose()?;
    let runner = runner(options, limits)?.recalling(stored.as_ref().map_or(&[], Store::provers));
    let entrants = entrants(options, &runner)?;
    for entrant in &entrants {
        let name = &entrant.identity().name;
        let has_worked = |run: &Run| run.prover == *name && !run.is_error();
        if options.drop.contains(name) || !stored.iter().flat_map(Store::runs).any(has_worked) {
            runner.try_out(entrant, &problems)?;
        }
    }

    let mut store = stored.map_or_else(|| open(options), Ok)?;
    edit(options, &mut store)?;
    store.could_enter(limits, &entrants)?;
    let own = |problems: &[ProblemFile]| match options.shard {
        Some(shard) => shard.select(problems.to_vec()),
        None => problems.to_vec(),
    };
    forget_changed(options, &mut store, &problems)?;
    // This refuses a problem that has changed, before more is forgotten or stored.
    store.missing(&entrants, &problems)?;
    if !options.rerun.is_empty() {
        forget(options, &mut store, &entrants, &own(&problems))?;
    }
    store.enter(limits, &entrants)?;
    let repeats = options.repeat.unwrap_or(0);
    store.plan(&mut problems, repeats)?;
    let problems = ProblemFile::repeated(&own(&problems), repeats);

    let pairs = store.missing(&entrants, &problems)?;
    let cores = thread::available_parallelism().map_or(usize::MAX, Into::into);
    if !options.slurm && options.jobs.get().min(pairs.len()) > cores {
        output::warning(format_args!(
            "{} jobs share {cores} cores, so runs will be starved",
            options.jobs
        ));
    }
    let bar = progress_bar(pairs.len());
    let run_into = |store: &mut Store| {
        if !pairs.is_empty() {
            store.describe(runner.setup())?;
        }
        runner.run(&pairs, |run| store.append(run).map(|()| bar.inc(1)))
    };
    if let Some(name) = options.shard.map(|shard| shard.to_string()) {
        // What a killed run of this shard has left may be among what was just forgotten.
        store.retire_parts(&name)?;
        let mut part = Store::part(&options.out, &name)?.any_build(options.any_build);
        drop(store);
        part.enter(limits, &entrants)?;
        run_into(&mut part)?;
        drop(part);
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

fn runner(options: &Options, limits: Limits) -> Result<Runner, Error> {
    let program = env::current_exe()
        .map_err(|cause| Error::Input(format!("cannot find this program's own file: {cause}")))?;
    let runner = Runner::new(program, limits).jobs(options.jobs).check(options.check);
    Ok(if options.keep_output { runner.keep_output(&options.out) } else { runner })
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

fn forget_changed(
    options: &Options,
    store: &mut Store,
    problems: &[ProblemFile],
) -> Result<(), Error> {
    if options.rerun.contains(&Rerun::Changed) {
        let changed = problems.iter().filter_map(|it| store.look_up(it)).filter(|it| it.1);
        let changed: HashSet<_> = changed.map(|(name, _)| name.to_owned()).collect();
        store.forget(|run| changed.contains(&run.problem))?;
    }
    Ok(())
}

/// Only runs that this call would make are forgotten.
fn forget(
    options: &Options,
    store: &mut Store,
    entrants: &[Entrant],
    problems: &[ProblemFile],
) -> Result<(), Error> {
    let names: HashSet<_> =
        problems.iter().filter_map(|it| Some(store.look_up(it)?.0.to_owned())).collect();
    let is_of_this_call = |run: &Run| match options.repeat {
        Some(repeats @ 1..) => (1..=repeats).contains(&run.repeat),
        _ => run.repeat == 0,
    };
    let is_meant = |run: &Run| {
        let prover = entrants.iter().map(Entrant::identity).find(|it| it.name == run.prover);
        let is_of = |kind: &Rerun| match kind {
            Rerun::Errors => run.is_error(),
            Rerun::Starved => run.starved,
            Rerun::Unchecked => prover.is_some_and(|it| it.is_ours()) && run.is_unchecked(),
            Rerun::Changed => false,
        };
        options.rerun.iter().any(is_of)
            && prover.is_some()
            && is_of_this_call(run)
            && names.contains(&run.problem)
    };
    store.forget(is_meant).map(drop)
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
