//! One test: a problem, what is known of it, and how the prover is to run.

use delsup_core::Strategy;

use super::Property;
use super::laws::Law;
use super::oracle::Model;
use super::syntax::{Literal, Signature, Term, renumbered, sides, variables};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Clause {
    /// Variables are numbered from 0, in the order of their first occurrences.
    pub(super) literals: Vec<Literal>,
    /// Whether it is a negated conjecture, which some strategies favour.
    pub(super) goal: bool,
    /// The ground instances that the oracles reason about, each as a value for every variable.
    pub(super) instances: Vec<Vec<Term>>,
}

impl Clause {
    /// Renumbers the variables, and forgets the values of those that do not occur.
    pub(super) fn new(literals: &[Literal], instances: &[Vec<Term>]) -> Self {
        let order = variables(literals);
        let restrict = |values: &Vec<Term>| order.iter().map(|v| values[v.0].clone()).collect();
        let mut instances: Vec<Vec<Term>> = instances.iter().map(restrict).collect();
        instances.sort();
        instances.dedup();
        Self { literals: renumbered(literals), goal: false, instances }
    }

    pub(super) fn with_literals(&self, literals: &[Literal]) -> Self {
        Self { goal: self.goal, ..Self::new(literals, &self.instances) }
    }

    /// Changes each side of a literal, and each value of a variable.
    pub(super) fn map(&self, mut change: impl FnMut(&Term) -> Term) -> Self {
        let literals: Vec<_> = self.literals.iter().map(|one| one.map(&mut change)).collect();
        let instances: Vec<_> =
            self.instances.iter().map(|values| values.iter().map(&mut change).collect()).collect();
        Self { goal: self.goal, ..Self::new(&literals, &instances) }
    }

    pub(super) fn ground(&self) -> impl Iterator<Item = Vec<Literal>> {
        self.instances.iter().map(|values| {
            self.literals.iter().map(|one| one.map(|side| side.instance(values))).collect()
        })
    }

    /// The sides of its literals and the values of its variables.
    pub(super) fn terms(&self) -> impl Iterator<Item = &Term> {
        sides(&self.literals).chain(self.instances.iter().flatten())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Configuration {
    pub(super) strategy: Strategy,
    pub(super) simplify: bool,
    pub(super) unification_depth: Option<u32>,
}

impl Configuration {
    /// Those that have one more part at its default.
    pub(super) fn plainer(&self) -> impl Iterator<Item = Self> {
        let mut plain = [self.clone(), self.clone(), self.clone()];
        plain[0].strategy = Strategy::default();
        plain[1].simplify = true;
        plain[2].unification_depth = None;
        plain.into_iter().filter(move |it| it != self)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Case {
    pub(super) property: Property,
    pub(super) signature: Signature,
    /// The theory's laws, as axioms of the problem.
    pub(super) laws: Vec<Law>,
    pub(super) clauses: Vec<Clause>,
    /// For the properties that [need one](Property::needs_model).
    pub(super) model: Option<Model>,
    /// For agreement: the other theory.
    pub(super) peer: Option<String>,
    pub(super) configuration: Configuration,
}

impl Case {
    /// The clauses and then the laws.
    pub(super) fn problem(&self) -> impl Iterator<Item = &[Literal]> {
        let clauses = self.clauses.iter().map(|clause| &clause.literals[..]);
        clauses.chain(self.laws.iter().map(Vec::as_slice))
    }

    pub(super) fn ground(&self) -> Vec<Vec<Literal>> {
        self.clauses.iter().flat_map(Clause::ground).collect()
    }

    /// The sides of each literal, with their instances.
    pub(super) fn pairs(&self) -> impl Iterator<Item = (&[Term; 2], [Term; 2])> {
        self.clauses.iter().flat_map(|clause| {
            let instances = clause.ground().flat_map(|ground| clause.literals.iter().zip(ground));
            instances.map(|(general, ground)| (&general.sides, ground.sides))
        })
    }

    /// Whether a symbol occurs in a clause or an instance. Laws do not count.
    pub(super) fn uses(&self, symbol: usize) -> bool {
        let terms = self.clauses.iter().flat_map(Clause::terms);
        terms.flat_map(Term::subterms).any(|term| term.symbol() == Some(symbol))
    }
}
