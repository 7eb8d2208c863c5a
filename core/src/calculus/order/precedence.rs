//! Precedences and weights of symbols, generated from how a problem uses them.

use std::cmp::Ordering;
use std::sync::Arc;

use dashu_int::ops::UnsignedAbs;

use crate::calculus::strategy::{PrecedenceKind, Strategy, WeightKind};
use crate::input::InputClause;
use crate::logic::{NumberSort, Role, Signature, Symbol, SymbolKind, Terms};

/// A total order on symbols, in which `$true` is least and `$false` next.
///
/// Symbols that are declared later are above all others.
#[derive(Clone, Debug, Default)]
pub struct Precedence {
    ranks: Arc<[u32]>,
}

/// How the clauses of a problem use each symbol.
pub(crate) struct Occurrences {
    pub(crate) count: Vec<u32>,
    pub(crate) in_goal: Vec<bool>,
}

impl Occurrences {
    pub(crate) fn new(terms: &Terms, clauses: &[InputClause]) -> Self {
        let symbols = terms.signature().symbols().len();
        let mut this = Self { count: vec![0; symbols], in_goal: vec![false; symbols] };
        for clause in clauses {
            for side in clause.literals.iter().flat_map(|literal| literal.sides()) {
                terms.walk(side, |term| {
                    if let Some(symbol) = terms.symbol(term) {
                        this.count[symbol.index()] += 1;
                        this.in_goal[symbol.index()] |= clause.role == Role::NegatedConjecture;
                    }
                    true
                });
            }
        }
        this
    }
}

impl Precedence {
    /// The precedence in which `ascending` come in this order, above all the other symbols.
    pub fn from_order(terms: &Terms, ascending: &[Symbol]) -> Self {
        let mut keys = vec![0; terms.signature().symbols().len()];
        for (place, symbol) in ascending.iter().enumerate() {
            keys[symbol.index()] = place + 1;
        }
        Self::by_key(terms, |symbol| keys[symbol.index()])
    }

    fn by_key<K: Ord>(terms: &Terms, key: impl Fn(Symbol) -> K) -> Self {
        let mut symbols: Vec<Symbol> = terms.signature().symbols().collect();
        symbols[2..].sort_by_cached_key(|&symbol| key(symbol));
        let mut ranks = vec![0; symbols.len()];
        for (rank, symbol) in symbols.into_iter().enumerate() {
            ranks[symbol.index()] = rank as u32;
        }
        Self { ranks: ranks.into() }
    }

    pub(crate) fn generate(terms: &Terms, uses: &Occurrences, strategy: &Strategy) -> Self {
        let signature = terms.signature();
        Self::by_key(terms, |symbol| {
            let arity = signature.parameters(symbol).len() as i64;
            let count = i64::from(uses.count[symbol.index()]);
            let in_goal = i64::from(uses.in_goal[symbol.index()]);
            let key = match strategy.precedence {
                PrecedenceKind::Rare => (0, -count, arity),
                PrecedenceKind::RareFunctions => (arity.min(1), -count, arity),
                PrecedenceKind::Frequent => (0, count, arity),
                PrecedenceKind::Arity => (0, arity, -count),
                PrecedenceKind::UnaryFirst => (i64::from(arity == 1), arity, -count),
                PrecedenceKind::LowArity => (0, -arity, -count),
                PrecedenceKind::GoalHigh => (in_goal, -count, arity),
                PrecedenceKind::GoalLow => (-in_goal, -count, arity),
                PrecedenceKind::Declared => (0, 0, 0),
                PrecedenceKind::Random => (0, strategy.shuffle(symbol.index() as u64) as i64, 0),
            };
            // A name for a term must be smaller than the term, or it would be unfolded again.
            let names_term = signature.kind(symbol) == SymbolKind::Definition
                && signature.result(symbol) != crate::logic::Type::BOOL;
            (!names_term, key)
        })
    }

    /// The same, but the symbols of each chain change places among themselves so that they ascend.
    pub(crate) fn respecting(self, chains: &[&[Symbol]]) -> Self {
        let mut ranks = self.ranks.to_vec();
        // Chains that share a symbol may undo each other's work, and for ever if they disagree.
        for chain in (0..chains.len().pow(2)).map(|round| chains[round % chains.len()]) {
            let mut places: Vec<_> = chain.iter().map(|it| ranks[it.index()]).collect();
            places.sort_unstable();
            chain.iter().zip(places).for_each(|(it, place)| ranks[it.index()] = place);
        }
        Self { ranks: ranks.into() }
    }

    /// A symbol's place, counting from 0 for the least.
    #[inline]
    pub fn rank(&self, symbol: Symbol) -> u32 {
        self.ranks.get(symbol.index()).copied().unwrap_or(symbol.0)
    }

    /// Compares two symbols.
    #[inline]
    pub fn compare(&self, left: Symbol, right: Symbol) -> Ordering {
        self.rank(left).cmp(&self.rank(right))
    }

    /// The same, but in a signature with `$int` numerals come just above `$false`, whenever they were declared. Among them the
    /// smaller denominator comes first, and then the value nearer to 0.
    #[inline]
    pub fn with_numerals(&self, signature: &Signature, left: Symbol, right: Symbol) -> Ordering {
        if left == right || signature.find_numbers(NumberSort::Integer).is_none() {
            return self.compare(left, right);
        }
        match [left, right].map(|it| signature.value(it)) {
            [Some(x), Some(y)] => (x.denominator().cmp(y.denominator()))
                .then_with(|| x.numerator().unsigned_abs().cmp(&y.numerator().unsigned_abs()))
                .then_with(|| y.cmp(x))
                .then_with(|| self.compare(left, right)),
            [Some(_), None] if right > Symbol::FALSE => Ordering::Less,
            [None, Some(_)] if left > Symbol::FALSE => Ordering::Greater,
            _ => self.compare(left, right),
        }
    }
}

/// Each symbol's weight for the Knuth–Bendix ordering. All are positive.
pub(crate) fn symbol_weights(
    terms: &Terms,
    uses: &Occurrences,
    precedence: &Precedence,
    strategy: &Strategy,
) -> Vec<u32> {
    let mut counts = uses.count.clone();
    counts.sort_unstable();
    counts.dedup();
    let weight = |symbol: Symbol| {
        let arity = terms.signature().parameters(symbol).len() as u32;
        let rarer_counts = counts.partition_point(|&count| count < uses.count[symbol.index()]);
        match strategy.weights {
            _ if terms.signature().kind(symbol) == SymbolKind::Truth => 1,
            _ if terms.signature().kind(symbol) == SymbolKind::Numeral => 1,
            WeightKind::Unit => 1,
            WeightKind::Arity => 1 + arity,
            WeightKind::Rare if arity == 0 => 1,
            WeightKind::Rare => (counts.len() - rarer_counts) as u32,
            WeightKind::Rank => precedence.rank(symbol),
            WeightKind::Random => 1 + strategy.shuffle(!(symbol.index() as u64)) as u32 % 4,
        }
    };
    terms.signature().symbols().map(weight).collect()
}
