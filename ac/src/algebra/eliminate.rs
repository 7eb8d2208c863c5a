//! Gaussian elimination on the problem's own ground equations, with no limit on coefficients.
//!
//! ```text
//!   l₁ ≈ r₁  …  lₙ ≈ rₙ     C ∨ s ≉ t
//!   ═════════════════════════════════   eliminate: s − t is an integer combination of the lᵢ − rᵢ
//!   l₁ ≈ r₁  …  lₙ ≈ rₙ         C
//! ```
//!
//! Rewriting does the same, but its rules have coefficients as large as a determinant. Here the rows are
//! never terms, and a proof does not show them.

use std::collections::{BTreeMap, BTreeSet};

use dashu_int::IBig;
use delsup_core::{InputClause, Rule, StepId, Term, Terms};

use super::combination::Summand;
use super::{Algebra, Algebras, Coefficients};

/// The operations on entries after which no more equations are taken in.
const MAX_WORK: usize = 1 << 22;

#[derive(Clone, Debug, Default)]
struct Row {
    entries: BTreeMap<Term, IBig>,
    /// The equations that it is a combination of.
    steps: BTreeSet<StepId>,
}

/// Equations in echelon form, each under its last monomial.
#[derive(Clone, Debug, Default)]
pub(super) struct Echelon(BTreeMap<Term, Row>);

impl Row {
    fn of(all: &[Summand], step: Option<StepId>) -> Self {
        let entries = all.iter().map(|&(monomial, count)| (monomial, count.into())).collect();
        Self { entries, steps: step.into_iter().collect() }
    }
}

impl Echelon {
    pub(super) fn new(algebra: &Algebra, terms: &mut Terms, clauses: &[InputClause]) -> Self {
        let (mut this, mut work) = (Self::default(), 0);
        for clause in clauses {
            let &[literal] = &clause.literals[..] else { continue };
            let is_own = |side| terms.is_ground(side) && terms.ty(side) == terms.ty(algebra.zero);
            if !(literal.positive && literal.sides().into_iter().all(is_own) && work < MAX_WORK) {
                continue;
            }
            let sides = literal.sides().map(|side| terms.rebuild(side));
            let mut rest = Some(Row::of(&algebra.difference(terms, sides), Some(clause.step)));
            // This is Euclid's algorithm on the rows with one last monomial.
            while let Some(mut row) = rest {
                work += this.reduce(algebra, &mut row);
                let last = row.entries.last_key_value().map(|it| *it.0);
                rest = last.and_then(|last| this.0.insert(last, row));
            }
        }
        this
    }

    /// Leaves the remainder of each entry, and gives the work that this took.
    fn reduce(&self, algebra: &Algebra, row: &mut Row) -> usize {
        let (mut next, mut work) = (row.entries.last_key_value().map(|it| *it.0), 0);
        while let Some(monomial) = next {
            let pivot = self
                .0
                .get(&monomial)
                .map(|it| (it, &row.entries[&monomial] / &it.entries[&monomial]));
            if let Some((other, times)) = pivot.filter(|it| !it.1.is_zero()) {
                for (&monomial, count) in &other.entries {
                    let mut left =
                        row.entries.remove(&monomial).unwrap_or_default() - count * &times;
                    if algebra.coefficients == Coefficients::Bits {
                        left &= IBig::ONE;
                    }
                    row.entries.extend((!left.is_zero()).then_some((monomial, left)));
                }
                row.steps.extend(&other.steps);
                work += other.entries.len() + other.steps.len();
            }
            next = row.entries.range(..monomial).next_back().map(|it| *it.0);
        }
        work
    }
}

pub(super) fn eliminate(algebras: Algebras) -> Rule {
    let about = "deletes a ground disequation that is a combination of the problem's equations";
    Rule::shortcut("eliminate", about, move |premise| {
        let Some(algebra) = algebras.in_focus(premise) else { return };
        let mut row =
            Row::of(&algebra.difference(premise.terms(), premise.literal().sides()), None);
        algebra.equations.reduce(algebra, &mut row);
        if row.entries.is_empty() {
            row.steps.into_iter().for_each(|step| premise.cite(step, Vec::new()));
            premise.emit();
        }
    })
    .when_chosen()
    .only_if(|terms, it| !it.positive && terms.is_ground(it.left) && terms.is_ground(it.right))
}
