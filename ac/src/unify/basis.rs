//! The minimal solutions of one linear Diophantine equation, by Clausen and Fortenbacher's
//! completion: a vector that is too light on one side grows on the other.

/// One unknown of `Σ coefficient · unknown = 0`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Column {
    pub(crate) coefficient: i64,
    /// A rigid column is at most 1, and is set together only with columns of its own class.
    pub(crate) rigid: Option<usize>,
}

/// A solution in the natural numbers.
pub(crate) type Vector = Vec<u32>;

/// The minimal solutions that rigid columns allow, or `None` once `go_on` says no.
pub(crate) fn basis(columns: &[Column], mut go_on: impl FnMut() -> bool) -> Option<Vec<Vector>> {
    let unit = |place: usize| (0..columns.len()).map(|other| u32::from(other == place)).collect();
    let starts = columns.iter().enumerate().filter(|(_, column)| column.coefficient > 0);
    let mut frontier: Vec<(Vector, i64)> =
        starts.map(|(place, column)| (unit(place), column.coefficient)).collect();
    let mut solutions: Vec<Vector> = Vec::new();
    while !frontier.is_empty() {
        let mut next = Vec::new();
        for (vector, defect) in &frontier {
            let rigid = columns
                .iter()
                .zip(vector)
                .find_map(|(column, &count)| column.rigid.filter(|_| count > 0));
            for (place, column) in columns.iter().enumerate() {
                let is_allowed = column.rigid.is_none_or(|class| {
                    vector[place] == 0 && rigid.is_none_or(|other| other == class)
                });
                if (column.coefficient > 0) == (*defect > 0) || !is_allowed {
                    continue;
                }
                go_on().then_some(())?;
                let mut grown = vector.clone();
                grown[place] += 1;
                if !solutions
                    .iter()
                    .any(|solution| solution.iter().zip(&grown).all(|(a, b)| a <= b))
                {
                    next.push((grown, defect + column.coefficient));
                }
            }
        }
        next.sort_unstable();
        next.dedup();
        solutions.extend(next.extract_if(.., |(_, defect)| *defect == 0).map(|(vector, _)| vector));
        frontier = next;
    }
    Some(solutions)
}
