//! How far a count may move, and whether two provers differ.

use std::collections::BTreeMap;

use serde::Serialize;
use statrs::distribution::{Binomial, ContinuousCDF, Discrete, Normal, StudentsT};
use statrs::statistics::Statistics;

use super::grid::{Grid, Problem};

const LEVEL: f64 = 0.05;
/// With more problems on which two provers differ, the normal approximation is as good.
const MOST_EXACT: u64 = 500;

/// A paired test of two provers, on the problems for which both have all their results.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// Their names.
    pub provers: [String; 2],
    /// How many problems are compared.
    pub problems: usize,
    /// How many more of them the first solves in a pass, on average.
    pub lead: f64,
    /// For each of the two, the problems that it solves in more passes than the other.
    pub wins: [usize; 2],
    /// The chance of such a lead in either direction, if the two are equally good.
    pub p: f64,
    /// The same, raised by Holm's method for the number of pairs in the report.
    pub adjusted_p: f64,
    /// Whether that is at most 5%, and no run is starved.
    pub differ: bool,
    /// Whether either has a starved run. Only failures are starved, so the rest is no fair sample.
    pub starved: bool,
}

/// Student's interval for the mean of the passes' counts, which cannot exceed `most`.
pub(super) fn interval(counts: &[usize], most: usize) -> Option<(f64, f64)> {
    let (counts, passes) =
        (Vec::from_iter(counts.iter().map(|&it| it as f64)), counts.len() as f64);
    let quantile = StudentsT::new(0.0, 1.0, passes - 1.0).ok()?.inverse_cdf(1.0 - LEVEL / 2.0);
    let (mean, margin) = ((&counts).mean(), quantile * (&counts).std_dev() / passes.sqrt());
    Some(((mean - margin).max(0.0), (mean + margin).min(most as f64)))
}

pub(super) fn differences(grid: &Grid<'_>) -> Vec<Difference> {
    let count = grid.provers.len();
    let pairs = (0..count).flat_map(|one| (one + 1..count).map(move |other| [one, other]));
    let mut all: Vec<_> = pairs.map(|pair| difference(grid, pair)).collect();
    let mut ascending: Vec<_> = all.iter_mut().collect();
    ascending.sort_by(|a, b| a.p.total_cmp(&b.p));
    let mut least = 0.0;
    for (left, difference) in (1..=ascending.len()).rev().zip(ascending) {
        least = (difference.p * left as f64).clamp(least, 1.0);
        (difference.adjusted_p, difference.differ) = (least, least <= LEVEL && !difference.starved);
    }
    all
}

/// A problem is one observation however often it is run, since its passes are far from independent.
fn difference(grid: &Grid<'_>, pair @ [one, other]: [usize; 2]) -> Difference {
    let is_paired =
        |it: &&Problem<'_>| it.rows.iter().all(|row| pair.iter().all(|&it| row[it].is_settled()));
    let lead = |it: &Problem<'_>| it.solved_by(one) as i64 - it.solved_by(other) as i64;
    let leads: Vec<_> = grid.problems.iter().filter(is_paired).map(lead).collect();
    let p = flip_signs(&leads);
    Difference {
        provers: pair.map(|it| grid.provers[it].name.clone()),
        problems: leads.len(),
        lead: leads.iter().sum::<i64>() as f64 * grid.mean(1),
        wins: [1, -1].map(|sign| leads.iter().filter(|it| it.signum() == sign).count()),
        p,
        adjusted_p: p,
        differ: false,
        starved: grid
            .rows()
            .flat_map(|row| pair.map(|it| row[it].run))
            .flatten()
            .any(|run| run.starved),
    }
}

/// The chance of a sum this far from 0, if each lead could as well have had the other sign. With one
/// pass, this is McNemar's exact test.
fn flip_signs(leads: &[i64]) -> f64 {
    let mut sizes = BTreeMap::<usize, u64>::new();
    leads
        .iter()
        .filter(|&&it| it != 0)
        .for_each(|it| *sizes.entry(it.unsigned_abs() as usize).or_default() += 1);
    if sizes.values().sum::<u64>() > MOST_EXACT {
        let spread = leads.iter().map(|&it| (it * it) as f64).sum::<f64>().sqrt();
        let distance = (leads.iter().sum::<i64>().abs() - 1).max(0) as f64;
        return 2.0 * Normal::standard().sf(distance / spread);
    }
    let side = |sign: i64| leads.iter().map(|it| (it * sign).max(0) as usize).sum::<usize>();
    let lesser = side(1).min(side(-1));
    // The chance of each sum of one side, up to the lesser.
    let mut chances = vec![1.0];
    for (size, count) in sizes {
        let binomial = Binomial::new(0.5, count).expect("a half is a probability");
        let mut next = vec![0.0; lesser + 1];
        for taken in 0..=count.min((lesser / size) as u64) {
            let (chance, sums) = (binomial.pmf(taken), &mut next[taken as usize * size..]);
            sums.iter_mut().zip(&chances).for_each(|(sum, before)| *sum += before * chance);
        }
        chances = next;
    }
    (2.0 * chances.iter().sum::<f64>()).min(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_test_agrees_with_trying_every_sign() {
        let mut random = fastrand::Rng::with_seed(0);
        for _ in 0..200 {
            let leads: Vec<_> = (0..random.usize(..11)).map(|_| random.i64(-3..=5)).collect();
            let sum = |signs: u32| {
                leads
                    .iter()
                    .zip(0..)
                    .map(|(it, at)| if signs >> at & 1 == 1 { -it } else { *it })
                    .sum::<i64>()
            };
            let cases = 1 << leads.len();
            let as_far = (0..cases).filter(|&signs| sum(signs).abs() >= sum(0).abs()).count();
            assert!(
                (flip_signs(&leads) - as_far as f64 / f64::from(cases)).abs() < 1e-9,
                "{leads:?}"
            );
        }
    }

    #[test]
    fn the_approximation_joins_the_exact_test() {
        let p = |wins: usize, losses| flip_signs(&[vec![1; wins], vec![-1; losses]].concat());
        assert!(p(273, 227) > p(274, 227) && p(274, 227) > p(274, 226));
    }

    #[test]
    fn the_interval_is_students() {
        // The deviation is √2.5, and the tables give 2.776 for four degrees of freedom.
        let (least, most) = interval(&[80, 81, 82, 83, 84], 100).unwrap();
        assert!((least - 80.037).abs() < 1e-3 && (most - 83.963).abs() < 1e-3, "{least} {most}");
        assert_eq!([interval(&[3], 9), interval(&[0, 9], 9)], [None, Some((0.0, 9.0))]);
    }
}
