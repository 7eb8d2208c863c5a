//! Passive clauses as bytes, outside the term bank: little more than one byte for each symbol.
//!
//! Terms are written in prefix order, and variables are numbered by their first occurrence.

use rustc_hash::FxHashMap;

use crate::logic::{Arguments, Head, Literal, Symbol, Term, Terms, Type, with_stack};

/// The low bits of each number say what it stands for.
const SYMBOL: u32 = 0;
const VARIABLE: u32 = 1;
/// Among the variables: a term whose head, type and arity follow.
const GENERAL: u32 = 0;
/// Among the variables: a large term that was written before. Its number follows.
const REPEAT: u32 = 1;
/// Among the variables: a large term, which later ones may repeat.
const SHARED: u32 = 2;
/// Variables of the default sort, by their index. Others are general terms.
const FIRST_VARIABLE: u32 = 3;

#[derive(Default)]
pub(super) struct Encoder {
    /// For each variable, one more than its new index.
    renaming: Vec<u32>,
    /// The old indices, in the new order.
    variables: Vec<u32>,
    shared: FxHashMap<Term, u32>,
}

#[inline]
fn write(bytes: &mut Vec<u8>, mut number: u32) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

impl Encoder {
    pub(super) fn encode(&mut self, terms: &Terms, literals: &[Literal], bytes: &mut Vec<u8>) {
        for variable in self.variables.drain(..) {
            self.renaming[variable as usize] = 0;
        }
        if !self.shared.is_empty() {
            self.shared = FxHashMap::default();
        }
        write(bytes, literals.len() as u32);
        for literal in literals {
            bytes.push(u8::from(literal.positive) | u8::from(literal.constraint) << 1);
            self.term(terms, literal.left, bytes);
            self.term(terms, literal.right, bytes);
        }
    }

    /// The new index of a variable.
    #[inline]
    pub(super) fn rename(&mut self, variable: u32) -> u32 {
        if self.renaming.len() <= variable as usize {
            self.renaming.resize(variable as usize + 32, 0);
        }
        let slot = &mut self.renaming[variable as usize];
        if *slot == 0 {
            self.variables.push(variable);
            *slot = self.variables.len() as u32;
        }
        *slot - 1
    }

    fn term(&mut self, terms: &Terms, term: Term, bytes: &mut Vec<u8>) {
        if let Some(variable) = terms.as_variable(term)
            && terms.ty(term) == Type::INDIVIDUAL
        {
            return write(bytes, (FIRST_VARIABLE + self.rename(variable)) << 1 | VARIABLE);
        }
        if terms.size(term) > Terms::SMALL {
            if let Some(&number) = self.shared.get(&term) {
                write(bytes, REPEAT << 1 | VARIABLE);
                return write(bytes, number);
            }
            self.shared.insert(term, self.shared.len() as u32);
            write(bytes, SHARED << 1 | VARIABLE);
        }
        let arguments = terms.arguments(term);
        match terms.head(term) {
            Head::Symbol(symbol)
                if terms.signature().parameters(symbol).len() == arguments.len() =>
            {
                write(bytes, symbol.0 << 1 | SYMBOL);
            }
            head => {
                let head = match head {
                    Head::Variable(variable) => Head::Variable(self.rename(variable)),
                    head => head,
                };
                write(bytes, GENERAL << 1 | VARIABLE);
                for number in [head.pack().rotate_left(2), terms.ty(term).0, arguments.len() as u32]
                {
                    write(bytes, number);
                }
            }
        }
        for &argument in arguments {
            if terms.is_deep(argument) {
                with_stack(|| self.term(terms, argument, bytes));
            } else {
                self.term(terms, argument, bytes);
            }
        }
    }
}

/// Bytes that are the same for most clauses that differ only in the names of their variables and in
/// the order of their literals, and the variables in the order in which the bytes number them.
pub(super) fn variant_key(terms: &Terms, literals: &[Literal]) -> (Vec<u8>, Vec<u32>) {
    let mut encoder = Encoder::default();
    let mut encode = |literals: &[Literal]| {
        let mut bytes = Vec::new();
        encoder.encode(terms, literals, &mut bytes);
        bytes
    };
    let canonical = |&Literal { positive, left, right, .. }: &Literal| {
        let [one, other] =
            [Literal::new(positive, left, right), Literal::new(positive, right, left)];
        let first = (encode(&[one]), one);
        if one == other { first } else { first.min((encode(&[other]), other)) }
    };
    let mut keyed: Vec<_> = literals.iter().map(canonical).collect();
    keyed.sort();
    let key = encode(&keyed.into_iter().map(|(_, literal)| literal).collect::<Vec<_>>());
    (key, encoder.variables)
}

/// Reads the clause at the start of `bytes`.
pub(super) fn decode(terms: &mut Terms, bytes: &[u8]) -> Vec<Literal> {
    let mut decoder = Decoder { terms, bytes: bytes.iter(), shared: Vec::new() };
    let literal = |decoder: &mut Decoder<'_>| {
        let flags = decoder.number();
        let (left, right) = (decoder.term(), decoder.term());
        Literal { constraint: flags & 2 != 0, ..Literal::new(flags & 1 != 0, left, right) }
    };
    (0..decoder.number()).map(|_| literal(&mut decoder)).collect()
}

struct Decoder<'a> {
    terms: &'a mut Terms,
    bytes: std::slice::Iter<'a, u8>,
    shared: Vec<Term>,
}

impl Decoder<'_> {
    fn number(&mut self) -> u32 {
        let mut number = 0;
        for (place, &byte) in self.bytes.by_ref().enumerate() {
            number |= u32::from(byte & 0x7f) << (7 * place);
            if byte < 0x80 {
                break;
            }
        }
        number
    }

    fn term(&mut self) -> Term {
        let number = self.number();
        match (number & 1, number >> 1) {
            (SYMBOL, symbol) => {
                let arity = self.terms.signature().parameters(Symbol(symbol)).len();
                let arguments: Arguments = (0..arity).map(|_| self.term()).collect();
                self.terms.app(Symbol(symbol), &arguments)
            }
            (_, GENERAL) => {
                let (head, ty, arity) =
                    (self.number().rotate_right(2), self.number(), self.number());
                let arguments: Arguments = (0..arity).map(|_| self.term()).collect();
                self.terms.build(head, Type(ty), &arguments)
            }
            (_, REPEAT) => {
                let number = self.number();
                self.shared[number as usize]
            }
            (_, SHARED) => {
                let number = self.shared.len();
                self.shared.push(Term::NONE);
                self.shared[number] = with_stack(|| self.term());
                self.shared[number]
            }
            (_, variable) => self.terms.variable(variable - FIRST_VARIABLE, Type::INDIVIDUAL),
        }
    }
}
