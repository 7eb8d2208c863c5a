//! The parts of TPTP files that clause sets and proofs share.

use std::collections::BTreeSet;
use std::fmt::{Formatter, Result};

use delsup_tptp::quote_word;

use super::{Printer, separate};
use crate::logic::{Literal, Logic, Role, Symbol, SymbolKind, Term, Terms, Type, TypeKind};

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
        let (signature, mut number) = (self.terms.signature(), 0);
        let mut open = |out: &mut Formatter<'_>, logic: Logic| {
            number += 1;
            write!(out, "{}({}, type, ", logic.formula_keyword(), name(number))
        };
        for &sort in &sorts {
            open(out, logic)?;
            writeln!(out, "{}: $tType).", self.show_type(sort))?;
        }
        for (constructor, &arity) in signature.constructors() {
            open(out, logic)?;
            let kinds = match logic {
                Logic::ManySorted if arity > 1 => {
                    format!("({})", vec!["$tType"; arity].join(" * "))
                }
                _ => vec!["$tType"; arity].join(" > "),
            };
            writeln!(out, "{}: {kinds} > $tType).", quote_word(constructor))?;
        }
        let mut schemes = BTreeSet::new();
        for &symbol in &symbols {
            let is_instance = !signature.type_arguments(symbol).is_empty();
            let scheme = signature.scheme(signature.name(symbol)).filter(|_| is_instance);
            if is_instance && !schemes.insert(signature.name(symbol)) {
                continue;
            }
            // A first-order proof may copy a formula in which such a symbol is reduced away.
            let ty = scheme.map_or(signature.symbol_type(symbol), |it| it.ty);
            let is_arrow = |&ty: &Type| signature.split_arrow(ty).is_some();
            let logic = if signature.uncurry(ty).0.iter().any(is_arrow) {
                Logic::HigherOrder
            } else {
                logic
            };
            open(out, logic)?;
            self.symbol(out, symbol)?;
            let variables = scheme.map_or(&[][..], |it| &it.variables);
            Self::file(self.terms, logic).declared_type(out, variables, ty)?;
        }
        Ok(())
    }

    /// The end of a symbol's declaration.
    fn declared_type(self, out: &mut Formatter<'_>, variables: &[Type], ty: Type) -> Result {
        if variables.is_empty() {
            return writeln!(out, ": {}).", self.show_type(ty));
        }
        out.write_str(": !>[")?;
        separate(out, variables, ",", |out, &it| write!(out, "{}:$tType", self.show_type(it)))?;
        match self.terms.signature().split_arrow(ty) {
            Some(_) => writeln!(out, "]: ({})).", self.show_type(ty)),
            None => writeln!(out, "]: {}).", self.show_type(ty)),
        }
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
        let mut seen = vec![false; terms.capacity()];
        while let Some(term) = pending.pop() {
            if !std::mem::replace(&mut seen[term.index()], true) {
                types.insert(terms.head_type(term));
                symbols.extend(terms.symbol(term));
                pending.extend_from_slice(terms.arguments(term));
            }
        }
        for &symbol in &symbols {
            types.insert(signature.symbol_type(symbol));
            types.extend(signature.type_arguments(symbol));
        }
        // The parts of a type are older than the type.
        let mut sorts = BTreeSet::new();
        while let Some(ty) = types.pop_last() {
            match signature.type_kind(ty) {
                TypeKind::Sort(_) => sorts.extend((!signature.is_built_in(ty)).then_some(ty)),
                kind => types.extend(kind.parts()),
            }
        }
        symbols.retain(|&symbol| match signature.kind(symbol) {
            SymbolKind::DistinctObject => signature.result(symbol) != Type::INDIVIDUAL,
            kind => kind.is_word(),
        });
        (sorts, symbols)
    }
}
