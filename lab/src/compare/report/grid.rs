//! The results by problem, shuffle and prover, and which of them count.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::compare::header::{self, Header};
use crate::compare::szs::Verdict;
use crate::compare::{Identity, ProblemFile, Run, stem};

#[derive(Debug)]
pub(super) struct Grid<'a> {
    pub(super) provers: Vec<&'a Identity>,
    /// The number of each shuffle. There is at least one.
    pub(super) passes: Vec<u32>,
    pub(super) problems: Vec<Problem<'a>>,
}

#[derive(Debug, Default)]
pub(super) struct Problem<'a> {
    pub(super) name: &'a str,
    pub(super) header: Header,
    pub(super) expected: Option<&'a str>,
    /// The digests of its text and of its includes.
    pub(super) text: (&'a str, Option<&'a str>),
    /// By pass, and then by prover.
    pub(super) rows: Vec<Vec<Cell<'a>>>,
    pub(super) is_disputed: bool,
    /// Whether it has all its results, and none is starved. Only then do provers compare on it.
    pub(super) is_settled: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cell<'a> {
    pub(super) run: Option<&'a Run>,
    /// The run, if it counts as a solution.
    pub(super) solution: Option<&'a Run>,
}

impl<'a> Grid<'a> {
    pub(super) fn new(
        provers: Vec<&'a Identity>,
        passes: &BTreeSet<u32>,
        planned: &'a [ProblemFile],
        runs: &'a [Run],
    ) -> Self {
        let passes =
            if passes.is_empty() { vec![0] } else { Vec::from_iter(passes.iter().copied()) };
        let places: HashMap<_, _> = provers.iter().map(|it| it.name.as_str()).zip(0..).collect();
        let blank = |name: &'a str, text, header: &Header| {
            let by_name = || header::domain(stem(name)).map(str::to_owned);
            let header =
                Header { domain: header.domain.clone().or_else(by_name), ..header.clone() };
            let rows = vec![vec![Cell::default(); provers.len()]; passes.len()];
            Problem { name, header, text, rows, ..Problem::default() }
        };
        let mut problems = BTreeMap::new();
        for file in planned {
            let problem =
                blank(&file.name, (&*file.digest, file.includes.as_deref()), &file.header);
            problems.insert(&*file.name, Problem { expected: file.expected.as_deref(), ..problem });
        }
        for run in runs {
            if let (Some(&prover), Ok(pass)) =
                (places.get(&*run.prover), passes.binary_search(&run.repeat))
            {
                let text = (&*run.digest, run.includes.as_deref());
                let problem = problems
                    .entry(&*run.problem)
                    .or_insert_with(|| blank(&run.problem, text, &Header::default()));
                problem.expected = problem.expected.or(run.expected.as_deref());
                problem.rows[pass][prover].run = Some(run);
            }
        }
        let problems = problems.into_values().map(Problem::judged).collect();
        Self { provers, passes, problems }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &[Cell<'a>]> + Clone {
        self.problems.iter().flat_map(|problem| &problem.rows).map(Vec::as_slice)
    }

    pub(super) fn runs(&self) -> impl Iterator<Item = &'a Run> {
        self.problems.iter().flat_map(Problem::runs)
    }

    /// A count over all passes, for one pass.
    pub(super) fn mean(&self, total: usize) -> f64 {
        total as f64 / self.passes.len() as f64
    }
}

impl<'a> Problem<'a> {
    /// Where provers disagree and no header decides, none of them gets the credit.
    fn judged(mut self) -> Self {
        let known = self.expected.and_then(Verdict::of);
        let claims = self.runs().filter_map(|run| Some(run.claim()?.1));
        self.is_disputed = !Verdict::agree(claims.chain(known));
        let is_decided = known.is_some() || !self.is_disputed;
        for cell in self.rows.iter_mut().flatten() {
            cell.solution = cell.run.filter(|run| is_decided && run.is_solved());
        }
        self.is_settled = self.rows.iter().flatten().all(Cell::is_settled);
        self
    }

    pub(super) fn runs(&self) -> impl Iterator<Item = &'a Run> {
        self.rows.iter().flatten().filter_map(|cell| cell.run)
    }

    /// In how many passes a prover solves it.
    pub(super) fn solved_by(&self, prover: usize) -> usize {
        self.rows.iter().filter(|row| row[prover].solution.is_some()).count()
    }

    /// Whether every prover solves it in every pass.
    pub(super) fn is_common(&self) -> bool {
        self.rows.iter().flatten().all(|cell| cell.solution.is_some())
    }
}

impl Cell<'_> {
    pub(super) fn is_settled(&self) -> bool {
        self.run.is_some_and(|run| !run.starved)
    }
}
