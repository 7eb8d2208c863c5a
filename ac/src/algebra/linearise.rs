//! Linearisation: the instances of a clause in which a product distributes over a variable's value.
//!
//! ```text
//!        C ∨ p(x) ≈ 0                                    C[x]
//!   ──────────────────────────────────────   ─────────────────────────────────
//!   C ∨ p(x + y) − p(x) − p(y) + p(0) ≈ 0    C[0]      C[−x]      C[x + y]
//! ```
//!
//! The first form is for a variable that occurs only as a summand or a factor of one equation, and
//! comes with `C ∨ p(0) ≈ 0`. It lowers the degree, so it ends. The second is for any other factor.

use delsup_core::{Focus, Literal, Rule, Term, Terms};

use super::combination::{Combination, scaled};
use super::{Algebra, Algebras};

/// A longer linearisation is left out. One of `x⁶ ≈ x` has 1,800 summands.
const MAX_SUMMANDS: usize = 600;

impl Algebra {
    /// How often a variable is a factor of a monomial, unless it also stands below a free symbol.
    pub(super) fn degree_in(&self, terms: &Terms, monomial: Term, x: Term) -> Option<usize> {
        let mut degree = Some(0);
        self.each_factor(terms, monomial, |it| {
            let is_hidden = it != x && !self.is_product(terms, it) && terms.contains(it, x);
            degree = degree.filter(|_| !is_hidden).map(|degree| degree + usize::from(it == x));
        });
        degree
    }

    /// Whether the variable is only a factor or a summand of an equation, and nowhere else in its clause.
    fn is_polynomial_in(&self, premise: &Focus<'_>, x: Term) -> bool {
        let (terms, literal) = (premise.terms(), premise.literal());
        let is_plain =
            |side| self.summands(terms, &side).all(|it| self.degree_in(terms, it.0, x).is_some());
        literal.positive
            && terms.ty(literal.left) == terms.ty(x)
            && literal.sides().into_iter().all(is_plain)
            && !premise.others().flat_map(|it| it.sides()).any(|side| terms.contains(side, x))
    }

    fn polarise(&self, premise: &mut Focus<'_>, x: Term) {
        let all = self.difference(premise.terms(), premise.literal().sides());
        let degrees =
            Vec::from_iter(all.iter().filter_map(|it| self.degree_in(premise.terms(), it.0, x)));
        if degrees.contains(&0) {
            instantiate(premise, x, self.zero);
        }
        if degrees.iter().all(|&degree| degree < 2) {
            return;
        }
        premise.branch(|premise| {
            let ty = premise.terms().ty(x);
            let y = premise.fresh(ty);
            let sum = premise.terms_mut().app(self.sum, &[x, y]);
            let mut all: Combination = scaled(all.iter().copied(), -1).collect();
            for (value, sign) in [(sum, 1), (y, -1), (self.zero, 1)] {
                let sides = premise.again(x, value).sides();
                all.extend(scaled(self.difference(premise.terms(), sides).iter().copied(), sign));
            }
            let all = self.gather(premise.terms(), all.into_iter());
            let literal = self.literal(premise.terms_mut(), true, &all);
            if let Some(literal) = literal.filter(|_| all.len() <= MAX_SUMMANDS) {
                premise.add(literal);
                premise.emit();
            }
        });
    }

    fn linearise(&self, premise: &mut Focus<'_>) {
        let (literal, terms) = (premise.literal(), premise.terms_mut());
        let sides = literal.sides();
        let factors =
            Vec::from_iter(self.products.iter().flat_map(|&it| terms.variables_under(it, sides)));
        let variables = terms.variables(sides).into_iter();
        let variables = Vec::from_iter(variables.map(|(index, ty)| terms.variable(index, ty)));
        let twins = twins(terms, literal);
        for x in variables {
            let ty = premise.terms().ty(x);
            if ty != premise.terms().ty(self.zero) || !self.is_group() {
                continue;
            } else if self.is_polynomial_in(premise, x) {
                if twins.iter().all(|it| it[1] != x) {
                    self.polarise(premise, x);
                }
            } else if factors.contains(&x) && self.instantiates {
                premise.give_up_completeness("a clause that is no identity was not linearised");
                instantiate(premise, x, self.zero);
            } else if factors.contains(&x) {
                let [y, z] = [(); 2].map(|()| premise.fresh(ty));
                for value in [&[][..], &[(y, -1)], &[(y, 1), (z, 1)]] {
                    let value = self.build(premise.terms_mut(), value.iter().copied());
                    instantiate(premise, x, value);
                }
            }
        }
    }
}

/// The pairs of variables whose exchange leaves a literal as it is.
pub(super) fn twins(terms: &mut Terms, literal: Literal) -> Vec<[Term; 2]> {
    let [left, right] = literal.sides();
    terms.exchangeable(&[left, right], |images| images == [left, right] || images == [right, left])
}

pub(super) fn instantiate(premise: &mut Focus<'_>, variable: Term, value: Term) {
    let literal = premise.literal();
    premise.attempt(|unifier| {
        unifier.add(literal);
        unifier.bind(variable, value).then(|| unifier.emit());
    });
}

pub(super) fn linearise(algebras: Algebras) -> Rule {
    Rule::inference("linearise", "puts zero, a negation or a sum for a variable", move |premise| {
        algebras.0.iter().for_each(|algebra| algebra.linearise(premise));
    })
    .anywhere()
    .only_if(|terms, it| it.sides().iter().any(|&side| terms.may_reduce(side)))
}
