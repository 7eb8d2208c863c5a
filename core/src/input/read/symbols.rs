//! What a name means.
//!
//! In an untyped problem, each arity of a name is a symbol of its own, and so are its uses as a
//! predicate and as a function. Both get a warning. In a typed problem a name has one type: the
//! declared one, or else the default type of its first use. In TFF it may be declared once for each
//! arity, again with a warning.

use delsup_tptp::{Error, Expr, Kind, Status, Warning, quote_word};
use rustc_hash::FxHashMap;

use crate::logic::{Logic, Printer, Signature, Symbol, SymbolKind, Terms, Type};

/// Where a word stands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Position {
    Atom,
    Term,
}

/// The names that [`Signature::find`] cannot tell apart, or does not know.
#[derive(Clone)]
pub(super) struct Symbols {
    pub(super) logic: Logic,
    /// By the first symbol of the name, the arity and the position.
    overloads: FxHashMap<(Symbol, usize, Position), Symbol>,
    objects: FxHashMap<Box<str>, Symbol>,
    /// What a number is in an untyped problem.
    pub(super) untyped_numerals: SymbolKind,
    /// Of the first name that is both a predicate and a function, the first with two arities, and
    /// the first number that is read as an object.
    pub(super) warnings: [Option<Warning>; 3],
}

impl Symbols {
    pub(super) fn new(signature: &Signature, logic: Logic) -> Self {
        let (overloads, objects, warnings) = Default::default();
        let untyped_numerals =
            if signature.has_numerals() { SymbolKind::Numeral } else { SymbolKind::NumberObject };
        let mut symbols = Self { logic, overloads, objects, untyped_numerals, warnings };
        signature.symbols().for_each(|symbol| symbols.remember(signature, symbol));
        symbols
    }

    fn remember(&mut self, signature: &Signature, symbol: Symbol) {
        let name = signature.name(symbol);
        match (signature.kind(symbol), signature.find(name)) {
            (SymbolKind::DistinctObject, _) => drop(self.objects.insert(name.into(), symbol)),
            (kind, Some(first)) if kind.is_word() && first != symbol => {
                let (arity, position) = usage(signature, symbol);
                self.overloads.insert((first, arity, position), symbol);
            }
            _ => {}
        }
    }

    pub(super) fn add(
        &mut self,
        signature: &mut Signature,
        name: Expr<'_>,
        parameters: &[Type],
        result: Type,
    ) -> Symbol {
        let kind = if is_object(name) { SymbolKind::DistinctObject } else { SymbolKind::Input };
        let spelling = name.spelling().unwrap_or_default();
        let symbol = signature.declare(spelling, kind, parameters, result);
        self.remember(signature, symbol);
        symbol
    }

    /// Enters a declaration, which may repeat an earlier one.
    pub(super) fn declare(
        &mut self,
        terms: &mut Terms,
        name: Expr<'_>,
        parameters: &[Type],
        result: Type,
    ) -> Result<(), Error> {
        let signature = terms.signature_mut();
        let ty = signature.arrow(parameters, result);
        let (signature, printer) = (terms.signature(), Printer::file(terms, self.logic));
        let old = self.find(signature, name, Position::Term);
        let cause = match old.map(|it| self.of_arity(signature, it, parameters.len())) {
            _ if is_object(name)
                && (result == Type::BOOL
                    || signature.number_sort(result).is_some()
                    || signature.split_arrow(ty).is_some()) =>
            {
                format!("a distinct object cannot have the type `{}`", printer.show_type(ty))
            }
            Some(old)
                if signature.parameters(old).len() != parameters.len()
                    && self.logic != Logic::HigherOrder =>
            {
                let (arity, before) = (parameters.len(), signature.parameters(old).len());
                let cause =
                    format!("`{name}` is declared with arity {arity} here, and {before} before");
                let error = name.error(Status::TypeError, cause);
                self.warnings[1]
                    .get_or_insert(Warning::new(error, "these are read as two symbols"));
                self.add(terms.signature_mut(), name, parameters, result);
                return Ok(());
            }
            Some(old) if signature.symbol_type(old) != ty => format!(
                "`{name}` is declared twice: as `{}`, and here as `{}`",
                printer.show_type(signature.symbol_type(old)),
                printer.show_type(ty),
            ),
            Some(_) => return Ok(()),
            None => {
                self.add(terms.signature_mut(), name, parameters, result);
                return Ok(());
            }
        };
        Err(name.error(Status::TypeError, cause))
    }

    /// The symbol at the head of a word or a distinct object, if there is one already.
    pub(super) fn find(
        &self,
        signature: &Signature,
        word: Expr<'_>,
        position: Position,
    ) -> Option<Symbol> {
        let name = word.spelling()?;
        if is_object(word) {
            return self.objects.get(name).copied();
        }
        let first = signature.find(name)?;
        match self.logic {
            _ if usage(signature, first) == (word.arity(), position) => Some(first),
            Logic::Untyped => self.overloads.get(&(first, word.arity(), position)).copied(),
            _ => Some(self.of_arity(signature, first, word.arity())),
        }
    }

    /// A symbol's namesake with this arity, or else the first of that name.
    fn of_arity(&self, signature: &Signature, symbol: Symbol, arity: usize) -> Symbol {
        let is_word = signature.kind(symbol).is_word();
        let first = signature.find(signature.name(symbol)).filter(|_| is_word).unwrap_or(symbol);
        let namesake = |position| self.overloads.get(&(first, arity, position)).copied();
        namesake(Position::Atom).or_else(|| namesake(Position::Term)).unwrap_or(first)
    }

    /// The symbol at the head of a word or a distinct object. It takes that many arguments.
    pub(super) fn resolve(
        &mut self,
        terms: &mut Terms,
        word: Expr<'_>,
        position: Position,
    ) -> Result<Symbol, Error> {
        let signature = terms.signature_mut();
        let Some(symbol) = self.find(signature, word, position) else {
            self.warn_of_namesake(signature, word, position);
            let result = if position == Position::Atom { Type::BOOL } else { Type::INDIVIDUAL };
            return Ok(self.add(signature, word, &vec![Type::INDIVIDUAL; word.arity()], result));
        };
        let (arity, used) = (signature.parameters(symbol).len(), word.arity());
        if arity == used {
            return Ok(symbol);
        }
        let cause = format!(
            "`{}` is used with arity {used} here, but its type `{}` gives it arity {arity}",
            quote_word(terms.signature().name(symbol)),
            terms.show_type(terms.signature().symbol_type(symbol)),
        );
        Err(word.error(Status::TypeError, cause))
    }

    /// `word` is about to become a new symbol.
    fn warn_of_namesake(&mut self, signature: &Signature, word: Expr<'_>, position: Position) {
        let name = word.spelling().unwrap_or_default();
        let Some(first) = signature.find(name).filter(|_| !is_object(word)) else { return };
        let ((arity, place), name) = (usage(signature, first), quote_word(name));
        self.warnings[usize::from(place == position)].get_or_insert_with(|| {
            let cause = match position {
                _ if place == position => {
                    format!("`{name}` has arity {} here, and {arity} before", word.arity())
                }
                Position::Atom => format!("`{name}` is a predicate here, and a function before"),
                Position::Term => format!("`{name}` is a function here, and a predicate before"),
            };
            Warning::new(word.error(Status::TypeError, cause), "these are read as two symbols")
        });
    }
}

fn is_object(word: Expr<'_>) -> bool {
    matches!(word.kind(), Kind::DistinctObject(_))
}

fn usage(signature: &Signature, symbol: Symbol) -> (usize, Position) {
    let is_predicate = signature.result(symbol) == Type::BOOL;
    (signature.parameters(symbol).len(), if is_predicate { Position::Atom } else { Position::Term })
}
