//! Formulas as propositional clauses, with a variable for each subformula.

use std::ops::Not;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::deep;
use crate::failure::Verdict;
use crate::term::{Head, Term, Terms};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Literal(u32);

impl Literal {
    const TRUE: Self = Self(0);

    /// A dense index, below [`Clauses::literals`].
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

pub(super) type Clause = SmallVec<[Literal; 4]>;

#[derive(Default)]
pub(super) struct Clauses {
    /// Those that state the facts come before those that define variables.
    pub(super) all: Vec<Clause>,
    pub(super) literals: usize,
    /// An atom `p` is the equation `p = ⊤`.
    pub(super) equations: Vec<(Literal, [Term; 2])>,
    of_formula: FxHashMap<Term, Literal>,
    of_equation: FxHashMap<[Term; 2], Literal>,
}

impl Clauses {
    pub(super) fn new(terms: &mut Terms, facts: &[Term]) -> Verdict<Self> {
        let mut clauses = Self { literals: 2, ..Self::default() };
        let mut stated = vec![Clause::from_slice(&[Literal::TRUE])];
        for &fact in facts {
            let fact = terms.normalise(fact)?;
            stated.push(match terms.split(Head::Not, fact) {
                Some([body]) if terms.head(body) == Head::And => {
                    clauses.parts(terms, body)?.into_iter().map(Not::not).collect()
                }
                _ => Clause::from_slice(&[clauses.literal(terms, fact)?]),
            });
        }
        stated.append(&mut clauses.all);
        for clause in &mut stated {
            clause.sort_unstable();
            clause.dedup();
        }
        Ok(Self { all: stated, ..clauses })
    }

    fn variable(&mut self) -> Literal {
        self.literals += 2;
        Literal(self.literals as u32 - 2)
    }

    fn parts(&mut self, terms: &mut Terms, formula: Term) -> Verdict<Clause> {
        deep(|| terms.arguments(formula).iter().map(|&it| self.literal(terms, it)).collect())
    }

    fn literal(&mut self, terms: &mut Terms, formula: Term) -> Verdict<Literal> {
        terms.budget.spend(8)?;
        let head = terms.head(formula);
        let key = if head == Head::Forall { terms.canonise(formula)? } else { formula };
        if let Some(&known) = self.of_formula.get(&key) {
            return Ok(known);
        }
        let literal = match head {
            Head::True => Literal::TRUE,
            Head::Not => !self.parts(terms, formula)?[0],
            Head::Forall => self.variable(),
            Head::And => {
                let (parts, whole) = (self.parts(terms, formula)?, self.variable());
                self.all.extend(parts.iter().map(|&part| Clause::from_slice(&[!whole, part])));
                self.all.push(parts.iter().map(|&part| !part).chain([whole]).collect());
                whole
            }
            Head::Iff => {
                let (parts, whole) = (self.parts(terms, formula)?, self.variable());
                let (a, b) = (parts[0], parts[1]);
                let cases = [[!whole, !a, b], [!whole, a, !b], [whole, a, b], [whole, !a, !b]];
                self.all.extend(cases.iter().map(|case| Clause::from_slice(case)));
                whole
            }
            _ => self.equation(terms.split(Head::Equal, formula).unwrap_or([formula, Terms::TRUE])),
        };
        self.of_formula.insert(key, literal);
        Ok(literal)
    }

    fn equation(&mut self, mut sides: [Term; 2]) -> Literal {
        sides.sort_unstable();
        if sides[0] == sides[1] {
            return Literal::TRUE;
        }
        if let Some(&known) = self.of_equation.get(&sides) {
            return known;
        }
        let literal = self.variable();
        self.of_equation.insert(sides, literal);
        self.equations.push((literal, sides));
        literal
    }
}
