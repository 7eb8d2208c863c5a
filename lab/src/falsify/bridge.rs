//! From a case to the prover's terms, and back.

use delsup_core as prover;
use delsup_core::{ClauseSet, Head, Role, SymbolKind, Terms, Type, TypeKind};

use super::case::Case;
use super::syntax::{BUILT_IN, Literal, Signature, Term};

/// Clauses with more symbols than this are not read. As trees, they can be exponentially large.
pub(super) const MAX_SIZE: u32 = 300;

/// What each of a case's sorts and symbols is to the prover.
pub(super) struct Bridge {
    sorts: Vec<Type>,
    pub(super) symbols: Vec<prover::Symbol>,
    /// The constants that the search introduced, each with the term that it names.
    names: Vec<(prover::Symbol, Term)>,
}

impl Bridge {
    pub(super) fn new(signature: &Signature) -> (Self, Terms) {
        let mut terms = Terms::default();
        let theirs = terms.signature_mut();
        let mut sorts = vec![Type::BOOL, Type::INDIVIDUAL];
        sorts.extend(signature.sorts[2..].iter().map(|name| theirs.sort(name)));
        for (_, symbol) in signature.declared() {
            let parameters: Vec<_> = symbol.parameters.iter().map(|&sort| sorts[sort]).collect();
            theirs.declare(&symbol.name, SymbolKind::Input, &parameters, sorts[symbol.result]);
        }
        (Self { sorts, symbols: theirs.symbols().collect(), names: Vec::new() }, terms)
    }

    pub(super) fn term(&self, terms: &mut Terms, term: &Term) -> prover::Term {
        match term {
            Term::Variable(index, sort) => terms.variable(*index as u32, self.sorts[*sort]),
            Term::App(symbol, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|one| self.term(terms, one)).collect();
                terms.app(self.symbols[*symbol], &arguments)
            }
        }
    }

    pub(super) fn clauses(&self, mut terms: Terms, case: &Case) -> ClauseSet {
        let mut clauses = Vec::new();
        for (index, literals) in case.problem().enumerate() {
            let is_goal = case.clauses.get(index).is_some_and(|clause| clause.goal);
            let literals = literals.iter().map(|literal| {
                let [left, right] =
                    literal.sides.each_ref().map(|side| self.term(&mut terms, side));
                prover::Literal::new(literal.positive, left, right)
            });
            let role = if is_goal { Role::NegatedConjecture } else { Role::Axiom };
            clauses.push((role, literals.collect()));
        }
        ClauseSet::from_clauses(terms, clauses)
    }

    /// Finds the equations `t ≈ name` among the clauses that a search starts from. A new constant
    /// may mean anything, so a model of the problem stays one if each is read as its term.
    pub(super) fn learn_names(&mut self, terms: &Terms, clauses: &[Vec<prover::Literal>]) {
        for clause in clauses {
            if let [prover::Literal { left, right, positive: true, .. }] = clause[..]
                && let Some(name) = terms.symbol(right)
                && name.index() >= self.symbols.len()
                && terms.arity(right) == 0
                && terms.is_ground(left)
                && let Some(term) = self.reader(terms).term(left)
            {
                self.names.push((name, term));
            }
        }
    }

    pub(super) fn reader<'a>(&'a self, terms: &'a Terms) -> Reader<'a> {
        Reader { terms, sorts: self.sorts.clone(), symbols: self.symbols.len(), names: &self.names }
    }
}

/// Reads the prover's terms. It refuses any that is too large, is not first-order, or has a symbol
/// that the problem lacks.
pub(super) struct Reader<'a> {
    terms: &'a Terms,
    sorts: Vec<Type>,
    symbols: usize,
    names: &'a [(prover::Symbol, Term)],
}

impl<'a> Reader<'a> {
    /// A reader for parsed terms, with their signature.
    pub(super) fn with_signature(terms: &'a Terms) -> Result<(Self, Signature), String> {
        let theirs = terms.signature();
        let (mut signature, mut sorts) = (Signature::default(), vec![Type::BOOL, Type::INDIVIDUAL]);
        for ty in theirs.types().skip(sorts.len()) {
            if let TypeKind::Sort(name) = theirs.type_kind(ty) {
                signature.sorts.push(plain(name)?.to_owned());
                sorts.push(ty);
            }
        }
        for symbol in theirs.symbols().skip(BUILT_IN) {
            let name = plain(theirs.name(symbol))?;
            let sort = |ty: &Type| sorts.iter().position(|sort| sort == ty);
            let argument = |ty| sort(ty).filter(|_| *ty != Type::BOOL);
            let parameters = theirs.parameters(symbol).iter().map(argument).collect();
            let (Some(parameters), Some(result)) = (parameters, sort(&theirs.result(symbol)))
            else {
                return Err(format!("the symbol `{name}` is not first-order"));
            };
            signature.declare(name, parameters, result);
        }
        Ok((Self { terms, sorts, symbols: signature.symbols.len(), names: &[] }, signature))
    }

    pub(super) fn clause(&self, literals: &[prover::Literal]) -> Option<Vec<Literal>> {
        let read = |literal: &prover::Literal| {
            let [left, right] = literal.sides().map(|side| self.term(side));
            Some(Literal::new(literal.positive, left?, right?))
        };
        (size(self.terms, literals) <= MAX_SIZE).then(|| literals.iter().map(read).collect())?
    }

    pub(super) fn term(&self, term: prover::Term) -> Option<Term> {
        let sort = self.sorts.iter().position(|&sort| sort == self.terms.ty(term))?;
        if self.terms.size(term) > MAX_SIZE {
            return None;
        }
        let arguments = self.terms.arguments(term).iter().map(|&argument| self.term(argument));
        let mut arguments: Vec<_> = arguments.collect::<Option<_>>()?;
        match self.terms.head(term) {
            Head::Variable(index) if arguments.is_empty() => {
                Some(Term::Variable(index as usize, sort))
            }
            Head::Symbol(symbol) if symbol.index() < self.symbols => {
                let arity = self.terms.signature().parameters(symbol).len();
                // A flat sum stands for a nest to the right.
                while arity == 2 && arguments.len() > 2 {
                    let last_two = arguments.split_off(arguments.len() - 2);
                    arguments.push(Term::App(symbol.index(), last_two));
                }
                (arguments.len() == arity).then(|| Term::App(symbol.index(), arguments))
            }
            Head::Symbol(symbol) => Some(self.names.iter().find(|one| one.0 == symbol)?.1.clone()),
            _ => None,
        }
    }
}

pub(super) fn size(terms: &Terms, literals: &[prover::Literal]) -> u32 {
    let sides = literals.iter().flat_map(|literal| literal.sides());
    sides.fold(0, |sum, side| sum.saturating_add(terms.size(side)))
}

/// Names are printed as they are, so they must need no quotes.
fn plain(name: &str) -> Result<&str, String> {
    let is_plain = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_plain { Ok(name) } else { Err(format!("the name `{name}` is not a lower-case word")) }
}
