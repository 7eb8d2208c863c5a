//! Finds a theory's laws among a problem's clauses, by their shape.

use std::sync::Arc;

use delsup_tptp::Error;

use super::{ClauseSet, InputClause, Problem};
use crate::logic::{Literal, Shape, Symbol, Term, Terms};

const COMMUTATIVITY: &str = "f(X,Y) = f(Y,X)";
const ASSOCIATIVITY: &str = "f(f(X,Y),Z) = f(X,f(Y,Z))";

/// Symbols of a problem for which it states a group of laws.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Structure {
    /// Each placeholder with its symbol, and the shape that the laws give it.
    pub(crate) symbols: Vec<(Arc<str>, Symbol, Shape)>,
    axioms: Vec<usize>,
}

impl Structure {
    /// The symbol that stands for a placeholder, if that is in this group of laws.
    pub fn symbol(&self, placeholder: &str) -> Option<Symbol> {
        self.symbols.iter().find(|it| &*it.0 == placeholder).map(|it| it.1)
    }

    /// For each law of the group, the place of its clause.
    pub fn axioms(&self) -> &[usize] {
        &self.axioms
    }
}

/// The symbols that the clauses make associative and commutative, each with the two axioms.
pub(crate) fn stated_sums(terms: &Terms, clauses: &[InputClause]) -> Vec<(Symbol, Vec<usize>)> {
    let found = find_laws(&[COMMUTATIVITY, ASSOCIATIVITY], terms, clauses).unwrap_or_default();
    found.into_iter().map(|structure| (structure.symbols[0].1, structure.axioms)).collect()
}

impl ClauseSet {
    /// Where the clauses state these laws, as [`Setup::find_laws`](crate::Setup::find_laws) has it.
    pub fn find_laws(&self, laws: &[&str]) -> Result<Vec<Structure>, Error> {
        find_laws(laws, &self.terms, &self.clauses)
    }
}

/// A one-to-one map.
type Map<T> = Vec<(T, T)>;

fn extend<T: Copy + PartialEq>(map: &mut Map<T>, (from, to): (T, T)) -> bool {
    match map.iter().find(|known| known.0 == from || known.1 == to) {
        Some(&known) => known == (from, to),
        None => {
            map.push((from, to));
            true
        }
    }
}

#[derive(Clone)]
struct Naming {
    symbols: Map<Symbol>,
    variables: Map<Term>,
}

/// Compares laws with the clauses of another bank.
struct Finder<'a> {
    laws: &'a Terms,
    terms: &'a Terms,
    /// The placeholders whose arguments may stand in either order.
    commutative: &'a [Symbol],
}

impl Finder<'_> {
    /// The names for the law's symbols under which it is the clause.
    fn namings(&self, law: &[Literal], clause: &[Literal]) -> Vec<Map<Symbol>> {
        let mut found = Vec::new();
        if law.len() == clause.len() {
            let symbols = vec![(Symbol::TRUE, Symbol::TRUE)];
            self.literals(law, clause, &Naming { symbols, variables: Vec::new() }, &mut found);
        }
        found.into_iter().map(|naming| naming.symbols).collect()
    }

    fn literals(
        &self,
        law: &[Literal],
        clause: &[Literal],
        so_far: &Naming,
        found: &mut Vec<Naming>,
    ) {
        let Some((first, rest)) = law.split_first() else { return found.push(so_far.clone()) };
        for (place, other) in clause.iter().enumerate() {
            // Modulo commutativity `f(X,Y) = f(X,Y)` would pass for commutativity itself.
            let is_trivial = |literal: &Literal| literal.left == literal.right;
            if other.positive != first.positive || is_trivial(other) != is_trivial(first) {
                continue;
            }
            for sides in [other.sides(), [other.right, other.left]] {
                for naming in self.lists(&first.sides(), &sides, so_far) {
                    let others = [&clause[..place], &clause[place + 1..]].concat();
                    self.literals(rest, &others, &naming, found);
                }
            }
        }
    }

    fn lists(&self, patterns: &[Term], terms: &[Term], so_far: &Naming) -> Vec<Naming> {
        let pairs = || patterns.iter().zip(terms);
        if pairs().any(|(&pattern, &term)| self.laws.size(pattern) != self.terms.size(term)) {
            return Vec::new();
        }
        pairs().fold(vec![so_far.clone()], |namings, (&pattern, &term)| {
            namings.into_iter().flat_map(|naming| self.term(pattern, term, naming)).collect()
        })
    }

    fn term(&self, pattern: Term, term: Term, mut naming: Naming) -> Vec<Naming> {
        let (patterns, arguments) = (self.laws.arguments(pattern), self.terms.arguments(term));
        let Some(placeholder) = self.laws.symbol(pattern) else {
            let fits =
                self.terms.is_variable(term) && extend(&mut naming.variables, (pattern, term));
            return Vec::from_iter(fits.then_some(naming));
        };
        let fits = self.terms.symbol(term).is_some_and(|symbol| {
            self.terms.signature().parameters(symbol).len() == patterns.len()
                && arguments.len() == patterns.len()
                && extend(&mut naming.symbols, (placeholder, symbol))
        });
        let mut found = if fits { self.lists(patterns, arguments, &naming) } else { Vec::new() };
        if fits && self.commutative.contains(&placeholder) {
            found.extend(self.lists(patterns, &[arguments[1], arguments[0]], &naming));
        }
        found
    }
}

/// The placeholders of which one of the `laws` says what `text` says of `f`.
fn obeying(
    text: &str,
    terms: &Terms,
    laws: &[Vec<Literal>],
    commutative: &[Symbol],
) -> Vec<Symbol> {
    let mut problem = Problem::default();
    let law = problem.parse_clause(text).expect("the law is well formed");
    let f = Vec::from_iter(problem.terms.signature().find("f"));
    let found = |commutative: &[Symbol]| -> Vec<Symbol> {
        let finder = Finder { laws: &problem.terms, terms, commutative };
        laws.iter().flat_map(|it| finder.namings(&law, it)).map(|map| map[1].1).collect()
    };
    let modulo = found(&f).into_iter().filter(|symbol| commutative.contains(symbol));
    found(&[]).into_iter().chain(modulo).collect()
}

/// The laws in groups that share no placeholder, each in its order.
fn groups(terms: &Terms, laws: &[Vec<Literal>]) -> Vec<Vec<usize>> {
    let symbols = |place: usize| terms.symbols(laws[place].iter().flat_map(|it| it.sides()));
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for place in 0..laws.len() {
        let meets = |group: &mut Vec<usize>| {
            group.iter().any(|&it| !symbols(it).is_disjoint(&symbols(place)))
        };
        let mut group: Vec<_> = groups.extract_if(.., meets).flatten().chain([place]).collect();
        group.sort_unstable();
        groups.push(group);
    }
    groups
}

pub(crate) fn find_laws(
    texts: &[&str],
    terms: &Terms,
    clauses: &[InputClause],
) -> Result<Vec<Structure>, Error> {
    if texts.is_empty() {
        return Ok(Vec::new());
    }
    let mut problem = Problem::default();
    let laws =
        texts.iter().map(|text| problem.parse_clause(text)).collect::<Result<Vec<_>, _>>()?;
    let commutative = obeying(COMMUTATIVITY, &problem.terms, &laws, &[]);
    let associative = obeying(ASSOCIATIVITY, &problem.terms, &laws, &commutative);
    let finder = Finder { laws: &problem.terms, terms, commutative: &commutative };
    let named = |&(placeholder, symbol): &(Symbol, Symbol)| {
        let shape = match (associative.contains(&placeholder), commutative.contains(&placeholder)) {
            (true, true) => Shape::Ac,
            (true, false) => Shape::Associative,
            (false, true) => Shape::Commutative,
            (false, false) => Shape::Free,
        };
        (problem.terms.signature().name(placeholder).into(), symbol, shape)
    };
    let mut structures = Vec::new();
    for group in groups(&problem.terms, &laws) {
        let mut found: Vec<(Map<Symbol>, Vec<usize>)> = vec![Default::default()];
        for law in group {
            let so_far = std::mem::take(&mut found);
            for (place, clause) in clauses.iter().enumerate() {
                for naming in finder.namings(&laws[law], &clause.literals) {
                    found.extend(so_far.iter().filter_map(|(known, axioms)| {
                        let mut map = known.clone();
                        let agrees = naming.iter().all(|&pair| extend(&mut map, pair));
                        map.sort_unstable();
                        agrees.then(|| (map, [axioms, &[place][..]].concat()))
                    }));
                }
            }
            found.sort();
            found.dedup_by(|later, first| later.0 == first.0);
        }
        structures.extend(found.into_iter().map(|(map, axioms)| Structure {
            symbols: map[1..].iter().map(named).collect(),
            axioms,
        }));
    }
    Ok(structures)
}
