//! The numbers of a signature: their sorts, their numerals and the operations on them.

use dashu_int::{IBig, UBig};
use rustc_hash::FxHashMap;

use super::{Number, NumberSort, Operation, Signature, Symbol, SymbolKind, Term, Terms, Type};

#[derive(Clone, Debug, Default)]
pub(super) struct Numbers {
    sorts: [Option<Type>; 3],
    /// For each sort of numbers, and then for `$i`.
    numerals: [FxHashMap<Number, Symbol>; 4],
    /// By the sort of the arguments, and then by the operation.
    operations: [Vec<Option<Symbol>>; 3],
}

/// A real as a decimal, or as a fraction if that would not end.
fn spell_real(value: &Number) -> String {
    let (mut rest, mut places) = (value.denominator().clone(), 0);
    for prime in [2u8, 5] {
        places = places.max(rest.remove(&prime.into()).unwrap_or(0));
    }
    if !rest.is_one() {
        return value.to_string();
    }
    let places = places.max(1);
    let (sign, digits) = (value * Number::from(UBig::from(10u8).pow(places))).trunc().into_parts();
    let digits = digits.to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    format!("{}{whole}.{fraction}", if sign == dashu_int::Sign::Negative { "-" } else { "" })
}

impl Signature {
    /// A sort of numbers, which is added if it is new.
    pub fn numbers(&mut self, sort: NumberSort) -> Type {
        let ty = self.find_numbers(sort).unwrap_or_else(|| self.built_in_sort(sort.name()));
        *self.numbers.sorts[sort as usize].insert(ty)
    }

    /// A sort of numbers, if the signature has it.
    #[inline]
    pub fn find_numbers(&self, sort: NumberSort) -> Option<Type> {
        self.numbers.sorts[sort as usize]
    }

    /// The sort `$int`, which is added if it is new.
    pub fn integers(&mut self) -> Type {
        self.numbers(NumberSort::Integer)
    }

    /// Which sort of numbers a type is, if any.
    #[inline]
    pub fn number_sort(&self, ty: Type) -> Option<NumberSort> {
        NumberSort::ALL.into_iter().find(|&sort| self.find_numbers(sort) == Some(ty))
    }

    /// Whether TPTP defines a sort.
    pub(crate) fn is_built_in(&self, ty: Type) -> bool {
        ty <= Type::INDIVIDUAL || self.number_sort(ty).is_some()
    }

    /// The [numeral](SymbolKind::Numeral) for an integer in decimal, of any size, unless the text is
    /// none. Its sort is `$int` if the signature [has that](Self::integers), and otherwise `$i`.
    pub fn numeral(&mut self, text: &str) -> Option<Symbol> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        digits.bytes().all(|it| it.is_ascii_digit()).then_some(())?;
        let value = Number::from(text.parse::<IBig>().ok()?);
        let ty = self.find_numbers(NumberSort::Integer).unwrap_or(Type::INDIVIDUAL);
        Some(self.numeral_of(&value, ty, SymbolKind::Numeral))
    }

    /// The symbol for a value in a sort of numbers or in `$i`. A new one gets this `kind`.
    pub(crate) fn numeral_of(&mut self, value: &Number, ty: Type, kind: SymbolKind) -> Symbol {
        let sort = self.number_sort(ty);
        let table = sort.map_or(3, |it| it as usize);
        if let Some(&known) = self.numbers.numerals[table].get(value) {
            return known;
        }
        let name = match sort {
            Some(NumberSort::Real) => spell_real(value),
            Some(NumberSort::Rational) if value.is_int() => format!("{value}/1"),
            _ => value.to_string(),
        };
        let symbol = self.declare(&name, kind, &[], ty);
        self.symbols[symbol.index()].value = Some(value.clone().into());
        self.numbers.numerals[table].insert(value.clone(), symbol);
        symbol
    }

    /// The value of a numeral.
    #[inline]
    pub fn value(&self, symbol: Symbol) -> Option<&Number> {
        self.symbols[symbol.index()].value.as_deref()
    }

    /// The symbol of an operation on arguments of one sort, which is added if it is new.
    pub fn operation(&mut self, operation: Operation, sort: NumberSort) -> Symbol {
        let known = self.numbers.operations[sort as usize].get(operation as usize);
        if let Some(&Some(symbol)) = known {
            return symbol;
        }
        let parameters = vec![self.numbers(sort); operation.arity()];
        let result = operation.result(sort).map_or(Type::BOOL, |it| self.numbers(it));
        let kind = SymbolKind::Arithmetic(operation);
        let symbol = self.declare(operation.name(), kind, &parameters, result);
        let table = &mut self.numbers.operations[sort as usize];
        table.resize(Operation::ALL.len(), None);
        *table[operation as usize].insert(symbol)
    }

    /// Whether it has a numeral or a sort of numbers, which only some theories interpret.
    #[inline]
    pub fn has_numerals(&self) -> bool {
        let untyped = self.numbers.numerals[3].values().next();
        self.numbers.sorts != [None; 3]
            || untyped.is_some_and(|&it| self.kind(it) == SymbolKind::Numeral)
    }

    /// Whether it has an operation, `$rat` or `$real`, which fewer theories interpret.
    pub fn has_arithmetic(&self) -> bool {
        !self.numbers.operations[0].is_empty() || self.numbers.sorts[1..] != [None; 2]
    }

    /// The image of another signature's numeral or operation.
    pub(super) fn adopt_number(&mut self, theirs: &Self, symbol: Symbol) -> Option<Symbol> {
        match theirs.kind(symbol) {
            SymbolKind::Arithmetic(operation) => {
                Some(self.operation(operation, theirs.number_sort(theirs.parameters(symbol)[0])?))
            }
            SymbolKind::Numeral => {
                let sort = theirs.number_sort(theirs.result(symbol));
                let ty = sort.map_or(Type::INDIVIDUAL, |it| self.numbers(it));
                Some(self.numeral_of(theirs.value(symbol)?, ty, SymbolKind::Numeral))
            }
            _ => None,
        }
    }
}

impl Terms {
    /// The numeral for a value. Panics if the sort is `$int` and the value is no integer.
    pub fn number(&mut self, value: &Number, sort: NumberSort) -> Term {
        assert!(value.is_int() || sort != NumberSort::Integer, "{value} is no integer");
        let ty = self.signature.numbers(sort);
        let symbol = self.signature.numeral_of(value, ty, SymbolKind::Numeral);
        self.app(symbol, &[])
    }

    /// The value of a term that is a numeral.
    #[inline]
    pub fn value(&self, term: Term) -> Option<&Number> {
        self.signature.value(self.symbol(term)?)
    }

    /// The sort of a term that is a number.
    #[inline]
    pub fn number_sort(&self, term: Term) -> Option<NumberSort> {
        self.signature.number_sort(self.ty(term))
    }

    /// The operation at the top of a term, if it has all its arguments.
    #[inline]
    pub fn operation(&self, term: Term) -> Option<Operation> {
        match self.signature.kind(self.symbol(term)?) {
            SymbolKind::Arithmetic(it) if self.arity(term) >= it.arity() => Some(it),
            _ => None,
        }
    }

    /// An operation on some numbers of one sort. Panics unless the first argument is a number.
    pub fn operate(&mut self, operation: Operation, arguments: &[Term]) -> Term {
        let sort = self.number_sort(arguments[0]).expect("an operation takes numbers");
        let symbol = self.signature.operation(operation, sort);
        self.app(symbol, arguments)
    }
}
