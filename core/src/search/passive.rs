//! The passive clauses, and the queues that take turns at choosing among them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::codec::{Encoder, decode};
use super::log::{Inference, RecordId};
use super::weights::Scale;
use crate::calculus::Lineage;
use crate::{Literal, Terms};

#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    /// The log has its literals.
    Recorded(RecordId),
    Generated(Inference),
    /// It has been chosen.
    Gone,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) source: Source,
    pub(super) lineage: Lineage,
    is_parked: bool,
    /// Where its bytes start. They end where the next entry's start.
    start: usize,
}

struct Queue {
    turns: u32,
    scale: Scale,
    /// The cost is in the high half and the entry in the low half, so ties go to the oldest.
    heap: BinaryHeap<Reverse<u64>>,
}

#[derive(Default)]
pub(super) struct Passive {
    entries: Vec<Entry>,
    bytes: Vec<u8>,
    queues: Vec<Queue>,
    /// Entries that go before all the queues.
    urgent: Vec<u32>,
    /// The queue whose turn it is, and how many clauses it has picked in this turn.
    turn: (usize, u32),
    count: usize,
    encoder: Encoder,
}

impl Passive {
    pub(super) fn new(queues: impl Iterator<Item = (u32, Scale)>) -> Self {
        let queues = queues.map(|(turns, scale)| Queue { turns, scale, heap: BinaryHeap::new() });
        Self { queues: queues.collect(), ..Self::default() }
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes.len() + self.entries.len() * (size_of::<Entry>() + 8 * self.queues.len())
    }

    /// Stores `literals`, at the cost of the clause that they `simplify_to`.
    pub(super) fn push(
        &mut self,
        terms: &Terms,
        source: Source,
        lineage: Lineage,
        literals: &[Literal],
        simplify_to: &[Literal],
    ) {
        let index = self.park(terms, source, lineage, literals);
        self.enqueue(terms, index, simplify_to);
    }

    /// Stores a clause that no queue sees until it is [unparked](Self::unpark).
    #[inline]
    pub(super) fn park(
        &mut self,
        terms: &Terms,
        source: Source,
        lineage: Lineage,
        literals: &[Literal],
    ) -> u32 {
        self.entries.push(Entry { source, lineage, is_parked: true, start: self.bytes.len() });
        if let Source::Generated(_) = source {
            self.encoder.encode(terms, literals, &mut self.bytes);
        }
        self.entries.len() as u32 - 1
    }

    pub(super) fn unpark(&mut self, terms: &mut Terms, index: u32) {
        let literals = self.literals(terms, self.entries[index as usize]);
        self.enqueue(terms, index, &literals);
    }

    /// Has the newest entry chosen before any queue's.
    pub(super) fn hurry(&mut self) {
        self.urgent.push(self.entries.len() as u32 - 1);
    }

    #[inline]
    fn enqueue(&mut self, terms: &Terms, index: u32, simplify_to: &[Literal]) {
        let entry = &mut self.entries[index as usize];
        let lineage = entry.lineage;
        entry.is_parked = false;
        self.count += 1;
        if simplify_to.is_empty() {
            self.urgent.push(index);
        }
        for queue in &mut self.queues {
            let cost = queue.scale.cost(terms, simplify_to, lineage);
            queue.heap.push(Reverse(u64::from(cost) << 32 | u64::from(index)));
        }
    }

    /// Takes the next clause of the queue whose turn it is.
    pub(super) fn pop(&mut self) -> Option<Entry> {
        while self.count > 0 {
            let index = match self.urgent.pop() {
                Some(index) => index,
                None => self.queues[self.turn.0].heap.pop()?.0 as u32,
            };
            let entry = self.entries[index as usize];
            if !matches!(entry.source, Source::Gone) {
                self.entries[index as usize].source = Source::Gone;
                self.count -= 1;
                return Some(entry);
            }
        }
        None
    }

    /// Counts a pick against the present turn. Clauses that prove redundant do not count.
    pub(super) fn advance(&mut self) {
        self.turn.1 += 1;
        if self.turn.1 >= self.queues[self.turn.0].turns {
            self.turn = ((self.turn.0 + 1) % self.queues.len(), 0);
        }
    }

    /// The literals of a generated entry.
    pub(super) fn literals(&self, terms: &mut Terms, entry: Entry) -> Vec<Literal> {
        decode(terms, &self.bytes[entry.start..])
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = Entry> {
        self.entries
            .iter()
            .copied()
            .filter(|entry| !entry.is_parked && !matches!(entry.source, Source::Gone))
    }

    /// Keeps about `target` clauses: those that the queues would pick first. No parked one stays.
    pub(super) fn shrink(&mut self, target: usize) {
        let is_here = |entry: &Entry| !matches!(entry.source, Source::Gone);
        let mut kept = vec![false; self.entries.len()];
        let turns: usize = self.queues.iter().map(|queue| queue.turns as usize).sum();
        let mut orders = Vec::new();
        for queue in &mut self.queues {
            let mut order: Vec<u64> = queue.heap.drain().map(|key| key.0).collect();
            order.retain(|&key| is_here(&self.entries[key as u32 as usize]));
            let share = (target * queue.turns as usize / turns).min(order.len());
            if share < order.len() {
                order.select_nth_unstable(share);
            }
            order[..share].iter().for_each(|&key| kept[key as u32 as usize] = true);
            orders.push(order);
        }
        self.urgent.iter().for_each(|&index| kept[index as usize] = true);
        let mut places = vec![u32::MAX; kept.len()];
        let (mut count, mut end) = (0, 0);
        for index in (0..kept.len()).filter(|&index| kept[index]) {
            let entry = self.entries[index];
            let next = self.entries.get(index + 1).map_or(self.bytes.len(), |next| next.start);
            self.bytes.copy_within(entry.start..next, end);
            self.entries[count] = Entry { start: end, ..entry };
            places[index] = count as u32;
            (count, end) = (count + 1, end + next - entry.start);
        }
        self.entries.truncate(count);
        self.bytes.truncate(end);
        self.count = self.entries().count();
        self.urgent.iter_mut().for_each(|index| *index = places[*index as usize]);
        for (queue, order) in self.queues.iter_mut().zip(orders) {
            let order = order.into_iter().filter(|&key| kept[key as u32 as usize]);
            let renumber = |key: u64| key >> 32 << 32 | u64::from(places[key as u32 as usize]);
            queue.heap.extend(order.map(|key| Reverse(renumber(key))));
        }
    }
}
