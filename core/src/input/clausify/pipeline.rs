//! One formula, through every phase.

use super::Clock;
use super::draft::{Draft, Trace, tidy};
use super::expand::Expand;
use super::fresh::Fresh;
use super::graph::Graph;
use super::naming::Naming;
use super::normalise::Normalise;
use crate::logic::{Formula, OutOfTime, Terms};

/// The phases, with buffers that serve one formula after another.
#[derive(Debug, Default)]
pub(super) struct Pipeline {
    naming: Naming,
    /// The clauses of the latest formula.
    pub(super) drafts: Vec<Draft>,
}

impl Pipeline {
    /// Clausifies a closed formula in an empty graph, and says whether miniscoping changed it. The
    /// result depends only on the formula and the new symbols, so a second run with a `trace`
    /// explains the first.
    pub(super) fn run(
        &mut self,
        terms: &mut Terms,
        formula: &Formula,
        graph: &mut Graph<'_>,
        mut fresh: Fresh,
        clock: &mut Clock<'_>,
        trace: Option<&mut Trace>,
    ) -> Result<bool, OutOfTime> {
        let fresh = &mut fresh;
        let mut normalise = Normalise { terms, fresh, graph, under_iff: false, existential: false };
        let normal = normalise.formula(formula, true);
        // Across cuts, miniscoping could be quadratic.
        let worthwhile = normalise.existential && graph.cuts.is_empty();
        clock.spend(graph.len())?;
        let edge = if worthwhile { graph.miniscope(normal) } else { normal };
        self.drafts.clear();
        Expand::new(terms, fresh, graph, &mut self.naming, clock, trace)
            .run(edge, &mut self.drafts)?;
        tidy(&mut self.drafts);
        Ok(edge != normal)
    }
}
