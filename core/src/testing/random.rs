//! Seeded random first-order terms over any signature.

use crate::logic::{Arguments, Symbol, SymbolKind, Term, Terms, Type};

/// Two of these share a bit of a term's variable mask.
const VARIABLES: [u32; 4] = [0, 1, 2, 32];

pub(crate) struct Random(u64);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A number below `bound`, by SplitMix64.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let x = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((x ^ x >> 31) % bound as u64) as usize
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A term no higher than `depth`. It is ground unless `open`, or a sort has no constant.
    pub(crate) fn term(&mut self, terms: &mut Terms, ty: Type, depth: u32, open: bool) -> Term {
        let is_leaf = depth == 0 || self.below(5) == 0;
        let mut symbols = functions(terms);
        symbols.retain(|&symbol| {
            let signature = terms.signature();
            signature.result(symbol) == ty && (!is_leaf || signature.parameters(symbol).is_empty())
        });
        if symbols.is_empty() || (open && is_leaf && self.below(3) > 0) {
            return terms.variable(self.pick(&VARIABLES) + 64 * ty.0.saturating_sub(1), ty);
        }
        let symbol = self.pick(&symbols);
        let arguments = self.arguments(terms, symbol, depth.saturating_sub(1), open);
        terms.app(symbol, &arguments)
    }

    pub(crate) fn arguments(
        &mut self,
        terms: &mut Terms,
        symbol: Symbol,
        depth: u32,
        open: bool,
    ) -> Arguments {
        let parameters = terms.signature().parameters(symbol).to_vec();
        parameters.into_iter().map(|ty| self.term(terms, ty, depth, open)).collect()
    }

    /// The instances of some terms under one substitution.
    pub(crate) fn instances<const N: usize>(
        &mut self,
        terms: &mut Terms,
        of: [Term; N],
        open: bool,
    ) -> [Term; N] {
        let mut values = rustc_hash::FxHashMap::default();
        of.map(|term| {
            terms.substitute(term, |terms, variable| {
                let ty = terms.ty(variable);
                *values.entry(variable).or_insert_with(|| self.term(terms, ty, 1, open))
            })
        })
    }

    /// A term that differs from `term` in one subterm, or not at all.
    pub(crate) fn neighbour(&mut self, terms: &mut Terms, term: Term) -> Term {
        let mut arguments = Arguments::from_slice(terms.arguments(term));
        if arguments.is_empty() || (terms.ty(term) != Type::BOOL && self.below(4) == 0) {
            return self.term(terms, terms.ty(term), 1, true);
        }
        let place = self.below(arguments.len());
        arguments[place] = self.neighbour(terms, arguments[place]);
        terms.with_arguments(term, &arguments)
    }
}

/// Every symbol but `$true` and `$false`.
pub(crate) fn functions(terms: &Terms) -> Vec<Symbol> {
    let signature = terms.signature();
    signature.symbols().filter(|&symbol| signature.kind(symbol) != SymbolKind::Truth).collect()
}

/// A small signature with two sorts and two predicates.
#[cfg(test)]
pub(crate) fn small_signature() -> Terms {
    let mut terms = Terms::default();
    let signature = terms.signature_mut();
    let (i, o, s) = (Type::INDIVIDUAL, Type::BOOL, signature.sort("s"));
    let symbols: [(_, &[Type], _); 9] = [
        ("a", &[], i),
        ("f", &[i, i], i),
        ("b", &[], i),
        ("g", &[i], i),
        ("h", &[i, s, i], i),
        ("c", &[], s),
        ("k", &[i], s),
        ("p", &[i], o),
        ("q", &[i, i], o),
    ];
    for (name, parameters, result) in symbols {
        signature.declare(name, SymbolKind::Input, parameters, result);
    }
    terms
}

#[cfg(test)]
impl Random {
    /// An open term of the default sort.
    pub(crate) fn individual(&mut self, terms: &mut Terms, depth: u32) -> Term {
        self.term(terms, Type::INDIVIDUAL, depth, true)
    }

    /// An open literal over [`small_signature`].
    pub(crate) fn literal(&mut self, terms: &mut Terms, depth: u32) -> crate::logic::Literal {
        let positive = self.below(2) == 0;
        if self.below(2) == 0 {
            let predicate = terms.signature().find(self.pick(&["p", "q"])).unwrap();
            let arguments = self.arguments(terms, predicate, depth, true);
            return crate::logic::Literal::atom(positive, terms.app(predicate, &arguments));
        }
        crate::logic::Literal::new(
            positive,
            self.individual(terms, depth),
            self.individual(terms, depth),
        )
    }
}
