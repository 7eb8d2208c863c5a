//! Inferences whose [unifiers come in parts](crate::Unifier::stream), and their turns.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::active::Active;
use super::intake::Intake;
use super::retrace::Pair;
use super::state::State;
use crate::calculus::infer::Infer;
use crate::calculus::simplify::Draft;
use crate::record::Number;

/// How many streams give a part for each given clause.
const TURNS: usize = 2;
/// A stream waits as if it had one more symbol for this many clauses that were given before it.
const PATIENCE: u64 = 16;

/// Each has its cost, its premises and the number of its next part.
#[derive(Default)]
pub(super) struct Streams(BinaryHeap<Reverse<(u64, [Number; 2], u32)>>);

impl Streams {
    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.0.as_slice())
    }
}

impl State {
    /// Queues the inferences that have just stopped before this part. Each part costs more than the last.
    #[inline]
    pub(super) fn keep_streams(&mut self, part: u32) {
        let Self { context, log, streams, .. } = self;
        let suspended = &mut context.streaming.suspended;
        suspended.iter_mut().for_each(|premises| premises.sort_unstable());
        suspended.sort_unstable();
        suspended.dedup();
        for premises in suspended.drain(..) {
            let literals =
                premises.iter().flat_map(|&it| &log.get(log.activation(it).record).literals);
            let sides = literals.flat_map(|literal| literal.sides());
            let size: u64 = sides.map(|side| u64::from(context.terms.size(side))).sum();
            let cost = size * u64::from(part) + log.activations.len() as u64 / PATIENCE;
            streams.0.push(Reverse((cost, premises, part)));
        }
    }

    /// Gives the cheapest streams their turns, and says whether there was one.
    #[inline]
    pub(super) fn resume_streams(&mut self, theory: &dyn Infer) -> bool {
        let mut turns = 0;
        while turns < TURNS
            && let Some(Reverse((_, premises, part))) = self.streams.0.pop()
        {
            if premises.iter().all(|&it| !self.log.activation(it).is_retired) {
                self.resume(theory, premises, part);
                turns += 1;
            }
        }
        turns > 0
    }

    fn resume(&mut self, theory: &dyn Infer, premises: [Number; 2], part: u32) {
        let Self { context, plan, log, passive, splitter, active, .. } = self;
        let Active { clauses, simplifier, selector, .. } = active;
        let pair = Pair::recall(context, plan, selector, log, premises);
        let draft = Draft::default();
        let mut intake = Intake { plan, log, clauses, simplifier, passive, splitter, draft };
        context.streaming.part = part;
        context.streaming.last_part = context.streaming.last_part.max(part);
        theory.infer_between(
            context,
            pair.scene(plan),
            pair.given(),
            &mut intake,
            premises[0] == premises[1],
        );
        context.streaming.part = 0;
        self.after_inferences(part + 1);
    }
}
