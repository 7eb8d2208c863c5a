//! The passive set and its encoding.

use super::codec::{Encoder, decode};
use super::log::Inference;
use super::passive::{Passive, Source};
use super::weights::Scale;
use crate::calculus::{ClauseId, Lineage};
use crate::rules::RuleId;
use crate::testing::random::{Random, small_signature};
use crate::{Literal, Queue, SymbolKind, Terms, Type};

/// The clause with its variables numbered by first occurrence.
fn renumbered(terms: &mut Terms, clause: &[Literal]) -> Vec<Literal> {
    let variables = terms.variables(clause.iter().flat_map(|literal| literal.sides()));
    let mut renumber = |side| {
        terms.substitute(side, |terms, it| {
            let place = variables.iter().position(|old| Some(old.0) == terms.as_variable(it));
            terms.variable(place.unwrap() as u32, terms.ty(it))
        })
    };
    clause.iter().map(|literal| literal.map(&mut renumber)).collect()
}

fn assert_round_trip(encoder: &mut Encoder, terms: &mut Terms, clause: &[Literal]) -> usize {
    let mut bytes = Vec::new();
    encoder.encode(terms, clause, &mut bytes);
    assert_eq!(decode(terms, &bytes), renumbered(terms, clause));
    bytes.len()
}

#[test]
fn clauses_survive_encoding() {
    let (random, terms) = (&mut Random::new(1), &mut small_signature());
    // Enough symbols for codes of two bytes.
    for number in 0..100 {
        let parameters = &[Type::INDIVIDUAL; 2][..number % 3];
        terms.signature_mut().fresh("s", SymbolKind::Input, parameters, Type::INDIVIDUAL);
    }
    let encoder = &mut Encoder::default();
    for _ in 0..2000 {
        let literal = |_| {
            let literal = random.literal(terms, 4);
            Literal { constraint: !literal.positive && random.below(2) == 0, ..literal }
        };
        let clause: Vec<_> = (0..4).map(literal).collect();
        assert_round_trip(encoder, terms, &clause[..random.below(5)]);
    }
}

#[test]
fn deep_shared_and_higher_order_terms_survive_encoding() {
    let (terms, encoder) = (&mut small_signature(), &mut Encoder::default());
    let [f, g] = ["f", "g"].map(|name| terms.signature().find(name).unwrap());
    let x = terms.variable(7, Type::INDIVIDUAL);
    let deep = (0..50_000).fold(x, |below, _| terms.app(g, &[below]));
    assert_round_trip(encoder, terms, &[Literal::new(true, deep, x)]);
    let wide = (0..200).fold(x, |below, _| terms.app(f, &[below, below]));
    for _ in 0..2 {
        assert!(assert_round_trip(encoder, terms, &[Literal::new(false, wide, wide)]) < 2000);
    }
    let (partial, bound) = (terms.app(f, &[x]), terms.bound(0, Type::INDIVIDUAL));
    let function = terms.variable(3, terms.ty(partial));
    let applied = terms.apply(function, &[bound]);
    let body = terms.app(f, &[bound, applied]);
    let abstraction = terms.lambda(Type::INDIVIDUAL, body);
    assert_round_trip(encoder, terms, &[Literal::constraint(abstraction, partial)]);
}

/// A passive set with an age queue and a size queue, and a list that it must agree with.
struct Model {
    passive: Passive,
    /// Oldest first. Each clause's number is its entry's depth.
    clauses: Vec<(u16, Vec<Literal>)>,
}

impl Model {
    /// The numbers in the order in which the size queue picks them.
    fn by_size(&self, terms: &Terms) -> Vec<u16> {
        let scale = Scale::new(Queue::Size, terms, &[], &[], 100);
        let mut clauses: Vec<_> = self.clauses.iter().collect();
        clauses.sort_by_key(|(_, clause)| scale.cost(terms, clause, Lineage::default()));
        clauses.into_iter().map(|it| it.0).collect()
    }

    fn shrink(&mut self, terms: &Terms, target: usize) {
        self.passive.shrink(target);
        let oldest = self.clauses.iter().take(target / 3).map(|it| it.0);
        let kept: Vec<_> =
            oldest.chain(self.by_size(terms).into_iter().take(2 * target / 3)).collect();
        self.clauses.retain(|it| kept.contains(&it.0));
    }

    fn pop(&mut self, terms: &mut Terms, by_age: bool) {
        let number = if by_age { self.clauses[0].0 } else { self.by_size(terms)[0] };
        let expected = self.clauses.remove(self.clauses.partition_point(|it| it.0 < number));
        let entry = self.passive.pop().unwrap();
        assert_eq!((entry.lineage.depth, self.passive.literals(terms, entry)), expected);
        self.passive.advance();
    }
}

#[test]
fn queues_take_turns_and_shrinking_keeps_the_best_of_each() {
    let (random, terms) = (&mut Random::new(2), &mut small_signature());
    let queues = [(1, Queue::Age), (2, Queue::Size)];
    let scales = queues.map(|(turns, queue)| (turns, Scale::new(queue, terms, &[], &[], 100)));
    let mut model = Model { passive: Passive::new(scales.into_iter()), clauses: Vec::new() };
    let source = Source::Generated(Inference { rule: RuleId::SUP, premises: [ClauseId(0); 2] });
    let mut picks = 0;
    for depth in 0..5000 {
        if random.below(100) == 0 {
            model.shrink(terms, random.below(model.clauses.len() + 5));
        } else if random.below(3) == 0 && !model.clauses.is_empty() {
            model.pop(terms, picks % 3 == 0);
            picks += 1;
        } else {
            let clause = [random.literal(terms, 2)];
            let clause = renumbered(terms, &clause);
            let lineage = Lineage { depth, ..Lineage::default() };
            model.passive.push(terms, source, lineage, &clause, &clause);
            model.clauses.push((depth, clause));
        }
        assert_eq!(model.passive.count(), model.clauses.len());
    }
    let clause = [random.literal(terms, 2)];
    model.passive.push(terms, source, Lineage { depth: 9999, ..Lineage::default() }, &clause, &[]);
    model.passive.shrink(0);
    assert_eq!(model.passive.pop().unwrap().lineage.depth, 9999, "a refutation is never dropped");
    assert!(model.passive.pop().is_none());
}
