//! The indices for subsumption and subsumption resolution.
//!
//! Each literal of a subsuming clause matches one of the other clause, whatever their signs. So one
//! literal can stand for the clause, and a few bits rule out most of the pairs that it lets through.

use slotmap::SecondaryMap;

use super::sketch::Paths;
use super::subsume::{MAX_LENGTH, Verdict, compare};
use super::{Draft, Fate, Scope};
use crate::calculus::index::Tree;
use crate::calculus::infer::{Clause, ClauseId};
use crate::logic::{Literal, Matching, Term, Terms};
use crate::record::RuleId;

/// Bits for what a clause contains, which its instances contain too.
#[derive(Clone, Copy, Default)]
struct Sketch {
    paths: Paths,
    /// Predicates, each with its sign.
    heads: u32,
}

impl Sketch {
    fn of(terms: &Terms, literals: &[Literal]) -> Self {
        let mut sketch = Self::default();
        for literal in literals {
            let predicate = terms.symbol(literal.left).filter(|_| literal.is_atom());
            let head = predicate.map_or(0, |symbol| symbol.0);
            sketch.heads |= 1 << ((2 * head + u32::from(literal.positive)) % 32);
            for side in literal.sides() {
                sketch.paths.add(terms, side, head);
            }
        }
        sketch
    }

    /// Resolution may turn one sign.
    #[inline]
    fn may_simplify(self, other: Self) -> bool {
        self.paths.within(other.paths) && (self.heads & !other.heads).count_ones() <= 1
    }
}

#[derive(Default)]
pub(super) struct Subsumers {
    /// Each clause that is no unit, under its most telling literal.
    by_one_literal: Tree<ClauseId>,
    by_every_literal: Tree<ClauseId>,
    sketches: SecondaryMap<ClauseId, Sketch>,
    matching: Matching,
}

/// The literal that has the fewest instances, by a guess.
fn most_telling(terms: &Terms, literals: &[Literal]) -> Option<Literal> {
    literals.iter().copied().max_by_key(|literal| {
        let mut symbols = 0;
        for side in literal.sides() {
            terms.walk(side, |term| {
                symbols += u32::from(terms.symbol(term).is_some());
                symbols < 16
            });
        }
        // Later symbols tend to be rarer.
        (symbols, terms.symbol(literal.left))
    })
}

fn directions(literal: Literal) -> impl Iterator<Item = [Term; 2]> {
    [literal.sides(), [literal.right, literal.left]]
        .into_iter()
        .filter(|sides| sides[0] != Term::TRUE)
}

impl Subsumers {
    pub(super) fn insert(&mut self, terms: &Terms, clause: &Clause) {
        let literals = &clause.literals[..];
        if literals.len() > MAX_LENGTH {
            return;
        }
        self.sketches.insert(clause.id, Sketch::of(terms, literals));
        for literal in literals {
            self.by_every_literal.insert(terms, &literal.sides(), clause.id);
        }
        if let Some(literal) = most_telling(terms, literals).filter(|_| literals.len() > 1) {
            self.by_one_literal.insert(terms, &literal.sides(), clause.id);
        }
    }

    pub(super) fn forward(&mut self, scope: &mut Scope<'_>, draft: &mut Draft) -> Fate {
        if draft.literals.len() > MAX_LENGTH {
            return Fate::Unchanged;
        }
        let terms = &scope.context.terms;
        let sketch = Sketch::of(terms, &draft.literals);
        let mut candidates = Vec::new();
        for key in draft.literals.iter().flat_map(|&literal| directions(literal)) {
            self.by_one_literal.generalisations(terms, &key, &mut candidates);
        }
        self.sift(scope, &mut candidates, |candidate| candidate.may_simplify(sketch));
        for id in candidates {
            match self.simplify(scope, &scope.clauses[id], draft) {
                Fate::Unchanged => {}
                fate => {
                    scope.log.rely_on(scope.clauses[id].assumes);
                    return fate;
                }
            }
        }
        Fate::Unchanged
    }

    pub(super) fn backward(
        &mut self,
        scope: &mut Scope<'_>,
        given: &Clause,
    ) -> Vec<(ClauseId, Option<Draft>)> {
        let terms = &scope.context.terms;
        let mut redundant = Vec::new();
        let literal =
            most_telling(terms, &given.literals).filter(|_| given.literals.len() <= MAX_LENGTH);
        let Some(literal) = literal else { return redundant };
        let sketch = self.sketches[given.id];
        let mut candidates = Vec::new();
        for key in directions(literal) {
            self.by_every_literal.instances(terms, &key, &mut candidates);
        }
        self.sift(scope, &mut candidates, |candidate| sketch.may_simplify(candidate));
        let mut draft = Draft::default();
        for id in candidates.into_iter().filter(|&id| id != given.id) {
            draft.literals.clone_from(&scope.clauses[id].literals);
            draft.record = Some(scope.clauses[id].record);
            draft.serial = scope.clauses[id].lineage.serial;
            match self.simplify(scope, given, &mut draft) {
                Fate::Redundant => redundant.push((id, None)),
                Fate::Changed => redundant.push((id, Some(draft.clone()))),
                Fate::Unchanged | Fate::Split(..) => {}
            }
        }
        redundant
    }

    fn sift(
        &self,
        scope: &Scope<'_>,
        candidates: &mut Vec<ClauseId>,
        passes: impl Fn(Sketch) -> bool,
    ) {
        candidates.retain(|&id| {
            self.sketches.get(id).is_some_and(|&it| passes(it)) && scope.clauses.is_active(id)
        });
        scope.clauses.sort(candidates);
    }

    fn simplify(&mut self, scope: &mut Scope<'_>, by: &Clause, draft: &mut Draft) -> Fate {
        let rules = [RuleId::SUBSUMPTION, RuleId::SUBSUMPTION_RESOLUTION];
        let allowed = rules.map(|rule| scope.rules.is_on(rule));
        if by.literals.len() > draft.literals.len() || !scope.context.clock.tick() {
            return Fate::Unchanged;
        }
        let has_sealed = draft.literals.iter().any(|&it| scope.context.is_sealed(it));
        let verdict = scope.context.match_onto(has_sealed, |context| {
            compare(context, &mut self.matching, &by.literals, &draft.literals, allowed)
        });
        if verdict.is_some() {
            scope.credit(by.id);
        }
        match verdict {
            None => Fate::Unchanged,
            Some(Verdict::Subsumes) => scope.delete(draft, RuleId::SUBSUMPTION),
            Some(Verdict::Resolves(index)) => {
                draft.literals.remove(index);
                let instance = scope.instance(by.id, &self.matching);
                scope.note(draft, RuleId::SUBSUMPTION_RESOLUTION, vec![instance])
            }
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.by_one_literal.bytes() + self.by_every_literal.bytes()
    }
}
