//! A random signature, with the few ground terms and atoms that a case is made of.

use super::Dice;
use crate::falsify::laws::{Law, Laws};
use crate::falsify::syntax::{BOOL, BUILT_IN, INDIVIDUAL, Literal, Signature, Sort, Term};

/// The most symbols in a term of the pool.
const MAX_SIZE: usize = 7;

pub(super) struct World {
    pub(super) signature: Signature,
    pub(super) laws: Vec<Law>,
    /// The symbols below this index are the laws'.
    pub(super) first_free: usize,
    /// Closed under subterms, with a constant of each sort.
    terms: Vec<Term>,
    atoms: Vec<Term>,
    /// A term that many equations have as a side, so that they overlap and factor.
    focus: Term,
}

impl World {
    pub(super) fn draw(dice: &mut Dice<'_>, laws: &Laws) -> Self {
        let (mut signature, mut clauses) = (laws.signature.clone(), laws.clauses.clone());
        // A second set of symbols with the same laws.
        if dice.chance(20) {
            let shift = signature.symbols.len() - BUILT_IN;
            for (_, symbol) in laws.signature.declared() {
                signature.declare(&symbol.name, symbol.parameters.clone(), symbol.result);
            }
            let new = |symbol| if symbol < BUILT_IN { symbol } else { symbol + shift };
            let copy = |law: &Law| law.iter().map(|it| it.map(|side| side.rename(&new))).collect();
            clauses.extend(laws.clauses.iter().map(copy));
        }
        let first_free = signature.symbols.len();
        declare_symbols(dice, &mut signature);
        let constants = signature.declared().filter(|(_, symbol)| symbol.parameters.is_empty());
        let constants = constants.filter(|(_, symbol)| symbol.result != BOOL);
        let terms = constants.map(|(index, _)| Term::constant(index)).collect();
        let (atoms, focus) = (Vec::new(), Term::TRUE);
        let mut world = Self { signature, laws: clauses, first_free, terms, atoms, focus };
        for _ in 0..dice.between(1, 4) + world.laws.len().min(2) {
            let term = world.compound(dice);
            if term.size() <= MAX_SIZE && !world.terms.contains(&term) {
                world.terms.push(term);
            }
        }
        for _ in 0..dice.between(2, 4) {
            let predicates = || world.signature.declared().filter(|(_, one)| one.result == BOOL);
            let favoured = dice.any(predicates().filter(|one| one.0 < first_free));
            let predicate = favoured.filter(|_| dice.chance(65)).or_else(|| dice.any(predicates()));
            let atom = predicate.map(|(index, _)| world.apply(dice, index));
            world.atoms.extend(atom);
        }
        world.focus = world.any_term(dice);
        world
    }

    fn apply(&self, dice: &mut Dice<'_>, symbol: usize) -> Term {
        let parameters = self.signature.symbols[symbol].parameters.iter();
        Term::App(symbol, parameters.map(|&sort| self.term(dice, sort)).collect())
    }

    /// A symbol with arguments that is no predicate. The laws' symbols are favoured.
    fn function(&self, dice: &mut Dice<'_>, fits: impl Fn(&[Sort]) -> bool) -> Option<usize> {
        let functions = || {
            let all = self.signature.declared();
            all.filter(|(_, one)| one.result != BOOL && fits(&one.parameters)).map(|one| one.0)
        };
        let favoured = dice.any(functions().filter(|&symbol| symbol < self.first_free));
        favoured.filter(|_| dice.chance(65)).or_else(|| dice.any(functions()))
    }

    /// A function applied to terms of the pool.
    pub(super) fn compound(&self, dice: &mut Dice<'_>) -> Term {
        let symbol = self.function(dice, |parameters| !parameters.is_empty());
        self.apply(dice, symbol.expect("every signature has a function"))
    }

    /// Each of `terms` in one and the same context, if some function takes their sort.
    pub(super) fn wrap(&self, dice: &mut Dice<'_>, terms: &[Term; 2]) -> Option<[Term; 2]> {
        let sort = self.signature.sort_of(&terms[0]);
        let symbol = self.function(dice, |parameters| parameters.contains(&sort))?;
        let parameters = &self.signature.symbols[symbol].parameters;
        let hole = dice.any((0..parameters.len()).filter(|&index| parameters[index] == sort))?;
        let mut arguments = self.apply(dice, symbol).arguments().to_vec();
        Some(terms.clone().map(|term| {
            arguments[hole] = term;
            Term::App(symbol, arguments.clone())
        }))
    }

    pub(super) fn any_term(&self, dice: &mut Dice<'_>) -> Term {
        // The greater of two draws favours the later terms, which are larger.
        let index = dice.below(self.terms.len()).max(dice.below(self.terms.len()));
        self.terms[index].clone()
    }

    pub(super) fn term(&self, dice: &mut Dice<'_>, sort: Sort) -> Term {
        let candidates = self.terms.iter().filter(|term| self.signature.sort_of(term) == sort);
        dice.any(candidates).expect("every sort has a constant").clone()
    }

    /// A term of the same sort, and another one if there is one.
    pub(super) fn partner(&self, dice: &mut Dice<'_>, term: &Term) -> Term {
        let sort = self.signature.sort_of(term);
        let others = self.terms.iter().filter(|&t| t != term && self.signature.sort_of(t) == sort);
        dice.any(others).unwrap_or(term).clone()
    }

    pub(super) fn literal(&self, dice: &mut Dice<'_>) -> Literal {
        if !self.atoms.is_empty() && dice.chance(45) {
            return Literal::new(dice.chance(50), dice.pick(&self.atoms).clone(), Term::TRUE);
        }
        let left = if dice.chance(40) { self.focus.clone() } else { self.any_term(dice) };
        let positive = dice.chance(60);
        let right = match left.symbol() {
            _ if !positive && dice.chance(15) => left.clone(),
            // Sides with one head are what Decompose works on.
            Some(head) if !left.arguments().is_empty() && dice.chance(25) => self.apply(dice, head),
            _ => self.partner(dice, &left),
        };
        let mut sides = [left, right];
        dice.shuffle(&mut sides);
        Literal { positive, sides }
    }

    pub(super) fn clause(&self, dice: &mut Dice<'_>) -> Vec<Literal> {
        (0..*dice.pick(&[1, 1, 2, 2, 2, 3])).map(|_| self.literal(dice)).collect()
    }
}

fn declare_symbols(dice: &mut Dice<'_>, signature: &mut Signature) {
    let mut sorts: Vec<_> = (INDIVIDUAL..signature.sorts.len()).collect();
    for &sort in &sorts[1..] {
        signature.declare("d", Vec::new(), sort);
        signature.declare("e", Vec::new(), sort);
    }
    for name in &["a", "b", "c"][..dice.between(2, 3)] {
        signature.declare(name, Vec::new(), INDIVIDUAL);
    }
    if sorts.len() == 1 && dice.chance(35) {
        let sort = signature.sorts.len();
        signature.sorts.push("s".to_owned());
        sorts.push(sort);
        for name in &["d", "e"][..dice.between(1, 2)] {
            signature.declare(name, Vec::new(), sort);
        }
    }
    let parameters = |dice: &mut Dice<'_>, arities: &[usize]| {
        (0..*dice.pick(arities)).map(|_| *dice.pick(&sorts)).collect()
    };
    let has_f = signature.symbols.iter().any(|symbol| symbol.name == "f");
    for name in &["f", "g", "h", "k"][usize::from(has_f)..][..dice.between(1, 3)] {
        signature.declare(name, parameters(dice, &[1, 1, 1, 2, 2, 2, 3]), *dice.pick(&sorts));
    }
    for name in &["p", "q"][..dice.between(0, 2)] {
        signature.declare(name, parameters(dice, &[0, 1, 1, 1, 2, 2]), BOOL);
    }
}
