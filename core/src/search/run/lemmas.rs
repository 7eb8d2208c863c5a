//! What the searches of a run hand on to later ones: their lightest unit clauses.
//!
//! Strategies reach different lemmas, and a search that starts from another's gets further than either
//! would. Denzinger's teamwork method rests on the same fact. The steps that derive a lemma go with it,
//! so a proof may run through several searches.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::input::{ClauseSet, Lemma};
use crate::logic::Importer;
use crate::record::{Content, Origin, Step, StepId};
use crate::search::codec::variant_key;
use crate::search::harvest::Harvest;

pub(super) struct Lemmas<'a> {
    problem: &'a Arc<ClauseSet>,
    /// The problem, with the symbols and the steps of every harvest so far. It only grows.
    grown: Option<(ClauseSet, Vec<Step>)>,
    /// Those of each search that has ended since some were last lent, the lightest first.
    harvests: Vec<Vec<Lemma>>,
    has_lent: bool,
}

impl<'a> Lemmas<'a> {
    pub(super) fn new(problem: &'a Arc<ClauseSet>) -> Self {
        Self { problem, grown: None, harvests: Vec::new(), has_lent: false }
    }

    pub(super) fn problem_steps(&self) -> usize {
        self.problem.steps.len()
    }

    /// The problem, with up to `count` lemmas of each harvest.
    pub(super) fn lend(&mut self, count: u32) -> Arc<ClauseSet> {
        let Some((set, steps)) = self.grown.as_ref().filter(|_| count > 0) else {
            return Arc::clone(self.problem);
        };
        self.has_lent = true;
        let mut seen = FxHashSet::default();
        let lemmas = (self.harvests.iter().flat_map(|harvest| harvest.iter().take(count as usize)))
            .filter(|lemma| seen.insert(variant_key(&set.terms, &lemma.clause.literals).0));
        Arc::new(ClauseSet {
            steps: steps[..].into(),
            lemmas: lemmas.cloned().collect(),
            ..set.clone()
        })
    }

    /// Takes in what a search has found. If it had lemmas, its own stand in for those.
    pub(super) fn add(&mut self, harvest: Harvest) {
        let Harvest { terms, symbols, first_step, steps: found, mut lemmas } = harvest;
        let problem = &**self.problem;
        let (set, steps) =
            self.grown.get_or_insert_with(|| (problem.clone(), problem.steps.to_vec()));
        let Some(mut importer) = Importer::extending(&terms, &mut set.terms, symbols) else {
            return;
        };
        let mut places = Vec::from_iter((0..first_step as u32).map(StepId));
        for mut step in found {
            step.map_terms(&mut set.terms, |to, term| importer.copy(to, term));
            match &mut step.origin {
                Origin::Definition(symbol) => *symbol = importer.symbol(*symbol),
                Origin::Skolem(all) => all.iter_mut().for_each(|it| *it = importer.symbol(*it)),
                origin => origin.renumber(&places),
            }
            places.push(Step::push(steps, step));
        }
        for Lemma { clause, .. } in &mut lemmas {
            clause.step = places[clause.step.index()];
            if let Content::Clause(literals) = &steps[clause.step.index()].content {
                clause.literals.clone_from(literals);
            }
        }
        if std::mem::take(&mut self.has_lent) {
            self.harvests.clear();
        }
        self.harvests.push(lemmas);
    }
}
