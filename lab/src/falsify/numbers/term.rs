//! Terms and clauses over numbers, apart from the prover's.

use std::collections::BTreeMap;
use std::fmt;

use delsup_core::{self as prover, Number, NumberSort, SymbolKind, Terms};

use crate::falsify::bridge::{MAX_SIZE, size};
use crate::falsify::show::join;

/// `None` is the sort of atoms.
pub(super) type Sort = Option<NumberSort>;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Head {
    Variable(u32),
    Value(Number),
    /// `=`, or what TPTP spells with a `$`.
    Operation(&'static str),
    Symbol(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Term {
    pub(super) head: Head,
    pub(super) sort: Sort,
    pub(super) arguments: Vec<Term>,
}

impl Term {
    pub(super) fn leaf(head: Head, sort: NumberSort) -> Self {
        Self { head, sort: Some(sort), arguments: Vec::new() }
    }

    pub(super) fn value(value: impl Into<Number>, sort: NumberSort) -> Self {
        Self::leaf(Head::Value(value.into()), sort)
    }

    pub(super) fn operation(
        name: &'static str,
        sort: Sort,
        arguments: impl Into<Vec<Self>>,
    ) -> Self {
        Self { head: Head::Operation(name), sort, arguments: arguments.into() }
    }

    /// It comes first itself.
    pub(super) fn subterms(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.arguments.iter().flat_map(Self::subterms)).collect()
    }

    pub(super) fn replace(&self, from: &Self, to: &Self) -> Self {
        let arguments = self.arguments.iter().map(|it| it.replace(from, to)).collect();
        if self == from {
            to.clone()
        } else {
            Self { head: self.head.clone(), sort: self.sort, arguments }
        }
    }

    /// Nothing is read that has a new symbol, a λ or another sort.
    fn read(terms: &Terms, theirs: prover::Term) -> Option<Self> {
        let sort = terms.number_sort(theirs);
        (sort.is_some() || terms.ty(theirs) == prover::Type::BOOL).then_some(())?;
        let arguments = terms.arguments(theirs).iter().map(|&it| Self::read(terms, it));
        let arguments: Vec<_> = arguments.collect::<Option<_>>()?;
        arguments.iter().all(|it| it.sort.is_some()).then_some(())?;
        let head = match terms.head(theirs) {
            prover::Head::Variable(index) if arguments.is_empty() => {
                sort.map(|_| Head::Variable(index))?
            }
            prover::Head::Symbol(symbol) => match terms.signature().kind(symbol) {
                SymbolKind::Input => Head::Symbol(terms.signature().name(symbol).into()),
                SymbolKind::Numeral => Head::Value(terms.value(theirs)?.clone()),
                SymbolKind::Arithmetic(operation) => Head::Operation(operation.name()),
                SymbolKind::Truth if theirs == prover::Term::TRUE => Head::Operation("$true"),
                SymbolKind::Truth => Head::Operation("$false"),
                _ => return None,
            },
            _ => return None,
        };
        Some(Self { head, sort, arguments })
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match (&self.head, self.sort) {
            (Head::Variable(index), _) => return write!(f, "X{index}"),
            (Head::Value(it), Some(NumberSort::Integer)) => return write!(f, "{it}"),
            (Head::Value(it), Some(NumberSort::Real)) if it.is_int() => return write!(f, "{it}.0"),
            (Head::Value(it), Some(NumberSort::Real)) => {
                return write!(f, "$quotient({}.0,{}.0)", it.numerator(), it.denominator());
            }
            (Head::Value(it), _) => return write!(f, "{}/{}", it.numerator(), it.denominator()),
            (Head::Operation("="), _) => {
                return write!(f, "{} = {}", self.arguments[0], self.arguments[1]);
            }
            (Head::Operation(name), _) => *name,
            (Head::Symbol(name), _) => name,
        };
        match self.arguments[..] {
            [] => f.write_str(name),
            _ => write!(f, "{name}({})", join(self.arguments.iter().map(Self::to_string), ",")),
        }
    }
}

/// Each atom with its sign.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::falsify) struct Clause(pub(super) Vec<(bool, Term)>);

impl Clause {
    pub(super) fn read(terms: &Terms, literals: &[prover::Literal]) -> Option<Self> {
        let literal = |literal: &prover::Literal| {
            let [left, right] = literal.sides().map(|it| Term::read(terms, it));
            let atom =
                if literal.is_atom() { left? } else { Term::operation("=", None, [left?, right?]) };
            Some((literal.positive, atom))
        };
        (size(terms, literals) <= MAX_SIZE).then_some(())?;
        literals.iter().map(literal).collect::<Option<_>>().map(Self)
    }

    pub(super) fn subterms(&self) -> impl Iterator<Item = &Term> {
        self.0.iter().flat_map(|(_, atom)| atom.subterms())
    }

    pub(super) fn variables(&self) -> Vec<&Term> {
        let numbered = self.subterms().filter_map(|it| match it.head {
            Head::Variable(index) => Some((index, it)),
            _ => None,
        });
        BTreeMap::from_iter(numbered).into_values().collect()
    }

    pub(super) fn replace(&self, from: &Term, to: &Term) -> Self {
        Self(self.0.iter().map(|(sign, atom)| (*sign, atom.replace(from, to))).collect())
    }

    /// With the quantifier that TFF asks for.
    pub(super) fn closed(&self) -> String {
        let typed = |it: &Term| format!("{it}: {}", name_of(it.sort));
        match &self.variables()[..] {
            [] => self.to_string(),
            some => format!("![{}]: ({self})", join(some.iter().map(|it| typed(it)), ", ")),
        }
    }
}

pub(super) fn name_of(sort: Sort) -> &'static str {
    sort.map_or("$o", NumberSort::name)
}

impl fmt::Display for Clause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let literal = |(sign, atom): &(bool, Term)| match (sign, &atom.head) {
            (true, _) => atom.to_string(),
            (false, Head::Operation("=")) => {
                format!("{} != {}", atom.arguments[0], atom.arguments[1])
            }
            (false, _) => format!("~{atom}"),
        };
        match self.0[..] {
            [] => f.write_str("$false"),
            _ => f.write_str(&join(self.0.iter().map(literal), " | ")),
        }
    }
}
