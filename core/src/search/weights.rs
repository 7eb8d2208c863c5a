//! What a clause costs in each queue of passive clauses.

use rustc_hash::FxHashSet;

use crate::calculus::Lineage;
use crate::{Head, InputClause, Literal, Queue, Role, Term, Terms};

/// What an ordinary symbol costs. Everything else is relative to it.
const UNIT: u32 = 10;
/// Sides that are larger than this as trees cost their size.
const MAX_WALKED: u32 = 1000;
/// Added to the cost of a clause that a queue picks only when it has no other.
const LAST_RESORT: u32 = 1 << 24;

pub(super) struct Scale {
    queue: Queue,
    variable: u32,
    /// By symbol. Later symbols cost [`UNIT`].
    symbols: Vec<u32>,
    /// Ground terms that cost as much as one symbol.
    cheap_terms: FxHashSet<Term>,
    /// In tenths: what the heavier side of a literal and a positive literal are multiplied by.
    heavier_side: u32,
    positive: u32,
    literal: u32,
    /// In hundredths: what a constraint is multiplied by.
    constraint: u32,
}

impl Scale {
    /// Each clause comes with its distance from the goal.
    pub(super) fn new(
        queue: Queue,
        terms: &Terms,
        clauses: &[InputClause],
        distances: &[u8],
        constraint: u32,
    ) -> Self {
        let (variable, goal_symbol, heavier_side, positive, literal) = match queue {
            Queue::Age | Queue::Depth | Queue::Size => (10, 10, 10, 10, 0),
            Queue::Refined | Queue::Negative => (5, 10, 15, 11, 0),
            Queue::Ground => (20, 10, 10, 10, 0),
            Queue::Goal => (6, 5, 15, 10, 0),
            Queue::GoalOnly => (10, 1, 15, 15, 0),
            Queue::GoalTerms => (7, 8, 10, 10, 0),
            Queue::Support | Queue::Near | Queue::Relevant => (7, 10, 10, 10, 0),
            Queue::Short => (7, 10, 10, 10, 40),
        };
        let mut symbols = vec![UNIT; terms.signature().symbols().len()];
        let mut cheap_terms = FxHashSet::default();
        if queue == Queue::Near {
            symbols.fill(4 * UNIT);
        }
        for (clause, &distance) in clauses.iter().zip(distances) {
            let is_goal = clause.role == Role::NegatedConjecture;
            let cost = match queue {
                Queue::Near => (4 + 4 * u32::from(distance)).min(3 * UNIT),
                _ if is_goal => goal_symbol,
                _ => continue,
            };
            for side in clause.literals.iter().flat_map(|literal| literal.sides()) {
                terms.walk(side, |term| {
                    if let Some(symbol) = terms.symbol(term) {
                        symbols[symbol.index()] = symbols[symbol.index()].min(cost);
                    }
                    if queue == Queue::GoalTerms && terms.is_ground(term) {
                        cheap_terms.insert(term);
                    }
                    true
                });
            }
        }
        symbols[0] = 0;
        Self { queue, variable, symbols, cheap_terms, heavier_side, positive, literal, constraint }
    }

    pub(super) fn cost(&self, terms: &Terms, literals: &[Literal], lineage: Lineage) -> u32 {
        if self.queue == Queue::Age {
            return 0;
        }
        let costs = literals.iter().map(|&literal| self.literal(terms, literal));
        let cost = costs.fold(0, u32::saturating_add).min(LAST_RESORT - 1);
        let unless = |preferred: bool| if preferred { cost } else { cost + LAST_RESORT };
        match self.queue {
            Queue::Depth => u32::from(lineage.depth) << 16 | cost.min(0xffff),
            Queue::Support => unless(lineage.from_goal),
            Queue::Negative => unless(literals.iter().all(|literal| !literal.positive)),
            Queue::Relevant => {
                cost * (2 + u32::from(lineage.distance.min(8)) + 2 * u32::from(!lineage.from_goal))
            }
            _ => cost,
        }
    }

    #[inline]
    fn literal(&self, terms: &Terms, literal: Literal) -> u32 {
        let [left, right] = literal.sides().map(|side| match terms.size(side) {
            size if size > MAX_WALKED => size.min(1 << 16) * UNIT,
            _ => self.term(terms, side),
        });
        let cost = left.max(right) * self.heavier_side / 10 + left.min(right) + self.literal;
        match (literal.positive, literal.constraint) {
            (true, _) => cost * self.positive / 10,
            (_, true) => {
                (u64::from(cost) * u64::from(self.constraint) / 100).min(LAST_RESORT.into()) as u32
            }
            _ => cost,
        }
    }

    fn term(&self, terms: &Terms, term: Term) -> u32 {
        let arguments = terms.arguments(term);
        let head = match terms.symbol(term) {
            Some(_)
                if !self.cheap_terms.is_empty()
                    && terms.is_ground(term)
                    && self.cheap_terms.contains(&term) =>
            {
                return UNIT / 2;
            }
            Some(symbol) => {
                let nests = if terms.is_syntactic(term) { 0 } else { extra_arguments(terms, term) };
                self.symbols.get(symbol.index()).copied().unwrap_or(UNIT) * (1 + nests)
            }
            // An applied variable unifies with nearly everything, so it must not look cheap.
            None if !arguments.is_empty() && matches!(terms.head(term), Head::Variable(_)) => {
                2 * UNIT
            }
            None => self.variable,
        };
        arguments.iter().fold(head, |cost, &argument| cost + self.term(terms, argument))
    }
}

/// How many more symbols a flat sum has when it is written as a nest.
fn extra_arguments(terms: &Terms, term: Term) -> u32 {
    let declared =
        terms.symbol(term).map_or(0, |symbol| terms.signature().parameters(symbol).len());
    terms.arity(term).saturating_sub(declared) as u32
}
