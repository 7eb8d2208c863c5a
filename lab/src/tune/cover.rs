//! From trials to the slices of a schedule, by greedy cover.
//!
//! A plain cover fits its problems too closely: it gives a slice just the time of one lucky proof,
//! and ignores a problem once one slice solves it. So here a proof only makes it *likely* that the
//! slice solves problems of that sort, and the more so the more time is to spare.

/// How likely a proof is to carry over, given all the time in the world.
const TRUST: f64 = 0.8;
/// A further slice must promise this part of a problem, or easy ones would draw in slice after slice.
const WORTH_A_SLICE: f64 = 0.25;
/// Slices are multiples of this part of the schedule's time.
pub(super) const STEPS: u32 = 100;

/// The seconds in which a candidate has solved each problem.
pub(super) type Times = Vec<Option<f64>>;

fn likelihood(seconds: f64, length: f64) -> f64 {
    TRUST * length.powi(2) / (length.powi(2) + seconds.powi(2))
}

/// The chosen candidates with their shares of [`STEPS`], those that gain fastest first.
pub(super) fn cover(times: &[Times], weights: &[f64], seconds: f64) -> Vec<(usize, u32)> {
    let length = |share: u32| seconds * f64::from(share) / f64::from(STEPS);
    let proofs = |row: &Times| -> Vec<(usize, f64)> {
        row.iter().enumerate().filter_map(|(at, &time)| Some((at, time?.max(1e-4)))).collect()
    };
    let proofs: Vec<_> = times.iter().map(proofs).collect();
    // By problem: its weight, times the chance that every slice so far misses it.
    let mut open = weights.to_vec();
    let (mut shares, mut order, mut left) = (vec![0; times.len()], Vec::new(), STEPS);
    let stays_open = |time, before, after| {
        (1.0 - likelihood(time, length(after))) / (1.0 - likelihood(time, length(before)))
    };
    while left > 0 {
        let promise = |row: usize| proofs[row].iter().map(|&(at, _)| TRUST * open[at]).sum::<f64>();
        let is_open =
            |&row: &usize| order.is_empty() || shares[row] > 0 || promise(row) >= WORTH_A_SLICE;
        let moves =
            (0..times.len()).filter(is_open).flat_map(|row| [1, 2, 4, 8].map(|more| (row, more)));
        let rate = |(row, more): (usize, u32)| {
            let gain = |&(at, time): &(usize, f64)| {
                open[at] * (1.0 - stays_open(time, shares[row], shares[row] + more))
            };
            // Each new slice also costs the start of a search.
            let cost = f64::from(more) + if shares[row] == 0 { 0.5 } else { 0.0 };
            (proofs[row].iter().map(gain).sum::<f64>() / cost, row, more)
        };
        let best =
            moves.filter(|&(_, more)| more <= left).map(rate).max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, row, more)) = best.filter(|best| best.0 > 0.0) else { break };
        for &(at, time) in &proofs[row] {
            open[at] *= stays_open(time, shares[row], shares[row] + more);
        }
        order.extend((shares[row] == 0).then_some(row));
        shares[row] += more;
        left -= more;
    }
    order.into_iter().map(|row| (row, shares[row])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_specialist_beats_a_second_generalist_and_gets_the_time_that_it_needs() {
        let row = |solves: std::ops::Range<usize>, time| {
            (0..12).map(|at| solves.contains(&at).then_some(time)).collect()
        };
        let times = [row(0..7, 0.01), row(8..12, 0.5), row(0..8, 0.01), row(0..0, 0.0)];
        let chosen = cover(&times, &[1.0; 12], 1.0);
        assert_eq!(chosen.iter().map(|slice| slice.0).collect::<Vec<_>>(), [2, 0, 1][..]);
        assert!(chosen[2].1 > 50, "{chosen:?}");
        assert_eq!(chosen.iter().map(|slice| slice.1).sum::<u32>(), STEPS);
    }

    #[test]
    fn four_easy_problems_need_few_slices() {
        assert_eq!(cover(&vec![vec![Some(0.001); 4]; 300], &[1.0; 4], 5.0).len(), 2);
    }

    #[test]
    fn weights_decide_between_equals() {
        let times = [vec![Some(0.1), None], vec![None, Some(0.1)]];
        assert_eq!(cover(&times, &[1.0, 0.2], 1.0)[0].0, 0);
        assert_eq!(cover(&times, &[0.2, 1.0], 1.0)[0].0, 1);
        assert_eq!(cover(&times, &[0.0, 0.0], 1.0), []);
    }
}
