//! The problems that a schedule is learnt from.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use delsup_core::ClauseSet;

use super::{Error, table};
use crate::digest::digest;

/// A problem to learn from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sample {
    /// What its trials are stored under.
    pub name: String,
    /// Its clauses.
    pub clauses: Arc<ClauseSet>,
    /// Problems of one family are held out together.
    pub family: String,
    /// The kind of problem, if kinds are to get schedules of their own.
    pub class: String,
    /// Whether the clauses are known to be satisfiable, or known not to be.
    pub is_satisfiable: Option<bool>,
}

impl Sample {
    /// A problem of unknown status. Its family is its name up to the first digit, as in TPTP, or
    /// its folder if the name has one.
    pub fn new(name: &str, clauses: ClauseSet) -> Self {
        let folder = name.rsplit_once('/').map(|(folder, _)| folder);
        let family = folder.or(name.split(|c: char| c.is_ascii_digit()).next());
        Self {
            name: name.to_owned(),
            clauses: Arc::new(clauses),
            family: family.unwrap_or(name).to_owned(),
            class: String::new(),
            is_satisfiable: None,
        }
    }

    /// It covers the problem's includes, and not its comments.
    pub(super) fn digest(&self) -> String {
        digest(self.clauses.to_string().as_bytes())
    }

    /// Takes whole families out of `samples`, with at most this percentage of the problems.
    pub fn hold_out(samples: &mut Vec<Self>, percent: usize, seed: u64) -> Vec<Self> {
        Self::hold_out_except(samples, percent, seed, &HashSet::new())
    }

    /// The same, of the families that the file of trials has none on. So a run that resumes validates
    /// on no problem that an earlier one has learnt from, whatever its seed.
    pub fn hold_out_untried(
        samples: &mut Vec<Self>,
        percent: usize,
        seed: u64,
        file: &Path,
    ) -> Result<Vec<Self>, Error> {
        let tried = table::tried(file)?;
        let is_tried = |it: &&Self| {
            tried.contains(&it.name)
                || !tried.is_empty() && tried.contains(&table::mark(&it.name, &it.digest()))
        };
        let families = samples.iter().filter(is_tried).map(|it| it.family.clone()).collect();
        Ok(Self::hold_out_except(samples, percent, seed, &families))
    }

    fn hold_out_except(
        samples: &mut Vec<Self>,
        percent: usize,
        seed: u64,
        tried: &HashSet<String>,
    ) -> Vec<Self> {
        let mut sizes = BTreeMap::<String, usize>::new();
        samples.iter().for_each(|sample| *sizes.entry(sample.family.clone()).or_default() += 1);
        let mut families: Vec<_> = sizes.into_iter().collect();
        fastrand::Rng::with_seed(seed).shuffle(&mut families);
        families.retain(|(family, _)| !tried.contains(family));
        let mut room = samples.len() * percent / 100;
        families.retain(|&(_, size)| room.checked_sub(size).map(|rest| room = rest).is_some());
        let is_held = |sample: &mut Self| families.iter().any(|(name, _)| *name == sample.family);
        samples.extract_if(.., is_held).collect()
    }
}

#[test]
fn families_are_held_out_whole() {
    let clauses = || ClauseSet::from_clauses(Default::default(), []);
    let names = ["GRP001-1", "GRP002+1", "GRP003-1", "SET001-1", "mine/a", "mine/b1"];
    for seed in 0..20 {
        let mut kept: Vec<_> = names.iter().map(|name| Sample::new(name, clauses())).collect();
        let held = Sample::hold_out(&mut kept, 50, seed);
        let held: Vec<_> = held.iter().map(|sample| &sample.name[..]).collect();
        assert!(held == names[..3] || held == names[3..], "{held:?}");
        assert_eq!(kept.len(), 3);
    }
}
