//! The parts of TPTP files that clause sets and proofs share.

use std::collections::BTreeSet;
use std::fmt::{Formatter, Result};

use super::Printer;
use crate::logic::{Literal, Logic, Role, Symbol, SymbolKind, Term, Terms, Type};

impl Role {
    /// How TPTP spells it.
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Axiom => "axiom",
            Self::Definition => "definition",
            Self::Hypothesis => "hypothesis",
            Self::Conjecture => "conjecture",
            Self::NegatedConjecture => "negated_conjecture",
        }
    }
}

impl Logic {
    pub(crate) fn formula_keyword(self) -> &'static str {
        match self {
            Self::Untyped => "fof",
            Self::ManySorted => "tff",
            Self::HigherOrder => "thf",
        }
    }

    pub(crate) fn clause_keyword(self) -> &'static str {
        match self {
            Self::Untyped => "cnf",
            Self::ManySorted => "tcf",
            Self::HigherOrder => "thf",
        }
    }
}

impl<'a> Printer<'a> {
    /// The printer for a file in this logic.
    pub(crate) fn file(terms: &'a Terms, logic: Logic) -> Self {
        match logic {
            Logic::HigherOrder => Self::thf(terms),
            _ => Self { all_sorts: logic != Logic::Untyped, ..Self::tptp(terms) },
        }
    }

    /// A clause as the formula of a statement.
    pub(crate) fn stated_clause(
        self,
        out: &mut Formatter<'_>,
        logic: Logic,
        literals: &[Literal],
    ) -> Result {
        match logic {
            Logic::Untyped => self.clause(out, literals),
            Logic::ManySorted | Logic::HigherOrder => self.closed_clause(out, literals),
        }
    }

    /// Declares the sorts and symbols of `used`, if the logic has types. `name` names each statement.
    pub(crate) fn declarations(
        self,
        out: &mut Formatter<'_>,
        logic: Logic,
        used: impl FnOnce() -> Vocabulary,
        name: impl Fn(usize) -> String,
    ) -> Result {
        if logic == Logic::Untyped {
            return Ok(());
        }
        let (sorts, symbols) = used().declared(self.terms);
        let keyword = logic.formula_keyword();
        for (&sort, number) in sorts.iter().zip(1..) {
            let sort = self.show_type(sort);
            writeln!(out, "{keyword}({}, type, {sort}: $tType).", name(number))?;
        }
        for (&symbol, number) in symbols.iter().zip(sorts.len() + 1..) {
            write!(out, "{keyword}({}, type, ", name(number))?;
            self.symbol(out, symbol)?;
            let ty = self.terms.signature().symbol_type(symbol);
            writeln!(out, ": {}).", self.show_type(ty))?;
        }
        Ok(())
    }
}

/// What a file mentions.
pub(crate) struct Vocabulary {
    terms: Vec<Term>,
    /// Besides those of the terms.
    pub(crate) symbols: BTreeSet<Symbol>,
    pub(crate) types: BTreeSet<Type>,
}

impl Vocabulary {
    pub(crate) fn of(terms: Vec<Term>) -> Self {
        Self { terms, symbols: BTreeSet::new(), types: BTreeSet::new() }
    }

    /// The sorts and symbols, without those that TPTP defines.
    fn declared(self, terms: &Terms) -> (BTreeSet<Type>, BTreeSet<Symbol>) {
        let (Self { terms: mut pending, mut symbols, mut types }, signature) =
            (self, terms.signature());
        types.extend(symbols.iter().map(|&symbol| signature.symbol_type(symbol)));
        let mut seen = vec![false; terms.capacity()];
        while let Some(term) = pending.pop() {
            if !std::mem::replace(&mut seen[term.index()], true) {
                types.insert(terms.head_type(term));
                symbols.extend(terms.symbol(term));
                pending.extend_from_slice(terms.arguments(term));
            }
        }
        // The parts of a type are older than the type.
        let mut sorts = BTreeSet::new();
        while let Some(ty) = types.pop_last() {
            match signature.split_arrow(ty) {
                Some((from, to)) => types.extend([from, to]),
                None => sorts.extend((!signature.is_built_in(ty)).then_some(ty)),
            }
        }
        symbols.retain(|&symbol| match signature.kind(symbol) {
            SymbolKind::DistinctObject => signature.result(symbol) != Type::INDIVIDUAL,
            kind => kind.is_word(),
        });
        (sorts, symbols)
    }
}
