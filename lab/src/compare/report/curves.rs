//! The points of the plots, whatever draws them.

use super::Report;

/// Faster runs are drawn at this time, since the axes are logarithmic.
const FLOOR: f64 = 0.001;
/// Colours that stay apart under the common kinds of colour blindness.
const COLOURS: [u32; 8] =
    [0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x6b4c9a, 0x555555];
/// The lengths of a dash and of a gap.
const DASHES: [Option<(u32, u32)>; 3] = [None, Some((8, 4)), Some((2, 3))];
/// The corners of each marker, around its centre.
const MARKERS: [(&str, &[(i32, i32)]); 4] = [
    ("square", &[(-4, -4), (4, -4), (4, 4), (-4, 4)]),
    ("triangle", &[(0, -6), (5, 4), (-5, 4)]),
    ("diamond", &[(0, -6), (5, 0), (0, 6), (-5, 0)]),
    ("pentagon", &[(0, -6), (6, -2), (3, 5), (-3, 5), (-6, -2)]),
];

/// How a prover's curve is drawn. The first 24 differ without their colours.
#[derive(serde::Serialize)]
pub(super) struct Pen {
    pub(super) colour: u32,
    pub(super) dash: Option<(u32, u32)>,
    /// Its name in pgfplots.
    pub(super) marker: &'static str,
    pub(super) corners: &'static [(i32, i32)],
    pub(super) is_filled: bool,
}

impl Pen {
    pub(super) fn of(prover: usize) -> Self {
        let (marker, corners) = MARKERS[prover % MARKERS.len()];
        let is_filled = (prover + prover / MARKERS.len()).is_multiple_of(2);
        let (colour, dash) = (COLOURS[prover % COLOURS.len()], DASHES[prover % DASHES.len()]);
        Self { colour, dash, marker, corners, is_filled }
    }
}

/// A logarithmic axis of seconds.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    /// The power of ten below the fastest solution.
    pub(super) start: f64,
    pub(super) limit: f64,
    /// The middle and the end of the band of unsolved problems.
    pub(super) unsolved: f64,
    pub(super) edge: f64,
}

impl Report<'_> {
    pub(super) fn axis(&self) -> Axis {
        let limit = self.limits.seconds.max(FLOOR * 2.0);
        let times = self.grid.rows().flatten().filter_map(|cell| Some(cell.solution?.seconds));
        let start = 10_f64.powf(times.fold(limit / 10.0, f64::min).log10().floor()).max(FLOOR);
        let band = (limit / start).powf(0.06);
        Axis { start, limit, unsolved: limit * band, edge: limit * band * band }
    }

    /// Each time at which a prover solves a problem, with how many it has by then, and the limit.
    pub(super) fn cactus(&self, prover: usize) -> Vec<(f64, f64)> {
        let limit = self.axis().limit;
        let solutions = self.grid.rows().filter_map(|row| row[prover].solution);
        let mut times: Vec<_> = solutions.map(|run| run.seconds.clamp(FLOOR, limit)).collect();
        times.sort_by(f64::total_cmp);
        let points = times.iter().copied().zip(1..).chain([(limit, times.len())]);
        points.map(|(time, solved)| (time, self.grid.mean(solved))).collect()
    }

    /// The times of the first prover and of another, wherever both have a result.
    pub(super) fn scatter(&self, other: usize) -> Vec<(f64, f64)> {
        let Axis { unsolved, limit, .. } = self.axis();
        let both = self.grid.rows().filter(|row| row[0].is_settled() && row[other].is_settled());
        let times = both.map(|row| {
            [0, other]
                .map(|it| row[it].solution.map_or(unsolved, |run| run.seconds.clamp(FLOOR, limit)))
        });
        times.map(Into::into).collect()
    }
}
