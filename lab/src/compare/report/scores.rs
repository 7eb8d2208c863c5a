//! What each prover achieves, alone and with others.

use serde::Serialize;
use statrs::statistics::Statistics;

use super::grid::{Cell, Grid, Problem};
use super::statistics::interval;
use crate::compare::Limits;

/// One prover's line in the table. With repeats, times are means over the passes.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Score {
    /// The prover's name.
    pub prover: String,
    /// How many results it has.
    pub runs: usize,
    /// Definite answers in time, less those that are wrong or disputed. With repeats, it is
    /// `mean_solved` rounded.
    pub solved: usize,
    /// Problems that it solved and no other prover ever did, of those that have all their results.
    pub unique: usize,
    /// Crashes, input that it could not read, and proofs that did not pass.
    pub errors: usize,
    /// The wall-clock time of the runs that solved their problems.
    pub seconds: f64,
    /// Their processor time.
    pub cpu_seconds: f64,
    /// How many results it lacks.
    pub missing: usize,
    /// How many of its runs were starved of processor time.
    pub starved: usize,
    /// The problems that it solves in a pass, on average.
    pub mean_solved: f64,
    /// A 95% confidence interval for that, if there are two passes or more and it lacks no result.
    pub interval: Option<(f64, f64)>,
    /// The mean time, where a failure counts as twice the limit, on the problems that have all
    /// their results. There is none while runs are starved: leaving those out would flatter.
    pub par2: Option<f64>,
    /// The geometric mean time on the problems that all provers solve in every pass.
    pub common_seconds: Option<f64>,
    /// How many those are.
    pub common: usize,
}

/// The provers' scores, and that of the virtual best.
pub(super) fn all<'a>(grid: &Grid<'a>, limits: Limits) -> (Vec<Score>, Score) {
    let one = |prover: usize| {
        let is_unique = |problem: &&Problem<'_>| {
            let mut all = 0..grid.provers.len();
            problem.is_settled && all.all(|it| (problem.solved_by(it) > 0) == (it == prover))
        };
        let unique = grid.problems.iter().filter(is_unique).count();
        Score { unique, ..score(grid, limits, &grid.provers[prover].name, |row| row[prover]) }
    };
    let best = |row: &[Cell<'a>]| {
        let solution = row
            .iter()
            .filter_map(|cell| cell.solution)
            .min_by(|a, b| a.seconds.total_cmp(&b.seconds));
        // It has failed only if all have.
        let failure =
            row.first().filter(|_| row.iter().all(Cell::is_settled)).and_then(|cell| cell.run);
        Cell { solution, run: solution.or(failure) }
    };
    let best = Score { errors: 0, ..score(grid, limits, "virtual best", best) };
    ((0..grid.provers.len()).map(one).collect(), best)
}

fn score<'a>(
    grid: &Grid<'a>,
    limits: Limits,
    name: &str,
    cell: impl Fn(&[Cell<'a>]) -> Cell<'a>,
) -> Score {
    let mut score = Score { prover: name.to_owned(), ..Score::default() };
    let (mut counts, mut penalised, mut common) =
        (vec![0; grid.passes.len()], Vec::new(), Vec::new());
    for problem in &grid.problems {
        let is_common = problem.is_common();
        score.common += usize::from(is_common);
        for (row, count) in problem.rows.iter().zip(&mut counts) {
            let Cell { run, solution } = cell(row);
            score.runs += usize::from(run.is_some());
            score.missing += usize::from(run.is_none());
            score.errors += usize::from(run.is_some_and(|run| run.is_error()));
            score.starved += usize::from(run.is_some_and(|run| run.starved));
            if let Some(run) = solution {
                *count += 1;
                score.seconds += run.seconds * grid.mean(1);
                score.cpu_seconds += run.cpu_seconds * grid.mean(1);
                common.extend(is_common.then_some(run.seconds.max(1e-6)));
            }
            let time = solution.map_or(2.0 * limits.seconds, |run| run.seconds);
            penalised.extend(problem.is_settled.then_some(time));
        }
    }
    let mean_solved = grid.mean(counts.iter().sum());
    Score {
        solved: mean_solved.round() as usize,
        mean_solved,
        interval: interval(&counts, grid.problems.len())
            .filter(|_| score.missing + score.starved == 0),
        par2: (!penalised.is_empty() && !grid.runs().any(|run| run.starved))
            .then(|| penalised.mean()),
        common_seconds: (!common.is_empty()).then(|| common.geometric_mean()),
        ..score
    }
}

/// One more prover in a portfolio.
#[derive(Serialize)]
pub(super) struct Step<'a> {
    pub(super) prover: &'a str,
    pub(super) adds: f64,
    /// What it and those before it solve side by side, each with the whole limit.
    pub(super) together: f64,
    /// What they solve in turn, each with an equal part of it.
    pub(super) sharing: f64,
}

/// Each step takes the prover that adds most, or of equals the faster one, while one adds anything.
pub(super) fn portfolio<'a>(grid: &Grid<'a>, limits: Limits) -> Vec<Step<'a>> {
    let (mut chosen, mut steps, mut solved) = (Vec::<usize>::new(), Vec::new(), 0);
    loop {
        let open = grid.rows().filter(|row| chosen.iter().all(|&it| row[it].solution.is_none()));
        let gain = |prover: usize| {
            let times: Vec<_> =
                open.clone().filter_map(|row| Some(row[prover].solution?.seconds)).collect();
            (times.len(), times.iter().sum::<f64>(), prover)
        };
        let best = (0..grid.provers.len())
            .map(gain)
            .min_by(|a, b| b.0.cmp(&a.0).then(a.1.total_cmp(&b.1)));
        let Some((adds @ 1.., _, prover)) = best else { return steps };
        chosen.push(prover);
        solved += adds;
        let share = limits.least() / chosen.len() as f64;
        let is_quick = |row: &&[Cell<'_>]| {
            chosen
                .iter()
                .filter_map(|&it| row[it].solution)
                .any(|run| chosen.len() == 1 || run.seconds <= share)
        };
        steps.push(Step {
            prover: &grid.provers[prover].name,
            adds: grid.mean(adds),
            together: grid.mean(solved),
            sharing: grid.mean(grid.rows().filter(is_quick).count()),
        });
    }
}
